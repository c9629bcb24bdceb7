//! Drawings, judged by their SVG.

use achsband::draw::Picture;
use achsband::{Dataset, Findings, Options, Selection, Source};

fn dataset(path: &str, axis: Option<&str>, events: &str) -> Dataset {
    let selection = match axis {
        Some(key) => Selection::new().axis(key),
        None => Selection::new(),
    };
    let (mut dataset, mut findings) = (achsband::open(path).unwrap(), Findings::new());
    dataset.add_events(Source::bytes("works.csv", events.as_bytes()), &Options::new(), &mut findings).unwrap();
    dataset.select(&selection, &mut findings).unwrap()
}

/// Each text with a box that it fills at the least: no letter that these tests use is narrower than 0.42 of its size.
fn texts(picture: &Picture) -> Vec<(String, [f64; 4])> {
    let text = |line: &str| {
        let number =
            |name| line.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap().parse::<f64>();
        let [x, y, size] = ["x", "y", "font-size"].map(|name| number(name).unwrap());
        let words = line.split(['>', '<']).nth(2).unwrap().to_owned();
        let width = 0.42 * size * words.chars().count() as f64;
        let left = x - width * if line.contains("\"middle\"") { 0.5 } else { f64::from(line.contains("\"end\"")) };
        (words, [left, y - 0.7 * size, left + width, y])
    };
    picture.svg().lines().filter(|line| line.starts_with("<text")).map(text).collect()
}

fn middle_of(texts: &[(String, [f64; 4])], wanted: &str) -> f64 {
    let [left, _, right, _] = texts.iter().find(|(words, _)| words == wanted).expect(wanted).1;
    (left + right) / 2.0
}

#[test]
fn crowded_labels_never_overlap() {
    let rows: String = (0..55).map(|sign| format!("Sondage {sign},CH:N99+,20,{}\n", sign * 4)).collect();
    for axis in [Some("CH:N99+"), None] {
        let dataset = dataset("samples/junction.xtf", axis, &format!("name,axis,bp,u\n{rows}"));
        let mut pictures = vec![dataset.scene().map().unwrap()];
        let band = dataset.scene().band(None, None);
        match axis {
            Some(_) => pictures.push(band.unwrap()),
            None => assert_eq!(band.unwrap_err().code(), "wrong_call"),
        }
        for picture in pictures {
            let texts = texts(&picture);
            assert!(texts.iter().filter(|(words, _)| words.starts_with("Sondage")).count() > 1);
            for (index, (first, a)) in texts.iter().enumerate() {
                let covered =
                    texts[..index].iter().find(|(_, b)| a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]);
                assert_eq!(covered, None, "{first}");
            }
        }
    }
}

/// `CH:East=` has sectors of 110 and 220 m in the field, and then a gap.
#[test]
fn a_band_is_to_the_scale_of_the_field_and_tells_the_sides_of_a_gap_apart() {
    let events = "name,axis,bp,u\nhalfway,CH:East=,1,110\nbefore,CH:East=,2,0\nafter,CH:East=,3,0\n";
    let dataset = dataset("testcases/inputs/roads.xtf", Some("CH:East="), events);
    let texts = texts(&dataset.scene().band(None, None).unwrap());
    let [zero, one, halfway, two, gap, three] = ["0", "1", "halfway", "2", "gap", "3"].map(|it| middle_of(&texts, it));
    assert!([halfway - one, two - halfway].iter().all(|width| (width - (one - zero)).abs() < 0.2));
    assert!(two < gap && gap < three);
    assert!((middle_of(&texts, "before") - two).abs() < 0.1 && (middle_of(&texts, "after") - three).abs() < 0.1);

    let part = self::texts(&dataset.scene().band(Some("3"), None).unwrap());
    assert!(["3", "after"].iter().all(|wanted| part.iter().any(|(words, _)| words == wanted)));
    assert!(part.iter().all(|(words, _)| !["halfway", "before", "gap"].contains(&&**words)));
}

#[test]
fn markup_in_a_name_stays_text() {
    let dataset =
        dataset("testcases/inputs/roads.xtf", Some("CH:East="), "name,axis,bp,u\n</script>&\u{1},CH:East=,1,5\n");
    let picture = dataset.scene().band(None, None).unwrap();
    assert!(picture.svg().contains("&lt;/script&gt;&amp;") && picture.png().is_ok());
    assert_eq!(dataset.scene().page("</script>", &Findings::new()).matches("</script>").count(), 2);
}

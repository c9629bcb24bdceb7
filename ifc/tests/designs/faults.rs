use achsband_alignment::{Curve, GeometryError, PlanDistance};
use achsband_findings::Findings;
use proptest::prelude::*;

use crate::{File, assert_at, at, codes};

fn with_middle(middle: &str) -> File {
    let (file, line) = (File::new(), "0.,0.,0.,10.,$,.LINE.");
    file.alignment("A", "$", None, &[file.horizontal(&[("0.,0.", line), ("10.,0.", middle), ("20.,0.", line)])]);
    file
}

#[test]
fn an_unknown_or_broken_segment_is_a_hole_that_keeps_later_distances() {
    for (middle, code) in
        [("0.,0.,9.,10.,$,.LEMNISCATE.", "unsupported_geometry"), ("'x',0.,0.,10.,$,.LINE.", "invalid_value")]
    {
        let design = with_middle(middle).design(&[code]);
        assert_eq!(design.alignment().at(PlanDistance::new(15.0)), Err(GeometryError::Unsupported(2)));
        assert_at(&design, 25.0, &[25.0, 0.0]);
    }
    let (_, findings) = with_middle("0.,0.,9.,10.,$,.LEMNISCATE.").read();
    assert!(
        findings[0].to_string().starts_with("test.ifc:14: ") && findings[0].message().contains("LEMNISCATE"),
        "{findings}"
    );
}

#[test]
fn the_line_ends_before_a_segment_without_a_length() {
    assert_eq!(with_middle("0.,0.,0.,$,$,.LINE.").design(&["invalid_value"]).alignment().length().metres(), 10.0);
}

#[test]
fn flaws_are_warnings() {
    with_middle("0.,0.,0.,9.5,$,.LINE.").design(&["gap_at_joint"]);
    with_middle("0.,5000.,9000.,10.,$,.CIRCULARARC.").design(&["conflicting_values", "gap_at_joint", "kink_at_joint"]);
}

#[test]
fn a_broken_vertical_segment_has_no_heights() {
    let file = File::new();
    let level = |start: &str, height: &str| format!("{start},40.,{height},0.,0.,$,.CONSTANTGRADIENT.");
    let profile = file.layout("VERTICAL", &[level("0.", "1."), level("40.", "$"), level("80.", "1.")]);
    file.alignment("A", "$", None, &[file.straight(), profile]);
    let design = file.design(&["invalid_value"]);
    assert_eq!([20.0, 60.0, 90.0].map(|distance| at(&design, distance).point().h), [Some(1.0), None, Some(1.0)]);
}

#[test]
fn unreadable_alignments_leave_the_others() {
    let file = File::new();
    file.alignment("bare", "$", None, &[]);
    file.alignment("dangling", "$", None, &["#9999".into()]);
    let next = format!("#{}", file.lines.borrow().len() + 1);
    file.alignment("cycle", "$", Some(&file.add(format!("IFCGRADIENTCURVE((),.F.,{next},$)"))), &[]);
    file.alignment("", "$", None, &[file.straight()]);
    let design = file.design(&["dangling_reference", "missing_geometry", "missing_geometry", "reference_cycle"]);
    assert_eq!(design.name().len(), 22);
}

#[test]
fn a_repeated_global_id_is_not_used() {
    let file = File::new();
    for name in ["A", "B"] {
        file.nest(&file.add(format!("IFCALIGNMENT('{:022}',$,'{name}',$,$,$,$,$)", 0)), &[file.straight()]);
    }
    let (designs, findings) = file.read();
    assert_eq!(codes(&findings), ["duplicate_id"; 2]);
    assert_ne!(designs[0].id(), designs[1].id());
}

proptest! {
    #[test]
    fn no_value_or_reference_panics(changes in prop::collection::vec((0..1000_usize, 0..20_usize, 0..90_usize), 1..4)) {
        let file = File::new();
        let plan = file.composite(&[
            file.segment("0.,0.", "1.,0.", (0.0, 50.0), "SINESPIRAL", "900.,200.,700."),
            file.segment("50.,0.", "1.,0.", (0.0, 50.0), "POLYNOMIALCURVE", "(0.,1.),(0.,0.,0.,1.E-6),$"),
        ]);
        let rise = file.segment("0.,0.", "1.,0.", (0.0, 101.0), "CLOTHOID", "900.");
        let curve = file.add(format!("IFCGRADIENTCURVE(({rise}),.F.,{plan},$)"));
        let placement = file.linear_placement(&curve, 30.0, "1.,1.,1.", "$,$", Some("0.,0.,0."));
        let marker = file.object("IFCREFERENT", &format!("$,$,$,{placement},$,.REFERENCEMARKER."));
        let profile = file.layout("VERTICAL", &["0.,100.,0.,0.,0.1,$,.CLOTHOID."]);
        file.alignment("A", "$", Some(&curve), &[file.straight(), profile, marker]);
        for (line, word, choice) in changes {
            let mut lines = file.lines.borrow_mut();
            let line = 7 + line % (lines.len() - 7);
            let odd = ["$", "0.", "-1.", "1.E300", "-1.E300", "1.E-300", "1.E11", "()"].get(choice % 16);
            let odd = odd.map_or(format!("#{choice}"), |&odd| odd.to_owned());
            let words: Vec<&str> = lines[line].split(['(', ')', ',']).skip(1).filter(|word| !word.is_empty()).collect();
            let (head, rest) = lines[line].split_once('(').unwrap();
            let word = words.get(word % words.len().max(1)).unwrap_or(&"$");
            lines[line] = format!("{head}({}", rest.replacen(word, &odd, 1));
        }
        let (model, mut findings) = (file.model(), Findings::new());
        _ = model.read_designs(&mut findings);
        _ = model.check_designs(&mut findings);
    }
}

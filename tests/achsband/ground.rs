//! A ground comes back from IFC and from a workbook as it was.

use std::path::Path;

use achsband::geology::{self, Attribute, Draft, Ground, Record, Sheet, Template};
use achsband::{Findings, Options, Schema, Timestamp};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;

use crate::networks::{AWKWARD, seeded};

fn read(inputs: &[(&Path, Option<Sheet>)]) -> Ground {
    let (ground, findings) = read_with_warnings(inputs);
    assert!(findings.is_empty(), "{findings}");
    ground
}

fn read_with_warnings(inputs: &[(&Path, Option<Sheet>)]) -> (Ground, Findings) {
    let (mut draft, mut findings) = (Draft::new(), Findings::new());
    inputs
        .iter()
        .for_each(|(path, sheet)| geology::add(&mut draft, path, *sheet, &Options::new(), &mut findings).unwrap());
    let ground = draft.finish(&mut findings);
    assert!(!findings.has_errors(), "{findings}");
    (ground, findings)
}

/// Writes the files, given as names and texts, and reads them as one ground.
fn read_texts(files: &[(&str, String)]) -> Ground {
    let folder = tempfile::tempdir().unwrap();
    let paths: Vec<_> = files.iter().map(|(name, _)| folder.path().join(name)).collect();
    paths.iter().zip(files).for_each(|(path, (_, text))| std::fs::write(path, text).unwrap());
    read_with_warnings(&paths.iter().map(|path| (path.as_path(), None)).collect::<Vec<_>>()).0
}

fn values(record: &Record) -> String {
    let given = record.sheet().attributes().iter().filter(|it| ![Attribute::File, Attribute::Layer].contains(it));
    let mut properties: Vec<String> =
        record.properties().map(|it| format!("{} {:?}", it.heading(), it.value)).collect();
    properties.sort();
    format!("{:?} {properties:?}", given.map(|&it| (it, record.get(it))).collect::<Vec<_>>())
}

/// Every value and every shape, a line for each object.
fn described(ground: &Ground) -> Vec<String> {
    let mut lines = vec![values(ground.project())];
    lines.extend(ground.collections().iter().map(|it| values(&it.record)));
    lines.extend(ground.survey_points().iter().map(|it| values(&it.record)));
    lines.extend(ground.voxels().iter().map(|it| values(&it.record)));
    for hole in ground.holes() {
        lines.push(format!("{} {:?}", values(&hole.record), hole.course));
        lines.extend(hole.intervals.iter().chain(&hole.segments).map(|it| values(&it.record)));
    }
    for feature in ground.features() {
        let corners = feature.mesh.triangles().iter().flatten().map(|&index| feature.mesh.vertices()[index as usize]);
        lines.push(format!("{} {:?}", values(&feature.record), corners.collect::<Vec<_>>()));
    }
    for process in ground.processes() {
        lines.push(format!("{} {:?}", values(&process.record), process.place));
        lines.extend(process.observations.iter().flat_map(|it| &it.results).map(values));
    }
    lines
}

fn assert_comes_back(ground: &Ground, objects: usize) {
    let folder = tempfile::tempdir().unwrap();
    let [model, book] = ["model.ifc", "back.xlsx"].map(|name| folder.path().join(name));
    assert_eq!(described(ground).len(), objects);
    for schema in [Schema::Ifc4, Schema::Ifc4x3, Schema::Ifc4x4] {
        geology::write_ifc(ground, None, schema, &model, &Options::new()).unwrap();
        read(&[(&model, None)]).write_workbook(&book, Timestamp::UNIX_EPOCH).unwrap();
        assert_eq!(described(&read(&[(&book, None)])), described(ground), "{schema:?}");
    }
}

#[test]
fn each_template_converts_as_it_is_and_comes_back() {
    for (template, objects) in
        [(Template::Boreholes, 10), (Template::Features, 4), (Template::Voxels, 4), (Template::Observations, 5)]
    {
        let folder = tempfile::tempdir().unwrap();
        template.write(&folder.path().join("form.xlsx"), Timestamp::UNIX_EPOCH).unwrap();
        assert_comes_back(&read(&[(&folder.path().join("form.xlsx"), None)]), objects);
    }
}

#[test]
fn the_sample_comes_back() {
    let paths = ["samples/collars.csv", "samples/surveys.csv", "samples/intervals.csv"].map(Path::new);
    assert_comes_back(&read(&paths.map(|path| (path, None))), 24);
}

#[test]
fn awkward_text_and_units_come_back() {
    let folder = tempfile::tempdir().unwrap();
    let [collars, log] = ["collars.csv", "log.csv"].map(|name| folder.path().join(name));
    std::fs::write(&collars, "borehole,e,n,h,Kernkiste\n=1+1,2600000,1200000,500,0042\n").unwrap();
    let headings = "borehole,from,to,classifier,Wassergehalt [%],RUCS_UCS [N/mm2],k [m/s],Note";
    std::fs::write(&log, format!("{headings}\n=1+1,0,2.5,\"d'Or \\ <é> #1\",<0.1,35.5,1e-7,\"a\nb\"\n")).unwrap();
    let ground = read(&[(&collars, None), (&log, None)]);
    let names: Vec<String> = ground.holes()[0].intervals[0].record.properties().map(|it| it.heading()).collect();
    assert_eq!(names[..2], ["MoistureContent [%]", "UniaxialCompressiveStrength [N/mm2]"]);
    assert_eq!(names[4], "UniaxialCompressiveStrength_ObservationMethod");
    assert_comes_back(&ground, 3);
}

prop_compose! {
    /// The rows of one hole in the tables of [`HEADINGS`], each without the hole's id.
    fn hole()(
        height in option::of(300..900),
        length in option::of(1..200),
        survey in vec((0..360, 0..60), 0..3),
        layers in vec((1..400, AWKWARD, option::of(0..99)), 0..3),
        structures in vec((0..900, option::of(0..=90), option::of(0..360), "(Unit|Structure)?"), 0..3),
        diameter in option::of(50..300),
    ) -> [Vec<String>; 5] {
        let cell = |value: Option<i32>| value.map(|value| value.to_string()).unwrap_or_default();
        let (mut top, mut log) = (0.0, Vec::new());
        for (thickness, name, water) in layers {
            let base = top + f64::from(thickness) / 8.0;
            log.push(format!("{top},{base},\"{}\",{}", name.replace('"', "\"\""), cell(water)));
            top = base;
        }
        let station = |(index, (azimuth, inclination))| format!("{},{azimuth},{inclination}", 30 * index);
        let structure = |(depth, dip, direction, kind)| {
            format!("{},{},{},{kind}", f64::from(depth) / 10.0, cell(dip), cell(direction))
        };
        [
            vec![format!("2600000,1200000,{},{}", cell(height), cell(length))],
            survey.into_iter().enumerate().map(station).collect(),
            log,
            structures.into_iter().map(structure).collect(),
            diameter.map(|diameter| format!("0,1,{},Kern", f64::from(diameter) / 1000.0)).into_iter().collect(),
        ]
    }
}

const HEADINGS: [(&str, &str); 5] = [
    ("collars.csv", "borehole,e,n,h,depth"),
    ("surveys.csv", "borehole,md,azimuth,inclination"),
    ("layers.csv", "borehole,from,to,classifier,Wassergehalt [%]"),
    ("structures.csv", "borehole,from,dip,dip_direction,baseType"),
    ("drilling.csv", "borehole,from,to,diameter,drillingMethod"),
];

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_holes_come_back(holes in vec(hole(), 1..4), schema in 0..3_usize) {
        let mut files = HEADINGS.map(|(name, headings)| (name, format!("{headings}\n")));
        for (id, hole) in holes.iter().enumerate() {
            for ((_, text), rows) in files.iter_mut().zip(hole) {
                text.extend(rows.iter().map(|row| format!("0{id},{row}\n")));
            }
        }
        let (ground, folder) = (read_texts(&files), tempfile::tempdir().unwrap());
        let [model, book] = ["model.ifc", "book.xlsx"].map(|name| folder.path().join(name));
        let schema = [Schema::Ifc4, Schema::Ifc4x3, Schema::Ifc4x4][schema];
        geology::write_ifc(&ground, None, schema, &model, &Options::new()).unwrap();
        ground.write_workbook(&book, Timestamp::UNIX_EPOCH).unwrap();
        for path in [model, book] {
            prop_assert_eq!(described(&read_with_warnings(&[(&path, None)]).0), described(&ground));
        }
    }
}

#[test]
fn renamed_files_give_the_same_globalids() {
    let ags = [
        r#""GROUP","ISPT""#,
        r#""HEADING","LOCA_ID","ISPT_TOP","ISPT_NVAL""#,
        r#""UNIT","","m","""#,
        r#""TYPE","ID","2DP","0DP""#,
        r#""DATA","W","1","12""#,
    ];
    let texts = [
        "borehole,e,n,h\nW,2600000,1200000,500\n",
        "borehole,from,to,classifier\nW,0,5,Sand\n",
        "borehole,from,to,Cu\nW,0,5,0.1\n",
        "v 2600000 1200000 0\nv 2600001 1200000 0\nv 2600000 1200001 0\nf 1 2 3\n",
        &ags.join("\n"),
    ];
    let ids = |names: [&str; 5]| {
        let ground = read_texts(&names.into_iter().zip(texts.map(str::to_owned)).collect::<Vec<_>>());
        let folder = tempfile::tempdir().unwrap();
        geology::write_ifc(&ground, None, Schema::Ifc4x3, &folder.path().join("model.ifc"), &Options::new()).unwrap();
        let model = std::fs::read_to_string(folder.path().join("model.ifc")).unwrap();
        let products = model.lines().filter(|line| line.contains("STRATUM(") || line.contains("IFCANNOTATION("));
        products.map(|line| line.split('\'').nth(1).unwrap().to_owned()).collect::<Vec<_>>()
    };
    let first = ids(["a.csv", "b.csv", "c.csv", "d.obj", "e.ags"]);
    assert_eq!((first.len(), &first), (4, &ids(["z.csv", "y.csv", "x.csv", "w.obj", "v.ags"])));
}

#[test]
#[ignore = "needs the corpus"]
fn every_ags_file_converts_unless_it_is_ags3_or_has_no_hole() {
    let (folder, mut refused) = (Path::new(&std::env::var("ACHSBAND_CORPUS").unwrap()).join("geology/ags"), Vec::new());
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let (mut draft, mut findings) = (Draft::new(), Findings::new());
        match geology::add(&mut draft, &path, None, &Options::new(), &mut findings) {
            Err(fault) => refused.push(fault.message().contains("AGS3")),
            Ok(()) => assert_eq!(
                draft.finish(&mut findings).holes().is_empty(),
                path.to_string_lossy().contains("dictionary")
            ),
        }
    }
    assert_eq!(refused, [true, true]);
}

//! A ground comes back from IFC and from a workbook as it was.

use std::path::Path;

use achsband::geology::{self, Attribute, Draft, Ground, Record, Sheet, Template};
use achsband::{Findings, Options, Schema, Timestamp};

fn read(inputs: &[(&Path, Option<Sheet>)]) -> Ground {
    let (mut draft, mut findings) = (Draft::new(), Findings::new());
    inputs
        .iter()
        .for_each(|(path, sheet)| geology::add(&mut draft, path, *sheet, &Options::new(), &mut findings).unwrap());
    let ground = draft.finish(&mut findings);
    assert!(findings.is_empty(), "{findings}");
    ground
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

//! What holds for every job, whatever front end asks for it.

use std::path::Path;

use achsband::jobs::{self, AnyReport, Context, Outcome, Parameter, ParameterKind};
use achsband::{FrontEnd, IndexedDataset, Inputs, Outputs, Progress, Timestamp};
use serde_json::{Map, Value, json};

const ROADS: &[u8] = include_bytes!("../../testcases/inputs/roads.xtf");

fn in_memory(files: &[(&str, &[u8])], outputs: &Outputs) -> Context<'static> {
    let mut inputs = Inputs::in_memory();
    files.iter().for_each(|(name, bytes)| inputs.add_bytes(name, *bytes));
    Context::new(inputs, outputs.clone(), Timestamp::UNIX_EPOCH)
}

fn run(job: &str, request: Value, context: Context<'_>) -> Outcome<Box<dyn AnyReport>> {
    jobs::named(job).unwrap().run(serde_json::from_value(request).unwrap(), context)
}

fn codes<R>(outcome: &Outcome<R>) -> Vec<&str> {
    outcome.findings.iter().map(|finding| finding.code()).collect()
}

fn example_of(parameter: &Parameter) -> Value {
    match &parameter.kind {
        ParameterKind::Switch => json!(true),
        ParameterKind::Choice(words) => json!(words[0]),
        ParameterKind::Integer | ParameterKind::Number => json!(1),
        ParameterKind::Numbers(count) => json!(vec!["1"; *count].join(",")),
        ParameterKind::Day => json!("2026-03-04"),
        ParameterKind::System => json!("EPSG:2056"),
        ParameterKind::Pairs => json!("u=Weg"),
        _ => json!("samples/junction.xtf"),
    }
}

#[test]
fn every_described_parameter_reaches_its_request_and_has_help() {
    for job in jobs::ALL {
        let parameters = job.parameters();
        let request: Map<String, Value> = parameters.iter().map(|it| (it.name.clone(), example_of(it))).collect();
        let outcome = job.run(request, in_memory(&[], &Outputs::in_memory()));
        // Only serde's complaints have no id.
        let unread: Vec<_> = outcome.findings.iter().filter(|finding| finding.cause().id().is_none()).collect();
        assert!(unread.is_empty(), "{}: {unread:?}", job.name());
        assert!(parameters.iter().all(|parameter| !parameter.help.is_empty()), "{}", job.name());
        assert!(job.report_schema()["type"] == "object", "{}", job.name());
        assert_eq!(
            codes(&run(job.name(), json!({ "colour_of_sky": 1 }), Context::on_disk(Timestamp::now()))),
            ["wrong_call"]
        );
    }
}

#[test]
fn a_job_in_memory_reads_nothing_from_the_disk() {
    let outputs = Outputs::in_memory();
    let named = run("check", json!({ "files": "samples/junction.xtf" }), in_memory(&[], &outputs));
    assert_eq!(codes(&named), ["input_unreadable"]);

    let folder = tempfile::tempdir().unwrap();
    let mesh = folder.path().join("fault.obj");
    let triangle = b"v 2600000 1200000 400\nv 2600010 1200000 400\nv 2600000 1200010 410\nf 1 2 3\n";
    std::fs::write(&mesh, triangle).unwrap();
    let features =
        |file: &Path| format!("geologicFeatureID,classifier,baseType,file\nF1,Bruch,Structure,{}\n", file.display());
    let request = json!({ "inputs": "features.csv", "output": "ground.ifc" });

    let referred =
        run("geology convert", request.clone(), in_memory(&[("features.csv", features(&mesh).as_bytes())], &outputs));
    assert!(codes(&referred).contains(&"input_unreadable"), "{:?}", referred.findings);

    let table = features(Path::new("FAULT.obj"));
    let sibling = run(
        "geology convert",
        request,
        in_memory(&[("features.csv", table.as_bytes()), ("fault.obj", triangle)], &outputs),
    );
    assert!(!sibling.findings.has_errors(), "{:?}", sibling.findings);
    assert_eq!(outputs.take_files()[0].0, Path::new("ground.ifc"));
}

#[test]
fn a_cancelled_job_writes_nothing() {
    let (folder, progress) = (tempfile::tempdir().unwrap(), Progress::new());
    progress.cancel();
    let request = json!({ "inputs": "samples/junction.xtf", "output": folder.path().join("junction.ifc") });
    let outcome = run("convert", request, Context::on_disk(Timestamp::now()).progress(progress));
    assert_eq!((codes(&outcome), folder.path().read_dir().unwrap().count()), (vec!["cancelled"], 0));
}

#[test]
fn loaded_lines_give_the_rows_that_their_file_gives() {
    let request = json!({ "network": "roads.xtf", "input": "CH:East= 1+55 v=2" });
    let outputs = Outputs::in_memory();
    let loaded = IndexedDataset::from(achsband::open("testcases/inputs/roads.xtf").unwrap());
    for context in [in_memory(&[("roads.xtf", ROADS)], &outputs), in_memory(&[], &outputs).loaded("roads.xtf", loaded)]
    {
        let row = run("locate", request.clone(), context).to_json()["rows"][0].clone();
        assert_eq!([&row["e"], &row["n"]], [2_600_150.0, 1_199_998.0]);
    }
}

#[test]
fn advice_names_the_option_as_each_front_end_spells_it() {
    let files = [("roads.xtf", ROADS), ("far.csv", b"e,n\n2600150,1199000\n")];
    for (front_end, spelled) in [
        (FrontEnd::CommandLine, "--max-distance"),
        (FrontEnd::Python, "`max_distance`"),
        (FrontEnd::Json, "`max_distance`"),
    ] {
        let request = json!({ "network": "roads.xtf", "input": "far.csv" });
        let findings =
            run("project", request, in_memory(&files, &Outputs::in_memory())).findings.for_front_end(front_end);
        let finding = &serde_json::to_value(findings).unwrap()[0];
        assert_eq!(finding["help"], format!("look further with {spelled}"));
        assert_eq!([&finding["message_id"], &finding["arguments"]["distance"]], ["no-axis-within", "50"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_path_in_latin_1_is_written_and_read() {
    use std::os::unix::ffi::OsStrExt;

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(std::ffi::OsStr::from_bytes(b"Z\xfcrich.ifc"));
    let name = jobs::name_of_path(&path);
    run("convert", json!({ "inputs": "samples/junction.xtf", "output": name }), Context::on_disk(Timestamp::now()));
    assert!(path.exists());
    assert_eq!(run("info", json!({ "file": name }), Context::on_disk(Timestamp::now())).to_json()["axes"], 9);
}

#[test]
fn a_job_that_fails_late_leaves_neither_file_nor_folder() {
    let folder = tempfile::tempdir().unwrap();
    let request = json!({
        "from": "samples/flood.geojson", "along": "samples/junction.xtf", "output": folder.path().join("hazards.ifc"),
        "keep": folder.path().join("kept/maps"), "events_out": folder.path().join("no folder/stretches.csv"),
    });
    assert_eq!(codes(&run("hazard", request, Context::on_disk(Timestamp::now())))[0], "output_unwritable");
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn of_two_settings_the_later_one_counts() {
    let outputs = Outputs::in_memory();
    let set = ["ObjectValidFrom=2020-01-01", "Validity=2021-01-01"];
    let request = json!({ "inputs": "bypass.xml", "axis_key": "CH:A1+", "set": set, "output": "new.xtf" });
    run("convert", request, in_memory(&[("bypass.xml", include_bytes!("../../samples/bypass.xml"))], &outputs));
    let transfer = String::from_utf8(outputs.take_files().remove(0).1).unwrap();
    assert!(transfer.contains("2021-01-01") && !transfer.contains("2020-01-01"));
}

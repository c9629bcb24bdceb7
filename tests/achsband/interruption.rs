//! What a run leaves behind when it is stopped, and that threads change nothing.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

fn program() -> Command {
    let mut program = Command::new(env!("CARGO_BIN_EXE_achsband"));
    program.env("SOURCE_DATE_EPOCH", "0").stderr(Stdio::null());
    program
}

fn locations(rows: usize) -> String {
    (0..rows).map(|row| format!("CH:N99+,20,{}.5\n", row % 400)).collect()
}

#[test]
fn ctrl_c_leaves_the_old_output_and_no_draft() {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("out.csv");
    fs::write(&target, "old").unwrap();
    let arguments = ["locate", "samples/junction.xtf", "/dev/stdin", "-o"];
    let mut run = program().args(arguments).arg(&target).stdin(Stdio::piped()).spawn().unwrap();
    // The pipe stays open, so the run waits for more rows with its draft begun.
    let mut rows = run.stdin.take().unwrap();
    write!(rows, "axis,bp,u\n{}", locations(50_000)).unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);

    assert!(Command::new("sh").arg("-c").arg(format!("kill -INT {}", run.id())).status().unwrap().success());
    assert_eq!(run.wait().unwrap().code(), Some(130));
    assert_eq!((fs::read_dir(&folder).unwrap().count(), fs::read_to_string(&target).unwrap()), (1, "old".into()));
}

#[test]
fn the_number_of_threads_changes_no_byte() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_string_lossy().into_owned();
    fs::write(path("in.csv"), format!("axis,bp,u\n{}", locations(20_000))).unwrap();
    let network = "samples/junction.xtf";
    for (job, output) in [
        (vec!["locate", network, &path("in.csv")], "located.csv"),
        (vec!["project", network, &path("located.csv")], "projected.csv"),
        (vec!["convert", network, "--events", "samples/pavement.csv"], "out.ifc"),
        (vec!["convert", &path("out.ifc")], "back.xtf"),
    ] {
        let [one, several] = ["1", "5"].map(|threads| {
            let run = program().env("RAYON_NUM_THREADS", threads).args(&job).arg("-o").arg(path(output)).status();
            assert!(run.unwrap().success(), "{job:?}");
            fs::read(path(output)).unwrap()
        });
        assert!(one == several, "{job:?}");
    }
}

#[test]
fn under_nohup_a_run_outlives_its_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("out.csv");
    let mut nohup = Command::new("nohup");
    nohup.args([env!("CARGO_BIN_EXE_achsband"), "locate", "samples/junction.xtf", "/dev/stdin", "-o"]).arg(&target);
    let mut run = nohup.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let mut rows = run.stdin.take().unwrap();
    write!(rows, "axis,bp,u\n{}", locations(50_000)).unwrap();
    assert!(Command::new("sh").arg("-c").arg(format!("kill -HUP {}", run.id())).status().unwrap().success());
    write!(rows, "{}", locations(50_000)).unwrap();
    drop(rows);
    assert!(run.wait().unwrap().success());
    assert_eq!(fs::read_to_string(&target).unwrap().lines().count(), 100_001);
}

#[test]
fn a_full_disk_is_a_plain_error() {
    let folder = tempfile::tempdir().unwrap();
    for (command, name) in [("sample --step 1", "out.xlsx"), ("convert", "out.ifczip"), ("convert", "out.gpkg")] {
        let target = folder.path().join(name);
        fs::write(&target, "old").unwrap();
        let script = format!(r#"trap "" XFSZ; ulimit -f 4; exec "$0" {command} samples/junction.xtf -o "$1""#);
        let run =
            Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_achsband")]).arg(&target).output().unwrap();
        let said = String::from_utf8(run.stderr).unwrap();
        assert!(said.starts_with("error[output_unwritable]") && run.status.code() == Some(1), "{said}");
        assert_eq!(fs::read_to_string(&target).unwrap(), "old");
    }
}

#[test]
fn a_replaced_file_keeps_its_owners() {
    use std::os::unix::fs::{MetadataExt, chown};
    let target = tempfile::Builder::new().suffix(".xtf").tempfile().unwrap().into_temp_path();
    // Only root can give the file away. For anyone else, the test shows that their own ids stay.
    _ = chown(&target, Some(1234), Some(4321));
    let owners = || fs::metadata(&target).map(|file| (file.uid(), file.gid())).unwrap();
    let before = owners();
    assert!(program().args(["convert", "samples/junction.xtf", "-o"]).arg(&target).status().unwrap().success());
    assert_eq!(owners(), before);
}

//! The manual says what the program does.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

fn files(folder: &Path, ending: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let within = |path: PathBuf| if path.is_dir() { files(&path, ending) } else { vec![path] };
    entries.flat_map(within).filter(|path| path.extension().is_some_and(|its| its == ending)).collect()
}

fn text_of(paths: &[PathBuf]) -> String {
    paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect()
}

#[test]
fn every_finding_code_is_documented() {
    let crates = fs::read_dir(".").unwrap().map(|entry| entry.unwrap().path()).chain([PathBuf::from(".")]);
    let source = text_of(&crates.flat_map(|folder| files(&folder.join("src"), "rs")).collect::<Vec<_>>());
    let calls = ["Finding::error(", "Finding::warning("].into_iter().flat_map(|call| source.split(call).skip(1));
    let codes: BTreeSet<&str> =
        calls.filter_map(|call| call.trim_start().strip_prefix('"')?.split('"').next()).collect();
    let manual = text_of(&files(Path::new("docs"), "md"));
    let missing: Vec<_> = codes.iter().filter(|code| !manual.contains(&format!("`{code}`"))).collect();
    assert!(codes.contains("measure_count") && missing.is_empty(), "not in docs/: {missing:?}");
}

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
    let calls = ["Finding::error(", "Finding::warning(", ".error(", ".warning("]
        .into_iter()
        .flat_map(|call| source.split(call).skip(1));
    let codes: BTreeSet<&str> =
        calls.filter_map(|call| call.trim_start().strip_prefix('"')?.split('"').next()).collect();
    let manual = text_of(&files(Path::new("docs"), "md"));
    let missing: Vec<_> = codes.iter().filter(|code| !manual.contains(&format!("`{code}`"))).collect();
    assert!(codes.contains("measure_count") && missing.is_empty(), "not in docs/: {missing:?}");
}

/// In a `console` block, a line after `$ ` is run, and the lines up to the next must be among what it prints.
#[test]
fn the_commands_of_the_manual_print_what_it_shows() {
    let mut count = 0;
    for page in files(Path::new("docs"), "md").into_iter().chain([PathBuf::from("README.md")]) {
        let (text, folder) = (fs::read_to_string(&page).unwrap(), tempfile::tempdir().unwrap());
        for sample in fs::read_dir("samples").unwrap().map(|entry| entry.unwrap().path()) {
            fs::create_dir_all(folder.path().join("samples")).unwrap();
            fs::copy(&sample, folder.path().join(&sample)).unwrap();
        }
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        for step in blocks.flat_map(|block| block.split("\n$ achsband ").skip(1)) {
            let step = step.replace("\\\n", "");
            let (command, shown) = step.split_once('\n').unwrap_or((&step, ""));
            let mut program = std::process::Command::new(env!("CARGO_BIN_EXE_achsband"));
            let output = program.args(shlex::split(command).unwrap()).current_dir(&folder).output().unwrap();
            let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
            assert!(output.status.success() || command.starts_with("diff"), "{page:?}: {command}\n{printed}");
            assert!(
                shown.lines().all(|line| printed.contains(line.trim_end_matches('…'))),
                "{page:?}: {command}\n{printed}"
            );
            count += 1;
        }
        for name in ["band.svg", "map.svg"].iter().filter(|_| page == Path::new("README.md")) {
            let [made, shown] = [folder.path(), Path::new("docs")].map(|folder| fs::read(folder.join(name)).unwrap());
            assert!(made == shown, "docs/{name} is not what the README's command makes");
        }
    }
    assert!(count > 10);
}

#[test]
fn every_link_leads_to_a_file() {
    for page in files(Path::new("docs"), "md").into_iter().chain(["README.md", "CONTRIBUTING.md"].map(PathBuf::from)) {
        let text = fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains("://")) {
            assert!(page.parent().unwrap().join(target).exists() || target.is_empty(), "{page:?}: {target}");
        }
    }
}

#[test]
fn every_command_has_an_example_in_the_man_page() {
    let page = std::process::Command::new(env!("CARGO_BIN_EXE_achsband")).arg("man").output().unwrap().stdout;
    let page = String::from_utf8(page).unwrap();
    let commands: Vec<&str> = page.split(".SH \"").skip(1).collect();
    let bare: Vec<_> =
        commands.iter().filter(|help| !help.contains("Example")).map(|help| help.lines().next()).collect();
    assert!(commands.len() > 20 && bare.is_empty(), "{bare:?}");
}

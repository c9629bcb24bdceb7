//! Finds the cases in this folder and runs each against the command. README.md beside it has their format.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use libtest_mimic::{Arguments, Failed, Trial};
use serde::Deserialize;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/testcases");

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    #[serde(default)]
    files: BTreeMap<String, Source>,
    #[serde(default)]
    steps: Vec<Step>,
}

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields)]
enum Source {
    Text(String),
    Copy { copy: String },
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Step {
    edit: BTreeMap<String, Vec<(String, String)>>,
    run: String,
    status: i32,
    findings: Vec<String>,
    stdout: Option<String>,
    says: Vec<String>,
    has: BTreeMap<String, Vec<String>>,
    lacks: BTreeMap<String, Vec<String>>,
    same: Option<(String, String)>,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut trials = Vec::new();
    for path in entries(Path::new(FOLDER)).filter(|path| path.extension().is_some_and(|ending| ending == "toml")) {
        let cases: BTreeMap<String, Case> = toml::from_str(&fs::read_to_string(&path)?)?;
        let topic = path.file_stem().unwrap_or_default().to_string_lossy();
        trials
            .extend(cases.into_iter().map(|(name, case)| Trial::test(format!("{topic}::{name}"), move || case.run())));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit()
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

impl Case {
    fn run(self) -> Result<(), Failed> {
        let folder = tempfile::tempdir()?;
        for input in entries(&Path::new(FOLDER).join("inputs")) {
            fs::copy(&input, folder.path().join(input.file_name().unwrap_or_default()))?;
        }
        for (name, source) in &self.files {
            match source {
                Source::Text(text) => fs::write(folder.path().join(name), text)?,
                Source::Copy { copy } => _ = fs::copy(Path::new(FOLDER).join(copy), folder.path().join(name))?,
            }
        }
        expect(!self.steps.is_empty(), "the case has no steps")?;
        self.steps.iter().try_for_each(|step| {
            step.run(folder.path())
                .map_err(|fault| format!("{}\n{}", step.run, fault.message().unwrap_or_default()).into())
        })
    }
}

impl Step {
    fn run(&self, folder: &Path) -> Result<(), Failed> {
        let read =
            |name: &String| fs::read(folder.join(name)).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        for (name, replacements) in &self.edit {
            let mut text = read(name)?;
            for (old, new) in replacements {
                expect(text.contains(old), format!("{name} has no {old:?} to replace"))?;
                text = text.replacen(old, new, 1);
            }
            fs::write(folder.join(name), text)?;
        }
        let report: serde_json::Value = serde_json::from_slice(&self.command(folder, &["--json"])?.stdout)?;
        let findings: Vec<String> = report["findings"].as_array().ok_or("no findings")?.iter().map(in_short).collect();
        let output = self.command(folder, &[])?;
        let (stdout, stderr) = (String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?);
        expect(findings == self.findings, format!("the findings are {findings:#?}\n{stderr}"))?;
        expect(output.status.code() == Some(self.status), format!("{}\n{stderr}", output.status))?;
        expect(self.stdout.as_ref().is_none_or(|expected| *expected == stdout), format!("stdout is\n{stdout}"))?;
        for words in &self.says {
            expect(stderr.contains(words) || stdout.contains(words), format!("no {words:?} in\n{stdout}{stderr}"))?;
        }
        for (files, is_wanted) in [(&self.has, true), (&self.lacks, false)] {
            for (name, piece) in files.iter().flat_map(|(name, pieces)| pieces.iter().map(move |piece| (name, piece))) {
                let text = read(name)?;
                expect(text.contains(piece) == is_wanted, format!("wanted {is_wanted}: {piece:?} in\n{text:.6000}"))?;
            }
        }
        self.same.iter().try_for_each(|(a, b)| expect(read(a)? == read(b)?, format!("{a} and {b} differ")))
    }

    fn command(&self, folder: &Path, more: &[&str]) -> Result<Output, Failed> {
        let words = shlex::split(&self.run).ok_or("a quote is not closed")?;
        let mut command = Command::new(env!("CARGO_BIN_EXE_achsband"));
        Ok(command.args(words).args(more).current_dir(folder).env("SOURCE_DATE_EPOCH", "0").output()?)
    }
}

/// As in `error measure_count roads.xtf:5`. Instance numbers of written IFC files may change, so those have no line.
fn in_short(finding: &serde_json::Value) -> String {
    let text = |key: &str| finding[key].as_str().unwrap_or_default();
    let line = finding["line"].as_u64().filter(|_| !text("file").starts_with("out."));
    let line = line.map(|line| format!(":{line}")).unwrap_or_default();
    format!("{} {} {}{line}", text("severity"), text("code"), text("file")).trim_end().into()
}

fn expect(holds: bool, otherwise: impl Into<String>) -> Result<(), Failed> {
    if holds { Ok(()) } else { Err(otherwise.into().into()) }
}

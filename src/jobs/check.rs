use achsband_findings::message;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Summary;
use crate::running::{Context, InputFile, Job, ProfileChoice, Report, Stop};

/// Report every fault in some files, and write nothing
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Check {
    /// XTF, IFC or LandXML files, each checked on its own
    #[schemars(extend("x-value" = "FILE"))]
    pub files: Vec<InputFile>,
    /// Check the files as one network, as `convert` would merge them
    #[serde(default)]
    pub together: bool,
    /// How designs are read
    #[serde(flatten)]
    pub profile: ProfileChoice,
}

/// The faults are the findings.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct CheckReport {
    /// What is sound in each file, or with `together` in all. It is `None` for a file that cannot be read.
    #[serde(skip)]
    pub contents: Vec<Option<Summary>>,
    #[serde(skip)]
    is_faultless: bool,
}

impl Job for Check {
    type Report = CheckReport;
    const NAME: &'static str = "check";
    const ARGUMENTS: &'static [&'static str] = &["files"];

    fn work(&self, context: &mut Context<'_>) -> Result<CheckReport, Stop> {
        if self.files.iter().any(|file| context.is_loaded(file)) {
            return Err(message!("check-needs-files").error("wrong_call").into());
        }
        let reader = self.profile.reader().thorough(true);
        let groups = self.files.chunks(if self.together { self.files.len().max(1) } else { 1 });
        let contents = groups.map(|files| context.read(&reader, files).ok().as_ref().map(Summary::of)).collect();
        Ok(CheckReport { contents, is_faultless: context.findings.is_empty() })
    }
}

impl Report for CheckReport {
    fn summary(&self) -> Option<String> {
        self.is_faultless.then(|| "no findings".into())
    }
}

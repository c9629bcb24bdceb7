//! The library's jobs for JavaScript, in a browser or in node. All files are in memory.

use std::path::PathBuf;

use achsband::jobs::{self, Context};
use achsband::{FrontEnd, Inputs, Outputs, Timestamp};
use wasm_bindgen::prelude::*;

/// Every job with its parameters and schemas, as JSON.
#[wasm_bindgen]
pub fn describe() -> String {
    jobs::describe_all().to_string()
}

/// Files to run jobs on, and the files that the last job wrote.
#[wasm_bindgen]
pub struct Desk {
    inputs: Inputs,
    written: Vec<(PathBuf, Vec<u8>)>,
}

#[wasm_bindgen]
impl Desk {
    /// An empty desk.
    #[wasm_bindgen(constructor)]
    #[allow(clippy::new_without_default, reason = "JavaScript has no use for the trait")]
    pub fn new() -> Self {
        Self { inputs: Inputs::in_memory(), written: Vec::new() }
    }

    /// Adds a file, or replaces the one of that name.
    pub fn add(&mut self, name: &str, bytes: &[u8]) {
        self.inputs.add_bytes(name, bytes);
    }

    /// Runs a job on a request in JSON, and gives its report and its `findings` in JSON. Files are stamped with
    /// `milliseconds` since 1970, as `Date.now()` gives them.
    pub fn run(&mut self, job: &str, request: &str, milliseconds: f64) -> Result<String, JsError> {
        let job = jobs::named(job).ok_or_else(|| JsError::new("there is no such job"))?;
        let time = Timestamp::from_millisecond(milliseconds as i64)?;
        let outputs = Outputs::in_memory();
        let mut outcome =
            job.run(serde_json::from_str(request)?, Context::new(self.inputs.clone(), outputs.clone(), time));
        outcome.findings = outcome.findings.for_front_end(FrontEnd::Json);
        self.written = outputs.take_files();
        Ok(serde_json::Value::from(outcome.to_json()).to_string())
    }

    /// The names of the files that the last job wrote.
    pub fn written(&self) -> Vec<String> {
        self.written.iter().map(|(name, _)| name.to_string_lossy().into_owned()).collect()
    }

    /// The content of one of them.
    pub fn content(&self, name: &str) -> Option<Vec<u8>> {
        self.written.iter().find(|(its, _)| its.as_os_str() == name).map(|(_, bytes)| bytes.clone())
    }
}

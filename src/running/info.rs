//! A job for a front end that knows it only by its name.

use achsband_findings::{Finding, Message};
use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde_json::{Map, Value};

use super::{Context, FrameNeeds, Job, Outcome, Parameter, Report, TableUse, loose};

/// What a front end needs to offer a job, and to run it from a request in JSON.
#[derive(Clone, Copy, Debug)]
pub struct JobInfo {
    name: &'static str,
    arguments: &'static [&'static str],
    table_use: TableUse,
    request_schema: fn() -> Value,
    report_schema: fn() -> Value,
    run: fn(Value, Context<'_>) -> Outcome<Box<dyn AnyReport>>,
}

/// The report of any job.
pub trait AnyReport: Send {
    /// Its fields.
    fn to_json(&self) -> Map<String, Value>;

    /// As [`Report::lines`].
    fn text_lines(&self) -> Vec<String>;

    /// As [`Report::summary`].
    fn summary_line(&self) -> Option<String>;

    /// As [`Report::shows_difference`].
    fn has_difference(&self) -> bool;
}

impl<R: Report> AnyReport for R {
    fn to_json(&self) -> Map<String, Value> {
        if let Ok(Value::Object(fields)) = serde_json::to_value(self) { fields } else { Map::new() }
    }

    fn text_lines(&self) -> Vec<String> {
        self.lines()
    }

    fn summary_line(&self) -> Option<String> {
        self.summary()
    }

    fn has_difference(&self) -> bool {
        self.shows_difference()
    }
}

impl JobInfo {
    pub(crate) const fn of<J: Job>() -> Self {
        Self {
            name: J::NAME,
            arguments: J::ARGUMENTS,
            table_use: J::TABLE_USE,
            request_schema: || schema_of::<J>(SchemaSettings::draft2020_12().for_deserialize()),
            report_schema: || schema_of::<J::Report>(SchemaSettings::draft2020_12().for_serialize()),
            run: run_from_json::<J>,
        }
    }

    /// The name of its command, such as `geology convert`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it does: a line, and perhaps further paragraphs, each on a line of its own.
    pub fn description(&self) -> String {
        let schema = self.request_schema();
        let paragraphs = schema["description"].as_str().unwrap_or_default().split("\n\n");
        paragraphs.map(|paragraph| paragraph.replace('\n', " ")).collect::<Vec<_>>().join("\n\n")
    }

    /// The JSON schema of its request.
    pub fn request_schema(&self) -> Value {
        (self.request_schema)()
    }

    /// The JSON schema of its report.
    pub fn report_schema(&self) -> Value {
        (self.report_schema)()
    }

    /// The fields of its request.
    pub fn parameters(&self) -> Vec<Parameter> {
        Parameter::all_in(&self.request_schema(), self.arguments)
    }

    /// What it reads of a data frame, so that a front end need not convert the rest.
    ///
    /// `columns` are the headings that the request maps by hand, and `writes_file` says whether it names an `output`.
    pub fn needs_of_frame(
        &self,
        headings: &[String],
        columns: &[(String, String)],
        writes_file: bool,
    ) -> Result<FrameNeeds, Finding> {
        FrameNeeds::of(self.table_use, headings, columns, writes_file)
    }

    /// Carries out a request. Values may be loose: a text for a number, or one value for a list.
    pub fn run(&self, request: Map<String, Value>, context: Context<'_>) -> Outcome<Box<dyn AnyReport>> {
        match loose::tightened(request, &self.parameters()) {
            Ok(request) => (self.run)(request.into(), context),
            Err(wrong) => Outcome { report: None, findings: wrong.into(), advice: None },
        }
    }
}

impl Outcome<Box<dyn AnyReport>> {
    /// The fields of the report, and `findings`.
    pub fn to_json(&self) -> Map<String, Value> {
        let mut fields = self.report.as_ref().map(|report| report.to_json()).unwrap_or_default();
        fields.insert("findings".into(), serde_json::to_value(&self.findings).unwrap_or_default());
        fields
    }
}

/// A schema that stands by itself, without references.
pub(crate) fn schema_of<T: JsonSchema>(mut settings: SchemaSettings) -> Value {
    (settings.inline_subschemas, settings.meta_schema) = (true, None);
    settings.into_generator().into_root_schema_for::<T>().to_value()
}

fn run_from_json<J: Job>(request: Value, context: Context<'_>) -> Outcome<Box<dyn AnyReport>> {
    match serde_json::from_value::<J>(request) {
        Ok(job) => {
            let Outcome { report, findings, advice } = context.run(&job);
            Outcome { report: report.map(|report| Box::new(report) as Box<dyn AnyReport>), findings, advice }
        }
        Err(error) => {
            Outcome { report: None, findings: Message::verbatim(error).error("wrong_call").into(), advice: None }
        }
    }
}

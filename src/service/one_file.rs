//! The short way to five jobs: the body of the request is their one file.

use std::collections::BTreeSet;

use achsband_findings::{Finding, Findings, FrontEnd, message};
use axum::Json;
use axum::body::Body;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{Html, IntoResponse, Response};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::limits::Workplace;
use super::{Refusal, Service, Shared, json_rows};
use crate::Destination;
use crate::jobs::{Check, Convert, Job, Locate, Outcome, Project, Shown, TableReport, View};

/// What findings call a body that has no name.
const BODY: &str = "the request";

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
enum To {
    Ifc,
    Xtf,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct ConvertQuery {
    /// The format
    to: To,
    /// Leave faulty objects out
    #[serde(default)]
    skip_invalid: bool,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct NameQuery {
    /// What to call the file. It is only shown
    name: Option<String>,
}

/// A route that takes no parameter must not seem to.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct NoQuery {}

/// What a file holds.
#[derive(Serialize, JsonSchema)]
pub(super) struct Checked {
    axes: usize,
    designs: usize,
    events: usize,
    length: f64,
    #[schemars(skip)]
    findings: Findings,
}

/// The report, and the findings that come with it.
fn done<R>(outcome: Outcome<R>) -> Result<(R, Findings), Refusal> {
    match outcome.report {
        Some(report) => Ok((report, outcome.findings.for_front_end(FrontEnd::Json))),
        None => Err(outcome.findings.into()),
    }
}

/// An answer that is a file has no other place for its warnings.
pub(super) fn warnings_header(findings: &Findings) -> (&'static str, String) {
    let codes: BTreeSet<&str> = findings.iter().map(Finding::code).collect();
    ("achsband-warnings", Vec::from_iter(codes).join(", "))
}

fn only_output(place: &Workplace) -> Vec<u8> {
    place.outputs.take_files().pop().map(|(_, bytes)| bytes).unwrap_or_default()
}

pub(super) async fn convert(
    State(service): Shared,
    query: Result<Query<ConvertQuery>, QueryRejection>,
    body: Body,
) -> Result<Response, Refusal> {
    let Query(ConvertQuery { to, skip_invalid }) = query?;
    let (name, kind) = match to {
        To::Ifc => ("converted.ifc", "application/x-step"),
        To::Xtf => ("converted.xtf", "application/xml"),
    };
    let job = Convert { inputs: vec![BODY.into()], output: name.into(), skip_invalid, ..Convert::default() };
    service
        .within_limits(body, move |body, mut place| {
            place.inputs.add_bytes(BODY, &body[..]);
            let (_, findings) = done(place.context().run(&job))?;
            let headers =
                [(CONTENT_TYPE, kind.to_owned()), (CONTENT_DISPOSITION, format!("attachment; filename={name}"))];
            Ok((headers, [warnings_header(&findings)], only_output(&place)).into_response())
        })
        .await
}

pub(super) async fn check(
    State(service): Shared,
    query: Result<Query<NameQuery>, QueryRejection>,
    body: Body,
) -> Result<Response, Refusal> {
    let name = query?.0.name.unwrap_or(BODY.into());
    service
        .within_limits(body, move |body, mut place| {
            let job = Check { files: vec![place.add_upload(&name, &body).into()], ..Check::default() };
            let (report, findings) = done(place.context().run(&job))?;
            let Some(Some(content)) = report.contents.first() else { return Err(findings.into()) };
            let (axes, designs, events, length) = (content.axes, content.designs, content.events, content.length);
            Ok(Json(Checked { axes, designs, events, length, findings }).into_response())
        })
        .await
}

pub(super) async fn view(
    State(service): Shared,
    query: Result<Query<NameQuery>, QueryRejection>,
    body: Body,
) -> Result<Response, Refusal> {
    let name = query?.0.name.unwrap_or(BODY.into());
    service
        .within_limits(body, move |body, mut place| {
            let shown = Shown { files: vec![place.add_upload(&name, &body).into()], ..Shown::default() };
            done(place.context().run(&View { output: "view.html".into(), shown }))?;
            Ok(Html(only_output(&place)).into_response())
        })
        .await
}

pub(super) async fn locate(
    State(service): Shared,
    query: Result<Query<NoQuery>, QueryRejection>,
    body: Body,
) -> Result<Response, Refusal> {
    query?;
    rows(&service, Locate { network: Workplace::SERVED.into(), input: BODY.into(), ..Locate::default() }, body).await
}

pub(super) async fn project(
    State(service): Shared,
    query: Result<Query<NoQuery>, QueryRejection>,
    body: Body,
) -> Result<Response, Refusal> {
    query?;
    rows(&service, Project { network: Workplace::SERVED.into(), input: BODY.into(), ..Project::default() }, body).await
}

async fn rows(
    service: &Service,
    job: impl Job<Report = TableReport> + Send + 'static,
    body: Body,
) -> Result<Response, Refusal> {
    service.roads()?;
    service
        .within_limits(body, move |body, mut place| {
            let context = if body.trim_ascii_start().starts_with(b"[") {
                let table = json_rows::table_of(BODY, &body)?;
                if table.is_empty() {
                    return Ok(Json(serde_json::json!({ "rows": [], "findings": [] })).into_response());
                }
                place.context().table(BODY, table)
            } else {
                place.inputs.add_bytes(BODY, &body[..]);
                place.context()
            };
            // The rows are written straight into the answer, which spares a copy of them.
            let mut answer = br#"{"rows":"#.to_vec();
            let mut outcome = context.rows_to(Destination::Json(&mut answer)).run(&job);
            outcome.findings = outcome.findings.into_iter().map(without_option).collect();
            let (_, findings) = done(outcome)?;
            answer.extend(format!(r#","findings":{}}}"#, serde_json::json!(findings)).bytes());
            Ok(([(CONTENT_TYPE, "application/json")], answer).into_response())
        })
        .await
}

/// The usual advice names an option, and these routes have none.
fn without_option(finding: Finding) -> Finding {
    match finding.code() {
        "missing_column" | "ambiguous_column" => finding.advise(message!("head-columns-as-openapi")),
        _ => finding,
    }
}

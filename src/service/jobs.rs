//! A route for every job. The request is a form, whose parts are the job's fields and its files.

use achsband_findings::{FrontEnd, Message, message};
use axum::Json;
use axum::body::Body;
use axum::extract::rejection::QueryRejection;
use axum::extract::{FromRequest, Multipart, Query, Request, State};
use axum::http::StatusCode;
use axum::http::header::{ACCEPT, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Map, Value, json};

use super::limits::Workplace;
use super::one_file::NoQuery;
use super::{Refusal, Shared};
use crate::jobs::JobInfo;

/// The part that holds any number of the job's fields as one JSON object.
pub(super) const REQUEST_PART: &str = "request";
/// The parts with files that no field takes directly: those that `request` names, or that a workbook refers to.
pub(super) const ATTACHED_PART: &str = "attached";
/// A client that accepts only this gets the output itself, in place of the report.
pub(super) const FILE_TYPE: &str = "application/octet-stream";
const MOST_PARTS: usize = 1000;
/// A row takes about 4 kB of memory in a report, and a twentieth of that in a file.
const MOST_ROWS_IN_REPORT: usize = 100_000;
const MOST_ROWS_IN_FILE: usize = 2_000_000;

pub(super) fn route_of(job: &JobInfo) -> String {
    format!("/api/v1/jobs/{}", job.name().replace(' ', "/"))
}

pub(super) async fn run(
    job: &'static JobInfo,
    State(service): Shared,
    query: Result<Query<NoQuery>, QueryRejection>,
    request: Request,
) -> Result<Response, Refusal> {
    query?;
    let (head, body) = request.into_parts();
    let wants_file = head.headers.get(ACCEPT).is_some_and(|accepted| accepted == FILE_TYPE);
    service
        .within_limits(body, move |body, mut place| {
            let form = read_form(Request::from_parts(head, Body::from(body)), &mut place);
            let fields = tokio::runtime::Handle::current()
                .block_on(form)
                .map_err(|cause| Refusal::wrong(StatusCode::BAD_REQUEST, cause))?;
            if let Some(local) = job.parameters().iter().find(|it| it.is_local && fields.contains_key(&it.name)) {
                return Err(Refusal::wrong(
                    StatusCode::BAD_REQUEST,
                    message!("option-is-not-served", option = local.flag()),
                ));
            }
            let most_rows = if fields.contains_key("output") { MOST_ROWS_IN_FILE } else { MOST_ROWS_IN_REPORT };
            let mut outcome = job.run(fields, place.context().most_rows(most_rows));
            if outcome.report.is_none() || wants_file && outcome.findings.has_errors() {
                return Err(outcome.findings.into());
            }
            outcome.findings = outcome.findings.for_front_end(FrontEnd::Json);
            let mut files = place.outputs.take_files();
            if wants_file {
                let Some((_, bytes)) = files.pop().filter(|_| files.is_empty()) else {
                    return Err(Refusal::wrong(StatusCode::NOT_ACCEPTABLE, message!("not-exactly-one-file")));
                };
                return Ok(([(CONTENT_TYPE, FILE_TYPE)], [super::one_file::warnings_header(&outcome.findings)], bytes)
                    .into_response());
            }
            let mut answer = outcome.to_json();
            let files =
                files.iter().map(|(name, bytes)| json!({ "name": name, "content": BASE64_STANDARD.encode(bytes) }));
            answer.insert("files".into(), files.collect());
            Ok(Json(answer).into_response())
        })
        .await
}

/// The fields of the job. A part with a file adds it to the inputs, and gives its field the file's name.
async fn read_form(request: Request, place: &mut Workplace) -> Result<Map<String, Value>, Message> {
    let unreadable = |cause: String| message!("body-is-no-form", cause);
    let mut form = Multipart::from_request(request, &()).await.map_err(|error| unreadable(error.body_text()))?;
    let (mut fields, mut parts) = (Map::new(), 0);
    while let Some(part) = form.next_field().await.map_err(|error| unreadable(error.body_text()))? {
        parts += 1;
        if parts > MOST_PARTS {
            return Err(message!("form-has-too-many-parts"));
        }
        let (name, file_name) = (part.name().unwrap_or_default().to_owned(), part.file_name().map(str::to_owned));
        let bytes = part.bytes().await.map_err(|error| unreadable(error.body_text()))?;
        match (name.as_str(), file_name) {
            (REQUEST_PART, _) => {
                let request: Map<String, Value> =
                    serde_json::from_slice(&bytes).map_err(|error| message!("request-part-is-no-object", error))?;
                request.into_iter().for_each(|(name, value)| add(&mut fields, name, value));
            }
            (ATTACHED_PART, Some(file_name)) => _ = place.add_upload(&file_name, &bytes),
            (_, Some(file_name)) => add(&mut fields, name, place.add_upload(&file_name, &bytes).into()),
            (_, None) => {
                let text = str::from_utf8(&bytes).map_err(|_| message!("option-is-not-unicode", option = name))?;
                add(&mut fields, name, text.into());
            }
        }
    }
    Ok(fields)
}

/// A field that comes again becomes a list.
fn add(fields: &mut Map<String, Value>, name: String, value: Value) {
    match fields.get_mut(&name) {
        None => _ = fields.insert(name, value),
        Some(Value::Array(values)) => values.push(value),
        Some(first) => *first = json!([first.take(), value]),
    }
}

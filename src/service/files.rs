//! Checking, showing and converting an uploaded file.

use achsband_fileio::Input;
use achsband_findings::Findings;
use axum::Json;
use axum::body::{Body, Bytes};
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{Html, IntoResponse, Response};
use serde::Deserialize;

use super::{Refusal, Shared};
use crate::{Dataset, Reader, Target, Writer};

const FINDINGS_KEPT: usize = 100;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum To {
    Ifc,
    Xtf,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ConvertQuery {
    to: To,
    #[serde(default)]
    skip_invalid: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Named {
    /// What findings and the page call the file. It is only ever shown.
    name: Option<String>,
}

impl Named {
    fn name(&self) -> &str {
        self.name.as_deref().unwrap_or("the request")
    }

    fn read(&self, reader: &Reader, body: Bytes) -> (Option<Dataset>, Findings) {
        let mut findings = Findings::keeping_first(FINDINGS_KEPT);
        let input = findings.keep(Input::from_bytes(self.name(), body, Reader::FORMATS));
        (input.and_then(|input| reader.read_inputs([input], &mut findings)), findings)
    }
}

pub(super) async fn convert(
    State(service): Shared,
    query: Result<Query<ConvertQuery>, QueryRejection>,
    body: Body,
) -> Result<Response, Refusal> {
    let Query(ConvertQuery { to, skip_invalid }) = query?;
    let (name, target, kind) = match to {
        To::Ifc => ("converted.ifc", Target::Ifc, "application/x-step"),
        To::Xtf => ("converted.xtf", Target::Xtf, "application/xml"),
    };
    let work = move |body| {
        let (dataset, mut findings) = Named { name: None }.read(&Reader::new().skip_invalid(skip_invalid), body);
        let Some(dataset) = dataset.filter(|_| !findings.has_errors()) else { return Err(findings.into()) };
        let bytes = Writer::new().to_bytes(&dataset, name)?;
        findings.extend(target.losses(&dataset));
        let lost = (target == Target::Xtf && !dataset.events().is_empty()).then_some("not_carried");
        let codes: std::collections::BTreeSet<&str> =
            findings.iter().map(|finding| finding.code()).chain(lost).collect();
        let headers = [(CONTENT_TYPE, kind.to_owned()), (CONTENT_DISPOSITION, format!("attachment; filename={name}"))];
        Ok((headers, [("achsband-warnings", Vec::from_iter(codes).join(", "))], bytes).into_response())
    };
    service.job(body, work).await
}

pub(super) async fn check(
    State(service): Shared,
    query: Result<Query<Named>, QueryRejection>,
    body: Body,
) -> Result<Response, Refusal> {
    let Query(file) = query?;
    let work = move |body| {
        let (dataset, findings) = file.read(&Reader::new().thorough(true), body);
        let Some(dataset) = dataset else { return Err(findings.into()) };
        let (axes, events, designs) = (
            dataset.network().map_or(0, |network| network.axes().len()),
            dataset.events().len(),
            dataset.designs().len(),
        );
        let summary = serde_json::json!({ "axes": axes, "designs": designs, "events": events, "length": dataset.length(), "findings": findings });
        Ok(Json(summary).into_response())
    };
    service.job(body, work).await
}

pub(super) async fn view(
    State(service): Shared,
    query: Result<Query<Named>, QueryRejection>,
    body: Body,
) -> Result<Response, Refusal> {
    let Query(file) = query?;
    let work = move |body| match file.read(&Reader::new(), body) {
        (Some(dataset), findings) => Ok(Html(dataset.scene().page(file.name(), &findings)).into_response()),
        (None, findings) => Err(findings.into()),
    };
    service.job(body, work).await
}

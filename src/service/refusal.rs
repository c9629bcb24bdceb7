//! An answer that is no result: a status, and findings.

use achsband_findings::{Finding, Findings, FrontEnd, Message};
use axum::Json;
use axum::extract::rejection::QueryRejection;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};

pub(super) struct Refusal(StatusCode, Findings);

impl Refusal {
    pub(super) fn new(status: StatusCode, findings: impl Into<Findings>) -> Self {
        Self(status, findings.into().for_front_end(FrontEnd::Json))
    }

    pub(super) fn wrong(status: StatusCode, cause: Message) -> Self {
        Self::new(status, cause.error("wrong_call"))
    }
}

impl From<Finding> for Refusal {
    fn from(finding: Finding) -> Self {
        Findings::from(finding).into()
    }
}

impl From<Findings> for Refusal {
    fn from(findings: Findings) -> Self {
        let is_wrong_call = findings.iter().any(|finding| finding.code() == "wrong_call");
        Self::new(if is_wrong_call { StatusCode::BAD_REQUEST } else { StatusCode::UNPROCESSABLE_ENTITY }, findings)
    }
}

impl From<QueryRejection> for Refusal {
    fn from(rejection: QueryRejection) -> Self {
        Self::wrong(StatusCode::BAD_REQUEST, Message::verbatim(rejection.body_text()))
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (self.0, Json(serde_json::json!({ "findings": self.1 }))).into_response()
    }
}

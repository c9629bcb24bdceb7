//! An answer that is no result: a status, and findings.

use achsband_findings::{Finding, Findings};
use axum::Json;
use axum::extract::rejection::QueryRejection;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};

pub(super) struct Refusal(StatusCode, Findings);

impl Refusal {
    pub(super) fn new(status: StatusCode, findings: impl Into<Findings>) -> Self {
        Self(status, findings.into())
    }

    pub(super) fn wrong(status: StatusCode, message: impl Into<String>) -> Self {
        Self::new(status, Finding::error("wrong_call", message))
    }
}

impl From<Finding> for Refusal {
    fn from(finding: Finding) -> Self {
        Self::new(StatusCode::UNPROCESSABLE_ENTITY, finding)
    }
}

impl From<Findings> for Refusal {
    fn from(findings: Findings) -> Self {
        Self::new(StatusCode::UNPROCESSABLE_ENTITY, findings)
    }
}

impl From<QueryRejection> for Refusal {
    fn from(rejection: QueryRejection) -> Self {
        Self::wrong(StatusCode::BAD_REQUEST, rejection.body_text())
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (self.0, Json(serde_json::json!({ "findings": self.1 }))).into_response()
    }
}

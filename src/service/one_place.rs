//! One location or one point, given in the URL.

use achsband_alignment::Point;
use achsband_findings::message;
use achsband_lrs::{Location, Reach};
use axum::Json;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::StatusCode;
use schemars::JsonSchema;
use serde::Deserialize;

use super::{Refusal, Shared};
use crate::Answer;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct LocateQuery {
    /// Such as CH:N99+ 20+250 v=3.75. In a URL, + is %2B
    location: String,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct ProjectQuery {
    /// East
    e: f64,
    /// North
    n: f64,
    /// Height
    h: Option<f64>,
}

pub(super) async fn locate(
    State(service): Shared,
    query: Result<Query<LocateQuery>, QueryRejection>,
) -> Result<Json<Answer>, Refusal> {
    let location = query?.location.parse::<Location>().map_err(|error| {
        Refusal::wrong(StatusCode::BAD_REQUEST, message!("plus-in-url", cause = error.to_message()))
    })?;
    Ok(Json(service.roads()?.locate_one(&location)?))
}

pub(super) async fn project(
    State(service): Shared,
    query: Result<Query<ProjectQuery>, QueryRejection>,
) -> Result<Json<Answer>, Refusal> {
    let Query(ProjectQuery { e, n, h }) = query?;
    Ok(Json(service.roads()?.project_one(Point { e, n, h }, Reach::default())?))
}

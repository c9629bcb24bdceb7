//! Locating and projecting, one place or many.

use achsband_alignment::{Direction, Point};
use achsband_findings::{Finding, Findings, Origin};
use achsband_formats::{Cell, Table};
use achsband_lrs::{Location, Nearest, Place, Uuid, to_millimetre};
use axum::Json;
use axum::body::{Body, Bytes};
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::{Refusal, Shared};
use crate::{Dataset, Destination, Options, Source, Tally};

/// Each row has its status, so these many of each finding are enough.
const FINDINGS_KEPT: usize = 100;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct LocateQuery {
    location: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ProjectQuery {
    e: f64,
    n: f64,
    h: Option<f64>,
}

/// A batch takes no parameter, and must not seem to.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct NoQuery {}

/// The columns of `locate` and of `project`.
#[derive(Serialize)]
pub(super) struct Row {
    axis: &'static str,
    bp: &'static str,
    u: f64,
    v: f64,
    w: Option<f64>,
    e: f64,
    n: f64,
    h: Option<f64>,
    azimuth: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    residual: Option<f64>,
    status: &'static str,
    #[serde(serialize_with = "as_text")]
    sector_id: Uuid,
}

fn as_text<S: serde::Serializer>(id: &Uuid, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_str(id.hyphenated().encode_lower(&mut [0; 36]))
}

impl Row {
    fn of(place: &Place<'static>, point: Point, status: &'static str) -> Self {
        let ([u, v, w, e, n, azimuth], sector) = (
            [
                place.u(),
                place.v(),
                place.w(),
                point.e,
                point.n,
                Direction::wrap_azimuth(place.pose().direction().azimuth(), 3),
            ]
            .map(to_millimetre),
            place.sector().sector(),
        );
        let (axis, h) = (place.sector().axis().key().as_str(), point.h.map(to_millimetre));
        Self {
            axis,
            bp: sector.name(),
            u,
            v,
            w: Some(w),
            e,
            n,
            h,
            azimuth,
            residual: None,
            status,
            sector_id: sector.id(),
        }
    }
}

pub(super) async fn locate(
    State(service): Shared,
    query: Result<Query<LocateQuery>, QueryRejection>,
) -> Result<Json<Row>, Refusal> {
    let location = query?
        .location
        .parse::<Location>()
        .map_err(|error| Refusal::wrong(StatusCode::BAD_REQUEST, format!("{error}; in a URL, write + as %2B")))?;
    let network = service.roads()?.network;
    let place = network.locate(&location).map_err(|error| network.explain(&error))?;
    Ok(Json(Row::of(&place, place.point(), if place.is_beyond_sector() { "beyond_sector" } else { "ok" })))
}

pub(super) async fn project(
    State(service): Shared,
    query: Result<Query<ProjectQuery>, QueryRejection>,
) -> Result<Json<Row>, Refusal> {
    let (Query(ProjectQuery { e, n, h }), roads) = (query?, service.roads()?);
    if ![e, n, h.unwrap_or_default()].iter().all(|value| value.abs() < 1e9) {
        return Err(Refusal::wrong(StatusCode::BAD_REQUEST, "a coordinate is no number, or too large"));
    }
    let (found, status) = match roads.projector.project(Point { e, n, h }) {
        Nearest::Unique(found) => (found, "ok"),
        Nearest::Ambiguous(found, _) => (found, "ambiguous"),
        Nearest::TooFar => {
            let fault =
                Finding::error("too_far", format!("no axis is within {} m", roads.projector.reach().distance()));
            return Err(roads
                .network
                .frame()
                .diagnose(Point::new(e, n))
                .into_iter()
                .fold(fault, Finding::with_help)
                .into());
        }
    };
    let (w, residual) = (found.w().map(to_millimetre), Some(to_millimetre(found.residual())));
    Ok(Json(Row { w, residual, ..Row::of(found.place(), Point { e, n, h }, status) }))
}

/// [`Dataset::locate`] or [`Dataset::project`].
pub(super) type Job = fn(&Dataset, Source, Destination<'_>, &Options, &mut Findings) -> Result<Tally, Finding>;

pub(super) async fn all(
    job: Job,
    State(service): Shared,
    query: Result<Query<NoQuery>, QueryRejection>,
    body: Body,
) -> Result<Response, Refusal> {
    let (_, dataset) = (query?, service.roads()?.dataset);
    service.job(body, move |body| batch(job, dataset, body)).await
}

fn batch(job: Job, dataset: &Dataset, body: Bytes) -> Result<Response, Refusal> {
    let (mut answer, mut findings) = (br#"{"rows":"#.to_vec(), Findings::keeping_first(FINDINGS_KEPT));
    let rows = if body.trim_ascii_start().starts_with(b"[") {
        match table_of(&body)? {
            table if table.is_empty() => {
                return Ok(Json(serde_json::json!({ "rows": [], "findings": [] })).into_response());
            }
            table => table.into(),
        }
    } else {
        Source::bytes("the request", &body[..])
    };
    let done = job(dataset, rows, Destination::Json(&mut answer), &Options::new(), &mut findings);
    done.map_err(|fault| match fault.code() {
        // The usual help names a flag, and a request has none.
        "missing_column" | "ambiguous_column" => fault.with_help("head the columns as /openapi.json names them"),
        _ => fault,
    })?;
    answer.extend(format!(r#","findings":{}}}"#, serde_json::json!(findings)).bytes());
    Ok(([(CONTENT_TYPE, "application/json")], answer).into_response())
}

/// A JSON array with an object for each row. A finding's line counts the rows from 1.
fn table_of(body: &[u8]) -> Result<Table, Refusal> {
    const MOST_COLUMNS: usize = 200;
    let wrong = |cause: &dyn std::fmt::Display| {
        Refusal::wrong(StatusCode::BAD_REQUEST, format!("the body is no array of rows: {cause}"))
    };
    let (rows, mut table) = (
        serde_json::from_slice::<Vec<Map<String, Value>>>(body).map_err(|error| wrong(&error))?,
        Table::new(Origin::file("the request"), []),
    );
    for (line, row) in (1..).zip(&rows) {
        let cells = row.iter().map(|(heading, value)| match value {
            Value::Null => Ok((heading.as_str(), Cell::Empty)),
            Value::String(text) => Ok((heading.as_str(), Cell::Text(text))),
            Value::Number(number) => {
                Ok((heading.as_str(), number.as_i64().map_or(number.as_f64().into(), Cell::Integer)))
            }
            _ => Err(wrong(&format!("row {line} has a value that is no text and no number"))),
        });
        table.push_typed_row(Some(line), cells.take(MOST_COLUMNS + 1).collect::<Result<Vec<_>, _>>()?);
        (table.headings().len() <= MOST_COLUMNS)
            .then_some(())
            .ok_or_else(|| wrong(&"they have over 200 different keys"))?;
    }
    Ok(table)
}

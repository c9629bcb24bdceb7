//! Work on an uploaded body, on threads of its own and within limits.

use std::time::Duration;

use achsband_findings::Finding;
use axum::body::{Body, Bytes, HttpBody, to_bytes};
use axum::http::StatusCode;
use axum::response::Response;

use super::{Refusal, Service};

/// What one request may take, and how many may take it at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    bytes: usize,
    time: Duration,
    pub(super) jobs: usize,
}

impl Limits {
    /// The largest body, the time for an upload and its job, and the number of jobs.
    pub fn new(bytes: usize, time: Duration, jobs: usize) -> Self {
        Self { bytes, time, jobs: jobs.min(tokio::sync::Semaphore::MAX_PERMITS) }
    }
}

impl Service {
    /// A job that runs out of time is not stopped, and keeps its place until it ends.
    pub(super) async fn job(
        &self,
        body: Body,
        work: impl FnOnce(Bytes) -> Result<Response, Refusal> + Send + 'static,
    ) -> Result<Response, Refusal> {
        let Limits { bytes, time, jobs } = self.limits;
        let too_large = || {
            Refusal::new(
                StatusCode::PAYLOAD_TOO_LARGE,
                Finding::error("request_too_large", format!("the body is over {bytes} bytes, or broke off")),
            )
        };
        let busy = |message: String| {
            Refusal::new(
                StatusCode::SERVICE_UNAVAILABLE,
                Finding::error("service_busy", message).with_help("try again later, or use the command"),
            )
        };
        if body.size_hint().lower() > bytes as u64 {
            return Err(too_large());
        }
        let permit =
            self.jobs.clone().try_acquire_owned().map_err(|_| busy(format!("{jobs} jobs are running already")))?;
        let whole = async {
            let body = to_bytes(body, bytes).await.map_err(|_| too_large())?;
            let done = tokio::task::spawn_blocking(move || (work(body), drop(permit)).0).await;
            done.map_err(|_| {
                Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, Finding::error("service_busy", "the job broke off"))
            })?
        };
        tokio::time::timeout(time, whole).await.map_err(|_| busy(format!("the job took over {} s", time.as_secs())))?
    }
}

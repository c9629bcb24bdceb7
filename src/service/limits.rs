//! Work on an uploaded body, on threads of its own and within limits.

use std::time::Duration;

use achsband_fileio::{Inputs, Outputs, Progress};
use achsband_findings::{Findings, Message, message};
use axum::body::{Body, Bytes, HttpBody, to_bytes};
use axum::http::StatusCode;
use axum::response::Response;

use super::{Refusal, Service};
use crate::jobs::Context;
use crate::{IndexedDataset, Timestamp};

/// Each row has its status, so these many of each finding are enough.
const FINDINGS_KEPT: usize = 100;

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

/// What a job on uploads gets, which touches neither the disk nor the network.
pub(super) struct Workplace {
    pub(super) inputs: Inputs,
    pub(super) outputs: Outputs,
    progress: Progress,
    roads: Option<IndexedDataset>,
}

impl Workplace {
    /// The name by which a request refers to the network that the service was started with.
    pub(super) const SERVED: &str = "served";

    /// Adds a file, and gives the name that it has among the inputs. A name that is taken gets a folder in front.
    pub(super) fn add_upload(&mut self, name: &str, bytes: &[u8]) -> String {
        let names = (1..).map(|number| if number == 1 { name.to_owned() } else { format!("{number}/{name}") });
        let name =
            names.into_iter().find(|name| name != Self::SERVED && !self.inputs.has(name.as_ref())).unwrap_or_default();
        self.inputs.add_bytes(&name, bytes);
        name
    }

    pub(super) fn context<'a>(&self) -> Context<'a> {
        let context = Context::new(self.inputs.clone(), self.outputs.clone(), Timestamp::now())
            .progress(self.progress.clone())
            .findings(Findings::keeping_first(FINDINGS_KEPT));
        match &self.roads {
            Some(roads) => context.loaded(Self::SERVED, roads.clone()),
            None => context,
        }
    }
}

/// Stops a job whose answer nobody waits for any more.
struct CancelOnDrop(Progress);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Service {
    /// A job that runs out of time, or whose client has gone, is cancelled. It keeps its place until it has stopped.
    pub(super) async fn within_limits(
        &self,
        body: Body,
        work: impl FnOnce(Bytes, Workplace) -> Result<Response, Refusal> + Send + 'static,
    ) -> Result<Response, Refusal> {
        let Limits { bytes, time, jobs } = self.limits;
        let too_large = || {
            Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, message!("body-too-large", bytes).error("request_too_large"))
        };
        let busy = |cause: Message| {
            Refusal::new(
                StatusCode::SERVICE_UNAVAILABLE,
                cause.error("service_busy").advise(message!("try-again-later")),
            )
        };
        if body.size_hint().lower() > bytes as u64 {
            return Err(too_large());
        }
        let permit = self.permits.clone().try_acquire_owned().map_err(|_| busy(message!("too-many-jobs", jobs)))?;
        let waiting = CancelOnDrop(Progress::new());
        let workplace = Workplace {
            inputs: Inputs::in_memory(),
            outputs: Outputs::in_memory(),
            progress: waiting.0.clone(),
            roads: self.roads.clone(),
        };
        let whole = async {
            let body = to_bytes(body, bytes).await.map_err(|_| too_large())?;
            let done = tokio::task::spawn_blocking(move || {
                let _held_to_the_end = permit;
                work(body, workplace)
            });
            let broke_off =
                |_| Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, message!("job-broke-off").error("service_busy"));
            done.await.map_err(broke_off)?
        };
        let seconds = time.as_secs();
        tokio::time::timeout(time, whole).await.map_err(|_| busy(message!("job-took-too-long", seconds)))?
    }
}

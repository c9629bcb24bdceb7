use std::io;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use achsband_findings::{Finding, message};

/// How far the current stage of a job has come. Clones share their state, so one thread works, and another
/// draws or cancels.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<State>);

#[derive(Debug, Default)]
struct State {
    stage: Mutex<(String, Option<u64>)>,
    done: AtomicU64,
    is_cancelled: AtomicBool,
}

impl Progress {
    /// Progress before any stage.
    pub fn new() -> Self {
        Self::default()
    }

    /// Begins a stage of `total` steps, or of an unknown number.
    pub fn begin(&self, stage: impl Into<String>, total: Option<u64>) {
        *self.0.stage.lock().unwrap_or_else(PoisonError::into_inner) = (stage.into(), total);
        self.0.done.store(0, Relaxed);
    }

    /// Counts finished steps.
    pub fn advance(&self, steps: u64) {
        self.0.done.fetch_add(steps, Relaxed);
    }

    /// The stage's name and its number of steps.
    pub fn stage(&self) -> (String, Option<u64>) {
        self.0.stage.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// The finished steps of the stage.
    pub fn done(&self) -> u64 {
        self.0.done.load(Relaxed)
    }

    /// Tells the work to stop. It then fails with the error `cancelled`.
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Relaxed);
    }

    /// Whether the work has been told to stop.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.0.is_cancelled.load(Relaxed)
    }

    /// The error `cancelled` if the work has been told to stop. Every long loop asks this.
    #[inline]
    pub fn go_on(&self) -> Result<(), Finding> {
        if self.is_cancelled() { Err(message!("job-cancelled").error("cancelled")) } else { Ok(()) }
    }

    /// As [`Progress::go_on`], within a reader or a writer.
    #[inline]
    pub fn go_on_io(&self) -> io::Result<()> {
        self.go_on().map_err(io::Error::other)
    }
}

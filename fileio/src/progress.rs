use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

/// How far the current stage of a job has come. Clones share their state, so one thread works and another draws.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<State>);

#[derive(Debug, Default)]
struct State {
    stage: Mutex<(String, Option<u64>)>,
    done: AtomicU64,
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
}

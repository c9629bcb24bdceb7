//! Work without the GIL, which Ctrl-C can stop.

use std::sync::Mutex;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use achsband::Progress;
use pyo3::exceptions::{PyOSError, PyRuntimeError};
use pyo3::prelude::*;

const BETWEEN_LOOKS: Duration = Duration::from_millis(50);
/// A cancelled job removes its drafts when it stops. After this time it is left to do so by itself.
const TIME_TO_STOP: Duration = Duration::from_secs(1);

/// Python sees a signal only when its own thread asks, so that thread waits while others work.
///
/// The threads are new each time, since a forked child would wait for its parent's for ever.
pub(crate) fn interruptible<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Progress) -> T + Send + 'static,
) -> PyResult<T> {
    // Without a handler, a panic would end the whole interpreter.
    let pool = rayon::ThreadPoolBuilder::new()
        .panic_handler(drop)
        .build()
        .map_err(|error| PyOSError::new_err(error.to_string()))?;
    let (progress, (sender, receiver)) = (Progress::new(), channel());
    let shared = progress.clone();
    pool.spawn(move || _ = sender.send(work(shared)));
    let receiver = Mutex::new(receiver);
    let wait =
        |time| py.detach(|| receiver.lock().map_or(Err(RecvTimeoutError::Disconnected), |it| it.recv_timeout(time)));
    loop {
        match wait(BETWEEN_LOOKS) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Disconnected) => return Err(PyRuntimeError::new_err("the job broke off")),
            Err(RecvTimeoutError::Timeout) => {}
        }
        if let Err(interruption) = py.check_signals() {
            progress.cancel();
            _ = wait(TIME_TO_STOP);
            return Err(interruption);
        }
    }
}

//! A progress bar for work that takes over a second, on a terminal only.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use achsband_fileio::Progress;
use indicatif::{ProgressBar, ProgressStyle};

/// Draws until it is dropped.
pub(crate) struct Bar(Option<(Sender<()>, JoinHandle<()>)>);

impl Bar {
    pub(crate) fn show(progress: Progress) -> Self {
        let (stop, stopped) = channel();
        let drawing = stderr().is_terminal().then(|| thread::Builder::new().spawn(move || draw(&progress, &stopped)));
        Self(drawing.and_then(Result::ok).map(|drawing| (stop, drawing)))
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some((stop, drawing)) = self.0.take() {
            drop(stop);
            // A bar that failed to draw is no reason to fail the run.
            let _ = drawing.join();
        }
    }
}

fn draw(progress: &Progress, stopped: &Receiver<()>) {
    let (bar, mut wait) = (ProgressBar::no_length(), Duration::from_secs(1));
    while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
        let (stage, total) = progress.stage();
        let template = if total.is_some() { "{msg} {wide_bar} {percent}%" } else { "{msg} {spinner}" };
        bar.set_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()));
        bar.update(|state| {
            state.set_len(total.unwrap_or(u64::MAX));
            state.set_pos(progress.done());
        });
        bar.set_message(stage);
        wait = Duration::from_millis(100);
    }
    bar.finish_and_clear();
}

//! A run that is stopped leaves no draft behind.
//!
//! Where the handler cannot be set, a draft may stay as it does after a kill. That is no reason to refuse the work.

use achsband_fileio::Output;

/// The exit status that shells give a program ended by Ctrl-C.
const INTERRUPTED: i32 = 130;

#[cfg(windows)]
pub(super) fn remove_drafts_when_stopped() {
    _ = ctrlc::set_handler(|| Output::abandon_all(INTERRUPTED));
}

/// A signal that the caller has told the program to ignore stays ignored, as `nohup` does with the hangup.
#[cfg(unix)]
pub(super) fn remove_drafts_when_stopped() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    // Where the system does not tell, the hangup is left alone.
    let ignored = ignored_signals().unwrap_or(1 << (SIGHUP - 1));
    let heeded = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|signal| ignored & (1 << (signal - 1)) == 0);
    if let Ok(mut signals) = signal_hook::iterator::Signals::new(heeded) {
        _ = std::thread::Builder::new().spawn(move || {
            if signals.forever().next().is_some() {
                Output::abandon_all(INTERRUPTED);
            }
        });
    }
}

/// A bit for each signal, the lowest for signal 1. Only Linux tells this without unsafe code.
#[cfg(unix)]
fn ignored_signals() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    u64::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim(), 16).ok()
}

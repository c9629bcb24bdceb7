//! How long to wait before a request.

use std::collections::{HashMap, VecDeque};
use std::time::{Duration, Instant, SystemTime};

use jiff::fmt::rfc2822::DateTimeParser;

use super::url::host_of;
use super::{DEFAULT_WFS, DEFAULT_WMS};

const REQUESTS_A_MINUTE: usize = 10;
const MINUTE: Duration = Duration::from_secs(60);

/// The times of the latest requests to each default host.
#[derive(Default)]
pub(super) struct FairUse(HashMap<String, VecDeque<Instant>>);

impl FairUse {
    /// Books a request, and gives the time until it may be sent.
    pub(super) fn book(&mut self, url: &str, now: Instant) -> Duration {
        let host = host_of(url).map(|host| host.trim_start_matches("www.").to_owned());
        let is_default = [DEFAULT_WFS, DEFAULT_WMS].iter().any(|default| host_of(default) == host);
        let Some(host) = host.filter(|_| is_default) else { return Duration::ZERO };
        let latest = self.0.entry(host).or_default();
        let oldest = if latest.len() == REQUESTS_A_MINUTE { latest.pop_front() } else { None };
        let wait = oldest.map_or(Duration::ZERO, |oldest| (oldest + MINUTE).saturating_duration_since(now));
        latest.push_back(now + wait);
        wait
    }
}

/// The header `Retry-After`, which holds seconds or a date.
pub(super) fn retry_after(header: &str, now: SystemTime) -> Option<Duration> {
    let until_date = || {
        let date = DateTimeParser::new().parse_timestamp(header.trim()).ok()?.as_second();
        Some(
            Duration::from_secs(date.try_into().ok()?).saturating_sub(now.duration_since(SystemTime::UNIX_EPOCH).ok()?),
        )
    };
    header.trim().parse().ok().map(Duration::from_secs).or_else(until_date)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_default_hosts_are_paced() {
        let (mut fair_use, now) = (FairUse::default(), Instant::now());
        let mut waits = |url| (0..21).map(|_| fair_use.book(url, now).as_secs()).collect::<Vec<_>>();
        assert_eq!(waits(DEFAULT_WFS), [[0; 10].as_slice(), &[60; 10], &[120]].concat());
        assert_eq!(waits("http://127.0.0.1/geodienste.ch"), [0; 21]);
    }

    #[test]
    fn a_wait_is_in_seconds_or_until_a_date() {
        let wait = |header| retry_after(header, SystemTime::UNIX_EPOCH).map(|wait| wait.as_secs());
        assert_eq!(["7", "Thu, 01 Jan 1970 00:00:09 GMT", "soon"].map(wait), [Some(7), Some(9), None]);
    }
}

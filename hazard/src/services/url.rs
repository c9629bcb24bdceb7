//! The URLs of requests.

use std::fmt::Write;

use achsband_findings::{Finding, Origin, quoted};
use ureq::http::Uri;

use crate::words::is_among;

pub(super) struct Service {
    /// As the user gave it.
    pub(super) url: String,
    pub(super) kind: &'static str,
    version: &'static str,
}

impl Service {
    pub(super) fn wfs(url: &str) -> Result<Self, Finding> {
        Self::new(url, "WFS", "2.0.0")
    }

    pub(super) fn wms(url: &str) -> Result<Self, Finding> {
        Self::new(url, "WMS", "1.3.0")
    }

    fn new(url: &str, kind: &'static str, version: &'static str) -> Result<Self, Finding> {
        let is_web = |uri: Uri| matches!(uri.scheme_str(), Some("http" | "https")) && uri.host().is_some();
        if !url.parse().is_ok_and(is_web) {
            return Err(Finding::error("invalid_url", format!("{} is no URL of a {kind}", quoted(url)))
                .with_help("give one that starts with https:// or http://"));
        }
        Ok(Self { url: url.to_owned(), kind, version })
    }

    pub(super) fn origin(&self) -> Origin {
        Origin::file(self.url.as_str())
    }

    /// Keeps the URL's own parameters, such as a key, but not those of a pasted request.
    pub(super) fn request(&self, request: &str, parameters: &[(&str, &str)]) -> String {
        let url = self.url.split('#').next().unwrap_or_default();
        let (path, query) = url.split_once('?').unwrap_or((url, ""));
        let is_ours = |key: &str| {
            is_among(&key.to_lowercase(), "service version acceptversions request")
                || parameters.iter().any(|(own, _)| own.eq_ignore_ascii_case(key))
        };
        let kept = query.split('&').filter(|pair| !pair.is_empty() && !pair.split('=').next().is_some_and(is_ours));
        let common = [("SERVICE", self.kind), ("VERSION", self.version), ("REQUEST", request)];
        let added = common.iter().chain(parameters).map(|(key, value)| format!("{key}={}", escaped(value)));
        format!("{path}?{}", kept.map(str::to_owned).chain(added).collect::<Vec<_>>().join("&"))
    }
}

/// In small letters.
pub(super) fn host_of(url: &str) -> Option<String> {
    Some(url.parse::<Uri>().ok()?.host()?.to_lowercase())
}

fn escaped(value: &str) -> String {
    let mut text = String::new();
    for byte in value.bytes() {
        if byte.is_ascii_alphanumeric() || b"-._~:,/".contains(&byte) {
            text.push(byte.into());
        } else {
            _ = write!(text, "%{byte:02X}");
        }
    }
    text
}

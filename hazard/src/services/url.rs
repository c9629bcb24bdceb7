//! The URLs of requests.

use std::fmt::Write;

use achsband_findings::{Finding, Origin, message, quoted};
use ureq::http::Uri;

use super::netrc::Netrc;
use super::secrets::{Login, Secrets};
use crate::words::is_among;

/// The parameters of WFS, WMS and MapServer. Any other may be a token, and is not shown.
const PUBLIC_PARAMETERS: &str = "service version acceptversions request map lang language typename typenames srsname \
    bbox count maxfeatures startindex outputformat layers styles crs srs width height format transparent";

#[derive(Clone)]
pub(super) struct Service {
    /// As the user gave it, without its secrets. Every output may show it, and the URLs that are made from it.
    pub(super) url: String,
    pub(super) secrets: Secrets,
    pub(super) kind: &'static str,
    version: &'static str,
}

impl Service {
    pub(super) fn wfs(url: &str, logins: &Netrc) -> Result<Self, Finding> {
        Self::new(url, logins, "WFS", "2.0.0")
    }

    pub(super) fn wms(url: &str, logins: &Netrc) -> Result<Self, Finding> {
        Self::new(url, logins, "WMS", "1.3.0")
    }

    fn new(given: &str, logins: &Netrc, kind: &'static str, version: &'static str) -> Result<Self, Finding> {
        let is_web = |uri: Uri| matches!(uri.scheme_str(), Some("http" | "https")) && uri.host().is_some();
        let is_valid = |(url, secrets): &(String, Secrets)| with_secrets(url, secrets).parse().is_ok_and(is_web);
        let Some((url, mut secrets)) = split_off_secrets(given).filter(is_valid) else {
            // Where a login or a token ends is not certain in such a text, so none of it is shown.
            let may_hold_secret = given.contains(['@', '?', '#', '=']);
            let message = match may_hold_secret {
                true => message!("service-url-invalid", service = kind),
                false => message!("service-is-no-url", url = quoted(given), service = kind),
            };
            return Err(message.error("invalid_url").advise(message!("service-give-url")));
        };
        secrets.login = secrets.login.or_else(|| logins.login_for(&host_of(&url)?).cloned());
        Ok(Self { url, secrets, kind, version })
    }

    /// What is sent for one of its requests.
    pub(super) fn with_secrets(&self, request: &str) -> String {
        with_secrets(request, &self.secrets)
    }

    /// Whether a URL is on its server, and no less protected. Only such a one may get its login.
    pub(super) fn is_own(&self, other: &Uri) -> bool {
        self.url.parse::<Uri>().is_ok_and(|own| {
            let is_same_host = own.host().zip(other.host()).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b));
            let is_upgrade = other.scheme_str() == Some("https") && own.port().is_none();
            is_same_host && own.port_u16() == other.port_u16() && (own.scheme() == other.scheme() || is_upgrade)
        })
    }

    pub(super) fn origin(&self) -> Origin {
        Origin::file(self.url.as_str())
    }

    /// Keeps the URL's own parameters, such as `map`, but not those of a pasted request.
    pub(super) fn request(&self, request: &str, parameters: &[(&str, &str)]) -> String {
        let (path, query) = self.url.split_once('?').unwrap_or((&self.url, ""));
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

/// `None` if it has no scheme, or if a `/`, `?` or `#` in a password hides where the host begins.
fn split_off_secrets(url: &str) -> Option<(String, Secrets)> {
    let (scheme, rest) = url.split_once("://")?;
    let (authority, rest) = rest.split_at(rest.find(['/', '?', '#']).unwrap_or(rest.len()));
    let (login, server) = authority.rsplit_once('@').map_or((None, authority), |(login, server)| (Some(login), server));
    let (located, fragment) = rest.split_once('#').unwrap_or((rest, ""));
    let (path, query) = located.split_once('?').unwrap_or((located, ""));
    let port = server.rsplit(']').next()?.split_once(':').map(|(_, port)| port);
    let has_odd_port = port.is_some_and(|port| port.parse::<u16>().is_err());
    // In a query, only a value may hold an `@`, as an address does.
    let has_stray_at = [path, fragment].into_iter().chain(query.split('&').map(name_of)).any(|it| it.contains('@'));
    if has_odd_port || has_stray_at && authority.contains(':') {
        return None;
    }
    let is_public = |pair: &&str| is_among(&name_of(pair).to_lowercase(), PUBLIC_PARAMETERS);
    let (public, secret): (Vec<&str>, Vec<&str>) = query.split('&').filter(|it| !it.is_empty()).partition(is_public);
    let query = if public.is_empty() { String::new() } else { format!("?{}", public.join("&")) };
    let secrets =
        Secrets { login: login.map(Login::from_url), parameters: secret.into_iter().map(Into::into).collect() };
    Some((format!("{scheme}://{server}{path}{query}"), secrets))
}

fn with_secrets(url: &str, secrets: &Secrets) -> String {
    let (path, query) = url.split_once('?').unwrap_or((url, ""));
    let is_set = |pair: &str| query.split('&').any(|own| name_of(own).eq_ignore_ascii_case(name_of(pair)));
    let added = secrets.parameters.iter().map(String::as_str).filter(|pair| !is_set(pair));
    format!("{path}?{}", added.chain([query]).collect::<Vec<_>>().join("&"))
}

fn name_of(pair: &str) -> &str {
    pair.split_once('=').map_or(pair, |(name, _)| name)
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

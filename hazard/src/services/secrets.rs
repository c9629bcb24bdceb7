//! What a service is sent, and no output may show.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const HIDDEN: &str = "***";
/// Parts of the names of parameters whose value is hidden even where a server repeats it without the name.
const SECRET_NAMES: [&str; 9] = ["token", "key", "pass", "pw", "secret", "auth", "sig", "session", "ticket"];
/// A shorter text turns up in maps by chance, and hiding it there would only give it away.
const SHORTEST_ALONE: usize = 6;

/// A login for HTTP's basic authentication. It has no `Debug`, so that it cannot be printed by mistake.
#[derive(Clone, Default)]
pub(super) struct Login {
    pub(super) user: String,
    pub(super) password: String,
}

impl Login {
    /// From `user:password`, as it stands in a URL.
    pub(super) fn from_url(text: &str) -> Self {
        let (user, password) = text.split_once(':').unwrap_or((text, ""));
        Self { user: decoded(user), password: decoded(password) }
    }

    pub(super) fn header(&self) -> String {
        format!("Basic {}", self.encoded())
    }

    fn encoded(&self) -> String {
        BASE64_STANDARD.encode(format!("{}:{}", self.user, self.password))
    }
}

#[derive(Clone, Default)]
pub(super) struct Secrets {
    pub(super) login: Option<Login>,
    /// Each `name=value` of the URL that may be a token, as it was given.
    pub(super) parameters: Vec<String>,
}

impl Secrets {
    /// Servers repeat a request in their links and in their errors.
    pub(super) fn hidden_in(&self, answer: &[u8]) -> Vec<u8> {
        let mut texts = self.texts();
        texts.sort_by_key(|(secret, _)| std::cmp::Reverse(secret.len()));
        texts.iter().fold(answer.to_vec(), |answer, (secret, shown)| replaced(&answer, secret, shown))
    }

    pub(super) fn hidden_in_text(&self, text: &str) -> String {
        String::from_utf8_lossy(&self.hidden_in(text.as_bytes())).into_owned()
    }

    /// Each text to hide, with what takes its place.
    fn texts(&self) -> Vec<(String, String)> {
        let (mut texts, mut alone) = (Vec::new(), Vec::new());
        for parameter in &self.parameters {
            let (name, value) = parameter.split_once('=').unwrap_or(("", parameter));
            let spelled = spellings(&decoded(value)).into_iter().chain([value.to_owned()]).filter(|it| !it.is_empty());
            if !name.is_empty() {
                texts.extend(spelled.clone().map(|value| (format!("{name}={value}"), format!("{name}={HIDDEN}"))));
            }
            if name.is_empty() || SECRET_NAMES.iter().any(|part| name.to_lowercase().contains(part)) {
                alone.extend(spelled);
            }
        }
        if let Some(login) = &self.login {
            // Some services take a token as the name, and no password.
            let spelled = spellings(if login.password.is_empty() { &login.user } else { &login.password });
            texts.extend(spelled.iter().map(|password| (format!(":{password}@"), format!(":{HIDDEN}@"))));
            alone.extend(spelled.into_iter().chain([login.encoded()]));
        }
        let alone = alone.into_iter().filter(|secret| secret.len() >= SHORTEST_ALONE);
        texts.into_iter().chain(alone.map(|secret| (secret, HIDDEN.to_owned()))).collect()
    }
}

/// As it is, and as it stands in XML and in URLs.
fn spellings(secret: &str) -> [String; 4] {
    let in_xml = secret.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;");
    const RESERVED: &percent_encoding::AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');
    let [usual, strict] = [RESERVED, NON_ALPHANUMERIC].map(|set| utf8_percent_encode(secret, set).to_string());
    [secret.to_owned(), in_xml, usual, strict]
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

fn replaced(bytes: &[u8], secret: &str, shown: &str) -> Vec<u8> {
    let (mut result, mut copied) = (Vec::with_capacity(bytes.len()), 0);
    for start in memchr::memmem::find_iter(bytes, secret) {
        result.extend_from_slice(&bytes[copied..start]);
        result.extend_from_slice(shown.as_bytes());
        copied = start + secret.len();
    }
    result.extend_from_slice(&bytes[copied..]);
    result
}

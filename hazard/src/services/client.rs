//! GET with retries and limits. Each request is logged, and each answer kept.

use std::io::Read;
use std::net::IpAddr;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use achsband_fileio::xml::XmlReader;
use achsband_fileio::{Format, Input, Progress};
use achsband_findings::{Finding, Message, Origin, message, quoted};
use ureq::http::Response;
use ureq::{Agent, Body, ResponseExt};

use super::pace::{FairUse, retry_after};
use super::secrets::Login;
use super::trust;
use super::url::{Service, host_of};
use crate::Gathered;
use crate::read::gml;

const PAUSES: [Duration; 2] = [Duration::from_millis(250), Duration::from_secs(1)];
const LONGEST_WAIT: Duration = Duration::from_secs(60);
const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
const ANSWER_TIMEOUT: Duration = Duration::from_secs(60);
const BETWEEN_LOOKS: Duration = Duration::from_millis(50);
const MOST_BYTES_EACH: usize = 256 << 20;
const MOST_BYTES_IN_ALL: usize = 1 << 30;

pub(super) struct Client<'a> {
    pub(super) gathered: &'a mut Gathered,
    pub(super) progress: &'a Progress,
    agent: Agent,
    fair_use: FairUse,
    timeout: Duration,
    bytes_left: usize,
}

struct Answer {
    status: u16,
    retry_after: Option<Duration>,
    body: Vec<u8>,
}

impl<'a> Client<'a> {
    pub(super) fn new(gathered: &'a mut Gathered, progress: &'a Progress) -> Self {
        let (tls, faults) = trust::tls_config();
        gathered.log.extend(faults);
        let config = Agent::config_builder()
            .tls_config(tls)
            .http_status_as_error(false)
            .timeout_connect(Some(CONNECT_TIMEOUT))
            .user_agent(concat!("achsband/", env!("CARGO_PKG_VERSION")));
        let (agent, fair_use) = (config.build().new_agent(), FairUse::default());
        Self { gathered, progress, agent, fair_use, timeout: ANSWER_TIMEOUT, bytes_left: MOST_BYTES_IN_ALL }
    }

    /// The body of a good answer. It is kept under a running number and `name`, which must not come from a server.
    pub(super) fn get(&mut self, service: &Service, url: &str, name: &str) -> Result<Vec<u8>, Finding> {
        let answer = self.ask_until_answered(service, url).map_err(|fault| fault.at(Origin::file(url)))?;
        let name = format!("{:03}-{name}", self.gathered.answers.len() + 1);
        // An image repeats no request, and its bytes may spell a short parameter by chance.
        let is_image = answer.body.starts_with(b"\x89PNG");
        let shown = if is_image { answer.body.clone() } else { service.secrets.hidden_in(&answer.body) };
        let exception = exception_in(&shown);
        self.gathered.answers.push((name, shown));
        match exception {
            None if answer.status == 200 => Ok(answer.body),
            exception => Err(exception.unwrap_or_else(|| refused(answer.status, None)).at(Origin::file(url))),
        }
    }

    fn ask_until_answered(&mut self, service: &Service, url: &str) -> Result<Answer, Finding> {
        let mut pauses = PAUSES.into_iter();
        loop {
            let turn = self.fair_use.book(url, Instant::now());
            self.pause(turn)?;
            let most_bytes = self.bytes_left.min(MOST_BYTES_EACH);
            let result = self
                .ask_unless_cancelled(service, url, most_bytes)?
                .map_err(|error| service.secrets.hidden_in_text(&error.to_string()));
            self.gathered.log.push(match &result {
                Ok(answer) => format!("GET {url}: HTTP {}, {} bytes", answer.status, answer.body.len()),
                Err(error) => format!("GET {url}: {error}"),
            });
            match (result, pauses.next()) {
                (Ok(answer), _) if answer.body.len() > most_bytes => {
                    let fault = message!("service-answer-too-large", most_bytes).error("answer_too_large");
                    return Err(fault.advise(message!("service-ask-for-less")));
                }
                (Ok(Answer { status: status @ (408 | 429 | 500..), retry_after, .. }), Some(pause)) => {
                    let wait = retry_after.unwrap_or(pause);
                    if wait > LONGEST_WAIT {
                        return Err(refused(status, Some(wait)));
                    }
                    self.pause(wait)?;
                }
                (Ok(answer), _) => {
                    self.bytes_left -= answer.body.len();
                    return Ok(answer);
                }
                (Err(_), Some(pause)) => self.pause(pause)?,
                (Err(error), None) => {
                    let fault = message!("service-unreachable", attempts = PAUSES.len() + 1, error)
                        .error("service_unreachable");
                    return Err(fault.advise(message!("service-check-network")));
                }
            }
        }
    }

    fn pause(&self, time: Duration) -> Result<(), Finding> {
        let end = Instant::now() + time;
        while let Some(left) = end.checked_duration_since(Instant::now()).filter(|_| !self.progress.is_cancelled()) {
            thread::sleep(left.min(BETWEEN_LOOKS));
        }
        self.progress.go_on()
    }

    /// A request cannot be broken off. So it runs on a thread of its own, which a cancelled job leaves to its timeout.
    fn ask_unless_cancelled(&self, service: &Service, url: &str, most_bytes: usize) -> Result<Reply, Finding> {
        let line = Line { agent: self.agent.clone(), timeout: self.timeout };
        let (service, url, (sender, receiver)) = (service.clone(), url.to_owned(), mpsc::channel());
        if let Err(error) =
            thread::Builder::new().spawn(move || sender.send(line.ask(&service, &url, most_bytes)).is_ok())
        {
            return Ok(Err(error.into()));
        }
        loop {
            match receiver.recv_timeout(BETWEEN_LOOKS) {
                Ok(reply) => return Ok(reply),
                Err(RecvTimeoutError::Timeout) => self.progress.go_on()?,
                Err(RecvTimeoutError::Disconnected) => return Ok(Err(ureq::Error::ConnectionFailed)),
            }
        }
    }
}

type Reply = Result<Answer, ureq::Error>;

/// What one request needs of its client.
struct Line {
    agent: Agent,
    timeout: Duration,
}

impl Line {
    /// Reads one byte more than `most_bytes`, so that a longer answer shows.
    fn ask(&self, service: &Service, url: &str, most_bytes: usize) -> Reply {
        let (url, login) = (service.with_secrets(url), service.secrets.login.as_ref());
        let mut response = self.call(&url, login)?;
        // A redirect drops the login, since it may lead anywhere. The service's own server gets it again.
        let reached = response.get_uri().clone();
        if login.is_some()
            && matches!(response.status().as_u16(), 401 | 403)
            && reached != *url
            && service.is_own(&reached)
        {
            response = self.call(&reached.to_string(), login)?;
        }
        let header = response.headers().get("retry-after").and_then(|value| value.to_str().ok());
        let retry_after = header.and_then(|header| retry_after(header, SystemTime::now()));
        let mut body = Vec::new();
        response.body_mut().as_reader().take(most_bytes as u64 + 1).read_to_end(&mut body)?;
        Ok(Answer { status: response.status().as_u16(), retry_after, body })
    }

    fn call(&self, url: &str, login: Option<&Login>) -> Result<Response<Body>, ureq::Error> {
        let mut request = self.agent.get(url);
        if let Some(login) = login {
            request = request.header("Authorization", login.header());
        }
        let request = request.config().timeout_global(Some(self.timeout));
        // A proxy's loopback is another machine's.
        if is_loopback(url) { request.proxy(None) } else { request }.build().call()
    }
}

pub(super) fn is_loopback(url: &str) -> bool {
    host_of(url).is_some_and(|host| {
        host == "localhost" || host.trim_matches(['[', ']']).parse().is_ok_and(|address: IpAddr| address.is_loopback())
    })
}

fn exception_in(body: &[u8]) -> Option<Finding> {
    let mut reader = XmlReader::new(Input::from_bytes("", body, &[Format::Xml]).ok()?).ok()?;
    gml::is_exception(reader.enter().ok()??).then_some(())?;
    reader.read().ok().map(gml::exception)
}

fn refused(status: u16, wait: Option<Duration>) -> Finding {
    let message = match wait {
        Some(wait) => message!("service-asks-to-wait", status, seconds = wait.as_secs()),
        None => message!("service-refuses", status),
    };
    let help = match status {
        401 | 403 => message!("service-check-login"),
        _ => message!("service-check-url-or-use-files"),
    };
    message.error("service_failed").advise(help)
}

/// An answer as XML. The server may not pack it, since the limits are on the packed size.
pub(super) fn as_xml(service: &Service, url: &str, body: Vec<u8>) -> Result<Input, Finding> {
    let not_xml = unexpected(url, message!("service-answer-not-xml", start = start_of(service, &body)));
    if body.starts_with(b"PK") || body.starts_with(b"\x1f\x8b") {
        return Err(not_xml);
    }
    Input::from_bytes(url, body, &[Format::Xml]).map_err(|_| not_xml)
}

/// The start of an answer, without secrets and fit for a message.
pub(super) fn start_of(service: &Service, found: &[u8]) -> String {
    // This reaches far past what is shown, so that no secret is cut in two before it is hidden.
    let found = service.secrets.hidden_in(found.get(..1 << 16).unwrap_or(found));
    let start = String::from_utf8_lossy(found.get(..400).unwrap_or(&found));
    quoted(start.trim())
}

pub(super) fn unexpected(url: &str, message: Message) -> Finding {
    message.error("unexpected_answer").at(Origin::file(url)).advise(message!("service-check-url"))
}

#[cfg(test)]
mod tests {
    use std::io::Write;
    use std::net::TcpListener;

    use super::*;

    fn failure(listener: &TcpListener, limit: impl FnOnce(&mut Client)) -> Finding {
        let (mut gathered, progress) = (Gathered::default(), Progress::new());
        let mut client = Client::new(&mut gathered, &progress);
        limit(&mut client);
        let service =
            Service::wfs(&format!("http://{}/", listener.local_addr().unwrap()), &Default::default()).unwrap();
        client.get(&service, &service.url, "answer.xml").unwrap_err()
    }

    #[test]
    fn a_silent_server_times_out() {
        let silent = TcpListener::bind("127.0.0.1:0").unwrap();
        let fault = failure(&silent, |client| client.timeout = Duration::from_millis(50));
        assert!(fault.code() == "service_unreachable" && fault.message().contains("timeout"), "{fault}");
    }

    #[test]
    fn a_cancelled_client_does_not_wait_for_the_answer() {
        let silent = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = silent.try_clone().unwrap();
        let cancel_when_asked = |client: &mut Client| {
            let progress = client.progress.clone();
            thread::spawn(move || server.accept().map(|(held, _)| (progress.cancel(), std::mem::forget(held))));
        };
        assert_eq!(failure(&silent, cancel_when_asked).code(), "cancelled");
    }

    #[test]
    fn an_endless_answer_is_cut_off() {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = listener.try_clone().unwrap();
        std::thread::spawn(move || {
            let mut stream = server.accept().unwrap().0;
            _ = stream.read(&mut [0; 1024]);
            _ = stream.write_all(b"HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n");
            while stream.write_all(&[b' '; 1024]).is_ok() {}
        });
        assert_eq!(failure(&listener, |client| client.bytes_left = 10_000).code(), "answer_too_large");
    }
}

use std::sync::mpsc::{Receiver, channel};

use achsband_findings::Findings;
use achsband_hazard::{Gathered, Layer, Services};
use geo::Rect;

use crate::server::serve_heads;
use crate::{codes, page};

/// `printf 'anna:made/up word' | base64`
const HEADER: &str = "Basic YW5uYTptYWRlL3VwIHdvcmQ=";
const CAPABILITIES: &str =
    "<WFS_Capabilities><FeatureType><Name>gefahrengebiet_sturz</Name></FeatureType></WFS_Capabilities>";

/// A WFS that wants the login, and repeats each request in its answer. It also gives the heads of the requests.
fn guarded() -> (String, Receiver<String>) {
    let (sender, heads) = channel();
    let url = serve_heads(move |head| {
        _ = sender.send(head.to_owned());
        let target = head.split(' ').nth(1).unwrap();
        if let Some(rest) = target.strip_prefix("/old") {
            return (format!("302 Found\r\nLocation: /{rest}"), Vec::new());
        }
        let body = match target.contains("GetCapabilities") {
            true => CAPABILITIES.to_owned(),
            false => page("zone", "<gefahrenstufe>gering</gefahrenstufe>", 0..usize::from(target.ends_with("=0"))),
        };
        let status = if head.contains(HEADER) { "200 OK" } else { "401 Unauthorized" };
        (status.to_owned(), format!("{body}<!-- {head} -->").into_bytes())
    });
    (url, heads)
}

/// What was gathered, the findings, and all of it as text.
fn fetch(services: Services) -> (Gathered, Findings, String) {
    let (mut gathered, mut findings) = (Gathered::default(), Findings::new());
    let extent = Rect::new((26e5, 12e5), (2_600_008.0, 1_200_004.0));
    let result = services.fetch(&[Layer::HazardArea], extent, &mut gathered, &mut findings);
    findings.keep(result);
    let answers: Vec<_> = gathered.answers.iter().map(|(_, bytes)| String::from_utf8_lossy(bytes)).collect();
    let text = format!("{services:?} {:?} {:?} {answers:?} {findings:?}", gathered.zones, gathered.log);
    (gathered, findings, text)
}

fn with_login(url: &str) -> String {
    url.replace("://", "://anna:made%2Fup%20word@")
}

#[test]
fn a_login_and_a_token_in_the_url_are_sent_and_never_shown() {
    let (url, heads) = guarded();
    let (gathered, _, text) = fetch(Services::new().wfs(with_login(&url) + "old?map=ch&access=made-up-token"));
    assert_eq!(gathered.zones[0].source, format!("{url}old?map=ch"));
    assert!(heads.try_iter().all(|head| head.contains("access=made-up-token")));
    assert!(!text.contains("made") && !text.contains(HEADER), "{text}");
}

#[test]
fn a_url_that_is_not_valid_does_not_show_its_login() {
    let server = guarded().0.replace("http://", "");
    for start in ["http://anna:made/up@", "http://anna:made#up@", "http://anna:made?up@", "anna:made-up@"] {
        let (_, findings, text) = fetch(Services::new().wfs(format!("{start}{server}")));
        assert!(codes(&findings) == ["invalid_url"] && !text.contains("made"), "{text}");
    }
}

#[test]
fn a_redirect_to_another_server_gets_no_login() {
    let (other, heads) = guarded();
    let url = serve_heads(move |_| (format!("302 Found\r\nLocation: {other}?GetCapabilities"), Vec::new()));
    assert_eq!(codes(&fetch(Services::new().wfs(with_login(&url))).1), ["service_failed"]);
    assert!(!heads.try_iter().collect::<String>().to_lowercase().contains("authorization"));
}

#[test]
fn a_login_from_a_file_goes_to_its_machine_only() {
    let (file, (url, _heads)) = (tempfile::NamedTempFile::new().unwrap(), guarded());
    let with_entry = |entry: &str| {
        std::fs::write(&file, format!("{entry} login anna password \"made/up word\"")).unwrap();
        fetch(Services::new().wfs(&url).netrc(file.path()))
    };
    assert_eq!(with_entry("machine 127.0.0.1").0.zones.len(), 1);
    for entry in ["machine maps.example", "default"] {
        assert_eq!(codes(&with_entry(entry).1), ["unused_setting", "service_failed"]);
    }
}

//! The service, over a socket on loopback.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::time::Duration;

use achsband::service::{Limits, Service};
use serde_json::{Value, json};

const ROADS: &str = include_str!("../../testcases/inputs/roads.xtf");

fn start(time: Duration) -> SocketAddr {
    let dataset = achsband::open("testcases/inputs/roads.xtf").unwrap();
    let service = Service::new(Some(dataset), Limits::new(100_000, time, 1)).unwrap();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    std::thread::spawn(|| service.run(listener));
    address
}

fn begin(address: SocketAddr, request: &str, length: usize, more: &str) -> TcpStream {
    let mut stream = TcpStream::connect(address).unwrap();
    let text = format!("{request} HTTP/1.1\r\nhost: test\r\nconnection: close\r\ncontent-length: {length}\r\n{more}");
    stream.write_all(text.as_bytes()).unwrap();
    stream
}

fn answer(mut stream: TcpStream) -> (u16, String) {
    let mut text = String::new();
    stream.read_to_string(&mut text).unwrap();
    (text[9..12].parse().unwrap(), text.split_once("\r\n\r\n").unwrap().1.into())
}

fn ask(address: SocketAddr, request: &str, body: &str) -> (u16, Value) {
    let (status, text) = answer(begin(address, request, body.len(), &format!("\r\n{body}")));
    (status, serde_json::from_str(&text).unwrap_or(text.into()))
}

#[test]
fn places_are_found_singly_and_in_batches() {
    let address = start(Duration::from_secs(60));
    let (_, row) = ask(address, "GET /api/v1/locate?location=CH:East%3D%201%2B55%20v%3D2", "");
    assert_eq!([&row["e"], &row["n"], &row["h"]], [2_600_150.0, 1_199_998.0, 403.0]);
    let (_, row) = ask(address, "GET /api/v1/project?e=2600150&n=1199998", "");
    assert_eq!([&row["bp"], &row["u"], &row["w"]], [&json!("1"), &json!(55.0), &Value::Null]);

    let rows = r#"[{"axis": "CH:East=", "bp": 1, "u": 55}, {"axis": "CH:East=", "bp": "9", "u": 0}]"#;
    let (_, batch) = ask(address, "POST /api/v1/locate", rows);
    assert_eq!([&batch["rows"][0]["e"], &batch["rows"][1]["status"]], [&json!(2_600_150.0), &json!("unknown_bp")]);
    assert_eq!(ask(address, "POST /api/v1/locate", "[]"), (200, json!({ "rows": [], "findings": [] })));
    assert_eq!(ask(address, "POST /api/v1/project", "Ost;Nord\n2600150;1199998\n").1["rows"][0]["v"], 2.0);
}

#[test]
fn every_described_route_exists_and_every_refusal_has_findings() {
    let address = start(Duration::from_secs(60));
    for (path, methods) in ask(address, "GET /openapi.json", "").1["paths"].as_object().unwrap() {
        for method in methods.as_object().unwrap().keys() {
            let (status, _) = ask(address, &format!("{} {path}", method.to_uppercase()), "");
            assert!([200, 400, 422].contains(&status), "{method} {path}: {status}");
        }
    }
    for (request, body, status, code) in [
        ("GET /api/v1/project?e=NaN&n=1", "", 400, "wrong_call"),
        ("GET /api/v1/project?e=1&n=1", "", 422, "too_far"),
        ("GET /api/v1/project?e=1&n=1&max_distance=5", "", 400, "wrong_call"),
        ("POST /api/v1/project?axis=CH:East%3D", "e,n\n1,1\n", 400, "wrong_call"),
        ("POST /api/v1/locate", "[[]]", 400, "wrong_call"),
        ("POST /api/v1/convert?to=ifc", &ROADS[..2000], 422, "truncated_file"),
        ("POST /api/v1/convert?to=ifc", "samples/junction.xtf", 422, "wrong_format"),
        ("GET /Cargo.toml", "", 404, "wrong_call"),
    ] {
        let (got, report) = ask(address, request, body);
        assert_eq!((got, &report["findings"][0]["code"]), (status, &json!(code)), "{request}");
    }
}

#[test]
fn past_a_limit_the_answer_comes_at_once_and_locating_goes_on() {
    const CONVERT: &str = "POST /api/v1/convert?to=ifc";
    let address = start(Duration::from_secs(60));
    assert_eq!(answer(begin(address, CONVERT, 100_001, "\r\n")).0, 413);

    // The service asks for the body once the upload has its place.
    let (mut slow, mut go_on) = (begin(address, CONVERT, ROADS.len(), "expect: 100-continue\r\n\r\n"), [0; 25]);
    slow.read_exact(&mut go_on).unwrap();
    assert_eq!(answer(begin(address, CONVERT, 10, "\r\n")).0, 503);
    assert_eq!(ask(address, "GET /api/v1/project?e=2600150&n=1199998", "").0, 200);
    slow.write_all(ROADS.as_bytes()).unwrap();
    assert!(answer(slow).1.starts_with("ISO-10303-21;"));

    assert_eq!(answer(begin(start(Duration::from_millis(1)), CONVERT, 10, "\r\n")).0, 503);
}

/// Each part has a name, perhaps the name of a file, and its content.
fn post_form(address: SocketAddr, job: &str, accept: &str, parts: &[(&str, Option<&str>, &str)]) -> (u16, String) {
    let part = |(name, file, content): &(&str, Option<&str>, &str)| {
        let file = file.map(|file| format!("; filename=\"{file}\"")).unwrap_or_default();
        format!("--cut\r\ncontent-disposition: form-data; name=\"{name}\"{file}\r\n\r\n{content}\r\n")
    };
    let body = parts.iter().map(part).collect::<String>() + "--cut--\r\n";
    let rest = format!("accept: {accept}\r\ncontent-type: multipart/form-data; boundary=cut\r\n\r\n{body}");
    answer(begin(address, &format!("POST /api/v1/jobs/{job}"), body.len(), &rest))
}

#[test]
fn a_job_takes_several_files_and_gives_its_report_or_its_file() {
    let address = start(Duration::from_secs(60));
    let signs = "id,axis,bp,u\nS1,CH:East=,1,55\n";
    let parts =
        [("inputs", Some("roads.xtf"), ROADS), ("events", Some("signs.csv"), signs), ("output", None, "roads.ifc")];
    let (status, report) = post_form(address, "convert", "application/json", &parts);
    let report: Value = serde_json::from_str(&report).unwrap();
    assert_eq!((status, &report["events"], &report["files"][0]["name"]), (200, &json!(1), &json!("roads.ifc")));
    assert!(post_form(address, "convert", "application/octet-stream", &parts).1.contains("'S1'"));

    let parts =
        [("request", None, r#"{"network": "served", "input": "signs.csv"}"#), ("attached", Some("signs.csv"), signs)];
    let report: Value = serde_json::from_str(&post_form(address, "locate", "*/*", &parts).1).unwrap();
    assert_eq!(report["rows"][0]["e"], 2_600_150.0);
}

#[test]
fn no_job_opens_or_writes_what_a_request_names() {
    let (address, folder) = (start(Duration::from_secs(60)), tempfile::tempdir().unwrap());
    let (status, report) = post_form(address, "info", "*/*", &[("file", None, "samples/junction.xtf")]);
    assert!(status == 422 && report.contains("file-not-handed-over"), "{report}");

    let output = folder.path().join("roads.ifc");
    let parts = [("inputs", Some("roads.xtf"), ROADS), ("output", None, output.to_str().unwrap())];
    assert_eq!((post_form(address, "convert", "*/*", &parts).0, output.exists()), (200, false));

    let own_url = format!("http://{address}/");
    let parts =
        [("at", None, "2600000,1200000"), ("size", None, "100"), ("output", None, "site.ifc"), ("wfs", None, &own_url)];
    let (status, report) = post_form(address, "hazard", "*/*", &parts);
    assert!(status == 400 && report.contains("option-is-not-served"), "{report}");
}

#[test]
fn a_small_request_cannot_ask_for_endless_rows() {
    let parts = [("file", Some("bypass.xml"), include_str!("../../samples/bypass.xml")), ("step", None, "0.00001")];
    let (status, report) = post_form(start(Duration::from_secs(60)), "sample", "*/*", &parts);
    assert!(status == 422 && report.contains("table_too_large"), "{report}");
}

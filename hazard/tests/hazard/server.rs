//! A server on loopback that offers a few layers.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

const WFS: &str =
    "<WFS_Capabilities><FeatureType><Name>ms:gefahrengebiet_ruschtung</Name></FeatureType></WFS_Capabilities>";
const WMS: &str = "<WMS_Capabilities><MaxWidth>4</MaxWidth><Layer><Name>ch.bafu.gefahren-baugrundklassen</Name></Layer>\
    <Layer><Name>ch.bafu.gefaehrdungskarte-oberflaechenabfluss</Name></Layer></WMS_Capabilities>";

/// `answer` gets the query, and gives the status with any further headers, and the body. Returns the URL.
pub(crate) fn serve<B: Into<Vec<u8>>>(mut answer: impl FnMut(&str) -> (&'static str, B) + Send + 'static) -> String {
    serve_heads(move |head| {
        let query = head.split(' ').nth(1).unwrap();
        if query.contains("GetCapabilities") {
            return ("200 OK".to_owned(), if query.contains("WFS") { WFS } else { WMS }.into());
        }
        let (status, body) = answer(query);
        (status.to_owned(), body.into())
    })
}

/// As [`serve`], where `answer` gets the whole head of every request.
pub(crate) fn serve_heads(mut answer: impl FnMut(&str) -> (String, Vec<u8>) + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let lines = BufReader::new(&stream).lines().map_while(Result::ok);
            let (status, body) = answer(&lines.take_while(|line| !line.is_empty()).collect::<Vec<_>>().join("\n"));
            let head = format!("HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n", body.len());
            _ = stream.write_all(&[head.into_bytes(), body].concat());
        }
    });
    url
}

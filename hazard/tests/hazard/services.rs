use std::net::{TcpListener, TcpStream};
use std::time::Instant;

use achsband_findings::{Finding, Findings};
use achsband_hazard::{Gathered, Layer, Services};
use geo::{Area, Rect};

use crate::server::serve;
use crate::{names, page};

const OK: &str = "200 OK";

fn fetch(url: &str, layer: Layer) -> Result<Gathered, Finding> {
    let (mut gathered, extent) = (Gathered::default(), Rect::new((26e5, 12e5), (2_600_008.0, 1_200_004.0)));
    let result = Services::new().wfs(url).wms(url).fetch(&[layer], extent, &mut gathered, &mut Findings::new());
    assert!(result.is_ok() || gathered.zones.is_empty());
    result.inspect_err(|fault| assert!(fault.to_string().contains(url), "{fault}")).map(|()| gathered)
}

fn start(query: &str) -> usize {
    query.rsplit_once("STARTINDEX=").unwrap().1.parse().unwrap()
}

fn zones(ids: impl IntoIterator<Item = usize>) -> (&'static str, String) {
    (OK, page("zone", "<gefahrenstufe>gering</gefahrenstufe>", ids))
}

#[test]
fn a_short_page_is_not_the_last() {
    // The server takes three rows and then leaves some out, so its pages are short and overlap.
    let url = serve(|query| zones((start(query)..8).take(3).filter(|id| ![0, 1, 5].contains(id))));
    let gathered = fetch(&url, Layer::HazardArea).unwrap();
    assert_eq!(names(&gathered), ["hazard_area-landslide-slight"; 5]);
    let requests = gathered.log.iter().filter(|line| line.starts_with("GET")).count();
    assert_eq!((gathered.asked.len(), requests), (4, gathered.answers.len()));
}

#[test]
fn a_broken_service_fails_the_call() {
    let code = |url: String, layer| fetch(&url, layer).unwrap_err().code();
    assert_eq!(code(serve(|_| zones(0..2)), Layer::HazardArea), "paging_ignored");
    let later = |query: &str| if start(query) == 0 { zones(0..2) } else { ("500 Error", String::new()) };
    assert_eq!(code(serve(later), Layer::HazardArea), "service_failed");
    assert_eq!(code(serve(|_| (OK, "<ServiceExceptionReport/>")), Layer::Runoff), "service_exception");
    assert_eq!(code(serve(|_| (OK, "Sign in")), Layer::Runoff), "unexpected_answer");
    assert_eq!(code(serve(|_| ("429 Busy\r\nRetry-After: 9999", "")), Layer::Runoff), "service_failed");
    assert_eq!(code(serve(|_| (OK, "")), Layer::Hail), "layer_not_offered");
}

#[test]
fn a_refused_connection_fails_the_call() {
    // The near end of a connection holds a port on which nothing listens.
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let holder = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    let url = format!("http://{}/", holder.local_addr().unwrap());
    assert_eq!(fetch(&url, Layer::HazardArea).unwrap_err().code(), "service_unreachable");
}

#[test]
fn a_site_value_comes_after_the_wait_that_the_server_asks_for() {
    let answers = [("429 Busy\r\nRetry-After: 1", ""), (OK, "GetFeatureInfo results:\n  Feature 1:\n    bgk = 'C'\n")];
    let (mut answers, began) = (answers.into_iter(), Instant::now());
    let gathered = fetch(&serve(move |_| answers.next().unwrap()), Layer::Subsoil).unwrap();
    assert_eq!(gathered.site_values, [("SubsoilClass".to_owned(), "C".to_owned())]);
    assert!(began.elapsed().as_secs() >= 1);
}

#[test]
fn runoff_joins_across_tiles_and_keeps_holes() {
    let url = serve(|_| {
        let pixels: Vec<u8> = (0..16).flat_map(|pixel| [130, 2, 170, if pixel == 5 { 127 } else { 128 }]).collect();
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, 4, 4);
        encoder.set_color(png::ColorType::Rgba);
        encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
        (OK, bytes)
    });
    let gathered = fetch(&url, Layer::Runoff).unwrap();
    assert_eq!(names(&gathered), ["oberflaechenabfluss-starkregen-25cm+-100"]);
    let polygon = &gathered.zones[0].polygon;
    assert_eq!((polygon.signed_area(), polygon.interiors().len(), polygon.exterior().0.len()), (30.0, 2, 5));
}

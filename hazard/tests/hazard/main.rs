//! The readers, on small inputs and on a server on loopback.
#![cfg(test)]

mod files;
#[cfg(feature = "services")]
mod logins;
mod rasters;
#[cfg(feature = "services")]
mod server;
#[cfg(feature = "services")]
mod services;

use achsband_findings::Findings;
use achsband_hazard::Gathered;

fn names(gathered: &Gathered) -> Vec<String> {
    gathered.zones.iter().map(|zone| zone.classification.to_string()).collect()
}

fn codes(findings: &Findings) -> Vec<&str> {
    findings.iter().map(|finding| finding.code()).collect()
}

/// A page of GML 3.2 with a triangle for each id.
fn page(layer: &str, attributes: &str, ids: impl IntoIterator<Item = usize>) -> String {
    let member = |id| {
        let e = 2_600_000 + id;
        format!(
            "<member><{layer} id='f{id}'><shape><Polygon srsName='EPSG:2056'><exterior><LinearRing><posList>\
             {e} 1200000 {e}.5 1200000 {e} 1200001 {e} 1200000</posList></LinearRing></exterior></Polygon></shape>\
             {attributes}</{layer}></member>"
        )
    };
    format!("<FeatureCollection>{}</FeatureCollection>", ids.into_iter().map(member).collect::<String>())
}

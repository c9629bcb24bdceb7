//! Hazard areas, assessment areas and intensities from a WFS.

use std::collections::BTreeSet;

use achsband_findings::{Finding, Findings, Message, message};
use geo::Rect;

use super::capabilities::{Capabilities, not_offered, without_prefix};
use super::client::Client;
use super::paging::Query;
use super::url::Service;
use crate::classification::Subprocess;
use crate::read::{Fallback, Theme, main_process_in};
use crate::words::Vocabulary;
use crate::{Layer, Process};

pub(super) fn fetch(
    client: &mut Client,
    service: &Service,
    layers: &BTreeSet<Layer>,
    extent: Rect,
    findings: &mut Findings,
) -> Result<(), Finding> {
    let offered = Capabilities::fetch(client, service)?.layers;
    let types_of = |theme| -> BTreeSet<&str> {
        offered.iter().map(String::as_str).filter(|name| Theme::named_by(without_prefix(name)) == Some(theme)).collect()
    };
    let products = [(Layer::HazardArea, Theme::Area), (Layer::SynopticIntensity, Theme::Intensity)];
    let products = products.iter().filter(|(layer, _)| layers.contains(layer));
    let products: Vec<_> = products.map(|&(layer, theme)| (layer, types_of(theme))).collect();
    if products.iter().all(|(_, types)| types.is_empty()) {
        let names = layers.iter().map(Message::verbatim);
        let maps = names
            .reduce(|first, second| message!("service-either-map", first, second))
            .unwrap_or_else(|| Message::verbatim(""));
        return Err(not_offered(service, message!("service-lacks-maps", service = service.kind, maps)));
    }
    for (layer, types) in products {
        let first_zone = client.gathered.zones.len();
        for type_name in &types {
            read(client, &Query { service, type_name, extent, title: layer.name() }, findings)?;
        }
        let (asked, missing) = processes_of(layer, &types);
        for process in &missing {
            let lack = message!("service-lacks-process", service = service.kind, map = layer, process = process.name());
            findings.push(not_offered(service, lack).into_warning());
        }
        // Intensities for `w_flooding` answer the question for `water`.
        let found = client.gathered.zones.iter().skip(first_zone);
        let found: BTreeSet<_> = found.filter_map(|zone| zone.classification.subprocess()).collect();
        for process in asked.union(&missing).filter(|process| !found.iter().any(|&part| process.includes(part))) {
            client.gathered.note_asked(layer, process.name());
        }
    }
    for type_name in types_of(Theme::Assessment) {
        read(client, &Query { service, type_name, extent, title: "assessment_area" }, findings)?;
    }
    Ok(())
}

/// The processes that the feature types stand for, and the main processes that none of them covers.
fn processes_of(layer: Layer, types: &BTreeSet<&str>) -> (BTreeSet<Subprocess>, BTreeSet<Subprocess>) {
    let main = Process::WORDS.iter().map(|&(process, ..)| Subprocess::from(process));
    let mut asked = BTreeSet::new();
    for name in types.iter().map(|name| without_prefix(name)) {
        let named = match layer {
            Layer::HazardArea => main_process_in(name).map(Subprocess::from),
            _ => Subprocess::named_in(name),
        };
        match named {
            Some(process) => _ = asked.insert(process),
            None => asked.extend(main.clone()),
        }
    }
    let missing = main.filter(|process| !asked.iter().any(|&part| process.includes(part))).collect();
    (asked, missing)
}

fn read(client: &mut Client, query: &Query, findings: &mut Findings) -> Result<(), Finding> {
    for mut feature in query.all_features(client, findings)? {
        without_prefix(query.type_name).clone_into(&mut feature.layer);
        client.gathered.add_feature(&feature, &query.service.url, &Fallback::default(), findings)?;
    }
    Ok(())
}

//! Features, with the meshes that their rows name.

use std::path::PathBuf;

use achsband_findings::{Finding, Findings, Message, message, quoted};
use achsband_formats::Mesh;
use foldhash::HashMap;

use super::Draft;
use super::system::System;
use crate::{Attribute, Collection, Feature, Record, Sheet, no_data};

/// Each sound row with its mesh. A file is read once, however many rows name it.
pub(super) fn shaped(
    draft: &Draft,
    mut attached: HashMap<usize, Vec<Mesh>>,
    findings: &mut Findings,
) -> Vec<(Record, Mesh)> {
    let (mut files, mut shaped) = (HashMap::<PathBuf, Result<Vec<Mesh>, Finding>>::default(), Vec::new());
    for page in draft.pages.iter().filter(|page| page.sheet == Sheet::Feature) {
        let mut attached = attached.remove(&page.order).unwrap_or_default().into_iter();
        for record in Record::all(page) {
            let mut from_file = |findings: &mut Findings| {
                let name = record.text(Attribute::File).ok_or_else(|| record.missing(Attribute::File))?;
                let file = files
                    .entry(draft.inputs.find(&page.folder, name))
                    .or_insert_with_key(|path| Mesh::read_all(draft.inputs.open(path, Mesh::FORMATS)?, findings));
                let unread = |cause: &Finding| {
                    message!("feature-file-gives-no-mesh", name = quoted(name), cause = located(cause))
                        .error(cause.code())
                };
                layer_of(&record, file.as_ref().map_err(|cause| record.blame(unread(cause)))?)
            };
            let mesh = attached.next().map_or_else(|| from_file(findings), Ok);
            let mesh = record.check(findings).and(mesh);
            shaped.extend(findings.keep(mesh).map(|mesh| (record, mesh)));
        }
    }
    shaped
}

fn located(fault: &Finding) -> Message {
    match fault.origin().and_then(|origin| origin.line()) {
        Some(line) => message!("feature-fault-in-line", line, cause = fault.cause()),
        None => fault.cause().clone(),
    }
}

fn layer_of(record: &Record, meshes: &[Mesh]) -> Result<Mesh, Finding> {
    let layer = record.text(Attribute::Layer);
    let is_exact = meshes.iter().any(|mesh| Some(mesh.name()) == layer);
    let fits = |mesh: &&Mesh| {
        layer
            .is_none_or(|layer| mesh.name() == layer || !is_exact && mesh.name().to_lowercase() == layer.to_lowercase())
    };
    Mesh::merge(meshes.iter().filter(fits).cloned().collect()).ok_or_else(|| {
        let names: Vec<String> = meshes.iter().take(30).map(|mesh| quoted(mesh.name())).collect();
        let unknown = message!("feature-layer-is-unknown", layer = quoted(layer.unwrap_or_default()));
        record
            .blame(unknown.error("unknown_layer").advise(message!("feature-file-has-layers", names = names.join(", "))))
    })
}

pub(super) fn build(
    shaped: Vec<(Record, Mesh)>,
    collections: &[Collection],
    system: &System,
    findings: &mut Findings,
) -> Vec<Feature> {
    let sections: Vec<&str> = collections.iter().filter(|it| it.is_section()).map(Collection::name).collect();
    let mut features = Vec::new();
    for (record, mut mesh) in shaped {
        let corner = mesh
            .vertices()
            .first()
            .ok_or_else(|| record.blame(message!("feature-mesh-is-empty").error("invalid_geometry")));
        if findings.keep(corner.and_then(|&corner| system.check(&record, corner.into()))).is_none() {
            continue;
        }
        no_data::report_in_mesh(&record, &mesh, findings);
        let hull = mesh.orient().filter(|hull| hull.volume > 0.0);
        let is_in_section = record.text(Attribute::Collection).is_some_and(|name| sections.contains(&name));
        if hull.is_none() && record.is_unit() == Some(true) && !is_in_section {
            let open = message!("feature-hull-is-open", count = mesh.open_edges()).warning("open_hull");
            findings.push(record.blame(open.advise(message!("feature-close-mesh"))));
        }
        features.push(Feature { record, mesh, hull });
    }
    features
}

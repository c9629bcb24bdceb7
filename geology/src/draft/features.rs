//! Features, with the meshes that their rows name.

use std::path::{Path, PathBuf};

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings, quoted};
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
                    .entry(find(&page.folder, name))
                    .or_insert_with_key(|path| Mesh::read_all(Input::open(path, Mesh::FORMATS)?, findings));
                let unread = |cause: &Finding| {
                    Finding::error(cause.code(), format!("its file {} gives no mesh: {}", quoted(name), located(cause)))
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

fn located(cause: &Finding) -> String {
    let line = cause.origin().and_then(|origin| origin.line());
    line.map_or_else(|| cause.message().into(), |line| format!("line {line}: {}", cause.message()))
}

/// A workbook from Windows has backslashes, and letter case does not count there.
fn find(folder: &Path, name: &str) -> PathBuf {
    let path = folder.join(name.replace('\\', "/"));
    let alike = || {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let (name, entries) = (path.file_name()?, folder.read_dir().ok()?.flatten());
        entries
            .map(|entry| entry.file_name())
            .filter(|its| its.eq_ignore_ascii_case(name))
            .min()
            .map(|its| path.with_file_name(its))
    };
    if path.exists() { path } else { alike().unwrap_or(path) }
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
        let unknown =
            Finding::error("unknown_layer", format!("its file has no layer {}", quoted(layer.unwrap_or_default())));
        record.blame(unknown.with_help(format!("it has {}", names.join(", "))))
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
            .ok_or_else(|| record.blame(Finding::error("invalid_geometry", "its mesh is empty")));
        if findings.keep(corner.and_then(|&corner| system.check(&record, corner.into()))).is_none() {
            continue;
        }
        no_data::report_in_mesh(&record, &mesh, findings);
        let hull = mesh.orient().filter(|hull| hull.volume > 0.0);
        let is_in_section = record.text(Attribute::Collection).is_some_and(|name| sections.contains(&name));
        if hull.is_none() && record.is_unit() == Some(true) && !is_in_section {
            let message = format!(
                "it is a unit, but its hull is not closed ({} open edges); it gets no volume",
                mesh.open_edges()
            );
            findings.push(
                record
                    .blame(Finding::warning("open_hull", message).with_help("close the mesh, or make it a Structure")),
            );
        }
        features.push(Feature { record, mesh, hull });
    }
    features
}

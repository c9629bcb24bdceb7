//! The project, its collections and its survey points.

use std::path::Path;
use std::sync::Arc;

use achsband_findings::{Findings, Origin, message, quoted};
use achsband_formats::Table;
use achsband_lrs::Datum;
use foldhash::HashMap;

use super::system::{System, UNKNOWN};
use super::{Draft, repeated};
use crate::page::Page;
use crate::{Attribute, Collection, Record, Sheet, SurveyPoint};

/// The first input's metadata, with what only later ones have.
pub(super) fn merged(draft: &Draft, epsg: Option<u32>, findings: &mut Findings) -> Record {
    let mut projects = draft.sound(Sheet::Project, findings).into_iter();
    let mut project = projects.next().unwrap_or_else(|| blank(Sheet::Project));
    for other in projects {
        let own: Vec<_> = project.properties().collect();
        let mut lost: Vec<&str> = other.properties().filter(|its| !own.contains(its)).map(|its| its.name).collect();
        for &attribute in Sheet::Project.attributes().iter().filter(|&&attribute| attribute != Attribute::Crs) {
            match (project.text(attribute), other.text(attribute)) {
                (None, Some(text)) => project = project.with(attribute, Datum::Text(text.into())),
                (Some(first), Some(text)) if first != text => lost.push(attribute.heading()),
                _ => {}
            }
        }
        if !lost.is_empty() {
            let doubt = message!("ground-project-from-earlier", attributes = lost.join(", ")).warning("not_carried");
            findings.push(doubt.at(other.origin()));
        }
    }
    project.with(Attribute::Crs, Datum::Text(epsg.map_or(UNKNOWN.into(), |code| format!("EPSG:{code}"))))
}

/// Those that have a row, and those that features only name.
pub(super) fn collections(draft: &Draft, findings: &mut Findings) -> Vec<Collection> {
    let (mut collections, mut by_name) = (Vec::<Collection>::new(), HashMap::<String, usize>::default());
    for record in draft.sound(Sheet::Collection, findings) {
        match record.text(Attribute::Name).map(|name| (name, by_name.get(name))) {
            None => findings.push(record.missing(Attribute::Name)),
            Some((_, Some(&earlier))) if is_same(&record, &collections[earlier].record) => {}
            Some((_, Some(&earlier))) => findings.push(repeated(&record, &collections[earlier].record)),
            Some((name, None)) => {
                by_name.insert(name.into(), collections.len());
                collections.push(Collection { record });
            }
        }
    }
    let are_listed = !collections.is_empty();
    for member in draft.records(Sheet::Feature).chain(draft.records(Sheet::Voxel)) {
        let Some(name) = member.text(Attribute::Collection).filter(|name| !by_name.contains_key(*name)) else {
            continue;
        };
        if are_listed {
            let doubt = message!("ground-collection-made", collection = quoted(name)).warning("unknown_collection");
            findings.push(member.blame(doubt));
        }
        by_name.insert(name.into(), collections.len());
        collections
            .push(Collection { record: blank(Sheet::Collection).with(Attribute::Name, Datum::Text(name.into())) });
    }
    collections
}

fn is_same(a: &Record, b: &Record) -> bool {
    a.sheet().attributes().iter().all(|&attribute| a.get(attribute) == b.get(attribute))
        && a.properties().eq(b.properties())
}

/// Several inputs may list the same point.
pub(super) fn survey_points(draft: &Draft, system: &System, findings: &mut Findings) -> Vec<SurveyPoint> {
    use Attribute::{E, H, N};
    let (mut points, mut by_place) = (Vec::<SurveyPoint>::new(), HashMap::<[u64; 3], usize>::default());
    for record in draft.sound(Sheet::SurveyPoint, findings) {
        let point =
            record.point([E, N, H]).and_then(|point| system.check(&record, point.ok_or_else(|| record.missing(E))?));
        let Some(point) = findings.keep(point) else { continue };
        let first = *by_place.entry(point.in_space().map(f64::to_bits)).or_insert(points.len());
        if !points.get(first).is_some_and(|earlier| is_same(&earlier.record, &record)) {
            points.push(SurveyPoint { record, point });
        }
    }
    points
}

/// A row without values.
fn blank(sheet: Sheet) -> Record {
    Record::first(Arc::new(Page::bare(sheet, Table::new(Origin::file(sheet.name()), []), Path::new(""))))
}

//! The folder that a planner files: the servers' answers, the zones, the log and the maps.

use std::path::Path;

use achsband_draw::{Rings, ZoneMap};
use achsband_findings::{Finding, Findings, Origin, message};
use achsband_formats::{Column, Geometry, Layer, Vertex};
use achsband_hazard::{Gathered, Site, Subject};
use geo::{BoundingRect, Polygon};

use crate::tables::Sink;
use crate::{Destination, Options};

/// Writes `answers/`, `zones.geojson`, `log.txt`, and a map of each process as SVG and PNG.
pub fn keep(
    folder: &Path,
    (gathered, site): (&Gathered, &Site),
    building_class: u8,
    options: &Options,
    findings: &Findings,
) -> Result<(), Finding> {
    let answers = if gathered.answers.is_empty() { folder.into() } else { folder.join("answers") };
    let unwritable = |error| {
        message!("cannot-make-folder", error).error("output_unwritable").at(Origin::file(folder.to_string_lossy()))
    };
    options.outputs.make_folder(&answers).map_err(unwritable)?;
    gathered
        .answers
        .iter()
        .try_for_each(|(name, bytes)| options.outputs.write(&answers.join(name), |file| file.write_all(bytes)))?;
    write_zones(site, &folder.join("zones.geojson"), options)?;
    for subject in &site.subjects {
        let picture = map_of(site, subject, building_class).draw();
        ["svg", "png"].iter().try_for_each(|ending| {
            crate::draw::write_into(&options.outputs, &picture, &folder.join(format!("{}.{ending}", subject.name())))
        })?;
    }
    let verdicts = site.subjects.iter().map(|subject| format!("{}: {}", subject.name(), subject.verdict()));
    let lines: Vec<String> =
        gathered.log.iter().cloned().chain(verdicts).chain(findings.iter().map(ToString::to_string)).collect();
    options.outputs.write(&folder.join("log.txt"), |file| writeln!(file, "{}", lines.join("\n")))
}

fn write_zones(site: &Site, path: &Path, options: &Options) -> Result<(), Finding> {
    let mut sink = Sink::open(Destination::File(path), Some(super::LV95), options)?;
    let layer = Layer::new("zones", site.zones.len()).with_results(
        ["classification", "source", "source_id"].map(Column::text),
        |row, results| {
            let zone = &site.zones[row];
            [Some(&zone.classification.to_string()), Some(&zone.source), zone.id.as_ref()]
                .into_iter()
                .for_each(|text| results.push(text.map(String::as_str)));
        },
    );
    let vertices = |ring: Vec<[f64; 2]>| ring.into_iter().map(|[e, n]| Vertex::new(e, n)).collect();
    sink.write(layer.with_geometry(|row| {
        Some(Geometry::Polygon(rings_of(&site.zones[row].polygon).into_iter().map(vertices).collect()))
    }))?;
    sink.finish().map(drop)
}

fn rings_of(polygon: &Polygon) -> Rings {
    [polygon.exterior()]
        .into_iter()
        .chain(polygon.interiors())
        .map(|ring| ring.coords().map(|at| [at.x, at.y]).collect())
        .collect()
}

fn map_of(site: &Site, subject: &Subject, building_class: u8) -> ZoneMap {
    let title = match subject.layer {
        super::Layer::HazardArea => "Hazard areas",
        super::Layer::SynopticIntensity => "Synoptic intensities",
        _ => "Surface runoff",
    };
    let mut map =
        ZoneMap::new(format!("{}: {}", title, subject.process), site.outline.iter().flat_map(rings_of).collect());
    if let Some(bounds) = site.outline.bounding_rect() {
        let (centre, width, height) = (bounds.center(), bounds.width(), bounds.height());
        map.subtitle = format!("{width:.0} m × {height:.0} m around E {:.0}, N {:.0} in LV95", centre.x, centre.y);
    }
    for zones in site.zones.chunk_by(|a, b| a.classification == b.classification).filter(|zones| subject.has(&zones[0]))
    {
        let class = &zones[0].classification;
        map.classes.push((class.label(), class.colour().0, zones.iter().map(|zone| rings_of(&zone.polygon)).collect()));
    }
    map.unknown = subject.unknown.iter().flat_map(rings_of).collect();
    map.notes.push(match &subject.highest {
        Some(highest) => format!("Highest level found: {}.", highest.label()),
        None if subject.unknown_share == 0.0 => "The area has been assessed, and has no zone.".into(),
        None => "No level was found.".into(),
    });
    let no_data = format!(
        "no_hazard_data for {:.0} % of the area. That does not mean that there is no hazard: ask the canton.",
        subject.unknown_share * 100.0
    );
    map.notes.extend((subject.unknown_share > 0.0).then_some(no_data));
    let reason = if building_class >= 2 {
        format!("the building class is {building_class}")
    } else {
        "the level is mean or higher".into()
    };
    map.notes.extend(subject.needs_expert(building_class).then(|| format!("Consult an expert: {reason}.")));
    map
}

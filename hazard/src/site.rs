//! What is known of the hazards within one outline, and what is not.

use achsband_findings::{Finding, Findings, Message, fixed, message};
use geo::{
    Area, BooleanOps, BoundingRect, Contains, Intersects, MultiPolygon, Orient, Polygon, orient::Direction, unary_union,
};

use crate::{Classification, Gathered, Layer, Zone};

/// What clipping leaves along an edge is smaller than this many square metres.
const SLIVER: f64 = 1e-4;
/// Neighbouring zones never meet exactly, so this share of a site may stay uncovered.
const UNCOVERED_SHARE: f64 = 0.005;

/// The hazards of a site.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Site {
    /// Its outline.
    pub outline: MultiPolygon,
    /// The zones, clipped to it, in the order of their classifications.
    pub zones: Vec<Zone>,
    /// Each map and process that was looked for.
    pub subjects: Vec<Subject>,
    /// Its earthquake zone, subsoil class and hail size, where they were asked for and found.
    pub values: Vec<(String, String)>,
}

/// One process in one kind of map.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Subject {
    /// The kind of map.
    pub layer: Layer,
    /// The process, as in [`Classification::process`].
    pub process: String,
    /// The gravest of its zones.
    pub highest: Option<Classification>,
    /// Where neither a zone nor a finished assessment says anything.
    pub unknown: MultiPolygon,
    /// The share of the site that this is.
    pub unknown_share: f64,
}

impl Subject {
    /// Such as `hazard_area-water`.
    pub fn name(&self) -> String {
        format!("{}-{}", self.layer, self.process)
    }

    /// Whether a zone is one of its.
    pub fn has(&self, zone: &Zone) -> bool {
        zone.classification.product() == self.layer && zone.classification.process() == self.process
    }

    /// Its highest level, `assessed_without_zone`, or `no_hazard_data`; and how much of the site has no data.
    pub fn verdict(&self) -> String {
        match (&self.highest, self.unknown_share) {
            (None, 0.0) => "assessed_without_zone".into(),
            (None, _) => "no_hazard_data".into(),
            (Some(highest), 0.0) => highest.levels()[2].1.clone(),
            (Some(highest), share) => {
                format!("{}; no_hazard_data for {:.0} % of the area", highest.levels()[2].1, share * 100.0)
            }
        }
    }

    /// Whether an expert should be consulted: for building class 2 or 3, or from the level `mean` up.
    pub fn needs_expert(&self, building_class: u8) -> bool {
        building_class >= 2 || self.highest.as_ref().is_some_and(Classification::is_mean_or_above)
    }
}

impl Site {
    /// Clips what was gathered. Wherever nothing is known, `findings` gets the warning `no_hazard_data`.
    pub fn new(gathered: &Gathered, outline: MultiPolygon, findings: &mut Findings) -> Self {
        let within = |polygon: &Polygon| clipped(polygon, &outline);
        let mut zones: Vec<Zone> = Vec::new();
        for zone in &gathered.zones {
            let part = |polygon| Zone {
                polygon,
                classification: zone.classification.clone(),
                source: zone.source.clone(),
                id: zone.id.clone(),
            };
            zones.extend(within(&zone.polygon).into_iter().map(part));
        }
        zones.sort_by(|a, b| a.classification.cmp(&b.classification));
        let mut subjects = Vec::new();
        for (layer, process) in gathered.asked.iter().filter(|(layer, _)| *layer <= Layer::Runoff) {
            let mut subject = Subject {
                layer: *layer,
                process: process.clone(),
                highest: None,
                unknown: MultiPolygon::empty(),
                unknown_share: 0.0,
            };
            let own: Vec<&Zone> = zones.iter().filter(|zone| subject.has(zone)).collect();
            subject.highest = own
                .iter()
                .map(|zone| &zone.classification)
                .max_by_key(|it| (it.is_mean_or_above(), it.is_hazard(), *it))
                .cloned();
            // The runoff map leaves dry ground blank, so only a map that is blank throughout is in doubt.
            if *layer != Layer::Runoff || own.is_empty() {
                let assessed = gathered
                    .assessed
                    .iter()
                    .filter(|(main, _)| !gathered.is_incomplete && covers(&main.to_string(), &subject))
                    .flat_map(|(_, area)| within(area));
                let known: Vec<Polygon> = assessed.chain(own.iter().map(|zone| zone.polygon.clone())).collect();
                let unknown = outline.difference(&unary_union(&known));
                let share = unknown.unsigned_area() / outline.unsigned_area();
                if share > UNCOVERED_SHARE {
                    findings.push(no_data(message!(
                        "hazard-no-data",
                        subject = subject.name(),
                        percent = fixed(share * 100.0, 0)
                    )));
                    (subject.unknown, subject.unknown_share) = (unknown, share);
                }
            }
            subjects.push(subject);
        }
        if gathered.asked.is_empty() {
            findings.push(no_data(message!("hazard-no-data-at-all")));
        }
        subjects.sort_by(|a, b| (a.layer, &a.process).cmp(&(b.layer, &b.process)));
        Self { outline, zones, subjects, values: gathered.site_values.clone() }
    }

    /// Each classification with its number of zones and their area in square metres.
    pub fn totals(&self) -> Vec<(&Classification, usize, f64)> {
        let groups = self.zones.chunk_by(|a, b| a.classification == b.classification);
        groups
            .map(|zones| {
                (&zones[0].classification, zones.len(), zones.iter().map(|zone| zone.polygon.unsigned_area()).sum())
            })
            .collect()
    }
}

/// The processes of an intensity map begin with the letter of their main process.
fn covers(main: &str, subject: &Subject) -> bool {
    subject.layer != Layer::Runoff
        && (subject.process == main || subject.process.get(..2) == Some(&format!("{}_", &main[..1])))
}

fn no_data(message: Message) -> Finding {
    message.warning("no_hazard_data").advise(message!("hazard-ask-canton-for-map"))
}

fn clipped(polygon: &Polygon, outline: &MultiPolygon) -> Vec<Polygon> {
    let Some(bounds) =
        polygon.bounding_rect().filter(|bounds| outline.bounding_rect().is_some_and(|whole| whole.intersects(bounds)))
    else {
        return Vec::new();
    };
    let is_box = outline.bounding_rect().filter(|whole| whole.unsigned_area() - outline.unsigned_area() < SLIVER);
    if is_box.is_some_and(|whole| whole.contains(&bounds)) {
        return vec![polygon.clone()];
    }
    polygon
        .intersection(outline)
        .into_iter()
        .filter(|part| part.unsigned_area() > SLIVER)
        .map(|part| part.orient(Direction::Default))
        .collect()
}

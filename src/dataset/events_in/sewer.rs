//! The works and pipes of SIA 405, with their own bodies.

use achsband_alignment::Point;
use achsband_findings::{Finding, Findings, Message, message, quoted};
use achsband_formats::{Sewer, SewerShape};
use achsband_lrs::{Event, OwnShape, Wireframe};

use crate::tables::{Objects, report};
use crate::{Dataset, Options};

/// In metres, for works whose records lack them.
const SHAFT_DIAMETER: f64 = 0.8;
const SHAFT_DEPTH: f64 = 2.0;
const PIPE_DIAMETER: f64 = 0.3;

impl Dataset {
    pub(super) fn events_of_sewer(
        &self,
        sewer: &Sewer,
        works: &mut Objects<'_>,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Vec<Event>, Finding> {
        for (class, count) in sewer.left_behind() {
            let class = quoted(class);
            let message = message!("sewer-objects-of-no-work", count, class);
            findings.push(message.warning("not_carried").at(works.table.origin().clone()));
        }
        // A manhole stands where its cover is.
        for (row, wireframe) in works.wireframes.iter_mut().enumerate() {
            if let (Some(SewerShape::Chamber { top: Some(top), .. }), &[node]) =
                (sewer.shape(row), wireframe.vertices())
            {
                *wireframe = Wireframe::new();
                wireframe.add_path(&[node.with_height(top)]);
            }
        }
        let (network, assumed) = (self.network()?, std::cell::RefCell::new(Vec::new()));
        let events = self.events_of_objects(works, options, findings, |row, event| {
            let road =
                event.stretch(network).ok().and_then(|stretch| stretch.from().pose().point().h).unwrap_or_default();
            let mut lacking = Vec::new();
            event.shape = sewer
                .shape(row)
                .and_then(|shape| own_shape(shape, works.wireframes[row].vertices(), road, &mut lacking));
            if let Some(lacking) =
                lacking.into_iter().reduce(|first, second| message!("one-and-another", first, second))
            {
                let message = message!("sewer-body-from-defaults", lacking);
                assumed.borrow_mut().push((row, message.warning("default_value").into()));
            }
        })?;
        report(works.table, assumed.into_inner(), findings);
        Ok(events)
    }
}

fn own_shape(shape: SewerShape, vertices: &[Point], road: f64, lacking: &mut Vec<Message>) -> Option<OwnShape> {
    let mut or = |known: Option<f64>, default: f64, name| {
        lacking.extend(known.is_none().then_some(name));
        known.unwrap_or(default)
    };
    match shape {
        SewerShape::Chamber { bottom, top, diameter } => {
            let top = or(top, bottom.map_or(road, |bottom| bottom + SHAFT_DEPTH), message!("sewer-lacks-cover-level"));
            let bottom =
                or(bottom.filter(|&bottom| bottom < top), top - SHAFT_DEPTH, message!("sewer-lacks-floor-level"));
            Some(OwnShape::Shaft {
                bottom,
                top,
                diameter: or(diameter, SHAFT_DIAMETER, message!("sewer-lacks-diameter")),
            })
        }
        SewerShape::Pipe { diameter } => {
            let diameter = or(diameter, PIPE_DIAMETER, message!("sewer-lacks-diameter"));
            let is_levelled = vertices.iter().all(|vertex| vertex.h.is_some());
            let mut invert = vertices.iter().find_map(|vertex| vertex.h).unwrap_or(road - SHAFT_DEPTH);
            or(is_levelled.then_some(invert), invert, message!("sewer-lacks-levels"));
            let centre = |vertex: &Point| {
                invert = vertex.h.unwrap_or(invert);
                vertex.with_height(invert + diameter / 2.0)
            };
            let mut course: Vec<Point> = vertices.iter().map(centre).collect();
            course.dedup_by(|next, last| next.distance_to(*last) < 0.001);
            (course.len() > 1).then_some(OwnShape::Pipe { course, diameter })
        }
        _ => None,
    }
}

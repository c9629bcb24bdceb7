//! RBBS from a design.

use achsband_alignment::{PlanDistance, Point};
use achsband_findings::{Finding, Findings, fixed, message};
use uuid::Uuid;

use super::shifted::Shifted;
use crate::{Attribute, AxisKey, Class, Design, Measure, PositionCode, Record, Value, to_millimetre};

/// A reference point this near to an end is that end.
const SAME_POINT: f64 = 0.01;
const DEFAULT_SPACING: f64 = 1000.0;
const MOST_POINTS: f64 = 1e6;

/// How a design becomes an axis.
#[derive(Clone, Debug, PartialEq)]
pub struct NewAxis {
    key: AxisKey,
    spacing: Option<f64>,
    offset: Option<f64>,
}

impl NewAxis {
    /// An axis on the design line. Its reference points are the design's own, else one every kilometre.
    pub fn new(key: AxisKey) -> Self {
        Self { key, spacing: None, offset: None }
    }

    /// The metres between reference points, for a design that has none of its own.
    #[must_use]
    pub fn bp_every(self, metres: f64) -> Self {
        Self { spacing: Some(metres), ..self }
    }

    /// Lays the axis this far to the right of the design line. Its measures count along the shifted line.
    #[must_use]
    pub fn offset(self, v: f64) -> Self {
        Self { offset: Some(v), ..self }
    }
}

impl Design {
    /// The records of an axis with one segment: a polyline within 2 mm of the design, and its reference points.
    /// Add them to a [`Draft`](crate::Draft).
    pub fn to_axis(&self, new: &NewAxis, findings: &mut Findings) -> Result<Vec<Record>, Finding> {
        if new.offset.is_none() && new.key.position() != PositionCode::Equal {
            let finding = message!("carriageway-without-offset", axis = new.key).warning("no_offset");
            findings.push(self.blame(finding.advise(message!("give-offset-of-carriageway"))));
        }
        let shift = |stops: &[PlanDistance]| {
            Shifted::new(self.alignment(), new.offset.unwrap_or_default(), stops).map_err(|finding| self.blame(finding))
        };
        let first = shift(&[])?;
        let points = self.reference_points(&first, new, findings)?;
        let stops: Vec<PlanDistance> = points.iter().map(|(measure, _)| first.distance_at(*measure)).collect();
        let (mut vertices, measures): (Vec<Point>, Vec<Measure>) = shift(&stops)?.vertices().unzip();
        findings.extend(level_beyond_profile(&mut vertices).map(|finding| self.blame(finding)));

        let text = |text: &str| Value::Text(text.into());
        let axis = self.record(
            Class::Axis,
            None,
            new.key.as_str(),
            [
                (Attribute::Owner, text(new.key.owner())),
                (Attribute::AxisName, text(new.key.name())),
                (Attribute::AxisPositionCode, text(new.key.position().word())),
            ],
        );
        let segment = self.record(
            Class::AxisSegment,
            Some(&axis),
            self.name(),
            [
                (Attribute::SegmentName, text(&self.name().chars().take(64).collect::<String>())),
                (Attribute::SegmentGeometry, Value::Line(vertices.clone())),
                (Attribute::LinDist, Value::Measures(measures.clone())),
            ],
        );
        let mut records = vec![axis];
        let end = measures.last().map_or(0.0, |end| end.metres());
        for (index, (measure, name)) in points.iter().enumerate() {
            let start = if index + 1 == points.len() { end } else { *measure };
            let next = points.get(index + 1).filter(|_| index + 2 < points.len()).map_or(end, |(next, _)| *next);
            let vertex = measures.partition_point(|at| at.metres() < start - 0.003).min(vertices.len() - 1);
            records.push(self.record(
                Class::Sector,
                Some(&segment),
                &format!("{index} {name}"),
                [
                    (Attribute::SectorName, text(name)),
                    (Attribute::SectorSequence, Value::Number(start)),
                    (Attribute::SectorLength, Value::Number(to_millimetre(next - start))),
                    (Attribute::MarkerGeometry, Value::Point(vertices[vertex])),
                ],
            ));
        }
        records.push(segment);
        Ok(records)
    }

    /// The measure and the name of each reference point. A new one is named by its hectometre, as is the custom.
    fn reference_points(
        &self,
        line: &Shifted,
        new: &NewAxis,
        findings: &mut Findings,
    ) -> Result<Vec<(f64, String)>, Finding> {
        let (length, spacing) = (line.length(), new.spacing.unwrap_or(DEFAULT_SPACING));
        let mut points: Vec<(f64, String)> = self
            .markers()
            .iter()
            .map(|(distance, name)| (to_millimetre(line.measure_at(*distance)), name.clone()))
            .collect();
        if points.is_empty() {
            if !(spacing >= 1.0 && length / spacing <= MOST_POINTS) {
                return Err(self.blame(message!("spacing-too-small", spacing).error("invalid_value")));
            }
            let measures = (0..).map(|count| to_millimetre(f64::from(count) * spacing)).take_while(|&at| at < length);
            points = measures.map(|measure| (measure, ((measure * 10.0).round() / 1e3).to_string())).collect();
        } else if new.spacing.is_some() {
            findings.push(self.blame(message!("spacing-has-no-effect").warning("unused_setting")));
        }
        for (is_start, end) in [(true, 0.0), (false, length)] {
            let count = points.len();
            let index = if is_start { 0 } else { count };
            let outermost = &mut points[index.min(count - 1)];
            if (outermost.0 - end).abs() <= SAME_POINT && (is_start || count > 1) {
                outermost.0 = end;
                continue;
            }
            let names = ((end / 100.0).ceil() as u64..).map(|hectometre| hectometre.to_string());
            let name = names.into_iter().find(|name| points.iter().all(|(_, taken)| taken != name)).unwrap_or_default();
            if !self.markers().is_empty() {
                let finding =
                    message!("reference-point-added-at-end", measure = fixed(end, 3), name).warning("default_value");
                findings.push(self.blame(finding));
            }
            points.insert(index, (end, name));
        }
        Ok(points)
    }

    fn record<const N: usize>(
        &self,
        class: Class,
        parent: Option<&Record>,
        role: &str,
        values: [(Attribute, Value); N],
    ) -> Record {
        let id = Uuid::new_v5(&parent.map_or(Uuid::NAMESPACE_OID, Record::id), role.as_bytes());
        let mut record = Record::new(class, id, self.origin().clone());
        parent.inspect(|parent| record.set_parent(parent.id()));
        values.into_iter().for_each(|(attribute, value)| _ = record.set(attribute, value));
        record.allow_defaults();
        record
    }
}

/// RBBS has a height at every vertex or at none. Gives those without one the height of their neighbour, and a warning
/// if that changed anything.
pub fn level_beyond_profile(vertices: &mut [Point]) -> Option<Finding> {
    let mut level = vertices.iter().find_map(|vertex| vertex.h)?;
    let lacking = vertices.iter().filter(|vertex| vertex.h.is_none()).count();
    vertices.iter_mut().for_each(|vertex| level = *vertex.h.get_or_insert(level));
    (lacking > 0 && level != 0.0)
        .then(|| message!("heights-level-beyond-profile", count = lacking).warning("heights_extended"))
}

//! Makes `samples/junction.xtf`: an invented motorway junction with two roundabouts. It also shows how to build a
//! network in code. Run it from the root of the repository with `cargo run --example make_sample`.

use std::error::Error;
use std::f64::consts::TAU;

use achsband::alignment::{
    Alignment, Curve, Direction, Plan, PlanDistance, PlanElement, PlanShape, Profile, ProfileElement, ProfileShape,
    Transition,
};
use achsband::lrs::{Attribute, Class, Draft, Frame, Record, Uuid, Value, on_millimetre_grid, to_millimetre};
use achsband::{Findings, Origin, Point, Settings, Writer};

type Outcome<T> = Result<T, Box<dyn Error>>;

/// How far along the motorway the road crosses, how far out its roundabouts lie, and their radius.
const CROSSING: f64 = 1300.0;
const ROUNDABOUT: f64 = 95.0;
const RADIUS: f64 = 16.0;
/// The height of the bridge over the motorway.
const CLEARANCE: f64 = 7.0;

/// For a share of a segment from 0 to 1: metres along the motorway, to its right, and above it.
type Course<'a> = &'a dyn Fn(f64) -> (f64, f64, f64);

fn main() -> Outcome<()> {
    let mut settings = Settings::new();
    for (name, value) in
        [("DatabaseId", "filesystem"), ("Status", "operational"), ("Validity", "2026-01-01"), ("Km", "0")]
    {
        settings.set(name, value)?;
    }
    let mut sample = Sample { motorway: motorway()?, draft: Draft::with_settings(settings), findings: Findings::new() };
    sample.draft.set_frame(Frame::Lv95, &Origin::file("sample"))?;

    for (key, side, stretch) in [("CH:N99+", 2.0, 1.004), ("CH:N99-", -2.0, 0.997)] {
        let axis = sample.axis(key, "Autobahn Musterland", "main")?;
        sample.segment(&axis, &|t| (2600.0 * t, side, 0.0), 130, &["10", "20", "30", "40"], stretch)?;
    }
    for (name, long, side, ahead) in [
        ("CH:N99 Au 1=", "Ausfahrt Au Süd", 1.0, -1.0),
        ("CH:N99 Au 2=", "Einfahrt Au Süd", 1.0, 1.0),
        ("CH:N99 Au 3=", "Ausfahrt Au Nord", -1.0, 1.0),
        ("CH:N99 Au 4=", "Einfahrt Au Nord", -1.0, -1.0),
    ] {
        let ramp = |t: f64| {
            // Traffic keeps right, so a ramp on one side ahead of the bridge runs the other way than its opposite.
            let t = if side * ahead < 0.0 { t } else { 1.0 - t };
            let eased = Transition::Cosine.share(t * t);
            (
                CROSSING + ahead * (480.0 - (480.0 - RADIUS) * t),
                side * (10.0 + (ROUNDABOUT - 10.0) * eased),
                CLEARANCE * eased,
            )
        };
        let axis = sample.axis(name, long, "ramp")?;
        sample.segment(&axis, &ramp, 48, &["0", "5"], 1.012)?;
    }
    let road = sample.axis("BE:Austrasse=", "Route de l'Au / Austrasse", "road")?;
    let (inner, outer) = (ROUNDABOUT - RADIUS, ROUNDABOUT + RADIUS);
    let away = |side: f64, t: f64| {
        (CROSSING - side * 160.0 * t * t, side * (outer + 420.0 * t), CLEARANCE * (1.0 - Transition::Bloss.share(t)))
    };
    sample.segment(&road, &|t| away(1.0, 1.0 - t), 30, &["0", "2", "4"], 1.021)?;
    sample.segment(
        &road,
        &|t| (CROSSING, inner * (1.0 - 2.0 * t), CLEARANCE + 2.4 * t * (1.0 - t)),
        8,
        &["5", "6"],
        0.985,
    )?;
    sample.segment(&road, &|t| away(-1.0, t), 30, &["7", "9", "11"], 0.991)?;
    for (name, side) in [("BE:Kreisel Au Süd=", 1.0), ("BE:Kreisel Au Nord=", -1.0)] {
        let circle =
            |t: f64| (CROSSING + RADIUS * (TAU * t).sin(), side * ROUNDABOUT + RADIUS * (TAU * t).cos(), CLEARANCE);
        let axis = sample.axis(name, &name[3..name.len() - 1], "road")?;
        sample.segment(&axis, &circle, 32, &["0", "1"], 1.03)?;
    }

    let network = sample.draft.finish(&mut sample.findings).filter(|_| !sample.findings.has_errors());
    Ok(Writer::new().write(&network.ok_or(sample.findings)?.into(), "samples/junction.xtf")?)
}

/// An S-curve that climbs over a crest.
fn motorway() -> Outcome<Alignment> {
    let (left, right) = (1.0 / 1100.0, -1.0 / 1400.0);
    let clothoid = |from, to| PlanShape::Spiral(Transition::Linear, from, to);
    let (mut start, mut direction) = (Point::new(2_611_000.0, 1_214_000.0), Direction::from_angle(-0.1));
    let mut plan = Vec::new();
    for (length, shape) in [
        (250.0, PlanShape::Line),
        (200.0, clothoid(0.0, left)),
        (550.0, PlanShape::Arc(left)),
        (200.0, clothoid(left, 0.0)),
        (300.0, PlanShape::Line),
        (200.0, clothoid(0.0, right)),
        (900.0, PlanShape::Arc(right)),
    ] {
        let element = PlanElement::new(start, direction, length, shape)?;
        (start, direction) = (element.end().point(), element.end().direction());
        plan.push(element);
    }
    let crest = ProfileElement::new(PlanDistance::new(0.0), 2600.0, 512.0, (0.025, -0.012), ProfileShape::Parabola)?;
    Ok(Alignment::new(Plan::new(plan)?).with_profile(Profile::new(vec![crest])?))
}

struct Sample {
    motorway: Alignment,
    draft: Draft,
    findings: Findings,
}

impl Sample {
    fn axis(&mut self, key: &str, long_name: &str, kind: &str) -> Outcome<Record> {
        let (key, mut catalogue): (achsband::lrs::AxisKey, _) = (key.parse()?, Settings::new());
        catalogue.set("AxisType", kind)?;
        let values = [
            (Attribute::Owner, Value::Text(key.owner().into())),
            (Attribute::AxisName, Value::Text(key.name().into())),
            (Attribute::AxisNameLong, Value::Text(long_name.into())),
            (Attribute::AxisPositionCode, Value::Text(key.position().word().into())),
            (Attribute::AxisType, catalogue.get(Attribute::AxisType).cloned().ok_or("no such type")?),
        ];
        Ok(self.add(Class::Axis, None, key.as_str(), values))
    }

    /// Reference points stand evenly along it. The draft works out the measures of the vertices between them.
    fn segment(
        &mut self,
        axis: &Record,
        course: Course<'_>,
        edges: usize,
        names: &[&str],
        stretch: f64,
    ) -> Outcome<()> {
        let mut vertices = Vec::new();
        for (along, right, up) in (0..=edges).map(|edge| course(edge as f64 / edges as f64)) {
            vertices.push(on_millimetre_grid(self.motorway.at(PlanDistance::new(along))?.offset(right, up)));
        }
        let name = format!("{} {}", axis.text(Attribute::AxisName).unwrap_or_default(), names[0]);
        let values = [
            (Attribute::SegmentSequence, Value::Number(names[0].parse::<f64>()? + 1.0)),
            (Attribute::SegmentName, Value::Text(name.clone())),
            (Attribute::SegmentGeometry, Value::Line(vertices.clone())),
        ];
        let (segment, mut sequence) = (self.add(Class::AxisSegment, Some(axis), &name, values), 0.0);
        let vertex_of = |marker: usize| (edges * marker / (names.len() - 1)).min(edges);
        for (index, name) in names.iter().enumerate() {
            let within = vertices[vertex_of(index)..=vertex_of(index + 1)].windows(2);
            let plan_length: f64 = within.map(|ends| ends[0].distance_to(ends[1])).sum();
            let length = (plan_length * stretch.powi(1 + index as i32 % 2) * 10.0).round() / 10.0;
            let values = [
                (Attribute::SectorSequence, Value::Number(to_millimetre(sequence))),
                (Attribute::SectorName, Value::Text((*name).into())),
                (Attribute::SectorLength, Value::Number(length.abs())),
                (Attribute::MarkerGeometry, Value::Point(vertices[vertex_of(index)])),
            ];
            let sector = self.add(Class::Sector, Some(&segment), name, values);
            if axis.text(Attribute::AxisName) == Some("N99") {
                let plate = [
                    (Attribute::PlateText, Value::Text(format!("N99 {name}"))),
                    (Attribute::PlateV, Value::Number(-1.2)),
                ];
                self.add(Class::Plate, Some(&sector), "plate", plate);
            }
            sequence += length;
        }
        Ok(())
    }

    fn add<const N: usize>(
        &mut self,
        class: Class,
        parent: Option<&Record>,
        name: &str,
        values: [(Attribute, Value); N],
    ) -> Record {
        let id = Uuid::new_v5(&parent.map_or(Uuid::NAMESPACE_OID, Record::id), name.as_bytes());
        let mut record = Record::new(class, id, Origin::file("sample"));
        parent.inspect(|parent| record.set_parent(parent.id()));
        values.into_iter().for_each(|(attribute, value)| _ = record.set(attribute, value));
        self.draft.add(record.clone(), &mut self.findings);
        record
    }
}

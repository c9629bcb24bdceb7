//! Random networks that use every class and attribute.

use achsband::lrs::{
    Attribute, Class, Draft, Frame, Kind, Measure, Record, Uuid, Value, on_millimetre_grid, to_millimetre,
};
use achsband::{Findings, Network, Origin, Point};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

/// Text that means something to STEP, XML or a spreadsheet.
pub(crate) const AWKWARD: &str = r#"[a-zÄéß=](['"<>&;#$\\ ,()]|\\X2\\|\\S\\|/\*|//|]]>|&amp;|Ł|🚧|[a-z0-9]){0,6}"#;

/// An edge: its turn, its length, its rise, the field's stretch of it, and whether a reference point ends it.
type Edge = (f64, f64, f64, f64, bool);

pub(crate) fn network() -> impl Strategy<Value = Network> {
    let edge = (-2.0..2.0, prop_oneof![0.01..1.0, 1.0..400.0], -0.15..0.15, 0.7..1.5, any::<bool>());
    let axis = prop::collection::vec(prop::collection::vec(edge, 1..8), 1..3);
    let dice = prop::collection::vec(any::<u128>(), 31);
    (prop::collection::vec(axis, 1..4), prop::collection::vec(AWKWARD, 7), dice, any::<bool>()).prop_map(
        |(axes, texts, dice, is_lv95)| {
            let frame = if is_lv95 { Frame::Lv95 } else { Frame::Lv03 };
            let mut maker = Maker { frame, texts, dice, thrown: 0, draft: Draft::new(), findings: Findings::new() };
            maker.draft.set_frame(frame, &Origin::file("random")).unwrap();
            axes.iter().for_each(|segments| maker.axis(segments));
            let network = maker.draft.finish(&mut maker.findings);
            assert!(!maker.findings.has_errors(), "{}", maker.findings);
            network.unwrap()
        },
    )
}

struct Maker {
    frame: Frame,
    texts: Vec<String>,
    dice: Vec<u128>,
    thrown: usize,
    draft: Draft,
    findings: Findings,
}

impl Maker {
    /// No two throws are the same, so they serve as ids.
    fn throw(&mut self) -> u128 {
        self.thrown += 1;
        Uuid::new_v5(&Uuid::from_u128(self.dice[self.thrown % self.dice.len()]), &self.thrown.to_le_bytes()).as_u128()
    }

    fn axis(&mut self, segments: &[Vec<Edge>]) {
        let axis = self.add(Class::Axis, None, Vec::new());
        for (index, edges) in segments.iter().enumerate() {
            self.segment(axis, index, edges);
        }
    }

    fn segment(&mut self, axis: Uuid, index: usize, edges: &[Edge]) {
        let (east, north) = if self.frame == Frame::Lv95 { (2_600_000.0, 1_200_000.0) } else { (600_000.0, 200_000.0) };
        let scale = (self.throw() % 2) as f64;
        let start = Point::new(east + (self.throw() % 9_000_000) as f64 / 1e3, north).with_height(900.0 * scale);
        let (mut vertices, mut measures, mut heading) = (vec![on_millimetre_grid(start)], vec![0.0], 0.0);
        for &(turn, length, gradient, stretch, _) in edges {
            let last = vertices.last().unwrap();
            heading += turn;
            let next = Point::new(last.e + length * f64::cos(heading), last.n + length * f64::sin(heading));
            vertices.push(on_millimetre_grid(next.with_height(last.h.unwrap() + scale * gradient * length)));
            measures.push(to_millimetre(measures.last().unwrap() + stretch * length));
        }
        let values = vec![
            (Attribute::SegmentSequence, Value::Number(index as f64 + 1.0)),
            (Attribute::SegmentGeometry, Value::Line(vertices.clone())),
            (Attribute::LinDist, Value::Measures(measures.iter().copied().map(Measure::new).collect())),
        ];
        let segment = self.add(Class::AxisSegment, Some(axis), values);
        let marked: Vec<usize> = (0..=edges.len()).filter(|&at| at % edges.len() == 0 || edges[at - 1].4).collect();
        for (&at, &next) in marked.iter().zip(marked.iter().skip(1).chain(marked.last())) {
            let off_axis = if self.throw().is_multiple_of(4) { 1.234 } else { 0.0 };
            let values = vec![
                (Attribute::SectorSequence, Value::Number(measures[at])),
                (Attribute::SectorLength, Value::Number(to_millimetre(measures[next] - measures[at]))),
                (Attribute::MarkerGeometry, Value::Point(Point { e: vertices[at].e + off_axis, ..vertices[at] })),
            ];
            let sector = self.add(Class::Sector, Some(segment), values);
            if next > at + 1 {
                let u = (Attribute::DistanceU, Value::Number(to_millimetre(measures[at + 1] - measures[at])));
                self.add(
                    Class::CalPoint,
                    Some(sector),
                    vec![u, (Attribute::CalPointGeometry, Value::Point(vertices[at + 1]))],
                );
            }
            if self.throw().is_multiple_of(2) {
                self.add(Class::Plate, Some(sector), Vec::new());
                self.add(
                    Class::Materialization,
                    Some(sector),
                    vec![(Attribute::MatGeometry, Value::Point(vertices[next]))],
                );
            }
        }
    }

    fn add(&mut self, class: Class, parent: Option<Uuid>, values: Vec<(Attribute, Value)>) -> Uuid {
        let id = Uuid::from_u128(self.throw());
        let mut record = Record::new(class, id, Origin::file("random"));
        parent.inspect(|&parent| record.set_parent(parent));
        for attribute in class.attributes() {
            let value = self.value(attribute).filter(|_| attribute.is_mandatory() || self.throw().is_multiple_of(2));
            value.map(|value| record.set(attribute, value));
        }
        values.into_iter().for_each(|(attribute, value)| _ = record.set(attribute, value));
        self.draft.add(record, &mut self.findings);
        id
    }

    fn value(&mut self, attribute: Attribute) -> Option<Value> {
        let throw = self.throw();
        Some(match attribute.kind() {
            Kind::Text(_) => Value::Text(format!("{}{}", self.texts[throw as usize % self.texts.len()], self.thrown)),
            Kind::Choice(words) => Value::Text(words[throw as usize % words.len()].into()),
            Kind::Id | Kind::Catalogue(_) => Value::Id(Uuid::from_u128(throw)),
            Kind::Date => Value::parse(attribute, &format!("{}-02-28", 1950 + throw % 100)).unwrap(),
            Kind::Length(low, _) | Kind::Kilometres(low, _) => Value::Number(low + (throw % 10_000) as f64 / 1e3),
            _ => return None,
        })
    }
}

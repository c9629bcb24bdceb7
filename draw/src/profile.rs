//! The long section: heights, curvature and cant, with the holes nearby.

use std::collections::BTreeMap;

use achsband_alignment::{Curve, PlanDistance, Pose};
use achsband_findings::{Finding, message};
use achsband_geology::{Attribute, Hole};
use achsband_lrs::{Axis, Design, Designs, Projector, Reach};

use crate::canvas::{Canvas, MARGIN, RULE, filled, stroke};
use crate::legend::Legend;
use crate::scene::only;
use crate::text::{FAINT, INK, Style, grouped, ticks};
use crate::{Picture, Scene};

const WIDTH: f64 = 1200.0;
const LEFT: f64 = MARGIN + 72.0;
const RIGHT: f64 = WIDTH - MARGIN - 12.0;
const SAMPLES: u32 = 1500;
/// A polyline bends only at its vertices, so its curvature is taken over this many metres to either side.
const SMOOTHING: f64 = 20.0;

/// A line to draw the profile of. Its segments follow each other without their gaps.
struct Section {
    title: String,
    length: f64,
    /// The distance, and the height, curvature and cant.
    samples: Vec<(f64, [Option<f64>; 3])>,
    marks: Vec<(f64, String)>,
    /// What the marks are.
    caption: &'static str,
}

impl Section {
    fn of_design(design: &Design) -> Self {
        let length = design.alignment().length().metres();
        let sample = |at: f64| {
            (at, design.alignment().at(PlanDistance::new(at)).map_or([None; 3], |pose| values(&pose, pose.curvature())))
        };
        let station = |at: f64| design.stationing().station_at(PlanDistance::new(at)).metres();
        let (low, high) = (station(0.0).min(station(length)), station(0.0).max(station(length)));
        let round = ticks(low, high, 12.0).into_iter().filter_map(|tick| {
            match design.stationing().find(achsband_alignment::Station::new(tick), PlanDistance::new(length)) {
                achsband_alignment::StationMatch::Unique(distance) => Some(distance.metres()),
                _ => None,
            }
        });
        let marks = [0.0, length].into_iter().chain(round).map(|at| (at, grouped(station(at), 2))).collect();
        let samples = (0..=SAMPLES).map(|step| sample(length * f64::from(step) / f64::from(SAMPLES))).collect();
        Self { title: format!("Profile of {}", design.name()), length, samples, marks, caption: "Station" }
    }

    fn of_axis(axis: &Axis) -> Self {
        let length: f64 = axis.segments().iter().map(|segment| segment.line().curve().length().metres()).sum();
        let (mut samples, mut marks, mut start) = (Vec::new(), Vec::new(), 0.0);
        for segment in axis.segments() {
            let (line, own) = (segment.line().curve(), segment.line().curve().length().metres());
            let (at, count) = (
                |distance: f64| line.at(PlanDistance::new(distance.clamp(0.0, own))).ok(),
                (own / length * f64::from(SAMPLES)).ceil(),
            );
            let reach = SMOOTHING.max(own / count).min(own / 2.0);
            let sample = |distance: f64| {
                let [before, middle, after] = [-reach, 0.0, reach]
                    .map(|step| at(distance.clamp(reach, own - reach) + step).map(|pose| pose.point()));
                let [into, out] =
                    [(before?, middle?), (middle?, after?)].map(|(a, b)| achsband_alignment::Direction::between(a, b));
                Some(values(&at(distance)?, into?.turn_to(out?) / reach))
            };
            samples.extend(
                (0..=count as u32)
                    .map(|step| own * f64::from(step) / count)
                    .map(|at| (start + at, sample(at).unwrap_or_default())),
            );
            samples.push((start + own, [None; 3]));
            marks.extend(
                segment.sectors().iter().map(|sector| (start + sector.distance().metres(), sector.name().to_owned())),
            );
            start += own;
        }
        Self { title: format!("Profile of {}", axis.key()), length, samples, marks, caption: "Point" }
    }

    fn x(&self, distance: f64) -> f64 {
        LEFT + distance / self.length.max(1e-9) * (RIGHT - LEFT)
    }
}

/// The height, the curvature in 1/km, and the cant in mm.
fn values(pose: &Pose, curvature: f64) -> [Option<f64>; 3] {
    [pose.point().h, Some(curvature * 1e3), pose.cant().map(|cant| cant * 1e3)]
}

/// A hole with its distance along the line and its offset.
type Beside<'a> = (&'a Hole, f64, f64);

impl<'a> Scene<'a> {
    /// The profile of the only design, or else of the only axis, with the holes within reach.
    pub fn profile(&self, reach: Reach) -> Result<Picture, Finding> {
        let designs = Designs::new(self.designs)?;
        let (section, axis) = if self.designs.is_empty() {
            let axis =
                only(self.axes(), |axis| axis.key().as_str(), message!("draw-no-axis"), message!("draw-choose-axis"))?;
            (Section::of_axis(axis), axis)
        } else {
            let design =
                only(self.designs, Design::name, message!("draw-no-alignment"), message!("draw-choose-alignment"))?;
            (Section::of_design(design), &designs.stand_ins()[0])
        };
        let projector = Projector::new([axis], reach);
        let beside = |hole: &'a Hole| {
            let place = *projector.project(hole.collar).best()?.place();
            let earlier = axis.segments().iter().take_while(|segment| segment.id() != place.sector().segment().id());
            let on_axis = earlier.map(|segment| segment.line().curve().length().metres()).sum::<f64>()
                + place.distance().metres();
            Some((
                hole,
                designs.exact(&place, hole.collar).map_or(on_axis, |exact| exact.distance().metres()),
                place.v(),
            ))
        };
        let holes: Vec<Beside<'a>> = self.holes().iter().filter_map(beside).collect();
        let note = if holes.is_empty() { "" } else { " Holes have their metres to the left (L) or right (R)." };
        let subtitle = format!("{} m in plan. Curvature is positive to the left.{note}", grouped(section.length, 1));
        let (mut canvas, mut y) = (Canvas::new(WIDTH, &section.title, &subtitle), Canvas::TOP);
        let mut colours = BTreeMap::new();
        for (index, (caption, height)) in
            [("Height [m]", 300.0), ("Curvature [1/km]", 110.0), ("Cant [mm]", 90.0)].into_iter().enumerate()
        {
            let of_holes = holes
                .iter()
                .filter(|_| index == 0)
                .flat_map(|(hole, ..)| [hole.collar.h, hole.at(hole.end()).and_then(|end| end.point().h)]);
            let values: Vec<f64> =
                section.samples.iter().filter_map(|(_, values)| values[index]).chain(of_holes.flatten()).collect();
            if !values.is_empty() {
                let panel = Panel::new(values.into_iter().chain((index > 0).then_some(0.0)), y + 18.0, height);
                panel.draw(&mut canvas, &section, index, caption);
                holes
                    .iter()
                    .filter(|_| index == 0)
                    .for_each(|hole| self.draw_hole(&mut canvas, (&panel, &section), hole, &mut colours));
                y += height + 34.0;
            }
        }
        canvas.text([MARGIN, y], section.caption, Style::SMALL);
        for (distance, name) in &section.marks {
            canvas.label(
                [0.0, 14.0].map(|down| [section.x(*distance), y + down]),
                &Style::PLAIN.fit(name, 90.0),
                Style::PLAIN.middle(),
            );
        }
        let entries = colours.into_iter().map(|(name, colour)| (name, filled(colour))).take(40);
        let y = Legend::of_areas("Boreholes", entries).draw(&mut canvas, y + 40.0);
        Ok(canvas.finish(y))
    }

    /// A hole stands plumb at its collar's station, with its true heights. Later logs are narrower.
    fn draw_hole(
        &self,
        canvas: &mut Canvas,
        (panel, section): (&Panel, &Section),
        &(hole, distance, v): &Beside<'_>,
        colours: &mut BTreeMap<String, [u8; 3]>,
    ) {
        let (x, y) =
            (section.x(distance), |depth| panel.y(hole.at(depth).and_then(|at| at.point().h).unwrap_or_default()));
        let (top, first) = (y(Default::default()), hole.intervals.first().map(|it| it.record.log()));
        canvas.line([[x, top], [x, y(hole.end())]], &stroke(INK, 1.0));
        for (interval, ground) in hole.intervals.iter().zip(self.ground.into_iter().cycle()) {
            let (colour, [from, to]) = (ground.colour_of(&interval.record), [interval.from, interval.to].map(y));
            let [left, right] = if interval.from == interval.to {
                [-10.0, 10.0]
            } else if Some(interval.record.log()) == first {
                [-6.0, 6.0]
            } else {
                [6.0, 11.0]
            };
            canvas
                .rectangle([x + left, from.min(to), x + right, from.max(to).max(from.min(to) + 2.0)], &filled(colour));
            colours.extend(interval.record.text(Attribute::Classifier).map(|name| (name.to_owned(), colour)));
        }
        let text = format!(
            "{} ({} {})",
            Style::SMALL.fit(hole.name(), 90.0),
            grouped(v.abs(), 0),
            if v < 0.0 { "L" } else { "R" }
        );
        let tiers = (0..5).map(|tier| [x, top - 12.0 - 13.0 * f64::from(tier)]);
        if let Some([_, y]) = canvas.label(tiers, &text, Style { colour: INK, ..Style::SMALL }.middle().haloed()) {
            canvas.line([[x, top], [x, y + 3.0]], &stroke(FAINT, 0.5));
            canvas.room.reserve([x - 1.0, y, x + 1.0, top]);
        }
    }
}

struct Panel {
    low: f64,
    high: f64,
    top: f64,
    height: f64,
}

impl Panel {
    fn new(values: impl Iterator<Item = f64>, top: f64, height: f64) -> Self {
        let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        let margin = (0.1 * (high - low)).max(0.05);
        Self { low: low - margin, high: high + if height > 200.0 { 2.0 * margin } else { margin }, top, height }
    }

    fn y(&self, value: f64) -> f64 {
        self.top + (self.high - value) / (self.high - self.low) * self.height
    }

    fn draw(&self, canvas: &mut Canvas, section: &Section, index: usize, caption: &str) {
        let bottom = self.top + self.height;
        canvas.text([MARGIN, self.top - 7.0], caption, Style::BOLD);
        if index == 0 {
            let stretch = self.height / (self.high - self.low) / ((RIGHT - LEFT) / section.length);
            canvas.text(
                [RIGHT, self.top - 7.0],
                &format!("heights {} times as large as lengths", grouped(stretch, 1)),
                Style::SMALL.end(),
            );
        }
        for tick in ticks(self.low, self.high, (self.height / 34.0).max(6.0)) {
            canvas.line(
                [[LEFT - 4.0, self.y(tick)], [RIGHT, self.y(tick)]],
                &stroke(if tick == 0.0 { FAINT } else { RULE }, 0.7),
            );
            canvas.label([[LEFT - 7.0, self.y(tick) + 4.0]], &grouped(tick, 3), Style::SMALL.end());
        }
        section.marks.iter().for_each(|(at, _)| {
            canvas.line([[section.x(*at), self.top], [section.x(*at), bottom + 4.0]], &stroke(RULE, 0.7))
        });
        canvas.rectangle([LEFT, self.top, RIGHT, bottom], &stroke(FAINT, 1.0));
        for run in section.samples.split(|(_, values)| values[index].is_none()).filter(|run| !run.is_empty()) {
            let points = run.iter().filter_map(|(at, values)| Some([section.x(*at), self.y(values[index]?)]));
            canvas.line(points, &stroke([INK, "#2a6fb0", "#b3401a"][index], 1.8));
        }
    }
}

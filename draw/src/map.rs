//! The map: axes, reference points, events, designs and holes.

use achsband_alignment::Point;
use achsband_findings::{Finding, message};
use achsband_lrs::{Axis, Measure, Segment};

use crate::canvas::{Canvas, Xy, filled, hex, stroke};
use crate::frame::MapFrame;
use crate::lanes::Lane;
use crate::text::{FAINT, INK, Style};
use crate::{Picture, Scene};

const WIDTH: f64 = 1200.0;
const DESIGN: &str = "#b3401a";
/// With more, they would hide the axes that they are on.
const MOST_POINTS: usize = 400;

/// How far from its point a label may stand, in pixels.
const GAPS: [f64; 6] = [5.5, 13.0, 21.0, 30.0, 40.0, 52.0];

fn plan(point: Point) -> Xy {
    [point.e, point.n]
}

impl Scene<'_> {
    /// A map of the axes and designs, or else of the holes.
    pub fn map(&self) -> Result<Picture, Finding> {
        let designs = self.design_lines();
        let of_axes = self.axes().iter().flat_map(Axis::segments).flat_map(|segment| segment.line().curve().vertices());
        let lines = of_axes.chain(designs.iter().flat_map(|(_, line)| line).copied()).map(plan);
        let frame = MapFrame::around(lines, WIDTH)
            .or_else(|| MapFrame::around(self.holes().iter().map(|hole| plan(hole.collar)), WIDTH));
        let frame = frame.ok_or_else(|| message!("draw-nothing-for-map").error("nothing_to_draw"))?;
        let title = match (self.axes(), self.designs) {
            ([axis], _) => format!("Axis {}", axis.key()),
            ([], [design]) => format!("Alignment {}", design.name()),
            ([], []) => "Boreholes".into(),
            ([], designs) => format!("{} alignments", designs.len()),
            (axes, _) => format!("{} axes", axes.len()),
        };
        let (mut canvas, lanes) =
            (Canvas::new(WIDTH, &title, &format!("Coordinates in {}", self.system())), self.lanes());
        frame.begin(&mut canvas);
        lanes.iter().enumerate().for_each(|(rank, lane)| {
            draw_lines(&mut canvas, &frame, lane, 6.0 + 4.0 * (lanes.len() - 1 - rank).min(3) as f64)
        });
        let named = self.named_lines(&frame, &designs);
        for (number, line) in named.iter().enumerate() {
            for part in &line.parts {
                canvas.line(part.iter().copied(), &stroke(line.colour, 1.4));
                canvas.room.avoid(part, number);
            }
        }
        // All symbols first, and then the labels by their weight.
        let (points, holes) = (self.draw_reference_points(&mut canvas, &frame), self.draw_holes(&mut canvas, &frame));
        let events = draw_points(&mut canvas, &frame, &lanes);
        let is_alone = self.axes().len() == 1;
        if is_alone {
            write_labels(&mut canvas, &points, INK, &GAPS);
        }
        write_labels(&mut canvas, &holes, DESIGN, &GAPS);
        write_names(&mut canvas, &named, usize::from(is_alone));
        if !is_alone {
            write_labels(&mut canvas, &points, INK, &GAPS[..1]);
        }
        write_labels(&mut canvas, &events, FAINT, &GAPS[..3]);

        let below = frame.end(&mut canvas);
        let y = lanes.iter().fold(below, |y, lane| lane.legend(lane.items.iter()).draw(&mut canvas, y));
        Ok(canvas.finish(y))
    }

    /// Each known run of each design, to a centimetre.
    pub(crate) fn design_lines(&self) -> Vec<(&str, Vec<Point>)> {
        let runs = self.designs.iter().flat_map(|design| {
            design.alignment().stroke_known(0.01).unwrap_or_default().into_iter().map(move |run| (design.name(), run))
        });
        runs.map(|(name, run)| (name, run.into_iter().map(|(_, point)| point).collect())).collect()
    }

    fn named_lines<'s>(&'s self, frame: &MapFrame, designs: &[(&'s str, Vec<Point>)]) -> Vec<NamedLine<'s>> {
        let on_page = |at: Point| frame.place(plan(at));
        let of_axes = self.axes().iter().map(|axis| {
            let parts = axis.segments().iter().map(|segment| segment.line().curve().vertices().map(on_page).collect());
            NamedLine { name: axis.key().as_str(), colour: INK, parts: parts.collect() }
        });
        let of_designs = designs.iter().map(|(name, line)| NamedLine {
            name,
            colour: DESIGN,
            parts: vec![line.iter().copied().map(on_page).collect()],
        });
        of_axes.chain(of_designs).collect()
    }

    fn draw_reference_points(&self, canvas: &mut Canvas, frame: &MapFrame) -> Vec<(Xy, String)> {
        let sectors: Vec<_> = self.axes().iter().flat_map(Axis::segments).flat_map(Segment::sectors).collect();
        let mut labels = Vec::new();
        for sector in sectors.iter().filter(|_| self.axes().len() == 1 || sectors.len() <= MOST_POINTS) {
            let [x, y] = frame.place(plan(sector.marker()));
            canvas.circle([x, y], 2.8, &format!(r##"fill="#fff" stroke="{INK}" stroke-width="1.2""##));
            canvas.room.reserve([x - 3.0, y - 3.0, x + 3.0, y + 3.0]);
            labels.push(([x, y], sector.name().into()));
        }
        labels
    }

    fn draw_holes(&self, canvas: &mut Canvas, frame: &MapFrame) -> Vec<(Xy, String)> {
        let mut labels = Vec::new();
        for hole in self.holes().iter().filter(|hole| frame.holds(plan(hole.collar))) {
            let [x, y] = frame.place(plan(hole.collar));
            let course = hole.stroke(Measure::default(), hole.end(), 0.1).into_iter().map(|(_, at)| plan(at.point()));
            canvas.line(course.take_while(|&at| frame.holds(at)).map(|at| frame.place(at)), &stroke(DESIGN, 1.2));
            canvas.area([[[x - 5.0, y - 4.0], [x + 5.0, y - 4.0], [x, y + 5.0]]], &filled([0xB3, 0x40, 0x1A]));
            canvas.room.reserve([x - 5.0, y - 4.0, x + 5.0, y + 5.0]);
            labels.push(([x, y], hole.name().into()));
        }
        labels
    }
}

/// An axis or a design, on the page.
struct NamedLine<'a> {
    name: &'a str,
    colour: &'static str,
    parts: Vec<Vec<Xy>>,
}

impl NamedLine<'_> {
    fn extent(&self) -> f64 {
        let mut vertices = self.parts.iter().flatten();
        let [x, y] = vertices.next().copied().unwrap_or_default();
        vertices.map(|at| (at[0] - x).hypot(at[1] - y)).fold(0.0, f64::max)
    }
}

/// The longest lines first. Each name points at a place that its line has to itself, if there is one.
fn write_names(canvas: &mut Canvas, lines: &[NamedLine<'_>], skipped: usize) {
    let mut lines: Vec<_> =
        lines.iter().enumerate().skip(skipped).map(|(number, it)| (it.extent(), number, it)).collect();
    lines.sort_by(|a, b| b.0.total_cmp(&a.0));
    for (_, number, line) in lines.into_iter().filter(|(extent, ..)| *extent > 25.0) {
        let vertices = line.parts.concat();
        let all =
            [8, 6, 10, 4, 12, 7, 9, 5, 11, 3, 13, 2, 14].map(|sixteenths| vertices[vertices.len() * sixteenths / 16]);
        let own: Vec<Xy> = all.into_iter().filter(|&at| canvas.room.is_alone(at, number)).collect();
        // Two carriageways run side by side throughout. Their ends are the least crowded.
        let places = if own.is_empty() { all.into_iter().rev().collect() } else { own };
        let style = Style { colour: line.colour, size: 11.0, ..Style::BOLD };
        canvas.label_near(&places, &GAPS[1..4], &style.fit(line.name, 180.0), style);
    }
}

fn write_labels(canvas: &mut Canvas, labels: &[(Xy, String)], colour: &'static str, gaps: &[f64]) {
    let style = Style { colour, ..Style::SMALL };
    labels.iter().for_each(|(at, text)| canvas.label_near(&[*at], gaps, &style.fit(text, 140.0), style));
}

/// The point events. Only a short table's get labels.
fn draw_points(canvas: &mut Canvas, frame: &MapFrame, lanes: &[Lane<'_>]) -> Vec<(Xy, String)> {
    let mut labels = Vec::new();
    for (lane, item) in lanes.iter().flat_map(|lane| lane.items.iter().map(move |item| (lane, item))) {
        let at = plan(item.stretch.from().point());
        if item.event.to.is_none() && frame.holds(at) {
            canvas.diamond(frame.place(at), lane.colour(item));
            labels.extend(lane.caption(item).filter(|_| lane.items.len() <= 60).map(|text| (frame.place(at), text)));
        }
    }
    labels
}

/// The line events of a lane. Those of earlier lanes are wider, and so show beside later ones.
fn draw_lines(canvas: &mut Canvas, frame: &MapFrame, lane: &Lane<'_>, width: f64) {
    for item in &lane.items {
        for line in item.stretch.parts().filter_map(|part| part.line(0.0).ok()) {
            let inside = line.into_iter().map(|(_, at)| plan(at)).filter(|&at| frame.holds(at));
            canvas.line(inside.map(|at| frame.place(at)), &stroke(&hex(lane.colour(item)), width));
        }
    }
}

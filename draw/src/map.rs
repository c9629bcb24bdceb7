//! The map: axes, reference points, events, designs and holes.

use achsband_alignment::Point;
use achsband_findings::Finding;
use achsband_lrs::{Axis, Measure};

use crate::canvas::{Canvas, Xy, filled, hex, stroke};
use crate::frame::MapFrame;
use crate::lanes::Lane;
use crate::text::{INK, Style};
use crate::{Picture, Scene};

const WIDTH: f64 = 1200.0;
const DESIGN: &str = "#b3401a";
/// With more, they would hide the axes that they are on.
const MOST_POINTS: usize = 400;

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
        let frame = frame.ok_or_else(|| Finding::error("nothing_to_draw", "the files have no axis, design or hole"))?;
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
        for segment in self.axes().iter().flat_map(Axis::segments) {
            canvas.line(segment.line().curve().vertices().map(|at| frame.place(plan(at))), &stroke(INK, 1.3));
        }
        designs
            .iter()
            .for_each(|(_, line)| canvas.line(line.iter().map(|&at| frame.place(plan(at))), &stroke(DESIGN, 1.8)));
        self.draw_points(&mut canvas, &frame, &lanes, &designs);

        let mut y = frame.end(&mut canvas);
        for (heading, entries) in lanes.iter().map(|lane| lane.legend(lane.items.iter())) {
            y = canvas.legend(y, &heading, &entries);
        }
        Ok(canvas.finish(y))
    }

    /// Each known run of each design, to a centimetre.
    pub(crate) fn design_lines(&self) -> Vec<(&str, Vec<Point>)> {
        let runs = self.designs.iter().flat_map(|design| {
            design.alignment().stroke_known(0.01).unwrap_or_default().into_iter().map(move |run| (design.name(), run))
        });
        runs.map(|(name, run)| (name, run.into_iter().map(|(_, point)| point).collect())).collect()
    }

    /// All symbols first, and then the labels by their weight.
    fn draw_points(&self, canvas: &mut Canvas, frame: &MapFrame, lanes: &[Lane<'_>], designs: &[(&str, Vec<Point>)]) {
        let is_alone = self.axes().len() == 1;
        let sectors: Vec<_> =
            self.axes().iter().flat_map(Axis::segments).flat_map(|segment| segment.sectors()).collect();
        let (mut first, mut later) = (Vec::new(), Vec::new());
        for sector in sectors.iter().filter(|_| is_alone || sectors.len() <= MOST_POINTS) {
            let [x, y] = frame.place(plan(sector.marker()));
            canvas.circle([x, y], 2.8, &format!(r##"fill="#fff" stroke="{INK}" stroke-width="1.2""##));
            canvas.reserve([x - 3.0, y - 3.0, x + 3.0, y + 3.0]);
            (if is_alone { &mut first } else { &mut later }).push((
                [x, y],
                sector.name().to_owned(),
                Style { colour: INK, ..Style::SMALL },
            ));
        }
        for hole in self.holes().iter().filter(|hole| frame.holds(plan(hole.collar))) {
            let [x, y] = frame.place(plan(hole.collar));
            let course = hole.stroke(Measure::default(), hole.end(), 0.1).into_iter().map(|(_, at)| plan(at.point()));
            canvas.line(course.take_while(|&at| frame.holds(at)).map(|at| frame.place(at)), &stroke(DESIGN, 1.2));
            canvas.area([[[x - 5.0, y - 4.0], [x + 5.0, y - 4.0], [x, y + 5.0]]], &filled([0xB3, 0x40, 0x1A]));
            canvas.reserve([x - 5.0, y - 4.0, x + 5.0, y + 5.0]);
            first.push(([x, y], hole.name().into(), Style { colour: DESIGN, ..Style::SMALL }));
        }
        for (lane, item) in lanes.iter().flat_map(|lane| lane.items.iter().map(move |item| (lane, item))) {
            if let Some(at) =
                Some(plan(item.stretch.from().point())).filter(|&at| item.event.to.is_none() && frame.holds(at))
            {
                canvas.diamond(frame.place(at), lane.colour(item));
                later.extend(
                    lane.caption(item)
                        .filter(|_| lane.items.len() <= 60)
                        .map(|caption| (frame.place(at), caption, Style::SMALL)),
                );
            }
        }
        first.iter().for_each(|(at, text, style)| canvas.label_near(*at, &style.fit(text, 140.0), *style, 6));
        let of_axes = self.axes().iter().filter(|_| !is_alone).map(|axis| {
            (
                axis.key().as_str(),
                axis.segments().iter().flat_map(|segment| segment.line().curve().vertices()).collect::<Vec<_>>(),
                INK,
            )
        });
        let mut names: Vec<_> =
            of_axes.chain(designs.iter().map(|(name, line)| (*name, line.clone(), DESIGN))).collect();
        let extent = |line: &[Point]| {
            line.first().map_or(0.0, |first| line.iter().map(|at| at.distance_to(*first)).fold(0.0, f64::max))
        };
        names.sort_by(|a, b| extent(&b.1).total_cmp(&extent(&a.1)));
        for (name, line, colour) in names.iter().filter(|(_, line, _)| extent(line) * frame.scale > 25.0) {
            let (style, at) = (Style { colour, ..Style::BOLD }, frame.place(plan(line[line.len() * 3 / 4])));
            canvas.label_near(at, &style.fit(name, 180.0), style, 3);
        }
        later.iter().for_each(|(at, text, style)| canvas.label_near(*at, &style.fit(text, 140.0), *style, 1));
    }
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

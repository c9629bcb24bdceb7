//! The axis band: an axis laid straight, with what lies along it.

mod strips;

use achsband_findings::{Finding, message};
use achsband_lrs::{Attribute, Axis, Location};
use strips::{Mark, Strip, along, marks_of};

use crate::canvas::{Canvas, MARGIN, RULE, filled, stroke};
use crate::lanes::{Item, Lane};
use crate::scene::only;
use crate::text::{INK, Style, grouped};
use crate::{Picture, Scene};

const WIDTH: f64 = 1200.0;
const LEFT: f64 = 184.0;
const RIGHT: f64 = WIDTH - MARGIN - 20.0;
const ROW: f64 = 20.0;
/// Events that overlap more deeply share the last row.
const MOST_ROWS: usize = 6;

impl Scene<'_> {
    /// The band of the only axis, perhaps from one reference point or to another.
    pub fn band(&self, from: Option<&str>, to: Option<&str>) -> Result<Picture, Finding> {
        let axis =
            only(self.axes(), |axis| axis.key().as_str(), message!("draw-no-axis"), message!("draw-choose-axis"))?;
        let [from, to] = [self.along_of(axis, from)?.unwrap_or(0.0), self.along_of(axis, to)?.unwrap_or(f64::MAX)];
        let mut marks = marks_of(axis);
        marks.retain(|mark| (from.min(to) - 1e-6..=from.max(to) + 1e-6).contains(&mark.along));
        if marks.len() < 2 {
            return Err(message!("draw-empty-stretch").error("nothing_to_draw"));
        }
        let ((strips, is_widened), lanes) = (Strip::lay_out(&marks, [LEFT, RIGHT]), self.lanes());
        let mut canvas = Canvas::new(WIDTH, &format!("Axis {}", axis.key()), &subtitle(&marks, is_widened));
        let mut y = Canvas::TOP;
        for strip in &strips {
            let below = draw_axis(&mut canvas, strip, y);
            y = lanes.iter().fold(below, |top, lane| draw_lane(&mut canvas, strip, lane, top)) + 22.0;
        }
        y += 6.0;
        for lane in lanes.iter().filter(|lane| lane.column.is_some()) {
            let shows = |item: &&Item<'_>| strips.iter().any(|strip| strip.span(ends(item)).is_some());
            y = lane.legend(lane.items.iter().filter(shows)).draw(&mut canvas, y);
        }
        Ok(canvas.finish(y))
    }

    fn along_of(&self, axis: &Axis, bp: Option<&str>) -> Result<Option<f64>, Finding> {
        let Some((network, bp)) = self.network.zip(bp) else { return Ok(None) };
        let place = network.locate(&Location::new(axis.key().as_str(), bp, 0.0));
        place.map(|place| Some(along(&place))).map_err(|error| network.explain(&error))
    }
}

fn ends(item: &Item<'_>) -> [f64; 2] {
    [item.stretch.from(), item.stretch.to()].map(along)
}

fn subtitle(marks: &[Mark<'_>], is_widened: bool) -> String {
    let sectors = marks.windows(2).filter(|pair| !pair[0].precedes_gap);
    let length = grouped(sectors.map(|pair| pair[1].along - pair[0].along).sum(), 1);
    let [first, last] =
        [marks.first(), marks.last()].map(|mark| mark.and_then(|it| it.sector).map_or("the end", |it| it.name()));
    let note = if is_widened { " Short sectors are drawn longer than to scale." } else { "" };
    format!("From {first} to {last}, {length} m in the field.{note}")
}

/// The line with its reference points, lengths and kilometres. Gives the y below it.
fn draw_axis(canvas: &mut Canvas, strip: &Strip<'_>, top: f64) -> f64 {
    let line = top + 36.0;
    for (down, heading) in [(-14.0, "Reference point"), (19.0, "Sector length [m]"), (37.0, "Kilometre")] {
        canvas.text([MARGIN, line + down], heading, Style::SMALL);
    }
    for ((mark, from), (next, to)) in strip.0.iter().zip(&strip.0[1..]) {
        let (look, text, colour) = match mark.precedes_gap {
            true => (stroke(INK, 1.0) + r#" stroke-dasharray="2 4""#, "gap".into(), "#b3401a"),
            false => (stroke(INK, 3.0), grouped(mark.sector.map_or(next.along - mark.along, |it| it.length()), 3), INK),
        };
        canvas.line([[*from, line], [*to, line]], &look);
        canvas.label([[(from + to) / 2.0, line + 19.0]], &text, Style { colour, ..Style::SMALL }.middle());
    }
    for (sector, x) in strip.0.iter().filter_map(|(mark, x)| Some((mark.sector?, *x))) {
        let tiers = [14.0, 28.0].map(|up| [x, line - up]);
        let label = canvas.label(tiers, &Style::BOLD.fit(sector.name(), 96.0), Style::BOLD.middle());
        canvas.line([[x, line + 7.0], [x, label.map_or(line - 8.0, |[_, y]| y + 5.0)]], &stroke(INK, 1.0));
        if let Some(km) = sector.record().number(Attribute::Km) {
            canvas.label([[x, line + 37.0]], &format!("{km:.3}"), Style::SMALL.middle());
        }
    }
    line + 46.0
}

struct Placed<'l> {
    item: &'l Item<'l>,
    span: [f64; 2],
    row: usize,
}

/// Each line event in the first row that has room for it. Points keep a second row free for their labels.
fn stacked<'l>(lane: &'l Lane<'l>, strip: &Strip<'_>) -> Vec<Placed<'l>> {
    let within = lane.items.iter().filter_map(|item| Some(Placed { item, span: strip.span(ends(item))?, row: 1 }));
    let mut placed: Vec<Placed<'l>> = within.collect();
    placed.sort_by(|a, b| a.span[0].total_cmp(&b.span[0]));
    let mut reached = [f64::MIN; MOST_ROWS];
    for line in placed.iter_mut().filter(|it| it.item.event.to.is_some()) {
        line.row = reached.iter().position(|&end| end <= line.span[0] + 0.01).unwrap_or(MOST_ROWS - 1);
        reached[line.row] = reached[line.row].max(line.span[1]);
    }
    placed
}

/// Gives the y below it.
fn draw_lane(canvas: &mut Canvas, strip: &Strip<'_>, lane: &Lane<'_>, rule: f64) -> f64 {
    let (placed, top) = (stacked(lane, strip), rule + 5.0);
    let bottom = top + 5.0 + ROW * placed.iter().map(|it| it.row + 1).max().unwrap_or(1) as f64;
    canvas.line([[MARGIN, rule], [strip.x(f64::MAX), rule]], &stroke(RULE, 1.0));
    canvas.text([MARGIN, rule + 19.0], &Style::BOLD.fit(&lane.name, LEFT - MARGIN - 10.0), Style::BOLD);
    strip.0.iter().for_each(|&(_, x)| canvas.line([[x, rule], [x, bottom]], &stroke(RULE, 1.0)));
    for Placed { item, span: [from, to], row } in placed.iter().filter(|it| it.item.event.to.is_some()) {
        let y = top + ROW * *row as f64;
        canvas.rectangle([*from, y + 1.0, to.max(from + 1.5), y + ROW - 1.0], &filled(lane.colour(item)));
    }
    for [from, to] in strip.gaps() {
        canvas.rectangle([from + 0.5, top, to - 0.5, bottom - 1.0], r##"fill="#fff""##);
    }
    for point in placed.iter().filter(|it| it.item.event.to.is_none()) {
        canvas.diamond([point.span[0], top + ROW], lane.colour(point.item));
    }
    let (lines, points): (Vec<_>, Vec<_>) = placed.iter().partition(|it| it.item.event.to.is_some());
    points.iter().for_each(|it| draw_caption(canvas, lane, it, top));
    strip.gaps().for_each(|[from, to]| canvas.room.reserve([from, top, to, bottom]));
    lines.iter().for_each(|it| draw_caption(canvas, lane, it, top));
    bottom
}

fn draw_caption(canvas: &mut Canvas, lane: &Lane<'_>, &Placed { item, span: [from, to], row }: &Placed<'_>, top: f64) {
    let Some(caption) = lane.caption(item) else { return };
    let style = Style { colour: INK, ..Style::SMALL }.middle();
    if item.event.to.is_none() {
        let places = [-9.0, 16.0].map(|down| [from, top + ROW + down]);
        canvas.label(places, &style.fit(&caption, 160.0), style.haloed());
    } else if to - from > style.width(&caption).min(50.0) + 8.0 {
        let [red, green, blue] = lane.colour(item).map(f64::from);
        let style =
            Style { colour: if 0.3 * red + 0.59 * green + 0.11 * blue < 125.0 { "#fff" } else { INK }, ..style };
        canvas.label(
            [[(from + to) / 2.0, top + ROW * row as f64 + 14.0]],
            &style.fit(&caption, to - from - 8.0),
            style,
        );
    }
}

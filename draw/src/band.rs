//! The axis band: an axis laid straight, with what lies along it.

use achsband_findings::Finding;
use achsband_lrs::{Attribute, Axis, Place, Sector};

use crate::canvas::{Canvas, MARGIN, RULE, filled, stroke};
use crate::lanes::{Item, Lane};
use crate::scene::only;
use crate::text::{INK, Style, grouped};
use crate::{Picture, Scene};

const WIDTH: f64 = 1200.0;
const LEFT: f64 = 168.0;
const RIGHT: f64 = WIDTH - MARGIN - 20.0;
/// A longer band goes on in a further strip, so that each point and length has room.
const POINTS_PER_STRIP: usize = 14;
const ROW: f64 = 20.0;
/// Events that overlap more deeply share the last row.
const MOST_ROWS: usize = 6;

/// A reference point with its run, and whether a gap lies before it.
struct Mark<'a> {
    sector: &'a Sector,
    run: f64,
    follows_gap: bool,
}

/// One line of the band, from one run to another.
#[derive(Clone, Copy)]
struct Strip {
    from: f64,
    to: f64,
}

impl Strip {
    fn x(self, run: f64) -> f64 {
        LEFT + (run.clamp(self.from, self.to) - self.from) / (self.to - self.from) * (RIGHT - LEFT)
    }

    fn holds(self, item: &Item<'_>, axis: &Axis) -> Option<[f64; 2]> {
        (item.stretch.from().sector().axis().id() == axis.id()).then_some(())?;
        let [from, to] = [item.stretch.from(), item.stretch.to()].map(Place::run);
        let touches = if from < to { from < self.to && to > self.from } else { (self.from..=self.to).contains(&from) };
        touches.then_some([from, to])
    }
}

impl Scene<'_> {
    /// The band of the only axis, perhaps from one reference point or to another.
    pub fn band(&self, from: Option<&str>, to: Option<&str>) -> Result<Picture, Finding> {
        let axis = only(self.axes(), |axis| axis.key().as_str(), ("axis", "--axis"))?;
        let (marks, lanes) = (marks_of(axis), self.lanes());
        let run_of = |bp: &str| {
            let found = self.network.map(|network| {
                network
                    .locate(&achsband_lrs::Location::new(axis.key().as_str(), bp, 0.0))
                    .map_err(|error| network.explain(&error))
            });
            found.transpose().map(|place| place.map_or(0.0, |place| place.run()))
        };
        let end = marks.last().map_or(0.0, |last| last.run + last.sector.length());
        let [from, to] = [from.map_or(Ok(0.0), run_of)?, to.map_or(Ok(end), run_of)?];
        let whole = Strip { from: from.min(to), to: from.max(to) };
        (whole.to > whole.from)
            .then_some(())
            .ok_or_else(|| Finding::error("nothing_to_draw", "the stretch has no length"))?;

        let shown: Vec<&Mark<'_>> = marks.iter().filter(|mark| (whole.from..=whole.to).contains(&mark.run)).collect();
        let names =
            shown.first().zip(shown.last()).map(|(a, b)| format!("From {} to {}, ", a.sector.name(), b.sector.name()));
        let subtitle = format!(
            "{}{} m in the field. Gaps count for no length.",
            names.unwrap_or_default(),
            grouped(whole.to - whole.from, 1)
        );
        let (mut canvas, mut y) = (Canvas::new(WIDTH, &format!("Axis {}", axis.key()), &subtitle), Canvas::TOP);
        let count = shown.len().div_ceil(POINTS_PER_STRIP).max(1) as f64;
        for index in (0..count as u32).map(f64::from) {
            let [from, to] = [index, index + 1.0].map(|share| whole.from + (whole.to - whole.from) * share / count);
            y = draw_strip(
                &mut canvas,
                Strip { from, to: if index + 1.0 == count { whole.to } else { to } },
                (axis, &marks, &lanes),
                y,
            ) + 18.0;
        }
        y += 10.0;
        for lane in lanes.iter().filter(|lane| lane.column.is_some()) {
            let (heading, entries) = lane.legend(lane.items.iter().filter(|item| whole.holds(item, axis).is_some()));
            y = if entries.is_empty() { y } else { canvas.legend(y, &heading, &entries) };
        }
        Ok(canvas.finish(y))
    }
}

fn marks_of(axis: &Axis) -> Vec<Mark<'_>> {
    let of_segment = |(index, segment): (usize, _)| {
        achsband_lrs::Segment::sectors(segment).iter().enumerate().filter_map(move |(number, sector)| {
            Some(Mark {
                sector,
                run: axis.place_at(index, sector.distance())?.run(),
                follows_gap: index > 0 && number == 0,
            })
        })
    };
    axis.segments().iter().enumerate().flat_map(of_segment).collect()
}

/// Gives the line below it.
fn draw_strip(
    canvas: &mut Canvas,
    strip: Strip,
    (axis, marks, lanes): (&Axis, &[Mark<'_>], &[Lane<'_>]),
    top: f64,
) -> f64 {
    let (line, inside) = (top + 44.0, |mark: &&Mark<'_>| (strip.from - 1e-6..=strip.to + 1e-6).contains(&mark.run));
    let rows: Vec<_> = lanes
        .iter()
        .filter(|lane| lane.items.iter().any(|item| item.stretch.from().sector().axis().id() == axis.id()))
        .map(|lane| (lane, stacked(lane, strip, axis)))
        .collect();
    let height_of = |placed: &[Placed<'_>]| 10.0 + ROW * placed.iter().map(|it| it.row + 1).max().unwrap_or(1) as f64;
    let bottom = line + 46.0 + rows.iter().map(|(_, placed)| height_of(placed)).sum::<f64>();
    for (y, heading) in
        [(line - 14.0, "Reference point"), (line + 19.0, "Sector length [m]"), (line + 37.0, "Kilometre")]
    {
        canvas.text([MARGIN, y], heading, Style::SMALL);
    }
    marks.iter().filter(inside).for_each(|mark| {
        canvas.line([[strip.x(mark.run), line + 44.0], [strip.x(mark.run), bottom]], &stroke(RULE, 1.0))
    });
    canvas.line([[LEFT, line], [RIGHT, line]], &stroke(INK, 3.0));
    for (index, mark) in marks.iter().enumerate().filter(|(_, mark)| inside(mark)) {
        draw_mark(canvas, mark, marks.get(index + 1).is_some_and(|next| next.follows_gap), [strip.x(mark.run), line]);
    }
    for mark in marks.iter().filter(|mark| mark.sector.length() > 0.0) {
        let ([from, to], text) =
            ([mark.run, mark.run + mark.sector.length()].map(|run| strip.x(run)), grouped(mark.sector.length(), 3));
        if Style::SMALL.width(&text) + 6.0 < to - from {
            canvas.label([[(from + to) / 2.0, line + 19.0]], &text, Style { colour: INK, ..Style::SMALL }.middle());
        }
    }
    let mut y = line + 46.0;
    for (lane, placed) in rows {
        canvas.line([[MARGIN, y], [RIGHT, y]], &stroke(RULE, 1.0));
        canvas.text([MARGIN, y + 19.0], &Style::BOLD.fit(&lane.name, LEFT - MARGIN - 10.0), Style::BOLD);
        draw_lane(canvas, lane, &placed, y + 5.0);
        y += height_of(&placed);
    }
    bottom
}

/// The two points at a gap stand to either side of it.
fn draw_mark(canvas: &mut Canvas, mark: &Mark<'_>, precedes_gap: bool, [x, line]: [f64; 2]) {
    let side = f64::from(i8::from(mark.follows_gap) - i8::from(precedes_gap));
    let aside = |style: Style| {
        if side < 0.0 {
            style.end()
        } else if side > 0.0 {
            style
        } else {
            style.middle()
        }
    };
    if precedes_gap {
        canvas.rectangle([x - 5.0, line - 3.0, x + 5.0, line + 3.0], r##"fill="#fff""##);
        canvas.label([[x, line + 19.0]], "gap", Style { colour: "#b3401a", ..Style::SMALL }.middle());
    }
    let x = x + 5.0 * side;
    let tiers = (0..3).map(|tier| [x, line - 14.0 - 13.0 * f64::from(tier)]);
    let beside = (1..6).flat_map(|step| {
        tiers.clone().flat_map(move |[x, y]| [-9.0, 9.0].map(|shift| [x + shift * f64::from(step), y]))
    });
    let label =
        canvas.label(tiers.clone().chain(beside), &Style::BOLD.fit(mark.sector.name(), 90.0), aside(Style::BOLD));
    canvas.line(
        [[x, line + 7.0], [x, line - 8.0]].into_iter().chain(label.map(|[x, y]| [x, y + 4.0])),
        &stroke(INK, 1.0),
    );
    if let Some(km) = mark.sector.record().number(Attribute::Km) {
        canvas.label([[x, line + 37.0]], &format!("{km:.3}"), aside(Style::SMALL));
    }
}

struct Placed<'l> {
    item: &'l Item<'l>,
    span: [f64; 2],
    row: usize,
}

/// Each line event in the first row that has room for it. Points keep a second row free for their labels.
fn stacked<'l>(lane: &'l Lane<'l>, strip: Strip, axis: &Axis) -> Vec<Placed<'l>> {
    let within = lane
        .items
        .iter()
        .filter_map(|item| Some(Placed { item, span: strip.holds(item, axis)?.map(|run| strip.x(run)), row: 1 }));
    let mut placed: Vec<Placed<'l>> = within.collect();
    placed.sort_by(|a, b| a.span[0].total_cmp(&b.span[0]));
    let mut reached = [f64::MIN; MOST_ROWS];
    for line in placed.iter_mut().filter(|it| it.item.event.to.is_some()) {
        line.row = reached.iter().position(|&end| end <= line.span[0] + 0.01).unwrap_or(MOST_ROWS - 1);
        reached[line.row] = reached[line.row].max(line.span[1]);
    }
    placed
}

fn draw_lane(canvas: &mut Canvas, lane: &Lane<'_>, placed: &[Placed<'_>], top: f64) {
    for Placed { item, span: [from, to], row } in placed {
        let y = top + ROW * *row as f64;
        match item.event.to {
            Some(_) => {
                canvas.rectangle([*from, y + 1.0, to.max(from + 1.5), y + ROW - 1.0], &filled(lane.colour(item)))
            }
            None => canvas.diamond([*from, top + ROW], lane.colour(item)),
        }
    }
    for (Placed { item, span: [from, to], row }, caption) in
        placed.iter().filter_map(|it| Some((it, lane.caption(it.item)?)))
    {
        let [red, green, blue] = lane.colour(item).map(f64::from);
        let is_dark = item.event.to.is_some() && 0.3 * red + 0.59 * green + 0.11 * blue < 125.0;
        let style = Style { colour: if is_dark { "#fff" } else { INK }, ..Style::SMALL }.middle();
        if item.event.to.is_none() {
            canvas.label([[*from, top + ROW - 9.0], [*from, top + ROW + 16.0]], &style.fit(&caption, 160.0), style);
        } else if to - from > style.width(&caption).min(50.0) + 8.0 {
            canvas.label(
                [[(from + to) / 2.0, top + ROW * *row as f64 + 14.0]],
                &style.fit(&caption, to - from - 8.0),
                style,
            );
        }
    }
}

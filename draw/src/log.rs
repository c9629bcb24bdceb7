//! A borehole's column.

use achsband_findings::{Finding, message, quoted};
use achsband_geology::{Attribute, Cell, Ground, Hole, Interval};
use achsband_lrs::Measure;

use crate::canvas::{Canvas, MARGIN, RULE, filled, hex, stroke};
use crate::scene::only;
use crate::text::{FAINT, INK, Style, grouped, ticks};
use crate::{Picture, Scene};

const WIDTH: f64 = 860.0;
const TOP: f64 = Canvas::TOP + 34.0;
const SCALES: f64 = MARGIN + 126.0;
/// The height of an interval's two lines of text.
const ENTRY: f64 = 31.0;
const MOST_LOGS: usize = 6;
/// A log with more intervals is one of measurements, and gets no text.
const MOST_ENTRIES: usize = 150;

impl Scene<'_> {
    /// The column of a hole, named by its id or its name. Without one, there must be only one hole.
    pub fn log(&self, name: Option<&str>) -> Result<Picture, Finding> {
        let is_meant = |hole: &&Hole| {
            name.is_some_and(|name| [hole.id(), hole.name()].iter().any(|its| its.eq_ignore_ascii_case(name)))
        };
        let hole = match (self.holes().iter().find(is_meant), name) {
            (Some(hole), _) => hole,
            (None, Some(name)) => {
                return Err(message!("draw-unknown-hole", hole = quoted(name)).error("unknown_borehole"));
            }
            (None, None) => {
                only(self.holes(), Hole::id, message!("draw-no-borehole"), message!("draw-choose-borehole"))?
            }
        };
        let ([e, n, h], depth) =
            (hole.collar.in_space().map(|metres| grouped(metres, 2)), hole.end().metres().max(0.1));
        let subtitle =
            format!("E {e}, N {n} in {}; collar at {h} m; {} m long", self.system(), grouped(hole.end().metres(), 2));
        let mut canvas = Canvas::new(WIDTH, &format!("Borehole {}", hole.name()), &subtitle);
        let mut logs: Vec<(&str, Vec<&Interval>)> = Vec::new();
        for interval in hole.intervals.iter().filter(|interval| interval.from < interval.to) {
            let at = logs.iter().position(|(log, _)| *log == interval.record.log()).unwrap_or(logs.len());
            logs.extend((at == logs.len()).then(|| (interval.record.log(), Vec::new())));
            logs[at].1.push(interval);
        }
        let structures: Vec<&Interval> =
            hole.intervals.iter().filter(|interval| interval.from == interval.to).collect();
        let described = logs
            .iter()
            .take(MOST_LOGS)
            .map(|(_, log)| log)
            .chain([&structures])
            .filter(|log| log.len() <= MOST_ENTRIES);
        let mut described: Vec<&Interval> = described.flatten().copied().chain(&hole.segments).collect();
        described.sort_by(|a, b| middle(a).total_cmp(&middle(b)));
        let height = (described.len() as f64 * ENTRY * 1.2).max(560.0);
        let y = |depth: f64| TOP + depth.min(hole.end().metres()) / hole.end().metres().max(0.1) * height;

        let columns = logs.len().min(MOST_LOGS) + usize::from(!hole.segments.is_empty());
        let width = (300.0 / columns.max(1) as f64).min(88.0);
        let right = SCALES + width * columns.max(1) as f64;
        draw_scales(&mut canvas, hole, ticks(0.0, depth, height / 50.0).into_iter().map(|tick| (tick, y(tick))), right);
        let of_segments = (!hole.segments.is_empty()).then(|| ("Drilling", hole.segments.iter().collect()));
        for (index, (log, intervals)) in logs.into_iter().take(MOST_LOGS).chain(of_segments).enumerate() {
            let left = SCALES + width * index as f64;
            canvas.text([left + width / 2.0, TOP - 9.0], &Style::SMALL.fit(log, width - 4.0), Style::SMALL.middle());
            intervals.iter().for_each(|it| {
                canvas.rectangle(
                    [left + 3.0, y(it.from.metres()), left + width - 3.0, y(it.to.metres())],
                    &filled(self.colour(it)),
                )
            });
        }
        structures.iter().for_each(|it| {
            canvas.line([[SCALES, y(middle(it))], [right, y(middle(it))]], &stroke(&hex(self.colour(it)), 2.5))
        });

        let mut free = TOP;
        for interval in described {
            let (level, line) = (y(middle(interval)), free.max(y(middle(interval))));
            canvas.line(
                [[right + 2.0, level], [right + 10.0, level], [right + 30.0, line], [right + 36.0, line]],
                &stroke(FAINT, 0.6),
            );
            canvas.rectangle([right + 38.0, line - 5.0, right + 48.0, line + 5.0], &filled(self.colour(interval)));
            let (room, [title, details]) = (WIDTH - MARGIN - right - 54.0, describe(interval));
            canvas.text([right + 54.0, line + 4.0], &Style::BOLD.fit(&title, room), Style::BOLD);
            canvas.text([right + 54.0, line + 18.0], &Style::SMALL.fit(&details, room), Style::SMALL);
            free = line + ENTRY;
        }
        Ok(canvas.finish(free.max(TOP + height) + MARGIN))
    }

    fn colour(&self, interval: &Interval) -> [u8; 3] {
        let is_segment = interval.record.sheet() == achsband_geology::Sheet::Drilling;
        self.ground
            .filter(|_| !is_segment)
            .map_or([0xE4, 0xE7, 0xEB], |ground: &Ground| ground.colour_of(&interval.record))
    }
}

fn middle(interval: &Interval) -> f64 {
    (interval.from.metres() + interval.to.metres()) / 2.0
}

fn draw_scales(canvas: &mut Canvas, hole: &Hole, ticks: impl Iterator<Item = (f64, f64)>, right: f64) {
    canvas.text([MARGIN + 54.0, TOP - 9.0], "Height [m]", Style::SMALL.end());
    canvas.text([SCALES - 10.0, TOP - 9.0], "Depth [m]", Style::SMALL.end());
    for (depth, y) in ticks {
        canvas.line([[SCALES - 6.0, y], [right, y]], &stroke(RULE, 0.7));
        canvas.text([SCALES - 10.0, y + 5.0], &grouped(depth, 2), Style { colour: INK, ..Style::PLAIN }.end());
        if let Some(height) = hole.at(Measure::new(depth)).and_then(|at| at.point().h) {
            canvas.text([MARGIN + 54.0, y + 5.0], &format!("{height:.1}"), Style::SMALL.end());
        }
    }
}

/// What an interval is, and then its depths and what else is known.
fn describe(Interval { record, from, to, .. }: &Interval) -> [String; 2] {
    use Attribute::{BoreholeDiameter, Classifier, CompletionType, Description, Dip, DipDirection, DrillingMethod};
    let names: Vec<&str> =
        [Classifier, DrillingMethod, CompletionType].into_iter().filter_map(|it| record.text(it)).collect();
    let depths = if from == to {
        format!("{:.2} m", from.metres())
    } else {
        format!("{:.2} to {:.2} m", from.metres(), to.metres())
    };
    let attitude = record
        .number(DipDirection)
        .zip(record.number(Dip))
        .map(|(direction, dip)| format!("{direction:03.0}/{dip:02.0}"));
    let diameter = record.number(BoreholeDiameter).map(|metres| format!("Ø {:.0} mm", metres * 1e3));
    let numbers = record.properties().filter_map(|it| match it.value {
        Cell::Number(number) => Some(format!("{} {} {}", it.name, grouped(number, 9), it.unit)),
        Cell::Integer(number) => Some(format!("{} {number} {}", it.name, it.unit)),
        _ => None,
    });
    let details: Vec<String> = [depths]
        .into_iter()
        .chain(attitude)
        .chain(diameter)
        .chain(record.text(Description).map(Into::into))
        .chain(numbers)
        .collect();
    let unnamed = if record.log().is_empty() { "Drilling" } else { record.log() };
    [if names.is_empty() { unnamed.into() } else { names.join(", ") }, details.join("; ")]
}

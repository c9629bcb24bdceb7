//! The frame of any map: coordinates, north and a scale bar.

use crate::canvas::{Bounds, Canvas, MARGIN, RULE, Xy, stroke};
use crate::text::{INK, Style, grouped, round_step, ticks};

const LEFT: f64 = MARGIN + 56.0;

pub(crate) struct MapFrame {
    pub(crate) bounds: Bounds,
    centre: Xy,
    /// Pixels to a metre.
    pub(crate) scale: f64,
}

impl MapFrame {
    /// As high as the points need, with a margin around them.
    pub(crate) fn around(points: impl Iterator<Item = Xy>, width: f64) -> Option<Self> {
        let grow = |a: Bounds, b: Bounds| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])];
        let [west, south, east, north] = points.map(|[e, n]| [e, n, e, n]).reduce(grow)?;
        let (across, up, inner) = ((east - west).max(20.0), (north - south).max(20.0), width - MARGIN - LEFT);
        let height = ((inner - 100.0) * up / across + 120.0).clamp(320.0, 0.75 * width);
        let scale = ((inner - 100.0) / across).min((height - 120.0) / up);
        Some(Self {
            bounds: [LEFT, Canvas::TOP, LEFT + inner, Canvas::TOP + height],
            centre: [(west + east) / 2.0, (south + north) / 2.0],
            scale,
        })
    }

    pub(crate) fn place(&self, [e, n]: Xy) -> Xy {
        let [left, top, right, bottom] = self.bounds;
        [
            (left + right) / 2.0 + (e - self.centre[0]) * self.scale,
            (top + bottom) / 2.0 - (n - self.centre[1]) * self.scale,
        ]
    }

    pub(crate) fn holds(&self, point: Xy) -> bool {
        let ([x, y], [left, top, right, bottom]) = (self.place(point), self.bounds);
        (left + 6.0..right - 6.0).contains(&x) && (top + 6.0..bottom - 6.0).contains(&y)
    }

    /// Draws the grid, and keeps later labels inside and off the arrow and the bar.
    pub(crate) fn begin(&self, canvas: &mut Canvas) {
        let [left, top, right, bottom] = self.bounds;
        let [across, up] = [right - left, bottom - top].map(|side| side / self.scale / 2.0);
        for e in ticks(self.centre[0] - across, self.centre[0] + across, 10.0) {
            let x = self.place([e, 0.0])[0];
            canvas.line([[x, top], [x, bottom + 4.0]], &stroke(RULE, 0.7));
            canvas.label([[x, bottom + 16.0]], &grouped(e, 1), Style::SMALL.middle());
        }
        for n in ticks(self.centre[1] - up, self.centre[1] + up, 10.0 * up / across) {
            let y = self.place([0.0, n])[1];
            canvas.line([[left - 4.0, y], [right, y]], &stroke(RULE, 0.7));
            canvas.label([[left - 7.0, y + 4.0]], &grouped(n, 1), Style::SMALL.end());
        }
        canvas.room.reserve([right - 44.0, top, right, top + 58.0]);
        canvas.room.reserve([left, bottom - 40.0, left + self.bar() * self.scale + 50.0, bottom]);
        canvas.room.within = self.bounds;
    }

    /// The length of the scale bar, in metres.
    fn bar(&self) -> f64 {
        round_step(80.0 / self.scale)
    }

    /// Draws what lies on top, and gives the first free line below.
    pub(crate) fn end(&self, canvas: &mut Canvas) -> f64 {
        let [left, top, right, bottom] = self.bounds;
        canvas.rectangle(self.bounds, &stroke(INK, 1.0));
        let (x, y) = (right - 24.0, top + 26.0);
        canvas.area([[[x, y], [x + 7.0, y + 24.0], [x, y + 18.0], [x - 7.0, y + 24.0]]], &format!(r#"fill="{INK}""#));
        canvas.text([x, y - 5.0], "N", Style::BOLD.middle().haloed());
        let (x, y, length) = (left + 18.0, bottom - 16.0, self.bar() * self.scale);
        canvas.rectangle([x, y, x + length, y + 5.0], &crate::canvas::filled([0xFF; 3]));
        canvas.rectangle([x, y, x + length / 2.0, y + 5.0], &format!(r#"fill="{INK}""#));
        let text = if self.bar() < 1000.0 {
            format!("{} m", grouped(self.bar(), 1))
        } else {
            format!("{} km", grouped(self.bar() / 1e3, 0))
        };
        let style = Style { colour: INK, ..Style::SMALL }.middle().haloed();
        canvas.text([x, y - 5.0], "0", style);
        canvas.text([x + length, y - 5.0], &text, style);
        bottom + 46.0
    }
}

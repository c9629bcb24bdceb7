//! Finding room for labels, so that none covers another.

use std::collections::HashMap;

use crate::canvas::{Bounds, Canvas, Xy, stroke};
use crate::text::{Anchor, FAINT, Style};

/// The side of the squares by which lines are remembered, in pixels.
const CELL: f64 = 4.0;
/// From a point to the places around it, the best first.
const WAYS: [Xy; 8] =
    [[1.0, -1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [0.0, -1.4], [0.0, 1.4], [1.4, 0.0], [-1.4, 0.0]];

pub(crate) struct Room {
    /// Where labels may stand.
    pub(crate) within: Bounds,
    taken: Vec<Bounds>,
    /// The squares that lines cross, each with the number of its line, or `None` if several do.
    crossed: HashMap<[i64; 2], Option<usize>>,
}

impl Room {
    pub(crate) fn new(within: Bounds) -> Self {
        Self { within, taken: Vec::new(), crossed: HashMap::new() }
    }

    /// No later label covers this.
    pub(crate) fn reserve(&mut self, bounds: Bounds) {
        self.taken.push(bounds);
    }

    /// Later labels keep off this line if they can.
    pub(crate) fn avoid(&mut self, line: &[Xy], number: usize) {
        for (a, b) in line.iter().zip(line.iter().skip(1)) {
            let steps = ((b[0] - a[0]).hypot(b[1] - a[1]) / CELL * 2.0).ceil().clamp(1.0, 1e4);
            for share in (0..=steps as u32).map(|step| f64::from(step) / steps) {
                let owner =
                    self.crossed.entry([0, 1].map(|i| cell(a[i] + (b[i] - a[i]) * share))).or_insert(Some(number));
                *owner = owner.filter(|&its| its == number);
            }
        }
    }

    /// Whether a leader to this place can only mean the line of this number.
    pub(crate) fn is_alone(&self, [x, y]: Xy, number: usize) -> bool {
        self.lines_in([x - 2.0, y - 2.0, x + 2.0, y + 2.0]).all(|owner| owner == Some(number))
    }

    fn lines_in(&self, bounds: Bounds) -> impl Iterator<Item = Option<usize>> {
        let [left, top, right, bottom] = bounds.map(cell);
        (left..=right).flat_map(move |x| (top..=bottom).filter_map(move |y| self.crossed.get(&[x, y]).copied()))
    }

    fn is_free(&self, [left, top, right, bottom]: Bounds) -> bool {
        let meets = |other: &Bounds| left < other[2] && other[0] < right && top < other[3] && other[1] < bottom;
        let [west, north, east, south] = self.within;
        left >= west && top >= north && right <= east && bottom <= south && !self.taken.iter().rev().any(meets)
    }
}

fn cell(pixels: f64) -> i64 {
    (pixels / CELL).floor() as i64
}

pub(crate) fn bounds_of([x, y]: Xy, text: &str, style: Style) -> Bounds {
    let width = style.width(text);
    let left = match style.anchor {
        Anchor::Start => x,
        Anchor::Middle => x - width / 2.0,
        Anchor::End => x - width,
    };
    [left - 2.0, y - 0.82 * style.size, left + width + 2.0, y + 0.24 * style.size]
}

impl Canvas {
    /// A text at the first of some places where it covers no other, if there is one.
    pub(crate) fn label(&mut self, places: impl IntoIterator<Item = Xy>, text: &str, style: Style) -> Option<Xy> {
        let place = places.into_iter().find(|&place| self.room.is_free(bounds_of(place, text, style)))?;
        self.text(place, text, style);
        Some(place)
    }

    /// A label at one of some `gaps` from one of some points, off all lines if it can be. A wide gap gets a leader.
    pub(crate) fn label_near(&mut self, points: &[Xy], gaps: &[f64], text: &str, style: Style) {
        let (half, style) = (style.width(text) / 2.0, style.middle().haloed());
        let place = |&([x, y], gap, [right, down]): &(Xy, f64, Xy)| {
            let rise = style.size * (0.35 + 0.5 * down.clamp(-1.0, 1.0));
            [x + right * gap + half * right.clamp(-1.0, 1.0), y + down * gap + rise]
        };
        let all = gaps.iter().flat_map(|&gap| points.iter().flat_map(move |&at| WAYS.map(|way| (at, gap, way))));
        let mut free = all.filter(|option| self.room.is_free(bounds_of(place(option), text, style)));
        let clear =
            free.clone().find(|option| self.room.lines_in(bounds_of(place(option), text, style)).next().is_none());
        let Some(option @ ([x, y], gap, [right, down])) = clear.or_else(|| free.next()) else { return };
        if gap > 8.0 {
            let leader = [2.0, gap].map(|length| [x + right * length, y + down * length]);
            self.line(leader, &stroke(FAINT, 0.7));
            self.room.avoid(&leader, usize::MAX);
        }
        self.text(place(&option), text, style);
    }
}

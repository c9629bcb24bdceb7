//! An SVG in the making, which knows where its labels stand.

use crate::Picture;
use crate::text::{Anchor, INK, Style, escaped};

pub(crate) const MARGIN: f64 = 32.0;
pub(crate) const RULE: &str = "#d5dae0";

pub(crate) type Xy = [f64; 2];

/// Left, top, right and bottom.
pub(crate) type Bounds = [f64; 4];

pub(crate) struct Canvas {
    pub(crate) width: f64,
    title: String,
    body: String,
    /// What no further label may cover.
    taken: Vec<Bounds>,
    /// Where labels may stand.
    pub(crate) room: Bounds,
}

pub(crate) fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

pub(crate) fn stroke(colour: &str, width: f64) -> String {
    format!(r#"fill="none" stroke="{colour}" stroke-width="{width}""#)
}

/// A fill with a thin dark edge, which tells neighbours apart in grey too.
pub(crate) fn filled(colour: [u8; 3]) -> String {
    format!(r#"fill="{}" stroke="{INK}" stroke-width="0.5""#, hex(colour))
}

impl Canvas {
    /// The first line that is free under the title.
    pub(crate) const TOP: f64 = 84.0;

    pub(crate) fn new(width: f64, title: &str, subtitle: &str) -> Self {
        let mut canvas = Self {
            width,
            title: title.into(),
            body: String::new(),
            taken: Vec::new(),
            room: [4.0, 0.0, width - 4.0, f64::MAX],
        };
        let faint = Style { size: 12.0, ..Style::SMALL };
        canvas.text([MARGIN, 40.0], &Style::TITLE.fit(title, width - 2.0 * MARGIN), Style::TITLE);
        canvas.text([MARGIN, 60.0], &faint.fit(subtitle, width - 2.0 * MARGIN), faint);
        canvas
    }

    /// Markup of our own. Text from a file must not come this way.
    pub(crate) fn raw(&mut self, markup: &str) {
        self.body += markup;
        self.body.push('\n');
    }

    pub(crate) fn line(&mut self, points: impl IntoIterator<Item = Xy>, look: &str) {
        self.raw(&format!(r#"<path d="{}" {look}/>"#, path(points)));
    }

    /// Rings, of which the inner ones are holes.
    pub(crate) fn area<R: IntoIterator<Item = Xy>>(&mut self, rings: impl IntoIterator<Item = R>, look: &str) {
        let rings: String = rings.into_iter().map(|ring| path(ring) + "Z").collect();
        self.raw(&format!(r#"<path d="{rings}" fill-rule="evenodd" {look}/>"#));
    }

    pub(crate) fn rectangle(&mut self, [left, top, right, bottom]: Bounds, look: &str) {
        self.raw(&format!(
            r#"<rect x="{left:.1}" y="{top:.1}" width="{:.1}" height="{:.1}" {look}/>"#,
            right - left,
            bottom - top
        ));
    }

    pub(crate) fn circle(&mut self, [x, y]: Xy, radius: f64, look: &str) {
        self.raw(&format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" {look}/>"#));
    }

    pub(crate) fn diamond(&mut self, [x, y]: Xy, colour: [u8; 3]) {
        self.area([[[x - 5.0, y], [x, y - 5.0], [x + 5.0, y], [x, y + 5.0]]], &filled(colour));
        self.reserve([x - 5.0, y - 5.0, x + 5.0, y + 5.0]);
    }

    pub(crate) fn reserve(&mut self, bounds: Bounds) {
        self.taken.push(bounds);
    }

    /// A text whose place is known to be free. `y` is its baseline.
    pub(crate) fn text(&mut self, [x, y]: Xy, text: &str, style: Style) {
        let anchor = ["", r#" text-anchor="middle""#, r#" text-anchor="end""#][style.anchor as usize];
        let weight = if style.is_bold { r#" font-weight="700""# } else { "" };
        let halo = if style.has_halo { r##" stroke="#fff" stroke-width="3" paint-order="stroke""## } else { "" };
        let (size, colour) = (style.size, style.colour);
        self.raw(&format!(
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}" fill="{colour}"{anchor}{weight}{halo}>{}</text>"#,
            escaped(text)
        ));
        self.reserve(bounds_of([x, y], text, style));
    }

    /// A text at the first of some places where it covers no other, if there is one.
    pub(crate) fn label(&mut self, places: impl IntoIterator<Item = Xy>, text: &str, style: Style) -> Option<Xy> {
        let is_free = |&place: &Xy| {
            let (own, room) = (bounds_of(place, text, style), self.room);
            let covers =
                |other: &Bounds| own[0] < other[2] && other[0] < own[2] && own[1] < other[3] && other[1] < own[3];
            own[0] >= room[0]
                && own[1] >= room[1]
                && own[2] <= room[2]
                && own[3] <= room[3]
                && !self.taken.iter().rev().any(covers)
        };
        let place = places.into_iter().find(is_free)?;
        self.text(place, text, style);
        Some(place)
    }

    /// A label beside a point, within so many rings of places. Beyond the first it gets a leader.
    pub(crate) fn label_near(&mut self, [x, y]: Xy, text: &str, style: Style, rings: u8) {
        let (half, style) = (style.width(text) / 2.0, style.middle().haloed());
        let ways =
            [[1.0, -1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [0.0, -1.4], [0.0, 1.4], [1.4, 0.0], [-1.4, 0.0]];
        for gap in (0..rings).map(|ring| 5.0 + 9.0 * f64::from(ring)) {
            let place = |[right, down]: Xy| {
                [
                    x + right * gap + half * right.clamp(-1.0, 1.0),
                    y + down * gap + style.size * (0.35 + 0.5 * down.clamp(-1.0, 1.0)),
                ]
            };
            if let Some(found) = self.label(ways.map(place), text, style) {
                let way = ways.into_iter().find(|&way| place(way) == found).filter(|_| gap > 5.0);
                way.inspect(|[right, down]| {
                    self.line(
                        [[x + right * 3.0, y + down * 3.0], [x + right * gap, y + down * gap]],
                        &stroke(crate::text::FAINT, 0.5),
                    )
                });
                return;
            }
        }
    }

    /// A heading and swatches that flow from a line on. Gives the next free line.
    pub(crate) fn legend(&mut self, mut y: f64, heading: &str, entries: &[(String, String)]) -> f64 {
        let heading = Style::BOLD.fit(heading, self.width / 3.0);
        self.text([MARGIN, y], &heading, Style::BOLD);
        let left = MARGIN + Style::BOLD.width(&heading).max(120.0) + 16.0;
        let mut x = left;
        for (text, look) in entries {
            let text = Style::PLAIN.fit(text, 300.0);
            let width = Style::PLAIN.width(&text) + 38.0;
            (x, y) = if x + width > self.width - MARGIN + 18.0 { (left, y + 20.0) } else { (x, y) };
            self.rectangle([x, y - 10.0, x + 14.0, y + 2.0], look);
            self.text([x + 20.0, y], &text, Style::PLAIN);
            x += width;
        }
        y + 22.0
    }

    pub(crate) fn finish(self, height: f64) -> Picture {
        let (Self { width, title, body, .. }, height) = (self, height.ceil());
        Picture::new(format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Noto Sans, Arial, sans-serif" stroke-linejoin="round">
<title>{}</title>
<rect width="{width}" height="{height}" fill="#fff"/>
{body}</svg>
"##,
            escaped(&title)
        ))
    }
}

/// Vertices within a third of a pixel of the one before are left out, but for the last.
fn path(points: impl IntoIterator<Item = Xy>) -> String {
    let (mut points, mut text, mut last) = (points.into_iter().peekable(), String::new(), [f64::MAX; 2]);
    while let Some([x, y]) = points.next() {
        if (x - last[0]).hypot(y - last[1]) > 0.33 || points.peek().is_none() {
            text += &format!("{}{x:.1} {y:.1}", if text.is_empty() { 'M' } else { 'L' });
            last = [x, y];
        }
    }
    text
}

fn bounds_of([x, y]: Xy, text: &str, style: Style) -> Bounds {
    let width = style.width(text);
    let left = match style.anchor {
        Anchor::Start => x,
        Anchor::Middle => x - width / 2.0,
        Anchor::End => x - width,
    };
    [left - 2.0, y - 0.82 * style.size, left + width + 2.0, y + 0.24 * style.size]
}

//! An SVG in the making.

use crate::Picture;
use crate::labels::{Room, bounds_of};
use crate::text::{INK, Style, escaped};

pub(crate) const MARGIN: f64 = 32.0;
pub(crate) const RULE: &str = "#d5dae0";

pub(crate) type Xy = [f64; 2];

/// Left, top, right and bottom.
pub(crate) type Bounds = [f64; 4];

pub(crate) struct Canvas {
    pub(crate) width: f64,
    title: String,
    body: String,
    pub(crate) room: Room,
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

            room: Room::new([4.0, 0.0, width - 4.0, f64::MAX]),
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
        self.room.reserve([x - 5.0, y - 5.0, x + 5.0, y + 5.0]);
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
        self.room.reserve(bounds_of([x, y], text, style));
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

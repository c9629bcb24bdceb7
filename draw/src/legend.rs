//! What the colours stand for.

use crate::canvas::{Canvas, MARGIN};
use crate::text::Style;

pub(crate) struct Legend {
    pub(crate) heading: String,
    /// Each text, and the look of its swatch.
    pub(crate) entries: Vec<(String, String)>,
    /// Point events have diamonds.
    pub(crate) is_of_points: bool,
}

impl Legend {
    pub(crate) fn of_areas(heading: &str, entries: impl IntoIterator<Item = (String, String)>) -> Self {
        Self { heading: heading.into(), entries: entries.into_iter().collect(), is_of_points: false }
    }

    /// The heading, and swatches that flow from a line on. Gives the next free line.
    pub(crate) fn draw(&self, canvas: &mut Canvas, mut y: f64) -> f64 {
        if self.entries.is_empty() {
            return y;
        }
        let heading = Style::BOLD.fit(&self.heading, canvas.width / 3.0);
        canvas.text([MARGIN, y], &heading, Style::BOLD);
        let left = MARGIN + Style::BOLD.width(&heading).max(if canvas.width > 1e3 { 150.0 } else { 40.0 }) + 16.0;
        let mut x = left;
        for (text, look) in &self.entries {
            let text = Style::PLAIN.fit(text, 300.0);
            let width = Style::PLAIN.width(&text) + 38.0;
            (x, y) = if x + width > canvas.width - MARGIN + 18.0 { (left, y + 20.0) } else { (x, y) };
            match self.is_of_points {
                true => canvas
                    .area([[[x + 1.0, y - 4.0], [x + 7.0, y - 10.0], [x + 13.0, y - 4.0], [x + 7.0, y + 2.0]]], look),
                false => canvas.rectangle([x, y - 10.0, x + 14.0, y + 2.0], look),
            }
            canvas.text([x + 20.0, y], &text, Style::PLAIN);
            x += width;
        }
        y + 22.0
    }
}

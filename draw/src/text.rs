//! Text: how it is set, how wide it is, and how it stays text.

use std::sync::LazyLock;

use ttf_parser::Face;

pub(crate) const INK: &str = "#1c2530";
pub(crate) const FAINT: &str = "#5d6875";

/// Where a text stands beside its point.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) size: f64,
    pub(crate) is_bold: bool,
    pub(crate) colour: &'static str,
    pub(crate) anchor: Anchor,
    /// A white rim keeps it legible over lines.
    pub(crate) has_halo: bool,
}

impl Style {
    pub(crate) const PLAIN: Self =
        Self { size: 12.0, is_bold: false, colour: INK, anchor: Anchor::Start, has_halo: false };
    pub(crate) const BOLD: Self = Self { is_bold: true, ..Self::PLAIN };
    pub(crate) const SMALL: Self = Self { size: 10.5, colour: FAINT, ..Self::PLAIN };
    pub(crate) const TITLE: Self = Self { size: 20.0, ..Self::BOLD };

    pub(crate) const fn middle(self) -> Self {
        Self { anchor: Anchor::Middle, ..self }
    }

    pub(crate) const fn end(self) -> Self {
        Self { anchor: Anchor::End, ..self }
    }

    pub(crate) const fn haloed(self) -> Self {
        Self { has_halo: true, ..self }
    }

    /// In Noto Sans. The fonts that a viewer puts in its place are narrower.
    pub(crate) fn width(self, text: &str) -> f64 {
        static FACES: LazyLock<[Option<Face<'static>>; 2]> =
            LazyLock::new(|| [notosans::REGULAR_TTF, notosans::BOLD_TTF].map(|font| Face::parse(font, 0).ok()));
        let face = FACES[usize::from(self.is_bold)].as_ref();
        let advance = |letter| {
            Some(f64::from(face?.glyph_hor_advance(face?.glyph_index(letter)?)?) / f64::from(face?.units_per_em()))
        };
        text.chars().map(|letter| advance(letter).unwrap_or(1.0)).sum::<f64>() * self.size
    }

    /// The text on one line, cut with an ellipsis if it is wider than this.
    pub(crate) fn fit(self, text: &str, width: f64) -> String {
        let mut line: String = text.split_whitespace().collect::<Vec<_>>().join(" ").chars().take(400).collect();
        if self.width(&line) <= width {
            return line;
        }
        while self.width(&line) + self.width("…") > width && line.pop().is_some() {}
        line + "…"
    }
}

/// For XML and HTML. Characters that XML cannot hold become blanks.
pub(crate) fn escaped(text: &str) -> String {
    let plain = text.replace(|letter: char| letter.is_control() || matches!(letter, '\u{FFFE}' | '\u{FFFF}'), " ");
    plain.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A number with Swiss thousands marks, and no more decimals than it needs.
pub(crate) fn grouped(number: f64, decimals: usize) -> String {
    let text = format!("{:.decimals$}", number.abs());
    let (whole, fraction) =
        text.split_once('.').map_or((&*text, ""), |(whole, fraction)| (whole, fraction.trim_end_matches('0')));
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    let sign = if number < 0.0 && text.bytes().any(|digit| digit > b'0') { "−" } else { "" };
    format!("{sign}{}{}{fraction}", groups.join("’"), if fraction.is_empty() { "" } else { "." })
}

/// The multiples of 1, 2 or 5 that divide a range into about so many parts.
pub(crate) fn ticks(low: f64, high: f64, parts: f64) -> Vec<f64> {
    let step = round_step((high - low) / parts);
    let first = (low / step).ceil();
    (0..200).map(|count| (first + f64::from(count)) * step).take_while(|&tick| tick <= high + step * 1e-9).collect()
}

/// The least of 1, 2 and 5 times a power of ten that is no less than this.
pub(crate) fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.max(1e-9).log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power).find(|&step| step >= least).unwrap_or(10.0 * power)
}

//! A location as text. It is read from its end, because an axis name may hold blanks, signs and digits.

use std::fmt;
use std::str::FromStr;

use crate::names::without_marker_prefix;
use crate::{Location, ParseError};

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}+{:.3}", self.axis, self.bp, self.u)?;
        let mut offsets = [("v", self.v), ("w", self.w)].into_iter().filter(|(_, metres)| metres.abs() >= 0.0005);
        offsets.try_for_each(|(name, metres)| write!(f, " {name}={metres:.3}"))
    }
}

impl FromStr for Location {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        parse(text).ok_or_else(|| ParseError::new(text, "a location such as `NE:H10= 39+753.000 v=2.000 w=-1.500`"))
    }
}

fn parse(mut text: &str) -> Option<Location> {
    let mut named = [None; 3];
    while let Some((before, index, metres)) = last_named_value(text) {
        if named[index].replace(metres).is_some() {
            return None;
        }
        text = before;
    }
    let [u, v, w] = named;
    let (text, u) = match u {
        Some(u) => (text, u),
        None => trim_separators(text).rsplit_once('+').and_then(|(before, u)| Some((before, metres(u)?)))?,
    };
    let (axis, bp) = split_after_key(trim_separators(text))?;
    Some(Location::new(axis, without_marker_prefix(bp), u).with_offsets(v.unwrap_or(0.0), w.unwrap_or(0.0)))
}

/// Splits off a closing `u=…`, `v=…` or `w=…`, and says which of the three it is.
fn last_named_value(text: &str) -> Option<(&str, usize, f64)> {
    let (before, value) = trim_separators(text).rsplit_once('=')?;
    let before = before.trim_end();
    let (before, name) = before.split_at_checked(before.len().checked_sub(1)?)?;
    let index = ["u", "v", "w"].iter().position(|known| name.eq_ignore_ascii_case(known))?;
    before.ends_with(is_separator).then_some((before, index, metres(value)?))
}

fn split_after_key(text: &str) -> Option<(&str, &str)> {
    let (sign, _) = text.rmatch_indices(['+', '-', '=']).find(|(at, _)| text[at + 1..].starts_with(is_separator))?;
    let (axis, bp) = (&text[..=sign], trim_separators(&text[sign + 1..]));
    (axis.contains(':') && !bp.is_empty()).then_some((axis, bp))
}

fn metres(text: &str) -> Option<f64> {
    let text = text.trim();
    let digits = text.strip_suffix('m').unwrap_or(text).trim_end();
    let plain = digits.replace(['\'', '’'], "").replace(',', ".").replace('−', "-");
    plain.parse().ok().filter(|metres: &f64| metres.is_finite())
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ';' | ',')
}

fn trim_separators(text: &str) -> &str {
    text.trim_matches(is_separator)
}

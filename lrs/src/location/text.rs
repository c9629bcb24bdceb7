//! A location as text. It is read from its end, because an axis name may hold blanks, signs and digits.

use std::fmt;
use std::str::FromStr;

use achsband_alignment::Station;
use achsband_findings::{message, quoted};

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
        parse(text).ok_or_else(|| ParseError(message!("not-a-location", text = quoted(text))))
    }
}

/// A station in metres, or in kilometres and metres as `1+250.5`.
pub fn parse_station(text: &str) -> Option<Station> {
    let Some((kilometres, rest)) = text.trim().split_once('+').filter(|(before, _)| !before.is_empty()) else {
        return metres(text).map(Station::new);
    };
    // With fewer digits it would be a station of a hundred feet.
    let has_three_digits = rest.trim().bytes().take_while(u8::is_ascii_digit).count() == 3;
    let magnitude = f64::from(kilometres.trim().parse::<i32>().ok()?.unsigned_abs()) * 1e3 + metres(rest)?;
    has_three_digits.then(|| Station::new(if kilometres.starts_with('-') { -magnitude } else { magnitude }))
}

/// The name, and the station, `v` and `w`, of a place on a design such as `Main 1+250.5 v=2`. The name may be lacking.
pub fn parse_station_location(text: &str) -> Option<(&str, [f64; 3])> {
    let (text, [None, v, w]) = named_values(text)? else { return None };
    let (name, station) = trim_separators(text).rsplit_once(' ').unwrap_or(("", trim_separators(text)));
    Some((trim_separators(name), [parse_station(station)?.metres(), v.unwrap_or(0.0), w.unwrap_or(0.0)]))
}

/// Splits off `u=…`, `v=…` and `w=…`. None may come twice.
fn named_values(mut text: &str) -> Option<(&str, [Option<f64>; 3])> {
    let mut named = [None; 3];
    while let Some((before, index, metres)) = last_named_value(text) {
        if named[index].replace(metres).is_some() {
            return None;
        }
        text = before;
    }
    Some((text, named))
}

fn parse(text: &str) -> Option<Location> {
    let (text, [u, v, w]) = named_values(text)?;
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

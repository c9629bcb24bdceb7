//! ESRI ASCII grids.

use std::collections::HashMap;

use achsband_fileio::decimal;
use achsband_findings::{Finding, Origin, message, quoted};

use super::{Grid, cell_count, invalid};

const KEYS: [&str; 10] =
    ["ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value"];
/// What the format takes for a hole unless the header names another value.
const DEFAULT_NODATA: f64 = -9999.0;

fn key(word: &str) -> Option<&'static str> {
    KEYS.into_iter().find(|key| key.eq_ignore_ascii_case(word))
}

pub(super) fn has_header(text: &str) -> bool {
    let mut words = text.split_ascii_whitespace();
    words.next().and_then(key).is_some() && words.next().and_then(number).is_some()
}

/// NaN is a number here, since GDAL writes it for holes. ArcGIS writes the decimal mark of the user's language.
fn number(word: &str) -> Option<f64> {
    let is_nan = || word.trim_start_matches('-').eq_ignore_ascii_case("nan").then_some(f64::NAN);
    decimal::parse(word).or_else(is_nan).or_else(|| decimal::parse(word.replace(',', ".")))
}

pub(super) fn read(origin: &Origin, text: &str) -> Result<Grid, Finding> {
    let lines = (1..).zip(text.lines());
    let mut words =
        lines.flat_map(|(line, text)| text.split_ascii_whitespace().map(move |word| (line, word))).peekable();
    let value = |(line, word): (u64, &str)| {
        number(word).ok_or_else(|| invalid(&origin.at_line(line), message!("grid-no-number", value = quoted(word))))
    };
    let mut header = HashMap::new();
    while let Some(key) = words.peek().and_then(|(_, word)| key(word)) {
        header.insert(key, value(words.nth(1).unwrap_or((1, "")))?);
    }
    let entry = |keys: &[&str], is_valid: fn(f64) -> bool| {
        let found = keys.iter().find_map(|key| header.get(key)).copied().filter(|&value| is_valid(value));
        found.ok_or_else(|| invalid(origin, message!("grid-header-lacks", key = keys[0])))
    };
    let count = |key| entry(&[key], |count| count >= 1.0 && count.fract() == 0.0).map(|count| count as usize);
    let side = |key| entry(&["cellsize", key], |side| side > 0.0);
    let centre = |corner, centre, side: f64| {
        entry(&[corner, centre], f64::is_finite)
            .map(|at| if header.contains_key(corner) { at + side / 2.0 } else { at })
    };
    let (size, width, depth) = ([count("ncols")?, count("nrows")?], side("dx")?, side("dy")?);
    let (west, south) = (centre("xllcorner", "xllcenter", width)?, centre("yllcorner", "yllcenter", depth)?);
    let nodata = header.get("nodata_value").copied().unwrap_or(DEFAULT_NODATA) as f32;
    let expected = cell_count(size, origin)?;
    let height = |word| value(word).map(|height| if height as f32 == nodata { f32::NAN } else { height as f32 });
    let heights = words.map(height).collect::<Result<Vec<_>, _>>()?;
    if heights.len() != expected {
        return Err(invalid(origin, message!("grid-wrong-count", expected, count = heights.len())));
    }
    let north = south + (size[1] - 1) as f64 * depth;
    Ok(Grid { first: [west, north], step: [width, -depth], size, heights, epsg: None })
}

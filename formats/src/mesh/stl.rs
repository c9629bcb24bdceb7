//! STL, as text or binary.

use std::io::{self, BufRead, BufReader, Read};

use achsband_fileio::Input;
use achsband_findings::{Finding, fixed, message};

use super::builder::Builder;
use super::faults::missing_end;
use super::lines::{Lines, keyword, name, text, words};
use super::vector::Vector;
use crate::faults::damaged;

const HEADER_BYTES: usize = 80;
const FACET_BYTES: usize = 50;
/// From here on, neighbouring values of f32 are more than a millimetre apart.
const COARSE_FROM: f64 = 16_384.0;

pub(super) fn read_text(mut lines: Lines, builder: &mut Builder) -> Result<(), Finding> {
    let (mut solid, mut corners, mut facet_line, mut last_line) = (None, Vec::new(), 0, 0);
    while let Some((line, content)) = lines.next()? {
        let (word, rest) = keyword(content);
        let is = |keyword: &str| word.eq_ignore_ascii_case(keyword.as_bytes());
        last_line = line;
        if is("vertex") {
            facet_line = if corners.is_empty() { line } else { facet_line };
            let position = builder.position(&mut words(rest), line)?;
            corners.push(builder.vertex(position, line)?);
            continue;
        }
        if word.is_empty() || word.starts_with(b"#") {
            continue;
        }
        if !corners.is_empty() {
            let part = *solid.get_or_insert_with(|| builder.start_part(String::new(), facet_line));
            builder.add_face(part, &corners, facet_line);
            corners.clear();
        }
        if let Some(title) = after("solid", content) {
            solid = Some(builder.start_part(name(title), line));
        } else if after("end", content).and_then(|rest| after("solid", rest)).is_some() {
            solid = None;
        } else if !["facet", "outer", "endloop", "endfacet", "end", "color"].into_iter().any(is) {
            builder.count_unsupported_word(&text(word), line);
        }
    }
    if !corners.is_empty() {
        return Err(damaged(&builder.origin(last_line), "STL", message!("stl-ends-in-facet")));
    }
    if solid.is_some() {
        builder.report(missing_end(builder.origin(last_line), "endsolid"));
    }
    Ok(())
}

/// Some programs put no blank between a keyword and a name.
fn after<'a>(keyword: &str, line: &'a [u8]) -> Option<&'a [u8]> {
    let (start, rest) = line.split_at_checked(keyword.len())?;
    start.eq_ignore_ascii_case(keyword.as_bytes()).then_some(rest.trim_ascii_start())
}

/// The format has no mark. It is one if its length fits its count, or if its first facets hold likely coordinates.
pub(super) fn is_binary(head: &[u8]) -> bool {
    let Some((count, facets)) = head.get(HEADER_BYTES..).and_then(<[u8]>::split_first_chunk) else { return false };
    let count = u32::from_le_bytes(*count) as usize;
    let is_likely = |value: f64| value == 0.0 || (1e-30..1e10).contains(&value.abs());
    let (whole, _) = facets.as_chunks::<FACET_BYTES>();
    let values = || whole.iter().take(if count == 0 { 20 } else { count.min(20) }).flat_map(corners).flatten();
    count.checked_mul(FACET_BYTES) == Some(facets.len())
        || values().all(is_likely) && values().any(|value| value != 0.0)
}

pub(super) fn read_binary(input: Input, builder: &mut Builder) -> Result<(), Finding> {
    let file = input.origin().clone();
    let failed = |error: io::Error| damaged(&file, "STL", error);
    let mut stream = BufReader::new(input.into_stream());
    let (mut header, mut count, mut facet) = ([0; HEADER_BYTES], [0; 4], [0; FACET_BYTES]);
    stream.read_exact(&mut header).and_then(|()| stream.read_exact(&mut count)).map_err(failed)?;
    let (stated, part) = (u64::from(u32::from_le_bytes(count)), builder.start_part(String::new(), 0));
    let (mut found, mut largest) = (0, 0.0_f64);
    // A program that writes to a stream leaves the count at 0.
    while found < stated || stated == 0 && !stream.fill_buf().map_err(failed)?.is_empty() {
        let cut_short = |_| damaged(&file, "STL", message!("stl-too-few-facets", found, stated));
        stream.read_exact(&mut facet).map_err(cut_short)?;
        found += 1;
        let [a, b, c] = corners(&facet).map(|corner| {
            largest = corner.iter().fold(largest, |largest, value| largest.max(value.abs()));
            builder.vertex(corner, 0).map_err(|finding| finding.on(format!("facet {found}")))
        });
        builder.add_face(part, &[a?, b?, c?], 0);
    }
    let surplus = io::copy(&mut stream, &mut io::sink()).map_err(failed)?;
    if surplus >= FACET_BYTES as u64 {
        let finding = message!("stl-surplus-bytes", surplus, stated).warning("stl_surplus_bytes").at(file.clone());
        builder.report(finding.advise(message!("mesh-check-whole")));
    }
    if largest >= COARSE_FROM {
        let step = f64::from((largest as f32).next_up() - largest as f32);
        let finding = message!("stl-precision", largest = fixed(largest, 0), step = fixed(step, 3))
            .warning("stl_precision")
            .at(file);
        builder.report(finding.advise(message!("stl-export-precise")));
    }
    Ok(())
}

/// They follow the normal, which is not needed.
fn corners(facet: &[u8; FACET_BYTES]) -> [Vector; 3] {
    let mut values = facet.as_chunks().0.iter().skip(3).map(|&bytes| f64::from(f32::from_le_bytes(bytes)));
    std::array::from_fn(|_| std::array::from_fn(|_| values.next().unwrap_or_default()))
}

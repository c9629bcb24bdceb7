//! The values in an object's header.

use achsband_fileio::decimal;
use achsband_findings::{message, quoted};

use crate::mesh::builder::Builder;
use crate::mesh::lines::{name, text, words};

/// `#rrggbb`, or red, green and blue from 0 to 1. A colour's name gives none.
pub(super) fn colour(value: &[u8]) -> Option<[u8; 3]> {
    if let Some(digits) = name(value).strip_prefix('#').filter(|digits| digits.len() == 6) {
        let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
        return Some([red, green, blue]);
    }
    let mut shares = words(value).map(|word| decimal::parse(word).filter(|share| (0.0..=1.0).contains(share)));
    let mut next = || Some((shares.next()?? * 255.0).round() as u8);
    Some([next()?, next()?, next()?])
}

pub(super) fn check_units(units: &[u8], line: u64, builder: &mut Builder) {
    let is_metre = |unit: &[u8]| {
        matches!(name(unit).to_lowercase().as_str(), "m" | "meter" | "meters" | "metre" | "metres" | "unitless" | "")
    };
    if !words(units).all(is_metre) {
        let finding =
            message!("gocad-units", units = quoted(&text(units))).warning("gocad_units").at(builder.origin(line));
        builder.report(finding.advise(message!("gocad-export-in-metres")));
    }
}

//! Decimal numbers as data files spell them.

use std::io::Write;

const POWERS_OF_TEN: [u64; 13] = {
    let mut powers = [1; 13];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// A finite number with a decimal point and an optional exponent. `NaN`, `inf` and `1e999` are none.
pub fn parse(text: impl AsRef<[u8]>) -> Option<f64> {
    fast_float2::parse::<f64, _>(text.as_ref().trim_ascii()).ok().filter(|value| value.is_finite())
}

/// Appends what `format!("{value:.decimals$}")` gives, but never `-0.000`.
///
/// Numbers are most of every output, so the usual ones go through integer arithmetic.
pub fn push_fixed(out: &mut Vec<u8>, value: f64, decimals: usize) {
    let Some((_, units)) = in_units_of_last_decimal(value.abs(), decimals) else {
        let start = out.len();
        // Writing to a `Vec` cannot fail.
        let _ = write!(out, "{value:.decimals$}");
        if out[start] == b'-' && out[start + 1..].iter().all(|digit| matches!(digit, b'0' | b'.')) {
            out.remove(start);
        }
        return;
    };
    if value < 0.0 && units > 0 {
        out.push(b'-');
    }
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(units).as_bytes();
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(decimals));
    out.extend_from_slice(if whole.is_empty() { b"0" } else { whole });
    if decimals > 0 {
        out.push(b'.');
        out.resize(out.len() + decimals - fraction.len(), b'0');
        out.extend_from_slice(fraction);
    }
}

/// The number that [`push_fixed`] spells, so that every format holds what CSV shows. NaN if it is not finite.
#[inline]
pub fn rounded(value: f64, decimals: usize) -> f64 {
    if let Some((power, units)) = in_units_of_last_decimal(value.abs(), decimals) {
        return (units as f64 / power as f64).copysign(value) + 0.0;
    }
    let mut digits = Vec::new();
    push_fixed(&mut digits, value, decimals);
    parse(digits).unwrap_or(f64::NAN)
}

/// `None` where the rounding of the product could decide the last digit.
fn in_units_of_last_decimal(magnitude: f64, decimals: usize) -> Option<(u64, u64)> {
    let power = *POWERS_OF_TEN.get(decimals)?;
    let scaled = magnitude * power as f64;
    let units = (scaled + 0.5) as i64;
    (scaled < 1e13 && (scaled - units as f64).abs() < 0.5 - scaled * 1e-15).then_some((power, units as u64))
}

//! The colour of a classifier, which is the same in every hole and in every run.

const UNCLASSIFIED: [u8; 3] = [0xB0, 0xB0, 0xB0];

/// Red, green and blue of `#RRGGBB`.
pub fn parse(text: &str) -> Option<[u8; 3]> {
    let digits = text.strip_prefix('#').unwrap_or(text);
    let is_hex = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok().filter(|_| is_hex)?.to_be_bytes();
    Some([red, green, blue])
}

/// A muted colour that follows from the name alone.
pub(crate) fn of_name(name: Option<&str>) -> [u8; 3] {
    let Some(name) = name else { return UNCLASSIFIED };
    // FNV-1a, since the standard library's hash may change between releases.
    let hash = name
        .bytes()
        .fold(0xCBF2_9CE4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3));
    let [hue, lightness, saturation, ..] =
        (hash ^ hash >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15).to_be_bytes().map(|byte| f64::from(byte) / 255.0);
    let (middle, swing) = (0.5 + 0.25 * lightness, 0.15 + 0.1 * saturation);
    [0.0, 1.0, 2.0]
        .map(|third| ((middle + swing * (std::f64::consts::TAU * (hue + third / 3.0)).cos()) * 255.0).round() as u8)
}

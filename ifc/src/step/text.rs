//! Strings, which STEP spells in ASCII with escapes.

use std::borrow::Cow;
use std::io::Write;

use encoding_rs::{Encoding, WINDOWS_1252};

/// Appends a string with its quotes.
pub(super) fn encode(out: &mut Vec<u8>, text: &str) {
    const END: &[u8] = b"\\X0\\";
    out.push(b'\'');
    let mut open_digits = 0;
    for character in text.chars() {
        let code = u32::from(character);
        let digits = match code {
            0x20..0x7F => 0,
            ..0x1_0000 => 4,
            _ => 8,
        };
        if digits != open_digits {
            out.extend_from_slice(if open_digits > 0 { END } else { b"" });
            out.extend_from_slice([&b""[..], b"\\X2\\", b"\\X4\\"][digits / 4]);
            open_digits = digits;
        }
        match character {
            // Writing to a `Vec` cannot fail.
            _ if digits > 0 => _ = write!(out, "{code:0digits$X}"),
            '\'' | '\\' => out.extend_from_slice(&[code as u8; 2]),
            _ => out.push(code as u8),
        }
    }
    out.extend_from_slice(if open_digits > 0 { END } else { b"" });
    out.push(b'\'');
}

/// The text between two quotes. Files also hold plain UTF-8 and Latin-1, and lone backslashes; those stay as they are.
pub(super) fn decode(raw: &[u8]) -> Cow<'_, str> {
    let plain = str::from_utf8(raw).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(raw).0, Cow::Borrowed);
    if !plain.contains(['\\', '\'', '\n', '\r']) {
        return plain;
    }
    // A line break is no part of a string: writers may fold lines anywhere.
    let unfolded = plain.replace(['\n', '\r'], "").replace("''", "'");
    let (mut text, mut rest, mut page) = (String::new(), unfolded.as_str(), WINDOWS_1252);
    while let Some((before, escaped)) = rest.split_once('\\') {
        text.push_str(before);
        rest = unescape(escaped, &mut text, &mut page).unwrap_or_else(|| {
            text.push('\\');
            escaped
        });
    }
    Cow::Owned(text + rest)
}

/// Reads what follows a backslash, and gives the rest.
fn unescape<'a>(escaped: &'a str, text: &mut String, page: &mut &'static Encoding) -> Option<&'a str> {
    let (directive, rest) = escaped.split_once('\\')?;
    let (decoded, rest) = match directive.as_bytes() {
        b"" => ("\\".into(), rest),
        b"X" => (char::from_u32(*hexadecimal(rest.get(..2)?, 2)?.first()?)?.into(), &rest[2..]),
        b"X2" | b"X4" => {
            let (digits, rest) = rest.split_at(rest.find('\\')?);
            let decoded = if directive == "X2" {
                String::from_utf16(&hexadecimal(digits, 4)?.iter().map(|&unit| unit as u16).collect::<Vec<_>>()).ok()?
            } else {
                hexadecimal(digits, 8)?.into_iter().map(char::from_u32).collect::<Option<_>>()?
            };
            (decoded, rest.strip_prefix("\\X0\\")?)
        }
        b"S" => {
            let upper_half = [rest.bytes().next().filter(u8::is_ascii)? + 128];
            (page.decode_without_bom_handling(&upper_half).0.into_owned(), &rest[1..])
        }
        [b'P', part @ b'A'..=b'I'] => {
            *page = Encoding::for_label(format!("ISO-8859-{}", part - b'A' + 1).as_bytes())?;
            (String::new(), rest)
        }
        _ => return None,
    };
    text.push_str(&decoded);
    Some(rest)
}

fn hexadecimal(digits: &str, width: usize) -> Option<Vec<u32>> {
    let number =
        |digits: &[u8]| u32::from_str_radix(str::from_utf8(digits).ok()?, 16).ok().filter(|_| digits.len() == width);
    digits.as_bytes().chunks(width).map(number).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn every_escape_of_the_standard_is_read() {
        let cases: [(&[u8], &str); 7] = [
            (br"d''Orbe \\ Z\X\FCrich", r"d'Orbe \ Zürich"),
            (br"\X2\01410119\X0\k \X4\0001F6A7\X0\ \X2\D83DDEA7\X0\", "Łęk 🚧 🚧"),
            (br"K\S\vniz \PB\\S\#", "Köniz Ł"),
            (br"C:\temp\X2\new", r"C:\temp\X2\new"),
            (b"K\xF6niz", "Köniz"),
            ("Köniz".as_bytes(), "Köniz"),
            (b"fol\r\nded", "folded"),
        ];
        for (raw, text) in cases {
            assert_eq!(decode(raw), text);
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn any_text_comes_back(text in r"(\\X2\\|\\X0\\|\\S\\|['\\\n;]|.){0,12}") {
            let mut raw = Vec::new();
            encode(&mut raw, &text);
            prop_assert!(raw.iter().all(|byte| (0x20..0x7F).contains(byte)));
            prop_assert_eq!(decode(&raw[1..raw.len() - 1]), text);
        }
    }
}

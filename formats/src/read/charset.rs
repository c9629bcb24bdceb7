//! The code pages of Western Europe, and how to tell them apart.

use achsband_findings::{Message, message};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1252};

/// The upper half of DOS 850, which `encoding_rs` lacks.
const DOS_850: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
                       └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";
pub(super) const USUAL_LETTERS: &str = "äöüéèàßçâêëîïôûùìòÄÖÜÉÈÀÇÊÎÔ";
const USUAL_SIGNS: &str = "’‘´–—°²³«»“”„…€£§±×µ½¼¾øØ‰·\u{a0}";

/// How many bytes past ASCII decide on the code page.
pub(super) const BYTES_JUDGED: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Charset {
    Utf8,
    Mixed,
    Windows,
    Mac,
    Dos,
    Detected(&'static Encoding),
}

impl Charset {
    pub(super) fn name(self) -> Message {
        match self {
            Self::Utf8 => Message::verbatim("UTF-8"),
            Self::Mixed => message!("charset-mixed"),
            Self::Windows => Message::verbatim("Windows-1252"),
            Self::Mac => Message::verbatim("Mac Roman"),
            Self::Dos => Message::verbatim("DOS 850"),
            Self::Detected(encoding) => Message::verbatim(encoding.name()),
        }
    }

    /// The code page of text that is not UTF-8.
    pub(super) fn of_sample(sample: &[u8]) -> Self {
        // chardetng knows neither Mac Roman nor DOS, and takes a few umlauts for Baltic, so it is asked last.
        let scored = [Self::Dos, Self::Mac, Self::Windows].map(|page| (plausibility(sample, &page.upper_half()), page));
        if let Some((1.., page)) = scored.into_iter().max_by_key(|&(score, _)| score) {
            return page;
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, true);
        Self::Detected(detector.guess(Some(b"ch"), Utf8Detection::Deny))
    }

    fn upper_half(self) -> Vec<char> {
        match self {
            Self::Dos => DOS_850.chars().collect(),
            Self::Mac => upper_half(MACINTOSH),
            _ => upper_half(WINDOWS_1252),
        }
    }

    pub(super) fn decode(self, bytes: &[u8]) -> String {
        let page = self.upper_half();
        match self {
            Self::Detected(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
            Self::Windows | Self::Mac | Self::Dos => characters(bytes, &page).collect(),
            Self::Utf8 | Self::Mixed => bytes
                .utf8_chunks()
                .flat_map(|chunk| chunk.valid().chars().chain(characters(chunk.invalid(), &page)))
                .collect(),
        }
    }
}

fn upper_half(encoding: &'static Encoding) -> Vec<char> {
    encoding.decode_without_bom_handling(&(128..=255).collect::<Vec<u8>>()).0.chars().collect()
}

fn characters<'a>(bytes: &'a [u8], upper_half: &'a [char]) -> impl Iterator<Item = char> + 'a {
    bytes.iter().map(|&byte| byte.checked_sub(128).map_or(char::from(byte), |index| upper_half[usize::from(index)]))
}

/// How much the bytes past ASCII look like German, French or Italian in this code page.
fn plausibility(bytes: &[u8], upper_half: &[char]) -> i32 {
    let score = |index: usize| {
        let character = upper_half[usize::from(bytes[index] - 128)];
        let before = index.checked_sub(1).map_or(b' ', |before| bytes[before]);
        let after = bytes.get(index + 1).copied().unwrap_or(b' ');
        let is_beside_letter = before.is_ascii_alphabetic() || after.is_ascii_alphabetic();
        if !before.is_ascii() && !after.is_ascii() {
            -2
        } else if USUAL_LETTERS.contains(character) {
            let breaks_case = character.is_uppercase() && before.is_ascii_lowercase()
                || character.is_lowercase() && character != 'ß' && after.is_ascii_uppercase();
            if breaks_case { -1 } else { 1 + i32::from(is_beside_letter) }
        } else if character == '’' {
            2
        } else if USUAL_SIGNS.contains(character) {
            if before.is_ascii_alphabetic() && after.is_ascii_alphabetic() { -1 } else { 1 }
        } else {
            -2
        }
    };
    (0..bytes.len()).filter(|&index| !bytes[index].is_ascii()).take(BYTES_JUDGED).map(score).sum()
}

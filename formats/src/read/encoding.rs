//! Text in an encoding that the file does not name.

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings, quoted};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1252};

/// The upper half of DOS 850, which `encoding_rs` lacks.
const DOS_850: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
                       └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";
const USUAL_LETTERS: &str = "äöüéèàßçâêëîïôûùìòÄÖÜÉÈÀÇÊÎÔ";
const USUAL_SIGNS: &str = "’‘´–—°²³«»“”„…€£§±×µ½¼¾øØ‰·\u{a0}";

/// The whole input as text. Warns unless it is Unicode, or clearly what Windows saves in Western Europe.
pub(crate) fn text_of(input: Input, findings: &mut Findings) -> Result<String, Finding> {
    let origin = input.origin().clone();
    let bytes = match String::from_utf8(input.into_text_bytes()?) {
        Ok(text) => return Ok(text),
        Err(error) => error.into_bytes(),
    };
    let (text, guess) = decode(&bytes);
    if let Some(name) = guess {
        let (index, line) = text.split('\n').enumerate().find(|(_, line)| !line.is_ascii()).unwrap_or_default();
        let word = line.split([',', ';', '\t', '|']).find(|cell| !cell.is_ascii()).unwrap_or(line);
        let message = format!("the file is not UTF-8 and is read as {name}, which gives {}", quoted(word.trim()));
        let finding = Finding::warning("guessed_encoding", message).at(origin.at_line(index as u64 + 1));
        findings.push(finding.with_help("if that is wrong, save it as UTF-8"));
    }
    Ok(text)
}

/// The text, and the name of its encoding if that is a guess.
fn decode(bytes: &[u8]) -> (String, Option<&'static str>) {
    let windows = upper_half(WINDOWS_1252);
    if bytes.utf8_chunks().any(|chunk| chunk.valid().chars().any(|character| USUAL_LETTERS.contains(character))) {
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            text.extend(characters(chunk.invalid(), &windows));
        }
        return (text, Some("a mix of UTF-8 and Windows-1252"));
    }
    // chardetng knows neither Mac Roman nor DOS, and takes a few umlauts for Baltic, so it is asked last.
    let pages =
        [("DOS 850", DOS_850.chars().collect()), ("Mac Roman", upper_half(MACINTOSH)), ("Windows-1252", windows)];
    let scores = pages.each_ref().map(|(_, page)| plausibility(bytes, page));
    let best = (0..pages.len()).max_by_key(|&page| scores[page]).unwrap_or(0);
    if scores[best] > 0 {
        let (name, page) = &pages[best];
        return (characters(bytes, page).collect(), (best + 1 < pages.len()).then_some(name));
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let encoding = detector.guess(Some(b"ch"), Utf8Detection::Deny);
    (encoding.decode_without_bom_handling(bytes).0.into_owned(), Some(encoding.name()))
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
    (0..bytes.len()).filter(|&index| !bytes[index].is_ascii()).take(10_000).map(score).sum()
}

//! The unit that a heading names, in German, French, Italian and English.

use crate::field::folded;

/// What a heading says about the size of its numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unit {
    /// A length of so many metres.
    Length(f64),
    /// An angle of so many degrees.
    Angle(f64),
    /// A unit of something else, such as per cent or seconds.
    Other,
    /// Words that are not known, and so could be a unit.
    Unknown,
}

const US_SURVEY_FOOT: f64 = 1200.0 / 3937.0;

/// The words of each unit, as [`folded`] spells them and without the `s` or `n` of a plural.
#[rustfmt::skip]
const WORDS: &[(Unit, &[&str])] = &[
    (Unit::Length(1.0), &[
        "m", "meter", "metre", "metro", "metri", "lfm", "laufmeter", "mum", "masl", "mamsl", "msm", "mslm", "maod", "mod",
        "mbgl", "mbg", "mmd", "mtvd", "mut", "muokt",
    ]),
    (Unit::Length(0.001), &["mm", "millimeter", "millimetre", "millimetro", "millimetri"]),
    (Unit::Length(0.01), &["cm", "zentimeter", "centimeter", "centimetre", "centimetro", "centimetri"]),
    (Unit::Length(0.1), &["dm", "dezimeter", "decimeter", "decimetre", "decimetro", "decimetri"]),
    (Unit::Length(100.0), &["hm", "hektometer", "hectometer", "hectometre", "ettometro", "ettometri"]),
    (Unit::Length(1000.0), &["km", "kilometer", "kilometre", "chilometro", "chilometri"]),
    (Unit::Length(0.3048), &["ft", "feet", "foot", "fuss", "pied", "piede", "piedi", "ftbgs", "ftasl"]),
    (Unit::Length(US_SURVEY_FOOT), &["usft", "ftus", "ussurveyfoot", "ussurveyfeet", "usfeet", "surveyfeet"]),
    (Unit::Length(0.0254), &["inch", "inche", "zoll", "pouce", "pollice", "pollici"]),
    (Unit::Length(0.9144), &["yd", "yard"]),
    (Unit::Length(1609.344), &["mi", "mile", "meile", "miglio", "miglia"]),
    (Unit::Angle(1.0), &["°", "º", "deg", "degree", "degre", "altgrad", "grado", "gradi", "dezimalgrad", "360°"]),
    (Unit::Angle(0.9), &[
        "gon", "gr", "neugrad", "grade", "grads", "gradian", "gradicentesimali", "gradocentesimale", "400g",
    ]),
    (Unit::Angle(180.0 / std::f64::consts::PI), &["rad", "radian", "radiant", "radiante", "radianti", "bogenmass"]),
    (Unit::Other, &[
        "%", "‰", "percent", "prozent", "pourcent", "percento", "promille", "m2", "m²", "m3", "m³", "km/h", "m/s", "kg",
    ]),
];

/// Words that say where a value counts from, or which one it is, and nothing about its size.
#[rustfmt::skip]
const REMARKS: &[&str] = &[
    "in", "en", "lv", "mn", "ln", "nf", "lhn", "ran", "ch", "chlv", "epsg", "utm", "etrs", "ortho",
    "x", "y", "z", "e", "n", "h", "u", "v", "w", "md", "tvd", "bp", "pr", "rbbs", "srb",
    "ost", "nord", "est", "east", "north", "lokal", "local", "absolut", "relativ", "optional", "required", "pflicht",
    "von", "bis", "ab", "from", "to", "de", "a", "da", "links", "rechts", "gauche", "droite", "left", "right",
    "um", "uberm", "uber", "meer", "asl", "amsl", "sm", "slm", "aod", "bgl", "okt", "ok", "terrain", "ut",
];

/// A heading without its brackets and its unit: `u` of `u [m]`, `u (LV95)`, `u_m` and `u in Metern`.
pub(crate) fn stem_of(heading: &str) -> Option<String> {
    let (outside, brackets) = take_brackets(heading);
    match split_bare_unit(&outside) {
        Some((stem, _)) => Some(stem.into()),
        None => (!brackets.is_empty()).then_some(outside),
    }
}

/// The unit in a heading and the words that name it. It is `None` if the heading has nothing that could be one.
pub(crate) fn unit_of(heading: &str) -> Option<(Unit, String)> {
    let (outside, brackets) = take_brackets(heading);
    // A column that is mapped by hand may be headed by nothing but its unit.
    let alone = Some(outside.as_str()).filter(|word| brackets.is_empty() && named(word).is_some());
    let bare = split_bare_unit(&outside).map(|(_, unit)| unit).or(alone);
    let units = bare.into_iter().chain(brackets).filter_map(|words| Some((in_words(words)?, words.trim().to_owned())));
    // Beside a known unit, other words are a remark: `Distanz [m] (gemessen)`.
    units.min_by_key(|(unit, _)| *unit == Unit::Unknown)
}

/// The unit of one word, such as `Kilometern`.
pub(crate) fn named(word: &str) -> Option<Unit> {
    // `Grad` is a degree in German. Written small, it is a gon in English and French, and stays unknown.
    if word.trim() == "Grad" {
        return Some(Unit::Angle(1.0));
    }
    let word = folded(word);
    let singular = word.strip_suffix(['s', 'n']).filter(|singular| singular.len() > 2);
    let find = |word: &str| WORDS.iter().find(|(_, words)| words.contains(&word)).map(|&(unit, _)| unit);
    find(&word).or_else(|| find(singular?))
}

/// `km` of `in km`.
pub(crate) fn without_preposition(words: &str) -> &str {
    ["in ", "en "].into_iter().find_map(|word| words.trim().strip_prefix(word)).unwrap_or(words)
}

/// The text outside all brackets, and the text inside each pair.
fn take_brackets(heading: &str) -> (String, Vec<&str>) {
    let (mut outside, mut brackets, mut rest) = (String::new(), Vec::new(), heading);
    while let Some((before, open)) = rest.split_once(['[', '(', '{'])
        && let Some((inside, after)) = open.split_once([']', ')', '}'])
    {
        outside += before;
        brackets.push(inside);
        rest = after;
    }
    ((outside + rest).trim().to_owned(), brackets)
}

/// Splits `u_m`, `u in m`, `Höhe m ü. M.` and `DistanzKm` before the unit.
fn split_bare_unit(heading: &str) -> Option<(&str, &str)> {
    let letters = || heading.char_indices().zip(heading.chars().skip(1));
    let splits = letters().filter_map(|((at, letter), next)| {
        let (stem, unit) = (&heading[..at + letter.len_utf8()], &heading[at + letter.len_utf8()..]);
        let begins_word = matches!(letter, ' ' | '_' | '/' | ',' | '-' | '\n' | '\u{a0}')
            || matches!(next, '°' | '%')
            || letter.is_lowercase() && next.is_uppercase() && unit.len() > 1;
        (begins_word && named(unit).is_some()).then_some((stem, unit))
    });
    let (stem, unit) = splits.min_by_key(|(stem, _)| stem.len())?;
    let stem = stem.trim_end_matches(|letter: char| letter.is_whitespace() || "_/,-".contains(letter));
    let before_preposition = [" in", " en", "_in", "_en"].into_iter().find_map(|word| stem.strip_suffix(word));
    Some((before_preposition.unwrap_or(stem), unit))
}

/// The unit in the words of a bracket, such as `in m ü. M.` or `ft, LN02`.
fn in_words(words: &str) -> Option<Unit> {
    // By itself `in` is the inch, and before other words a preposition.
    if matches!(words.trim(), "in" | "in." | "\"") {
        return Some(Unit::Length(0.0254));
    }
    let words = without_preposition(words);
    if let Some(unit) = named(words) {
        return Some(unit);
    }
    let words = || words.split([' ', ',', ';', ':', '\u{a0}']).filter(|word| !word.is_empty());
    let is_number = |word: &str| word.chars().all(|letter| letter.is_ascii_digit() || "./^+-".contains(letter));
    let is_remark = |word: &str| {
        // Digits are those of a system, as in `LV95` or `2056`, unless they make a factor such as `x1000`.
        let letters = folded(word.trim_end_matches(|letter: char| letter.is_ascii_digit() || "+/".contains(letter)));
        (letters.is_empty() || REMARKS.contains(&letters.as_str())) && !word.ends_with('0') && !word.starts_with("0.")
    };
    match words().enumerate().find_map(|(index, word)| Some((index, named(word)?))) {
        // A number before the unit scales it, as in `1/10 mm`.
        Some((index, _)) if words().take(index).last().is_some_and(is_number) => Some(Unit::Unknown),
        Some((_, unit)) => Some(unit),
        None => (!words().all(is_remark)).then_some(Unit::Unknown),
    }
}

#[cfg(test)]
mod tests {
    use super::Unit::{Angle, Length, Other, Unknown};
    use super::*;

    #[test]
    fn units_are_known_in_four_languages() {
        for (heading, stem, unit) in [
            ("Distanz (Kilometer)", "Distanz", Some(Length(1000.0))),
            ("Distanz in Kilometern", "Distanz", Some(Length(1000.0))),
            ("DistanzKm", "Distanz", Some(Length(1000.0))),
            ("épaisseur [en centimètres]", "épaisseur", Some(Length(0.01))),
            ("spessore_millimetri", "spessore", Some(Length(0.001))),
            ("From (feet)", "From", Some(Length(0.3048))),
            ("width [in]", "width", Some(Length(0.0254))),
            ("Höhe [ft] (LN02)", "Höhe", Some(Length(0.3048))),
            ("Höhe m ü. M.", "Höhe", Some(Length(1.0))),
            ("Höhe [m ü. M., LN02]", "Höhe", Some(Length(1.0))),
            ("Azimut [Neugrad]", "Azimut", Some(Angle(0.9))),
            ("azimut (grades)", "azimut", Some(Angle(0.9))),
            ("azimut (degrés)", "azimut", Some(Angle(1.0))),
            ("Azimut [Grad]", "Azimut", Some(Angle(1.0))),
            ("Azimut°", "Azimut", Some(Angle(1.0))),
            ("azimuth [grad]", "azimuth", Some(Unknown)),
            ("Neigung [%]", "Neigung", Some(Other)),
            ("Dicke [1/10 mm]", "Dicke", Some(Unknown)),
            ("Dicke [x1000]", "Dicke", Some(Unknown)),
            ("Distanz (Klafter)", "Distanz", Some(Unknown)),
            ("Ost (LV95)", "Ost", None),
            ("E [EPSG:2056]", "E", None),
            ("N (CH1903+ / LV95)", "N", None),
        ] {
            assert_eq!((stem_of(heading).as_deref(), unit_of(heading).map(|it| it.0)), (Some(stem), unit), "{heading}");
        }
    }
}

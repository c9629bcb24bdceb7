//! What a column means, and the headings that say so.

/// A column that a caller looks for: its name, as `--column` takes it, and the other headings that mean the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    name: &'static str,
    synonyms: &'static [&'static str],
    pub(crate) content: Content,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Text,
    Number,
    Length,
    Angle,
}

impl Field {
    /// Ids, names and dates. The column stays text in every output.
    pub const fn text(name: &'static str, synonyms: &'static [&'static str]) -> Self {
        Self { name, synonyms, content: Content::Text }
    }

    /// Numbers, taken as they are whatever unit the heading names.
    pub const fn number(name: &'static str, synonyms: &'static [&'static str]) -> Self {
        Self { name, synonyms, content: Content::Number }
    }

    /// Metres. Under a heading such as `thickness [cm]` the values are converted.
    pub const fn length(name: &'static str, synonyms: &'static [&'static str]) -> Self {
        Self { name, synonyms, content: Content::Length }
    }

    /// Degrees. Under a heading such as `azimuth [gon]` the values are converted.
    pub const fn angle(name: &'static str, synonyms: &'static [&'static str]) -> Self {
        Self { name, synonyms, content: Content::Angle }
    }

    /// What turns the numbers under a heading into metres or degrees.
    pub(crate) fn factor(&self, heading: &str) -> Option<f64> {
        let (_, unit) = split_suffix(heading)?;
        match self.content {
            Content::Length => metres_per(unit),
            Content::Angle => degrees_per(unit),
            Content::Text | Content::Number => None,
        }
    }

    /// The name.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The other headings.
    pub const fn synonyms(&self) -> &'static [&'static str] {
        self.synonyms
    }
}

const METRES_PER_UNIT: [(&str, f64); 6] =
    [("m", 1.0), ("mm", 0.001), ("cm", 0.01), ("dm", 0.1), ("km", 1000.0), ("ft", 0.3048)];

/// Splits `u [m]`, `u (LV95)`, `u_m` or `u in m` into `u` and what follows.
pub(crate) fn split_suffix(heading: &str) -> Option<(&str, &str)> {
    let heading = heading.trim();
    let (stem, suffix) = match heading.strip_suffix([']', ')']) {
        Some(open) => open.rsplit_once(['[', '('])?,
        None => {
            heading.rsplit_once([' ', '_', '/']).filter(|(_, unit)| metres_per(unit).or(degrees_per(unit)).is_some())?
        }
    };
    let suffix = suffix.trim();
    let suffix = suffix.strip_prefix("in ").or(suffix.strip_prefix("en ")).unwrap_or(suffix);
    Some((stem.strip_suffix(" in").or(stem.strip_suffix(" en")).unwrap_or(stem), suffix))
}

/// `Grad` is not among them: it is a degree in German, and a gon in English.
fn degrees_per(unit: &str) -> Option<f64> {
    let units = [("gon", 0.9), ("gr", 0.9), ("rad", 1_f64.to_degrees())];
    units.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(unit)).map(|(_, degrees)| degrees)
}

pub(crate) fn metres_per(unit: &str) -> Option<f64> {
    METRES_PER_UNIT.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit)).map(|&(_, metres)| metres)
}

/// One spelling for all of `Höhe`, `HOEHE` and `hohe`, and for `from_bp` and `From BP`.
pub fn folded(heading: &str) -> String {
    let mut folded = String::new();
    let mut previous = ' ';
    for character in heading.trim_start_matches(['#', '\u{feff}']).chars().flat_map(char::to_lowercase) {
        match character {
            'e' if matches!(previous, 'a' | 'o' | 'u') => {}
            'à' | 'á' | 'â' | 'ä' => folded.push('a'),
            'è' | 'é' | 'ê' | 'ë' => folded.push('e'),
            'ì' | 'í' | 'î' | 'ï' => folded.push('i'),
            'ò' | 'ó' | 'ô' | 'ö' => folded.push('o'),
            'ù' | 'ú' | 'û' | 'ü' => folded.push('u'),
            'ç' => folded.push('c'),
            'ß' => folded.push_str("ss"),
            '_' | '-' | '–' | '.' | ':' | '*' | '\'' | '’' | '\u{200b}' | '\u{300}'..='\u{36f}' => {}
            _ if character.is_whitespace() => {}
            _ => folded.push(character),
        }
        previous = character;
    }
    folded
}

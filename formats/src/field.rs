//! What a column means, and the headings that say so.

/// A column that a caller looks for: its name, as `--column` takes it, and the other headings that mean the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    name: &'static str,
    synonyms: &'static [&'static str],
    pub(crate) last_resorts: &'static [&'static str],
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
        Self { name, synonyms, last_resorts: &[], content: Content::Text }
    }

    /// Numbers, taken as they are whatever unit the heading names.
    pub const fn number(name: &'static str, synonyms: &'static [&'static str]) -> Self {
        Self { name, synonyms, last_resorts: &[], content: Content::Number }
    }

    /// Metres. Under a heading such as `thickness [cm]` the values are converted.
    pub const fn length(name: &'static str, synonyms: &'static [&'static str]) -> Self {
        Self { name, synonyms, last_resorts: &[], content: Content::Length }
    }

    /// Degrees. Under a heading such as `azimuth [gon]` the values are converted.
    pub const fn angle(name: &'static str, synonyms: &'static [&'static str]) -> Self {
        Self { name, synonyms, last_resorts: &[], content: Content::Angle }
    }

    /// Adds headings that count only where no other heading fits, and where just one of them does.
    pub(crate) const fn or_else(self, last_resorts: &'static [&'static str]) -> Self {
        Self { last_resorts, ..self }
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

//! Values in four languages, compared whatever their case, accents and separators.

/// A closed set of values, each with a name and other spellings.
pub(crate) trait Vocabulary: Copy + PartialEq + 'static {
    /// Each value, its name, and its other spellings, [`folded`] and separated by blanks.
    const WORDS: &'static [(Self, &'static str, &'static str)];

    fn name(self) -> &'static str {
        Self::WORDS.iter().find(|(value, ..)| *value == self).map_or("", |(_, name, _)| name)
    }

    fn from_word(text: &str) -> Option<Self> {
        let word = folded(text);
        let fits = |name, others| folded(name) == word || is_among(&word, others);
        Self::WORDS.iter().find(|(_, name, others)| fits(name, others)).map(|(value, ..)| *value)
    }

    /// The value that most words of a name such as `gefahrengebiet_sturz` spell. `einsturz` does not name `sturz`.
    fn named_in(name: &str) -> Option<Self> {
        const MOST_WORDS: usize = 5;
        let words = words_of(name);
        (1..=MOST_WORDS).rev().flat_map(|count| words.windows(count)).find_map(|run| Self::from_word(&run.concat()))
    }

    /// The value with the longest spelling inside a [`folded`] name, which has lost the borders of its words.
    fn contained_in(name: &str) -> Option<Self> {
        let spellings = Self::WORDS
            .iter()
            .flat_map(|&(value, own, others)| others.split_whitespace().chain([own]).map(move |word| (value, word)));
        // Short words such as `eau` turn up inside others.
        let fitting = spellings.filter(|(_, word)| word.len() > 3 && name.contains(word));
        fitting.max_by_key(|(_, word)| word.len()).map(|(value, _)| value)
    }

    fn listed() -> String {
        Self::WORDS.iter().map(|(_, name, _)| *name).collect::<Vec<_>>().join(", ")
    }
}

/// The words of `gefahrengebiet_sturz`, `Gefahrengebiet (Sturz)` or `GefahrengebietSturz`.
pub(crate) fn words_of(name: &str) -> Vec<&str> {
    // A decomposed accent is no letter, and belongs to its word all the same.
    let is_separator = |letter: char| !letter.is_alphanumeric() && !('\u{300}'..='\u{36f}').contains(&letter);
    let mut words = Vec::new();
    for part in name.split(is_separator).filter(|part| !part.is_empty()) {
        let mut start = 0;
        for (before, (index, letter)) in part.chars().zip(part.char_indices().skip(1)) {
            if before.is_lowercase() && letter.is_uppercase() || before.is_numeric() != letter.is_numeric() {
                words.push(&part[start..index]);
                start = index;
            }
        }
        words.push(&part[start..]);
    }
    words
}

pub(crate) fn is_among(word: &str, words: &str) -> bool {
    words.split_whitespace().any(|other| other == word)
}

/// Small letters and digits alone, with umlauts spelt out and accents dropped.
pub(crate) fn folded(text: &str) -> String {
    let mut word = String::with_capacity(text.len());
    for letter in text.chars().flat_map(char::to_lowercase) {
        match letter {
            'ä' => word.push_str("ae"),
            'ö' => word.push_str("oe"),
            'ü' => word.push_str("ue"),
            '\u{308}' | 'é' | 'è' | 'ê' => word.push('e'),
            'à' | 'â' => word.push('a'),
            'ì' | 'î' => word.push('i'),
            'ò' | 'ô' => word.push('o'),
            'ù' | 'û' => word.push('u'),
            _ if letter.is_alphanumeric() => word.push(letter),
            _ => {}
        }
    }
    word
}

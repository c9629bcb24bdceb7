use compact_str::CompactString;
use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

/// Finds things by a name as people type it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names<T> {
    /// A short name lies in the table itself, which saves a look into memory for each row.
    exact: HashMap<CompactString, T>,
    /// `None` where several names fold to the same.
    folded: HashMap<String, Option<T>>,
}

impl<T: Copy> Names<T> {
    /// The thing of exactly this name, else the only one that differs in nothing but spelling habits.
    pub(crate) fn get(&self, name: &str) -> Option<T> {
        self.exact.get(name).copied().or_else(|| {
            let folded = fold(name);
            *self.folded.get(&folded).or_else(|| self.folded.get(without_zero_decimals(&folded)?))?
        })
    }

    /// The name that was most likely meant, if any is near.
    pub(crate) fn nearest(&self, name: &str) -> Option<&str> {
        let typed: String = fold(name).chars().take(100).collect();
        let doubts = self.exact.keys().filter_map(|known| Some((slips_between(&typed, &fold(known))?, &**known)));
        doubts.min().map(|(_, known)| known)
    }
}

impl<'a, T: Copy> FromIterator<(&'a str, T)> for Names<T> {
    fn from_iter<I: IntoIterator<Item = (&'a str, T)>>(named: I) -> Self {
        let mut names = Self { exact: HashMap::default(), folded: HashMap::default() };
        for (name, thing) in named {
            names.exact.insert(name.into(), thing);
            names.folded.entry(fold(name)).and_modify(|taken| *taken = None).or_insert(Some(thing));
        }
        names
    }
}

/// How many slips lead from a known name to the typed one, unless they are too many for it to have been meant.
fn slips_between(typed: &str, known: &str) -> Option<usize> {
    // Spreadsheets turn `0353` into 353, and people leave out the owner or the sign of `ch:n12+`.
    let road = |key: &'_ str| key.rsplit(':').next().unwrap_or(key).trim_end_matches(['+', '-', '=']).to_owned();
    let has_other_owner = typed.contains(':') && typed.split(':').next() != known.split(':').next();
    if typed.trim_start_matches('0') == known.trim_start_matches('0') || !has_other_owner && road(typed) == road(known)
    {
        return Some(0);
    }
    // One slip in a name of two characters leads to many others.
    let allowed = match typed.chars().count() {
        0..3 => 0,
        3..10 => 1,
        _ => 2,
    };
    Some(strsim::osa_distance(typed, known)).filter(|&slips| slips <= allowed)
}

/// Whether two names look the same but for letter case and outer blanks.
pub fn is_same_name(first: &str, second: &str) -> bool {
    let plain = |name: &str| name.trim().to_lowercase().nfc().collect::<String>();
    plain(first) == plain(second)
}

/// Leaves out letter case, outer blanks, the kind of decimal mark, and `BP` or `PR` before a number. macOS writes `ü`
/// as a `u` with a mark of its own, so such letters are composed.
fn fold(name: &str) -> String {
    let folded = without_marker_prefix(name.trim()).to_lowercase().replace(',', ".");
    if folded.is_ascii() { folded } else { folded.nfc().collect() }
}

/// pandas and GIS programs write the reference point 10 as `10.0` or `10.000`, and 10.5 as `10.500`.
fn without_zero_decimals(name: &str) -> Option<&str> {
    let (whole, decimals) = name.split_once('.')?;
    let is_number = !whole.is_empty() && whole.bytes().chain(decimals.bytes()).all(|byte| byte.is_ascii_digit());
    // `10.10` could as well be the tenth point after 10, so one zero after another digit stays.
    let is_padded = decimals.bytes().all(|digit| digit == b'0') || decimals.ends_with("00");
    (is_number && is_padded).then(|| name.trim_end_matches('0').trim_end_matches('.'))
}

pub(crate) fn without_marker_prefix(name: &str) -> &str {
    match name.split_at_checked(2) {
        Some((prefix, rest))
            if ["BP", "PR"].iter().any(|known| prefix.eq_ignore_ascii_case(known))
                && rest.starts_with(|next: char| next.is_ascii_digit() || next == ' ') =>
        {
            rest.trim_start()
        }
        _ => name,
    }
}

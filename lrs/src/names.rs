use compact_str::CompactString;
use foldhash::HashMap;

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
        self.exact.get(name).copied().or_else(|| *self.folded.get(&fold(name))?)
    }

    /// The name that takes the fewest edits to reach.
    pub(crate) fn nearest(&self, name: &str) -> Option<&str> {
        let typed: String = fold(name).chars().take(100).collect();
        // Spreadsheets turn `0353` into 353, which no count of edits ranks first.
        let without_zeros = |name: &str| name.trim_start_matches('0').to_owned();
        self.exact.keys().map(|known| &**known).min_by_key(|&known| {
            let folded = fold(known);
            (without_zeros(&folded) != without_zeros(&typed), strsim::osa_distance(&folded, &typed), known)
        })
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

/// Leaves out letter case, outer blanks, the kind of decimal mark, and `BP` or `PR` before a number.
fn fold(name: &str) -> String {
    without_marker_prefix(name.trim()).to_lowercase().replace(',', ".")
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

//! The choice among the vertical profiles of an alignment, which is the same in every format.

use achsband_findings::{Finding, message, quoted};

/// The names of vertical profiles, in the order of their file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ProfileNames(Vec<String>);

impl ProfileNames {
    /// The position of the first profile of a name. Letter case counts only where it tells two profiles apart.
    pub fn position(&self, wanted: &str) -> Option<usize> {
        self.positions(wanted).first().copied()
    }

    /// The position of the profile that an alignment takes: the wanted one if it has that, else its first.
    /// A warning comes with it unless the choice is beyond doubt.
    pub fn choose(&self, wanted: Option<&str>) -> (usize, Option<Finding>) {
        let Some(first) = self.0.first().map(|name| quoted(name)) else { return (0, None) };
        let matches = wanted.map(|wanted| self.positions(wanted)).unwrap_or_default();
        let doubt = match (wanted.map(quoted), &matches[..]) {
            (_, &[only]) => return (only, None),
            (Some(wanted), &[position, ..]) => {
                let doubt = message!("profile-name-repeated", name = wanted).warning("repeated_layout");
                return (position, Some(doubt.advise(message!("name-each-profile"))));
            }
            _ if self.0.len() > 1 => {
                let names = self.listed();
                message!("only-first-profile-read", names, first)
                    .warning("repeated_layout")
                    .advise(message!("choose-a-profile"))
            }
            (Some(wanted), _) => message!("other-profile-taken", wanted, first).warning("unused_setting"),
            (None, _) => return (0, None),
        };
        (0, Some(doubt))
    }

    /// An error that lists the names, unless the wanted one is among them.
    pub fn require(&self, wanted: &str) -> Result<(), Finding> {
        let (name, names) = (quoted(wanted), self.listed());
        match self.position(wanted) {
            Some(_) => Ok(()),
            None if self.0.is_empty() => Err(message!("no-profile-at-all", name).error("unknown_profile")),
            None => Err(message!("no-such-profile", name, names).error("unknown_profile")),
        }
    }

    fn positions(&self, wanted: &str) -> Vec<usize> {
        let (wanted, in_lower_case) = (wanted.trim(), wanted.trim().to_lowercase());
        let is_exact = self.0.iter().any(|name| name == wanted);
        let is_meant = |name: &str| if is_exact { name == wanted } else { name.to_lowercase() == in_lower_case };
        (0..self.0.len()).filter(|&position| is_meant(&self.0[position])).collect()
    }

    fn listed(&self) -> String {
        const MOST_LISTED: usize = 30;
        let mut names: Vec<String> = self.0.iter().take(MOST_LISTED).map(|name| quoted(name)).collect();
        names.extend((self.0.len() > MOST_LISTED).then(|| "…".to_owned()));
        names.join(", ")
    }
}

impl FromIterator<String> for ProfileNames {
    fn from_iter<I: IntoIterator<Item = String>>(names: I) -> Self {
        Self(names.into_iter().map(|name| name.trim().to_owned()).collect())
    }
}

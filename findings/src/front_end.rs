//! Who is spoken to, and so how an option is spelled.

/// The flags whose fields have another name.
const RENAMED: [(&str, &str); 2] = [("column", "columns"), ("all", "all_candidates")];

/// The way in which a user has called Achsband. Advice names an option as that user would write it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FrontEnd {
    /// `--max-distance 100`
    #[default]
    CommandLine,
    /// `max_distance=100`
    Python,
    /// `"max_distance": 100`, in the request of a job.
    Json,
}

impl FrontEnd {
    pub(crate) const ALL: [Self; 3] = [Self::CommandLine, Self::Python, Self::Json];

    /// The field of a job's request that a flag fills: `max_distance` for `max-distance`.
    pub fn field_of(flag: &str) -> String {
        let renamed = RENAMED.iter().find(|(its, _)| *its == flag);
        renamed.map_or_else(|| flag.replace('-', "_"), |(_, field)| (*field).into())
    }

    /// The flag that fills a field of a job's request.
    pub fn flag_of(field: &str) -> String {
        let renamed = RENAMED.iter().find(|(_, its)| *its == field);
        renamed.map_or_else(|| field.replace('_', "-"), |(flag, _)| (*flag).into())
    }

    /// An option by its flag: alone, with a value, or with a key and its value.
    pub(crate) fn spell(self, flag: &str, values: &[String]) -> String {
        let field = Self::field_of(flag);
        // `from` is a word of Python itself.
        let keyword = if field == "from" { "from_" } else { &field };
        let literal =
            |value: &String| if value.parse::<f64>().is_ok() { value.clone() } else { format!("\"{value}\"") };
        match (self, values) {
            (Self::CommandLine, []) => format!("--{flag}"),
            (Self::CommandLine, _) => format!("--{flag} {}", values.join("=")),
            (Self::Python, []) => format!("`{keyword}`"),
            (Self::Python, [value]) => format!("`{keyword}={}`", literal(value)),
            (Self::Python, [key, value, ..]) => format!("`{keyword}={{\"{key}\": \"{value}\"}}`"),
            (Self::Json, []) => format!("`{field}`"),
            (Self::Json, [value]) => format!("`\"{field}\": {}`", literal(value)),
            (Self::Json, [key, value, ..]) => format!("`\"{field}\": {{\"{key}\": \"{value}\"}}`"),
        }
    }
}

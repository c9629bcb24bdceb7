//! Who is spoken to, and so how an option is spelled.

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

    /// An option by its flag: alone, with a value, or with a key and its value.
    pub(crate) fn spell(self, flag: &str, values: &[String]) -> String {
        let field = field_of(flag);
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

/// The field of a job's request that a flag fills.
pub(crate) fn field_of(flag: &str) -> String {
    match flag {
        "column" => "columns".into(),
        "all" => "all_candidates".into(),
        _ => flag.replace('-', "_"),
    }
}

//! AGS4, the transfer format for ground investigation data.

mod fields;
mod group;
mod records;
mod sections;

use std::collections::HashMap;

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings, message};

use crate::read::text_of;
pub use group::AgsGroup;
use records::Edition;

/// The groups of an AGS4 file.
///
/// ```
/// use achsband_fileio::{Format, Input};
/// use achsband_findings::Findings;
/// use achsband_formats::Ags;
///
/// let text = r#""GROUP","LOCA"
/// "HEADING","LOCA_ID","LOCA_GL"
/// "UNIT","","m"
/// "TYPE","ID","2DP"
/// "DATA","BH1","437.25""#;
/// let ags = Ags::read(Input::from_bytes("site.ags", text, &[Format::Text])?, &mut Findings::new())?;
/// let holes = ags.group("LOCA").ok_or("no holes")?;
/// let level = holes.column("LOCA_GL").ok_or("no level")?;
/// assert_eq!((holes.table().numbers(level)?.get(0).value(), holes.unit(level)), (Some(437.25), "m"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ags {
    groups: Vec<AgsGroup>,
    /// By heading in capitals, and code.
    abbreviations: HashMap<(String, String), String>,
    /// By heading in capitals.
    descriptions: HashMap<String, String>,
}

impl Ags {
    /// Whether a file that starts with these bytes is AGS, of edition 4 or earlier.
    pub fn is_ags(head: &[u8]) -> bool {
        // The keywords are ASCII, so without its other bytes UTF-16 reads like any text.
        let ascii: String = head.iter().filter(|byte| matches!(byte, 1..=127)).map(|&byte| char::from(byte)).collect();
        Edition::of(&ascii).is_some()
    }

    /// Reads what can be read; faults in single lines go to `findings`. AGS3 is refused.
    pub fn read(input: Input, findings: &mut Findings) -> Result<Self, Finding> {
        let origin = input.origin().clone();
        let text = text_of(input, findings)?;
        let separator = match Edition::of(&text) {
            Some(Edition::Four { separator }) => separator,
            Some(Edition::Three) => {
                return Err(message!("ags-too-old")
                    .error("unsupported_ags")
                    .at(origin)
                    .advise(message!("ags-ask-for-ags4")));
            }
            None => {
                return Err(message!("ags-no-group-line")
                    .error("wrong_format")
                    .at(origin)
                    .advise(message!("ags-export-as-ags4")));
            }
        };
        let sections = sections::read(&text, separator, &origin, findings);
        let groups = group::gather(&sections, &origin, findings)?;
        let mut ags = Self { groups, abbreviations: HashMap::new(), descriptions: HashMap::new() };
        for [heading, code, meaning] in ags.definitions("ABBR", ["ABBR_HDNG", "ABBR_CODE", "ABBR_DESC"]) {
            ags.abbreviations.entry((heading.to_ascii_uppercase(), code)).or_insert(meaning);
        }
        for [heading, meaning] in ags.definitions("DICT", ["DICT_HDNG", "DICT_DESC"]) {
            ags.descriptions.entry(heading.to_ascii_uppercase()).or_insert(meaning);
        }
        Ok(ags)
    }

    /// The groups in the file's order. One that is repeated is there once, with all its rows.
    pub fn groups(&self) -> &[AgsGroup] {
        &self.groups
    }

    /// The group of this name, such as `LOCA`.
    pub fn group(&self, name: &str) -> Option<&AgsGroup> {
        self.groups.iter().find(|group| group.name().eq_ignore_ascii_case(name))
    }

    /// What the group ABBR says that `code` means under `heading`. Joined codes such as `CP+RC` are not split.
    pub fn abbreviation(&self, heading: &str, code: &str) -> Option<&str> {
        self.abbreviations.get(&(heading.to_ascii_uppercase(), code.trim().to_owned())).map(String::as_str)
    }

    /// What the file's own group DICT says of a heading.
    pub fn description(&self, heading: &str) -> Option<&str> {
        self.descriptions.get(&heading.to_ascii_uppercase()).map(String::as_str)
    }

    /// The rows of a group that fill all these headings.
    fn definitions<const N: usize>(&self, group: &str, headings: [&str; N]) -> Vec<[String; N]> {
        let Some(group) = self.group(group) else { return Vec::new() };
        let (table, columns) = (group.table(), headings.map(|heading| group.column(heading)));
        let cells = |row| columns.map(|column| column.map_or("", |column| table.text(row, column)).to_owned());
        (0..table.len()).map(cells).filter(|cells| cells.iter().all(|cell| !cell.is_empty())).collect()
    }
}

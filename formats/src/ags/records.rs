//! Where the records of an AGS file begin and end.

/// A note or a title may stand above the first group.
const LINES_SEARCHED: usize = 20;

pub(super) enum Edition {
    Three,
    /// A spreadsheet may have put its own separator in place of the comma.
    Four {
        separator: char,
    },
}

impl Edition {
    pub(super) fn of(text: &str) -> Option<Self> {
        let lines = lines(text).map(str::trim).filter(|line| !line.is_empty());
        let lines: Vec<&str> = lines.take(LINES_SEARCHED).collect();
        let starts = |line: &str, start: &str| line.trim_start_matches('"').starts_with(start);
        lines.iter().zip(lines.iter().skip(1)).find_map(|(line, next)| {
            if line.starts_with("\"**") && next.starts_with("\"*") || starts(line, "**PROJ") {
                return Some(Self::Three);
            }
            // A table may well have a column `group`, so the next line has to fit too.
            let separator = line.chars().find(|character| matches!(character, ',' | ';' | '\t'))?;
            let goes_on = matches!(Descriptor::of(next, separator), Some(Descriptor::Heading | Descriptor::Group));
            (Descriptor::of(line, separator) == Some(Descriptor::Group) && goes_on).then_some(Self::Four { separator })
        })
    }
}

/// A record's first field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Descriptor {
    Group,
    Heading,
    Unit,
    Type,
    Data,
}

impl Descriptor {
    fn of(line: &str, separator: char) -> Option<Self> {
        use Descriptor::{Data, Group, Heading, Type, Unit};
        // Files that were joined have a byte-order mark in the middle.
        let word = line.split(separator).next()?.trim_matches([' ', '\t', '"', '\u{feff}', '\u{a0}']);
        let known = [("DATA", Data), ("GROUP", Group), ("HEADING", Heading), ("UNIT", Unit), ("TYPE", Type)];
        known.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, descriptor)| descriptor)
    }
}

/// A line, or several if a field holds line breaks.
pub(super) struct Record<'a> {
    pub(super) line: u64,
    pub(super) descriptor: Option<Descriptor>,
    pub(super) text: &'a str,
}

/// A descriptor starts a record even inside quotes, so that one stray quote cannot swallow the rows after it.
pub(super) fn records(text: &str, separator: char) -> Vec<Record<'_>> {
    let text = text.trim_end_matches('\u{1a}');
    let mut records: Vec<Record> = Vec::new();
    let (mut start, mut end, mut quotes, mut is_open) = (0, 0, 0, false);
    for (line, content) in (1..).zip(lines(text)) {
        let line_start = end;
        end += content.len();
        let filled = content.trim_end_matches(|character: char| character == separator || character.is_whitespace());
        if filled.trim_start().is_empty() || !is_open && filled.chars().all(|c| c == '"' || c == separator) {
            continue;
        }
        let is_quoted = |text: &str| text.trim_start_matches([' ', '\t', '\u{feff}']).starts_with('"');
        let descriptor = Descriptor::of(content, separator);
        let starts_record =
            |open: &Record| descriptor.is_some() && (is_quoted(content) || !is_quoted(open.text) && filled.len() > 4);
        match records.last_mut().filter(|last| is_open && !starts_record(last)) {
            Some(open) => open.text = text.get(start..end).unwrap_or_default().trim_end(),
            None => {
                (start, quotes) = (line_start, 0);
                records.push(Record { line, descriptor, text: content.trim_end() });
            }
        }
        quotes += content.matches('"').count();
        is_open = records.last().is_some_and(|last| {
            last.descriptor.is_some() && (quotes % 2 == 1 || is_quoted(last.text) && !filled.ends_with('"'))
        });
    }
    records
}

/// Lines with their endings, which may be those of any system.
fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let end = memchr::memchr2(b'\n', b'\r', text.as_bytes()).map_or(text.len(), |at| {
            // Text mode on Windows makes CR CR LF of CR LF.
            let rest = text.get(at..).unwrap_or_default();
            at + ["\r\r\n", "\r\n"].into_iter().find(|ending| rest.starts_with(ending)).map_or(1, str::len)
        });
        let (line, rest) = text.split_at_checked(end)?;
        text = rest;
        (!line.is_empty()).then_some(line)
    })
}

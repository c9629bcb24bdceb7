//! A record's fields, whether its quotes are right or not.

use std::borrow::Cow;

pub(super) type Fields<'a> = Vec<Cow<'a, str>>;

/// The fields, descriptor included, and whether there are stray quotes. `expected` settles between two readings.
pub(super) fn split(record: &str, separator: char, expected: Option<usize>) -> (Fields<'_>, bool) {
    let record = record.trim_start_matches(|character: char| character.is_whitespace() || character == '\u{feff}');
    let fits = |fields: &Fields| expected.is_none_or(|count| fields.len() == count);
    let (fields, is_faulty) = as_csv(record, separator);
    if !is_faulty && fits(&fields) || !record.starts_with('"') {
        return (fields, is_faulty);
    }
    let other = between_quoted_separators(record, separator);
    if fits(&other) || is_faulty && !fits(&fields) { (other, true) } else { (fields, is_faulty) }
}

fn as_csv(record: &str, separator: char) -> (Fields<'_>, bool) {
    let (mut fields, mut is_faulty, mut rest) = (Fields::new(), false, Some(record));
    while let Some(text) = rest {
        let Some(inside) = text.trim_start_matches(' ').strip_prefix('"') else {
            let (field, after) = text.split_once(separator).map_or((text, None), |(field, after)| (field, Some(after)));
            is_faulty |= field.contains('"');
            fields.push(field.into());
            rest = after;
            continue;
        };
        let (field, after, has_stray_quote) = quoted_field(inside, separator);
        fields.push(unescaped(field));
        (rest, is_faulty) = (after, is_faulty || has_stray_quote);
    }
    (fields, is_faulty)
}

/// The field that `text` starts inside of, what follows its separator, and whether its quotes are wrong.
fn quoted_field(text: &str, separator: char) -> (&str, Option<&str>, bool) {
    let (mut rest, mut is_faulty) = (text, false);
    while let Some((_, after)) = rest.split_once('"') {
        if let Some(after_pair) = after.strip_prefix('"') {
            rest = after_pair;
            continue;
        }
        let next = after.trim_start_matches(' ');
        if next.is_empty() || next.starts_with(separator) {
            let field = text.get(..text.len() - after.len() - 1).unwrap_or_default();
            return (field, next.strip_prefix(separator), is_faulty);
        }
        (rest, is_faulty) = (after, true);
    }
    (text, None, true)
}

/// AGS quotes every field, so `","` parts them even where a quote inside is not doubled, as in `"6" casing"`.
fn between_quoted_separators(record: &str, separator: char) -> Fields<'_> {
    let inside = record.strip_prefix('"').unwrap_or(record);
    let inside = inside.trim_end_matches(separator).strip_suffix('"').unwrap_or(inside);
    inside.split(&format!("\"{separator}\"")).map(unescaped).collect()
}

fn unescaped(field: &str) -> Cow<'_, str> {
    if field.contains(['"', '\r']) {
        field.replace("\"\"", "\"").replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        field.into()
    }
}

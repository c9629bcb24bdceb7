//! The records from one GROUP line to the next.

use achsband_findings::{Finding, Findings, Origin, quoted};

use super::fields::{self, Fields};
use super::records::{Descriptor, Record, records};

/// Rows under one HEADING line. The fields are without their descriptor.
#[derive(Default)]
pub(super) struct Section<'a> {
    pub(super) name: String,
    pub(super) line: u64,
    pub(super) headings: Option<Fields<'a>>,
    pub(super) units: Option<Fields<'a>>,
    pub(super) types: Option<Fields<'a>>,
    pub(super) rows: Vec<(u64, Fields<'a>)>,
}

pub(super) fn read<'a>(text: &'a str, separator: char, file: &Origin, findings: &mut Findings) -> Vec<Section<'a>> {
    let mut sections: Vec<Section> = Vec::new();
    for record in records(text, separator) {
        let (line, origin) = (record.line, file.at_line(record.line));
        let Some(descriptor) = record.descriptor else {
            findings.push(left_out(&record, "it does not start with GROUP, HEADING, UNIT, TYPE or DATA", origin));
            continue;
        };
        let width = sections.last().and_then(|section| section.headings.as_ref()).map(Vec::len);
        let width = width.filter(|_| !matches!(descriptor, Descriptor::Group | Descriptor::Heading));
        let mut fields = fields_of(&record, separator, width, &origin, findings);
        match (descriptor, sections.last_mut()) {
            (Descriptor::Group, _) => {
                let name = fields.first().map(|name| name.trim().to_ascii_uppercase()).unwrap_or_default();
                sections.push(Section { name, line, ..Section::default() });
            }
            (Descriptor::Heading, Some(section)) => {
                while fields.pop_if(|heading| heading.trim().is_empty()).is_some() {}
                if section.headings.is_none() {
                    section.headings = Some(fields);
                } else {
                    let name = name_without_group_line(&section.name, &fields);
                    let message =
                        format!("no GROUP line stands above these headings; they are read as {}", quoted(&name));
                    findings.push(Finding::warning("ags_missing_line", message).at(origin).with_help("add the line"));
                    sections.push(Section { name, line, headings: Some(fields), ..Section::default() });
                }
            }
            (Descriptor::Data, Some(section)) if width.is_some() => section.rows.push((line, fields)),
            (Descriptor::Unit, Some(Section { units: slot @ None, .. }))
            | (Descriptor::Type, Some(Section { types: slot @ None, .. })) => *slot = Some(fields),
            (Descriptor::Data, _) | (_, None) => {
                let message = format!("{} is left out: no GROUP and HEADING stand above it", quoted(record.text));
                findings.push(Finding::error("ags_no_heading", message).at(origin).with_help("add these lines"));
            }
            _ => findings.push(left_out(&record, "its group has such a line already", origin)),
        }
    }
    findings.extend(sections.iter().filter_map(|section| missing_lines(section, file)));
    sections
}

/// The fields after the descriptor, without empty ones past the `width` of the headings.
fn fields_of<'a>(
    record: &Record<'a>,
    separator: char,
    width: Option<usize>,
    origin: &Origin,
    findings: &mut Findings,
) -> Fields<'a> {
    let mut warn = |code, message: String, help: &str| {
        findings.push(Finding::warning(code, message).at(origin.clone()).with_help(help));
    };
    let (fields, has_stray_quote) = fields::split(record.text, separator, width.map(|width| width + 1));
    let mut fields: Fields = fields.into_iter().skip(1).collect();
    if has_stray_quote {
        let field = fields.iter().find(|field| field.contains('"')).or(fields.last());
        let field = quoted(field.map_or("", AsRef::as_ref));
        let message = format!("a quote is missing or not doubled; the field is read as {field}");
        warn("ags_stray_quote", message, "put each field in quotes, and double each quote inside it");
    }
    if let Some(field) = fields.iter().find(|field| field.contains('\n')) {
        let message = format!("{} has a line break, which is kept but which AGS4 forbids", quoted(field));
        warn("ags_line_break", message, "if the lines are not one field, close its quote");
    }
    let Some(width) = width else { return fields };
    while fields.len() > width && fields.pop_if(|field| field.trim().is_empty()).is_some() {}
    let counts = |fields: &Fields| format!("the line has {} fields for {width} headings", fields.len());
    if fields.len() < width {
        let message = format!("{}; the last ones are taken as empty", counts(&fields));
        warn("ags_short_row", message, "give each heading a field, if need be \"\"");
    } else if let Some(surplus) = fields.get(width..).and_then(<[_]>::last) {
        let message = format!("{}, so they may have shifted; the last is {}", counts(&fields), quoted(surplus));
        warn("ags_long_row", message, "remove the surplus field, or add its heading");
    }
    fields
}

/// A group's own headings start with its name, and follow the keys that it has from its parents.
fn name_without_group_line(previous: &str, headings: &Fields) -> String {
    let prefixes = headings.iter().filter_map(|heading| Some(heading.trim().split_once('_')?.0.to_ascii_uppercase()));
    prefixes.rev().find(|prefix| !["FILE", "TEST"].contains(&prefix.as_str())).unwrap_or_else(|| previous.to_owned())
}

fn left_out(record: &Record, reason: &str, origin: Origin) -> Finding {
    Finding::warning("ags_stray_line", format!("{} is left out: {reason}", quoted(record.text)))
        .at(origin)
        .with_help("mend the line if it holds data, or else delete it")
}

fn missing_lines(section: &Section, file: &Origin) -> Option<Finding> {
    let lines = [("HEADING", &section.headings), ("UNIT", &section.units), ("TYPE", &section.types)];
    let missing: Vec<&str> = lines.iter().filter(|(_, line)| line.is_none()).map(|&(name, _)| name).collect();
    (!missing.is_empty()).then(|| {
        let message = format!("the group {} has no {} line", quoted(&section.name), missing.join(" or "));
        Finding::warning("ags_missing_line", message).at(file.at_line(section.line)).with_help("add the line")
    })
}

//! The records from one GROUP line to the next.

use achsband_findings::{Finding, Findings, Message, Origin, message, quoted};

use super::fields::{self, Fields};
use super::records::{Descriptor, Record, records};
use crate::faults::alternatives;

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
            findings.push(left_out(message!("ags-line-without-descriptor", line = quoted(record.text)), origin));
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
                    let doubt =
                        message!("ags-headings-without-group", group = quoted(&name)).warning("ags_missing_line");
                    findings.push(doubt.at(origin).advise(message!("ags-add-line")));
                    sections.push(Section { name, line, headings: Some(fields), ..Section::default() });
                }
            }
            (Descriptor::Data, Some(section)) if width.is_some() => section.rows.push((line, fields)),
            (Descriptor::Unit, Some(Section { units: slot @ None, .. }))
            | (Descriptor::Type, Some(Section { types: slot @ None, .. })) => *slot = Some(fields),
            (Descriptor::Data, _) | (_, None) => {
                let fault = message!("ags-line-without-heading", line = quoted(record.text)).error("ags_no_heading");
                findings.push(fault.at(origin).advise(message!("ags-add-lines")));
            }
            _ => findings.push(left_out(message!("ags-line-repeated", line = quoted(record.text)), origin)),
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
    let mut warn = |code, message: Message, help| {
        findings.push(message.warning(code).at(origin.clone()).advise(help));
    };
    let (fields, has_stray_quote) = fields::split(record.text, separator, width.map(|width| width + 1));
    let mut fields: Fields = fields.into_iter().skip(1).collect();
    if has_stray_quote {
        let field = fields.iter().find(|field| field.contains('"')).or(fields.last());
        let field = quoted(field.map_or("", AsRef::as_ref));
        warn("ags_stray_quote", message!("ags-stray-quote", field), message!("ags-quote-fields"));
    }
    if let Some(field) = fields.iter().find(|field| field.contains('\n')) {
        warn("ags_line_break", message!("ags-line-break", field = quoted(field)), message!("ags-close-quote"));
    }
    let Some(width) = width else { return fields };
    while fields.len() > width && fields.pop_if(|field| field.trim().is_empty()).is_some() {}
    let count = fields.len();
    if count < width {
        warn("ags_short_row", message!("ags-short-row", count, headings = width), message!("ags-fill-fields"));
    } else if let Some(surplus) = fields.get(width..).and_then(<[_]>::last) {
        let message = message!("ags-long-row", count, headings = width, last = quoted(surplus));
        warn("ags_long_row", message, message!("ags-remove-surplus"));
    }
    fields
}

/// A group's own headings start with its name, and follow the keys that it has from its parents.
fn name_without_group_line(previous: &str, headings: &Fields) -> String {
    let prefixes = headings.iter().filter_map(|heading| Some(heading.trim().split_once('_')?.0.to_ascii_uppercase()));
    prefixes.rev().find(|prefix| !["FILE", "TEST"].contains(&prefix.as_str())).unwrap_or_else(|| previous.to_owned())
}

fn left_out(message: Message, origin: Origin) -> Finding {
    message.warning("ags_stray_line").at(origin).advise(message!("ags-mend-or-delete-line"))
}

fn missing_lines(section: &Section, file: &Origin) -> Option<Finding> {
    let lines = [("HEADING", &section.headings), ("UNIT", &section.units), ("TYPE", &section.types)];
    let missing: Vec<&str> = lines.iter().filter(|(_, line)| line.is_none()).map(|&(name, _)| name).collect();
    (!missing.is_empty()).then(|| {
        message!("ags-group-lacks-line", group = quoted(&section.name), descriptors = alternatives(&missing))
            .warning("ags_missing_line")
            .at(file.at_line(section.line))
            .advise(message!("ags-add-line"))
    })
}

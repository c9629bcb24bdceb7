//! Turns files into the pages of a draft.

mod ags;
mod workbook;

use std::path::Path;

use achsband_fileio::{Format, Input};
use achsband_findings::{Finding, Findings, Origin, message};
use achsband_formats::{Ags, Cell, Mesh, Table};

use crate::{Attribute, Draft, Rows, Sheet};

impl Draft {
    /// The formats that it reads. Text may be a table, AGS4 or a mesh.
    pub const FORMATS: &[Format] = &[Format::Workbook, Format::Text, Format::Binary, Format::Json, Format::Sqlite];

    /// Adds a workbook, AGS4, a mesh, or one table whose headings tell what it is. The files that a workbook names
    /// are looked for in `folder`.
    pub fn add(&mut self, input: Input, folder: &Path, findings: &mut Findings) -> Result<(), Finding> {
        if input.format() == Format::Text && Ags::is_ags(input.head()) {
            self.has_foreign_input = true;
            let origin = input.origin().clone();
            return ags::rows_of(&Ags::read(input, findings)?, &origin, findings)
                .into_iter()
                .try_for_each(|rows| self.add_rows(rows));
        }
        if input.format() == Format::Binary || Mesh::is_mesh(&input) {
            return self.add_meshes(input, findings);
        }
        self.add_workbook(input, folder, findings)
    }

    /// Adds one table as a sheet. Intervals that have the columns of a tunnel band are one.
    pub fn add_table(&mut self, sheet: Sheet, input: Input, findings: &mut Findings) -> Result<(), Finding> {
        let fields =
            if sheet == Sheet::Interval { [sheet.fields(), Sheet::Band.fields()].concat() } else { sheet.fields() };
        let mut tables = Table::read_sheets(input, &fields, &self.options, findings)?;
        let picked = workbook::pick(sheet, &mut tables, &self.options)?;
        if tables[picked].is_empty() {
            findings.push(no_rows(&tables[picked]));
        }
        let page = self.page_of(sheet, tables.swap_remove(picked), Path::new(""), findings)?;
        self.add_page(page)
    }

    /// Each layer is a feature, with the layer's name as its classifier.
    fn add_meshes(&mut self, input: Input, findings: &mut Findings) -> Result<(), Finding> {
        let (mut rows, file) = (Rows::new(Sheet::Feature, input.origin().clone()), stem(input.origin()));
        for mesh in Mesh::read_all(input, findings)? {
            // DXF calls the layer of all that has none `0`, and so do we.
            let layer = if mesh.name().is_empty() { "0" } else { mesh.name() }.to_owned();
            let colour = mesh.colour().map(|[r, g, b]| format!("#{r:02X}{g:02X}{b:02X}"));
            let name: String = if layer == "0" { &file } else { &layer }.chars().take(255).collect();
            let cells = [
                (Attribute::Classifier, Some(&name)),
                (Attribute::Layer, Some(&layer)),
                (Attribute::Colour, colour.as_ref()),
            ];
            rows.push_feature(
                cells.map(|(attribute, text)| (attribute.heading(), Cell::from(text.map(String::as_str)))),
                mesh,
            );
        }
        self.add_rows(rows)
    }
}

fn no_rows(table: &Table) -> Finding {
    message!("ground-no-rows").warning("no_rows").at(table.origin().clone())
}

/// The name of a file without its folder and endings.
pub(crate) fn stem(origin: &Origin) -> String {
    Path::new(origin.file_name().trim_end_matches(".gz")).file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

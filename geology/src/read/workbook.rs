//! Workbooks and single tables.

use std::path::Path;

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings, message, quoted};
use achsband_formats::{Cell, ReadOptions, Table, folded};
use achsband_lrs::Datum;

use super::{no_rows, stem};
use crate::page::Page;
use crate::write::NOTE_SHEETS;
use crate::{Attribute, Draft, Rows, Sheet};

impl Draft {
    pub(super) fn add_workbook(&mut self, input: Input, folder: &Path, findings: &mut Findings) -> Result<(), Finding> {
        let (origin, fields) = (input.origin().clone(), Sheet::ALL.map(Sheet::fields).concat());
        let mut of_reading = Findings::new();
        let mut tables = Table::read_sheets(input, &fields, &self.options, &mut of_reading)?;
        let is_picked = |table: &Table| table.origin().sheet().is_some_and(|name| self.options.picks(name));
        if tables.iter().any(is_picked) {
            // The metadata stay, since they name the system of the coordinates.
            tables.retain(|it| is_picked(it) || it.origin().sheet().and_then(Sheet::named) == Some(Sheet::Project));
        }
        let (mut pages, mut metadata, mut unknown) = (Vec::new(), None, Vec::new());
        for mut table in
            tables.into_iter().filter(|table| !table.origin().sheet().is_some_and(|name| NOTE_SHEETS.contains(&name)))
        {
            match table.origin().sheet().and_then(Sheet::named).or_else(|| by_headings(&mut table, &self.options)) {
                Some(Sheet::Project) => metadata = Some(table),
                // A form has sheets that nobody fills in, but an empty file is likely an export that failed.
                Some(_) if table.is_empty() => {
                    findings.extend(table.origin().sheet().is_none().then(|| no_rows(&table)))
                }
                Some(sheet) => {
                    let page = self.page_of(sheet, table, folder, findings);
                    pages.extend(findings.keep(page));
                }
                None => unknown.push(table.origin().clone()),
            }
        }
        // Only the sheets that are read as tables have a header to be in doubt about.
        let is_read = |name: &str| pages.iter().any(|page| page.table.origin().sheet() == Some(name));
        findings.extend(
            of_reading.into_iter().filter(|doubt| doubt.origin().and_then(|at| at.sheet()).is_none_or(is_read)),
        );
        if pages.is_empty() && metadata.is_none() && !unknown.is_empty() {
            return Err(message!("ground-no-known-table")
                .error("wrong_format")
                .at(origin)
                .advise(message!("ground-say-what-table-holds")));
        }
        let unread = message!("ground-sheet-not-read").warning("not_carried");
        findings.extend(unknown.into_iter().map(|sheet| unread.clone().at(sheet)));
        if let Some(table) = metadata {
            self.add_metadata(&table, &mut pages)?;
        }
        for page in pages {
            findings.keep(self.add_page(page));
        }
        Ok(())
    }

    pub(super) fn page_of(
        &self,
        sheet: Sheet,
        mut table: Table,
        folder: &Path,
        findings: &mut Findings,
    ) -> Result<Page, Finding> {
        use Attribute::{FromBp, FromStation, FromU, Log, ObjectType};
        let is_band = sheet == Sheet::Interval
            && [FromBp, FromU, FromStation].iter().any(|end| has(&mut table, &[*end], &self.options));
        let mut page = Page::new(if is_band { Sheet::Band } else { sheet }, table, &self.options, folder)?;
        findings.extend(page.table.unknown_units());
        if matches!(page.sheet, Sheet::Interval | Sheet::Band) && !page.has(ObjectType) {
            // Tables of lithology and of assays are logs of their own.
            let origin = page.table.origin();
            page.defaults.push((Log, Datum::Text(origin.sheet().map_or_else(|| stem(origin), str::to_owned))));
        }
        if page.sheet == Sheet::Geometry && !page.properties.is_empty() {
            let names: Vec<String> = page.properties.iter().take(30).map(|column| quoted(&column.name)).collect();
            let doubt = message!("ground-course-drops-columns", columns = names.join(", ")).warning("not_carried");
            findings.push(doubt.at(page.table.origin().clone()));
        }
        Ok(page)
    }

    /// The keys and values describe the project, and the collection of the workbook's features.
    fn add_metadata(&mut self, table: &Table, pages: &mut [Page]) -> Result<(), Finding> {
        let pairs: Vec<_> = table
            .raw_rows()
            .filter_map(|(origin, cells)| Some((origin.line(), *cells.first()?, *cells.get(1)?)))
            .collect();
        let pairs = pairs.iter().filter(|(_, key, value)| {
            !value.is_empty() && !["key", "attribute", "attribut", ""].contains(&folded(key).as_str())
        });
        let (mut of_project, mut of_collection, line) =
            (Vec::new(), Vec::new(), pairs.clone().next().and_then(|pair| pair.0));
        for &(_, key, value) in pairs {
            let known = |sheet: Sheet| {
                let spells =
                    |its: &&Attribute| its.field().synonyms().iter().any(|heading| folded(heading) == folded(key));
                sheet.attributes().iter().find(spells).map(|attribute| (attribute.heading(), Cell::Text(value)))
            };
            let (project, collection) = (known(Sheet::Project), known(Sheet::Collection));
            of_collection.extend(collection);
            of_project.extend(project.or(collection.is_none().then_some((key, Cell::Text(value)))));
        }
        let name = of_collection
            .iter()
            .find_map(|cell| if let ("name", Cell::Text(name)) = cell { Some(name.to_string()) } else { None });
        let has_more = of_collection.len() > usize::from(name.is_some());
        let is_listed = pages.iter().any(|page| page.sheet == Sheet::Collection);
        let members = pages.iter_mut().filter(|page| matches!(page.sheet, Sheet::Feature | Sheet::Voxel));
        // A workbook that was written from a model has the column, and leaves it empty where there is no collection.
        let mut members: Vec<&mut Page> = members.filter(|page| has_more || !page.has(Attribute::Collection)).collect();
        if has_more || name.is_some() && !is_listed && !members.is_empty() {
            let own = name.clone().unwrap_or_else(|| stem(table.origin()));
            members.iter_mut().for_each(|page| page.defaults.push((Attribute::Collection, Datum::Text(own.clone()))));
            let mut rows = Rows::new(Sheet::Collection, table.origin().clone());
            rows.push(line, of_collection.into_iter().chain(name.is_none().then_some(("name", Cell::Text(&own)))));
            self.add_rows(rows)?;
        }
        let mut rows = Rows::new(Sheet::Project, table.origin().clone());
        rows.push(line, of_project);
        self.add_rows(rows)
    }
}

/// Two headings for one attribute count as having it. That is reported once the sheet is known.
fn has(table: &mut Table, attributes: &[Attribute], options: &ReadOptions) -> bool {
    attributes.iter().all(|attribute| {
        table.find_fields(&[attribute.field()], options).is_err() || table.column(&attribute.field()).is_some()
    })
}

fn by_headings(table: &mut Table, options: &ReadOptions) -> Option<Sheet> {
    use Attribute::*;
    // A survey with coordinates beside it has the headings of collars too. Their `depth` may be a length, and `md` not.
    if has(table, &[Borehole, Md, Azimuth], options)
        && ![BoreholeLength, From].iter().any(|it| has(table, &[*it], options))
    {
        return Some(Sheet::Geometry);
    }
    let signs: [(Sheet, &[Attribute]); 13] = [
        (Sheet::Result, &[Process, PropertyName]),
        (Sheet::Process, &[Process, MethodName]),
        (Sheet::Band, &[FromU, ToU]),
        (Sheet::Band, &[FromStation, ToStation]),
        (Sheet::Drilling, &[Borehole, From, DrillingMethod]),
        (Sheet::Interval, &[Borehole, From]),
        (Sheet::Borehole, &[Borehole, E, N]),
        (Sheet::Geometry, &[Md, Azimuth]),
        (Sheet::Geometry, &[Md, Pitch]),
        (Sheet::Geometry, &[Md, E, N, H]),
        (Sheet::Voxel, &[X, Y, Z, Dx]),
        (Sheet::Voxel, &[X, Y, Z, VoxelId]),
        (Sheet::Feature, &[File, Classifier]),
    ];
    signs.into_iter().find(|(_, attributes)| has(table, attributes, options)).map(|(sheet, _)| sheet)
}

/// The table of a file that is meant as a sheet: the only one, the one that `--sheet` names, or the one that fits.
pub(super) fn pick(sheet: Sheet, tables: &mut [Table], options: &ReadOptions) -> Result<usize, Finding> {
    if tables.len() == 1 {
        return Ok(0);
    }
    let name = |table: &Table| table.origin().sheet().unwrap_or_default().to_owned();
    let names: Vec<String> = tables.iter().map(name).collect();
    let named = names
        .iter()
        .position(|name| options.picks(name))
        .or(names.iter().position(|name| Sheet::named(name) == Some(sheet)));
    let fitting: Vec<usize> =
        (0..tables.len()).filter(|&index| by_headings(&mut tables[index], options) == Some(sheet)).collect();
    named.or(fitting.first().copied().filter(|_| fitting.len() == 1)).ok_or_else(|| {
        let names: Vec<String> = names.iter().map(|name| quoted(name)).collect();
        let unknown =
            message!("ground-no-plain-sheet", sheet = sheet.name(), sheets = names.join(", ")).error("unknown_sheet");
        let unknown = unknown.advise(message!("ground-choose-sheet"));
        match tables.first() {
            Some(table) => unknown.at(achsband_findings::Origin::file(table.origin().file_name())),
            None => unknown,
        }
    })
}

//! The ground as a workbook, with its meshes in a file beside it.

use std::io;
use std::path::{Path, PathBuf};

use achsband_fileio::{Input, Outputs};
use achsband_findings::{Finding, Findings, Message, Origin, message};
use achsband_formats::{Cell, Mesh, ReadOptions, Table};
use achsband_lrs::Datum;
use foldhash::HashSet;
use jiff::Timestamp;
use rust_xlsxwriter::{
    DataValidation, DataValidationErrorStyle, DocProperties, ExcelDateTime, Format, Formula, Workbook, Worksheet,
    XlsxError, column_number_to_name,
};

use super::Columns;
use crate::{Attribute, Content, Course, Ground, Record, Sheet};

/// The sheets that explain, and hold no data.
pub(crate) const NOTE_SHEETS: [&str; 2] = ["Read me", "Lists"];
const LAST_ROW: u32 = 1_048_575;
const INTRODUCTION: [&str; 4] = [
    "One row is one object. Leave empty what you do not know, and delete the sheets that you do not need.",
    "Select a heading to see what it means. Lengths are metres, angles degrees, and days like 2026-12-31.",
    "Add a column for any property of your own: Name, Name [unit], or Name_ObservationMethod for how it was found.",
    "Then run: achsband geology convert THIS_FILE.xlsx -o model.ifc",
];

impl Ground {
    /// Writes a workbook that reads back as the same ground. Meshes go to `NAME_meshes.obj` beside it.
    ///
    /// A file of that name is replaced only if it belongs to the workbook that is replaced, and is no input.
    pub fn write_workbook(&self, path: &Path, time: Timestamp) -> Result<(), Finding> {
        let outputs = Outputs::together();
        self.write_workbook_into(&outputs, path, time)?;
        outputs.commit()
    }

    /// As [`Ground::write_workbook`], as a part of some outputs. Gives the path of the meshes, if there are any.
    pub fn write_workbook_into(
        &self,
        outputs: &Outputs,
        path: &Path,
        time: Timestamp,
    ) -> Result<Option<PathBuf>, Finding> {
        let name = format!("{}_meshes.obj", path.file_stem().unwrap_or_default().to_string_lossy());
        let ((features, meshes), beside) = (self.features_in(&name), path.with_file_name(&name));
        if !meshes.is_empty() {
            if self.features.iter().any(|it| outputs.would_replace(&beside, it.mesh.origin().file_name().as_ref())) {
                return Err(Outputs::refusal_to_replace(&beside));
            }
            if outputs.are_on_disk() && beside.exists() && !names_file(path, &name) {
                let beside = beside.display();
                return Err(message!("ground-meshes-would-replace", file = beside)
                    .error("output_exists")
                    .advise(message!("ground-rename-output")));
            }
            outputs.write(&beside, |out| Mesh::write_obj(&meshes.iter().collect::<Vec<_>>(), out))?;
        }
        let too_large = |error: XlsxError| {
            Message::verbatim(error).error("too_large_for_format").at(Origin::file(path.to_string_lossy()))
        };
        let mut book = self.book(&features, time, outputs.are_on_disk()).map_err(too_large)?;
        self.progress.go_on()?;
        let mut file = outputs.begin(path)?;
        file.fill_archive(|out| book.save_to_writer(out).map_err(|error| io::Error::other(error.to_string())))?;
        file.finish()?;
        Ok((!meshes.is_empty()).then_some(beside))
    }

    /// The features as rows that name an object of their own in a file, and those objects.
    fn features_in(&self, file: &str) -> (Vec<Record>, Vec<Mesh>) {
        let mut taken = HashSet::default();
        let named = self.features.iter().map(|feature| {
            let given = [Attribute::Layer, Attribute::Classifier]
                .into_iter()
                .find_map(|it| feature.record.text(it))
                .unwrap_or("feature");
            let plain = given.replace(|letter: char| !letter.is_alphanumeric() && !"-._".contains(letter), "_");
            let numbered = (1..).map(|number| if number == 1 { plain.clone() } else { format!("{plain}_{number}") });
            let layer = numbered.into_iter().find(|name| taken.insert(name.to_lowercase())).unwrap_or_default();
            let record = feature.record.clone().with(Attribute::File, Datum::Text(file.into()));
            (record.with(Attribute::Layer, Datum::Text(layer.clone())), feature.mesh.clone().renamed(layer))
        });
        named.unzip()
    }

    fn book(&self, features: &[Record], time: Timestamp, may_use_disk: bool) -> Result<Workbook, XlsxError> {
        let mut book = Book { book: Workbook::new(), lists: Vec::new(), notes: Vec::new(), may_use_disk };
        book.book.set_properties(
            &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_timestamp(time.as_second())?),
        );
        book.book.add_worksheet().set_name(NOTE_SHEETS[0])?;
        book.metadata(&self.project)?;
        let of_holes = |part: fn(&crate::Hole) -> &[crate::Interval]| {
            self.holes.iter().flat_map(part).map(|it| &it.record).collect()
        };
        let results = self.processes.iter().flat_map(|process| &process.observations).flat_map(|it| &it.results);
        for sheet in Sheet::ALL {
            let records: Vec<&Record> = match sheet {
                Sheet::Project => Vec::new(),
                Sheet::Collection => self.collections.iter().map(|it| &it.record).collect(),
                Sheet::SurveyPoint => self.survey_points.iter().map(|it| &it.record).collect(),
                Sheet::Borehole => self.holes.iter().map(|it| &it.record).collect(),
                Sheet::Geometry => book.courses(self).map(|()| Vec::new())?,
                Sheet::Interval => of_holes(|hole| &hole.intervals),
                Sheet::Drilling => of_holes(|hole| &hole.segments),
                Sheet::Band => self.bands.iter().map(|it| &it.record).collect(),
                Sheet::Feature => features.iter().collect(),
                Sheet::Voxel => self.voxels.iter().map(|it| &it.record).collect(),
                Sheet::Process => self.processes.iter().map(|it| &it.record).collect(),
                Sheet::Result => results.clone().collect(),
            };
            if !records.is_empty() {
                let attributes =
                    sheet.attributes().iter().copied().filter(|&attribute| attribute != Attribute::HoleDip);
                let columns = Columns::new(attributes.collect(), records.iter().copied());
                let wanted = records.iter().take_while(|_| !self.progress.is_cancelled());
                book.table(sheet, &columns, wanted.map(|record| columns.cells(record)))?;
            }
        }
        book.finish()
    }
}

/// Whether there is a workbook at this path, with a cell that holds the name of a file.
fn names_file(workbook: &Path, name: &str) -> bool {
    let sheets = Input::open(workbook, Table::FORMATS)
        .and_then(|input| Table::read_sheets(input, &[], &ReadOptions::new(), &mut Findings::new()));
    sheets.iter().flatten().flat_map(Table::raw_rows).any(|(_, cells)| cells.contains(&name))
}

struct Book {
    book: Workbook,
    /// The words of each drop-down list.
    lists: Vec<&'static [&'static str]>,
    notes: Vec<(Sheet, Attribute)>,
    /// Then rows wait in temporary files, so that memory does not grow with them.
    may_use_disk: bool,
}

impl Book {
    fn metadata(&mut self, project: &Record) -> Result<(), XlsxError> {
        let sheet = self.book.add_worksheet().set_name(Sheet::Project.name())?.set_column_range_width(0, 1, 32)?;
        let columns = Columns::new(Sheet::Project.attributes().into(), [project].into_iter());
        let keys = columns
            .attributes
            .iter()
            .map(|it| (it.heading(), it.content()))
            .chain(columns.properties.iter().map(|it| (&*it.0, Content::Any)));
        for (row, ((key, content), cell)) in (0..).zip(keys.zip(columns.cells(project))) {
            put(sheet.write_string_with_format(row, 0, key, &heading())?, (row, 1), content, cell)?;
        }
        self.notes.extend(columns.attributes.iter().map(|&attribute| (Sheet::Project, attribute)));
        Ok(())
    }

    fn courses(&mut self, ground: &Ground) -> Result<(), XlsxError> {
        use Attribute::{Azimuth, Borehole, E, H, Inclination, Md, N, Process};
        let mut courses: Vec<(Attribute, &Record, &Course)> =
            ground.holes.iter().map(|it| (Borehole, &it.record, &it.course)).collect();
        courses.extend(ground.processes.iter().map(|it| (Process, &it.record, &it.course)));
        let columns = Columns::new(vec![Borehole, Process, E, N, H, Md, Azimuth, Inclination], [].into_iter());
        let rows = courses.iter().flat_map(|&(key, record, course)| {
            let cell = move |row: usize, attribute: Attribute| match course.0.iter().find(|(its, _)| *its == attribute)
            {
                Some((_, values)) => Cell::Number(values[row]),
                None if attribute == key => record.get(key),
                None => Cell::Empty,
            };
            let attributes = &columns.attributes;
            (0..course.0.first().map_or(0, |(_, values)| values.len()))
                .map(move |row| attributes.iter().map(|&it| cell(row, it)).collect())
        });
        if courses.is_empty() { Ok(()) } else { self.table(Sheet::Geometry, &columns, rows) }
    }

    fn table<'c>(
        &mut self,
        kind: Sheet,
        columns: &Columns,
        rows: impl Iterator<Item = Vec<Cell<'c>>>,
    ) -> Result<(), XlsxError> {
        let sheet =
            if self.may_use_disk { self.book.add_worksheet_with_constant_memory()? } else { self.book.add_worksheet() };
        sheet.set_name(kind.name())?.set_freeze_panes(1, 0)?;
        for (column, &attribute) in (0..).zip(&columns.attributes) {
            self.notes.push((kind, attribute));
            sheet.add_data_validation(
                0,
                column,
                0,
                column,
                &DataValidation::new().set_input_message(attribute.meaning())?,
            )?;
            if let Content::Choice(words) = attribute.content() {
                let list = self.lists.iter().position(|known| *known == words).unwrap_or(self.lists.len());
                self.lists.extend((list == self.lists.len()).then_some(words));
                let range =
                    format!("={0}!${1}$1:${1}${2}", NOTE_SHEETS[1], column_number_to_name(list as u16), words.len());
                let choice = DataValidation::new()
                    .allow_list_formula(Formula::new(range))
                    .set_error_style(DataValidationErrorStyle::Warning);
                sheet.add_data_validation(1, column, LAST_ROW, column, &choice)?;
            }
            // Or a spreadsheet makes 353 of the id 0353 as it is typed.
            if attribute.content() == Content::Text {
                sheet.set_column_format(column, &Format::new().set_num_format("@"))?;
            }
        }
        let headings =
            columns.attributes.iter().map(|it| it.heading()).chain(columns.properties.iter().map(|it| &*it.0));
        for (column, text) in (0..).zip(headings) {
            sheet
                .write_string_with_format(0, column, text, &heading())?
                .set_column_width(column, (text.len() + 3).clamp(14, 40) as f64)?;
        }
        for (row, cells) in (1..).zip(rows) {
            for (column, cell) in (0_u16..).zip(cells) {
                put(
                    sheet,
                    (row, column),
                    columns.attributes.get(usize::from(column)).map_or(Content::Any, |it| it.content()),
                    cell,
                )?;
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Workbook, XlsxError> {
        let lists = self.book.add_worksheet().set_name(NOTE_SHEETS[1])?.set_hidden(true);
        (0..)
            .zip(&self.lists)
            .try_for_each(|(column, words)| lists.write_column(0, column, words.iter().copied()).map(drop))?;
        let notes = self.book.worksheet_from_index(0)?.set_column_range_width(0, 1, 30)?.set_column_width(2, 100)?;
        notes.write_column(0, 0, INTRODUCTION)?.write_row_with_format(
            5,
            0,
            ["Sheet", "Heading", "Meaning"],
            &heading(),
        )?;
        for (row, (sheet, attribute)) in (6..).zip(&self.notes) {
            notes.write_row(row, 0, [sheet.name(), attribute.heading(), attribute.meaning()])?;
        }
        Ok(self.book)
    }
}

fn heading() -> Format {
    Format::new().set_bold().set_background_color(0xDD_E5_ED)
}

fn put(sheet: &mut Worksheet, (row, column): (u32, u16), content: Content, cell: Cell<'_>) -> Result<(), XlsxError> {
    let day = |text: &str| {
        let date = achsband_formats::parse_date(text).filter(|_| content == Content::Date && !text.contains(':'))?;
        ExcelDateTime::from_ymd(
            date.year().try_into().ok()?,
            date.month().try_into().ok()?,
            date.day().try_into().ok()?,
        )
        .ok()
    };
    match cell {
        Cell::Text(text) => match day(text) {
            Some(day) => {
                sheet.write_datetime_with_format(row, column, day, &Format::new().set_num_format("yyyy-mm-dd"))
            }
            None => sheet.write_string(row, column, text),
        },
        Cell::Integer(number) => sheet.write_number(row, column, number as f64),
        Cell::Number(number) => sheet.write_number(row, column, number),
        _ => return Ok(()),
    }
    .map(drop)
}

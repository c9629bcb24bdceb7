//! One table of an input, with the meaning of each column worked out.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use achsband_findings::{Finding, Origin};
use achsband_formats::{Cell, ColumnType, Mesh, ReadOptions, Reading, Table, folded};
use achsband_lrs::Datum;
use foldhash::HashSet;

use crate::catalogue::standard_property;
use crate::{Attribute, Content, DipSign, Sheet, no_data};

const METHOD_SUFFIX: &str = "_ObservationMethod";

/// The rows of a sheet, made by a reader of another format.
#[derive(Debug)]
pub struct Rows {
    pub(crate) sheet: Sheet,
    pub(crate) table: Table,
    pub(crate) meshes: Vec<Mesh>,
    pub(crate) dialect: Dialect,
}

/// How the format of some rows differs from a sheet.
#[derive(Debug, Default)]
pub(crate) struct Dialect {
    /// What its files call an attribute, for findings.
    pub(crate) headings: &'static [(&'static str, Attribute)],
    pub(crate) dip: Option<DipSign>,
}

impl Rows {
    /// No rows yet.
    pub fn new(sheet: Sheet, origin: Origin) -> Self {
        let table = Table::new(origin, sheet.attributes().iter().map(|attribute| column_of(*attribute)));
        Self { sheet, table, meshes: Vec::new(), dialect: Dialect::default() }
    }

    /// Adds the row of a line of the file. Each cell comes with its heading.
    pub fn push<'a>(&mut self, line: Option<u64>, cells: impl IntoIterator<Item = (&'a str, Cell<'a>)>) {
        self.table.push_typed_row(line, cells.into_iter().filter(|(_, cell)| *cell != Cell::Empty));
    }

    /// Adds a feature with its shape. In these rows, every feature must come so.
    pub fn push_feature<'a>(&mut self, cells: impl IntoIterator<Item = (&'a str, Cell<'a>)>, mesh: Mesh) {
        self.push(mesh.origin().line(), cells);
        self.meshes.push(mesh);
    }
}

fn column_of(attribute: Attribute) -> achsband_formats::Column {
    let kind = if attribute.content().is_number() { ColumnType::Real } else { ColumnType::Text };
    achsband_formats::Column::of_type(attribute.heading(), kind)
}

#[derive(Debug)]
pub(crate) struct Page {
    pub(crate) sheet: Sheet,
    pub(crate) table: Table,
    /// Its place among the pages of the draft.
    pub(crate) order: usize,
    /// Whether a reader made it from another format, so that it is no table of the user's.
    pub(crate) is_made: bool,
    pub(crate) dialect: Dialect,
    /// Where the files lie that it names.
    pub(crate) folder: PathBuf,
    /// For the rows that leave an attribute empty.
    pub(crate) defaults: Vec<(Attribute, Datum)>,
    pub(crate) columns: [Option<usize>; Attribute::COUNT],
    /// Of each numeric attribute. An empty cell is NaN, and one that is no number is infinite.
    pub(crate) numbers: Vec<Vec<f64>>,
    /// The same, of the attribute that may hold numbers or text.
    pub(crate) any_numbers: Vec<f64>,
    pub(crate) properties: Vec<PropertyColumn>,
    /// The rows in which an attribute has a mark for a missing value. They count as empty.
    pub(crate) marks: Vec<(Attribute, usize)>,
    /// The names in the column `log` of the rows that have an end.
    pub(crate) logs_with_ends: OnceLock<HashSet<String>>,
}

#[derive(Debug)]
pub(crate) struct PropertyColumn {
    pub(crate) name: String,
    pub(crate) unit: String,
    /// Its name without separators, and without a unit in parentheses.
    folded_name: String,
    column: usize,
    /// The method that the heading implies. It stands for the value, wherever the column has one.
    method: Option<&'static str>,
    /// Whether it holds whole numbers, and each row's number or NaN. Only writers of models need these.
    numbers: OnceLock<(bool, Vec<f64>)>,
}

impl Page {
    pub(crate) fn new(sheet: Sheet, mut table: Table, options: &ReadOptions, folder: &Path) -> Result<Self, Finding> {
        find_attributes(sheet, &mut table, options)?;
        let mut page = Self::bare(sheet, table, folder);
        for &attribute in sheet.attributes() {
            let Some(column) = page.table.column(&attribute.field()) else { continue };
            page.columns[attribute as usize] = Some(column);
            match attribute.content() {
                Content::Any => page.any_numbers = numbers_in(&page.table, column)?,
                content if content.is_number() => page.read_numbers(attribute, column)?,
                _ => {}
            }
        }
        Ok(Self { properties: property_columns(sheet, &page.table, &page.columns), ..page })
    }

    fn read_numbers(&mut self, attribute: Attribute, column: usize) -> Result<(), Finding> {
        let (mut numbers, unit) = (numbers_in(&self.table, column)?, self.table.numbers(column)?.metres_per_unit());
        for (row, number) in numbers.iter_mut().enumerate() {
            if no_data::is_mark_for(self.sheet, attribute, *number / unit) {
                *number = f64::NAN;
                self.marks.push((attribute, row));
            }
        }
        self.numbers[attribute as usize] = numbers;
        Ok(())
    }

    /// A page none of whose columns means anything.
    pub(crate) fn bare(sheet: Sheet, table: Table, folder: &Path) -> Self {
        Self {
            sheet,
            table,
            order: 0,
            is_made: false,
            dialect: Dialect::default(),
            folder: folder.into(),
            defaults: Vec::new(),
            columns: [None; Attribute::COUNT],
            numbers: vec![Vec::new(); Attribute::COUNT],
            any_numbers: Vec::new(),
            properties: Vec::new(),
            marks: Vec::new(),
            logs_with_ends: OnceLock::new(),
        }
    }

    pub(crate) fn has(&self, attribute: Attribute) -> bool {
        self.columns[attribute as usize].is_some()
    }

    /// Whether any row has a number for an attribute.
    pub(crate) fn has_numbers(&self, attribute: Attribute) -> bool {
        self.numbers[attribute as usize].iter().any(|number| number.is_finite())
    }

    /// Whether a row names its log, and no row of that log has an end.
    pub(crate) fn is_in_log_of_points(&self, row: usize) -> bool {
        let Some(column) = self.columns[Attribute::Log as usize] else { return false };
        let with_ends = self.logs_with_ends.get_or_init(|| {
            let rows = self.numbers[Attribute::To as usize].iter().enumerate().filter(|(_, end)| !end.is_nan());
            rows.map(|(row, _)| self.table.text(row, column).to_owned()).collect()
        });
        let log = self.table.text(row, column);
        !log.is_empty() && !with_ends.contains(log)
    }

    /// The columns that hold the user's own properties.
    pub(crate) fn own_columns(&self) -> impl Iterator<Item = usize> {
        self.properties.iter().filter(|property| property.method.is_none()).map(|property| property.column)
    }

    /// The column of the user's own that has one of these names, with or without a unit.
    pub(crate) fn own_column(&self, names: &[&str]) -> Option<usize> {
        let names: Vec<String> = names.iter().map(|name| folded(name)).collect();
        self.properties.iter().find(|property| names.contains(&property.folded_name)).map(|property| property.column)
    }

    /// The heading of an attribute's column as the file spells it.
    pub(crate) fn heading(&self, attribute: Attribute) -> &str {
        if let Some((heading, _)) = self.dialect.headings.iter().find(|(_, its)| *its == attribute) {
            return heading;
        }
        self.columns[attribute as usize].map_or(attribute.heading(), |column| &self.table.headings()[column])
    }

    pub(crate) fn property(&self, row: usize, property: &PropertyColumn) -> Cell<'_> {
        let text = self.table.text(row, property.column);
        if text.is_empty() || property.method.is_some() {
            return property.method.filter(|_| !text.is_empty()).into();
        }
        match property.numbers.get_or_init(|| self.numbers_of(property)) {
            (_, numbers) if numbers[row].is_nan() => Cell::Text(text),
            (true, numbers) => Cell::Integer(numbers[row] as i64),
            (false, numbers) => Cell::Number(numbers[row]),
        }
    }

    /// A column of ids stays text as a whole. Under a unit, `<0.1` leaves the other cells numbers.
    fn numbers_of(&self, property: &PropertyColumn) -> (bool, Vec<f64>) {
        let (column, has_unit) = (property.column, !property.unit.is_empty());
        let (kind, reader) = (self.table.typed(column).column_type(), self.table.numbers(column).ok());
        let is_number =
            |row| kind != ColumnType::Text || has_unit || self.table.is_stored_as_number(row, column) == Some(true);
        let number = |row| reader.filter(|_| is_number(row))?.get(row).value();
        let numbers = (0..self.table.len()).map(|row| number(row).unwrap_or(f64::NAN));
        (kind == ColumnType::Integer && !has_unit, numbers.collect())
    }
}

fn find_attributes(sheet: Sheet, table: &mut Table, options: &ReadOptions) -> Result<(), Finding> {
    use Attribute::{Azimuth, E, H, Md, N};
    let Err(doubt) = table.find_fields(&sheet.fields(), options) else { return Ok(()) };
    // Where two headings could mean an attribute, its own heading settles it.
    let own = |options: ReadOptions, of: &Attribute| options.column(of.field().name(), of.heading());
    if table.find_fields(&sheet.fields(), &sheet.attributes().iter().fold(options.clone(), own)).is_ok() {
        return Ok(());
    }
    // A driller's survey may have both `North` and `Northing` beside it, and needs neither.
    let of_survey = sheet.attributes().iter().filter(|it| ![E, N, H].contains(it)).map(|it| it.field());
    let is_survey = sheet == Sheet::Geometry
        && table.find_fields(&of_survey.collect::<Vec<_>>(), options).is_ok()
        && [Md, Azimuth].iter().all(|attribute| table.column(&attribute.field()).is_some());
    if is_survey { Ok(()) } else { Err(doubt) }
}

fn numbers_in(table: &Table, column: usize) -> Result<Vec<f64>, Finding> {
    let reader = table.numbers(column)?;
    let number = |row| match reader.get(row) {
        Reading::Value(number) => number,
        Reading::Empty => f64::NAN,
        Reading::Invalid => f64::INFINITY,
    };
    Ok((0..table.len()).map(number).collect())
}

fn property_columns(sheet: Sheet, table: &Table, taken: &[Option<usize>]) -> Vec<PropertyColumn> {
    let reserved = sheet.attributes().iter().filter_map(|&attribute| sheet.property_of(attribute));
    let mut names: HashSet<String> = reserved.map(|(_, name)| name.to_lowercase()).collect();
    let (mut properties, mut implied) = (Vec::new(), Vec::new());
    for (column, heading) in table.headings().iter().enumerate().filter(|(column, _)| !taken.contains(&Some(*column))) {
        let (given, unit) = split_unit(heading.trim());
        let given = if given.is_empty() { format!("column_{}", column + 1) } else { given.chars().take(230).collect() };
        let standard = standard_name(&given).filter(|(name, _)| !names.contains(&name.to_lowercase()));
        let (name, method) = standard.unwrap_or((given, None));
        let numbered = (1..).map(|number| if number == 1 { name.clone() } else { format!("{name}_{number}") });
        let name = numbered.into_iter().find(|name| names.insert(name.to_lowercase())).unwrap_or_default();
        implied.extend(method.map(|method| (format!("{name}{METHOD_SUFFIX}"), column, method)));
        let folded_name = folded(name.split('(').next().unwrap_or_default());
        properties.push(PropertyColumn {
            name,
            folded_name,
            unit: unit.into(),
            column,
            method: None,
            numbers: OnceLock::new(),
        });
    }
    for (name, column, method) in implied.into_iter().filter(|(name, ..)| !names.contains(&name.to_lowercase())) {
        let (unit, numbers) = (String::new(), OnceLock::new());
        properties.push(PropertyColumn {
            name,
            folded_name: String::new(),
            unit,
            column,
            method: Some(method),
            numbers,
        });
    }
    properties
}

/// `Name [unit]` as its name and its unit.
fn split_unit(heading: &str) -> (&str, &str) {
    let parts = heading.strip_suffix(']').and_then(|open| open.rsplit_once('['));
    parts.map_or((heading, ""), |(name, unit)| (name.trim(), unit.trim()))
}

/// The standard name of a property or of the column of its method, and the method that the name implies.
fn standard_name(name: &str) -> Option<(String, Option<&'static str>)> {
    let of_method = folded(name).strip_suffix(&folded(METHOD_SUFFIX)).and_then(standard_property);
    let of_method = of_method.map(|(standard, _)| (format!("{standard}{METHOD_SUFFIX}"), None));
    of_method.or_else(|| standard_property(name).map(|(standard, method)| (standard.into(), method)))
}

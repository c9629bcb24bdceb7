//! One table of an input, with the meaning of each column worked out.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use achsband_findings::{Finding, Origin};
use achsband_formats::{Cell, ColumnType, Mesh, ReadOptions, Reading, Table, folded};
use achsband_lrs::Datum;
use foldhash::HashSet;

use crate::catalogue::standard_property;
use crate::{Attribute, Content, DipSign, Sheet};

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
}

#[derive(Debug)]
pub(crate) struct PropertyColumn {
    pub(crate) name: String,
    pub(crate) unit: String,
    column: usize,
    /// The method that the heading implies. It stands for the value, wherever the column has one.
    method: Option<&'static str>,
    /// Whether it holds whole numbers, and each row's number or NaN. Only writers of models need these.
    numbers: OnceLock<(bool, Vec<f64>)>,
}

impl Page {
    pub(crate) fn new(sheet: Sheet, mut table: Table, options: &ReadOptions, folder: &Path) -> Result<Self, Finding> {
        // Where two headings could mean an attribute, its own heading settles it.
        let own = |options: ReadOptions, of: &Attribute| options.column(of.field().name(), of.heading());
        table.find_fields(&sheet.fields(), options).or_else(|doubt| {
            table.find_fields(&sheet.fields(), &sheet.attributes().iter().fold(options.clone(), own)).map_err(|_| doubt)
        })?;
        let mut page = Self::bare(sheet, table, folder);
        for &attribute in sheet.attributes() {
            let Some(column) = page.table.column(&attribute.field()) else { continue };
            page.columns[attribute as usize] = Some(column);
            match attribute.content() {
                Content::Any => page.any_numbers = numbers_in(&page.table, column)?,
                content if content.is_number() => page.numbers[attribute as usize] = numbers_in(&page.table, column)?,
                _ => {}
            }
        }
        Ok(Self { properties: property_columns(sheet, &page.table, &page.columns), ..page })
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
        }
    }

    pub(crate) fn has(&self, attribute: Attribute) -> bool {
        self.columns[attribute as usize].is_some()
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
        properties.push(PropertyColumn { name, unit: unit.into(), column, method: None, numbers: OnceLock::new() });
    }
    for (name, column, method) in implied.into_iter().filter(|(name, ..)| !names.contains(&name.to_lowercase())) {
        let (unit, numbers) = (String::new(), OnceLock::new());
        properties.push(PropertyColumn { name, unit, column, method: Some(method), numbers });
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

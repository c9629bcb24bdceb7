//! One set of columns for rows from several tables.

use achsband_formats::{Cell, Column, ColumnType};
use foldhash::HashMap;

use crate::{Attribute, Record};

#[derive(Debug, Default)]
pub(crate) struct Columns {
    pub(crate) attributes: Vec<Attribute>,
    /// The heading of each property, and whether it holds numbers only.
    pub(crate) properties: Vec<(String, bool)>,
    by_name: HashMap<String, Vec<(String, usize)>>,
}

impl Columns {
    /// These attributes, and every property that a row has.
    pub(crate) fn new<'r>(attributes: Vec<Attribute>, records: impl Iterator<Item = &'r Record>) -> Self {
        let mut columns = Self { attributes, ..Self::default() };
        for property in records.flat_map(Record::properties) {
            let index = columns.index(property.name, property.unit).unwrap_or_else(|| {
                columns
                    .by_name
                    .entry(property.name.into())
                    .or_default()
                    .push((property.unit.into(), columns.properties.len()));
                columns.properties.push((property.heading(), true));
                columns.properties.len() - 1
            });
            columns.properties[index].1 &= !matches!(property.value, Cell::Text(_));
        }
        columns
    }

    /// The same, without the attributes that no row has.
    pub(crate) fn used_by<'r>(
        attributes: impl Iterator<Item = Attribute>,
        records: impl Iterator<Item = &'r Record> + Clone,
    ) -> Self {
        let used = attributes.filter(|&attribute| records.clone().any(|record| record.get(attribute) != Cell::Empty));
        Self::new(used.collect(), records)
    }

    fn index(&self, name: &str, unit: &str) -> Option<usize> {
        self.by_name.get(name)?.iter().find(|(its, _)| its == unit).map(|(_, index)| *index)
    }

    pub(crate) fn typed(&self) -> impl Iterator<Item = Column> {
        let of_attributes =
            self.attributes.iter().map(|attribute| (attribute.heading(), attribute.content().is_number()));
        let all =
            of_attributes.chain(self.properties.iter().map(|(heading, is_numeric)| (heading.as_str(), *is_numeric)));
        all.map(|(heading, is_numeric)| {
            Column::of_type(heading, if is_numeric { ColumnType::Real } else { ColumnType::Text })
        })
    }

    pub(crate) fn cells<'r>(&self, record: &'r Record) -> Vec<Cell<'r>> {
        let mut cells: Vec<Cell<'r>> = self.attributes.iter().map(|&attribute| record.get(attribute)).collect();
        cells.resize(self.attributes.len() + self.properties.len(), Cell::Empty);
        for property in record.properties() {
            if let Some(index) = self.index(property.name, property.unit) {
                cells[self.attributes.len() + index] = property.value;
            }
        }
        cells
    }
}

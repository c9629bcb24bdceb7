//! All that a row says of its event, but for the location.

use std::sync::Arc;

use achsband_findings::{Finding, message};
use achsband_formats::fields::{self, ID, IFC_CLASS, NAME, PREDEFINED_TYPE, THICKNESS, VALID_FROM, VALID_TO, WIDTH};
use achsband_formats::{Cell, Field, Numbers, Reading, Table, TypedColumn};
use achsband_lrs::{Datum, Event, Location};

use super::Faults;
use crate::Options;
use crate::tables::valid_rows;

pub(super) const EVENT_FIELDS: &[Field] = &[IFC_CLASS, PREDEFINED_TYPE, WIDTH, THICKNESS, VALID_FROM, VALID_TO];

pub(super) struct Attributes<'t> {
    table: &'t Table,
    sizes: [Option<Numbers<'t>>; 2],
    columns: Vec<(Arc<str>, TypedColumn<'t>)>,
    /// The classes of a file of objects share one table, so most cells of a row are other classes'.
    keeps_empty: bool,
    are_lines: bool,
    options: &'t Options,
}

impl<'t> Attributes<'t> {
    /// The columns of the location are left out: IFC has them under their own names, and they change with a move.
    pub(super) fn new(table: &'t Table, are_lines: bool, options: &'t Options) -> Result<Self, Finding> {
        use fields::{
            AXIS, BP, FROM_BP, FROM_SECTOR_ID, FROM_U, FROM_V, FROM_W, SECTOR_ID, TO_BP, TO_SECTOR_ID, TO_U, TO_V,
            TO_W, U, V, W,
        };
        let of_kind: &[Field] = match are_lines {
            true => &[
                FROM_BP,
                FROM_SECTOR_ID,
                FROM_U,
                FROM_V,
                FROM_W,
                TO_BP,
                TO_SECTOR_ID,
                TO_U,
                TO_V,
                TO_W,
                WIDTH,
                THICKNESS,
            ],
            false => &[BP, SECTOR_ID, U],
        };
        let mut taken: Vec<usize> =
            [AXIS, V, W].iter().chain(of_kind).filter_map(|field| table.column(field)).collect();
        // A table of both kinds, as `write_events` makes it, has these too. A line's `Distanz` is something else.
        let by_own_name =
            |field: &Field| table.column(field).filter(|&column| table.headings()[column] == field.name());
        taken.extend([BP, SECTOR_ID, U].iter().filter_map(by_own_name));
        Ok(Self { keeps_empty: true, are_lines, ..Self::without(table, &taken, options)? })
    }

    pub(super) fn of_objects(table: &'t Table, options: &'t Options) -> Result<Self, Finding> {
        Self::without(table, &[], options)
    }

    fn without(table: &'t Table, taken: &[usize], options: &'t Options) -> Result<Self, Finding> {
        let numbers = |field: Field| table.column(&field).map(|column| table.numbers(column)).transpose();
        let columns = table.headings().iter().enumerate().filter(|(column, _)| !taken.contains(column));
        let columns = columns.map(|(column, heading)| (heading.as_str().into(), table.typed(column))).collect();
        Ok(Self {
            table,
            sizes: [numbers(WIDTH)?, numbers(THICKNESS)?],
            columns,
            keeps_empty: false,
            are_lines: false,
            options,
        })
    }

    pub(super) fn valid_rows(&self, faults: &mut Faults<'_>) -> Vec<usize> {
        valid_rows(self.table, self.options.date, faults)
    }

    pub(super) fn event(&self, row: usize, from: Location, to: Option<Location>) -> Result<Event, Finding> {
        let text =
            |field: Field| Some(self.table.text(row, self.table.column(&field)?)).filter(|text| !text.is_empty());
        let mut event = Event::new(from, to, self.table.row_origin(row));
        [event.id, event.name, event.predefined_type] =
            [ID, NAME, PREDEFINED_TYPE].map(|field| text(field).map(str::to_owned));
        event.ifc_class = text(IFC_CLASS).map(achsband_ifc::element_class).transpose()?.map(str::to_owned);
        let data = self.columns.iter().map(|(heading, column)| (heading.clone(), datum_of(column.as_stored(row))));
        event.columns = data.filter(|(_, datum)| self.keeps_empty || *datum != Datum::Empty).collect();
        if event.to.is_some() {
            (event.width, event.thickness) = (size(self.sizes[0], row)?, size(self.sizes[1], row)?);
        } else if self.are_lines {
            // A point among lines has no body of that size, but keeps what its row says.
            let sizes = [WIDTH, THICKNESS].into_iter().zip(self.sizes);
            event.columns.extend(
                sizes.filter_map(|(field, at)| Some((field.name().into(), Datum::Real(at?.get(row).value()?)))),
            );
        }
        Ok(event)
    }
}

fn size(numbers: Option<Numbers<'_>>, row: usize) -> Result<Option<f64>, Finding> {
    let Some(numbers) = numbers else { return Ok(None) };
    match numbers.get(row) {
        Reading::Empty => Ok(None),
        Reading::Invalid => Err(numbers.fault(row)),
        Reading::Value(metres) if (1e-4..1e4).contains(&metres) => Ok(Some(metres)),
        Reading::Value(metres) => {
            Err(message!("size-gives-no-body", metres).error("invalid_value").advise(message!("give-positive-size")))
        }
    }
}

fn datum_of(cell: Cell<'_>) -> Datum {
    match cell {
        Cell::Text(text) => Datum::Text(text.into()),
        Cell::Integer(number) => Datum::Integer(number),
        Cell::Number(number) => Datum::Real(number),
        Cell::Boolean(value) => Datum::Boolean(value),
        Cell::Date(text) => Datum::Date(text.into()),
        _ => Datum::Empty,
    }
}

//! The cells of one sheet.

use std::collections::BTreeMap;

use achsband_findings::{Finding, Findings, Origin, message, quoted};
use calamine::{Data, DataRef, Reader, Sheets};

use super::Workbook;
use super::values::{shown_unit, spelled};
use crate::faults::damaged;
use crate::read::check_size;
use crate::table::{Cells, Kind};

/// A row and a column, counted from 0.
type Position = (u32, u32);

/// Formulas that have no result, each by its position.
pub(super) type Formulas = BTreeMap<Position, String>;

/// The first `most_rows` rows that hold anything. Each of the `formulas` stands in its cell as text.
pub(super) fn cells_of(
    book: &mut Workbook<'_>,
    name: &str,
    most_rows: usize,
    formulas: Formulas,
    origin: &Origin,
) -> Result<Cells, Finding> {
    let mut sheet = Rows { cells: Cells::new(), row: 0, pending: BTreeMap::new(), formulas, origin };
    if let Sheets::Xlsx(book) = &mut book.sheets {
        // Only this reader tells a cell's format, and it does not fill the sheet's empty space.
        let failed = |error| damaged(origin, "sheet", error);
        let mut reader = book.worksheet_cells_reader(name).map_err(failed)?;
        while sheet.cells.row_count() < most_rows
            && let Some((cell, style)) = reader.next_cell_with_style_id().map_err(failed)?
        {
            let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let format = format.map_or("", |format| &format.format_code);
            let (position, value) = (cell.get_position(), spelled(&cell.get_value().clone().into(), format));
            // Zero is the same in every unit.
            if value.1 == Kind::Number && value.0 != "0" {
                let unit = format.contains(['"', '\\']).then(|| shown_unit(format)).flatten();
                sheet.cells.shown_units.entry(position.1 as usize).or_default().note(u64::from(position.0) + 1, unit);
            }
            sheet.put(position, value)?;
        }
    } else {
        let range = book.sheets.worksheet_range(name).map_err(|error| damaged(origin, "sheet", error))?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            if sheet.cells.row_count() >= most_rows {
                break;
            }
            sheet.put((top.saturating_add(row as u32), left.saturating_add(column as u32)), spelled(value, ""))?;
        }
    }
    sheet.put_formulas_up_to((u32::MAX, u32::MAX))?;
    sheet.end_row()?;
    Ok(sheet.cells)
}

/// The formulas of a sheet that no spreadsheet has worked out yet, as scripts write them. Each gets a warning.
pub(super) fn formulas_without_result(
    book: &mut Workbook<'_>,
    name: &str,
    origin: &Origin,
    findings: &mut Findings,
) -> Result<Formulas, Finding> {
    let mut formulas = Formulas::new();
    match &mut book.sheets {
        _ if !book.traits.has_formulas => {}
        Sheets::Xlsx(sheets) => {
            let failed = |error| damaged(origin, "sheet", error);
            let (mut reader, mut has_results) = (sheets.worksheet_cells_reader(name).map_err(failed)?, false);
            let mut zeros = Formulas::new();
            while let Some(cell) = reader.next_cell_with_formula().map_err(failed)? {
                match (cell.formula, cell.value) {
                    (None, _) => {}
                    (Some(formula), DataRef::Empty) => _ = formulas.insert(cell.pos, formula),
                    (Some(formula), DataRef::Float(0.0)) => _ = zeros.insert(cell.pos, formula),
                    (Some(_), _) => has_results = true,
                }
            }
            if book.traits.awaits_calculation && !has_results {
                formulas.extend(zeros);
            }
        }
        sheets => {
            let failed = |error| damaged(origin, "sheet", error);
            let (values, all) =
                (sheets.worksheet_range(name).map_err(failed)?, sheets.worksheet_formula(name).map_err(failed)?);
            let (top, left) = all.start().unwrap_or_default();
            for (row, column, formula) in all.used_cells() {
                let position = (top.saturating_add(row as u32), left.saturating_add(column as u32));
                if matches!(values.get_value(position), None | Some(Data::Empty)) {
                    formulas.insert(position, formula.trim_start_matches("of:").trim_start_matches('=').into());
                }
            }
        }
    }
    for (&(row, _), formula) in &mut formulas {
        formula.insert(0, '=');
        let formula = quoted(formula);
        findings.push(
            message!("formula-without-result", formula)
                .warning("formula_without_result")
                .at(origin.at_line(u64::from(row) + 1))
                .advise(message!("recalculate-workbook")),
        );
    }
    Ok(formulas)
}

/// Gathers cells that come with their position into rows.
struct Rows<'a> {
    cells: Cells,
    row: u32,
    pending: BTreeMap<u32, (String, Kind)>,
    /// Those that are still to come.
    formulas: Formulas,
    origin: &'a Origin,
}

impl Rows<'_> {
    fn put(&mut self, position: Position, cell: (String, Kind)) -> Result<(), Finding> {
        let is_formula = self.formulas.contains_key(&position);
        self.put_formulas_up_to(position)?;
        if is_formula { Ok(()) } else { self.store(position, cell) }
    }

    fn put_formulas_up_to(&mut self, last: Position) -> Result<(), Finding> {
        while let Some(next) = self.formulas.first_entry().filter(|next| *next.key() <= last) {
            let (position, formula) = next.remove_entry();
            self.store(position, (formula, Kind::Text))?;
        }
        Ok(())
    }

    fn store(&mut self, (row, column): Position, cell: (String, Kind)) -> Result<(), Finding> {
        if row != self.row {
            self.end_row()?;
            self.row = row;
        }
        if !cell.0.trim().is_empty() {
            self.pending.insert(column, cell);
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), Finding> {
        let Some((&last, _)) = self.pending.last_key_value() else { return Ok(()) };
        check_size(self.cells.starts.len().saturating_add(last as usize), self.origin)?;
        for column in 0..=last {
            let (text, kind) = self.pending.remove(&column).unwrap_or((String::new(), Kind::Unknown));
            self.cells.push(&text, kind);
        }
        self.cells.end_row(u64::from(self.row) + 1);
        Ok(())
    }
}

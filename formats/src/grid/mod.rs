mod ascii;
#[cfg(feature = "geotiff")]
mod geotiff;
mod xyz;

use std::fmt;

use achsband_fileio::{Format, Input};
use achsband_findings::{Finding, Findings, Message, Origin, message};

use crate::read::text_of;
use crate::{Field, ReadOptions, Table, fields};

/// A gigabyte of heights: 64 km² at half a metre.
const MOST_CELLS: usize = 1 << 28;
const POINT_FIELDS: [Field; 5] = [fields::E, fields::N, fields::H, fields::ID, fields::NAME];

/// Heights at the centres of a regular grid's cells. They are held as `f32`, which is true to a quarter millimetre.
#[derive(Clone)]
pub struct Grid {
    /// The centre of the first cell, as e and n.
    first: [f64; 2],
    /// From one column to the next, and from one row to the next. Negative where they run west or south.
    step: [f64; 2],
    /// Columns and rows.
    size: [usize; 2],
    /// Row by row; NaN for a hole.
    heights: Vec<f32>,
    epsg: Option<u32>,
}

/// A file of heights, which may turn out to be a grid or a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Heights {
    /// A terrain grid.
    Grid(Grid),
    /// Scattered points, or features with geometry. The fields `e`, `n`, `h`, `id` and `name` have been looked for.
    Table(Box<Table>),
}

impl Heights {
    /// The formats that [`Heights::read`] takes.
    pub const FORMATS: &[Format] = &[Format::Text, Format::Tiff, Format::Workbook, Format::Json, Format::Sqlite];

    /// Reads a grid or a table. Text is a grid if it has an ESRI header, or if it has no columns but `e`, `n` and
    /// `h`, and its points lie on a lattice where most have a neighbour in each direction.
    pub fn read(input: Input, options: &ReadOptions, findings: &mut Findings) -> Result<Self, Finding> {
        let origin = input.origin().clone();
        let options = options.clone().needing(&POINT_FIELDS[..3]);
        match input.format() {
            #[cfg(feature = "geotiff")]
            Format::Tiff => geotiff::read(&origin, &input.into_bytes()?).map(Self::Grid),
            #[cfg(not(feature = "geotiff"))]
            Format::Tiff => Err(crate::faults::disabled(&origin, "geotiff")),
            Format::Text => {
                let text = text_of(input, findings)?;
                if ascii::has_header(&text) {
                    return ascii::read(&origin, &text).map(Self::Grid);
                }
                let table = Table::from_text(origin, text, &POINT_FIELDS, &options, findings)?;
                Ok(xyz::grid_of(&table).map_or_else(|| Self::Table(Box::new(table)), Self::Grid))
            }
            _ => Ok(Self::Table(Box::new(Table::read(input, &POINT_FIELDS, &options, findings)?))),
        }
    }
}

impl Grid {
    /// The formats that [`Grid::read`] takes.
    pub const FORMATS: &[Format] = &[Format::Text, Format::Tiff];

    /// Reads ESRI ASCII, XYZ or GeoTIFF. Where a table would do as well, use [`Heights::read`].
    pub fn read(input: Input) -> Result<Self, Finding> {
        let origin = input.origin().clone();
        match Heights::read(input, &ReadOptions::new(), &mut Findings::new())? {
            Heights::Grid(grid) => Ok(grid),
            Heights::Table(_) => Err(invalid(&origin, message!("grid-no-lattice"))),
        }
    }

    /// The height at a place, bilinear between the four nearest centres. `None` outside the grid and in a hole.
    ///
    /// In the outer half of a cell at the edge or beside a hole, the centres that exist share the whole weight.
    pub fn height(&self, e: f64, n: f64) -> Option<f64> {
        let (column, row) = (self.position(0, e)?, self.position(1, n)?);
        let (mut sum, mut total, mut is_in_a_cell) = (0.0, 0.0, false);
        for (row, row_weight) in neighbours(row, self.size[1]) {
            for (column, column_weight) in neighbours(column, self.size[0]) {
                let height = f64::from(self.heights[row * self.size[0] + column]);
                // A file need not declare its mark for a hole.
                if height.is_finite() && !crate::is_no_data(height) {
                    sum += row_weight * column_weight * height;
                    total += row_weight * column_weight;
                    is_in_a_cell |= row_weight >= 0.5 && column_weight >= 0.5;
                }
            }
        }
        is_in_a_cell.then(|| sum / total)
    }

    /// The side of a cell; the shorter one if cells are not square.
    pub fn cell_size(&self) -> f64 {
        self.step[0].abs().min(self.step[1].abs())
    }

    /// The outer edges: least e and n, then greatest.
    pub fn extent(&self) -> [f64; 4] {
        let edges =
            |axis: usize| [-0.5, self.size[axis] as f64 - 0.5].map(|at| self.first[axis] + at * self.step[axis]);
        let ([e0, e1], [n0, n1]) = (edges(0), edges(1));
        [e0.min(e1), n0.min(n1), e0.max(e1), n0.max(n1)]
    }

    /// The system, if the file names it.
    pub fn epsg(&self) -> Option<u32> {
        self.epsg
    }

    /// In cells from the first centre.
    fn position(&self, axis: usize, coordinate: f64) -> Option<f64> {
        let position = (coordinate - self.first[axis]) / self.step[axis];
        (-0.5..=self.size[axis] as f64 - 0.5).contains(&position).then_some(position)
    }
}

impl fmt::Debug for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grid").field("size", &self.size).field("extent", &self.extent()).finish_non_exhaustive()
    }
}

/// The cells on either side of a position, with their weights.
fn neighbours(position: f64, count: usize) -> impl Iterator<Item = (usize, f64)> {
    let (before, share) = (position.floor(), position - position.floor());
    let both = [(before, 1.0 - share), (before + 1.0, share)].into_iter();
    both.filter(move |&(index, _)| (0.0..count as f64).contains(&index)).map(|(index, weight)| (index as usize, weight))
}

fn cell_count([columns, rows]: [usize; 2], origin: &Origin) -> Result<usize, Finding> {
    match columns.saturating_mul(rows) {
        0 => Err(invalid(origin, message!("grid-no-cells"))),
        count @ ..=MOST_CELLS => Ok(count),
        _ => Err(message!("grid-too-large", columns, rows, most_cells = MOST_CELLS)
            .error("grid_too_large")
            .at(origin.clone())
            .advise(message!("grid-cut-it"))),
    }
}

fn invalid(origin: &Origin, cause: Message) -> Finding {
    message!("grid-unusable", cause).error("invalid_grid").at(origin.clone()).advise(message!("grid-export-again"))
}

//! Sewers in the model SIA 405, whose manholes and pipes are spread over several classes.

mod chamber;
mod parts;
mod pipe;

use achsband_fileio::{Format, Input};
use achsband_findings::{Finding, Findings, message};

use crate::fields::{ID, IFC_CLASS, NAME};
use crate::read::xtf::{self, Rows};
use crate::{ReadOptions, Table, Vertex};
use parts::{Parts, Work};

/// The features of a transfer, and its works and pipes if it is a sewer in SIA 405 (2015 or 2020, in German).
#[derive(Clone, Debug)]
pub struct Sewer {
    features: Table,
    is_sewer: bool,
    covers: Vec<(usize, Vertex)>,
    works: Table,
    shapes: Vec<SewerShape>,
    left_behind: Vec<(String, usize)>,
}

/// The levels and size of a row of [`Sewer::works`], in metres. What the file leaves out or gives as 0 is `None`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum SewerShape {
    /// A `Normschacht`, `Spezialbauwerk` or `Versickerungsanlage`.
    Chamber {
        /// The lowest `Sohlenkote` of its nodes.
        bottom: Option<f64>,
        /// The highest `Kote` of its covers.
        top: Option<f64>,
        /// Its `Dimension1`.
        diameter: Option<f64>,
    },
    /// A `Haltung`. The heights of its line are those of the invert.
    Pipe {
        /// Its `Lichte_Hoehe`.
        diameter: Option<f64>,
    },
    /// Any other work, such as an `Einleitstelle`. Its point has the level of its cover, else of its floor.
    Point,
}

impl Sewer {
    /// Reads a transfer of any model. [`ReadOptions::sheet`] narrows the features and covers, but not the works.
    pub fn read(input: Input, options: &ReadOptions, findings: &mut Findings) -> Result<Self, Finding> {
        let (origin, mut parts) = (input.origin().clone(), Parts::default());
        let features = match input.format() {
            Format::Xtf => {
                xtf::read_features(input, options, findings, |record, row, findings| parts.add(record, row, findings))?
            }
            _ => Table::read_features(input, options, findings)?,
        };
        parts.finish(findings);
        let (mut rows, mut shapes) = (Rows::new(origin, Some(IFC_CLASS.name())), Vec::new());
        for (work, record) in &parts.works {
            let (ifc_class, (geometry, shape)) = match work {
                Work::Chamber => ("IfcDistributionChamberElement", chamber::of(record, &parts, findings)),
                Work::Other => ("IfcDistributionChamberElement", chamber::point_of(record, &parts, findings)),
                Work::Pipe => ("IfcPipeSegment", pipe::of(record, &parts, findings)),
            };
            if geometry.is_none() {
                let finding = message!("sewer-no-place").warning("no_place");
                let help = message!("sewer-give-place");
                findings.push(finding.at(record.origin.clone()).on(record.label()).advise(help));
            }
            rows.push(record, Some(ifc_class), geometry)?;
            shapes.push(shape);
        }
        let mut works = rows.into_table();
        works.find_fields(&[ID, NAME, IFC_CLASS], options)?;
        Ok(Self {
            features,
            is_sewer: parts.is_sewer,
            covers: parts.cover_rows,
            works,
            shapes,
            left_behind: parts.left_behind.into_iter().collect(),
        })
    }

    /// What [`Table::read_features`] gives.
    pub fn features(&self) -> &Table {
        &self.features
    }

    /// Whether the transfer holds any chamber, pipe, node or cover of a sewer.
    pub fn is_sewer(&self) -> bool {
        self.is_sewer
    }

    /// Each cover that has a place and a `Kote`: its row in [`Sewer::features`], and its place at that height.
    pub fn covers(&self) -> Vec<(usize, Vertex)> {
        self.covers.clone()
    }

    /// A row for each work, with a point, and for each pipe, with a line that has heights where known.
    ///
    /// The columns are `id`, `name`, `ifc_class`, `class` and the attributes; the first three are bound as fields.
    pub fn works(&self) -> &Table {
        &self.works
    }

    /// The classes of the objects that have a place and belong to no row of [`Sewer::works`], each with their number.
    pub fn left_behind(&self) -> &[(String, usize)] {
        &self.left_behind
    }

    /// The shape of a row of [`Sewer::works`].
    pub fn shape(&self, row: usize) -> Option<SewerShape> {
        self.shapes.get(row).copied()
    }
}

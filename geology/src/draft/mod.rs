//! Checks the pages of all inputs together, and makes the ground of what is sound.

mod course;
mod features;
mod holes;
mod intervals;
mod namesakes;
mod observations;
mod project;
mod settings;
mod system;
mod voxels;

use std::path::Path;
use std::sync::Arc;

use achsband_fileio::Inputs;
use achsband_findings::{Finding, Findings, message, quoted};
use achsband_formats::{Mesh, ReadOptions};
use achsband_lrs::Datum;
use foldhash::HashMap;
pub(crate) use intervals::check_log;
use system::System;

use crate::page::Page;
use crate::{Attribute, Band, Ground, Record, Rows, Sheet, colour, no_data};

/// Which way a positive dip of a hole points. Both are common, so it is never guessed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DipSign {
    /// A plumb hole has +90.
    DownPositive,
    /// A plumb hole has −90.
    DownNegative,
}

/// Inputs that have been read, and not yet checked.
#[derive(Debug, Default)]
pub struct Draft {
    pub(crate) options: ReadOptions,
    inputs: Inputs,
    dip: Option<DipSign>,
    epsg: Option<u32>,
    voxel_size: Option<[f64; 3]>,
    /// British coordinates can look like LV03.
    pub(crate) has_foreign_input: bool,
    pub(crate) pages: Vec<Arc<Page>>,
    /// The shapes that came with the rows of a page, by its order.
    meshes: HashMap<usize, Vec<Mesh>>,
}

impl Draft {
    /// No inputs, and everything left to them.
    pub fn new() -> Self {
        Self::default()
    }

    /// How to read the tables that are added from now on.
    #[must_use]
    pub fn options(self, options: ReadOptions) -> Self {
        Self { options, ..self }
    }

    /// Where the meshes are found that rows name: on disk, unless told otherwise.
    #[must_use]
    pub fn inputs(self, inputs: Inputs) -> Self {
        Self { inputs, ..self }
    }

    /// The sign of the holes' dips.
    #[must_use]
    pub fn dip(self, sign: DipSign) -> Self {
        Self { dip: Some(sign), ..self }
    }

    /// The system of all coordinates.
    #[must_use]
    pub fn epsg(self, code: u32) -> Self {
        Self { epsg: Some(code), ..self }
    }

    /// The edges of the voxels that are added from now on, where their table has none.
    #[must_use]
    pub fn voxel_size(self, size: [f64; 3]) -> Self {
        Self { voxel_size: Some(size), ..self }
    }

    /// Adds what a reader of another format has made.
    pub fn add_rows(&mut self, rows: Rows) -> Result<(), Finding> {
        if rows.table.is_empty() {
            return Ok(());
        }
        self.meshes.extend((!rows.meshes.is_empty()).then_some((self.pages.len(), rows.meshes)));
        self.add_page(Page {
            is_made: true,
            dialect: rows.dialect,
            ..Page::new(rows.sheet, rows.table, &ReadOptions::new(), Path::new(""))?
        })
    }

    pub(crate) fn add_page(&mut self, mut page: Page) -> Result<(), Finding> {
        use Attribute::{Borehole, BoreholeName, Dx, Dy, Dz};
        if page.sheet == Sheet::Borehole && !page.has(Borehole) {
            page.columns[Borehole as usize] = page.columns[BoreholeName as usize].take();
        }
        if let (Sheet::Voxel, Some(size)) = (page.sheet, self.voxel_size) {
            page.defaults.extend([Dx, Dy, Dz].into_iter().zip(size.map(Datum::Real)));
        }
        let has_default = |attribute| page.defaults.iter().any(|(its, _)| *its == attribute);
        for &attribute in page.sheet.needs().iter().filter(|&&needed| !page.has(needed) && !has_default(needed)) {
            page.table.require(&attribute.field()).map_err(|missing| match attribute {
                Dx | Dy | Dz => missing.advise(message!("ground-give-voxel-size")),
                Borehole if page.sheet == Sheet::Interval => missing.advise(message!("ground-name-hole-column")),
                _ => missing,
            })?;
        }
        self.pages.push(Arc::new(Page { order: self.pages.len(), ..page }));
        Ok(())
    }

    fn records(&self, sheet: Sheet) -> impl Iterator<Item = Record> {
        self.pages.iter().filter(move |page| page.sheet == sheet).flat_map(Record::all)
    }

    /// The rows of a sheet whose values are of their kinds.
    fn sound(&self, sheet: Sheet, findings: &mut Findings) -> Vec<Record> {
        let is_sound = |record: &Record| {
            let checked = record.check(findings);
            findings.keep(checked).is_some()
        };
        self.records(sheet).filter(is_sound).collect()
    }

    /// The ground of all sound rows. Every fault is added to `findings`, so look there before you trust the result.
    pub fn finish(mut self, findings: &mut Findings) -> Ground {
        settings::check(&self, findings);
        self.pages.iter().for_each(|page| no_data::report(page, findings));
        let attached = std::mem::take(&mut self.meshes);
        let shaped = features::shaped(&self, attached, findings);
        let corners = shaped.iter().filter_map(|(_, mesh)| Some((*mesh.vertices().first()?).into()));
        let system = System::of(&self, system::points_of(&self).chain(corners), findings);
        let mut refused = Vec::new();
        let (holes, index) = holes::build(&self, &system, &mut refused, findings);
        let mut bands = Vec::new();
        for record in self.records(Sheet::Band) {
            match record.check(findings).and_then(|()| intervals::check_attitude(&record, findings)) {
                Ok(status) => bands.push(Band { record, place: None, status }),
                Err(fault) => refuse(record, fault, &mut refused, findings),
            }
        }
        let collections = project::collections(&self, findings);
        let ground = Ground {
            project: project::merged(&self, system.epsg, findings),
            epsg: system.epsg,
            survey_points: project::survey_points(&self, &system, findings),
            features: features::build(shaped, &collections, &system, findings),
            voxels: voxels::build(&self, &system, findings),
            processes: observations::build(&self, (&holes, &index), &system, findings),
            colours: self.colours(),
            progress: self.inputs.watcher().clone(),
            collections,
            holes,
            bands,
            refused,
        };
        self.warn_of_repeats(&[Sheet::Interval, Sheet::Band, Sheet::Feature], Attribute::FeatureId, findings);
        self.warn_of_repeats(&[Sheet::Voxel], Attribute::VoxelId, findings);
        self.warn_of_repeats(&[Sheet::Result], Attribute::ResultId, findings);
        ground
    }

    fn colours(&self) -> HashMap<String, [u8; 3]> {
        let mut colours = HashMap::default();
        for record in self.pages.iter().filter(|page| page.has(Attribute::Colour)).flat_map(Record::all) {
            let named = record.text(Attribute::Colour).and_then(colour::parse).zip(record.text(Attribute::Classifier));
            if let Some((colour, classifier)) = named.filter(|(_, classifier)| !colours.contains_key(*classifier)) {
                colours.insert(classifier.into(), colour);
            }
        }
        colours
    }

    /// Nothing refers to these ids, so both rows can stay.
    fn warn_of_repeats(&self, sheets: &[Sheet], id: Attribute, findings: &mut Findings) {
        let mut first: HashMap<&str, (u32, u32)> = HashMap::default();
        for page in self.pages.iter().filter(|page| sheets.contains(&page.sheet)) {
            let Some(column) = page.columns[id as usize] else { continue };
            for (row, id) in (0..page.table.len()).map(|row| (row, page.table.text(row, column))) {
                let here = (page.order as u32, row as u32);
                let earlier = *first.entry(id).or_insert(here);
                if earlier != here && !id.is_empty() {
                    let earlier = self.pages[earlier.0 as usize].table.row_origin(earlier.1 as usize);
                    let doubt = message!("ground-id-repeated-and-kept", origin = earlier).warning("repeated_id");
                    findings.push(doubt.at(page.table.row_origin(row)).on(quoted(id)));
                }
            }
        }
    }
}

pub(crate) fn refuse(
    record: Record,
    fault: Finding,
    refused: &mut Vec<(Record, &'static str)>,
    findings: &mut Findings,
) {
    if record.sheet() != Sheet::Drilling {
        refused.push((record, fault.code()));
    }
    findings.push(fault);
}

fn repeated(record: &Record, earlier: &Record) -> Finding {
    record.blame(message!("ground-id-repeated", origin = earlier.origin()).error("repeated_id"))
}

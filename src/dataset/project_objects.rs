//! The extent of each object of an XTF, GIS or IFC file.

use achsband_fileio::{Format, Input};
use achsband_findings::{Finding, Findings, fixed, message};
use achsband_formats::fields::{ID, IFC_CLASS, NAME};
use achsband_formats::{Cell, Column, Geometry, Layer, ReadOptions, Results, Table};
use achsband_lrs::{Extent, Nearest, Place};
use rayon::prelude::*;

use super::locate::skip_to_status;
use super::project::Target;
use crate::Options;
use crate::tables::{Carried, Fault, Objects, Replaced, RowJob, Sink, line_of, read_model, report, write_rows};

/// An object that reaches less far past the end of its axis is on it.
const OVERHANG: f64 = 0.01;
const LEADING: [&str; 3] = ["id", "name", "ifc_class"];

impl<'a> Target<'a> {
    pub(super) fn project_objects(
        &self,
        input: Input,
        options: &Options,
        sink: &mut Sink<'_>,
        findings: &mut Findings,
    ) -> Result<(), Finding> {
        let (mut table, wireframes);
        let objects = if input.format() == Format::Ifc {
            (table, wireframes) = read_model(input, self.epsg, options, findings)?;
            table.find_fields(&options.with_validity(&[ID, NAME, IFC_CLASS]), &ReadOptions::new())?;
            Objects { table: &table, geometries: Vec::new(), wireframes }
        } else {
            table = Table::read_features(input, &options.read, findings)?;
            table.find_fields(&options.with_validity(&[ID, NAME]), &options.read)?;
            findings.extend(Objects::without_height(&table));
            Objects::of_features(&table, self.epsg)?
        };
        let job = ProjectObjects::new(self, &objects, options, sink);
        options.progress.go_on()?;
        findings.extend(Replaced::in_table(&table, &options.columns(job.headings())).warning());
        write_rows(&job, (&table, Layer::new(sink.name(), job.rows.len())), sink, findings)?;
        let overhangs = job.rows.iter().filter_map(|&(row, nearest)| Some((row, overhang(&nearest.best()?)?.into())));
        report(&table, overhangs, findings);
        Ok(())
    }
}

pub(super) fn overhang(extent: &Extent<'_>) -> Option<Finding> {
    let message = || message!("object-overhangs-axis", metres = fixed(extent.overhang(), 3));
    (extent.overhang() > OVERHANG).then(|| message().warning("beyond_axis"))
}

struct ProjectObjects<'a> {
    target: &'a Target<'a>,
    objects: &'a Objects<'a>,
    /// For each row of the output, the object and its extent.
    rows: Vec<(usize, Nearest<Extent<'a>>)>,
    leading: [Option<usize>; 3],
    attributes: Vec<usize>,
    carried: Carried<'a>,
    options: &'a Options,
}

impl<'a> ProjectObjects<'a> {
    fn new(target: &'a Target<'a>, objects: &'a Objects<'a>, options: &'a Options, sink: &Sink<'_>) -> Self {
        options.progress.begin("projecting", Some(objects.wireframes.len() as u64));
        let extents = |(row, wireframe)| {
            options.progress.advance(1);
            let mut found: Vec<_> = match options.lists_all {
                _ if options.progress.is_cancelled() => Vec::new(),
                true => target.projector.extents(wireframe).into_iter().map(Nearest::Unique).collect(),
                false => vec![target.projector.extent(wireframe)],
            };
            found.extend(found.is_empty().then_some(Nearest::TooFar));
            found.into_iter().map(move |nearest| (row, nearest))
        };
        let rows = objects.wireframes.par_iter().enumerate().flat_map_iter(extents).collect();
        let table = objects.table;
        let named = |name: &str| table.headings().iter().position(|heading| heading == name);
        let leading = [ID, NAME, IFC_CLASS].map(|field| table.column(&field).or_else(|| named(field.name())));
        let mut job = Self {
            target,
            objects,
            rows,
            leading,
            attributes: Vec::new(),
            carried: Carried::new(table, sink),
            options,
        };
        let is_result = |heading: &str| LEADING.contains(&heading) || job.headings().contains(&heading);
        let attributes = table.headings().iter().enumerate().filter(|(_, heading)| !is_result(heading));
        job.attributes = attributes.map(|(column, _)| column).collect();
        job
    }

    #[rustfmt::skip]
    fn headings(&self) -> &'static [&'static str] {
        match self.target.designs {
            Some(_) => &["alignment", "from_station", "to_station", "from_v", "to_v", "v_min", "v_max", "w_min", "w_max", "status"],
            None => &[
                "axis", "from_bp", "from_u", "to_bp", "to_u", "from_v", "to_v", "v_min", "v_max", "w_min", "w_max", "status",
                "from_sector_id", "to_sector_id",
            ],
        }
    }

    fn push_extent(&self, extent: &Extent<'a>, results: &mut Results<'_>) {
        let ends = [extent.stretch().from(), extent.stretch().to()];
        if let Some(designs) = self.target.designs {
            let exact = ends.map(|place| designs.exact(place, place.point()));
            results.push(exact[0].map(|place| place.design().name()));
            exact.into_iter().for_each(|place| results.push(place.map(|place| place.station().metres())));
        } else {
            results.push(ends[0].sector().axis().key().as_str());
            for place in ends {
                results.push(place.sector().sector().name());
                results.push(place.u());
            }
        }
        let (w_min, w_max) = extent.w().unzip();
        [ends[0].v(), ends[1].v(), extent.v().0, extent.v().1].into_iter().for_each(|v| results.push(v));
        [w_min, w_max].into_iter().for_each(|w| results.push(w));
    }
}

impl<'a> RowJob for ProjectObjects<'a> {
    type Found = (Extent<'a>, Option<Place<'a>>);

    fn columns(&self) -> Vec<Column> {
        let attributes =
            self.attributes.iter().map(|&column| self.carried.column(column, &self.objects.table.headings()[column]));
        LEADING.map(Column::text).into_iter().chain(self.options.columns(self.headings())).chain(attributes).collect()
    }

    fn table_row(&self, row: usize) -> usize {
        self.rows[row].0
    }

    fn find(&self, row: usize) -> Result<Self::Found, Fault<'a>> {
        let (object, nearest) = self.rows[row];
        match (nearest, self.objects.wireframes[object].vertices().first()) {
            (Nearest::Unique(extent), _) => Ok((extent, None)),
            (Nearest::Ambiguous(extent, rival), _) => Ok((extent, Some(*rival.stretch().from()))),
            (_, None) => Err(message!("object-has-no-geometry").error("invalid_value").into()),
            (_, Some(&first)) => Err(self.target.too_far(first).into()),
        }
    }

    fn doubt(&self, (_, rival): &Self::Found) -> Option<Finding> {
        rival.as_ref().map(|rival| self.target.tie(rival))
    }

    fn fill(&self, row: usize, found: Option<&Self::Found>, status: &str, results: &mut Results<'_>) {
        let object = self.table_row(row);
        self.leading
            .iter()
            .for_each(|column| results.push(column.map(|column| self.objects.table.text(object, column))));
        match found {
            Some((extent, _)) => self.push_extent(extent, results),
            None => skip_to_status(results, self.headings()),
        }
        results.push(status);
        match found.map(|(extent, _)| extent.stretch()) {
            _ if self.target.designs.is_some() => {}
            Some(stretch) => [stretch.from(), stretch.to()]
                .iter()
                .for_each(|place| results.push(&*place.sector().sector().id().to_string())),
            None => (0..2).for_each(|_| results.push(Cell::Empty)),
        }
        self.attributes.iter().for_each(|&column| results.push(self.carried.cell(object, column)));
    }

    /// Its own, and for an IFC object its stretch.
    fn geometry(&self, row: usize, found: Option<&Self::Found>) -> Option<Geometry> {
        self.objects.geometries.get(self.table_row(row)).cloned().flatten().or_else(|| line_of(found?.0.stretch()))
    }
}

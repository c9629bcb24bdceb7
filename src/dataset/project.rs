use achsband_alignment::Point;
use achsband_fileio::Format;
use achsband_findings::{Finding, Findings, message, quoted};
use achsband_formats::fields::{E, H, ID, N, NAME};
use achsband_formats::{Column, Field, Geometry, Layer, Numbers, Reading, Results, Table};
use achsband_lrs::{Designs, Frame, Nearest, Place, Projection, Projector, Reach};
use rayon::prelude::*;

use super::locate::skip_to_status;
use crate::tables::{Fault, RowJob, vertex_of, write_rows};
use crate::{Dataset, Destination, Options, Source, Tally};

pub(super) const POINT_FIELDS: &[Field] = &[E, N, H, ID, NAME];
pub(super) const FORMATS: &[Format] =
    &[Format::Text, Format::Workbook, Format::Json, Format::Sqlite, Format::Xtf, Format::Ifc];

impl Dataset {
    /// Appends locations to a table of points, or gives the extent of each object of an XTF, GIS or IFC file.
    /// It works on the network, and without one on the designs. Rows and errors are as in [`Dataset::locate`].
    ///
    /// ```
    /// use achsband::{Destination, Findings, Options};
    ///
    /// let dataset = achsband::open("samples/junction.xtf")?;
    /// let point = dataset.network()?.locate(&"CH:N99+ 20+250 v=3.75".parse()?)?.point();
    /// let mut csv = Vec::new();
    /// dataset.project(point, Destination::Csv(&mut csv), &Options::new(), &mut Findings::new())?;
    /// assert!(String::from_utf8(csv)?.contains("CH:N99+,20,250.000,3.750,0.000,0.000,ok"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn project(
        &self,
        source: impl Into<Source>,
        destination: Destination<'_>,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Tally, Finding> {
        let designs = self.network.is_none().then(|| Designs::new(self.designs())).transpose()?;
        Target::new(self, designs.as_ref(), options.reach)?.project(&source.into(), destination, options, findings)
    }
}

impl Target<'_> {
    pub(super) fn project(
        &self,
        source: &Source,
        destination: Destination<'_>,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Tally, Finding> {
        let (mut input, mut sink) = source.open_with(FORMATS, destination, self.epsg, options)?;
        if !options.classes.is_empty() && input.as_ref().is_none_or(|input| input.format() != Format::Ifc) {
            let unused = message!("class-is-for-ifc").warning("unused_setting");
            findings.push(match &input {
                Some(input) => unused.at(input.origin().clone()),
                None => unused,
            });
        }
        if let Some(input) = input.take_if(|input| !matches!(input.format(), Format::Text | Format::Workbook)) {
            self.project_objects(input, options, &mut sink, findings)?;
            return sink.finish();
        }
        let read = options.read.clone().needing(&[E, N]);
        source.each_batch(input, (POINT_FIELDS, &read), (options, &mut sink), findings, |table, sink, findings| {
            let mut job = ProjectPoints { target: self, points: PointColumns::new(table)?, candidates: None, options };
            findings.extend(job.points.without_height(table));
            if !options.lists_all {
                return write_rows(&job, (table, Layer::of_table(sink.name(), table)), sink, findings);
            }
            let rows = job.list_candidates(table.len());
            write_rows(&job, (table, Layer::of_rows(sink.name(), table, rows)), sink, findings)
        })?;
        sink.finish()
    }
}

/// What is projected onto.
pub(super) struct Target<'a> {
    pub(super) projector: Projector<'a>,
    pub(super) designs: Option<&'a Designs<'a>>,
    pub(super) epsg: Option<u32>,
}

impl<'a> Target<'a> {
    pub(super) fn new(dataset: &'a Dataset, designs: Option<&'a Designs<'a>>, reach: Reach) -> Result<Self, Finding> {
        let designs = designs.filter(|designs| !designs.stand_ins().is_empty());
        let axes = designs
            .map_or_else(|| dataset.network().map(|network| network.axes()), |designs| Ok(designs.stand_ins()))?;
        Ok(Self { projector: Projector::new(axes, reach), designs, epsg: dataset.epsg() })
    }

    /// The error for a point that no axis is near, with a word on its coordinates if they look mistaken.
    pub(super) fn out_of_reach(&self, point: Point) -> Finding {
        let distance = self.projector.reach().distance();
        let finding = message!("no-axis-within", distance).error("too_far");
        match self.epsg.and_then(Frame::from_epsg).and_then(|frame| frame.diagnosis(point)) {
            Some(diagnosis) => finding.advise(diagnosis),
            None => finding,
        }
    }

    /// The same for the row of a table, with the option that would help.
    pub(super) fn too_far(&self, point: Point) -> Finding {
        let (finding, is_swapped) = (self.out_of_reach(point), Frame::around(Point::new(point.n, point.e)).is_some());
        match finding.advice().cloned() {
            Some(diagnosis) if is_swapped => finding.advise(message!("map-coordinate-columns", diagnosis)),
            Some(_) => finding,
            None => finding.advise(message!("look-further")),
        }
    }

    pub(super) fn tie(&self, rival: &Place<'_>) -> Finding {
        let other = match self.designs.and_then(|designs| designs.exact(rival, rival.point())) {
            Some(place) => format!("{} {:.3}", place.design().name(), place.station().metres()),
            None => rival.location().to_string(),
        };
        message!("other-axis-as-near", other).warning("ambiguous").advise(message!("name-axis-or-list-all"))
    }
}

/// The coordinates in the rows of a table.
pub(super) struct PointColumns<'t> {
    plan: [Numbers<'t>; 2],
    h: Option<Numbers<'t>>,
}

impl<'t> PointColumns<'t> {
    pub(super) fn new(table: &'t Table) -> Result<Self, Finding> {
        let plan = [table.numbers(table.require(&E)?)?, table.numbers(table.require(&N)?)?];
        Ok(Self { plan, h: table.column(&H).map(|column| table.numbers(column)).transpose()? })
    }

    pub(super) fn get(&self, row: usize) -> Result<Point, Finding> {
        let number = |numbers: &Numbers<'t>| numbers.get(row).value().ok_or_else(|| numbers.fault(row));
        let h = match self.h.as_ref().map(|heights| (heights, heights.get(row))) {
            Some((heights, Reading::Invalid)) => return Err(heights.fault(row)),
            Some((heights, Reading::Value(h))) if !heights.is_no_data(h) => Some(h),
            _ => None,
        };
        Ok(Point { e: number(&self.plan[0])?, n: number(&self.plan[1])?, h })
    }

    /// A warning for each row whose height is a mark such as -9999, which [`PointColumns::get`] takes as none.
    pub(super) fn without_height(&self, table: &Table) -> Vec<Finding> {
        let Some(column) = table.column(&H) else { return Vec::new() };
        let warning = |row| {
            let (heading, text) = (quoted(&table.headings()[column]), quoted(table.text(row, column)));
            message!("height-cell-means-unknown", heading, text).warning("no_heights").at(table.row_origin(row))
        };
        (0..table.len()).into_par_iter().filter(|&row| self.has_no_data(row)).map(warning).collect()
    }

    fn has_no_data(&self, row: usize) -> bool {
        self.h.as_ref().is_some_and(|heights| heights.get(row).value().is_some_and(|h| heights.is_no_data(h)))
    }
}

struct ProjectPoints<'a> {
    target: &'a Target<'a>,
    points: PointColumns<'a>,
    /// With `--all`, for each row of the output: the row of the table, and the rank of its candidate.
    candidates: Option<Vec<(usize, usize)>>,
    options: &'a Options,
}

struct Found<'a> {
    point: Point,
    projection: Projection<'a>,
    rival: Option<Box<Place<'a>>>,
}

impl ProjectPoints<'_> {
    fn list_candidates(&mut self, rows: usize) -> Vec<usize> {
        let count = |row| self.points.get(row).map_or(0, |point| self.target.projector.candidates(point).len());
        let ranks = (0..rows).into_par_iter().flat_map_iter(|row| (0..count(row).max(1)).map(move |rank| (row, rank)));
        let ranks = ranks.collect();
        self.candidates.insert(ranks).iter().map(|&(row, _)| row).collect()
    }

    fn headings(&self) -> &'static [&'static str] {
        match self.target.designs {
            Some(_) => &["alignment", "station", "v", "w", "residual", "status"],
            None => &["axis", "bp", "u", "v", "w", "residual", "status", "sector_id"],
        }
    }
}

impl<'a> RowJob for ProjectPoints<'a> {
    type Found = Found<'a>;

    fn columns(&self) -> Vec<Column> {
        let ranks = self.candidates.as_ref().map(|_| [Column::integer("candidate"), self.options.number("separation")]);
        self.options.columns(self.headings()).into_iter().chain(ranks.into_iter().flatten()).collect()
    }

    fn table_row(&self, row: usize) -> usize {
        self.candidates.as_ref().map_or(row, |candidates| candidates[row].0)
    }

    fn find(&self, row: usize) -> Result<Found<'a>, Fault<'a>> {
        let (point, projector) = (self.points.get(self.table_row(row))?, &self.target.projector);
        let nearest = match &self.candidates {
            Some(ranks) => {
                projector.candidates(point).get(ranks[row].1).copied().map_or(Nearest::TooFar, Nearest::Unique)
            }
            None => projector.project(point),
        };
        match nearest {
            Nearest::Unique(projection) => Ok(Found { point, projection, rival: None }),
            Nearest::Ambiguous(projection, rival) => {
                Ok(Found { point, projection, rival: Some(Box::new(*rival.place())) })
            }
            Nearest::TooFar => Err(self.target.too_far(point).into()),
        }
    }

    fn doubt(&self, found: &Found<'a>) -> Option<Finding> {
        found.rival.as_ref().map(|rival| self.target.tie(rival))
    }

    fn fill(&self, row: usize, found: Option<&Found<'a>>, status: &str, results: &mut Results<'_>) {
        let Some(Found { point, projection, .. }) = found else {
            skip_to_status(results, self.headings());
            return results.push(status);
        };
        let (place, sector) = (projection.place(), projection.place().sector());
        let exact = self.target.designs.and_then(|designs| designs.exact(place, *point));
        let pose = exact.as_ref().map_or(place.pose(), |exact| exact.pose());
        if let Some(exact) = &exact {
            results.push(exact.design().name());
            results.push(exact.station().metres());
        } else {
            results.push(sector.axis().key().as_str());
            results.push(sector.sector().name());
            results.push(place.u());
        }
        results.push(pose.right_of(*point));
        results.push(point.h.zip(pose.point().h).map(|(h, axis)| h - axis));
        results.push(pose.ahead_of(*point).abs());
        results.push(status);
        if exact.is_none() {
            results.push(&*sector.sector().id().hyphenated().encode_lower(&mut [0; 36]));
        }
        if let Some(ranks) = &self.candidates {
            results.push(ranks[row].1 as i64 + 1);
            results.push(pose.point().distance_to(*point));
        }
    }

    fn geometry(&self, row: usize, _: Option<&Found<'a>>) -> Option<Geometry> {
        Some(Geometry::Point(vertex_of(self.points.get(self.table_row(row)).ok()?)))
    }
}

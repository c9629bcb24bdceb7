use achsband_findings::{Finding, Findings};
use achsband_formats::fields::{ALIGNMENT, FROM_STATION, STATION, TO_STATION};
use achsband_formats::{Cell, Column, Geometry, Layer, Results, Table};
use achsband_lrs::{Designs, Network};

use super::locate_stations::LocateStations;
use crate::tables::{
    Fault, Located, LocationColumns, RowJob, describe_doubt, line_of, location_fields, vertex_of, write_rows,
};
use crate::{Dataset, Destination, Options, Source, Tally};

pub(super) const POINT_RESULTS: &[&str] = &["e", "n", "h", "azimuth", "status"];
pub(super) const LINE_RESULTS: &[&str] =
    &["from_e", "from_n", "from_h", "to_e", "to_n", "to_h", "length", "plan_length", "status"];

impl Dataset {
    /// Appends coordinates to a table of point or line events. One row comes out for each row in, with a status.
    ///
    /// A row that fails is an error in `findings`, and stops no other. The error is for a table that cannot be read
    /// or written at all.
    ///
    /// ```
    /// use achsband::{Destination, Findings, Options, Source};
    ///
    /// let dataset = achsband::open("samples/junction.xtf")?;
    /// let signs = Source::bytes("signs.csv", *b"Achse;BP;Distanz\nCH:N99+;20;250,5\nCH:N99+;21;0\n");
    /// let (mut csv, mut findings) = (Vec::new(), Findings::new());
    /// let tally = dataset.locate(signs, Destination::Csv(&mut csv), &Options::new(), &mut findings)?;
    /// assert_eq!(tally.statuses().collect::<Vec<_>>(), [("unknown_bp", 1)]);
    /// assert!(csv.starts_with(b"Achse,BP,Distanz,e,n,h,azimuth,status\n"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn locate(
        &self,
        source: impl Into<Source>,
        destination: Destination<'_>,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Tally, Finding> {
        self.locate_with(&Designs::new(self.designs())?, &source.into(), destination, options, findings)
    }

    pub(super) fn locate_with(
        &self,
        designs: &Designs<'_>,
        source: &Source,
        destination: Destination<'_>,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Tally, Finding> {
        let (mut fields, mut read) = location_fields(&options.read);
        if !self.designs().is_empty() {
            fields.extend([ALIGNMENT, STATION, FROM_STATION, TO_STATION]);
            read = read.needing(&[STATION]).needing(&[FROM_STATION]);
        }
        let (input, mut sink) = source.open_with(Table::FORMATS, destination, self.epsg(), options)?;
        source.each_batch(input, (&fields, &read), (options, &mut sink), findings, |table, sink, findings| {
            let layer = Layer::of_table(sink.name(), table);
            if !self.designs().is_empty() && (self.network.is_none() || !LocationColumns::are_in(table)) {
                return write_rows(&LocateStations::new(table, designs, options)?, (table, layer), sink, findings);
            }
            let job = Locate { network: self.network()?, columns: LocationColumns::new(table)?, options };
            write_rows(&job, (table, layer), sink, findings)
        })?;
        sink.finish()
    }
}

struct Locate<'a> {
    network: &'a Network,
    columns: LocationColumns<'a>,
    options: &'a Options,
}

impl<'a> RowJob for Locate<'a> {
    type Found = Located<'a>;

    fn columns(&self) -> Vec<Column> {
        self.options.columns(if self.columns.are_lines() { LINE_RESULTS } else { POINT_RESULTS })
    }

    fn find(&self, row: usize) -> Result<Located<'a>, Fault<'a>> {
        self.columns.locate(row, self.network)
    }

    fn doubt(&self, found: &Located<'a>) -> Option<Finding> {
        describe_doubt(found)
    }

    fn fill(&self, _: usize, found: Option<&Located<'a>>, status: &str, results: &mut Results<'_>) {
        match (found, self.columns.are_lines()) {
            (Some(Located::Point(place)), false) => {
                push_point(results, place.point());
                results.push(self.options.azimuth(place.pose().direction()));
            }
            (Some(found), _) => {
                let stretch = found.stretch();
                [stretch.from(), stretch.to()].into_iter().for_each(|place| push_point(results, place.point()));
                [stretch.length(), stretch.plan_length()].into_iter().for_each(|metres| results.push(metres));
            }
            (None, are_lines) => skip_to_status(results, if are_lines { LINE_RESULTS } else { POINT_RESULTS }),
        }
        results.push(status);
    }

    fn geometry(&self, _: usize, found: Option<&Located<'a>>) -> Option<Geometry> {
        match found? {
            Located::Point(place) => Some(Geometry::Point(vertex_of(place.point()))),
            Located::Line(stretch) => line_of(stretch),
        }
    }
}

pub(super) fn push_point(results: &mut Results<'_>, point: achsband_alignment::Point) {
    results.push(point.e);
    results.push(point.n);
    results.push(point.h);
}

pub(super) fn skip_to_status(results: &mut Results<'_>, headings: &[&str]) {
    headings.iter().take_while(|&&heading| heading != "status").for_each(|_| results.push(Cell::Empty));
}

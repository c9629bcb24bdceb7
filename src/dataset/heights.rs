use std::collections::HashSet;

use achsband_alignment::Point;
use achsband_fileio::Format;
use achsband_findings::{Finding, Findings, Origin, message};
use achsband_formats::fields::H;
use achsband_formats::{Grid, Heights, Sewer, Table};
use achsband_lrs::Network;

use super::project::PointColumns;
use crate::tables::{Objects, point_of, report};
use crate::{Dataset, Options, Source};

const LOWEST_GROUND: f64 = 150.0;

impl Dataset {
    /// Gives heights to the axes that have none: from a terrain grid, a table of points, the vertices of a GIS file
    /// or an XTF, or the covers of a sewer in SIA 405. Events keep their `w`, and so rise with their axes.
    ///
    /// A row that cannot be read is an error in `findings`. The error is for a file that is of no use at all.
    pub fn lift(
        &mut self,
        source: impl Into<Source>,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<(), Finding> {
        let (network, input) =
            (self.network()?, source.into().open(&[Heights::FORMATS, &[Format::Xtf]].concat(), options)?);
        let (origin, mut found) = (input.origin().clone(), Findings::new());
        let points = if input.format() == Format::Xtf {
            let sewer = Sewer::read(input, &options.read, findings)?;
            match sewer.is_sewer() {
                true => sewer.covers().iter().map(|(_, cover)| point_of(cover)).collect(),
                false => self.points_in(sewer.features(), findings)?,
            }
        } else {
            match Heights::read(input, &options.read, findings)? {
                Heights::Table(table) => self.points_in(&table, findings)?,
                Heights::Grid(grid) => {
                    let lifted = onto_grid(network, &grid, &origin, &mut found)?;
                    return self.take_lifted(lifted, found, origin, findings);
                }
                _ => Vec::new(),
            }
        };
        Objects::check_system(&origin, (None, points.iter().copied()), self.epsg())?;
        let lifted = network.lifted_onto_points(&points, options.reach, &mut found);
        self.take_lifted(lifted, found, origin, findings)
    }

    fn take_lifted(
        &mut self,
        lifted: Option<Network>,
        found: Findings,
        origin: Origin,
        findings: &mut Findings,
    ) -> Result<(), Finding> {
        let has_heights = |network: &Network| network.segments().any(|segment| segment.line().curve().has_heights());
        let lifted = lifted.filter(has_heights).ok_or_else(|| {
            message!("no-height-near-axis").error("no_heights").at(origin).advise(message!("look-further"))
        })?;
        findings.extend(found);
        self.network = Some(lifted);
        Ok(())
    }

    fn points_in(&self, table: &Table, findings: &mut Findings) -> Result<Vec<Point>, Finding> {
        let (mut points, mut faults) = (Vec::new(), Vec::new());
        if table.has_geometry() {
            let heights = table.column(&H).map(|column| table.numbers(column)).transpose()?;
            findings.extend(Objects::without_height(table));
            for (row, wireframe) in Objects::of_features(table, self.epsg())?.wireframes.iter().enumerate() {
                let own = heights.and_then(|heights| heights.get(row).value().filter(|&h| !heights.is_no_data(h)));
                points.extend(wireframe.vertices().iter().map(|vertex| Point { h: vertex.h.or(own), ..*vertex }));
            }
        } else {
            let (_, columns) = (table.require(&H)?, PointColumns::new(table)?);
            findings.extend(columns.without_height(table));
            for row in 0..table.len() {
                columns.get(row).map_or_else(|fault| faults.push((row, fault.into())), |point| points.push(point));
            }
        }
        report(table, faults, findings);
        if lie_on_grid(&points) {
            let doubt = message!("points-lie-on-grid").warning("grid_as_points").at(table.origin().clone());
            findings.push(doubt.advise(message!("save-grid-as-xyz")));
        }
        // Swiss data write the height 0 where they have none, and no Swiss ground lies below 193 m.
        if points.iter().filter_map(|point| point.h).all(|h| h == 0.0 || h > LOWEST_GROUND)
            && points.iter().any(|point| point.h > Some(0.0))
        {
            points.iter_mut().for_each(|point| point.h = point.h.filter(|&h| h != 0.0));
        }
        if let lacking @ 1.. = points.iter().filter(|point| point.h.is_none()).count() {
            let message = message!("points-lack-height", lacking, total = points.len());
            findings.push(message.warning("no_heights").at(table.origin().clone()));
        }
        Ok(points)
    }
}

/// Whether the points fill at least half of the crossings of their eastings and northings. Scattered points never do.
fn lie_on_grid(points: &[Point]) -> bool {
    let distinct =
        |axis: fn(&Point) -> f64| points.iter().map(|point| axis(point).to_bits()).collect::<HashSet<_>>().len();
    let (columns, rows) = (distinct(|point| point.e), distinct(|point| point.n));
    columns.min(rows) >= 3 && columns.saturating_mul(rows) <= 2 * points.len()
}

fn onto_grid(
    network: &Network,
    grid: &Grid,
    origin: &Origin,
    findings: &mut Findings,
) -> Result<Option<Network>, Finding> {
    let [west, south, east, north] = grid.extent();
    let middle = Point::new((west + east) / 2.0, (south + north) / 2.0);
    Objects::check_system(origin, (grid.epsg(), std::iter::once(middle)), Some(network.frame().epsg()))?;
    Ok(network.lifted_onto_terrain(|point| grid.height(point.e, point.n), grid.cell_size(), findings))
}

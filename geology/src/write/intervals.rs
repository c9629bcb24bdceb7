//! The intervals of holes and tunnels as one table, with their coordinates.

use std::sync::Arc;

use achsband_alignment::Point;
use achsband_findings::Finding;
use achsband_formats::{Cell, Column, Geometry, Layer, Results, Vertex};
use achsband_lrs::{CHORD_TOLERANCE, Datum, Measure};

use super::Columns;
use crate::Attribute::{self, Borehole, From, To};
use crate::{BandPlace, Ground, Hole, Record, Sheet};

#[derive(Clone, Copy)]
pub(super) enum Site<'g> {
    /// A hole between two depths.
    Hole(&'g Hole, [Measure; 2]),
    Band(&'g BandPlace),
    Nowhere,
}

struct Row<'g> {
    record: &'g Record,
    site: Site<'g>,
    status: &'static str,
}

impl Ground {
    /// A row for each row of intervals or bands, in order, with the coordinates of its ends and its status. The
    /// columns of a single table pass through untouched. A ground without any such rows gets a row for each hole.
    pub fn interval_layer(&self, name: &str, decimals: u8) -> Result<Layer<'_>, Finding> {
        if !self.has_interval_rows() && !self.holes.is_empty() {
            return Ok(self.hole_layer(name, decimals));
        }
        let rows = Arc::new(self.interval_rows()?);
        let page = rows.first().map(|first| &first.record.page);
        let only = page.filter(|page| {
            page.table.len() == rows.len() && rows.iter().all(|row| Arc::ptr_eq(&row.record.page, page))
        });
        let only = only.map(|_| &*rows[0].record.page).filter(|page| !page.is_made);
        let has_holes = rows.iter().any(|row| row.record.sheet() == Sheet::Interval) || rows.is_empty();
        let is_spelled = |key: &Attribute| only.is_some_and(|page| page.heading(*key) == key.field().name());
        let keys: Vec<Attribute> =
            [Borehole, From, To].into_iter().filter(|key| has_holes && !is_spelled(key)).collect();
        let mut attributes = Sheet::Interval.attributes().to_vec();
        attributes.extend(Sheet::Band.attributes().iter().filter(|its| !Sheet::Interval.attributes().contains(its)));
        let attributes = attributes.into_iter().filter(|attribute| !keys.contains(attribute));
        let carried = if only.is_some() {
            Columns::default()
        } else {
            Columns::used_by(attributes, rows.iter().map(|row| row.record))
        };

        let key_column = |key: &Attribute| {
            if *key == Borehole { Column::text("borehole") } else { Column::number(key.field().name(), decimals) }
        };
        let own = keys.iter().map(key_column).chain(carried.typed()).chain(end_columns(decimals));
        let columns: Vec<Column> = own.chain([Column::text("status")]).chain(self.collar_columns(decimals)).collect();
        let layer = only.map_or_else(|| Layer::new(name, rows.len()), |page| Layer::of_table(name, &page.table));
        let shaped = rows.clone();
        let layer = layer.with_results(columns, move |row, results| {
            let Row { record, site, status } = rows[row];
            keys.iter().for_each(|&key| results.push(record.get_or_spelling(key)));
            if only.is_none() {
                carried.cells(record).into_iter().for_each(|cell| results.push(cell));
            }
            push_ends(site, results);
            results.push(Cell::Text(status));
            if let Site::Hole(hole, _) = site {
                hole.location.iter().for_each(|(_, value)| results.push(value));
            }
        });
        Ok(layer.with_geometry(move |row| shaped[row].site.geometry()))
    }

    pub(super) fn has_interval_rows(&self) -> bool {
        !self.bands.is_empty() || !self.refused.is_empty() || self.holes.iter().any(|hole| !hole.intervals.is_empty())
    }

    /// The columns for the location of a collar beside a road.
    pub(super) fn collar_columns(&self, decimals: u8) -> impl Iterator<Item = Column> {
        let fullest = self.holes.iter().map(|hole| &hole.location[..]).max_by_key(|location| location.len());
        fullest.unwrap_or_default().iter().map(move |(name, value)| {
            let heading = format!("collar_{}", name.to_lowercase());
            if matches!(value, Datum::Text(_)) { Column::text(heading) } else { Column::number(heading, decimals) }
        })
    }

    fn interval_rows(&self) -> Result<Vec<Row<'_>>, Finding> {
        let of_holes = self.holes.iter().flat_map(|hole| {
            hole.intervals.iter().map(move |it| Row {
                record: &it.record,
                site: Site::Hole(hole, [it.from, it.to]),
                status: it.status,
            })
        });
        let refused = self.refused.iter().map(|(record, status)| Row { record, site: Site::Nowhere, status });
        let mut rows: Vec<Row<'_>> = of_holes.chain(refused).collect();
        for band in &self.bands {
            rows.push(Row { record: &band.record, site: Site::Band(band.placed()?), status: band.status });
        }
        rows.sort_by_key(|row| (row.record.page.order, row.record.row));
        Ok(rows)
    }
}

pub(super) fn end_columns(decimals: u8) -> [Column; 6] {
    ["from_e", "from_n", "from_h", "to_e", "to_n", "to_h"].map(|heading| Column::number(heading, decimals))
}

pub(super) fn push_ends(site: Site<'_>, results: &mut Results) {
    for end in site.ends() {
        for value in [end.map(|at| at.e), end.map(|at| at.n), end.and_then(|at| at.h)] {
            results.push(value);
        }
    }
}

impl Site<'_> {
    fn ends(self) -> [Option<Point>; 2] {
        match self {
            Self::Hole(hole, depths) => depths.map(|depth| Some(hole.at(depth)?.point())),
            Self::Band(place) => place.ends.each_ref().map(|end| Some(end.point)),
            Self::Nowhere => [None; 2],
        }
    }

    pub(super) fn geometry(self) -> Option<Geometry> {
        let vertex = |point: Point| Vertex { h: point.h, ..Vertex::new(point.e, point.n) };
        let mut lines: Vec<Vec<Vertex>> = match self {
            Self::Hole(hole, [from, to]) => {
                vec![hole.stroke(from, to, CHORD_TOLERANCE).iter().map(|(_, pose)| vertex(pose.point())).collect()]
            }
            Self::Band(place) => place.parts.iter().map(|part| part.iter().copied().map(vertex).collect()).collect(),
            Self::Nowhere => return None,
        };
        lines.retain(|line| line.len() > 1);
        Some(match lines.len() {
            0 => Geometry::Point(vertex(self.ends()[0]?)),
            1 => Geometry::Line(lines.pop()?),
            _ => Geometry::MultiLine(lines),
        })
    }
}

//! Locating on designs, by `alignment` and `station`.

use achsband_alignment::{Point, Station};
use achsband_findings::{Finding, fixed, message};
use achsband_formats::fields::{ALIGNMENT, FROM_STATION, FROM_V, FROM_W, STATION, TO_STATION, TO_V, TO_W};
use achsband_formats::{Column, Field, Geometry, Numbers, Results, Table};
use achsband_lrs::{DesignPlace, Designs, parse_station};

use super::locate::{LINE_RESULTS, POINT_RESULTS, push_point, skip_to_status};
use crate::Options;
use crate::tables::{Fault, Offsets, RowJob, line_of, vertex_of};

pub(super) struct LocateStations<'a> {
    table: &'a Table,
    designs: &'a Designs<'a>,
    name: Option<usize>,
    /// One for a point, and two for a line.
    ends: Vec<(usize, Numbers<'a>, Offsets<'a>)>,
    options: &'a Options,
}

/// A station's place, and the others if it repeats.
pub(super) struct End<'a> {
    place: DesignPlace<'a>,
    others: Vec<DesignPlace<'a>>,
    offsets: [f64; 2],
}

impl End<'_> {
    fn point(&self) -> Point {
        self.place.pose().offset(self.offsets[0], self.offsets[1])
    }
}

impl<'a> LocateStations<'a> {
    pub(super) fn new(table: &'a Table, designs: &'a Designs<'a>, options: &'a Options) -> Result<Self, Finding> {
        let end = |station: Field, own| {
            let column = table.require(&station)?;
            Ok::<_, Finding>((column, table.numbers(column)?, Offsets::new(table, own)?))
        };
        let ends = match table.column(&FROM_STATION).or(table.column(&TO_STATION)) {
            Some(_) => vec![end(FROM_STATION, Some([FROM_V, FROM_W]))?, end(TO_STATION, Some([TO_V, TO_W]))?],
            None => vec![end(STATION, None)?],
        };
        let name =
            if designs.stand_ins().len() > 1 { Some(table.require(&ALIGNMENT)?) } else { table.column(&ALIGNMENT) };
        Ok(Self { table, designs, name, ends, options })
    }

    fn headings(&self) -> &'static [&'static str] {
        if self.ends.len() > 1 { LINE_RESULTS } else { POINT_RESULTS }
    }
}

impl<'a> RowJob for LocateStations<'a> {
    /// The ends in the order of their distances, and whether they were given the other way round.
    type Found = (Vec<End<'a>>, bool);

    fn columns(&self) -> Vec<Column> {
        self.options.columns(self.headings())
    }

    fn find(&self, row: usize) -> Result<Self::Found, Fault<'a>> {
        let (name, mut ends) = (self.name.map_or("", |column| self.table.text(row, column)), Vec::new());
        for (column, numbers, offsets) in &self.ends {
            let station =
                numbers.get(row).value().map(Station::new).or_else(|| parse_station(self.table.text(row, *column)));
            let mut others = self.designs.locate(name, station.ok_or_else(|| numbers.fault(row))?)?;
            ends.push(End { place: others.remove(0), others, offsets: offsets.get(row)? });
        }
        let is_reversed = matches!(&ends[..], [from, to] if to.place.distance() < from.place.distance());
        ends.rotate_left(usize::from(is_reversed));
        Ok((ends, is_reversed))
    }

    fn doubt(&self, (ends, is_reversed): &Self::Found) -> Option<Finding> {
        let repeated = ends.iter().find_map(|end| {
            let [first, other] = [&end.place, end.others.first()?].map(|place| place.distance().metres());
            let message = message!("station-repeats", first = fixed(first, 3), other = fixed(other, 3));
            Some(message.warning("ambiguous"))
        });
        repeated.or_else(|| is_reversed.then(|| message!("stations-reversed").warning("reversed")))
    }

    fn fill(&self, _: usize, found: Option<&Self::Found>, status: &str, results: &mut Results<'_>) {
        let ends = found.map_or(&[][..], |(ends, _)| ends);
        ends.iter().for_each(|end| push_point(results, end.point()));
        match ends {
            [only] => results.push(self.options.azimuth(only.place.pose().direction())),
            [from, to] => {
                (0..2).for_each(|_| results.push(to.place.distance().metres() - from.place.distance().metres()))
            }
            _ => skip_to_status(results, self.headings()),
        }
        results.push(status);
    }

    fn geometry(&self, _: usize, found: Option<&Self::Found>) -> Option<Geometry> {
        match &found?.0[..] {
            [from, to] => {
                line_of(&self.designs.stretch([from, to].map(|end| (&end.place, end.offsets[0], end.offsets[1])))?)
            }
            ends => Some(Geometry::Point(vertex_of(ends.first()?.point()))),
        }
    }
}

//! Events as a table.

mod attributes;

use achsband_findings::Finding;
use achsband_formats::{Column, Geometry, Layer, Results};
use achsband_lrs::{Event, Network};
use attributes::Attributes;

use crate::tables::{Sink, is_event_valid_on, line_of, push_location, vertex_of};
use crate::{Dataset, Destination, Options, Tally};

impl Dataset {
    /// Writes the events as a table that [`Dataset::add_events`] takes again: their locations, then their columns.
    pub fn write_events(&self, destination: Destination<'_>, options: &Options) -> Result<Tally, Finding> {
        let mut sink = Sink::open(destination, self.epsg(), options)?;
        let mut events = Vec::new();
        for event in self.events() {
            let is_wanted = options.date.map_or(Ok(true), |date| is_event_valid_on(event, date));
            events.extend(is_wanted.map_err(|fault| event.blame(fault))?.then_some(event));
        }
        sink.write(self.event_layer(sink.name(), events, options)?)?;
        sink.finish()
    }

    pub(crate) fn event_layer<'a>(
        &'a self,
        name: String,
        events: Vec<&'a Event>,
        options: &Options,
    ) -> Result<Layer<'a>, Finding> {
        let table = std::sync::Arc::new(EventTable::new(self.network()?, events));
        let (rows, shapes) = (table.events.len(), table.clone());
        let layer =
            Layer::new(name, rows).with_results(table.columns(options), move |row, results| table.fill(row, results));
        Ok(layer.with_geometry(move |row| {
            let (event, stretch) = (shapes.events[row], shapes.events[row].stretch(shapes.network).ok()?);
            if event.to.is_some() {
                line_of(&stretch)
            } else {
                Some(Geometry::Point(vertex_of(stretch.from().point())))
            }
        }))
    }
}

struct EventTable<'a> {
    network: &'a Network,
    events: Vec<&'a Event>,
    location: Vec<&'static str>,
    attributes: Attributes<'a>,
}

impl<'a> EventTable<'a> {
    fn new(network: &'a Network, events: Vec<&'a Event>) -> Self {
        let ends = || events.iter().filter_map(|event| Some((&event.from, event.to.as_ref()?)));
        let (has_lines, has_points) =
            (ends().next().is_some(), events.is_empty() || events.iter().any(|event| event.to.is_none()));
        let groups: [(bool, &[&str]); 10] = [
            (true, &["axis"]),
            (has_points, &["bp", "u"]),
            (has_lines, &["from_bp", "from_u", "to_bp", "to_u"]),
            (true, &["v", "w"]),
            (ends().any(|(from, to)| from.v() != to.v()), &["from_v", "to_v"]),
            (ends().any(|(from, to)| from.w() != to.w()), &["from_w", "to_w"]),
            (events.iter().any(|event| event.width.is_some()), &["width"]),
            (events.iter().any(|event| event.thickness.is_some()), &["thickness"]),
            (has_points, &["sector_id"]),
            (has_lines, &["from_sector_id", "to_sector_id"]),
        ];
        let location: Vec<&str> = groups
            .into_iter()
            .filter(|(is_needed, _)| *is_needed)
            .flat_map(|(_, headings)| headings)
            .copied()
            .collect();
        Self { network, attributes: Attributes::new(&events, &location), events, location }
    }

    fn columns(&self, options: &Options) -> Vec<Column> {
        let mut columns = options.columns(&self.location);
        for (column, &heading) in columns.iter_mut().zip(&self.location) {
            let sizes = (0..self.events.len()).filter_map(|row| self.size(row, heading));
            if let Some(decimals) = sizes.map(decimals_of).max() {
                *column = Column::number(heading, decimals.max(options.places()));
            }
        }
        columns.into_iter().chain(self.attributes.columns()).collect()
    }

    /// A line's own width or thickness. A point has no body of that size, and keeps the one of its row.
    fn size(&self, row: usize, heading: &str) -> Option<f64> {
        let event = self.events[row];
        let own = match heading {
            "width" => event.width,
            "thickness" => event.thickness,
            _ => return None,
        };
        own.or_else(|| attributes::size_of_point(event, heading))
    }

    fn fill(&self, row: usize, results: &mut Results<'_>) {
        let event = self.events[row];
        let (stretch, is_line) = (event.stretch(self.network).ok(), event.to.is_some());
        for &heading in &self.location {
            let applies = is_line || !heading.starts_with("from_");
            match heading {
                "width" | "thickness" => results.push(self.size(row, heading)),
                _ => push_location(heading, stretch.as_ref().filter(|_| applies).map(|at| (at, is_line)), 1.0, results),
            }
        }
        self.attributes.cells(event).into_iter().for_each(|cell| results.push(cell));
    }
}

/// The decimals that a size needs. A road marking is 0.4 mm thick, and must not become 0.
fn decimals_of(metres: f64) -> u8 {
    const MOST: u8 = 9;
    let is_enough =
        |&decimals: &u8| (achsband_fileio::decimal::rounded(metres, decimals.into()) - metres).abs() < 1e-10;
    (0..MOST).find(is_enough).unwrap_or(MOST)
}

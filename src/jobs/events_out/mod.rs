use std::collections::HashMap;

use achsband_findings::Finding;
use achsband_formats::{Cell, Column, ColumnType, Geometry, Layer, Results};
use achsband_lrs::{Event, Network};

use crate::tables::{Sink, line_of, push_location, vertex_of};
use crate::{Dataset, Destination, Options, Tally};

impl Dataset {
    /// Writes the events as a table that [`Dataset::add_events`] takes again: their locations, then their columns.
    pub fn write_events(&self, destination: Destination<'_>, options: &Options) -> Result<Tally, Finding> {
        let mut sink = Sink::open(destination, self.epsg(), options)?;
        sink.write(self.event_layer(sink.name(), self.events().iter().collect(), options)?)?;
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
        let columns = options.columns(&table.location).into_iter();
        let columns = columns.chain(
            table.columns.iter().map(|(heading, kind)| Column::of_type(*heading, kind.unwrap_or(ColumnType::Text))),
        );
        let layer = Layer::new(name, rows)
            .with_results(columns.collect::<Vec<_>>(), move |row, results| table.fill(row, results));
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
    columns: Vec<(&'a str, Option<ColumnType>)>,
    by_heading: HashMap<&'a str, usize>,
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
        let location = groups
            .into_iter()
            .filter(|(is_needed, _)| *is_needed)
            .flat_map(|(_, headings)| headings)
            .copied()
            .collect();
        let mut table = Self { network, events: Vec::new(), location, columns: Vec::new(), by_heading: HashMap::new() };
        events.iter().flat_map(|event| cells_of(event)).for_each(|(heading, cell)| table.note(heading, cell));
        Self { events, ..table }
    }

    /// A column is of the widest type that any of its cells has.
    fn note(&mut self, heading: &'a str, cell: Cell<'_>) {
        let index = *self.by_heading.entry(heading).or_insert(self.columns.len());
        self.columns.resize(self.columns.len().max(index + 1), (heading, None));
        let so_far = &mut self.columns[index].1;
        *so_far = match (*so_far, cell) {
            (Some(ColumnType::Text), _) | (_, Cell::Text(_)) => Some(ColumnType::Text),
            (Some(ColumnType::Real), _) | (_, Cell::Number(_)) => Some(ColumnType::Real),
            (_, Cell::Integer(_)) => Some(ColumnType::Integer),
            (kind, _) => kind,
        };
    }

    fn fill(&self, row: usize, results: &mut Results<'_>) {
        let (event, mut cells) = (self.events[row], vec![Cell::Empty; self.columns.len()]);
        let stretch = event.stretch(self.network).ok();
        for &heading in &self.location {
            let is_line = event.to.is_some();
            let applies = is_line || !heading.starts_with("from_");
            match heading {
                "width" => results.push(event.width),
                "thickness" => results.push(event.thickness),
                _ => push_location(heading, stretch.as_ref().filter(|_| applies).map(|at| (at, is_line)), 1.0, results),
            }
        }
        cells_of(event).for_each(|(heading, cell)| cells[self.by_heading[heading]] = cell);
        cells.into_iter().for_each(|cell| results.push(cell));
    }
}

/// Its columns, and what IFC says of it that none of them does, such as a name that a planner has given.
fn cells_of(event: &Event) -> impl Iterator<Item = (&str, Cell<'_>)> {
    let own = [
        ("id", &event.id),
        ("name", &event.name),
        ("ifc_class", &event.ifc_class),
        ("predefined_type", &event.predefined_type),
    ];
    let is_said = |text: &str| {
        let is_same = |cell: &str| {
            [text, text.trim_start_matches("Ifc")].iter().any(|text| cell.trim().eq_ignore_ascii_case(text))
        };
        event.columns.iter().any(|(_, datum)| is_same(&datum.to_string().chars().take(255).collect::<String>()))
    };
    let unsaid = own
        .into_iter()
        .filter_map(move |(heading, text)| Some((heading, Cell::Text(text.as_deref().filter(|text| !is_said(text))?))));
    event.columns.iter().map(|(heading, datum)| (&**heading, Cell::from(datum))).chain(unsaid)
}

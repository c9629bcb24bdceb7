//! A dataset as the layers of a GIS file.

use achsband_findings::Finding;
use achsband_formats::{Cell, Column, Geometry, Layer, Results, Vertex};
use achsband_lrs::{Attribute, CHORD_TOLERANCE, Class, Design, Kind, Network, Record, Value};

use crate::tables::vertex_of;
use crate::{Dataset, Options};

/// Segments with their measures, the objects on them, events, and designs with their stations as measures.
pub(crate) fn layers_of(dataset: &Dataset) -> Result<Vec<Layer<'_>>, Finding> {
    let mut layers = Vec::new();
    if let Ok(network) = dataset.network() {
        layers.extend([segments(network), sectors(network)]);
        layers.extend(Some(cal_points(network)).filter(|layer| !layer.is_empty()));
        for (name, are_lines) in [("point_events", false), ("line_events", true)] {
            let events: Vec<_> = dataset.events().iter().filter(|event| event.to.is_some() == are_lines).collect();
            layers.extend(
                (!events.is_empty()).then(|| dataset.event_layer(name.into(), events, &Options::new())).transpose()?,
            );
        }
    }
    layers.extend((!dataset.designs().is_empty()).then(|| alignments(dataset.designs())));
    Ok(layers)
}

fn segments(network: &Network) -> Layer<'_> {
    let rows = network.axes().iter().flat_map(|axis| axis.segments().iter().map(move |segment| (axis, segment)));
    let rows = rows.map(|(axis, segment)| {
        let vertices = segment.line().curve().vertices().zip(segment.line().calibration().measures());
        let line = vertices.map(|(vertex, measure)| Vertex { m: Some(measure.metres()), ..vertex_of(vertex) });
        Row {
            axis: axis.key().as_str(),
            records: vec![Some(segment.record()), Some(axis.record())],
            geometry: Geometry::Line(line.collect()),
        }
    });
    layer("segments", &[Class::AxisSegment, Class::Axis], rows.collect())
}

fn sectors(network: &Network) -> Layer<'_> {
    let rows = each_sector(network).map(|(axis, has_heights, sector)| Row {
        axis,
        records: vec![Some(sector.record()), sector.plate(), sector.materialization()],
        geometry: point(sector.marker(), has_heights, sector.start().metres()),
    });
    layer("sectors", &[Class::Sector, Class::Plate, Class::Materialization], rows.collect())
}

fn cal_points(network: &Network) -> Layer<'_> {
    let rows = each_sector(network).flat_map(|(axis, has_heights, sector)| {
        sector.cal_points().iter().map(move |at| Row {
            axis,
            records: vec![Some(at.record())],
            geometry: point(at.point(), has_heights, sector.start().metres() + at.u()),
        })
    });
    layer("cal_points", &[Class::CalPoint], rows.collect())
}

fn each_sector(network: &Network) -> impl Iterator<Item = (&str, bool, &achsband_lrs::Sector)> {
    let segments = network
        .axes()
        .iter()
        .flat_map(|axis| axis.segments().iter().map(move |segment| (axis.key().as_str(), segment)));
    segments.flat_map(|(axis, segment)| {
        segment.sectors().iter().map(move |sector| (axis, segment.line().curve().has_heights(), sector))
    })
}

fn point(point: achsband_alignment::Point, has_heights: bool, measure: f64) -> Geometry {
    Geometry::Point(Vertex { h: point.h.filter(|&h| has_heights || h != 0.0), m: Some(measure), ..vertex_of(point) })
}

/// An object, and those whose attributes it shows as well.
struct Row<'n> {
    axis: &'n str,
    records: Vec<Option<&'n Record>>,
    geometry: Geometry,
}

fn layer<'n>(name: &str, classes: &'static [Class], rows: Vec<Row<'n>>) -> Layer<'n> {
    let column = |attribute: Attribute| match attribute.kind() {
        Kind::Count(..) => Column::integer(attribute.name()),
        Kind::Length(..) | Kind::Kilometres(..) => Column::number(attribute.name(), 3),
        _ => Column::text(attribute.name()),
    };
    let columns = ["id", "parent_id", "axis"]
        .map(Column::text)
        .into_iter()
        .chain(classes.iter().flat_map(|&class| listed(class)).map(column));
    let rows = std::sync::Arc::new(rows);
    let (count, shapes) = (rows.len(), rows.clone());
    let layer = Layer::new(name, count).with_results(columns, move |row, results| fill(&rows[row], classes, results));
    layer.with_geometry(move |row| Some(shapes[row].geometry.clone()))
}

fn listed(class: Class) -> impl Iterator<Item = Attribute> {
    let is_geometry = |attribute: &Attribute| matches!(attribute.kind(), Kind::Point | Kind::Line | Kind::Measures);
    class.attributes().filter(move |attribute| !is_geometry(attribute) || *attribute == Attribute::MatGeometry)
}

fn fill(row: &Row<'_>, classes: &[Class], results: &mut Results<'_>) {
    let own = row.records.first().copied().flatten();
    [own.map(Record::id), own.and_then(Record::parent)]
        .iter()
        .for_each(|id| results.push(id.map(|id| id.to_string()).as_deref()));
    results.push(row.axis);
    for (record, attribute) in
        row.records.iter().zip(classes).flat_map(|(record, &class)| listed(class).map(move |at| (record, at)))
    {
        match (record.and_then(|record| record.get(attribute)), attribute.kind()) {
            (None, _) => results.push(Cell::Empty),
            (Some(Value::Number(count)), Kind::Count(..)) => results.push(*count as i64),
            (Some(Value::Number(number)), _) => results.push(*number),
            (Some(value), _) => results.push(&*value.to_string()),
        }
    }
}

fn alignments(designs: &[Design]) -> Layer<'_> {
    let layer = Layer::new("alignments", designs.len());
    layer.with_results([Column::text("alignment")], |row, results| results.push(designs[row].name())).with_geometry(
        |row| {
            let vertex = |(distance, point)| Vertex {
                m: Some(designs[row].stationing().station_at(distance).metres()),
                ..vertex_of(point)
            };
            let runs = designs[row].alignment().stroke_known(CHORD_TOLERANCE).ok()?;
            Some(Geometry::MultiLine(runs.into_iter().map(|run| run.into_iter().map(vertex).collect()).collect()))
        },
    )
}

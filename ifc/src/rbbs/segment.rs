//! Makes the records of a segment from its alignment.

use achsband_alignment::{Alignment, Curve, GeometryError, PlanDistance, Point, Polyline};
use achsband_findings::{Finding, Findings, fixed, message, quoted};
use achsband_lrs::{
    Attribute, CHORD_TOLERANCE, Class, Measure, Record, Value, level_beyond_profile, on_millimetre_grid, to_millimetre,
};
use uuid::Uuid;

use super::attributes::read_values;
use super::markers::{FILE_ROUNDING, Marker, Placer};
use super::measures::{Stretch, carried_sequences, recalibrate};
use super::sectors::Sectors;
use super::set_of;
use crate::alignment::read_alignment;
use crate::guid;
use crate::read::Context;
use crate::step::Instance;

/// The line of a segment, for placing things along it.
pub(crate) struct SegmentLine<'f> {
    pub(crate) owner: Instance<'f>,
    pub(crate) id: Uuid,
    pub(crate) alignment: Alignment,
    /// Whether the line has changed since the distances along it were written.
    pub(crate) is_stale: bool,
}

impl<'f> SegmentLine<'f> {
    pub(crate) fn read(context: &Context<'f>, owner: Instance<'f>) -> Result<Self, Finding> {
        let (alignment, _) = with_gaps_closed(read_alignment(context, owner, &mut Findings::new())?)
            .map_err(|error| error.to_message().error("invalid_geometry"))?;
        let is_stale = Placer { context, alignment: &alignment }.is_stale(owner)?;
        Ok(Self { owner, id: owner.global_id()?, alignment, is_stale })
    }
}

/// The segment and all that belongs to it. If it cannot be read, only the segment, marked faulty.
pub(super) fn read_segment<'f>(
    context: &Context<'f>,
    owner: Instance<'f>,
    axis: Uuid,
    findings: &mut Findings,
) -> Vec<Record> {
    let id = findings.keep(owner.global_id());
    let mut segment =
        Record::new(Class::AxisSegment, id.unwrap_or_else(|| guid::derive(axis, &owner.to_string())), owner.origin());
    segment.set_parent(axis);
    let parts = read_parts(context, owner, &mut segment, findings);
    let parts = findings.keep(parts).filter(|_| id.is_some());
    if parts.is_none() {
        segment.mark_faulty();
    }
    std::iter::once(segment).chain(parts.into_iter().flatten()).collect()
}

fn read_parts<'f>(
    context: &Context<'f>,
    owner: Instance<'f>,
    segment: &mut Record,
    findings: &mut Findings,
) -> Result<Vec<Record>, Finding> {
    let name = owner.name().unwrap_or_else(|| {
        findings.push(owner.blame(message!("ifc-segment-without-name").warning("default_value")));
        segment.id().to_string()
    });
    segment.set(Attribute::SegmentName, Value::Text(name));
    read_values(context.property_set(owner, &set_of(Class::AxisSegment))?.as_ref(), segment, findings);
    let invalid = |error: GeometryError| owner.blame(error.to_message().error("invalid_geometry"));
    let (alignment, corners) = with_gaps_closed(read_alignment(context, owner, findings)?).map_err(invalid)?;
    let [markers, cal_points] = Placer { context, alignment: &alignment }.place_all(owner, findings)?;
    let mut sectors = Sectors::read(context, segment.id(), markers, cal_points, findings)?;
    sectors.fit_ends(&alignment, owner, findings)?;

    let carried =
        if let Some(Value::Measures(carried)) = segment.take(Attribute::LinDist) { carried } else { Vec::new() };
    let stretches = sectors.stretches(alignment.length().metres(), findings);
    let unchanged = corners.and_then(|corners| {
        let sequences = carried_sequences(
            &corners.distances().map(PlanDistance::metres).collect::<Vec<_>>(),
            &carried,
            &stretches,
        )?;
        Some((corners.vertices().map(|corner| alignment.transform().apply(corner)).collect(), sequences))
    });
    let (mut vertices, measures, sequences): Line = match unchanged {
        Some((vertices, sequences)) => (vertices, carried, sequences),
        None => renewed(&alignment, &carried, &stretches, sectors.markers(), findings)
            .map_err(|finding| owner.blame(finding))?,
    };
    findings.extend(level_beyond_profile(&mut vertices).map(|finding| owner.blame(finding)));
    let parts = sectors.into_records(context, &sequences, findings)?;
    segment.set(Attribute::SegmentGeometry, Value::Line(vertices.into_iter().map(on_millimetre_grid).collect()));
    segment.set(
        Attribute::LinDist,
        Value::Measures(measures.iter().map(|at| Measure::new(to_millimetre(at.metres()))).collect()),
    );
    Ok(parts)
}

/// A tool that moves a vertex may leave the lengths and directions around it as they were. The vertices decide.
fn with_gaps_closed(alignment: Alignment) -> Result<(Alignment, Option<Polyline>), GeometryError> {
    let Some(corners) = alignment.corners().map(Polyline::new).transpose()? else { return Ok((alignment, None)) };
    let joints = alignment.plan().elements().windows(2);
    if joints.into_iter().all(|pair| pair[0].end().point().distance_to(pair[1].start().point()) <= FILE_ROUNDING) {
        return Ok((alignment, Some(corners)));
    }
    Ok((Alignment::from_polyline(&corners)?.with_transform(*alignment.transform()), Some(corners)))
}

type Line = (Vec<Point>, Vec<Measure>, Vec<f64>);

/// Vertices, measures and Sequences for a line that is new or has changed.
fn renewed(
    alignment: &Alignment,
    carried: &[Measure],
    stretches: &[Stretch],
    markers: &[Marker<'_>],
    findings: &mut Findings,
) -> Result<Line, Finding> {
    let stops = stretches
        .iter()
        .flat_map(|sector| sector.cal_points.iter().map(|(distance, _)| *distance).chain([sector.distance]));
    let stroked = alignment.stroke(CHORD_TOLERANCE, &stops.map(PlanDistance::new).collect::<Vec<_>>());
    let stroked = stroked.map_err(|error| error.to_message().error("invalid_geometry"))?;
    let (distances, vertices): (Vec<f64>, Vec<Point>) =
        stroked.into_iter().map(|(at, vertex)| (at.metres(), vertex)).unzip();
    let new = recalibrate(&distances, carried, stretches)
        .map_err(|_| message!("ifc-measures-do-not-rise").error("markers_out_of_order"))?;
    for (marker, stretch) in
        new.changed.iter().map(|&index| (&markers[index], &stretches[index])).filter(|_| !carried.is_empty())
    {
        let name = quoted(&marker.referent.name().unwrap_or_default());
        let finding =
            message!("ifc-sector-recalibrated", name, length = fixed(stretch.length, 3)).warning("recalibrated");
        findings.push(marker.referent.blame(finding));
    }
    Ok((vertices, new.measures, new.sequences))
}

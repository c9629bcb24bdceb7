//! Curves that are given by points: polylines, indexed curves, trimmed lines and circles, and chains of them.

use achsband_alignment::Point;
use achsband_findings::{Finding, Findings, message};
use nalgebra::{Point3, Vector3};

use super::path::Path;
use crate::alignment::read::course::Course;
use crate::alignment::read::legacy;
use crate::alignment::read::values::{is_flag, is_parameter, unsupported};
use crate::read::{Context, direction};
use crate::step::{Instance, Value};

/// More composite curves than this within one are a cycle, or a few that multiply each other.
const MOST_COMPOSITES: usize = 1000;
const MOST_DEPTH: usize = 8;

pub(super) fn read<'f>(
    context: &Context<'f>,
    curve: Instance<'f>,
    findings: &mut Findings,
) -> Result<Course<'f>, Finding> {
    let (mut path, mut composites) = (Path::default(), 0);
    let mut waiting = vec![(curve, true, 0)];
    while let Some((part, is_forward, depth)) = waiting.pop() {
        if part.is_a(entity!(IfcCompositeCurve)) {
            composites += 1;
            if depth == MOST_DEPTH || composites > MOST_COMPOSITES {
                return Err(curve.blame(message!("ifc-composite-curve-cycle").error("reference_cycle")));
            }
            let mut segments = field!(part, IfcCompositeCurve.Segments)?.instances()?;
            if is_forward {
                segments.reverse();
            }
            for segment in segments {
                let [sense, parent] = fields!(segment, IfcCompositeCurveSegment { SameSense, ParentCurve })?;
                waiting.push((parent.instance()?, is_forward != is_flag(sense, false), depth + 1));
            }
        } else if part.is_a(entity!(IfcCurveSegment2D)) && is_forward {
            path.add_element(part, legacy::plan_element(context.units, part, findings)?);
        } else {
            let mut pieces = pieces_of(context, part)?;
            if !is_forward {
                pieces.reverse();
                pieces.iter_mut().for_each(|(_, points)| points.reverse());
            }
            for (is_arc, points) in pieces {
                match points[..] {
                    [start, middle, end] if is_arc => path.add_arc(part, [start, middle, end])?,
                    _ => path.add_line(part, &points)?,
                }
            }
        }
    }
    path.finish(curve, findings)
}

/// Whether a polyline or an indexed curve lies in space.
pub(in crate::alignment::read) fn has_heights<'f>(context: &Context<'f>, curve: Instance<'f>) -> bool {
    let first = || context.units.point(field!(curve, IfcPolyline.Points).ok()?.items().next()?).ok();
    let list = || field!(curve, IfcIndexedPolyCurve.Points).ok()?.instance().ok();
    first().is_some_and(|first| first.h.is_some())
        || list().is_some_and(|list| list.is_a(entity!(IfcCartesianPointList3D)))
}

/// Whether it is an arc, and its points: three for an arc.
type Piece = (bool, Vec<Point>);

fn pieces_of<'f>(context: &Context<'f>, curve: Instance<'f>) -> Result<Vec<Piece>, Finding> {
    if curve.is_a(entity!(IfcPolyline)) {
        let points = field!(curve, IfcPolyline.Points)?.items().map(|point| context.units.point(point));
        Ok(vec![(false, points.collect::<Result<_, _>>()?)])
    } else if curve.is_a(entity!(IfcIndexedPolyCurve)) {
        indexed(context, curve)
    } else if curve.is_a(entity!(IfcTrimmedCurve)) {
        trimmed(context, curve)
    } else {
        Err(unsupported(curve, Some(curve.class())))
    }
}

fn indexed<'f>(context: &Context<'f>, curve: Instance<'f>) -> Result<Vec<Piece>, Finding> {
    let [list, segments] = fields!(curve, IfcIndexedPolyCurve { Points, Segments })?;
    let list = list.instance()?;
    let rows =
        field!(list, IfcCartesianPointList3D.CoordList).or_else(|_| field!(list, IfcCartesianPointList2D.CoordList))?;
    let points: Vec<Point> = rows.items().map(|row| context.units.coordinates(row)).collect::<Result<_, _>>()?;
    if segments.items().next().is_none() {
        return Ok(vec![(false, points)]);
    }
    let point = |index: Value<'f>| {
        let found = (index.real()? as usize).checked_sub(1).and_then(|index| points.get(index));
        found.copied().ok_or_else(|| index.unexpected(message!("step-expected-index", most = points.len())))
    };
    let piece = |segment: Value<'f>| {
        let is_arc = segment.type_name().is_some_and(|name| name.eq_ignore_ascii_case(type_name!(IfcArcIndex)));
        let points: Vec<Point> = segment.items().map(point).collect::<Result<_, _>>()?;
        if is_arc && points.len() != 3 {
            Err(segment.unexpected(message!("step-expected-arc")))
        } else {
            Ok((is_arc, points))
        }
    };
    segments.items().map(piece).collect()
}

fn trimmed<'f>(context: &Context<'f>, curve: Instance<'f>) -> Result<Vec<Piece>, Finding> {
    let units = context.units;
    let [basis, first, second, sense] = fields!(curve, IfcTrimmedCurve { BasisCurve, Trim1, Trim2, SenseAgreement })?;
    let basis = basis.instance()?;
    let in_space = |point: Point| Point3::new(point.e, point.n, point.h.unwrap_or_default());
    // A point is the surer of the two, since it has no unit of angle.
    let trim = |trims: Value<'f>, of_point: &dyn Fn(Point3<f64>) -> f64, unit: f64| match (
        trims.items().find(|&trim| !is_parameter(trim)),
        trims.items().next(),
    ) {
        (Some(point), _) => Ok(of_point(in_space(units.point(point)?))),
        (None, Some(parameter)) => Ok(parameter.real()? * unit),
        (None, None) => Err(trims.unexpected(message!("step-expected-point-or-parameter"))),
    };
    let keeping = |like: Point| move |point: Point3<f64>| Point { e: point.x, n: point.y, h: like.h.map(|_| point.z) };
    if basis.is_a(entity!(IfcLine)) {
        let [origin, vector] = fields!(basis, IfcLine { Pnt, Dir })?;
        let [ahead, step] = fields!(vector.instance()?, IfcVector { Orientation, Magnitude })?;
        let (origin, ahead) = (units.point(origin)?, direction(ahead)?.unwrap_or(Vector3::x()));
        let end = |trims| {
            let along = trim(trims, &|point| (point - in_space(origin)).dot(&ahead), units.metres(step)?)?;
            Ok::<_, Finding>(keeping(origin)(in_space(origin) + ahead * along))
        };
        Ok(vec![(false, vec![end(first)?, end(second)?])])
    } else if basis.is_a(entity!(IfcCircle)) {
        let [position, radius] = fields!(basis, IfcCircle { Position, Radius })?;
        let (frame, radius) = (units.frame(position.instance()?)?, units.metres(radius)?);
        let centre = units.point(field!(position.instance()?, IfcPlacement.Location)?)?;
        let angle_of = |point: Point3<f64>| {
            let local = frame.inverse_transform_point(&point);
            local.y.atan2(local.x)
        };
        let (from, to) = (trim(first, &angle_of, units.angle)?, trim(second, &angle_of, units.angle)?);
        let (sign, whole) = (if is_flag(sense, false) { -1.0 } else { 1.0 }, std::f64::consts::TAU);
        let sweep = sign * (whole - (sign * (from - to)).rem_euclid(whole));
        let at = |share: f64| {
            let (sine, cosine) = (from + share * sweep).sin_cos();
            keeping(centre)(frame * Point3::new(radius * cosine, radius * sine, 0.0))
        };
        // Three points cannot give a whole circle.
        let arcs: &[[f64; 3]] =
            if sweep.abs() < 6.0 { &[[0.0, 0.5, 1.0]] } else { &[[0.0, 0.25, 0.5], [0.5, 0.75, 1.0]] };
        Ok(arcs.iter().map(|shares| (true, shares.map(at).to_vec())).collect())
    } else {
        Err(unsupported(curve, Some(basis.class())))
    }
}

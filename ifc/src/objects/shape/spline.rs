//! B-spline and Bézier curves, and B-spline surfaces.

use achsband_findings::{Finding, message};
use nalgebra::Vector4;

use super::Reader;
use super::values::whole_number;
use crate::objects::geometry::{Knots, Mesh, Outline, Path, Position};
use crate::step::Value;

type Controls = Vec<Vector4<f64>>;

pub(super) struct SplineSurface {
    /// For each step in u, the control points along v.
    rows: Vec<Controls>,
    u: Knots,
    v: Knots,
}

impl<'f> Reader<'_, 'f> {
    pub(super) fn spline(&self) -> Result<Path, Finding> {
        let curve = self.instance;
        let [degree, points] = fields!(curve, IfcBSplineCurve { Degree, ControlPointsList })?;
        let weights = field!(curve, IfcRationalBSplineCurveWithKnots.WeightsData)
            .or_else(|_| field!(curve, IfcRationalBezierCurve.WeightsData));
        let controls = self.controls(points, weights.ok())?;
        let knots = if self.is_a(entity!(IfcBezierCurve)) {
            let degree = whole_number(degree)?.min(controls.len()).max(1);
            let pieces = controls.len().saturating_sub(1) / degree;
            let joints = (0..=pieces).flat_map(|joint| std::iter::repeat_n(joint as f64, degree));
            let knots = std::iter::once(0.0).chain(joints).chain([pieces as f64]).collect();
            Knots::new(degree, knots, controls.len()).ok_or_else(|| self.fault(message!("ifc-spline-points-unfit")))?
        } else {
            let [counts, knots] = fields!(curve, IfcBSplineCurveWithKnots { KnotMultiplicities, Knots })?;
            self.knots([degree, counts, knots], controls.len())?
        };
        let stops = knots.stops(&controls, self.tolerance);
        self.spend(stops.len())?;
        Ok(Path::sampled(|parameter| knots.point(&controls, parameter), &stops))
    }

    pub(super) fn spline_surface(&self) -> Result<SplineSurface, Finding> {
        let [u_degree, u_counts, u_knots, v_degree, v_counts, v_knots, points] = fields!(
            self.instance,
            IfcBSplineSurfaceWithKnots {
                UDegree,
                UMultiplicities,
                UKnots,
                VDegree,
                VMultiplicities,
                VKnots,
                ControlPointsList
            }
        )?;
        let mut weights =
            field!(self.instance, IfcRationalBSplineSurfaceWithKnots.WeightsData).into_iter().flat_map(Value::items);
        let rows: Vec<Controls> =
            points.items().map(|row| self.controls(row, weights.next())).collect::<Result<_, _>>()?;
        let width = rows.first().map_or(0, Vec::len);
        if rows.iter().any(|row| row.len() != width) {
            return Err(self.fault(message!("ifc-spline-rows-unlike")));
        }
        let (u, v) =
            (self.knots([u_degree, u_counts, u_knots], rows.len())?, self.knots([v_degree, v_counts, v_knots], width)?);
        Ok(SplineSurface { rows, u, v })
    }

    fn controls(&self, points: Value<'f>, weights: Option<Value<'f>>) -> Result<Controls, Finding> {
        let points = self.points(points)?;
        let weights = weights.map_or(Ok(vec![1.0; points.len()]), |list| list.items().map(Value::real).collect())?;
        if weights.len() != points.len() {
            return Err(self.fault(message!(
                "ifc-spline-weights-miscounted",
                weights = weights.len(),
                points = points.len()
            )));
        }
        Ok(points.iter().zip(weights).map(|(point, weight)| point.to_homogeneous() * weight).collect())
    }

    fn knots(&self, [degree, counts, values]: [Value<'f>; 3], controls: usize) -> Result<Knots, Finding> {
        let mut knots = Vec::new();
        for (count, value) in counts.items().zip(values.items()) {
            self.spend(whole_number(count)?)?;
            knots.extend(std::iter::repeat_n(value.real()?, whole_number(count)?));
        }
        Knots::new(whole_number(degree)?, knots, controls)
            .ok_or_else(|| self.fault(message!("ifc-spline-knots-unfit", controls)))
    }
}

impl SplineSurface {
    pub(super) fn corners(&self) -> Vec<Position> {
        let ends =
            |knots: &Knots| [knots.breaks().first().copied(), knots.breaks().last().copied()].into_iter().flatten();
        ends(&self.v).flat_map(|v| ends(&self.u).map(move |u| self.u.point(&self.column(v), u))).collect()
    }

    /// A grid as fine as the most bent of some lines in each direction needs.
    pub(super) fn mesh(&self, reader: &Reader<'_, '_>) -> Result<Mesh, Finding> {
        let finest = |knots: &Knots, lines: &[Controls]| {
            let some = lines.iter().step_by(lines.len() / 8 + 1).chain(lines.last());
            some.map(|line| knots.stops(line, reader.tolerance)).max_by_key(Vec::len).unwrap_or_default()
        };
        let along_v = finest(&self.v, &self.rows);
        reader.spend(along_v.len() * self.rows.len())?;
        let columns: Vec<Controls> = along_v.into_iter().map(|v| self.column(v)).collect();
        let along_u = finest(&self.u, &columns);
        reader.spend(along_u.len() * columns.len())?;
        let line = |column: &Controls| vec![Outline::open(along_u.iter().map(|&u| self.u.point(column, u)))];
        Ok(Mesh::loft(&columns.iter().map(line).collect::<Vec<_>>()))
    }

    /// The control points of the line along u at a value of v.
    fn column(&self, v: f64) -> Controls {
        self.rows.iter().filter_map(|row| self.v.blend(row, v)).collect()
    }
}

//! Curves, with the parameters that IFC gives them.

use achsband_findings::{Finding, message};

use super::Reader;
use super::trimmed::Trim;
use super::values::{direction, indexed, is_false};
use crate::objects::geometry::{Node, Path, Position, Vector};
use crate::step::Value;

impl<'f> Reader<'_, 'f> {
    /// The curve that a value refers to.
    pub(super) fn path(&self, curve: Value<'f>) -> Result<Path, Finding> {
        self.enter(curve.instance()?)?.curve()
    }

    pub(super) fn curve(&self) -> Result<Path, Finding> {
        let curve = self.instance;
        let path = match curve {
            _ if self.is_a(entity!(IfcPolyline)) => Path::through(&self.points(field!(curve, IfcPolyline.Points)?)?),
            _ if self.is_a(entity!(IfcIndexedPolyCurve)) => self.indexed_curve()?,
            _ if self.is_a(entity!(IfcTrimmedCurve)) => self.trimmed()?,
            _ if self.is_a(entity!(IfcConic)) => self.conic([Trim::Parameter(0.0); 2], true)?,
            _ if self.is_alignment_curve() => Path::clone(&*self.track()?),
            _ if self.is_a(entity!(IfcCompositeCurve)) => self.composite()?,
            _ if self.is_a(entity!(IfcBSplineCurve)) => self.spline()?,
            _ if self.is_a(entity!(IfcSurfaceCurve)) => self.path(field!(curve, IfcSurfaceCurve.Curve3D)?)?,
            _ if self.is_a(entity!(IfcPcurve)) => {
                let [plane, flat] = fields!(curve, IfcPcurve { BasisSurface, ReferenceCurve })?;
                self.path(flat)?.moved(&self.frame(field!(plane.instance()?, IfcPlane.Position)?)?)
            }
            _ if self.is_a(entity!(IfcOffsetCurve2D)) => {
                let [basis, distance] = fields!(curve, IfcOffsetCurve2D { BasisCurve, Distance })?;
                offset(self.path(basis)?, self.metres(distance)?, Vector::z())
            }
            _ if self.is_a(entity!(IfcOffsetCurve3D)) => {
                let [basis, distance, up] = fields!(curve, IfcOffsetCurve3D { BasisCurve, Distance, RefDirection })?;
                offset(self.path(basis)?, self.metres(distance)?, direction(up)?)
            }
            _ if self.is_a(entity!(IfcOffsetCurveByDistances)) => self.offset_by_distances()?,
            _ => return Err(self.unsupported()),
        };
        self.spend(path.0.len())?;
        if path.0.is_empty() { Err(self.fault(message!("ifc-curve-without-points"))) } else { Ok(path) }
    }

    fn indexed_curve(&self) -> Result<Path, Finding> {
        let [list, segments] = fields!(self.instance, IfcIndexedPolyCurve { Points, Segments })?;
        let points = self.point_list(list.instance()?)?;
        if segments.items().next().is_none() {
            return Ok(Path::through(&points));
        }
        let mut path = Path::default();
        for segment in segments.items() {
            let corners: Vec<Position> =
                segment.items().map(|index| indexed(&points, index)).collect::<Result<_, _>>()?;
            if segment.type_name().is_some_and(|name| name.eq_ignore_ascii_case(type_name!(IfcArcIndex))) {
                path.append(self.arc_through(
                    corners.try_into().map_err(|_| segment.unexpected(message!("step-expected-three-indices")))?,
                )?);
            } else {
                path.append(Path::through(&corners));
            }
        }
        Ok(path)
    }

    fn composite(&self) -> Result<Path, Finding> {
        let mut path = Path::default();
        for segment in field!(self.instance, IfcCompositeCurve.Segments)?.items() {
            let segment = segment.instance()?;
            let [same_sense, parent] = fields!(segment, IfcCompositeCurveSegment { SameSense, ParentCurve })?;
            let mut part = self.path(parent)?;
            if segment.is_a(entity!(IfcReparametrisedCompositeCurveSegment)) {
                part =
                    part.spanning(field!(segment, IfcReparametrisedCompositeCurveSegment.ParamLength)?.real()?.abs());
            }
            path.append(if is_false(same_sense) { part.reversed() } else { part });
        }
        Ok(path)
    }
}

/// The path moved to the left as seen from `up`, with mitred corners.
pub(super) fn offset(mut path: Path, distance: f64, up: Vector) -> Path {
    for Node { point, arriving, leaving, .. } in &mut path.0 {
        let [before, after] = [arriving, leaving].map(|along| up.cross(along).try_normalize(1e-9).unwrap_or_default());
        // A path that turns right back has no mitre.
        let mitre =
            Some(1.0 + before.dot(&after)).filter(|&spread| spread > 0.01).map(|spread| (before + after) / spread);
        *point += mitre.unwrap_or(before) * distance;
    }
    path
}

//! One profile swept along a curve.

use achsband_findings::{Finding, message};
use nalgebra::UnitQuaternion;

use super::Reader;
use super::trimmed::Trim;
use super::values::{direction, is_length};
use crate::objects::geometry::{Affine, Mesh, Node, Outline, Path, Position, Vector, affine, square_to};
use crate::step::Value;

/// The cosine of the sharpest kink that is mitred. At 150° the mitre is four times as long as the profile is wide.
const SHARPEST_MITRE: f64 = -0.866;

impl<'f> Reader<'_, 'f> {
    pub(super) fn swept_disk(&self) -> Result<Mesh, Finding> {
        let [curve, radius, start, end] =
            fields!(self.instance, IfcSweptDiskSolid { Directrix, Radius, StartParam, EndParam })?;
        let mut path = self.directrix(curve, [start, end])?;
        if self.is_a(entity!(IfcSweptDiskSolidPolygonal)) {
            path = self.filleted(
                path,
                self.metres_or(field!(self.instance, IfcSweptDiskSolidPolygonal.FilletRadius)?, 0.0)?,
            )?;
        }
        // Each section takes its x from the one before, so that the tube does not twist.
        let (mut across, mut before) = (Vector::z(), None);
        self.swept(&[self.ellipse([self.metres(radius)?; 2])?], &path, |_, along| {
            let turn = before.replace(along).and_then(|before| UnitQuaternion::rotation_between(&before, &along));
            let choices = [turn.map_or(across, |turn| turn * across), Vector::x(), Vector::y()];
            across = choices.into_iter().find_map(|choice| square_to(choice, along)).unwrap_or(across);
            across
        })
    }

    pub(super) fn swept_area(&self) -> Result<Mesh, Finding> {
        let solid = self.instance;
        let [area, position] = fields!(solid, IfcSweptAreaSolid { SweptArea, Position })?;
        let mesh = if self.is_a(entity!(IfcSurfaceCurveSweptAreaSolid)) {
            let [curve, start, end, surface] =
                fields!(solid, IfcSurfaceCurveSweptAreaSolid { Directrix, StartParam, EndParam, ReferenceSurface })?;
            let normal = self.enter(surface.instance()?)?.normals()?;
            self.swept(&self.section(area)?, &self.directrix(curve, [start, end])?, |node, along| {
                normal(node.point, along)
            })?
        } else if self.is_a(entity!(IfcFixedReferenceSweptAreaSolid)) {
            let [curve, start, end, reference] =
                fields!(solid, IfcFixedReferenceSweptAreaSolid { Directrix, StartParam, EndParam, FixedReference })?;
            let (reference, follows_cant) =
                (direction(reference)?, self.is_a(entity!(IfcDirectrixDerivedReferenceSweptAreaSolid)));
            self.swept(&self.section(area)?, &self.directrix(curve, [start, end])?, |node, along| {
                if follows_cant { UnitQuaternion::new(along * -node.bank) * reference } else { reference }
            })?
        } else {
            return Err(self.unsupported());
        };
        Ok(mesh.moved(&self.frame(position)?))
    }

    /// Tools disagree on the parameters of composite curves, and a sweep ends where its curve does.
    fn directrix(&self, curve: Value<'f>, limits @ [start, end]: [Value<'f>; 2]) -> Result<Path, Finding> {
        let curve = self.enter(curve.instance()?)?;
        let is_limited = limits.iter().all(|limit| limit.optional().is_some());
        if curve.is_alignment_curve() || limits.into_iter().any(is_length) {
            let track = curve.track()?;
            let [first, last] = track.range();
            return self.stretch(&track, [self.metres_or(start, first)?, self.metres_or(end, last)?]);
        }
        if is_limited && (curve.is_a(entity!(IfcConic)) || curve.is_a(entity!(IfcLine))) {
            return curve.between([start.real()?, end.real()?].map(Trim::Parameter), true);
        }
        let path = curve.curve()?;
        let [first, last] = path.range();
        let (start, end) = (start.real_or(first)?, end.real_or(last)?);
        // A trimmed curve counts from 0, yet tools repeat the limits of its basis. Equal limits are placeholders.
        let is_whole = start == end
            || curve.is_a(entity!(IfcTrimmedCurve)) && (end - start).abs() >= (last - first) * (1.0 - 1e-6);
        let means_all =
            start == 0.0 && (end == 1.0 && !curve.is_a(entity!(IfcBSplineCurve)) || curve.is_loose_end(end)?);
        Ok(if is_whole || means_all { path } else { path.between(start, end) })
    }

    /// Whether a parameter is the end of this composite curve as tools count: 1 for each segment, or for each polyline.
    fn is_loose_end(&self, parameter: f64) -> Result<bool, Finding> {
        let Ok(segments) = field!(self.instance, IfcCompositeCurve.Segments) else { return Ok(false) };
        let mut sum = 0.0;
        for segment in segments.items() {
            let parent = field!(segment.instance()?, IfcCompositeCurveSegment.ParentCurve)?;
            let [start, end] =
                if parent.instance()?.is_a(entity!(IfcPolyline)) { [0.0, 1.0] } else { self.path(parent)?.range() };
            sum += end - start;
        }
        Ok([sum, segments.items().count() as f64].iter().any(|end| (parameter - end).abs() < 1e-4))
    }

    /// `reference` gives the direction of the profile's x, at a node and for a tangent.
    fn swept(
        &self,
        profile: &[Outline],
        path: &Path,
        mut reference: impl FnMut(&Node, Vector) -> Vector,
    ) -> Result<Mesh, Finding> {
        self.spend_on(profile, path.0.len())?;
        if path.0.len() < 2 {
            return Err(self.fault(message!("ifc-directrix-without-length")));
        }
        let mut frame = |node: &Node, along: Vector, plane: Vector| -> Result<Affine, Finding> {
            let x = square_to(reference(node, along), along);
            let x = x.ok_or_else(|| self.fault(message!("ifc-reference-along-directrix")))?;
            let onto_plane = |axis: Vector| axis - along * (axis.dot(&plane) / along.dot(&plane));
            Ok(affine(node.point, [onto_plane(x), onto_plane(along.cross(&x)), along]))
        };
        let mut frames = Vec::new();
        for node @ &Node { arriving, leaving, .. } in &path.0 {
            if arriving.dot(&leaving) > SHARPEST_MITRE {
                frames.push(frame(node, arriving, arriving + leaving)?);
            } else {
                frames.extend([frame(node, arriving, arriving)?, frame(node, leaving, leaving)?]);
            }
        }
        Ok(Mesh::loft(&frames.iter().map(|frame| Outline::all_moved(profile, frame)).collect::<Vec<_>>()))
    }

    /// A polyline with its corners rounded.
    fn filleted(&self, path: Path, radius: f64) -> Result<Path, Finding> {
        if radius <= 0.0 {
            return Ok(path);
        }
        let (mut rounded, mut last) = (Path::default(), None::<Position>);
        for &Node { point, arriving, leaving, .. } in &path.0 {
            let half = arriving.angle(&leaving) / 2.0;
            let inwards = (leaving - arriving).try_normalize(1e-6).filter(|_| arriving.dot(&leaving) > -0.9999);
            let [start, middle, end] = inwards.map_or([point; 3], |inwards| {
                let (back, rise) = (radius * half.tan(), radius / half.cos() - radius);
                [point - arriving * back, point + inwards * rise, point + leaving * back]
            });
            if let Some(last) = last.replace(end).filter(|&last| (start - last).norm() > 1e-6) {
                rounded.append(Path::through(&[last, start]));
            }
            if inwards.is_some() {
                rounded.append(self.arc_through([start, middle, end])?);
            }
        }
        Ok(rounded)
    }
}

//! Profiles, as outlines in the plane z = 0.

use achsband_findings::{Finding, message};

use super::Reader;
use super::curve::offset;
use super::values::is_false;
use crate::objects::geometry::{Outline, Position, Vector, affine};
use crate::step::Value;

impl<'f> Reader<'_, 'f> {
    /// The profile that a value refers to.
    pub(super) fn section(&self, profile: Value<'f>) -> Result<Vec<Outline>, Finding> {
        self.enter(profile.instance()?)?.profile()
    }

    /// Two profiles whose points correspond.
    pub(super) fn matched(&self, from: &[Outline], to: &[Outline]) -> Result<[Vec<Outline>; 2], Finding> {
        let unlike = || self.fault(message!("ifc-outlines-unlike", count = from.len(), next_count = to.len()));
        Outline::all_matched(from, to).ok_or_else(unlike)
    }

    fn profile(&self) -> Result<Vec<Outline>, Finding> {
        let profile = self.instance;
        if self.is_a(entity!(IfcParameterizedProfileDef)) {
            let position = self.frame(field!(profile, IfcParameterizedProfileDef.Position)?)?;
            Ok(Outline::all_moved(&self.parameterised()?, &position))
        } else if self.is_a(entity!(IfcArbitraryClosedProfileDef)) {
            let mut curves = vec![field!(profile, IfcArbitraryClosedProfileDef.OuterCurve)?];
            if self.is_a(entity!(IfcArbitraryProfileDefWithVoids)) {
                curves.extend(field!(profile, IfcArbitraryProfileDefWithVoids.InnerCurves)?.items());
            }
            curves.into_iter().map(|curve| Ok(Outline::closed(self.path(curve)?.points()))).collect()
        } else if self.is_a(entity!(IfcCenterLineProfileDef)) {
            let [curve, thickness] = fields!(profile, IfcCenterLineProfileDef { Curve, Thickness })?;
            let (centre, half) = (self.path(curve)?, self.metres(thickness)? / 2.0);
            let [left, right] = [centre.clone(), centre.reversed()].map(|side| offset(side, half, Vector::z()));
            Ok(vec![Outline::closed(left.points().chain(right.points()))])
        } else if self.is_a(entity!(IfcArbitraryOpenProfileDef)) {
            Ok(vec![Outline::open(self.path(field!(profile, IfcArbitraryOpenProfileDef.Curve)?)?.points())])
        } else if self.is_a(entity!(IfcCompositeProfileDef)) {
            let parts = field!(profile, IfcCompositeProfileDef.Profiles)?.items().map(|part| self.section(part));
            Ok(parts.collect::<Result<Vec<_>, _>>()?.concat())
        } else if self.is_a(entity!(IfcDerivedProfileDef)) {
            let [parent, operator] = fields!(profile, IfcDerivedProfileDef { ParentProfile, Operator })?;
            let map = if self.is_a(entity!(IfcMirroredProfileDef)) {
                affine(Position::origin(), [-Vector::x(), Vector::y(), Vector::z()])
            } else {
                self.operator(operator.instance()?)?
            };
            Ok(Outline::all_moved(&self.under(&map).section(parent)?, &map))
        } else if self.is_a(entity!(IfcOpenCrossProfileDef)) {
            self.open_cross_profile().map(|outline| vec![outline])
        } else {
            Err(self.unsupported())
        }
    }

    fn open_cross_profile(&self) -> Result<Outline, Finding> {
        let [is_level, widths, slopes, start] =
            fields!(self.instance, IfcOpenCrossProfileDef { HorizontalWidths, Widths, Slopes, OffsetPoint })?;
        if widths.items().count() != slopes.items().count() {
            return Err(self.fault(message!("ifc-slopes-miscounted")));
        }
        let mut point = start.optional().map_or(Ok(Position::origin()), |start| self.point(start))?;
        let mut points = vec![point];
        for (width, slope) in widths.items().zip(slopes.items()) {
            let (width, slope) = (self.metres(width)?, self.radians(slope)?);
            let length = if is_false(is_level) { width } else { width / slope.cos().abs() };
            // The widths run to the right, against x, and a positive slope falls.
            point -= Vector::new(slope.cos(), slope.sin(), 0.0) * length;
            points.push(point);
        }
        Ok(Outline::open(points))
    }
}

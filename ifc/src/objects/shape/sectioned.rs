//! Solids and surfaces between cross-sections that change along a curve.

use achsband_findings::{Finding, message};

use super::Reader;
use super::track::{Station, tangential};
use super::values::is_false;
use crate::objects::geometry::{Affine, Mesh, Node, Outline, Position, Vector, affine, pairs, square_to};
use crate::step::Value;

/// Tangents that differ by more than this, in radians, make a kink.
const KINK: f64 = 1e-3;

impl<'f> Reader<'_, 'f> {
    pub(super) fn sectioned(&self) -> Result<Mesh, Finding> {
        let [curve, profiles, positions, fixed] = if self.is_a(entity!(IfcSectionedSurface)) {
            fields!(
                self.instance,
                IfcSectionedSurface { Directrix, CrossSections, CrossSectionPositions, FixedAxisVertical }
            )?
        } else {
            fields!(
                self.instance,
                IfcSectionedSolidHorizontal { Directrix, CrossSections, CrossSectionPositions, FixedAxisVertical }
            )?
        };
        let (curve, is_plumb) = (self.enter(curve.instance()?)?, fixed.optional().is_some_and(|flag| !is_false(flag)));
        let track = curve.track()?;
        let sections = self.sections(profiles, positions, |position| curve.station(position.instance()?))?;
        let mut mesh = Mesh::default();
        for ((from_profile, from), (to_profile, to)) in pairs(&sections) {
            let (ends, path) =
                (self.matched(from_profile, to_profile)?, self.stretch(&track, [from.distance, to.distance])?);
            let path = if from.distance > to.distance { track.between(to.distance, from.distance) } else { path };
            self.spend_on(from_profile, path.0.len())?;
            let mut rows = Vec::new();
            for (index, node) in path.0.iter().enumerate() {
                let span = to.distance - from.distance;
                let share = if span == 0.0 { index as f64 } else { (node.parameter - from.distance) / span };
                let profile = Outline::all_between(&ends, share);
                // Two sections at a kink keep the offsets on both sides, where a mitre would widen them.
                let is_kink = (node.arriving - node.leaving).norm() > KINK;
                for along in std::iter::once(node.arriving).chain(is_kink.then_some(node.leaving)) {
                    let frame = section_frame(node, along, [from, to], share, is_plumb);
                    rows.push(Outline::all_moved(
                        &profile,
                        &frame.ok_or_else(|| self.fault(message!("ifc-section-along-directrix")))?,
                    ));
                }
            }
            mesh.append(Mesh::loft(&rows));
        }
        Ok(mesh)
    }

    /// Between two sections the profile follows the spine, and turns with its tangent.
    pub(super) fn sectioned_spine(&self) -> Result<Mesh, Finding> {
        let [curve, profiles, positions] =
            fields!(self.instance, IfcSectionedSpine { SpineCurve, CrossSections, CrossSectionPositions })?;
        let spine = self.path(curve)?.by_length();
        let sections = self.sections(profiles, positions, |position| self.frame(position))?;
        let mut mesh = Mesh::default();
        for ((from_profile, from), (to_profile, to)) in pairs(&sections) {
            let [start, end] = [from, to].map(|frame| spine.parameter_of(frame * Position::origin()));
            let path = spine.between(start, end).spanning(1.0);
            let ends = self.matched(&Outline::all_moved(from_profile, from), &Outline::all_moved(to_profile, to))?;
            self.spend_on(from_profile, path.0.len())?;
            let ([first_row, last_row], [first, inner @ .., last]) = (&ends, path.0.as_slice()) else { continue };
            let between = |node: &Node| {
                let carried =
                    [(first_row, first), (last_row, last)].map(|(row, end)| Outline::all_moved(row, &carry(end, node)));
                Outline::all_between(&carried, node.parameter)
            };
            let rows = std::iter::once(first_row.clone()).chain(inner.iter().map(between)).chain([last_row.clone()]);
            mesh.append(Mesh::loft(&rows.collect::<Vec<_>>()));
        }
        Ok(mesh)
    }

    fn sections<T>(
        &self,
        profiles: Value<'f>,
        positions: Value<'f>,
        read: impl Fn(Value<'f>) -> Result<T, Finding>,
    ) -> Result<Vec<(Vec<Outline>, T)>, Finding> {
        let (count, places) = (profiles.items().count(), positions.items().count());
        if count != places || count < 2 {
            return Err(self.fault(message!("ifc-sections-miscounted", count, positions = places)));
        }
        profiles
            .items()
            .zip(positions.items())
            .map(|(profile, place)| Ok((self.section(profile)?, read(place)?)))
            .collect()
    }
}

/// The frame in which a profile's x points to the left and its y up.
fn section_frame(node: &Node, along: Vector, [from, to]: [&Station; 2], share: f64, is_plumb: bool) -> Option<Affine> {
    let on_curve = tangential(node, along)?;
    let left = Vector::z().cross(&along).try_normalize(1e-9)?;
    let level = affine(node.point, [left.cross(&Vector::z()), left, Vector::z()]);
    let blend = |pick: fn(&Station) -> Option<Vector>, unset: Vector| {
        let [from, to] = [from, to].map(|station| pick(station).map_or(unset, |stated| level * stated));
        from.lerp(&to, share).try_normalize(1e-9)
    };
    let up = blend(|station| station.up, if is_plumb { Vector::z() } else { on_curve * Vector::z() })?;
    let ahead = square_to(blend(|station| station.ahead, along)?, up)?;
    let origin = if is_plumb { level } else { on_curve } * Position::from(from.offsets.lerp(&to.offsets, share));
    Some(affine(origin, [up.cross(&ahead), up, ahead]))
}

/// The motion from one node of a spine to another.
fn carry(from: &Node, to: &Node) -> Affine {
    let turn =
        nalgebra::UnitQuaternion::rotation_between(&from.leaving, &(to.arriving + to.leaving)).unwrap_or_default();
    affine(to.point - turn * from.point.coords, [Vector::x(), Vector::y(), Vector::z()].map(|axis| turn * axis))
}

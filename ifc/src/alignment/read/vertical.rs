//! A vertical layout as a profile.

use achsband_alignment::{PlanDistance, Profile, ProfileElement, ProfileShape};
use achsband_findings::{Finding, Findings, message};

use super::course::{Traced, profile_from};
use super::layout::{parameters_of, segments_of};
use super::legacy;
use super::values::{invalid, length_of, unsupported};
use crate::read::Context;
use crate::schema::Choice;
use crate::step::Instance;

const SHAPES: &[(Choice, ProfileShape)] = &[
    (choice!(IfcAlignmentVerticalSegmentTypeEnum::CONSTANTGRADIENT), ProfileShape::Constant),
    (choice!(IfcAlignmentVerticalSegmentTypeEnum::PARABOLICARC), ProfileShape::Parabola),
    (choice!(IfcAlignmentVerticalSegmentTypeEnum::CIRCULARARC), ProfileShape::Arc),
    (choice!(IfcAlignmentVerticalSegmentTypeEnum::CLOTHOID), ProfileShape::Clothoid(0.0)),
];

/// An IfcAlignmentVertical or an IfcAlignment2DVertical.
pub(super) fn read<'f>(
    context: &Context<'f>,
    layout: Instance<'f>,
    findings: &mut Findings,
) -> Option<Traced<'f, Profile>> {
    let segments = findings.keep(segments_of(context, layout))?;
    let mut read: Vec<(Instance<'f>, Result<ProfileElement, Finding>)> = Vec::with_capacity(segments.len());
    let mut clothoids = Vec::new();
    for segment in segments {
        read.push(match parameters_of(segment) {
            Ok(place) if place.is_a(entity!(IfcAlignmentVerticalSegment)) => {
                let element = element(context, place, findings);
                let is_clothoid = element.as_ref().is_ok_and(|element| element.shape() == ProfileShape::Clothoid(0.0));
                clothoids.extend(is_clothoid.then_some(read.len()));
                (place, element)
            }
            Ok(place) => (place, legacy::profile_element(context.units, place, findings)),
            Err(fault) => (segment, Err(fault)),
        });
    }
    for index in clothoids {
        let get = |index: usize| read.get(index)?.1.as_ref().ok().copied();
        let fitted = get(index).map(|clothoid| fit(clothoid, index.checked_sub(1).and_then(get), get(index + 1)));
        if let Some((fitted, (_, element))) = fitted.zip(read.get_mut(index)) {
            *element = Ok(fitted);
        }
    }
    profile_from(layout, read, findings)
}

/// The radius is not read: where it contradicts the gradients, it is the one that is wrong.
fn element(context: &Context<'_>, segment: Instance<'_>, findings: &mut Findings) -> Result<ProfileElement, Finding> {
    let [start, length, height, from, to, kind] = fields!(
        segment,
        IfcAlignmentVerticalSegment {
            StartDistAlong,
            HorizontalLength,
            StartHeight,
            StartGradient,
            EndGradient,
            PredefinedType
        }
    )?;
    let shape = kind.among(SHAPES).unwrap_or_else(|| {
        findings.push(unsupported(segment, kind.word()));
        ProfileShape::Unsupported
    });
    let (units, from) = (context.units, from.real()?);
    let (length, to) = (
        length_of(units, segment, length, findings)?,
        if shape == ProfileShape::Constant { to.real_or(from) } else { to.real() }?,
    );
    if shape == ProfileShape::Constant && (to - from).abs() * length > 1e-4 {
        findings.push(segment.blame(message!("ifc-constant-gradient-varies", from, to).warning("conflicting_values")));
    }
    let start = PlanDistance::new(units.metres(start)?);
    ProfileElement::new(start, length, units.metres(height)?, (from, to), shape).map_err(invalid(segment))
}

/// A layout does not say at which end a clothoid is the more curved. It takes up the curvature of a neighbour, or
/// leaves or joins a straight, whichever arrives nearest to the next segment's height.
fn fit(clothoid: ProfileElement, before: Option<ProfileElement>, after: Option<ProfileElement>) -> ProfileElement {
    let mean_curvature = |element: &ProfileElement| {
        let (from, to) = element.gradients();
        (to.atan().sin() - from.atan().sin()) / element.length()
    };
    let share_of = |neighbour: ProfileElement| {
        let own_share = if let ProfileShape::Clothoid(share) = neighbour.shape() { 2.0 * (1.0 - share) } else { 1.0 };
        own_share * mean_curvature(&neighbour) / (2.0 * mean_curvature(&clothoid))
    };
    let shares = [before.map(share_of), Some(0.0), Some(1.0), after.map(|after| 1.0 - share_of(after))];
    let candidates = shares.into_iter().flatten().filter(|share| (0.0..=1.0).contains(share)).filter_map(|share| {
        let (start, height, shape) = (clothoid.start(), clothoid.start_height(), ProfileShape::Clothoid(share));
        ProfileElement::new(start, clothoid.length(), height, clothoid.gradients(), shape).ok()
    });
    let miss =
        |element: &ProfileElement| after.map_or(0.0, |after| (after.start_height() - element.end_height()).abs());
    candidates.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(clothoid)
}

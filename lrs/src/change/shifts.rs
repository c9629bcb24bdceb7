//! The stretches in which two versions of a segment lie apart.

use achsband_alignment::{Curve, LineIndex, PlanDistance, Point};

use super::Detail;
use crate::{Axis, Location, Segment};

/// What rounding two lines to the millimetre can put between them.
const ROUNDING_OF_LINES: f64 = 0.0015;
const STEP: f64 = 1.0;
const MOST_SAMPLES: f64 = 1e6;

/// A stretch of one line that is off the other, from the last place before it that is on, to the first after.
struct Apart {
    ends: [(PlanDistance, Point); 2],
    shift: f64,
    lift: f64,
}

/// Each version is searched for stretches that lie off the other. An old and a new stretch that begin or end at the
/// same place are one stretch that has moved. Any other stretch is gone, or is new.
pub(super) fn moved_stretches([old, new]: [(&Axis, &Segment); 2]) -> Vec<Detail> {
    let (gone, mut come) = (apart(old.1, new.1), apart(new.1, old.1));
    let locations = |(axis, segment): (&Axis, &Segment), apart: &Apart| -> Option<[Location; 2]> {
        let number = axis.segments().iter().position(|other| other.id() == segment.id())?;
        let [from, to] = apart.ends.map(|(distance, _)| Some(axis.place_at(number, distance)?.location().rounded()));
        Some([from?, to?])
    };
    let mut details = Vec::new();
    for was in gone {
        let is_near = |is: &Apart, end: usize| {
            was.ends[end].1.distance_to(is.ends[end].1) <= 2.0 * STEP + was.shift.max(is.shift)
        };
        let is = come.iter().position(|is| is_near(is, 0) || is_near(is, 1)).map(|index| come.remove(index));
        let (shift, lift) = match &is {
            Some(is) => (was.shift.max(is.shift), was.lift.max(is.lift)),
            None => (was.shift, was.lift),
        };
        details.push(Detail::Moved {
            old: locations(old, &was),
            new: is.and_then(|is| locations(new, &is)),
            shift,
            lift,
        });
    }
    details.extend(come.iter().map(|is| Detail::Moved {
        old: None,
        new: locations(new, is),
        shift: is.shift,
        lift: is.lift,
    }));
    details
}

/// The stretches of `segment` that lie off `other`, in plan or in height. The line is sampled at each vertex and about
/// every metre, and neighbouring samples that are off make one stretch.
fn apart(segment: &Segment, other: &Segment) -> Vec<Apart> {
    let (line, index) = (segment.line().curve(), LineIndex::new([other.line().curve()]));
    let step = STEP.max(line.length().metres() / MOST_SAMPLES);
    let vertices = line.distances().zip(line.vertices());
    let samples = vertices.clone().zip(vertices.clone().skip(1)).flat_map(|((start, from), (_, to))| {
        let (length, pieces) = (from.distance_to(to), (from.distance_to(to) / step).ceil());
        (0..pieces as usize)
            .map(move |piece| piece as f64 / pieces)
            .map(move |share| (PlanDistance::new(start.metres() + share * length), from.towards(to, share)))
    });
    let (mut stretches, mut before, mut is_off) = (Vec::<Apart>::new(), None, false);
    for sample @ (_, point) in samples.chain(vertices.clone().next_back()) {
        let poses = index
            .nearest(point, f64::INFINITY, ROUNDING_OF_LINES)
            .into_iter()
            .filter_map(|(_, foot)| other.line().curve().at(foot.distance()).ok());
        let gaps = poses.map(|pose| {
            (pose.point().distance_to(point), (pose.point().h.unwrap_or_default() - point.h.unwrap_or_default()).abs())
        });
        // Where the line crosses itself, the leg at the same height is the one that is meant.
        let (shift, lift) = gaps.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        let was_off = std::mem::replace(&mut is_off, shift.max(lift) > ROUNDING_OF_LINES);
        if is_off && !was_off {
            stretches.push(Apart { ends: [before.unwrap_or(sample); 2], shift: 0.0, lift: 0.0 });
        }
        if let Some(last) = stretches.last_mut().filter(|_| is_off || was_off) {
            (last.ends[1], last.shift, last.lift) = (sample, last.shift.max(shift), last.lift.max(lift));
        }
        before = Some(sample);
    }
    // Lines that only cross have one place in common, and that ends no stretch.
    stretches.dedup_by(|next, last| {
        let is_one = next.ends[0].0 <= last.ends[1].0;
        if is_one {
            (last.ends[1], last.shift, last.lift) =
                (next.ends[1], last.shift.max(next.shift), last.lift.max(next.lift));
        }
        is_one
    });
    stretches
}

//! The alignments of a network's segments. They are most of a file, so they are spelled on all cores.

use std::io;

use achsband_alignment::{
    Alignment, Curve, GeometryError, PlanDistance, Polyline, Profile, ProfileElement, ProfileShape,
};
use achsband_lrs::{Class, Network, Segment};
use foldhash::HashMap;
use rayon::prelude::*;
use uuid::Uuid;

use super::object_type_of;
use crate::alignment::{AlignmentWriter, Identity};
use crate::step::Ref;
use crate::write::{Project, Site, Track};

/// A batch's text is held in memory, a few megabytes of it.
const INSTANCES_PER_BATCH: u64 = 25_000;

/// Gives each segment's alignment, by the segment's id.
pub(super) fn write(
    project: &mut Project<'_>,
    curves: &AlignmentWriter,
    network: &Network,
) -> io::Result<HashMap<Uuid, (Ref, Track)>> {
    let (mut written, mut segments, mut ready) = (HashMap::default(), network.segments(), Vec::<(Vec<u8>, _)>::new());
    loop {
        let (mut batch, mut instances) = (Vec::new(), 0);
        while instances < INSTANCES_PER_BATCH
            && let Some(segment) = segments.next()
        {
            let most = most_instances(segment.line().curve());
            batch.push((segment, project.fork(most)));
            instances += most;
        }
        let mut next = Ok(Vec::new());
        // This thread writes one batch while the pool spells the next.
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| {
                next = batch
                    .into_par_iter()
                    .map(|(segment, fork)| fork.spell(|project| alignment(project, curves, segment)))
                    .collect();
            });
            for (text, alignment) in ready.drain(..) {
                project.join(&text);
                written.extend([alignment]);
            }
        });
        ready = next?;
        if ready.is_empty() {
            return Ok(written);
        }
    }
}

/// Six for each element of the plan and of the profile, and twelve for the whole.
fn most_instances(line: &Polyline) -> u64 {
    let vertices = line.vertices().len() as u64;
    6 * (vertices + if line.has_heights() { vertices } else { 2 }) + 12
}

fn alignment(
    project: &mut Project<'_>,
    curves: &AlignmentWriter,
    segment: &Segment,
) -> io::Result<(Uuid, (Ref, Track))> {
    let identity =
        Identity { id: segment.id(), name: segment.name(), object_type: Some(&object_type_of(Class::AxisSegment)) };
    let local = local_alignment(segment.line().curve(), &project.site).map_err(io::Error::other)?;
    Ok((segment.id(), curves.write(project, &identity, &local)))
}

/// A line without heights gets one flat gradient at 0, so that every tool can place things along it.
fn local_alignment(line: &Polyline, site: &Site) -> Result<Alignment, GeometryError> {
    let local = Polyline::new(line.vertices().map(|vertex| site.local(vertex)))?;
    let alignment = Alignment::from_polyline(&local)?;
    if local.has_heights() {
        return Ok(alignment);
    }
    let flat = |start, length| ProfileElement::new(start, length, 0.0, (0.0, 0.0), ProfileShape::Constant);
    let elements = vec![flat(PlanDistance::default(), local.length().metres())?, flat(local.length(), 0.0)?];
    Ok(alignment.with_profile(Profile::new(elements)?))
}

//! The alignments of a network's segments. They are most of a file, so they are spelled on all cores.

use std::collections::VecDeque;
use std::io;
use std::sync::mpsc::{self, Receiver, RecvError};

use achsband_alignment::{
    Alignment, Curve, GeometryError, PlanDistance, Polyline, Profile, ProfileElement, ProfileShape,
};
use achsband_lrs::{Class, Network, Segment};
use foldhash::HashMap;
use rayon::Yield;
use uuid::Uuid;

use super::object_type_of;
use crate::alignment::{AlignmentWriter, Identity};
use crate::step::Ref;
use crate::write::{Project, Site, Track};

/// The text that is spelled ahead of the file is held in memory, some megabytes of it.
const INSTANCES_AHEAD: u64 = 80_000;

/// Gives each segment's alignment, by the segment's id.
pub(super) fn write(
    project: &mut Project<'_>,
    curves: &AlignmentWriter,
    network: &Network,
) -> io::Result<HashMap<Uuid, (Ref, Track)>> {
    let (mut written, mut segments) = (HashMap::default(), network.segments());
    // This thread writes each segment in its turn while the pool spells the next ones.
    rayon::in_place_scope_fifo(|scope| {
        let (mut queue, mut ahead) = (VecDeque::new(), 0);
        loop {
            while ahead < INSTANCES_AHEAD
                && let Some(segment) = segments.next()
            {
                let most = most_instances(segment.line().curve());
                let (fork, (sender, receiver)) = (project.fork(most), mpsc::sync_channel(1));
                scope.spawn_fifo(move |_| _ = sender.send(fork.spell(|project| alignment(project, curves, segment))));
                queue.push_back((receiver, most));
                ahead += most;
            }
            let Some((receiver, most)) = queue.pop_front() else { return Ok(written) };
            let (text, alignment) = awaited(&receiver).map_err(io::Error::other)??;
            project.join(&text);
            written.extend([alignment]);
            ahead -= most;
        }
    })
}

/// A thread of the pool works while it waits, since it may be the only one.
fn awaited<T>(receiver: &Receiver<T>) -> Result<T, RecvError> {
    loop {
        match receiver.try_recv() {
            Ok(done) => return Ok(done),
            Err(_) if rayon::yield_now() == Some(Yield::Executed) => {}
            Err(_) => return receiver.recv(),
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

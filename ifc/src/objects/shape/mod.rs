//! From representation items to meshes, in the coordinates of the item's owner.

mod alignment;
mod boolean;
mod brep;
mod conic;
mod curve;
mod directrix;
mod extrusion;
mod face_set;
mod grid;
mod item;
mod mapped;
mod parameterised;
mod primitive;
mod profile;
mod sectioned;
mod spline;
mod surface;
mod track;
mod trimmed;
mod values;

use std::cell::Cell;
use std::hash::Hash;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use achsband_findings::{Finding, Message, message};
use foldhash::HashMap;

use super::geometry::{Mesh, Path};
use crate::read::Context;
use crate::step::Instance;

/// A chord of a profile on a chord of its directrix strays twice as far.
const CHORD_TOLERANCE: f64 = 0.001;
const MOST_NESTED: usize = 64;
/// What one representation may take, in vertices made or copied.
const MOST_WORK: usize = 5_000_000;
/// The work of looking at an instance, which bounds nests that multiply and hold nothing.
const WORK_OF_A_VISIT: usize = 4;
const MOST_FAULTS: usize = 4;

/// What could be evaluated of some items, and why the others could not.
#[derive(Default)]
pub(super) struct Shape {
    pub(super) mesh: Mesh,
    pub(super) faults: Vec<Finding>,
}

impl Shape {
    pub(super) fn note(&mut self, fault: Finding) {
        if self.faults.len() < MOST_FAULTS && !self.faults.contains(&fault) {
            self.faults.push(fault);
        }
    }
}

/// Values that many objects need.
struct Cache<K, V>(Mutex<HashMap<K, Arc<V>>>);

impl<K: Eq + Hash, V> Cache<K, V> {
    /// No lock is held while `make` runs, since it may come back for another value.
    fn get(&self, key: K, make: impl FnOnce() -> Result<V, Finding>) -> Result<Arc<V>, Finding> {
        let entries = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = entries().get(&key).cloned();
        known.map_or_else(|| make().map(|made| entries().entry(key).or_insert(Arc::new(made)).clone()), Ok)
    }
}

/// The shapes of one file.
pub(super) struct Shapes<'f> {
    context: &'f Context<'f>,
    /// By the number of the representation and the bits of the tolerance.
    mapped: Cache<(u64, u64), Shape>,
    tracks: Cache<u64, Path>,
    grids: OnceLock<Vec<Instance<'f>>>,
}

impl<'f> Shapes<'f> {
    pub(super) fn new(context: &'f Context<'f>) -> Self {
        Self { context, mapped: Cache(Mutex::default()), tracks: Cache(Mutex::default()), grids: OnceLock::new() }
    }

    /// The welded shape of a representation. Only a cycle is an error.
    pub(super) fn of(&self, representation: Instance<'f>) -> Result<Shape, Finding> {
        self.reader(representation, &Cell::new(0)).representation()
    }

    fn reader<'r>(&'r self, instance: Instance<'f>, work: &'r Cell<usize>) -> Reader<'r, 'f> {
        Reader { shapes: self, instance, outer: None, work, tolerance: CHORD_TOLERANCE }
    }
}

/// One instance on the way down from a representation.
#[derive(Clone, Copy)]
struct Reader<'r, 'f> {
    shapes: &'r Shapes<'f>,
    instance: Instance<'f>,
    outer: Option<&'r Reader<'r, 'f>>,
    work: &'r Cell<usize>,
    /// How far a chord may stray, in these coordinates.
    tolerance: f64,
}

impl<'f> Reader<'_, 'f> {
    /// The reader of an instance that this one refers to. Every recursion goes through here.
    fn enter(&self, instance: Instance<'f>) -> Result<Reader<'_, 'f>, Finding> {
        self.spend(WORK_OF_A_VISIT)?;
        let mut way = std::iter::successors(Some(self), |reader| reader.outer);
        if way.clone().any(|reader| reader.instance == instance) {
            return Err(cycle(instance));
        }
        if way.nth(MOST_NESTED).is_some() {
            return Err(self.fault(message!("ifc-shape-too-deep", most = MOST_NESTED)));
        }
        Ok(Reader { instance, outer: Some(self), ..*self })
    }

    fn spend(&self, work: usize) -> Result<(), Finding> {
        self.work.set(self.work.get().saturating_add(work));
        if self.is_exhausted() { Err(self.fault(message!("ifc-shape-too-large", most = MOST_WORK))) } else { Ok(()) }
    }

    fn is_exhausted(&self) -> bool {
        self.work.get() > MOST_WORK
    }

    fn is_a(&self, entity: crate::schema::Entity) -> bool {
        self.instance.is_a(entity)
    }

    fn fault(&self, cause: Message) -> Finding {
        self.instance.blame(cause.warning("unsupported_shape"))
    }

    fn unsupported(&self) -> Finding {
        self.fault(message!("ifc-shape-not-evaluated"))
    }
}

fn cycle(instance: Instance<'_>) -> Finding {
    let finding = message!("ifc-shape-cycle").error("reference_cycle");
    instance.blame(finding.advise(message!("ifc-take-out-cycle")))
}

pub(super) fn is_cycle(finding: &Finding) -> bool {
    finding.code() == "reference_cycle"
}

//! What is worked out once for a file, so that a thousand placements along a curve read it once.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use achsband_alignment::{Alignment, Curve, PlanDistance, ProfileShape};
use achsband_findings::{Finding, Findings};
use foldhash::HashMap;
use uuid::Uuid;

use super::geometry;
use super::source::curves_of;
use crate::read::Context;
use crate::step::Instance;

type Slot = Arc<OnceLock<Result<Arc<ReadCurve>, Finding>>>;

/// By the numbers of instances, which keeps a `Context` covariant in the lifetime of its file.
#[derive(Default)]
pub(crate) struct Cache {
    curves: Mutex<HashMap<u64, Slot>>,
    owners: OnceLock<HashMap<u64, u64>>,
    id_counts: OnceLock<HashMap<Uuid, usize>>,
}

/// A curve as far as it could be read.
pub(super) struct ReadCurve {
    pub(super) alignment: Arc<Alignment>,
    pub(super) findings: Findings,
    /// Distances along the slope, each with its distance in plan.
    slope_table: OnceLock<Vec<(f64, f64)>>,
}

impl<'f> Context<'f> {
    /// A curve in its own coordinates. One that is only known in part is an error.
    pub(crate) fn curve(&self, curve: Instance<'f>) -> Result<Arc<Alignment>, Finding> {
        let read = self.read_curve(curve)?;
        read.findings.iter().find(|finding| finding.is_error()).cloned().map_or(Ok(read.alignment.clone()), Err)
    }

    pub(super) fn read_curve(&self, curve: Instance<'f>) -> Result<Arc<ReadCurve>, Finding> {
        let slot =
            self.cache.curves.lock().unwrap_or_else(PoisonError::into_inner).entry(curve.number()).or_default().clone();
        let read = || {
            let mut findings = Findings::new();
            let alignment = Arc::new(geometry::read(self, curve, &mut findings)?.alignment);
            Ok(Arc::new(ReadCurve { alignment, findings, slope_table: OnceLock::new() }))
        };
        slot.get_or_init(read).clone()
    }

    /// Whether another object has this GlobalId of an alignment.
    pub(super) fn is_repeated(&self, id: Uuid) -> bool {
        let counts = self.cache.id_counts.get_or_init(|| {
            let ids = |kind| self.file.all(kind).filter_map(|object| object.global_id().ok());
            let mut counts: HashMap<Uuid, usize> = ids(entity!(IfcAlignment)).map(|id| (id, 0)).collect();
            for id in ids(entity!(IfcRoot)) {
                counts.entry(id).and_modify(|count| *count += 1);
            }
            counts
        });
        counts.get(&id).is_some_and(|&count| count > 1)
    }

    /// The alignment that a curve, or the one it lies on, stands for.
    pub(super) fn owner_of(&self, curve: Instance<'f>) -> Option<Instance<'f>> {
        let owners = self.cache.owners.get_or_init(|| {
            let mut owners = HashMap::default();
            for alignment in self.file.all(entity!(IfcAlignment)) {
                for layer in curves_of(self, alignment).into_iter().flatten().flat_map(geometry::layers_of) {
                    owners.entry(layer.number()).or_insert(alignment.number());
                }
            }
            owners
        });
        self.file.get(*geometry::layers_of(curve).find_map(|layer| owners.get(&layer.number()))?)
    }
}

impl ReadCurve {
    /// The distance in plan of one that is measured along the slope. Past an end, the two run alike.
    pub(super) fn in_plan(&self, along_slope: f64) -> f64 {
        let table = self.slope_table.get_or_init(|| slope_table(&self.alignment));
        let after = table.partition_point(|&(slope, _)| slope < along_slope);
        match (after.checked_sub(1).and_then(|before| table.get(before)), table.get(after)) {
            (Some(from), Some(to)) => from.1 + (to.1 - from.1) * (along_slope - from.0) / (to.0 - from.0),
            (Some(last), None) => last.1 + along_slope - last.0,
            (None, _) => along_slope,
        }
    }
}

fn slope_table(alignment: &Alignment) -> Vec<(f64, f64)> {
    let (mut table, mut slope, mut plan) = (vec![(0.0, 0.0)], 0.0, 0.0);
    for element in alignment.profile().into_iter().flat_map(|profile| profile.elements()) {
        let steps: u8 = if element.shape() == ProfileShape::Constant { 1 } else { 128 };
        for step in 1..=steps {
            let end = element.start().metres() + element.length() * f64::from(step) / f64::from(steps);
            let end = end.min(alignment.length().metres());
            if end > plan {
                let middle = alignment.at(PlanDistance::new((plan + end) / 2.0)).ok();
                slope += (end - plan) * middle.and_then(|pose| pose.gradient()).unwrap_or_default().hypot(1.0);
                plan = end;
                table.push((slope, plan));
            }
        }
    }
    table
}

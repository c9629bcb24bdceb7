use std::collections::{HashMap, HashSet};

use achsband_findings::{Finding, Findings, message};
use achsband_formats::fields::NAME;
use achsband_lrs::{Event, Fate, Network, Relocator, Rule, Splice};

use crate::Dataset;

impl Dataset {
    /// Takes in a project's delivery: see [`Network::updated`]. Its events and designs replace those that have their
    /// GlobalIds.
    pub fn update(mut self, mut part: Self, findings: &mut Findings) -> Option<Self> {
        let (old, delivered) = (findings.keep(self.network())?, findings.keep(part.network())?);
        let network = old.updated(delivered, findings)?;
        findings.extend(self.missing_in(&part));
        follow_name_columns(&self.events, &mut part.events);
        let delivered: HashMap<_, _> = part.events.iter().filter_map(|event| Some((event.global_id?, event))).collect();
        self.events.retain(|event| match event.global_id.and_then(|id| delivered.get(&id)) {
            Some(other) if !is_of_one_table(event, other) => {
                findings.push(shared_id(event, other));
                true
            }
            other => other.is_none(),
        });
        let mut updated = self.with_network(network, findings)?;
        updated.events.extend(part.events);
        for design in part.designs {
            match updated.designs.iter_mut().find(|old| old.id() == design.id()) {
                Some(old) => *old = design,
                None => updated.designs.push(design),
            }
        }
        updated.left_behind.extend(part.left_behind);
        Some(updated)
    }

    /// Puts the only design of `part` into an axis: see [`Network::spliced`].
    pub fn splice(self, part: &Self, splice: &Splice, findings: &mut Findings) -> Option<Self> {
        let (old, design) = (findings.keep(self.network())?, findings.keep(part.only_design())?);
        if part.epsg() != self.epsg() {
            let message = message!("design-in-other-frame", frame = old.frame());
            findings.push(design.blame(message.error("wrong_system")));
            return None;
        }
        let network = old.spliced(design, splice, findings)?;
        self.with_network(network, findings)
    }

    /// A delivery cannot say whether an event was deleted or never handed over, so each stays, with a warning.
    fn missing_in(&self, part: &Self) -> Vec<Finding> {
        let ids: HashSet<_> = part.events.iter().filter_map(|event| event.global_id).collect();
        let mut tables: Vec<&Event> = part.events.iter().collect();
        tables.dedup_by(|next, last| is_of_one_table(last, next));
        let is_missing = |event: &&Event| {
            event.global_id.is_some_and(|id| !ids.contains(&id))
                && part.network().is_ok_and(|delivered| event.stretch(delivered).is_ok())
                && tables.iter().any(|other| is_of_one_table(event, other))
        };
        let kept = message!("delivery-lacks-event").warning("event_kept");
        self.events.iter().filter(is_missing).map(|event| event.blame(kept.clone())).collect()
    }

    /// Events on what has changed stay where they are on the ground.
    fn with_network(self, network: Network, findings: &mut Findings) -> Option<Self> {
        let old = findings.keep(self.network())?;
        let (relocator, mut events) = (findings.keep(Relocator::new(old, &network, Rule::Stay))?, Vec::<Event>::new());
        for event in &self.events {
            let pieces = event.stretch(old).map(|stretch| relocator.relocate(&stretch)).unwrap_or_default();
            let placed = pieces.iter().map(|piece| match &piece.fate {
                Fate::Kept(new) | Fate::Moved(new, _) => {
                    Some([new.from(), new.to()].map(|place| place.location().rounded()))
                }
                _ => None,
            });
            let Some(mut places) = placed.collect::<Option<Vec<_>>>().filter(|places| !places.is_empty()) else {
                findings.push(event.blame(message!("event-has-no-place-any-more").error("too_far")));
                continue;
            };
            let old_offsets = pieces.iter().flat_map(|piece| [piece.old.from().v(), piece.old.to().v()]);
            if places.iter().flatten().zip(old_offsets).all(|(new, old)| (new.v() - old).abs() < 0.01) {
                places = places.into_iter().reduce(|[from, _], [_, to]| [from, to]).into_iter().collect();
            }
            if pieces.iter().any(|piece| !matches!(piece.fate, Fate::Kept(_))) {
                let (pieces, start) = (places.len(), &places[0][0]);
                let moved = if pieces > 1 {
                    message!("event-stays-in-pieces", pieces, start)
                } else {
                    message!("event-stays-on-ground", start)
                };
                findings.push(event.blame(moved.warning("event_moved")));
            }
            for [from, to] in places {
                let mut piece = event.clone();
                (piece.from, piece.to) = (from, piece.to.map(|_| to));
                events.push(piece);
            }
        }
        Some(Self { network: Some(network), events, ..self })
    }
}

/// An event has its name twice in IFC: as the product's Name, and as a column. Where the planner has edited only the
/// column, the old Name must not win over it.
fn follow_name_columns(old: &[Event], delivered: &mut [Event]) {
    let old: HashMap<_, _> = old.iter().filter_map(|event| Some((event.global_id?, event))).collect();
    for event in delivered {
        let Some(old) = event.global_id.and_then(|id| old.get(&id)) else { continue };
        if event.name == old.name && name_column(event) != name_column(old) {
            event.name = name_column(event).or(event.name.take());
        }
    }
}

fn name_column(event: &Event) -> Option<String> {
    let ranked = event.columns.iter().filter_map(|(heading, datum)| Some((NAME.rank_of(heading)?, datum.to_string())));
    ranked.min_by_key(|(rank, _)| *rank).map(|(_, name)| name).filter(|name| !name.is_empty())
}

/// Two tables may both have the id 1, and so give two events one GlobalId. A planner adds columns, and takes none.
fn is_of_one_table(earlier: &Event, later: &Event) -> bool {
    earlier.columns.iter().all(|(heading, _)| later.columns.iter().any(|(its, _)| its == heading))
}

fn shared_id(event: &Event, other: &Event) -> Finding {
    let message = message!("event-has-other-columns", origin = other.origin);
    event.blame(message.warning("repeated_id"))
}

/// The events of several files. The same event twice is one, and two versions of one are an error.
pub(crate) fn merge_events(events: Vec<Event>, findings: &mut Findings) -> Vec<Event> {
    let (mut merged, mut by_id) = (Vec::<Event>::new(), HashMap::new());
    for event in events {
        let earlier = event.global_id.and_then(|id| merged.get(*by_id.entry(id).or_insert(merged.len())));
        match earlier
            .filter(|earlier| earlier.origin.file_name() != event.origin.file_name() || earlier.origin == event.origin)
        {
            None => merged.push(event),
            Some(earlier) if earlier.is_same_as(&event) => {}
            Some(earlier) if is_of_one_table(earlier, &event) => {
                let message = message!("event-has-other-version", origin = earlier.origin);
                findings.push(event.blame(message.error("conflicting_object")));
            }
            Some(earlier) => {
                findings.push(shared_id(&event, earlier));
                merged.push(event);
            }
        }
    }
    merged
}

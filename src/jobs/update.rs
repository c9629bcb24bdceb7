use achsband_findings::{Finding, Findings};
use achsband_lrs::{Event, Fate, Network, Relocator, Rule, Splice};

use crate::Dataset;

impl Dataset {
    /// Takes in a project's delivery: see [`Network::updated`]. Its events replace those that have their GlobalIds.
    pub fn update(mut self, part: Self, findings: &mut Findings) -> Option<Self> {
        let (old, delivered) = (findings.keep(self.network())?, findings.keep(part.network())?);
        let network = old.updated(delivered, findings)?;
        let replaced: std::collections::HashSet<_> = part.events.iter().filter_map(|event| event.global_id).collect();
        self.events.retain(|event| event.global_id.is_none_or(|id| !replaced.contains(&id)));
        let mut updated = self.with_network(network, findings)?;
        updated.events.extend(part.events);
        updated.left_behind.extend(part.left_behind);
        Some(updated)
    }

    /// Puts the only design of `part` into an axis: see [`Network::spliced`].
    pub fn splice(self, part: &Self, splice: &Splice, findings: &mut Findings) -> Option<Self> {
        let (old, design) = (findings.keep(self.network())?, findings.keep(part.only_design())?);
        if part.epsg() != self.epsg() {
            let message = format!("the network is in {}, and the design is not", old.frame());
            findings.push(design.blame(Finding::error("wrong_system", message)));
            return None;
        }
        let network = old.spliced(design, splice, findings)?;
        self.with_network(network, findings)
    }

    /// Events on what has changed stay where they are on the ground.
    fn with_network(self, network: Network, findings: &mut Findings) -> Option<Self> {
        let old = findings.keep(self.network())?;
        let (relocator, mut events) = (findings.keep(Relocator::new(old, &network, Rule::Stay))?, Vec::<Event>::new());
        for event in &self.events {
            let pieces = event.stretch(old).map(|stretch| relocator.relocate(&stretch)).unwrap_or_default();
            let places = pieces.iter().filter_map(|piece| match &piece.fate {
                Fate::Kept(new) | Fate::Moved(new, _) => {
                    Some([new.from(), new.to()].map(|place| place.location().rounded()))
                }
                _ => None,
            });
            let Some([from, to]) = places.reduce(|[from, _], [_, to]| [from, to]) else {
                findings.push(event.blame(Finding::error("too_far", "it has no place on the changed network")));
                continue;
            };
            if pieces.iter().any(|piece| !matches!(piece.fate, Fate::Kept(_))) {
                findings.push(event.blame(Finding::warning(
                    "event_moved",
                    format!("its axis has changed; it stays on the ground, from {from}"),
                )));
            }
            let mut event = event.clone();
            (event.from, event.to) = (from, event.to.map(|_| to));
            events.push(event);
        }
        Some(Self { network: Some(network), events, ..self })
    }
}

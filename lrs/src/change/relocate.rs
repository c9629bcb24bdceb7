//! Carries events from an old network to a new one.

use std::sync::OnceLock;

use achsband_findings::{Finding, message};
use foldhash::HashMap;
use uuid::Uuid;

use super::pair::{Pair, SAME_RUN};
use crate::location::Side;
use crate::{LocateError, Network, Place, Projection, Projector, Reach, Stretch};

/// A line that stays on the ground is cut until each piece strays no more than this, or is as short as that.
const STAYS_WITHIN: f64 = 0.1;
const SHORTEST_PIECE: f64 = 1.0;

/// What happens to an event on a sector that has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// It keeps its place on the ground, and gets a new `u` and `v`.
    Stay,
    /// It keeps `v`, and its share of the way between the reference points that both networks have.
    Move,
    /// It loses its location.
    Retire,
}

/// What became of an event, or of a piece of one.
#[derive(Clone, Debug)]
pub enum Fate<'n> {
    /// Its sectors keep their names, lengths and courses, and so it keeps its location.
    Kept(Stretch<'n>),
    /// It has a new location, and lies at most this many metres from where it did.
    Moved(Stretch<'n>, f64),
    /// It has no location any more.
    Retired,
    /// The rule finds no place for it.
    Lost(Finding),
}

/// A piece of an event.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Relocated<'n> {
    /// Where it lay in the old network.
    pub old: Stretch<'n>,
    /// What became of it.
    pub fate: Fate<'n>,
}

/// Relocates from one network to another. It can be shared between threads.
pub struct Relocator<'n> {
    new: &'n Network,
    rule: Rule,
    axes: HashMap<Uuid, Pair<'n>>,
    /// For events whose axis is gone.
    anywhere: OnceLock<Projector<'n>>,
}

impl<'n> Relocator<'n> {
    /// Compares the networks, which must be in one frame.
    pub fn new(old: &'n Network, new: &'n Network, rule: Rule) -> Result<Self, Finding> {
        old.check_frame(new)?;
        let axes = old.axes().iter().map(|axis| (axis.id(), Pair::new(axis, new))).collect();
        Ok(Self { new, rule, axes, anywhere: OnceLock::new() })
    }

    /// The pieces of an event on the old network, in order. A line is cut where a change begins and where it ends.
    pub fn relocate(&self, event: &Stretch<'n>) -> Vec<Relocated<'n>> {
        let Some(pair) = self.axes.get(&event.from().sector().axis().id()) else { return Vec::new() };
        let (mut pending, mut pieces) = (pair.pieces(event), Vec::new());
        pending.reverse();
        while let Some((old, is_kept)) = pending.pop() {
            let fate = self.fate(pair, &old, is_kept);
            let strays = self.rule == Rule::Stay && matches!(fate, Fate::Moved(_, shift) if shift > STAYS_WITHIN);
            match pair.halves(&old).filter(|_| strays && old.length() > 2.0 * SHORTEST_PIECE) {
                Some([first, second]) => pending.extend([(second, false), (first, false)]),
                None => pieces.push(Relocated { old, fate }),
            }
        }
        pieces
    }

    fn fate(&self, pair: &Pair<'n>, old: &Stretch<'n>, is_kept: bool) -> Fate<'n> {
        let carry = |place: &Place<'n>, side: Side| match self.rule {
            _ if is_kept => pair.kept(place, side),
            Rule::Stay => self.on_ground(pair, place),
            _ => pair.moved(place, side),
        };
        let is_point = old.length() == 0.0;
        let from = carry(old.from(), if is_point { side_of(old.from()) } else { Side::After });
        let to = if is_point { from } else { carry(old.to(), Side::Before) };
        match from.zip(to).and_then(|(from, to)| from.stretch_to(to).ok()) {
            Some(new) if is_kept => Fate::Kept(new),
            _ if self.rule == Rule::Retire => Fate::Retired,
            Some(new) => {
                let inner = pair.between(old).filter(|_| !is_point).map(|place| {
                    (
                        place,
                        carry(&place, Side::After).and_then(|carried| abreast(&new, &carried)).unwrap_or(*new.from()),
                    )
                });
                let ends = if new.is_reversed() { [new.to(), new.from()] } else { [new.from(), new.to()] };
                let pairs = inner.chain([(*old.from(), *ends[0]), (*old.to(), *ends[1])]);
                Fate::Moved(new, pairs.map(|(old, new)| old.point().distance_to(new.point())).fold(0.0, f64::max))
            }
            None if self.rule == Rule::Stay => Fate::Lost(message!("stretch-is-gone-and-none-near").error("too_far")),
            None if pair.new.is_some() => Fate::Lost(message!("stretch-is-gone").error("off_axis")),
            None => Fate::Lost(self.new.explain(&LocateError::UnknownAxis(pair.old.axis.key().to_string()))),
        }
    }

    fn on_ground(&self, pair: &Pair<'n>, place: &Place<'n>) -> Option<Place<'n>> {
        let on_own = pair.new.as_ref().filter(|new| !new.axis.segments().is_empty()).and_then(|new| {
            let everywhere = Reach { distance: f64::INFINITY, tie: 0.0 };
            pair.projector.get_or_init(|| Projector::new([new.axis], everywhere)).project(place.point()).best()
        });
        let on_other = || {
            self.anywhere
                .get_or_init(|| Projector::new(self.new.axes(), Reach::default()))
                .project(place.point())
                .best()
        };
        let is_beside = |found: &Projection<'_>| !found.is_past_end() || found.residual() <= STAYS_WITHIN;
        let found = on_own.filter(is_beside).or_else(|| on_other().filter(is_beside))?;
        Some(found.place().with_offsets(found.place().v(), found.w().unwrap_or(place.w())))
    }
}

/// A place with the offset that a stretch has there, if it is on that stretch.
fn abreast<'n>(stretch: &Stretch<'n>, place: &Place<'n>) -> Option<Place<'n>> {
    let (from, to, before) = (stretch.from(), stretch.to(), stretch.from().stretch_to(*place).ok()?);
    let is_on = before.length() <= if before.is_reversed() { 0.0 } else { stretch.length() } + SAME_RUN;
    let share = before.length() / stretch.length().max(SAME_RUN);
    is_on.then(|| place.with_offsets(from.v() + (to.v() - from.v()) * share, place.w()))
}

/// At a gap, a point belongs to the segment that it is on.
fn side_of(place: &Place<'_>) -> Side {
    if place.measure() == place.sector().segment().line().calibration().end() { Side::Before } else { Side::After }
}

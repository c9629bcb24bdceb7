//! Two versions of an axis: which sectors are unchanged, and how places on the others correspond.

use std::sync::OnceLock;

use crate::location::{Runs, Side};
use crate::{Axis, Network, Place, Projector, SectorRef, Stretch};

pub(super) const SAME_PLACE: f64 = 0.002;
/// At how many places a line's shift is taken.
const SAMPLES: usize = 32;

/// An old axis and its new version.
pub(super) struct Pair<'n> {
    pub(super) old: Runs<'n>,
    pub(super) new: Option<Runs<'n>>,
    /// Each old sector's run, and its new version if it is unchanged.
    sectors: Vec<(f64, Option<SectorRef<'n>>)>,
    /// The old and the new run of each reference point that both have, between those of the ends.
    anchors: Vec<(f64, f64)>,
    pub(super) projector: OnceLock<Projector<'n>>,
}

impl<'n> Pair<'n> {
    pub(super) fn new(axis: &'n Axis, network: &'n Network) -> Self {
        let (old, new) = (Runs::new(axis), network.counterpart(axis).map(Runs::new));
        let (mut sectors, mut anchors) = (Vec::new(), Vec::new());
        for ((segment, index), sector) in axis.numbered_sectors() {
            let (own, run) = (SectorRef::new(axis, segment, index), old.at(segment, sector.start()));
            let named = new.as_ref().and_then(|new| network.sector(new.axis.key().as_str(), sector.name()).ok());
            let by_id = network
                .sector_by_id(sector.id())
                .ok()
                .filter(|found| new.as_ref().is_some_and(|new| new.axis.id() == found.axis().id()));
            sectors.push((run, named.filter(|named| is_unchanged(own, *named))));
            let anchor = by_id.or(named).and_then(|found| found.locate(0.0, 0.0, 0.0).ok());
            anchors.extend(anchor.zip(new.as_ref()).map(|(anchor, new)| (run, new.of(&anchor))));
        }
        if let Some(new) = &new {
            let ends = [(0.0, 0.0), (old.length(), new.length())];
            let lacking =
                ends.into_iter().filter(|end| anchors.iter().all(|anchor| (anchor.0 - end.0).abs() > SAME_PLACE));
            anchors.extend(lacking.collect::<Vec<_>>());
            anchors.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        Self { old, new, sectors, anchors, projector: OnceLock::new() }
    }

    /// The index of the sector that holds a run. At a reference point, that before it or that after it.
    fn sector_at(&self, run: f64, side: Side) -> usize {
        let margin = if side == Side::After { 1e-5 } else { -1e-5 };
        self.sectors.partition_point(|(start, _)| *start < run + margin).saturating_sub(1)
    }

    pub(super) fn pieces(&self, event: &Stretch<'n>) -> Vec<(Stretch<'n>, bool)> {
        let (from, to) = (self.old.of(event.from()), self.old.of(event.to()));
        let is_kept = |sector: usize| self.sectors[sector].1.is_some();
        if to <= from {
            let named = self
                .old
                .axis
                .numbered_sectors()
                .position(|(_, sector)| sector.id() == event.from().sector().sector().id());
            return vec![(
                *event,
                is_kept(
                    named.filter(|_| !event.from().is_beyond_sector()).unwrap_or(self.sector_at(from, Side::After)),
                ),
            )];
        }
        let has_length =
            |&sector: &usize| self.sectors.get(sector + 1).is_none_or(|next| next.0 > self.sectors[sector].0 + 1e-5);
        let crossed: Vec<usize> =
            (self.sector_at(from, Side::After)..=self.sector_at(to, Side::Before)).filter(has_length).collect();
        let starts: Vec<usize> = crossed.chunk_by(|&a, &b| is_kept(a) == is_kept(b)).map(|run| run[0]).collect();
        let piece = |(index, &sector): (usize, &usize)| {
            let first =
                if index == 0 { *event.from() } else { self.within(event, self.sectors[sector].0, Side::After)? };
            let last = starts
                .get(index + 1)
                .map_or(Some(*event.to()), |&next| self.within(event, self.sectors[next].0, Side::Before))?;
            Some((first.stretch_to(last).ok()?, is_kept(sector)))
        };
        starts.iter().enumerate().filter_map(piece).collect()
    }

    /// The place of a line event at a run, with the offsets that it has there.
    fn within(&self, event: &Stretch<'n>, run: f64, side: Side) -> Option<Place<'n>> {
        let (from, to) = (event.from(), event.to());
        let share = (run - self.old.of(from)) / (self.old.of(to) - self.old.of(from));
        Some(
            self.old
                .place(run, side)?
                .with_offsets(from.v() + (to.v() - from.v()) * share, from.w() + (to.w() - from.w()) * share),
        )
    }

    pub(super) fn halves(&self, event: &Stretch<'n>) -> Option<[Stretch<'n>; 2]> {
        let middle = self.old.of(event.from()) + event.length() / 2.0;
        let first = event.from().stretch_to(self.within(event, middle, Side::Before)?).ok()?;
        Some([first, self.within(event, middle, Side::After)?.stretch_to(*event.to()).ok()?])
    }

    pub(super) fn between(&self, event: &Stretch<'n>) -> impl Iterator<Item = Place<'n>> {
        let from = self.old.of(event.from());
        (1..SAMPLES).filter_map(move |step| {
            self.within(event, from + event.length() * step as f64 / SAMPLES as f64, Side::After)
        })
    }

    /// Its own reference point may start a sector that has changed, if it is the end of a piece.
    pub(super) fn kept(&self, place: &Place<'n>, side: Side) -> Option<Place<'n>> {
        let run = self.old.of(place);
        let holding = [side, Side::Before, Side::After].map(|side| self.sectors[self.sector_at(run, side)]);
        let (start, sector) = holding.into_iter().find_map(|(start, sector)| Some((start, sector?)))?;
        let same_run = self.new.as_ref()?.of(&sector.locate(run - start, 0.0, 0.0).ok()?);
        Some(self.new.as_ref()?.place(same_run, side)?.with_offsets(place.v(), place.w()))
    }

    pub(super) fn moved(&self, place: &Place<'n>, side: Side) -> Option<Place<'n>> {
        let (run, margin) = (self.old.of(place), if side == Side::After { 1e-5 } else { -1e-5 });
        let next =
            self.anchors.partition_point(|anchor| anchor.0 < run + margin).clamp(1, self.anchors.len().max(2) - 1);
        let (before, after) = (self.anchors.get(next - 1)?, self.anchors.get(next)?);
        let is_gone = after.1 - before.1 < SAME_PLACE && run > before.0 + SAME_PLACE && run < after.0 - SAME_PLACE;
        (!is_gone).then_some(())?;
        let share = if after.0 > before.0 { (run - before.0) / (after.0 - before.0) } else { 0.0 };
        Some(
            self.new.as_ref()?.place(before.1 + (after.1 - before.1) * share, side)?.with_offsets(place.v(), place.w()),
        )
    }
}

/// Whether every `u` of the sector lies where it did, which is so if it does at each vertex of either version.
fn is_unchanged(old: SectorRef<'_>, new: SectorRef<'_>) -> bool {
    let length = old.sector().length();
    let vertices = [old, new].into_iter().flat_map(|at| {
        let (measures, start) = (at.segment().line().calibration().measures(), at.sector().start());
        let later = &measures[measures.partition_point(|measure| *measure < start)..];
        later.iter().map(move |measure| measure.metres() - start.metres()).take_while(|&u| u < length)
    });
    let is_same_at = |u: f64| matches!([old, new].map(|at| at.locate(u, 0.0, 0.0)), [Ok(a), Ok(b)] if a.point().distance_to(b.point()) <= SAME_PLACE);
    (new.sector().length() - length).abs() < 0.0005 && vertices.chain([0.0, length]).all(is_same_at)
}

//! Two versions of an axis: which sectors are unchanged, and how places on the others correspond.

use std::sync::OnceLock;

use crate::location::{RUN_ROUNDING, Runs, Side};
use crate::{Axis, Network, Place, Projector, SectorRef, Stretch};

/// Runs that differ by no more than this are the same, since each measure is rounded to the millimetre.
pub(super) const SAME_RUN: f64 = 0.002;
/// A sector has kept its course if no place on it has shifted further than this in plan.
const UNMOVED_WITHIN: f64 = 0.002;
/// A sector has kept its length if that rounds to the same millimetre.
const SAME_LENGTH: f64 = 0.0005;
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
                ends.into_iter().filter(|end| anchors.iter().all(|anchor| (anchor.0 - end.0).abs() > SAME_RUN));
            anchors.extend(lacking.collect::<Vec<_>>());
            anchors.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        Self { old, new, sectors, anchors, projector: OnceLock::new() }
    }

    /// The index of the sector that holds a run. At a reference point, that before it or that after it.
    fn sector_at(&self, run: f64, side: Side) -> usize {
        self.sectors.partition_point(|(start, _)| *start < side.of(run)).saturating_sub(1)
    }

    /// Cuts an event wherever it passes from unchanged sectors to changed ones, or back. Each piece comes with whether
    /// its sectors are unchanged.
    ///
    /// Take reference points at 0, 100, 180 and 300 m, of which only the sector from 100 to 180 m has changed. An event
    /// from 50 to 240 m gives three pieces: 50 to 100 m unchanged, 100 to 180 m changed, and 180 to 240 m unchanged.
    pub(super) fn pieces(&self, event: &Stretch<'n>) -> Vec<(Stretch<'n>, bool)> {
        let (from, to) = (self.old.of(event.from()), self.old.of(event.to()));
        let is_kept = |sector: usize| self.sectors[sector].1.is_some();
        if to <= from {
            return vec![(*event, is_kept(self.sector_of_point(event.from())))];
        }
        // The sector at the end of a segment has no length, so nothing crosses it and it must not cause a cut.
        let has_length = |&sector: &usize| {
            self.sectors.get(sector + 1).is_none_or(|next| next.0 > self.sectors[sector].0 + RUN_ROUNDING)
        };
        let crossed: Vec<usize> =
            (self.sector_at(from, Side::After)..=self.sector_at(to, Side::Before)).filter(has_length).collect();
        let first_sectors: Vec<usize> =
            crossed.chunk_by(|&a, &b| is_kept(a) == is_kept(b)).map(|alike| alike[0]).collect();
        let piece = |(index, &sector): (usize, &usize)| {
            let first =
                if index == 0 { *event.from() } else { self.within(event, self.sectors[sector].0, Side::After)? };
            let last = match first_sectors.get(index + 1) {
                Some(&next) => self.within(event, self.sectors[next].0, Side::Before)?,
                None => *event.to(),
            };
            Some((first.stretch_to(last).ok()?, is_kept(sector)))
        };
        first_sectors.iter().enumerate().filter_map(piece).collect()
    }

    /// The index of the sector that a point event belongs to. That is the sector which its location names, unless its
    /// `u` runs past the end of that sector.
    fn sector_of_point(&self, place: &Place<'n>) -> usize {
        let id = place.sector().sector().id();
        match self.old.axis.numbered_sectors().position(|(_, sector)| sector.id() == id) {
            Some(named) if !place.is_beyond_sector() => named,
            _ => self.sector_at(self.old.of(place), Side::After),
        }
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

    /// A line event, cut in its middle.
    pub(super) fn halves(&self, event: &Stretch<'n>) -> Option<[Stretch<'n>; 2]> {
        let middle = self.old.of(event.from()) + event.length() / 2.0;
        let first = event.from().stretch_to(self.within(event, middle, Side::Before)?).ok()?;
        Some([first, self.within(event, middle, Side::After)?.stretch_to(*event.to()).ok()?])
    }

    /// Evenly spaced places between the ends of a line event.
    pub(super) fn between(&self, event: &Stretch<'n>) -> impl Iterator<Item = Place<'n>> {
        let from = self.old.of(event.from());
        (1..SAMPLES).filter_map(move |step| {
            self.within(event, from + event.length() * step as f64 / SAMPLES as f64, Side::After)
        })
    }

    /// The new place of one that lies on an unchanged sector, at the same `u`.
    ///
    /// The end of a piece can lie on a reference point that starts a changed sector. It is then measured in the
    /// unchanged sector on the other side.
    pub(super) fn kept(&self, place: &Place<'n>, side: Side) -> Option<Place<'n>> {
        let run = self.old.of(place);
        let holding = [side, Side::Before, Side::After].map(|side| self.sectors[self.sector_at(run, side)]);
        let (start, sector) = holding.into_iter().find_map(|(start, sector)| Some((start, sector?)))?;
        let same_run = self.new.as_ref()?.of(&sector.locate(run - start, 0.0, 0.0).ok()?);
        Some(self.new.as_ref()?.place(same_run, side)?.with_offsets(place.v(), place.w()))
    }

    /// The new place that has the same share of the way between the two anchors around it. If those were 80 m apart and
    /// are now 100 m apart, a place 20 m after the first comes to lie 25 m after it.
    ///
    /// There is none if the two anchors now coincide, since the stretch between them is then gone.
    pub(super) fn moved(&self, place: &Place<'n>, side: Side) -> Option<Place<'n>> {
        let run = self.old.of(place);
        let next =
            self.anchors.partition_point(|anchor| anchor.0 < side.of(run)).clamp(1, self.anchors.len().max(2) - 1);
        let (before, after) = (self.anchors.get(next - 1)?, self.anchors.get(next)?);
        let is_gone = after.1 - before.1 < SAME_RUN && run > before.0 + SAME_RUN && run < after.0 - SAME_RUN;
        if is_gone {
            return None;
        }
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
    let is_same_at = |u: f64| match (old.locate(u, 0.0, 0.0), new.locate(u, 0.0, 0.0)) {
        (Ok(was), Ok(is)) => was.point().distance_to(is.point()) <= UNMOVED_WITHIN,
        _ => false,
    };
    (new.sector().length() - length).abs() < SAME_LENGTH && vertices.chain([0.0, length]).all(is_same_at)
}

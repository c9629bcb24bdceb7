//! Tunnel bands: intervals along an axis or a designed alignment.

use std::collections::BTreeMap;

use achsband_alignment::{PlanDistance, Point, Station};
use achsband_findings::{Finding, Findings, message};
use achsband_lrs::{Location, Uuid};

use super::Axes;
use crate::Attribute::{self, Alignment, Axis, FromBp, FromStation, FromU, ToBp, ToStation, ToU};
use crate::draft::{check_log, refuse};
use crate::{Ground, Record};

/// An interval along a tunnel.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Band {
    /// Its row.
    pub record: Record,
    /// Where it lies, once [`Ground::place_along`] has been called.
    pub place: Option<BandPlace>,
    /// `ok`, or the code of its warning.
    pub status: &'static str,
}

/// Where a band lies.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BandPlace {
    /// The id of its axis or its design.
    pub line: Uuid,
    /// Its start and its end.
    pub ends: [BandEnd; 2],
    /// Its centre line on each segment. A band of no length has none.
    pub parts: Vec<Vec<Point>>,
    /// The direction of its axis at its start: east, north and up.
    pub tangent: [f64; 3],
}

/// An end of a band.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BandEnd {
    /// Its place, with `v` and `w` applied. It has no height on an axis without heights.
    pub point: Point,
    /// Its plan distance on its segment or its design.
    pub distance: PlanDistance,
    /// Its location, if it lies on a network.
    pub location: Option<Location>,
}

impl Band {
    /// Where it lies. It is an error if it has not been placed.
    pub fn placed(&self) -> Result<&BandPlace, Finding> {
        let unplaced = message!("band-needs-axis").error("no_network").advise(message!("band-name-network"));
        self.place.as_ref().ok_or_else(|| self.record.blame(unplaced))
    }

    pub(super) fn has_stations(&self) -> bool {
        self.record.number(FromStation).is_some()
    }
}

pub(super) fn place(ground: &mut Ground, axes: &Axes<'_>, findings: &mut Findings) {
    // Each axis's bands, with their ends in metres from its start.
    let mut logs = BTreeMap::<Uuid, Vec<(usize, [f64; 2])>>::new();
    for mut band in std::mem::take(&mut ground.bands) {
        match locate(&mut band, axes, findings) {
            Ok((place, ends)) => {
                logs.entry(place.line).or_default().push((ground.bands.len(), ends));
                ground.bands.push(Band { place: Some(place), ..band });
            }
            Err(fault) => refuse(band.record.clone(), band.record.blame(fault), &mut ground.refused, findings),
        }
    }
    for log in logs.values() {
        let mut statuses: Vec<_> = log.iter().map(|&(band, _)| ground.bands[band].status).collect();
        check_log(
            log.iter().zip(&mut statuses).map(|(&(band, ends), status)| (&ground.bands[band].record, ends, status)),
            findings,
        );
        log.iter().zip(statuses).for_each(|(&(band, _), status)| ground.bands[band].status = status);
    }
}

/// The place of a band, and its two ends in metres from the start of its axis.
///
/// A band with stations lies on a design, and any other on the network. One without an end is a single place. Its first
/// warning becomes its status.
fn locate(band: &mut Band, axes: &Axes<'_>, findings: &mut Findings) -> Result<(BandPlace, [f64; 2]), Finding> {
    let record = &band.record;
    let [v, w] = [Attribute::V, Attribute::W].map(|offset| record.number(offset).unwrap_or_default());
    if record.number(Attribute::Diameter).is_some_and(|diameter| diameter <= 0.0) {
        return Err(record.invalid(Attribute::Diameter, message!("ground-which-not-positive")));
    }
    let mut doubts = Vec::new();
    let (line, stretch, ends) = if band.has_stations() {
        let mut at = |end: Attribute| {
            let station = Station::new(record.number(end).map_or_else(|| record.require(FromStation), Ok)?);
            let mut places = axes.designs.locate(record.text(Alignment).unwrap_or_default(), station)?;
            if places.len() > 1 {
                doubts.push(message!("band-station-repeats").warning("ambiguous"));
            }
            Ok::<_, Finding>(places.remove(0))
        };
        let mut places = [at(FromStation)?, at(ToStation)?];
        let stretch = axes.designs.stretch([(&places[0], v, w), (&places[1], v, w)]);
        let stretch = stretch.ok_or_else(|| message!("band-on-unknown-part").error("off_axis"))?;
        places.rotate_left(usize::from(stretch.is_reversed()));
        let ends = places.each_ref().map(|at| BandEnd {
            point: at.pose().offset(v, w),
            distance: at.distance(),
            location: None,
        });
        (places[0].design().id(), stretch, ends)
    } else {
        let no_network = || message!("band-without-network").error("no_network");
        let (network, key) =
            (axes.network.ok_or_else(no_network)?, record.text(Axis).ok_or_else(|| record.missing(Axis))?);
        let at = |bp: Attribute, u: Attribute| {
            let location = Location::new(key, record.text(bp).ok_or_else(|| record.missing(bp))?, record.require(u)?);
            network.locate(&location.with_offsets(v, w)).map_err(|error| network.explain(&error))
        };
        let from = at(FromBp, FromU)?;
        let to = if record.text(ToBp).is_none() && record.number(ToU).is_none() { from } else { at(ToBp, ToU)? };
        let stretch = from.stretch_to(to).map_err(|error| network.explain(&error))?;
        if from.is_beyond_sector() || to.is_beyond_sector() {
            doubts.push(message!("band-beyond-sector").warning("beyond_sector"));
        }
        let ends = [stretch.from(), stretch.to()].map(|at| BandEnd {
            point: at.point(),
            distance: at.distance(),
            location: Some(at.location()),
        });
        (from.sector().axis().id(), stretch, ends)
    };
    if stretch.is_reversed() {
        doubts.push(message!("band-reversed").warning("reversed"));
    }
    if ends.iter().any(|end| end.point.h.is_none()) {
        doubts.push(message!("band-without-height").warning("no_heights"));
    }
    band.status = doubts.first().map_or(band.status, Finding::code);
    findings.extend(doubts.into_iter().map(|doubt| record.blame(doubt)));

    let line_of = |part: achsband_lrs::Part<'_>| {
        let vertices = part.line(0.0).map_err(|error| error.to_message().error("invalid_geometry"))?;
        Ok(vertices.into_iter().map(|(_, vertex)| vertex.with_height(vertex.h.unwrap_or(w))).collect())
    };
    let parts = stretch.parts().map(line_of).collect::<Result<_, Finding>>()?;
    let start = stretch.from().run();
    Ok((BandPlace { line, ends, parts, tangent: stretch.from().pose().tangent() }, [start, start + stretch.length()]))
}

//! Stations: the labels that a designer gives to distances.

use crate::curve::ROUNDING;
use crate::error::finite;
use crate::{GeometryError, PlanDistance, Station};

/// Stations are given to the millimetre, so one may miss an end or an equation by half of that.
const GRACE: f64 = 0.0005 + ROUNDING;

/// From its distance on, stations count anew from its station.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Equation {
    distance: f64,
    station: f64,
    /// 1 where stations rise along the line, and -1 where they fall.
    sense: f64,
}

impl Equation {
    /// Stations rise from here.
    pub fn rising(distance: PlanDistance, station: Station) -> Self {
        Self { distance: distance.metres(), station: station.metres(), sense: 1.0 }
    }

    /// Stations fall from here.
    pub fn falling(distance: PlanDistance, station: Station) -> Self {
        Self { sense: -1.0, ..Self::rising(distance, station) }
    }

    /// Where it lies.
    pub fn distance(&self) -> PlanDistance {
        PlanDistance::new(self.distance)
    }

    /// The station just after it.
    pub fn station(&self) -> Station {
        Station::new(self.station)
    }

    /// Whether stations rise after it.
    pub fn is_rising(&self) -> bool {
        self.sense > 0.0
    }

    /// The station that its count gives at a distance, whatever other equations lie between.
    pub fn count_to(&self, distance: PlanDistance) -> Station {
        Station::new(self.station + self.sense * (distance.metres() - self.distance))
    }
}

/// What the look-up of a station found.
#[derive(Clone, Debug, PartialEq)]
pub enum StationMatch {
    /// One place has it.
    Unique(PlanDistance),
    /// Several places have it, because an equation goes back or turns the count round.
    Repeated(Vec<PlanDistance>),
    /// No place has it, because the equation at this distance jumps over it.
    Skipped(PlanDistance),
    /// It lies before the start or past the end.
    Outside,
}

/// The stations of a line. The default counts up from 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Stationing {
    /// The first is at the start, and no two share a distance.
    equations: Vec<Equation>,
}

impl Default for Stationing {
    fn default() -> Self {
        Self { equations: vec![Equation::rising(PlanDistance::default(), Station::default())] }
    }
}

impl Stationing {
    /// From stations that are known at some distances, in any order.
    ///
    /// The first counts back to the start. One that only confirms the count before it is no equation, and is left out.
    pub fn new(mut known: Vec<Equation>) -> Result<Self, GeometryError> {
        known.iter().try_for_each(|equation| finite(&[equation.distance, equation.station]))?;
        known.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        let at_start = known.partition_point(|equation| equation.distance <= ROUNDING).saturating_sub(1);
        let Some(first) = known.get(at_start) else { return Ok(Self::default()) };
        let start = first.count_to(PlanDistance::default()).metres();
        let mut equations = vec![Equation { distance: 0.0, station: start, ..*first }];
        for next in &known[at_start + 1..] {
            equations.pop_if(|last| last.distance > 0.0 && next.distance - last.distance <= ROUNDING);
            let confirms = |last: &Equation| {
                last.sense == next.sense
                    && (last.count_to(next.distance()).metres() - next.station).abs() <= 2.0 * GRACE
            };
            equations.extend((!equations.last().is_some_and(confirms)).then_some(next));
        }
        Ok(Self { equations })
    }

    /// The start, and then each equation.
    pub fn equations(&self) -> &[Equation] {
        &self.equations
    }

    /// The station at a distance. On an equation it is the one ahead.
    pub fn station_at(&self, distance: PlanDistance) -> Station {
        self.counting_at(distance).station()
    }

    /// The station at a distance, and whether stations rise there.
    pub fn counting_at(&self, distance: PlanDistance) -> Equation {
        let started = self.equations.partition_point(|equation| equation.distance <= distance.metres() + ROUNDING);
        let last = self.equations[started.saturating_sub(1)];
        Equation { distance: distance.metres(), station: last.count_to(distance).metres(), ..last }
    }

    /// Where a station lies on a line of this length. On an equation, the stations behind and ahead both do.
    pub fn find(&self, station: Station, length: PlanDistance) -> StationMatch {
        let (station, length) = (station.metres(), length.metres());
        let on_line = &self.equations[..self.equations.partition_point(|next| next.distance <= length + GRACE)];
        let ends = on_line.iter().skip(1).map(|next| next.distance).chain([length]);
        let mut places: Vec<PlanDistance> = (on_line.iter().zip(ends))
            .filter_map(|(equation, end)| {
                let distance = equation.distance + equation.sense * (station - equation.station);
                let within = distance.max(equation.distance).min(end).min(length);
                ((distance - within).abs() <= GRACE).then_some(PlanDistance::new(within))
            })
            .collect();
        places.dedup_by(|next, kept| next.metres() - kept.metres() <= 2.0 * GRACE);
        let jumps_over = |pair: &&[Equation]| {
            (pair[0].count_to(pair[1].distance()).metres() - station) * (pair[1].station - station) < 0.0
        };
        match (&places[..], on_line.windows(2).find(jumps_over)) {
            ([], Some(pair)) => StationMatch::Skipped(pair[1].distance()),
            ([], None) => StationMatch::Outside,
            (&[only], _) => StationMatch::Unique(only),
            _ => StationMatch::Repeated(places),
        }
    }
}

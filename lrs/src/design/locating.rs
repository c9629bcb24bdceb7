//! Locating and projecting on designs, by name and station.

use achsband_alignment::{Curve, PlanDistance, Point, Polyline, Pose, Station, StationMatch};
use achsband_findings::{Finding, Message, fixed, message, quoted};
use uuid::Uuid;

use super::shifted::CHORD_TOLERANCE;
use crate::names::Names;
use crate::{
    Axis, AxisKey, Calibrated, Calibration, Class, Design, Measure, Place, PositionCode, Record, Sector, Segment,
    Stretch,
};

/// Designs to locate on. Each has a stand-in of chords, whose measures are the design's distances, so that a
/// [`Projector`](crate::Projector) and a [`Stretch`] work on it as on any axis.
#[derive(Debug)]
pub struct Designs<'d> {
    designs: Vec<&'d Design>,
    names: Names<usize>,
    /// The id of each is the index of its design.
    stand_ins: Vec<Axis>,
}

/// A place on a design.
#[derive(Clone, Copy, Debug)]
pub struct DesignPlace<'d> {
    index: usize,
    design: &'d Design,
    distance: PlanDistance,
    pose: Pose,
}

impl<'d> DesignPlace<'d> {
    /// The design.
    pub fn design(&self) -> &'d Design {
        self.design
    }

    /// The plan distance from its start.
    pub fn distance(&self) -> PlanDistance {
        self.distance
    }

    /// The station.
    pub fn station(&self) -> Station {
        self.design.stationing().station_at(self.distance)
    }

    /// The pose of the design line.
    pub fn pose(&self) -> &Pose {
        &self.pose
    }
}

impl<'d> Designs<'d> {
    /// Cuts each design into chords.
    pub fn new(designs: impl IntoIterator<Item = &'d Design>) -> Result<Self, Finding> {
        let designs: Vec<&Design> = designs.into_iter().collect();
        let stand_ins = designs.iter().enumerate().map(|(index, design)| stand_in(index, design));
        let names = designs.iter().enumerate().map(|(index, design)| (design.name(), index)).collect();
        Ok(Self { stand_ins: stand_ins.collect::<Result<_, _>>()?, names, designs })
    }

    /// The axes to project onto. [`Designs::exact`] takes a result back to its design.
    pub fn stand_ins(&self) -> &[Axis] {
        &self.stand_ins
    }

    /// Every place of a station: one, or several if it repeats. The name may be empty if there is only one design.
    pub fn locate(&self, name: &str, station: Station) -> Result<Vec<DesignPlace<'d>>, Finding> {
        let index = self.names.get(name).or((name.is_empty() && self.designs.len() == 1).then_some(0));
        let index = index.ok_or_else(|| {
            let unknown = message!("no-such-alignment", name = quoted(name)).error("unknown_axis");
            let nearest = self.names.nearest(name).unwrap_or_default();
            unknown.advise(message!("nearest-spelling-of-name", name = quoted(nearest)))
        })?;
        let (design, at) = (self.designs[index], station.metres());
        if self.designs.iter().filter(|other| other.name() == design.name()).count() > 1 {
            return Err(message!("alignment-name-repeated", name = quoted(name)).error("unknown_axis"));
        }
        let (stationing, length) = (design.stationing(), design.alignment().length());
        let distances = match stationing.find(station, length) {
            StationMatch::Unique(distance) => vec![distance],
            StationMatch::Repeated(distances) => distances,
            StationMatch::Skipped(by) => {
                let cause = message!("station-skipped", station = fixed(at, 3), distance = fixed(by.metres(), 3));
                return Err(cause.error("off_axis"));
            }
            StationMatch::Outside => {
                let [first, last] = [PlanDistance::default(), length].map(|end| stationing.station_at(end).metres());
                let cause = message!(
                    "station-off-alignment",
                    station = fixed(at, 3),
                    first = fixed(first, 3),
                    last = fixed(last, 3)
                );
                return Err(cause.error("off_axis"));
            }
        };
        let place = |distance| {
            let pose = design.alignment().at(distance).map_err(|error| error.to_message().error("off_axis"))?;
            Ok(DesignPlace { index, design, distance, pose })
        };
        distances.into_iter().map(place).collect()
    }

    /// The place on the true curve that is nearest to a point, from its projection onto a stand-in.
    pub fn exact(&self, place: &Place<'_>, point: Point) -> Option<DesignPlace<'d>> {
        let index = place.sector().axis().id().as_u128() as usize;
        let design = *self.designs.get(index)?;
        let distance = design.alignment().foot_near(point, PlanDistance::new(place.measure().metres()))?.distance();
        Some(DesignPlace { index, design, distance, pose: design.alignment().at(distance).ok()? })
    }

    /// The stretch between two places of one design on its stand-in, each with its `v` and `w`.
    pub fn stretch(&self, ends: [(&DesignPlace<'d>, f64, f64); 2]) -> Option<Stretch<'_>> {
        let [from, to] = ends.map(|(place, v, w)| {
            let (axis, measure) = (self.stand_ins.get(place.index)?, Measure::new(place.distance.metres()));
            let mut segments = axis.segments().iter().enumerate();
            segments.find_map(|(number, segment)| {
                let calibration = segment.line().calibration();
                let within = measure.metres().max(calibration.start().metres()).min(calibration.end().metres());
                let distance = calibration
                    .distance_at(Measure::new(within))
                    .ok()
                    .filter(|_| (within - measure.metres()).abs() < 0.002)?;
                Some(axis.place_at(number, distance)?.with_offsets(v, w))
            })
        });
        from?.stretch_to(to?).ok()
    }
}

fn stand_in(index: usize, design: &Design) -> Result<Axis, Finding> {
    let invalid = |cause: Message| design.blame(cause.error("invalid_geometry"));
    let record = |class| Record::new(class, Uuid::from_u128(index as u128), design.origin().clone());
    let mut segments = Vec::new();
    for run in design.alignment().stroke_known(CHORD_TOLERANCE).map_err(|error| invalid(error.to_message()))? {
        let has_heights = run.iter().all(|(_, vertex)| vertex.h.is_some());
        let vertices = run.iter().map(|(_, vertex)| Point { h: vertex.h.filter(|_| has_heights), ..*vertex });
        let chords = Polyline::new(vertices).map_err(|error| invalid(error.to_message()))?;
        let calibration = Calibration::new(chords.distances().zip(run.iter().map(|(at, _)| Measure::new(at.metres()))));
        let line = calibration
            .and_then(|calibration| Calibrated::new(chords, calibration))
            .map_err(|error| invalid(error.to_message()))?;
        let (start, end) = (line.calibration().start(), line.calibration().end());
        let sector = Sector::bare(record(Class::Sector), start, end.metres() - start.metres(), run[0].1);
        segments.push(Segment::new(record(Class::AxisSegment), line, vec![sector]));
    }
    Ok(Axis { record: record(Class::Axis), key: AxisKey::new("", design.name(), PositionCode::Equal), segments })
}

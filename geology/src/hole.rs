//! A borehole: one more curve with a measure, which is its measured depth.

use achsband_alignment::{HoleDistance, Point, Pose, WellPath};
use achsband_lrs::{Calibrated, Datum, Measure};

use crate::{Attribute, Record};

/// A hole with all that was logged in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hole {
    /// Its row, with its height and length filled in.
    pub record: Record,
    /// Where its depths count from.
    pub collar: Point,
    /// Its survey or its vertices.
    pub course: Course,
    /// Its path, which reaches at least to its deepest interval.
    pub line: Calibrated<WellPath>,
    /// Its strata and structures, in the order of their rows.
    pub intervals: Vec<Interval>,
    /// How it was drilled and lined.
    pub segments: Vec<Interval>,
    /// Its collar's location beside a road, as names and values. It is empty without a road.
    pub location: Vec<(&'static str, Datum)>,
}

/// A stretch of a hole.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Interval {
    /// Its row.
    pub record: Record,
    /// The lesser depth.
    pub from: Measure,
    /// The greater depth, or the same.
    pub to: Measure,
    /// `ok`, or the code of its warning.
    pub status: &'static str,
}

/// The rows of the sheet Geometry that give a hole or a process its course, as columns of numbers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Course(pub(crate) Vec<(Attribute, Vec<f64>)>);

impl Course {
    /// Either `md`, azimuth and inclination; or east, north, height and perhaps `md`; or none.
    pub fn columns(&self) -> &[(Attribute, Vec<f64>)] {
        &self.0
    }
}

impl Hole {
    /// Its id.
    pub fn id(&self) -> &str {
        self.record.text(Attribute::Borehole).unwrap_or_default()
    }

    /// Its name, else its id.
    pub fn name(&self) -> &str {
        self.record.text(Attribute::BoreholeName).unwrap_or(self.id())
    }

    /// The depth at which its path ends.
    pub fn end(&self) -> Measure {
        self.line.calibration().end()
    }

    /// The place and the direction at a depth, unless that is off its path.
    pub fn at(&self, depth: Measure) -> Option<Pose> {
        self.line.at(depth).ok().map(|(_, pose)| pose)
    }

    /// Vertices from one depth to a later one, whose chords stray at most `tolerance` metres.
    pub fn stroke(&self, from: Measure, to: Measure, tolerance: f64) -> Vec<(HoleDistance, Pose)> {
        use achsband_alignment::Curve;
        let (path, [from, to]) =
            (self.line.curve(), [from, to].map(|depth| self.line.calibration().distance_at(depth).ok()));
        let stops = from.zip(to).map(|(from, to)| path.stroke(from, to, tolerance)).unwrap_or_default();
        stops.into_iter().filter_map(|distance| Some((distance, path.at(distance).ok()?))).collect()
    }
}

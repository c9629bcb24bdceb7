use std::fmt;

use achsband_findings::{Finding, Message, fixed, message, quoted};
use uuid::Uuid;

use crate::{Axis, Network};

/// Why a location has no place.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum LocateError {
    /// The network has no axis of this key.
    UnknownAxis(String),
    /// The axis has no reference point of this name.
    UnknownBp {
        /// The axis.
        axis: String,
        /// The name as given.
        bp: String,
    },
    /// The network has no sector of this id.
    UnknownSectorId(Uuid),
    /// `u` is negative, or past the end of the segment.
    OffAxis {
        /// As given.
        u: f64,
        /// The largest `u` that is still on the segment.
        most: f64,
    },
    /// The ends of a stretch lie on these two axes.
    TwoAxes(String, String),
    /// `u`, `v` or `w` is not finite, or is beyond any map.
    InvalidValue,
}

impl LocateError {
    /// The code of its finding, which is also the status of a row that has it.
    pub fn code(&self) -> &'static str {
        match self {
            Self::UnknownAxis(_) => "unknown_axis",
            Self::UnknownBp { .. } | Self::UnknownSectorId(_) => "unknown_bp",
            Self::OffAxis { .. } => "off_axis",
            Self::InvalidValue | Self::TwoAxes(..) => "invalid_value",
        }
    }

    /// What it says.
    pub fn to_message(&self) -> Message {
        match self {
            Self::UnknownAxis(axis) => message!("network-lacks-axis", axis = quoted(axis)),
            Self::UnknownBp { axis, bp } => message!("axis-lacks-reference-point", axis, name = quoted(bp)),
            Self::UnknownSectorId(id) => message!("network-lacks-sector-id", id),
            &Self::OffAxis { u, most } => message!("u-off-axis", u = fixed(u, 3), most = fixed(most, 3)),
            Self::TwoAxes(first, second) => message!("stretch-on-two-axes", from_axis = first, to_axis = second),
            Self::InvalidValue => message!("offsets-out-of-range"),
        }
    }

    /// The error as a finding, without a place.
    pub fn to_finding(&self) -> Finding {
        self.to_message().error(self.code())
    }
}

impl fmt::Display for LocateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_message().text())
    }
}

impl std::error::Error for LocateError {}

impl Network {
    /// The error as a finding that names the nearest spelling, if a name was unknown.
    pub fn explain(&self, error: &LocateError) -> Finding {
        match self.nearest_spelling(error) {
            _ if *error == LocateError::UnknownAxis(String::new()) => {
                message!("location-names-no-axis").error(error.code())
            }
            Some(name) => error.to_finding().advise(message!("nearest-spelling-of-name", name = quoted(name))),
            None => self.with_reference_points(error),
        }
    }

    fn with_reference_points(&self, error: &LocateError) -> Finding {
        let LocateError::UnknownBp { axis, .. } = error else { return error.to_finding() };
        let mut names = self.axis(axis).into_iter().flat_map(Axis::numbered_sectors).map(|(_, sector)| sector.name());
        match (names.next().map(quoted), names.last().map(quoted)) {
            (Some(first), Some(last)) => error.to_finding().advise(message!("reference-points-run-from", first, last)),
            _ => error.to_finding(),
        }
    }
}

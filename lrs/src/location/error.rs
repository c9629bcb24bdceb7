use achsband_findings::{Finding, quoted};
use uuid::Uuid;

use crate::{Axis, Network};

/// Why a location has no place.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LocateError {
    /// The network has no axis of this key.
    #[error("the network has no axis {}", quoted(.0))]
    UnknownAxis(String),
    /// The axis has no reference point of this name.
    #[error("axis {axis} has no reference point {}", quoted(.bp))]
    UnknownBp {
        /// The axis.
        axis: String,
        /// The name as given.
        bp: String,
    },
    /// The network has no sector of this id.
    #[error("the network has no sector with the id {0}")]
    UnknownSectorId(Uuid),
    /// `u` is negative, or past the end of the segment.
    #[error("u = {u:.3} is off the axis, which runs from 0 to {most:.3} after this reference point")]
    OffAxis {
        /// As given.
        u: f64,
        /// The largest `u` that is still on the segment.
        most: f64,
    },
    /// The ends of a stretch lie on these two axes.
    #[error("it starts on axis {0} and ends on axis {1}")]
    TwoAxes(String, String),
    /// `u`, `v` or `w` is not finite, or is beyond any map.
    #[error("u, v and w must be numbers of metres below 10^9")]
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

    /// The error as a finding, without a place.
    pub fn to_finding(&self) -> Finding {
        Finding::error(self.code(), self.to_string())
    }
}

impl Network {
    /// The error as a finding that names the nearest spelling, if a name was unknown.
    pub fn explain(&self, error: &LocateError) -> Finding {
        match self.nearest_spelling(error) {
            _ if *error == LocateError::UnknownAxis(String::new()) => Finding::error(error.code(), "it names no axis"),
            Some(name) => error.to_finding().with_help(format!("the nearest spelling is {}", quoted(name))),
            None => self.with_reference_points(error),
        }
    }

    fn with_reference_points(&self, error: &LocateError) -> Finding {
        let LocateError::UnknownBp { axis, .. } = error else { return error.to_finding() };
        let mut names = self.axis(axis).into_iter().flat_map(Axis::numbered_sectors).map(|(_, sector)| sector.name());
        match (names.next().map(quoted), names.last().map(quoted)) {
            (Some(first), Some(last)) => {
                error.to_finding().with_help(format!("its reference points run from {first} to {last}"))
            }
            _ => error.to_finding(),
        }
    }
}

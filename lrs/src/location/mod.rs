mod error;
mod place;
mod run;
mod stretch;
mod text;

pub use error::LocateError;
pub use place::{Place, SectorRef};

pub(crate) use run::{RUN_ROUNDING, Runs, Side};
pub use stretch::{Part, Stretch};

pub use text::{parse_station, parse_station_location};

use crate::{Network, to_millimetre};

/// A place as road people name it: `u` along an axis from a reference point, `v` to the right, and `w` up.
///
/// It is written `NE:H10= 39+753.000 v=2.000 w=-1.500`, and also read as `NE:H10= BP39; u=753m; v=2m`.
#[derive(Clone, Debug, PartialEq)]
pub struct Location {
    axis: String,
    bp: String,
    u: f64,
    v: f64,
    w: f64,
}

impl Location {
    /// A location on the axis itself.
    pub fn new(axis: impl Into<String>, bp: impl Into<String>, u: f64) -> Self {
        Self { axis: axis.into(), bp: bp.into(), u, v: 0.0, w: 0.0 }
    }

    /// The same, `v` metres to the right and `w` metres up.
    #[must_use]
    pub fn with_offsets(self, v: f64, w: f64) -> Self {
        Self { v, w, ..self }
    }

    /// The same to the millimetre.
    #[must_use]
    pub fn rounded(self) -> Self {
        Self { u: to_millimetre(self.u), v: to_millimetre(self.v), w: to_millimetre(self.w), ..self }
    }

    /// The key of the axis.
    pub fn axis(&self) -> &str {
        &self.axis
    }

    /// The name of the reference point.
    pub fn bp(&self) -> &str {
        &self.bp
    }

    /// Field metres from the reference point.
    pub fn u(&self) -> f64 {
        self.u
    }

    /// Level metres to the right.
    pub fn v(&self) -> f64 {
        self.v
    }

    /// Plumb metres above the axis.
    pub fn w(&self) -> f64 {
        self.w
    }
}

impl Network {
    /// Where a location is.
    pub fn locate(&self, location: &Location) -> Result<Place<'_>, LocateError> {
        self.sector(&location.axis, &location.bp)?.locate(location.u, location.v, location.w)
    }
}

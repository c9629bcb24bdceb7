//! One location or one point, without a table around it.

use achsband_alignment::{Direction, Point};
use achsband_findings::{Finding, message};
use achsband_lrs::{Location, Nearest, Place, Reach, to_millimetre};
use schemars::JsonSchema;
use serde::Serialize;

use crate::IndexedDataset;

/// A place on the network, by its location and by its coordinates. Lengths are rounded to the millimetre.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Answer {
    /// The key of the axis.
    pub axis: String,
    /// The reference point.
    pub bp: String,
    /// The field metres after the reference point.
    pub u: f64,
    /// The metres to the right of the axis.
    pub v: f64,
    /// The metres above the axis, where both heights are known.
    pub w: Option<f64>,
    /// The easting.
    pub e: f64,
    /// The northing.
    pub n: f64,
    /// The height, where it is known.
    pub h: Option<f64>,
    /// The direction of the axis, in degrees clockwise from grid north.
    pub azimuth: f64,
    /// For a projected point, how far it is from where its location lies.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub residual: Option<f64>,
    /// `ok`, `beyond_sector` or `ambiguous`.
    pub status: &'static str,
    /// The id of the sector.
    pub sector_id: String,
}

impl IndexedDataset {
    /// The coordinates of one location on the network.
    pub fn locate_one(&self, location: &Location) -> Result<Answer, Finding> {
        let network = self.network()?;
        let place = network.locate(location).map_err(|error| network.explain(&error))?;
        Ok(Answer::new(&place, place.point(), if place.is_beyond_sector() { "beyond_sector" } else { "ok" }))
    }

    /// The location of one point on the network.
    pub fn project_one(&self, point: Point, reach: Reach) -> Result<Answer, Finding> {
        self.network()?;
        if ![point.e, point.n, point.h.unwrap_or_default()].iter().all(|value| value.abs() < 1e9) {
            return Err(message!("coordinate-unfit").error("wrong_call"));
        }
        let target = self.target(reach)?;
        let (found, status) = match target.projector.project(point) {
            Nearest::Unique(found) => (found, "ok"),
            Nearest::Ambiguous(found, _) => (found, "ambiguous"),
            Nearest::TooFar => return Err(target.out_of_reach(point)),
        };
        let (w, residual) = (found.w().map(to_millimetre), Some(to_millimetre(found.residual())));
        Ok(Answer { w, residual, ..Answer::new(found.place(), point, status) })
    }
}

impl Answer {
    fn new(place: &Place<'_>, point: Point, status: &'static str) -> Self {
        let sector = place.sector().sector();
        Self {
            axis: place.sector().axis().key().as_str().into(),
            bp: sector.name().into(),
            u: to_millimetre(place.u()),
            v: to_millimetre(place.v()),
            w: Some(to_millimetre(place.w())),
            e: to_millimetre(point.e),
            n: to_millimetre(point.n),
            h: point.h.map(to_millimetre),
            azimuth: to_millimetre(Direction::wrap_azimuth(place.pose().direction().azimuth(), 3)),
            residual: None,
            status,
            sector_id: sector.id().to_string(),
        }
    }
}

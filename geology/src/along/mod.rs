//! The ground along a road or a tunnel.

mod bands;
mod prediction;

use achsband_alignment::Point;
use achsband_findings::{Finding, Findings, message};
use achsband_lrs::{Axis, Datum, Design, Designs, Nearest, Network, Place, Projector, Reach};
pub use bands::{Band, BandEnd, BandPlace};
pub use prediction::Prediction;

use crate::Ground;

/// The lines that the ground is looked at along: a network, designed alignments, or both.
pub struct Axes<'a> {
    network: Option<&'a Network>,
    designs: Designs<'a>,
    epsg: Option<u32>,
}

impl<'a> Axes<'a> {
    /// The lines, and the EPSG code of their system.
    pub fn new(network: Option<&'a Network>, designs: &'a [Design], epsg: Option<u32>) -> Result<Self, Finding> {
        Ok(Self { network, designs: Designs::new(designs)?, epsg })
    }

    /// The network's axes, or else a stand-in for each design.
    fn lines(&self) -> &[Axis] {
        self.network.map_or(self.designs.stand_ins(), Network::axes)
    }

    /// The axis or the alignment of a place on [`Axes::lines`], and the place along it.
    fn describe(&self, place: &Place<'_>, point: Point) -> Option<Vec<(&'static str, Datum)>> {
        let text = |text: &str| Datum::Text(text.into());
        if self.network.is_some() {
            let (axis, bp) = (place.sector().axis().key().as_str(), place.sector().sector().name());
            return Some(vec![("Axis", text(axis)), ("BP", text(bp)), ("U", Datum::Real(place.u()))]);
        }
        let exact = self.designs.exact(place, point)?;
        Some(vec![("Alignment", text(exact.design().name())), ("Station", Datum::Real(exact.station().metres()))])
    }

    fn check_system(&self, ground: &Ground) -> Result<(), Finding> {
        match (ground.epsg, self.epsg) {
            (Some(own), Some(other)) if own != other => {
                Err(message!("ground-and-axes-differ", ground_epsg = own, axes_epsg = other).error("wrong_system"))
            }
            _ => Ok(()),
        }
    }
}

impl Ground {
    /// Whether any band is given by stations, so that it needs designs and not a network.
    pub fn has_stations(&self) -> bool {
        self.bands.iter().any(Band::has_stations)
    }

    /// Lays each band on its axis, and gives each hole within reach the location of its collar.
    pub fn place_along(&mut self, axes: &Axes<'_>, reach: Reach, findings: &mut Findings) -> Result<(), Finding> {
        axes.check_system(self)?;
        if let Some(code) = axes.epsg.filter(|_| self.points().next().is_none()) {
            self.epsg = Some(code);
            self.project = self.project.clone().with(crate::Attribute::Crs, Datum::Text(format!("EPSG:{code}")));
        }
        bands::place(self, axes, findings);
        let projector = (!self.holes.is_empty()).then(|| Projector::new(axes.lines(), reach));
        for (hole, projector) in self.holes.iter_mut().zip(projector.iter().cycle()) {
            self.progress.go_on()?;
            let nearest = projector.project(hole.collar);
            if !matches!(nearest, Nearest::Unique(_)) {
                let doubt = match nearest {
                    Nearest::Ambiguous(..) => message!("hole-between-axes").warning("ambiguous"),
                    _ => message!("hole-far-from-axes", distance = reach.distance())
                        .warning("too_far")
                        .advise(message!("hole-look-further")),
                };
                findings.push(hole.record.blame(doubt));
            }
            let Some(found) = nearest.best() else { continue };
            hole.location = axes.describe(found.place(), hole.collar).unwrap_or_default();
            hole.location.push(("V", Datum::Real(found.place().v())));
            hole.location.extend(found.w().map(|w| ("W", Datum::Real(w))));
        }
        Ok(())
    }
}

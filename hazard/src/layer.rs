//! What can be asked for.

use std::fmt;
use std::str::FromStr;

use achsband_findings::{Finding, message, quoted};

use crate::words::Vocabulary;

/// A kind of hazard map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Layer {
    /// The cantons' hazard areas.
    HazardArea,
    /// The cantons' intensities by return period.
    SynopticIntensity,
    /// The federal map of surface runoff.
    Runoff,
    /// The earthquake zone of SIA 261.
    Earthquake,
    /// The seismic subsoil class of SIA 261.
    Subsoil,
    /// The size of hailstones that is expected once in 50 years.
    Hail,
}

/// A main process of the hazard maps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Process {
    /// Flooding, debris flow and bank erosion.
    Water,
    /// Permanent and sudden landslides.
    Landslide,
    /// Falling rock and ice.
    Rockfall,
    /// Avalanches and gliding snow.
    Avalanche,
}

impl Vocabulary for Layer {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (Self::HazardArea, "hazard_area", ""),
        (Self::SynopticIntensity, "synoptic_intensity", ""),
        (Self::Runoff, "runoff", "oberflaechenabfluss"),
        (Self::Earthquake, "earthquake", ""),
        (Self::Subsoil, "subsoil", ""),
        (Self::Hail, "hail", ""),
    ];
}

impl Vocabulary for Process {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (Self::Water, "water", "wasser hochwasser eau eaux crue crues acqua acque piena piene"),
        // `ruschtung` is how geodienste.ch spells its layer.
        (
            Self::Landslide,
            "landslide",
            "rutschung ruschtung rutschungen glissement glissements glissementdeterrain scivolamento scivolamenti frana frane",
        ),
        (Self::Rockfall, "rockfall", "sturz chute chutes processusdechute crollo crolli caduta"),
        (Self::Avalanche, "avalanche", "lawine lawinen avalanches valanga valanghe"),
    ];
}

impl fmt::Display for Layer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Display for Process {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Layer {
    type Err = Finding;

    fn from_str(text: &str) -> Result<Self, Finding> {
        Self::from_word(text).ok_or_else(|| {
            message!("hazard-unknown-layer", name = quoted(text), layers = Self::listed()).error("unknown_layer")
        })
    }
}

impl FromStr for Process {
    type Err = Finding;

    fn from_str(text: &str) -> Result<Self, Finding> {
        Self::from_word(text).ok_or_else(|| {
            message!("hazard-unknown-process", name = quoted(text), processes = Self::listed()).error("unknown_process")
        })
    }
}

//! The three levels that a zone is named by: product, process and grade.

mod grades;
mod subprocess;

use std::cmp::Reverse;
use std::fmt;

use crate::words::Vocabulary;
use crate::{Layer, Process};
pub(crate) use grades::{Intensity, Level, Period, Runoff};
pub(crate) use subprocess::Subprocess;

pub(crate) const HEAVY_RAIN: &str = "starkregen";

/// What a zone stands for, such as `hazard_area-water-mean`. The order is by product, process and rising severity.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Classification(pub(crate) Class);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Class {
    Area(Process, Level),
    Intensity(Subprocess, Intensity, Period),
    #[cfg_attr(not(feature = "services"), allow(dead_code))]
    Runoff(Runoff),
}

impl Classification {
    /// The Identification and the Name of each level of the IfcClassification, top first.
    pub fn levels(&self) -> [(String, String); 3] {
        let (product, process) = (self.product_name(), self.process());
        [
            (product.to_owned(), product.to_owned()),
            (format!("{product}-{process}"), process.to_owned()),
            (self.to_string(), self.grade_name()),
        ]
    }

    /// The map that it belongs to.
    pub fn product(&self) -> Layer {
        match self.0 {
            Class::Area(..) => Layer::HazardArea,
            Class::Intensity(..) => Layer::SynopticIntensity,
            Class::Runoff(_) => Layer::Runoff,
        }
    }

    /// The name of the second level, such as `water`, `w_flooding` or `starkregen`.
    pub fn process(&self) -> &str {
        match self.0 {
            Class::Area(process, _) => process.name(),
            Class::Intensity(process, ..) => process.name(),
            Class::Runoff(_) => HEAVY_RAIN,
        }
    }

    /// RGB, and a transparency that falls as the hazard rises.
    ///
    /// `not_in_danger`, `slight` and `mean` hazard areas are as in the annex of the report on hazards in BIM, and the
    /// RGB of runoff is the map's own. All other values are Achsband's choice, in the hues that the report names.
    pub fn colour(&self) -> ([u8; 3], f64) {
        self.legend().1
    }

    /// Whether it is a mean or higher hazard or intensity, or runoff more than 10 cm deep.
    pub fn is_mean_or_above(&self) -> bool {
        match self.0 {
            Class::Area(_, level) => level >= Level::Mean,
            Class::Intensity(_, intensity, _) => intensity >= Intensity::Mean,
            Class::Runoff(class) => class >= Runoff::Middle,
        }
    }

    /// False for `not_in_danger`, `no_impact`, water bodies and glaciers.
    pub fn is_hazard(&self) -> bool {
        match self.0 {
            Class::Area(_, level) => level > Level::NotInDanger,
            Class::Intensity(_, intensity, _) => intensity > Intensity::NoImpact,
            Class::Runoff(class) => class >= Runoff::Shallow,
        }
    }

    /// The third level in English, for a legend.
    pub fn label(&self) -> String {
        let label = self.legend().0;
        match self.0 {
            Class::Intensity(.., Period::Years(Reverse(years))) => format!("{label}, {years}-year event"),
            Class::Intensity(.., Period::Extreme) => format!("{label}, extreme event"),
            _ => label.to_owned(),
        }
    }

    pub(crate) fn main_process(&self) -> Option<Process> {
        match self.0 {
            Class::Area(process, _) => Some(process),
            Class::Intensity(process, ..) => process.required_by(),
            Class::Runoff(_) => None,
        }
    }

    #[cfg(feature = "services")]
    pub(crate) fn subprocess(&self) -> Option<Subprocess> {
        if let Class::Intensity(process, ..) = self.0 { Some(process) } else { None }
    }

    fn legend(&self) -> (&'static str, grades::Colour) {
        match self.0 {
            Class::Area(_, level) => level.legend(),
            Class::Intensity(_, intensity, _) => intensity.legend(),
            Class::Runoff(class) => class.legend(),
        }
    }

    fn product_name(&self) -> &'static str {
        match self.product() {
            Layer::Runoff => "oberflaechenabfluss",
            other => other.name(),
        }
    }

    fn grade_name(&self) -> String {
        match self.0 {
            Class::Area(_, level) => level.name().to_owned(),
            Class::Intensity(_, intensity, Period::Years(Reverse(years))) => format!("{}-{years}", intensity.name()),
            Class::Intensity(_, intensity, Period::Extreme) => format!("{}-extreme", intensity.name()),
            Class::Intensity(_, intensity, Period::Without) => intensity.name().to_owned(),
            Class::Runoff(class) => class.name().to_owned(),
        }
    }
}

impl fmt::Display for Classification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}-{}-{}", self.product_name(), self.process(), self.grade_name()))
    }
}

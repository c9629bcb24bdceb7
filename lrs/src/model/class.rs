use std::fmt;

use super::Attribute;

/// A kind of object in a network.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Class {
    /// A road's named line.
    Axis,
    /// An unbroken stretch of an axis.
    AxisSegment,
    /// A reference point, with the stretch up to the next.
    Sector,
    /// A further point of known measure within a sector.
    CalPoint,
    /// The surveyed mark that secures a reference point.
    Materialization,
    /// The sign that shows a reference point.
    Plate,
}

impl Class {
    /// Every class, parents first.
    pub const ALL: &[Self] =
        &[Self::Axis, Self::AxisSegment, Self::Sector, Self::CalPoint, Self::Materialization, Self::Plate];

    /// The name in the model.
    pub fn name(self) -> &'static str {
        match self {
            Self::Axis => "Axis",
            Self::AxisSegment => "AxisSegment",
            Self::Sector => "Sector",
            Self::CalPoint => "CalPoint",
            Self::Materialization => "Materialization",
            Self::Plate => "Plate",
        }
    }

    /// The class that objects of this one belong to.
    pub fn parent(self) -> Option<Self> {
        match self {
            Self::Axis => None,
            Self::AxisSegment => Some(Self::Axis),
            Self::Sector => Some(Self::AxisSegment),
            Self::CalPoint | Self::Materialization | Self::Plate => Some(Self::Sector),
        }
    }

    /// Its attributes in the model's order.
    pub fn attributes(self) -> impl Iterator<Item = Attribute> {
        Attribute::ALL.iter().copied().filter(move |attribute| attribute.class() == self)
    }

    /// Its attribute of a name, in any letter case.
    pub fn attribute(self, name: &str) -> Option<Attribute> {
        self.attributes().find(|attribute| attribute.name().eq_ignore_ascii_case(name))
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

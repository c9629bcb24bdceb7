use std::fmt;

use super::Class;

/// What an attribute holds.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// One line of at most this many characters.
    Text(usize),
    /// One of these words.
    Choice(&'static [&'static str]),
    /// A UUID.
    Id,
    /// The UUID of an item in ASTRA's catalogue of this name.
    Catalogue(&'static str),
    /// A day.
    Date,
    /// A whole number from the first to the second.
    Count(f64, f64),
    /// Metres from the first to the second.
    Length(f64, f64),
    /// Kilometres from the first to the second.
    Kilometres(f64, f64),
    /// A point.
    Point,
    /// A polyline.
    Line,
    /// A measure for each vertex.
    Measures,
}

macro_rules! attributes {
    ($($class:ident { $($variant:ident $(= $name:literal)?: $need:ident $kind:expr,)* })*) => {
        /// An attribute of one [`Class`]. Attributes of the model's two structures count as their owner's.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Attribute {
            $($(#[doc = concat!("Of `", stringify!($class), "`, ", stringify!($need), ".")] $variant,)*)*
        }

        impl Attribute {
            pub(crate) const ALL: &[Self] = &[$($(Self::$variant,)*)*];

            /// The class that has it.
            pub fn class(self) -> Class {
                match self { $($(Self::$variant => Class::$class,)*)* }
            }

            /// The name in the model.
            pub fn name(self) -> &'static str {
                match self { $($(Self::$variant => [$($name,)? stringify!($variant)][0],)*)* }
            }

            /// What it holds.
            pub fn kind(self) -> Kind {
                use Kind::*;
                match self { $($(Self::$variant => $kind,)*)* }
            }

            /// Whether every object of the class must have it.
            pub fn is_mandatory(self) -> bool {
                match self { $($(Self::$variant => stringify!($need) == "mandatory",)*)* }
            }
        }
    };
}

attributes! {
    Axis {
        Owner: mandatory Text(12),
        DatabaseId: mandatory Id,
        AxisName: mandatory Text(64),
        AxisNameLong: optional Text(256),
        AxisPositionCode: mandatory Choice(&["plus", "minus", "equal"]),
        AxisType: mandatory Catalogue("AxisType"),
        Status: mandatory Catalogue("AxisStatus"),
        VersionValidFrom: optional Date,
        VersionValidTo: optional Date,
        ObjectValidFrom: optional Date,
        ObjectValidTo: optional Date,
    }
    AxisSegment {
        SegmentSequence = "Sequence": mandatory Count(1.0, 1e4),
        SegmentName: mandatory Text(64),
        SegmentGeometry = "Geometry": mandatory Line,
        LinDist: optional Measures,
        CaptureMethod: optional Catalogue("CaptureMethod"),
        CaptureDate: optional Date,
        AccuracyHorizontal: optional Length(0.0, 100.0),
        AccuracyVertical: optional Length(0.0, 100.0),
    }
    Sector {
        SectorSequence = "Sequence": mandatory Length(0.0, 1e6),
        SectorName: mandatory Text(64),
        SectorLength: mandatory Length(0.0, 1e6),
        Km: mandatory Kilometres(0.0, 1e3),
        MarkerGeometry: mandatory Point,
        MarkerAccuracyHorizontal: optional Length(0.0, 100.0),
        MarkerAccuracyVertical: optional Length(0.0, 100.0),
        MarkerType: optional Catalogue("MarkerType"),
        MarkerDescription: optional Text(256),
    }
    CalPoint {
        DistanceU = "Distance_u": mandatory Length(0.0, 1e6),
        CalPointGeometry = "Geometry": mandatory Point,
    }
    Materialization {
        MatGeometry: mandatory Point,
        MatAccuracyHorizontal: optional Length(0.0, 10.0),
        MatAccuracyVertical: optional Length(0.0, 10.0),
        MatV = "Mat_v": optional Length(-100.0, 100.0),
        MatType: optional Catalogue("SectorMaterializationType"),
        MatDescription: optional Text(256),
    }
    Plate {
        PlateType: optional Catalogue("PlateType"),
        PlateLabel: optional Catalogue("PlateLabelType"),
        PlateFixation: optional Catalogue("PlateFixationType"),
        PlateLocation: optional Catalogue("PlateLocationType"),
        PlateLocationAccess: optional Choice(&["yes", "no", "unknown"]),
        PlateText: optional Text(256),
        PlateU = "Plate_u": optional Length(-100.0, 100.0),
        PlateV = "Plate_v": optional Length(-100.0, 100.0),
    }
}

impl fmt::Display for Attribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

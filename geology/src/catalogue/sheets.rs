//! The sheets of the workbook, after the report's figure 18.

use achsband_formats::{Field, folded};

use super::{Attribute, Home};

/// A kind of table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Sheet {
    /// The project, as a key and a value a row.
    Project,
    /// Geological models.
    Collection,
    /// Surveyed points, of which the first is the project's origin.
    SurveyPoint,
    /// Collars.
    Borehole,
    /// The course of holes and processes, as vertices or as a survey.
    Geometry,
    /// What was logged along holes.
    Interval,
    /// How holes were drilled and lined.
    Drilling,
    /// What was logged along a tunnel.
    Band,
    /// Bodies, surfaces and lines.
    Feature,
    /// The blocks of a block model.
    Voxel,
    /// Tests and surveys.
    Process,
    /// What they found.
    Result,
}

impl Sheet {
    /// In the order of a workbook.
    #[rustfmt::skip]
    pub const ALL: [Self; 12] = [
        Self::Project, Self::Collection, Self::SurveyPoint, Self::Borehole, Self::Geometry, Self::Interval,
        Self::Drilling, Self::Band, Self::Feature, Self::Voxel, Self::Process, Self::Result,
    ];

    /// Its name in a workbook.
    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Project => &["Project_Metadata", "Project", "Metadata"],
            Self::Collection => &["Collection"],
            Self::SurveyPoint => &["SurveyPoints", "SurveyPoint"],
            Self::Borehole => &["Borehole", "Collar", "Bohrung", "Bohrungen"],
            Self::Geometry => &["Geometry", "Survey", "Geometrie"],
            Self::Interval => &["GeologicFeature_Interval", "Interval", "Schichten"],
            Self::Drilling => &["DrillingCompletion_Interval", "DrillingCompletion"],
            Self::Band => &["TunnelBand_Interval", "TunnelBand"],
            Self::Feature => &["GeologicFeature", "Feature"],
            Self::Voxel => &["GeologicFeature_Voxel", "Voxel"],
            Self::Process => &["AnalyticalProcess"],
            Self::Result => &["ObservationProperty"],
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        let name = folded(name);
        let fits = |known: &&str| name.strip_prefix(&folded(known)).is_some_and(|rest| ["", "s"].contains(&rest));
        Self::ALL.into_iter().find(|sheet| sheet.names().iter().any(fits))
    }

    /// Its attributes, in the order of a workbook.
    #[rustfmt::skip]
    pub fn attributes(self) -> &'static [Attribute] {
        use Attribute::*;
        macro_rules! feature {
            ($($before:ident),*; $($after:ident),*) => {
                &[
                    FeatureId, $($before,)* Classifier, BaseType, Perspective, Subtype, ObjectType, $($after,)*
                    Description, ObservationMethod, GeometryMethod, Purpose, Colour, Collection,
                ]
            };
        }
        match self {
            Self::Project => &[Name, Purpose, Phase, Version, DeliveringParty, DateKnowledge, DateProcessing, Crs],
            Self::Collection => {
                &[Name, CollectionType, Customer, Consultant, DateModel, ModelVersion, ModelType, ModelSoftware]
            }
            Self::SurveyPoint => &[Name, E, N, H],
            Self::Borehole => &[
                Borehole, BoreholeName, E, N, H, BoreholeLength, BoreholeType, InclinationType, DateOfDrilling,
                StartPoint, Purpose, DataCustodian, MaterialCustodian, Driller, Operator, Description,
                ReferenceElevation, Azimuth, Inclination, HoleDip,
            ],
            Self::Geometry => &[Borehole, Process, E, N, H, Md, Azimuth, Inclination, HoleDip, Yaw, Pitch, Roll],
            Self::Interval => feature!(Borehole, From, To; Log, Dip, DipDirection),
            Self::Drilling => &[Borehole, From, To, BoreholeDiameter, DrillingMethod, CompletionType, Description],
            Self::Band => {
                feature!(Axis, FromBp, FromU, ToBp, ToU, Alignment, FromStation, ToStation; Log, Dip, DipDirection, Diameter, V, W)
            }
            Self::Feature => feature!(File, Layer;),
            Self::Voxel => feature!(VoxelId, X, Y, Z, Dx, Dy, Dz;),
            Self::Process => &[
                Process, MethodName, ObservationType, Borehole, From, To, E, N, H, Description, Customer,
                DataCustodian, MethodCitation, SessionTime, SessionOperator, InstrumentType, InstrumentModel,
                InstrumentSerial,
            ],
            Self::Result => &[
                ResultId, Process, PropertyName, PropertyValue, PropertyUnit, PropertyMethod, PhenomenonTime,
                ResultTime, ValidTime, ResultQuality, ResultE, ResultN, ResultH,
            ],
        }
    }

    /// The columns that it cannot do without.
    pub(crate) fn needs(self) -> &'static [Attribute] {
        use Attribute::*;
        match self {
            Self::Project | Self::Geometry | Self::Band => &[],
            Self::Collection => &[Name],
            Self::SurveyPoint => &[E, N, H],
            Self::Borehole => &[Borehole, E, N],
            Self::Interval => &[Borehole, From],
            Self::Drilling => &[Borehole, From, To],
            Self::Feature => &[File],
            Self::Voxel => &[X, Y, Z, Dx, Dy, Dz],
            Self::Process => &[Process],
            Self::Result => &[Process, PropertyName, PropertyValue],
        }
    }

    /// The fields that its headings are searched for.
    pub fn fields(self) -> Vec<Field> {
        self.attributes().iter().map(|attribute| attribute.field()).collect()
    }

    /// The property set of most of its attributes.
    pub fn main_set(self) -> &'static str {
        match self {
            Self::Project => "CHGLG_ProjectCommon",
            Self::Collection => "CHGLG_GeotechnicalAssemblyCommon",
            Self::SurveyPoint => "CHGLG_SurveyPoint",
            Self::Borehole => "CHGLG_BoreholeCommon",
            Self::Geometry => "CHGLG_Course",
            Self::Interval | Self::Band | Self::Feature | Self::Voxel => "CHGLG_GeotechnicalStratumCommon",
            Self::Drilling => "CHGLG_PipeSegmentTypeCommon",
            Self::Process | Self::Result => "CHGLG_Observation",
        }
    }

    /// The property set of the user's own columns.
    pub fn own_set(self) -> &'static str {
        match self {
            Self::Interval | Self::Band | Self::Feature | Self::Voxel => "CHGLG_GeologicFeature",
            Self::Result => "CHGLG_ObservationDetails",
            _ => self.main_set(),
        }
    }

    /// The set and the name of the property that holds an attribute, if one does.
    pub fn property_of(self, attribute: Attribute) -> Option<(&'static str, &'static str)> {
        match attribute.home() {
            Home::Main(name) => Some((self.main_set(), name)),
            Home::Own(name) => Some((self.own_set(), name)),
            Home::Standard(set, name) => Some((set, name)),
            _ => None,
        }
    }
}

//! The enumerations of the report's annex A.

pub(crate) const BASE_TYPES: &[&str] = &["Unit", "Structure"];

pub(crate) const PERSPECTIVES: &[&str] = &["Geologic", "Geotechnical", "Hydrogeological"];

pub(crate) const COLLECTION_TYPES: &[&str] = &["3DModel", "CrossSection3D", "CrossSection2D", "BoreholeLog", "Voxel"];

#[rustfmt::skip]
pub(crate) const SUBTYPES: &[&str] = &[
    "GeologicUnit", "GeotechnicalUnit", "HydrogeologicalUnit", "Contact", "ShearDisplacementStructure", "Fracture",
    "Foliation", "Fold", "FoldSystem", "Lineation", "NonDirectionalStructure", "GeologicStructure",
    "GeotechnicalStructure", "HydrogeologicalStructure",
];

/// Those of units, then those of structures.
#[rustfmt::skip]
pub(crate) const OBJECT_TYPES: &[&str] = &[
    "LithologicUnit", "LithostratigraphicUnit", "ChronostratigraphicUnit", "LithotectonicUnit",
    "LithotectonicUnit_DeformationUnit", "AlterationUnit", "LithogeneticUnit", "LithogeneticUnit_ArtificialGround",
    "LithogeneticUnit_ExcavationUnit", "LithogeneticUnit_MassMovementUnit", "PedostratigraphicUnit", "ChemicalUnit",
    "GeophysicalUnit", "GeologicUnit", "GeotechnicalUnit", "Aquifer", "LithogeneticContact",
    "LithogeneticContact_DepositionalContact", "LithogeneticContact_UnconformableContact",
    "LithogeneticContact_IgneousIntrusionContact", "LithogeneticContact_IgneousPhaseContact",
    "LithogeneticContact_MetamorphicContact", "LithogeneticContact_AlterationFaciesContact",
    "LithogeneticContact_SedimentaryFaciesContact", "LithogeneticContact_WeatheringContact",
    "ChronostratigraphicContact", "GeophysicalContact", "ProvinceContact", "CompositeContact",
    "CompositeContact_TopRockContact", "CompositeContact_Terrain", "StrikeSlipFault", "NormalFault", "ReverseFault",
    "ThrustFault", "Fault", "ComplexFault", "Bedding", "CleavageSchistosity", "Texture", "Fracture", "Joint",
    "GeotechnicalStructure", "GroundwaterTable",
];

#[rustfmt::skip]
pub(crate) const METHODS: &[&str] = &[
    "digital conversion from public source", "data from single published description",
    "synthesis of multiple published descriptions", "direct observation", "borehole cuttings observation",
    "drill core observation", "drill core observation estimated values", "drill core observation measured values",
    "outcrop observation", "outcrop observation estimated values", "outcrop observation measured values",
    "indirect method", "borehole geophysical log measurements", "remotely sensed data",
    "synthesis from multiple sources", "synthesis of multiple outcrop observations",
];

#[rustfmt::skip]
pub(crate) const GEOMETRY_METHODS: &[&str] = &[
    "compilation", "direct observation", "observed in aerial imagery", "observed in borehole material",
    "observed in borehole core", "observed in borehole cuttings", "observed in outcrop", "observed distant outcrop",
    "observed outcrop gps location", "observed outcrop topographic map location", "inferred",
    "inferred drill cuttings", "inferred projection between observed locations",
    "inferred projection beneath covering mapped unit", "inferred projection beneath unmapped surficial material",
    "inferred projection obscured by vegetation", "inferred using indirect method", "inferred aeromagnetic survey",
    "inferred borehole geophysical log", "inferred gravity data", "inferred ground magnetic survey",
    "inferred radiometric survey", "inferred remote sensing imagery", "observed based on elevation data",
    "published map", "surveyed", "inertial survey",
];

/// The word of a list, in whatever letter case it was typed.
pub(crate) fn among(words: &'static [&'static str], word: &str) -> Option<&'static str> {
    words.iter().copied().find(|known| known.eq_ignore_ascii_case(word))
}

/// Whether a word of [`BASE_TYPES`], [`SUBTYPES`] or [`OBJECT_TYPES`] stands for a unit, and not for a structure.
pub(crate) fn is_unit(word: &str) -> bool {
    word.ends_with("Unit") || ["Aquifer", "LithogeneticUnit_ArtificialGround"].contains(&word)
}

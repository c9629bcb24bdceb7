//! GEOL_BIM in IFC, as docs/geology-mapping.md describes it.

mod read;
mod write;

pub use write::GroundContent;

/// Rises when a file of ours has to be read in another way.
const MAPPING_VERSION: i64 = 1;
const TRANSFER_SET: &str = "CHGLG_Transfer";
/// The results of an observation, each under its own name.
const RESULT_SET: &str = "CHGLG_ObservationResult";
/// After a result's name, these name its id and its method.
const RESULT_SUFFIXES: [&str; 2] = ["_ID", "_ObservationMethod"];

const OBSERVATION: &str = "OBSERVATION";
const SURVEY_POINT: &str = "SURVEYPOINT";
/// The name of a project whose metadata has none.
const UNNAMED: &str = "Geology";

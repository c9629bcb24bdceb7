//! What `geology convert` is asked, and what makes that a wrong call.

use achsband_findings::{Finding, message};
use achsband_geology::{DipSign, Draft};
use achsband_ifc::Schema;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::running::{Context, Epsg, InputFile, OutputFile, ProfileChoice, Reaching, Reading, rules};

/// Convert boreholes, tunnel bands, meshes, voxels and observations, to IFC and back
///
/// Several inputs combine into one model.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GeologyConvert {
    /// GEOL_BIM workbooks, AGS4, meshes (dxf, obj, stl, ts), tables, or IFC files of ours
    #[serde(default)]
    #[schemars(extend("x-value" = "INPUT"))]
    pub inputs: Vec<InputFile>,
    /// A model (.ifc, .ifczip), a workbook (.xlsx), or the intervals with their coordinates (.csv, .gpkg, .geojson)
    pub output: OutputFile,
    /// The system of all coordinates. Without it, LV95 and LV03 are told from the values
    pub crs: Option<Epsg>,
    /// The schema of a model; ifc4x4 is a draft (ifc4x3 unless given)
    #[schemars(extend("x-value" = "SCHEMA"))]
    pub schema: Option<IfcSchema>,
    /// Leave out faulty rows and name them in warnings, rather than write no model
    #[serde(default)]
    pub skip_invalid: bool,
    /// The decimals of a table's coordinates (3 unless given)
    pub decimals: Option<u8>,
    /// Single tables
    #[serde(flatten)]
    pub tables: SingleTables,
    /// Along a road or a tunnel
    #[serde(flatten)]
    pub line: AlongOptions,
    /// How far a projection looks
    #[serde(flatten)]
    pub reaching: Reaching,
    /// How tables are read
    #[serde(flatten)]
    pub reading: Reading,
    /// How designs are read
    #[serde(flatten)]
    pub profile: ProfileChoice,
}

/// A version of IFC.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum IfcSchema {
    /// IFC 4.3.
    #[default]
    Ifc4x3,
    /// IFC 4.
    Ifc4,
    /// The draft of IFC 4.4.
    Ifc4x4,
}

impl From<IfcSchema> for Schema {
    fn from(schema: IfcSchema) -> Self {
        match schema {
            IfcSchema::Ifc4x3 => Self::Ifc4x3,
            IfcSchema::Ifc4 => Self::Ifc4,
            IfcSchema::Ifc4x4 => Self::Ifc4x4,
        }
    }
}

/// Tables that each hold one kind of row.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct SingleTables {
    /// borehole, e, n, h, and perhaps depth
    #[schemars(extend("x-group" = "Single tables", "x-value" = "TABLE"))]
    pub collars: Vec<InputFile>,
    /// borehole, md, azimuth, and inclination or dip; or vertices
    #[schemars(extend("x-value" = "TABLE"))]
    pub surveys: Vec<InputFile>,
    /// borehole, from, to, and perhaps classifier and log; or a tunnel band
    #[schemars(extend("x-value" = "TABLE"))]
    pub intervals: Vec<InputFile>,
    /// Whether a plumb hole has the dip 90 or -90
    #[schemars(extend("x-value" = "SIGN"))]
    pub dip: Option<Dip>,
    /// A block model: x, y, z, and dx, dy, dz
    #[schemars(extend("x-value" = "TABLE"))]
    pub voxels: Vec<InputFile>,
    /// The edges of the voxels, where their table has none
    #[schemars(extend("x-value" = "DX,DY,DZ"))]
    pub voxel_size: Option<[f64; 3]>,
    /// Join the voxels of each feature into one hull
    pub merge: bool,
}

/// The sign of the dip of a hole that goes down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Dip {
    /// A plumb hole has 90.
    #[default]
    DownPositive,
    /// A plumb hole has -90.
    DownNegative,
}

impl Dip {
    /// An empty ground, whose workbooks find the files that they name among the job's inputs.
    pub(in crate::jobs) fn new_draft(dip: Option<Self>, context: &Context<'_>) -> Draft {
        let draft = Draft::new().inputs(context.inputs.clone());
        match dip {
            Some(Self::DownPositive) => draft.dip(DipSign::DownPositive),
            Some(Self::DownNegative) => draft.dip(DipSign::DownNegative),
            None => draft,
        }
    }
}

/// The line that a ground lies along.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct AlongOptions {
    /// The network or design that bands lie on. Holes get their location on it
    #[schemars(extend("x-group" = "Along a road or a tunnel", "x-value" = "NETWORK"))]
    pub along: Option<InputFile>,
    /// Take only this axis of it
    #[schemars(extend("x-value" = "KEY"))]
    pub axis: Vec<String>,
    /// Take only this alignment of it
    pub alignment: Option<String>,
    /// Write where it runs through closed bodies and voxels, as line events
    #[schemars(extend("x-value" = "TABLE"))]
    pub events_out: Option<OutputFile>,
}

/// What the output of `geology convert` is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Model,
    Workbook,
    Table,
}

impl GeologyConvert {
    pub(super) fn check(&self, context: &Context<'_>) -> Result<Form, Finding> {
        let (SingleTables { collars, intervals, voxels, voxel_size, .. }, line) = (&self.tables, &self.line);
        if [&self.inputs, collars, intervals, voxels].iter().all(|files| files.is_empty()) {
            return Err(message!("no-ground-input").error("wrong_call"));
        }
        rules::positive("voxel-size", voxel_size.iter().flatten().copied())?;
        let (axis, alignment) = (("axis", !line.axis.is_empty()), ("alignment", line.alignment.is_some()));
        for option in [axis, alignment, ("events-out", line.events_out.is_some())] {
            rules::needs(option, ("along", line.along.is_some()))?;
        }
        rules::apart(alignment, axis)?;
        rules::table_ending(line.events_out.as_ref(), context)?;
        if context.diverts(&self.output) {
            return Ok(Form::Table);
        }
        rules::ending(&self.output, &[".ifc", ".ifczip", ".xlsx", ".csv", ".tsv", ".gpkg", ".geojson"])?;
        Ok(if self.output.ends_in(&[".ifc", ".ifczip"]) {
            Form::Model
        } else if self.output.ends_in(&[".xlsx"]) {
            Form::Workbook
        } else {
            Form::Table
        })
    }
}

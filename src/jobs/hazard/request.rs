//! What `hazard` is asked, and what makes that a wrong call.

use achsband_findings::{Finding, message};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::jobs::IfcSchema;
use crate::running::{Context, InputFile, OutputFile, ProfileChoice, rules};

/// Bring the natural hazards of a place into IFC, and onto a road
///
/// Without files, the maps are fetched from geodienste.ch and geo.admin.ch. No data is never shown as no hazard.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Hazard {
    /// The centre of the box and the project's origin, in LV95
    #[schemars(extend("x-value" = "E,N,H"))]
    pub at: Option<[f64; 3]>,
    /// The width and the height of the box, in metres
    #[schemars(extend("x-value" = "W,H"))]
    pub size: Option<[f64; 2]>,
    /// A GIS file with an outline, such as a parcel's, in place of the box
    pub perimeter: Option<InputFile>,
    /// The model to write
    #[schemars(extend("x-value" = "OUT.ifc"))]
    pub output: OutputFile,
    /// Lay the zones this far above the origin, or where there is none above the road (0 unless given)
    pub offset: Option<f64>,
    /// The schema of the model, ifc4 or ifc4x3 (ifc4 unless given)
    #[schemars(extend("x-value" = "SCHEMA"))]
    pub schema: Option<IfcSchema>,
    /// Write thin solids in place of faces
    #[serde(default)]
    pub brep: bool,
    /// Write the servers' answers, the zones, the log and a map of each process into this folder
    #[schemars(extend("x-value" = "DIR"))]
    pub keep: Option<OutputFile>,
    /// The class by SIA 261. For 2 and 3, the maps advise an expert (1 unless given)
    #[schemars(extend("x-value" = "1|2|3"))]
    pub building_class: Option<u8>,
    /// Leave out features that cannot be classified, and name them in warnings
    #[serde(default)]
    pub skip_invalid: bool,
    /// Sources
    #[serde(flatten)]
    pub sources: HazardSources,
    /// Along a road
    #[serde(flatten)]
    pub road: HazardRoad,
    /// How designs are read
    #[serde(flatten)]
    pub profile: ProfileChoice,
}

/// Where hazard maps come from.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct HazardSources {
    /// hazard_area, synoptic_intensity and runoff, unless given; also earthquake, subsoil and hail
    #[schemars(extend("x-group" = "Sources", "x-value" = "LAYER,...", "x-local" = true))]
    pub layers: Vec<String>,
    /// The WFS of the hazard maps
    #[schemars(extend("x-value" = "URL", "x-local" = true))]
    pub wfs: Option<String>,
    /// The WMS of runoff, earthquake zones, subsoil classes and hail
    #[schemars(extend("x-value" = "URL", "x-local" = true))]
    pub wms: Option<String>,
    /// A file with the services' logins, each a line `machine HOST login NAME password WORD`
    #[schemars(extend("x-local" = true))]
    pub netrc: Option<InputFile>,
    /// GeoJSON, GML, GeoPackage or XTF in place of the services
    pub from: Vec<InputFile>,
    /// The process of a file that names none: water, landslide, rockfall or avalanche
    #[schemars(extend("x-value" = "PROCESS"))]
    pub process: Option<String>,
}

/// The road whose hazards are asked for.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct HazardRoad {
    /// A network in XTF or IFC
    #[schemars(extend("x-group" = "Along a road", "x-value" = "NETWORK"))]
    pub along: Option<InputFile>,
    /// Take only this axis of it
    #[schemars(extend("x-value" = "KEY"))]
    pub axis: Vec<String>,
    /// Write the stretches that lie in each zone to this table
    #[schemars(extend("x-value" = "TABLE"))]
    pub events_out: Option<OutputFile>,
}

impl Hazard {
    pub(super) fn check(&self, context: &Context<'_>) -> Result<(), Finding> {
        let HazardSources { layers, wfs, wms, netrc, from, process } = &self.sources;
        let (size, along) = (("size", self.size.is_some()), ("along", self.road.along.is_some()));
        let (files, events_out) = (("from", !from.is_empty()), ("events-out", self.road.events_out.is_some()));
        rules::ending(&self.output, &[".ifc", ".ifczip"])?;
        rules::table_ending(self.road.events_out.as_ref(), context)?;
        rules::positive("size", self.size.into_iter().flatten())?;
        rules::within("building-class", self.building_class, 1, 3)?;
        rules::needs(size, ("at", self.at.is_some()))?;
        rules::apart(("perimeter", self.perimeter.is_some()), size)?;
        for of_services in
            [("layers", !layers.is_empty()), ("wfs", wfs.is_some()), ("wms", wms.is_some()), ("netrc", netrc.is_some())]
        {
            rules::apart(of_services, files)?;
        }
        rules::needs(("process", process.is_some()), files)?;
        rules::needs(along, events_out)?;
        rules::needs(events_out, along)?;
        rules::needs(("axis", !self.road.axis.is_empty()), along)?;
        if self.schema == Some(IfcSchema::Ifc4x4) {
            Err(rules::unreadable("schema", message!("hazard-schemas")))
        } else if self.size.is_none() && self.perimeter.is_none() && self.road.along.is_none() {
            Err(message!("hazard-area-is-needed").error("wrong_call"))
        } else {
            Ok(())
        }
    }
}

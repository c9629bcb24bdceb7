//! What `convert` is asked, and what makes that a wrong call.

use achsband_alignment::Point;
use achsband_findings::{Finding, message};
use achsband_lrs::{Selection, Settings};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::running::{Context, Day, InputFile, OutputFile, Pairs, ProfileChoice, Reaching, Reading, rules};

/// Convert a road network, its events and designed alignments
///
/// Several inputs merge: the same object twice is one object, and two that differ are an error.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Convert {
    /// XTF, IFC or LandXML files, which may be gzipped or zipped
    #[schemars(extend("x-value" = "INPUT"))]
    pub inputs: Vec<InputFile>,
    /// The file to write: .ifc, .ifczip, .xtf, .gpkg or .geojson
    pub output: OutputFile,
    /// Take only this axis, such as CH:N12+. In an update, it is chosen from the delivery
    #[serde(default)]
    #[schemars(extend("x-value" = "KEY"))]
    pub axis: Vec<String>,
    /// Take only the segments that reach into this box; they stay whole
    #[schemars(extend("x-value" = "E0,N0,E1,N1"))]
    pub bbox: Option<[f64; 4]>,
    /// A value for the objects that lack it, such as Status=operational
    #[serde(default)]
    #[schemars(extend("x-value" = "ATTRIBUTE=VALUE"))]
    pub set: Pairs,
    /// Leave out faulty objects and name them in warnings, rather than write nothing
    #[serde(default)]
    pub skip_invalid: bool,
    /// Events and heights
    #[serde(flatten)]
    pub additions: EventOptions,
    /// RBBS from a designed alignment
    #[serde(flatten)]
    pub design: NewAxisOptions,
    /// Taking a project back
    #[serde(flatten)]
    pub change: UpdateOptions,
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

/// The events and heights of a conversion.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct EventOptions {
    /// A table of locations, or any file that `project` takes
    #[schemars(extend("x-group" = "Events and heights"))]
    pub events: Vec<InputFile>,
    /// Write the events to this table, with the locations that their placements give
    #[schemars(extend("x-value" = "TABLE"))]
    pub events_out: Option<OutputFile>,
    /// How line events are shown in IFC (swept unless given)
    #[schemars(extend("x-value" = "BODY"))]
    pub body: Option<BodyKind>,
    /// Take only the events that are valid on this day
    pub date: Option<Day>,
    /// Lift flat axes onto a terrain grid, points with heights, or sewer covers
    pub heights: Option<InputFile>,
}

/// How line events are shown in IFC.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum BodyKind {
    /// As a profile swept along the axis.
    #[default]
    Swept,
    /// As a mesh.
    Mesh,
}

/// How a design becomes an axis.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct NewAxisOptions {
    /// Take only this alignment
    #[schemars(extend("x-group" = "RBBS from a designed alignment"))]
    pub alignment: Option<String>,
    /// Make an axis of it with this key
    #[schemars(extend("x-value" = "KEY"))]
    pub axis_key: Option<String>,
    /// The metres between reference points, unless the file has its own (for a new axis, 1000 unless given)
    pub bp_every: Option<f64>,
    /// Lay the axis this far to the right of the design line
    #[schemars(extend("x-value" = "V"))]
    pub offset: Option<f64>,
}

/// A delivery or a design that changes the network.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct UpdateOptions {
    /// A delivery whose segments replace those with their ids, or a design to splice in between two reference points
    #[schemars(extend("x-group" = "Taking a project back", "x-value" = "PART"))]
    pub update: Option<InputFile>,
    /// The reference point of the axis after which the design leaves it
    #[schemars(extend("x-value" = "BP"))]
    pub from: Option<String>,
    /// The reference point before which the design joins it again
    #[schemars(extend("x-value" = "BP"))]
    pub to: Option<String>,
}

impl Convert {
    pub(super) fn check(&self, context: &Context<'_>) -> Result<(), Finding> {
        let NewAxisOptions { alignment, axis_key, bp_every, offset } = &self.design;
        let update = ("update", self.change.update.is_some());
        let (from, to) = (("from", self.change.from.is_some()), ("to", self.change.to.is_some()));
        let (is_splice, makes_line) = (from.1, from.1 || axis_key.is_some());
        rules::ending(&self.output, &[".ifc", ".ifczip", ".xtf", ".gpkg", ".geojson"])?;
        rules::table_ending(self.additions.events_out.as_ref(), context)?;
        rules::at_least("bp-every", *bp_every, 1.0)?;
        rules::needs(("bp-every", bp_every.is_some()), ("axis-key", makes_line))?;
        rules::needs(("offset", offset.is_some()), ("axis-key", makes_line))?;
        rules::apart(update, ("axis-key", axis_key.is_some()))?;
        for other in [update, to, ("axis", !self.axis.is_empty())] {
            rules::needs(from, other)?;
        }
        rules::needs(to, from)?;
        if is_splice && self.axis.len() > 1 {
            Err(message!("splice-into-several-axes").error("wrong_call").advise(message!("splice-each-axis")))
        } else if is_splice && self.bbox.is_some() {
            Err(message!("box-with-splice").error("wrong_call"))
        } else if !is_splice && update.1 && alignment.is_some() {
            Err(message!("update-alignment-needs-splice").error("wrong_call"))
        } else {
            Ok(())
        }
    }

    pub(super) fn settings(&self) -> Result<Settings, Finding> {
        let mut settings = Settings::new();
        for (name, value) in &self.set.0 {
            settings.set(name, value).map_err(|error| rules::unreadable("set", error.to_message()))?;
        }
        Ok(settings)
    }

    pub(super) fn selection(&self) -> Selection {
        let named = Selection::of_axes(&self.axis);
        match self.bbox {
            Some([e0, n0, e1, n1]) => named.within(Point::new(e0, n0), Point::new(e1, n1)),
            None => named,
        }
    }
}

//! A whole file: what goes into one, and what comes out of one.

use std::collections::BTreeMap;
use std::io::{self, Write};

use achsband_alignment::{Curve, PlanDistance};
use achsband_findings::{Finding, Findings, quoted};
use achsband_lrs::{Design, Draft, Event, Network};
use foldhash::HashSet;
use uuid::Uuid;

use crate::alignment::{AlignmentWriter, precision_of, read_designs, site_of, write_design};
use crate::events::{read_events, write_events};
use crate::rbbs::{STATIONING_SET, read_network, write_network};
use crate::read::Context;
use crate::step::Instance;
use crate::write::{Outline, Project, Site};
use crate::{Body, Header, Model, PlacedEvent};

/// What is to be written as IFC4X3_ADD2. The same content and header give the same bytes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Content<'a> {
    network: Option<(&'a Network, &'a [Event])>,
    body: Body,
    designs: &'a [Design],
    system: Option<&'a str>,
}

impl<'a> Content<'a> {
    /// Nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// A network, and the events on it.
    #[must_use]
    pub fn network(self, network: &'a Network, events: &'a [Event]) -> Self {
        Self { network: Some((network, events)), ..self }
    }

    /// Designed alignments, and the name of their system, such as `EPSG:2056`. A network's frame comes before it.
    #[must_use]
    pub fn designs(self, designs: &'a [Design], system: Option<&'a str>) -> Self {
        Self { designs, system, ..self }
    }

    /// How line events are shown.
    #[must_use]
    pub fn body(self, body: Body) -> Self {
        Self { body, ..self }
    }

    /// Writes the file. An error that lies in the content, and not in the output, wraps a [`Finding`].
    pub fn write(&self, header: &Header, mut out: impl Write) -> io::Result<()> {
        let axes = self.network.iter().flat_map(|(network, _)| network.axes());
        let ids = axes.clone().map(|axis| axis.id()).chain(self.designs.iter().map(Design::id));
        let id = ids.fold(Uuid::nil(), |id, part| Uuid::new_v5(&id, part.as_bytes()));
        let vertices = axes.flat_map(|axis| axis.segments()).flat_map(|segment| segment.line().curve().vertices());
        let starts = self.designs.iter().filter_map(|design| design.alignment().at(PlanDistance::default()).ok());
        let frame = self.network.map(|(network, _)| format!("EPSG:{}", network.frame().epsg()));
        let site =
            Site::around(vertices.chain(starts.map(|pose| pose.point())), frame.or(self.system.map(str::to_owned)));
        let (name, site) =
            if self.network.is_some() { ("RBBS", site) } else { ("Alignments", site_of(self.designs, site)) };
        let mut project = Project::begin(
            &mut out,
            header,
            Outline { precision: precision_of(self.designs), ..Outline::new(id, name, site) },
        );
        let (curves, mut parts) = (AlignmentWriter::new(&mut project), Vec::new());
        if let Some((network, events)) = self.network {
            let written = write_network(&mut project, &curves, network)?;
            write_events(&mut project, (network, &written), events, self.body).map_err(io::Error::other)?;
            parts = written.parts;
        }
        for design in self.designs {
            parts.push(write_design(&mut project, &curves, design).map_err(io::Error::other)?.0);
        }
        project.finish(&parts)
    }
}

/// What a model holds besides the records of its network.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Found {
    /// Whether it has any axis.
    pub has_network: bool,
    /// The number of its IfcAlignments.
    pub alignments: usize,
    /// The events on its network.
    pub events: Vec<PlacedEvent>,
    /// The alignments that are no segments of the network.
    pub designs: Vec<Design>,
    /// The name of its system: `EPSG:n` if the code can be told.
    pub system: Option<String>,
    /// Each entity of its other objects, with their number. Property sets are counted by their names.
    pub others: Vec<(String, usize)>,
}

impl Model {
    /// Adds the network in the model to a draft, and gives the rest. Without a draft, every alignment is a design.
    /// All is read from the geometry, names and properties as they stand, so a planner's edits arrive.
    ///
    /// A fault in one object goes to `findings`. The error is for a file that cannot be read at all.
    pub fn read(&self, draft: Option<&mut Draft>, findings: &mut Findings) -> Result<Found, Finding> {
        let context = self.local_context(findings)?.on_map(findings)?;
        let (roads, segments) =
            draft.map(|draft| read_network(&context, draft, findings)).transpose()?.unwrap_or_default();
        let (products, events): (Vec<Instance<'_>>, _) = read_events(&context, &segments, findings).into_iter().unzip();
        let taken: HashSet<u64> =
            products.iter().chain(&segments).map(|instance| instance.number()).chain(roads.iter().copied()).collect();
        let is_left = |instance: &Instance<'_>| !taken.contains(&instance.number());
        let (mut designed, mut others) = (Vec::new(), BTreeMap::new());
        for object in context.file.all(entity!(IfcRoot)).filter(is_left) {
            if object.is_a(entity!(IfcAlignment)) {
                designed.extend(Some(object).filter(|it| !is_hole(*it)));
            } else if is_content(object) {
                let set = object.is_a(entity!(IfcPropertySetDefinition)).then(|| object.name()).flatten();
                let kind =
                    set.map_or_else(|| object.class().into(), |name| format!("{} {}", object.class(), quoted(&name)));
                *others.entry(kind).or_default() += 1;
            }
        }
        let system = context
            .georeference
            .epsg()
            .map(|code| format!("EPSG:{code}"))
            .or_else(|| context.georeference.system.clone());
        let designs = read_designs(&context, designed, findings);
        let (has_network, alignments) = (!roads.is_empty(), segments.len() + designs.len());
        Ok(Found { has_network, alignments, events, designs, system, others: others.into_iter().collect() })
    }
}

/// The ObjectType of a borehole, and of the alignment that is its path.
pub(crate) const BOREHOLE: &str = "BOREHOLE";

/// The path of a borehole is measured in space, and is no design.
pub(crate) fn is_hole(alignment: Instance<'_>) -> bool {
    alignment.predefined_type().is_some_and(|kind| kind == BOREHOLE)
}

pub(crate) fn is_in_hole<'f>(context: &Context<'f>, referent: Instance<'f>) -> bool {
    context.relations.positioners.of(referent).iter().any(|&by| by.is_a(entity!(IfcAlignment)) && is_hole(by))
}

/// Whether a user would miss it.
fn is_content(object: Instance<'_>) -> bool {
    let is_ours =
        |name: String| name.starts_with("CHRBBS_") || name == STATIONING_SET || name == "Pset_LinearReferencingMethod";
    [entity!(IfcElement), entity!(IfcAnnotation), entity!(IfcSpatialElement)].into_iter().any(|kind| object.is_a(kind))
        || object.is_a(entity!(IfcPropertySetDefinition)) && !object.name().is_some_and(is_ours)
}

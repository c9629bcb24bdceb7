//! What every file of ours has: a header, a project with its units and contexts, placements and properties.

mod fork;
mod map_unit;
mod placement;
mod properties;
mod shapes;
mod site;

use std::io::{self, Write};
use std::ops::{Deref, DerefMut};

use achsband_alignment::Point;
use jiff::Timestamp;
pub(crate) use placement::{Offsets, Track};
pub(crate) use site::Site;
use uuid::Uuid;

use crate::guid;
use crate::schema::Version;
use crate::step::{Ref, StepWriter};

/// What the header of a written file says.
#[derive(Clone, Debug)]
pub struct Header {
    name: String,
    time: Timestamp,
}

/// A schema that subjects without alignments of roads can be written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Schema {
    /// IFC4.
    Ifc4,
    /// IFC4X3_ADD2.
    #[default]
    Ifc4x3,
    /// The draft of IFC 4.4, which few tools read.
    Ifc4x4,
}

impl Schema {
    fn version(self) -> Version {
        match self {
            Self::Ifc4 => Version::Ifc4,
            Self::Ifc4x3 => Version::Ifc4x3,
            Self::Ifc4x4 => Version::Ifc4x4,
        }
    }
}

/// What a project is, before anything is in it.
pub(crate) struct Outline<'a> {
    pub(crate) id: Uuid,
    pub(crate) name: &'a str,
    pub(crate) phase: Option<&'a str>,
    pub(crate) schema: Schema,
    pub(crate) site: Site,
    pub(crate) precision: f64,
}

impl<'a> Outline<'a> {
    pub(crate) fn new(id: Uuid, name: &'a str, site: Site) -> Self {
        Self { id, name, phase: None, schema: Schema::Ifc4x3, site, precision: FINEST_PRECISION }
    }
}

impl Header {
    /// The name of the file, and when it was written. Nothing else in a file depends on the clock.
    pub fn new(name: impl Into<String>, time: Timestamp) -> Self {
        Self { name: name.into(), time }
    }
}

/// The precision of a model whose joints all meet.
pub(crate) const FINEST_PRECISION: f64 = 1e-5;

/// Rounds to a nanometre, which keeps the noise of a computation out of the file.
pub(crate) fn tidy(metres: f64) -> f64 {
    (metres * 1e9).round() / 1e9
}

/// A project being written. It is also the [`StepWriter`] that `add!` needs.
pub(crate) struct Project<'o> {
    step: StepWriter<'o>,
    pub(crate) id: Uuid,
    pub(crate) this: Ref,
    pub(crate) schema: Schema,
    pub(crate) site: Site,
    /// The context of every alignment's representation.
    pub(crate) axis_context: Ref,
    /// No shift and no turn.
    pub(crate) identity: Ref,
    pub(crate) model_context: Ref,
    /// These are written on first use, since no instance may be left that nothing refers to.
    body_context: Option<Ref>,
    up: Option<Ref>,
}

impl<'o> Project<'o> {
    pub(crate) fn begin(out: &'o mut dyn Write, header: &Header, outline: Outline<'_>) -> Self {
        let Outline { id, name, phase, schema, site, precision } = outline;
        let mut step = begin_file(out, header, schema);
        let metre =
            add!(step, IfcSIUnit { UnitType: choice!(IfcUnitEnum::LENGTHUNIT), Name: choice!(IfcSIUnitName::METRE) });
        let radian = add!(
            step,
            IfcSIUnit { UnitType: choice!(IfcUnitEnum::PLANEANGLEUNIT), Name: choice!(IfcSIUnitName::RADIAN) }
        );
        let identity =
            add!(step, IfcAxis2Placement3D { Location: add!(step, IfcCartesianPoint { Coordinates: [0.0; 3] }) });
        let context = add!(
            step,
            IfcGeometricRepresentationContext {
                ContextType: "Model",
                CoordinateSpaceDimension: 3_i64,
                Precision: precision,
                WorldCoordinateSystem: identity,
            }
        );
        let axis_context = sub_context(&mut step, context, "Axis");
        site.write(&mut step, context, metre);
        let this = add!(
            step,
            IfcProject {
                GlobalId: id,
                Name: name,
                Phase: phase,
                RepresentationContexts: [context],
                UnitsInContext: add!(step, IfcUnitAssignment { Units: [metre, radian] }),
            }
        );
        Self {
            step,
            id,
            this,
            schema,
            site,
            axis_context,
            identity,
            model_context: context,
            body_context: None,
            up: None,
        }
    }

    pub(crate) fn body_context(&mut self) -> Ref {
        *self.body_context.get_or_insert_with(|| sub_context(&mut self.step, self.model_context, "Body"))
    }

    /// The direction of the plumb line.
    pub(crate) fn up(&mut self) -> Ref {
        *self.up.get_or_insert_with(|| add!(self.step, IfcDirection { DirectionRatios: [0.0, 0.0, 1.0] }))
    }

    /// A point in three dimensions. One without a height lies at 0.
    pub(crate) fn point(&mut self, point: Point) -> Ref {
        add!(self, IfcCartesianPoint { Coordinates: [point.e, point.n, tidy(point.h.unwrap_or_default())] })
    }

    /// The site that everything lies in, and its placement.
    pub(crate) fn add_site(&mut self, name: &str) -> ((Uuid, Ref), Ref) {
        let (id, placement) = (guid::derive(self.id, "site"), self.local_placement(None));
        let composition = choice!(IfcElementCompositionEnum::ELEMENT);
        (
            (
                id,
                add!(
                    self,
                    IfcSite { GlobalId: id, Name: name, ObjectPlacement: placement, CompositionType: composition }
                ),
            ),
            placement,
        )
    }

    /// Makes objects the parts of a whole.
    pub(crate) fn aggregate(&mut self, (id, whole): (Uuid, Ref), parts: &[Ref]) {
        if !parts.is_empty() {
            add!(
                self,
                IfcRelAggregates {
                    GlobalId: guid::derive(id, "aggregates"),
                    RelatingObject: whole,
                    RelatedObjects: parts
                }
            );
        }
    }

    /// Says that products belong to a space too, without lying in it.
    pub(crate) fn reference(&mut self, (id, structure): (Uuid, Ref), products: &[Ref]) {
        if !products.is_empty() {
            let id = guid::derive(id, "references");
            add!(
                self,
                IfcRelReferencedInSpatialStructure {
                    GlobalId: id,
                    RelatedElements: products,
                    RelatingStructure: structure
                }
            );
        }
    }

    /// Puts elements into a site or a facility.
    pub(crate) fn contain(&mut self, (id, structure): (Uuid, Ref), elements: &[Ref]) {
        let id = guid::derive(id, "contains");
        add!(
            self,
            IfcRelContainedInSpatialStructure { GlobalId: id, RelatedElements: elements, RelatingStructure: structure }
        );
    }

    /// Nests objects in order. `role` names the relation, and sets its id apart from the parent's other ones.
    pub(crate) fn nest(&mut self, (id, parent): (Uuid, Ref), role: &str, children: &[Ref]) {
        if !children.is_empty() {
            let id = guid::derive(id, &format!("nests {role}"));
            add!(self, IfcRelNests { GlobalId: id, Name: role, RelatingObject: parent, RelatedObjects: children });
        }
    }

    /// Says that products are located by an alignment or a referent.
    pub(crate) fn position(&mut self, (id, by): (Uuid, Ref), role: &str, products: &[Ref]) {
        if !products.is_empty() {
            let id = guid::derive(id, &format!("positions {role}"));
            add!(
                self,
                IfcRelPositions { GlobalId: id, Name: role, RelatingPositioningElement: by, RelatedProducts: products }
            );
        }
    }

    /// Ends the file, with these objects as the parts of the project.
    pub(crate) fn finish(mut self, parts: &[Ref]) -> io::Result<()> {
        self.aggregate((self.id, self.this), parts);
        self.step.finish()
    }
}

fn sub_context(step: &mut StepWriter<'_>, parent: Ref, name: &str) -> Ref {
    add!(
        step,
        IfcGeometricRepresentationSubContext {
            ContextIdentifier: name,
            ContextType: "Model",
            ParentContext: parent,
            TargetView: choice!(IfcGeometricProjectionEnum::MODEL_VIEW),
        }
    )
}

fn begin_file<'o>(out: &'o mut dyn Write, header: &Header, schema: Schema) -> StepWriter<'o> {
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    let time = header.time.strftime("%Y-%m-%dT%H:%M:%S").to_string();
    let (writer, system) = (format!("Achsband {VERSION}"), format!("Achsband - Achsband - {VERSION}"));
    let view = if schema == Schema::Ifc4 { "ReferenceView_V1.2" } else { "Alignment-basedView" };
    StepWriter::begin(
        out,
        schema.version(),
        &[
            ("FILE_DESCRIPTION", &[&[format!("ViewDefinition [{view}]")], &"2;1"]),
            ("FILE_NAME", &[&header.name, &time, &[""], &[""], &writer, &system, &""]),
        ],
    )
}

impl<'o> Deref for Project<'o> {
    type Target = StepWriter<'o>;

    fn deref(&self) -> &Self::Target {
        &self.step
    }
}

impl DerefMut for Project<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.step
    }
}

//! What every file of ours has: a header, a project with its units and contexts, placements and properties.

mod placement;
mod properties;

use std::io::{self, Write};
use std::ops::{Deref, DerefMut};

use achsband_alignment::Point;
use jiff::Timestamp;
pub(crate) use placement::{Offsets, Track};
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

impl Header {
    /// The name of the file, and when it was written. Nothing else in a file depends on the clock.
    pub fn new(name: impl Into<String>, time: Timestamp) -> Self {
        Self { name: name.into(), time }
    }
}

/// Where the model lies on the map.
pub(crate) struct Site {
    /// The name of the system, as `EPSG:n`, and of its heights.
    pub(crate) system: Option<(String, Option<&'static str>)>,
    /// The place of the model's origin. Viewers draw in single precision, so geometry sits near it.
    pub(crate) origin: Point,
}

impl Site {
    /// The round origin nearest the middle of some points.
    pub(crate) fn around(points: impl Iterator<Item = Point>, epsg: Option<u32>) -> Self {
        let (mut low, mut high) = ([f64::MAX; 2], [f64::MIN; 2]);
        for point in points {
            (low, high) = ([low[0].min(point.e), low[1].min(point.n)], [high[0].max(point.e), high[1].max(point.n)]);
        }
        let [e, n] = [0, 1].map(|axis| ((low[axis] + high[axis]) / 2e3).round() * 1e3);
        let heights = |epsg| achsband_lrs::Frame::from_epsg(epsg).map(|_| "EPSG:5728");
        let system = epsg.map(|epsg| (format!("EPSG:{epsg}"), heights(epsg)));
        Self { origin: if system.is_some() { Point::new(e, n) } else { Point::new(0.0, 0.0) }, system }
    }

    /// From the map to the model. Rounding takes off what the subtraction leaves beyond the map's own digits.
    pub(crate) fn local(&self, point: Point) -> Point {
        Point { e: tidy(point.e - self.origin.e), n: tidy(point.n - self.origin.n), h: point.h }
    }
}

/// Rounds to a nanometre, which keeps the noise of a computation out of the file.
pub(crate) fn tidy(metres: f64) -> f64 {
    (metres * 1e9).round() / 1e9
}

/// A project being written. It is also the [`StepWriter`] that `add!` needs.
pub(crate) struct Project<'o> {
    step: StepWriter<'o>,
    pub(crate) id: Uuid,
    pub(crate) this: Ref,
    pub(crate) site: Site,
    /// The context of every alignment's representation.
    pub(crate) axis_context: Ref,
    /// No shift and no turn.
    pub(crate) identity: Ref,
}

impl<'o> Project<'o> {
    pub(crate) fn begin(out: &'o mut dyn Write, header: &Header, id: Uuid, name: &str, site: Site) -> Self {
        let mut step = begin_file(out, header);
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
                Precision: 1e-5,
                WorldCoordinateSystem: identity,
            }
        );
        let axis_context = add!(
            step,
            IfcGeometricRepresentationSubContext {
                ContextIdentifier: "Axis",
                ContextType: "Model",
                ParentContext: context,
                TargetView: choice!(IfcGeometricProjectionEnum::MODEL_VIEW),
            }
        );
        if let Some((system, heights)) = &site.system {
            add!(
                step,
                IfcMapConversion {
                    SourceCRS: context,
                    TargetCRS: add!(step, IfcProjectedCRS { Name: system, VerticalDatum: heights, MapUnit: metre }),
                    Eastings: site.origin.e,
                    Northings: site.origin.n,
                    OrthogonalHeight: 0.0,
                    XAxisAbscissa: 1.0,
                    XAxisOrdinate: 0.0,
                    Scale: 1.0,
                }
            );
        }
        let this = add!(
            step,
            IfcProject {
                GlobalId: id,
                Name: name,
                RepresentationContexts: [context],
                UnitsInContext: add!(step, IfcUnitAssignment { Units: [metre, radian] }),
            }
        );
        Self { step, id, this, site, axis_context, identity }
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
        let (id, this) = (guid::derive(self.id, "aggregates"), self.this);
        add!(self, IfcRelAggregates { GlobalId: id, RelatingObject: this, RelatedObjects: parts });
        self.step.finish()
    }
}

fn begin_file<'o>(out: &'o mut dyn Write, header: &Header) -> StepWriter<'o> {
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    let time = header.time.strftime("%Y-%m-%dT%H:%M:%S").to_string();
    let (writer, system) = (format!("Achsband {VERSION}"), format!("Achsband - Achsband - {VERSION}"));
    StepWriter::begin(
        out,
        Version::Ifc4x3,
        &[
            ("FILE_DESCRIPTION", &[&["ViewDefinition [Alignment-basedView]"], &"2;1"]),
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

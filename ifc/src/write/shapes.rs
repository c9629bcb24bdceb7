//! Plain geometry and its colour, which every viewer shows.

use super::{Project, tidy};
use crate::step::{Each, Ref, StepWriter};

impl Project<'_> {
    pub(crate) fn body(&mut self, kind: &str, items: &[Ref]) -> Ref {
        let context = self.body_context();
        self.representation(context, "Body", kind, items)
    }

    /// The representation of lines in space.
    #[cfg(feature = "geology")]
    pub(crate) fn axis(&mut self, curves: &[Ref]) -> Ref {
        let context = self.axis_context;
        self.representation(context, "Axis", "Curve3D", curves)
    }
}

impl StepWriter<'_> {
    pub(crate) fn representation(&mut self, context: Ref, identifier: &str, kind: &str, items: &[Ref]) -> Ref {
        add!(
            self,
            IfcShapeRepresentation {
                ContextOfItems: context,
                RepresentationIdentifier: identifier,
                RepresentationType: kind,
                Items: items
            }
        )
    }

    pub(crate) fn shape(&mut self, representations: &[Ref]) -> Ref {
        add!(self, IfcProductDefinitionShape { Representations: representations })
    }

    pub(crate) fn polyline(&mut self, vertices: impl Iterator<Item = [f64; 3]>) -> Ref {
        let mut vertices: Vec<[f64; 3]> = vertices.map(|vertex| vertex.map(tidy)).collect();
        // A closed line must end with the very instance that it begins with.
        let is_closed = vertices.len() > 2 && vertices.first() == vertices.last();
        vertices.truncate(vertices.len() - usize::from(is_closed));
        let mut points: Vec<Ref> =
            vertices.iter().map(|&vertex| add!(self, IfcCartesianPoint { Coordinates: vertex })).collect();
        points.extend_from_within(..usize::from(is_closed));
        add!(self, IfcPolyline { Points: points })
    }

    /// Indices count from 0. Only one shell without a flaw may be called closed.
    pub(crate) fn triangles(
        &mut self,
        vertices: impl Iterator<Item = [f64; 3]> + Clone,
        triangles: &[[u32; 3]],
        is_closed: Option<bool>,
    ) -> Ref {
        let points = add!(self, IfcCartesianPointList3D { CoordList: Each(vertices) });
        let corners = Each(triangles.iter().map(|corners| corners.map(|index| i64::from(index) + 1)));
        add!(self, IfcTriangulatedFaceSet { Coordinates: points, Closed: is_closed, CoordIndex: corners })
    }

    /// A surface style, to be shared.
    pub(crate) fn style(&mut self, colour: [u8; 3], transparency: f64) -> Ref {
        let colour = self.colour(colour);
        let shading = add!(self, IfcSurfaceStyleShading { SurfaceColour: colour, Transparency: transparency });
        add!(self, IfcSurfaceStyle { Side: choice!(IfcSurfaceSide::BOTH), Styles: [shading] })
    }

    #[cfg(feature = "geology")]
    pub(crate) fn line_style(&mut self, colour: [u8; 3]) -> Ref {
        add!(self, IfcCurveStyle { CurveColour: self.colour(colour) })
    }

    fn colour(&mut self, colour: [u8; 3]) -> Ref {
        let [red, green, blue] = colour.map(|part| (f64::from(part) / 255.0 * 1e4).round() / 1e4);
        add!(self, IfcColourRgb { Red: red, Green: green, Blue: blue })
    }

    pub(crate) fn styled(&mut self, item: Ref, style: Ref) -> Ref {
        add!(self, IfcStyledItem { Item: item, Styles: [style] });
        item
    }
}

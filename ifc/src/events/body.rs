//! What a viewer shows of an event.

use achsband_alignment::{GeometryError, Point};
use achsband_lrs::{Event, OwnShape, Part, Stretch};

use super::mesh::slab;
use crate::rbbs::Written;
use crate::step::Ref;
use crate::write::{Offsets, Project, tidy};

const DEFAULT_WIDTH: f64 = 1.0;
const DEFAULT_THICKNESS: f64 = 0.1;
/// The side and the height of the post that marks a point event.
const POST: (f64, f64) = (0.2, 2.0);

/// How the body of a line event is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Body {
    /// Cross-sections along the axis, which follow it when a planner changes it.
    #[default]
    Swept,
    /// Triangles, which every viewer shows.
    Mesh,
}

/// The shape of an event. A point event has it about its own place, and a line event in the model's coordinates.
pub(super) fn write(
    project: &mut Project<'_>,
    (event, stretch): (&Event, &Stretch<'_>),
    body: Body,
    network: &Written,
) -> Result<Ref, GeometryError> {
    let parts: Vec<Part<'_>> = stretch.parts().collect();
    let size = (event.width.unwrap_or(DEFAULT_WIDTH), event.thickness.unwrap_or(DEFAULT_THICKNESS));
    let place = super::write::on_map(stretch.from());
    let origin = if event.to.is_some() { project.site.local(place) } else { Point::new(0.0, 0.0).with_height(0.0) };
    let (kind, items) = match (&event.shape, body) {
        (Some(OwnShape::Pipe { course, diameter }), _) if event.to.is_some() => {
            ("AdvancedSweptSolid", vec![pipe(project, course, *diameter)])
        }
        (Some(OwnShape::Shaft { bottom, top, diameter }), _) => {
            let profile = add!(
                project,
                IfcCircleProfileDef { ProfileType: choice!(IfcProfileTypeEnum::AREA), Radius: diameter / 2.0 }
            );
            let floor = origin.h.unwrap_or_default() + bottom - event.surveyed.unwrap_or(place).h.unwrap_or_default();
            ("SweptSolid", vec![upright(project, profile, origin.with_height(floor), top - bottom)])
        }
        _ if parts.is_empty() => {
            let profile = rectangle(project, (POST.0, POST.0), None);
            ("SweptSolid", vec![upright(project, profile, origin, POST.1)])
        }
        (_, Body::Swept) => ("AdvancedSweptSolid", swept(project, &parts, size, network)),
        (_, Body::Mesh) => {
            ("Tessellation", parts.iter().map(|part| faces(project, part, size)).collect::<Result<_, _>>()?)
        }
    };
    let body = project.body(kind, &items);
    Ok(project.shape(&[body]))
}

fn rectangle(project: &mut Project<'_>, (x, y): (f64, f64), position: Option<Ref>) -> Ref {
    add!(
        project,
        IfcRectangleProfileDef { ProfileType: choice!(IfcProfileTypeEnum::AREA), Position: position, XDim: x, YDim: y }
    )
}

fn upright(project: &mut Project<'_>, profile: Ref, foot: Point, height: f64) -> Ref {
    add!(
        project,
        IfcExtrudedAreaSolid {
            SweptArea: profile,
            Position: add!(project, IfcAxis2Placement3D { Location: project.point(foot) }),
            ExtrudedDirection: project.up(),
            Depth: tidy(height),
        }
    )
}

fn pipe(project: &mut Project<'_>, course: &[Point], diameter: f64) -> Ref {
    let points: Vec<Ref> = course.iter().map(|&vertex| project.point(project.site.local(vertex))).collect();
    add!(
        project,
        IfcSweptDiskSolid { Directrix: add!(project, IfcPolyline { Points: points }), Radius: diameter / 2.0 }
    )
}

fn swept(project: &mut Project<'_>, parts: &[Part<'_>], size: (f64, f64), network: &Written) -> Vec<Ref> {
    let centre = add!(project, IfcCartesianPoint { Coordinates: [0.0, -size.1 / 2.0] });
    let position = add!(project, IfcAxis2Placement2D { Location: centre });
    let profile = rectangle(project, size, Some(position));
    let solid = |part: &Part<'_>| {
        let track = network.segments[&part.segment.id()].1;
        let sections = [0, 1].map(|end| {
            // IFC allows a section no longitudinal offset, so its w is not plumb, but square to the slope.
            let offsets = Offsets { lateral: -part.v[end], longitudinal: 0.0, vertical: part.w[end] };
            let location = project.point_by_distance(track, part.distances[end].metres(), offsets);
            add!(project, IfcAxis2PlacementLinear { Location: location, Axis: project.up() })
        });
        add!(
            project,
            IfcSectionedSolidHorizontal {
                Directrix: track.curve,
                CrossSections: [profile; 2],
                CrossSectionPositions: sections
            }
        )
    };
    parts.iter().map(solid).collect()
}

fn faces(project: &mut Project<'_>, part: &Part<'_>, (width, thickness): (f64, f64)) -> Result<Ref, GeometryError> {
    let mesh = slab(part, width, thickness)?;
    let local = mesh.vertices.iter().map(|&vertex| project.site.local(vertex));
    // A hundredth of a millimetre keeps the shape, and halves the file.
    let rounded = |at: Point| [at.e, at.n, at.h.unwrap_or_default()].map(|metres| (metres * 1e5).round() / 1e5);
    let triangles: Vec<[u32; 3]> = mesh.triangles.iter().map(|corners| corners.map(|index| index as u32)).collect();
    let vertices: Vec<[f64; 3]> = local.map(rounded).collect();
    Ok(project.triangles(vertices.iter().copied(), &triangles, Some(true)))
}

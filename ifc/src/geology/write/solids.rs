//! Tubes and discs.

use std::f64::consts::TAU;

use foldhash::HashMap;
use nalgebra::{UnitQuaternion, Vector3};

use super::GroundWriter;
use crate::step::Ref;
use crate::write::tidy;

pub(super) type Vector = Vector3<f64>;

const SIDES: u32 = 16;
pub(super) const THINNEST: f64 = 0.02;
/// Vertices that are nearer than this are one to a viewer, and to IFC's rules.
pub(super) const SHORTEST: f64 = 0.001;

/// What is written on first use.
#[derive(Default)]
pub(super) struct Shared {
    /// By their radius.
    circles: HashMap<u64, Ref>,
    pub(super) east: Option<Ref>,
}

impl GroundWriter<'_, '_> {
    /// The body of square-cut tubes about some lines. It is `None` if none has a length.
    pub(super) fn tubes(&mut self, lines: Vec<Vec<Vector>>, radius: f64, style: Ref) -> Option<Ref> {
        let lines: Vec<Vec<Vector>> = lines.into_iter().map(thinned).filter(|line| line.len() > 1).collect();
        if let [[start, end]] = lines.iter().map(Vec::as_slice).collect::<Vec<_>>()[..] {
            return Some(self.cylinder(*start, end - start, radius, style));
        }
        let shell = |line: &Vec<Vector>| {
            // A hundredth of a millimetre keeps the shape, and halves the file.
            let vertices: Vec<[f64; 3]> =
                rings(line, radius).map(|vertex| vertex.map(|metres| (metres * 1e5).round() / 1e5).into()).collect();
            let faces = self.project.triangles(vertices.iter().copied(), &faces(line.len() as u32), Some(true));
            self.project.styled(faces, style)
        };
        let shells: Vec<Ref> = lines.iter().map(shell).collect();
        (!shells.is_empty()).then(|| self.project.body("Tessellation", &shells))
    }

    /// The body of a disc about its centre.
    pub(super) fn disc(&mut self, centre: Vector, normal: Vector, (radius, thickness): (f64, f64), style: Ref) -> Ref {
        let axis = normal * thickness.max(THINNEST);
        self.cylinder(centre - axis / 2.0, axis, radius, style)
    }

    fn cylinder(&mut self, start: Vector, axis: Vector, radius: f64, style: Ref) -> Ref {
        let project = &mut self.project;
        let circle = || {
            add!(project, IfcCircleProfileDef { ProfileType: choice!(IfcProfileTypeEnum::AREA), Radius: tidy(radius) })
        };
        let circle = *self.solids.circles.entry(radius.to_bits()).or_insert_with(circle);
        let is_plumb = axis.xy().norm() < 1e-9;
        let foot = if is_plumb && axis.z < 0.0 { start + axis } else { start };
        let mut direction = |of: Vector| {
            (!is_plumb)
                .then(|| add!(project, IfcDirection { DirectionRatios: <[f64; 3]>::from(of.normalize().map(tidy)) }))
        };
        let (up, across) = (direction(axis), direction(square_to(axis)));
        let location = add!(project, IfcCartesianPoint { Coordinates: <[f64; 3]>::from(foot.map(tidy)) });
        let solid = add!(
            project,
            IfcExtrudedAreaSolid {
                SweptArea: circle,
                Position: add!(project, IfcAxis2Placement3D { Location: location, Axis: up, RefDirection: across }),
                ExtrudedDirection: project.up(),
                Depth: tidy(axis.norm()),
            }
        );
        project.styled(solid, style);
        project.body("SweptSolid", &[solid])
    }
}

/// Without vertices that repeat or lie on a straight. The ends stay.
pub(super) fn thinned(line: Vec<Vector>) -> Vec<Vector> {
    let mut kept: Vec<Vector> = Vec::with_capacity(line.len());
    for vertex in line {
        match kept[..] {
            [.., a, b] if (vertex - b).norm() < SHORTEST || (b - a).angle(&(vertex - b)) < 1e-7 => _ = kept.pop(),
            [a] if (vertex - a).norm() < SHORTEST => continue,
            _ => {}
        }
        kept.push(vertex);
    }
    kept
}

fn square_to(direction: Vector) -> Vector {
    direction.cross(&Vector::ith(direction.iamin(), 1.0)).normalize()
}

/// A ring at each vertex, square to the mean of its two edges, and turned no more than the line is.
fn rings(line: &[Vector], radius: f64) -> impl Iterator<Item = Vector> {
    let edge = |index: usize| (line[index + 1] - line[index]).normalize();
    let tangent = move |index: usize| {
        let (before, after) = (edge(index.max(1) - 1), edge(index.min(line.len() - 2)));
        (before + after).try_normalize(1e-6).unwrap_or(after)
    };
    let frames = (0..line.len()).scan((tangent(0), square_to(tangent(0))), move |(ahead, across), index| {
        let turn = UnitQuaternion::rotation_between(ahead, &tangent(index)).unwrap_or_default();
        (*ahead, *across) = (tangent(index), turn * *across);
        Some((line[index], *across, ahead.cross(across)))
    });
    frames.flat_map(move |(centre, across, up)| {
        (0..SIDES)
            .map(|side| (TAU * f64::from(side) / f64::from(SIDES)).sin_cos())
            .map(move |(sine, cosine)| centre + (across * cosine + up * sine) * radius)
    })
}

/// The wall between the rings, and the two lids, anticlockwise from outside.
fn faces(rings: u32) -> Vec<[u32; 3]> {
    let last = (rings - 1) * SIDES;
    let wall = (0..last).flat_map(|a| {
        let b = a - a % SIDES + (a + 1) % SIDES;
        [[a, b, b + SIDES], [a, b + SIDES, a + SIDES]]
    });
    wall.chain((1..SIDES - 1).flat_map(|side| [[0, side + 1, side], [last, last + side, last + side + 1]])).collect()
}

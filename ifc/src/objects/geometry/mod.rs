//! Shapes in space, in metres. Nothing here knows IFC.

mod cell;
mod cut;
mod mesh;
mod outline;
mod path;
mod spline;

pub(super) use cell::Cell;
pub(super) use cut::Plane;
pub(super) use mesh::Mesh;
pub(super) use outline::Outline;
pub(super) use path::{Node, Path};
pub(super) use spline::Knots;

pub(super) type Position = nalgebra::Point3<f64>;
pub(super) type Vector = nalgebra::Vector3<f64>;
pub(super) type Affine = nalgebra::Affine3<f64>;

/// Points nearer than this are one.
pub(super) const SAME_POINT: f64 = 1e-5;

/// The map that takes the unit vectors to `axes` and zero to `origin`.
pub(super) fn affine(origin: Position, [x, y, z]: [Vector; 3]) -> Affine {
    let columns = [x.to_homogeneous(), y.to_homogeneous(), z.to_homogeneous(), origin.to_homogeneous()];
    Affine::from_matrix_unchecked(nalgebra::Matrix4::from_columns(&columns))
}

/// The unit vector along the part of `vector` that is square to a unit vector.
pub(super) fn square_to(vector: Vector, unit: Vector) -> Option<Vector> {
    (vector - unit * vector.dot(&unit)).try_normalize(1e-9)
}

/// Each item with the one that follows it.
pub(super) fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> + Clone {
    items.iter().zip(items.iter().skip(1))
}

/// As [`pairs`], and the last with the first.
pub(super) fn pairs_around<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> + Clone {
    items.iter().zip(items.iter().cycle().skip(1))
}

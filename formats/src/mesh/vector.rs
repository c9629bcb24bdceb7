//! Arithmetic on coordinates.

pub(super) type Vector = [f64; 3];

pub(super) fn plus([a, b, c]: Vector, [x, y, z]: Vector) -> Vector {
    [a + x, b + y, c + z]
}

pub(super) fn minus([a, b, c]: Vector, [x, y, z]: Vector) -> Vector {
    [a - x, b - y, c - z]
}

pub(super) fn times(vector: Vector, factor: f64) -> Vector {
    vector.map(|part| part * factor)
}

pub(super) fn dot([a, b, c]: Vector, [x, y, z]: Vector) -> f64 {
    a * x + b * y + c * z
}

pub(super) fn cross([a, b, c]: Vector, [x, y, z]: Vector) -> Vector {
    [b * z - c * y, c * x - a * z, a * y - b * x]
}

/// Twice the area of a triangle seen from above; positive if it runs anticlockwise.
pub(super) fn turn(a: Vector, b: Vector, c: Vector) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// The vertex of an index that has been checked.
pub(super) fn vertex(vertices: &[Vector], index: u32) -> Vector {
    vertices.get(index as usize).copied().unwrap_or_default()
}

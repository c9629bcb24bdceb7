//! From a raster to polygons.

mod regions;

use geo::{Coord, LineString, Polygon};

use regions::Regions;

/// A polygon for each region of equal cells that share edges, with its value. 0 is nothing.
///
/// `cells` holds fewer than 2³² cells, in rows of `width` from the north; a short last row ends in nothing. The
/// polygons are valid and keep their holes, every vertex is a corner, and outer rings run counter-clockwise.
pub fn vectorise(cells: &[u8], width: usize, north_west: Coord<f64>, cell_size: f64) -> Vec<(u8, Polygon<f64>)> {
    let width = width.min(cells.len());
    if width == 0 {
        return Vec::new();
    }
    let regions = Regions::of(cells, width);
    let stride = regions.stride;
    let position = |corner: usize| Coord {
        x: north_west.x + ((corner % stride) as f64 - 1.0) * cell_size,
        y: north_west.y - ((corner / stride) as f64 - 1.0) * cell_size,
    };
    let mut is_traced = vec![false; regions.numbers.len()];
    let (mut polygons, mut corners) = (Vec::<(u8, Polygon)>::with_capacity(regions.values.len()), Vec::new());
    for (cell, (&region, &above)) in (stride..).zip(regions.numbers.iter().skip(stride).zip(&regions.numbers)) {
        if region == above || region == 0 || is_traced.get(cell) == Some(&true) {
            continue;
        }
        trace(&regions, cell, &mut is_traced, &mut corners);
        let ring = LineString(corners.drain(..).rev().map(position).collect());
        // A region's first ring is its outer one, and regions turn up in the order of their numbers.
        let index = region as usize - 1;
        match polygons.get_mut(index) {
            Some((_, polygon)) => polygon.interiors_push(ring),
            None => polygons.extend(regions.values.get(index).map(|&value| (value, Polygon::new(ring, Vec::new())))),
        }
    }
    polygons
}

#[derive(Clone, Copy, PartialEq)]
enum Heading {
    East,
    South,
    West,
    North,
}

/// Walks a ring from the northern edge of `start`, with the region on the right, and marks the northern edges passed.
/// A corner has the index of the cell to its south-east.
fn trace(regions: &Regions, start: usize, is_traced: &mut [bool], corners: &mut Vec<usize>) {
    use Heading::{East, North, South, West};
    let (region, stride) = (regions.at(start), regions.stride);
    let (mut corner, mut heading) = (start, East);
    corners.push(start);
    loop {
        if let (East, Some(is_traced)) = (heading, is_traced.get_mut(corner)) {
            *is_traced = true;
        }
        corner = match heading {
            East => corner + 1,
            South => corner + stride,
            West => corner - 1,
            North => corner - stride,
        };
        if corner == start {
            return corners.push(start);
        }
        let (ahead_left, ahead_right, left, right) = match heading {
            East => (corner - stride, corner, North, South),
            South => (corner, corner - 1, East, West),
            West => (corner - 1, corner - stride - 1, South, North),
            North => (corner - stride - 1, corner - stride, West, East),
        };
        // Where a region touches itself at a corner, the left turn gives two rings in place of one that touches itself.
        heading = match (regions.at(ahead_left) == region, regions.at(ahead_right) == region) {
            (true, _) => left,
            (false, true) => continue,
            (false, false) => right,
        };
        corners.push(corner);
    }
}

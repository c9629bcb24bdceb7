use crate::curve::piece_near;
use crate::error::finite;
use crate::point::Vector;
use crate::{Curve, Direction, Foot, GeometryError, PlanDistance, Point, Pose};

/// Straight edges between vertices, with a height at every vertex or at none. A vertex may repeat.
#[derive(Clone, Debug, PartialEq)]
pub struct Polyline {
    plan: Vec<Vector>,
    heights: Option<Vec<f64>>,
    distances: Vec<f64>,
}

impl Polyline {
    /// A line through these vertices, of which two must differ in plan.
    pub fn new(vertices: impl IntoIterator<Item = Point>) -> Result<Self, GeometryError> {
        let vertices = vertices.into_iter();
        let count = vertices.size_hint().0;
        let (mut plan, mut distances) = (Vec::<Vector>::with_capacity(count), Vec::with_capacity(count));
        let (mut heights, mut length) = (Vec::new(), 0.0);
        for vertex in vertices {
            finite(&[vertex.e, vertex.n, vertex.h.unwrap_or_default()])?;
            length += plan.last().map_or(0.0, |last| (vertex.plan() - last).norm());
            plan.push(vertex.plan());
            distances.push(length);
            heights.extend(vertex.h);
        }
        if length == 0.0 {
            return Err(GeometryError::NoLength);
        }
        if !heights.is_empty() && heights.len() != plan.len() {
            return Err(GeometryError::PartialHeights);
        }
        heights.shrink_to_fit();
        Ok(Self { plan, heights: (!heights.is_empty()).then_some(heights), distances })
    }

    /// The vertices in order.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Point> + DoubleEndedIterator + Clone {
        (0..self.plan.len()).map(|index| self.vertex(index))
    }

    /// The plan distance of each vertex.
    pub fn distances(&self) -> impl ExactSizeIterator<Item = PlanDistance> + DoubleEndedIterator + Clone {
        self.distances.iter().copied().map(PlanDistance::new)
    }

    /// Whether the vertices have heights.
    pub fn has_heights(&self) -> bool {
        self.heights.is_some()
    }

    /// Every place where the line comes nearer to a point than just before and after, in order.
    pub fn feet(&self, point: Point) -> Vec<Foot> {
        let mut feet = Vec::new();
        let mut is_approaching = true;
        for edge in (0..self.plan.len() - 1).filter(|&edge| self.distances[edge + 1] > self.distances[edge]) {
            let (share, foot) = self.foot_on_edge(edge, point);
            if share < 1.0 && (share > 0.0 || is_approaching) {
                feet.push(foot);
            }
            is_approaching = share == 1.0;
        }
        if is_approaching {
            let last = self.plan.len() - 1;
            feet.push(Foot::new(self.length(), self.vertex(last).distance_to(point), last - 1));
        }
        feet
    }

    /// The nearest place on the edges that reach between two distances, if any does.
    pub fn nearest_between(&self, point: Point, from: PlanDistance, to: PlanDistance) -> Option<Foot> {
        let first = self.distances[1..].partition_point(|&end| end < from.metres());
        let edges = (first..self.plan.len() - 1).take_while(|&edge| self.distances[edge] <= to.metres());
        let edges = edges.filter(|&edge| self.distances[edge + 1] > self.distances[edge]);
        edges.map(|edge| self.foot_on_edge(edge, point).1).min_by(|a, b| a.separation().total_cmp(&b.separation()))
    }

    /// The distances of the vertices between two distances.
    pub(crate) fn distances_between(&self, from: f64, to: f64) -> &[f64] {
        let later = &self.distances[self.distances.partition_point(|&distance| distance <= from)..];
        &later[..later.partition_point(|&distance| distance < to)]
    }

    /// The nearest place on an edge that has a length, and how far along the edge it is, from 0 to 1.
    fn foot_on_edge(&self, edge: usize, point: Point) -> (f64, Foot) {
        let (share, squared) = nearest_on_edge([self.plan[edge], self.plan[edge + 1]], point.plan());
        (share, self.foot_at(edge, share, squared.sqrt()))
    }

    #[inline]
    pub(crate) fn foot_at(&self, edge: usize, share: f64, separation: f64) -> Foot {
        let distance = (1.0 - share) * self.distances[edge] + share * self.distances[edge + 1];
        Foot::new(PlanDistance::new(distance), separation, edge)
    }

    pub(crate) fn plan(&self) -> &[Vector] {
        &self.plan
    }

    /// Whether any part of the line lies in the box between two corners.
    pub fn meets_box(&self, south_west: Point, north_east: Point) -> bool {
        let (low, high) = (south_west.plan(), north_east.plan());
        let (centre, half) = ((low + high) / 2.0, (high - low) / 2.0);
        self.plan.windows(2).any(|ends| {
            // An edge misses a box only if east, north or its own normal separates them.
            let (middle, reach) = ((ends[0] + ends[1]) / 2.0 - centre, (ends[1] - ends[0]) / 2.0);
            middle.x.abs() <= half.x + reach.x.abs()
                && middle.y.abs() <= half.y + reach.y.abs()
                && middle.perp(&reach).abs() <= half.x * reach.y.abs() + half.y * reach.x.abs()
        })
    }

    fn vertex(&self, index: usize) -> Point {
        Point::from_plan(self.plan[index], self.heights.as_ref().map(|heights| heights[index]))
    }

    fn edge_direction(&self, edge: usize) -> Direction {
        Direction::from_unit((self.plan[edge + 1] - self.plan[edge]).normalize())
    }
}

/// How far along an edge its nearest place to a point is, from 0 to 1, and the square of their separation.
#[inline]
pub(crate) fn nearest_on_edge([start, end]: [Vector; 2], point: Vector) -> (f64, f64) {
    let (along, towards) = (end - start, point - start);
    let share = (towards.dot(&along) / along.norm_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (share, (towards - along * share).norm_squared())
}

impl Curve for Polyline {
    type Along = PlanDistance;

    fn length(&self) -> PlanDistance {
        PlanDistance::new(self.distances.last().copied().unwrap_or_default())
    }

    fn at(&self, distance: PlanDistance) -> Result<Pose, GeometryError> {
        self.at_near(distance, 0)
    }

    /// Interpolates between the two vertices of an edge, so a vertex comes out exactly.
    #[inline]
    fn at_near(&self, distance: PlanDistance, edge: usize) -> Result<Pose, GeometryError> {
        let edge = piece_near(&self.distances, distance.metres(), edge)?;
        let run = self.distances[edge + 1] - self.distances[edge];
        let share = (distance.metres() - self.distances[edge]) / run;
        let rise = self.heights.as_ref().map(|heights| (heights[edge], heights[edge + 1] - heights[edge]));
        let plan = self.plan[edge] + (self.plan[edge + 1] - self.plan[edge]) * share;
        Ok(Pose {
            point: Point::from_plan(plan, rise.map(|(start, rise)| start + rise * share)),
            direction: self.edge_direction(edge),
            curvature: 0.0,
            gradient: rise.map(|(_, rise)| rise / run),
            cant: None,
        })
    }
}

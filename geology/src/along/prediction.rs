//! What an axis meets where it runs through closed bodies.

use achsband_alignment::{PlanDistance, Point};
use achsband_findings::{Finding, Findings, message, quoted};
use achsband_formats::{Column, Geometry, Layer, Mesh, Vertex};
use achsband_lrs::{Datum, Segment};
use nalgebra::Vector3;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::Axes;
use crate::write::Columns;
use crate::{Attribute, Ground, Record, Sheet, merge};

/// Cuts that are nearer than this, in metres, are one.
const SAME_CUT: f64 = 1e-4;

/// The predicted tunnel band: a row for each stretch of an axis that lies in a body.
#[derive(Debug)]
pub struct Prediction {
    headings: Vec<&'static str>,
    rows: Vec<Row>,
}

#[derive(Debug)]
struct Row {
    location: Vec<Datum>,
    line: Vec<Point>,
    feature: Record,
}

impl Ground {
    /// Cuts the closed bodies, and the voxels of each feature, with the axes.
    pub fn predict(&self, axes: &Axes<'_>, findings: &mut Findings) -> Result<Prediction, Finding> {
        axes.check_system(self)?;
        let of_voxels = merge::hulls(&self.voxels, findings);
        let bodies: Vec<_> = self
            .features
            .iter()
            .chain(&of_voxels)
            .filter(|it| it.hull.is_some())
            .map(|it| (it, Body::new(&it.mesh)))
            .collect();
        if bodies.is_empty() {
            return Err(message!("prediction-no-body").error("no_ground"));
        }
        for open in self.features.iter().filter(|it| it.hull.is_none() && it.record.is_unit() != Some(false)) {
            let doubt = message!("prediction-open-hull", count = open.mesh.open_edges()).warning("open_hull");
            findings.push(open.record.blame(doubt));
        }
        let mut rows = Vec::new();
        for (axis, (index, segment)) in
            axes.lines().iter().flat_map(|axis| axis.segments().iter().enumerate().map(move |it| (axis, it)))
        {
            self.progress.go_on()?;
            if !segment.line().curve().has_heights() {
                let flat = message!("prediction-segment-flat", segment = quoted(segment.name())).warning("no_heights");
                findings.push(flat.advise(message!("prediction-lift-segment")));
                continue;
            }
            let mut inside: Vec<_> = bodies
                .iter()
                .flat_map(|(feature, body)| body.stretches(segment).into_iter().map(|ends| (ends, &feature.record)))
                .collect();
            inside.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
            for (ends, feature) in inside {
                let row = || {
                    let [from, to] = ends.map(|distance| axis.place_at(index, PlanDistance::new(distance)));
                    let (from, to, stretch) = (from?, to?, from?.stretch_to(to?).ok()?);
                    let (start, end) = (axes.describe(&from, from.point())?, axes.describe(&to, to.point())?);
                    let location = start.into_iter().chain(end.into_iter().skip(1)).map(|(_, value)| value);
                    let line = stretch
                        .parts()
                        .flat_map(|part| part.line(0.0).unwrap_or_default())
                        .map(|(_, vertex)| vertex)
                        .collect();
                    Some(Row {
                        location: location.chain([Datum::Real(stretch.length())]).collect(),
                        line,
                        feature: feature.clone(),
                    })
                };
                rows.extend(row());
            }
        }
        let headings = match axes.network {
            Some(_) => vec!["axis", "from_bp", "from_u", "to_bp", "to_u", "length"],
            None => vec!["alignment", "from_station", "to_station", "length"],
        };
        Ok(Prediction { headings, rows })
    }
}

impl Prediction {
    /// As a table of line events, with each body's attributes and properties.
    pub fn layer(&self, name: &str, decimals: u8) -> Layer<'_> {
        let is_text = |heading: &str| ["axis", "alignment"].contains(&heading) || heading.ends_with("_bp");
        let located =
            self.headings.iter().map(|&it| if is_text(it) { Column::text(it) } else { Column::number(it, decimals) });
        let attributes =
            Sheet::Feature.attributes().iter().copied().filter(|it| ![Attribute::File, Attribute::Layer].contains(it));
        let carried = Columns::used_by(attributes, self.rows.iter().map(|row| &row.feature));
        let columns: Vec<Column> = located.chain(carried.typed()).collect();
        let vertex = |point: &Point| Vertex { h: point.h, ..Vertex::new(point.e, point.n) };
        let layer = Layer::new(name, self.rows.len()).with_results(columns, move |row, results| {
            self.rows[row].location.iter().for_each(|value| results.push(value));
            carried.cells(&self.rows[row].feature).into_iter().for_each(|cell| results.push(cell));
        });
        layer.with_geometry(move |row| Some(Geometry::Line(self.rows[row].line.iter().map(vertex).collect())))
    }
}

/// The triangles of a closed mesh, by their boxes in plan.
struct Body<'m> {
    mesh: &'m Mesh,
    tree: RTree<GeomWithData<Rectangle<[f64; 2]>, u32>>,
}

impl<'m> Body<'m> {
    fn new(mesh: &'m Mesh) -> Self {
        let boxes = mesh.triangles().iter().zip(0..).map(|(triangle, index)| {
            let corners = triangle.map(|corner| mesh.vertices()[corner as usize]).map(|[e, n, _]| [e, n]);
            GeomWithData::new(Rectangle::from_aabb(AABB::from_points(&corners)), index)
        });
        Self { mesh, tree: RTree::bulk_load(boxes.collect()) }
    }

    /// The triangles that may reach between two points, with the first point as their origin.
    fn near(&self, a: Vector3<f64>, b: Vector3<f64>) -> impl Iterator<Item = [Vector3<f64>; 3]> {
        let found = self.tree.locate_in_envelope_intersecting(AABB::from_corners([a.x, a.y], [b.x, b.y]));
        found.map(move |it| {
            self.mesh.triangles()[it.data as usize]
                .map(|corner| Vector3::from(self.mesh.vertices()[corner as usize]) - a)
        })
    }

    /// The plan distances between which a segment is inside. Every triangle's plane that an edge passes gives a cut,
    /// and each piece is judged by its middle, so a cut through a corner of the mesh does no harm.
    fn stretches(&self, segment: &Segment) -> Vec<[f64; 2]> {
        let line = segment.line().curve();
        let vertices: Vec<_> =
            line.vertices().map(|vertex| Vector3::from(vertex.in_space())).zip(line.distances()).collect();
        let mut stretches = Vec::<[f64; 2]>::new();
        for pair in vertices.windows(2) {
            let ((a, start), (b, end)) = (pair[0], pair[1]);
            let share_of =
                |[p, q, r]: [Vector3<f64>; 3]| (q - p).cross(&(r - p)).dot(&p) / (q - p).cross(&(r - p)).dot(&(b - a));
            let mut shares: Vec<f64> =
                self.near(a, b).map(share_of).filter(|share| (0.0..1.0).contains(share)).chain([0.0, 1.0]).collect();
            shares.sort_by(f64::total_cmp);
            for piece in shares
                .windows(2)
                .filter(|piece| piece[0] < piece[1] && self.holds(a.lerp(&b, (piece[0] + piece[1]) / 2.0)))
            {
                let [from, to] =
                    [piece[0], piece[1]].map(|share| start.metres() + share * (end.metres() - start.metres()));
                match stretches.last_mut().filter(|last| from - last[1] < SAME_CUT) {
                    Some(last) => last[1] = to,
                    None => stretches.push([from, to]),
                }
            }
        }
        stretches.retain(|[from, to]| to - from > SAME_CUT);
        stretches
    }

    /// Counts the faces above a point. One on an edge in plan belongs to exactly one of its two triangles.
    fn holds(&self, point: Vector3<f64>) -> bool {
        let is_above = |[p, q, r]: &[Vector3<f64>; 3]| {
            let crosses = |a: &Vector3<f64>, b: &Vector3<f64>| {
                let (low, high) = if a.y <= b.y { (a, b) } else { (b, a) };
                low.y <= 0.0 && high.y > 0.0 && low.xy().perp(&high.xy()) > 0.0
            };
            let normal = (q - p).cross(&(r - p));
            crosses(p, q) ^ crosses(q, r) ^ crosses(r, p) && normal.dot(p) * normal.z > 0.0
        };
        self.near(point, point).filter(is_above).count() % 2 == 1
    }
}

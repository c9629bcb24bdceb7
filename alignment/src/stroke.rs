//! From a designed line to vertices.

use crate::{Alignment, Curve, GeometryError, Plan, PlanDistance, PlanElement, PlanShape, Point, Pose};

/// Joints and stops this close to a vertex share it. Rounded to the millimetre, two would coincide.
const SAME_VERTEX: f64 = 0.002;
const SHORTEST_ELEMENT: f64 = 0.0005;
const MOST_VERTICES: f64 = 1e7;

impl Alignment {
    /// Vertices on the map with their distances, whose chords stray at most `tolerance` in plan and in height.
    ///
    /// Every joint is a vertex, and so is each of the `stops` that lies on the line. Those within 2 mm of each other
    /// share one; a joint of the plan comes first, and lies where the next element says it starts.
    pub fn stroke(&self, tolerance: f64, stops: &[PlanDistance]) -> Result<Vec<(PlanDistance, Point)>, GeometryError> {
        let fixed = self.fixed_vertices(stops)?;
        let mut vertices = Vec::with_capacity(fixed.len());
        for pair in fixed.windows(2) {
            let (from, to) = (pair[0].0.metres(), pair[1].0.metres());
            let edges = ((to - from) * (self.sharpest_bend(from, to)? / (8.0 * tolerance)).sqrt()).ceil().max(1.0);
            if vertices.len() as f64 + edges > MOST_VERTICES {
                return Err(GeometryError::TooManyVertices);
            }
            vertices.push(pair[0]);
            for edge in 1..edges as usize {
                let distance = PlanDistance::new(from + (to - from) * edge as f64 / edges);
                vertices.push((distance, self.at(distance)?.point()));
            }
        }
        vertices.extend(fixed.last());
        Ok(vertices)
    }

    /// As [`Alignment::stroke`], in several runs where elements of unsupported types lie between.
    pub fn stroke_known(&self, tolerance: f64) -> Result<Vec<Vec<(PlanDistance, Point)>>, GeometryError> {
        let bridge = |element: &PlanElement| match element.shape() {
            PlanShape::Unsupported => PlanElement::new(
                element.start().point(),
                element.start().direction(),
                element.length(),
                PlanShape::Line,
            ),
            _ => Ok(element.clone()),
        };
        let plan = Plan::new(self.plan().elements().iter().map(bridge).collect::<Result<_, _>>()?)?;
        let mut bridged = Self::new(plan);
        if let Some(profile) = self.profile() {
            bridged = bridged.with_profile(profile.clone());
        }
        let vertices = bridged.with_transform(*self.transform()).stroke(tolerance, &[])?;
        let runs = vertices.chunk_by(|a, b| self.at(PlanDistance::new((a.0.metres() + b.0.metres()) / 2.0)).is_ok());
        Ok(runs.filter(|run| run.len() > 1).map(<[_]>::to_vec).collect())
    }

    fn fixed_vertices(&self, stops: &[PlanDistance]) -> Result<Vec<(PlanDistance, Point)>, GeometryError> {
        let (plan, length) = (self.plan(), self.length());
        let mut vertices: Vec<(PlanDistance, Point)> = Vec::with_capacity(plan.joints().len());
        for (element, &joint) in plan.elements().iter().zip(plan.joints()) {
            // The millimetre edges of surveyed lines stay.
            if vertices.last().is_none_or(|(last, _)| joint - last.metres() > SHORTEST_ELEMENT) {
                let h = self.at(PlanDistance::new(joint))?.point().h;
                vertices
                    .push((PlanDistance::new(joint), Point { h, ..self.transform().apply(element.start().point()) }));
            }
        }
        if vertices.len() < 2
            || vertices.last().is_some_and(|(last, _)| length.metres() - last.metres() > SHORTEST_ELEMENT)
        {
            vertices.push((length, self.at(length)?.point()));
        }
        let profile = self.profile().map_or(&[][..], |profile| profile.elements());
        let profile_joints =
            profile.iter().flat_map(|element| [0.0, element.length()].map(|along| element.start().metres() + along));
        self.add_vertices(&mut vertices, stops.iter().map(|stop| stop.metres()).collect())?;
        self.add_vertices(&mut vertices, profile_joints.collect())?;
        Ok(vertices)
    }

    fn add_vertices(
        &self,
        vertices: &mut Vec<(PlanDistance, Point)>,
        mut wanted: Vec<f64>,
    ) -> Result<(), GeometryError> {
        wanted.retain(|&distance| {
            let next = vertices.partition_point(|(vertex, _)| vertex.metres() < distance - SAME_VERTEX);
            distance > 0.0 && vertices.get(next).is_some_and(|(vertex, _)| vertex.metres() > distance + SAME_VERTEX)
        });
        wanted.sort_by(f64::total_cmp);
        wanted.dedup_by(|next, kept| *next - *kept <= SAME_VERTEX);
        for distance in wanted.into_iter().map(PlanDistance::new) {
            vertices.push((distance, self.at(distance)?.point()));
        }
        vertices.sort_by(|a, b| a.0.metres().total_cmp(&b.0.metres()));
        Ok(())
    }

    /// The largest curvature in plan or in height between two joints, from samples and with a margin for what
    /// lies between them.
    fn sharpest_bend(&self, from: f64, to: f64) -> Result<f64, GeometryError> {
        const SAMPLES: usize = 16;
        let step = (to - from) / SAMPLES as f64;
        let (mut sharpest, mut before) = (0.0_f64, None::<Pose>);
        for sample in 0..SAMPLES {
            let pose = self.at(PlanDistance::new(from + step * (sample as f64 + 0.5)))?;
            let gradients = before.and_then(|before| before.gradient()).zip(pose.gradient());
            let vertical = gradients.map_or(0.0, |(before, now)| (now - before).abs() / step);
            sharpest = sharpest.max(pose.curvature().abs()).max(vertical);
            before = Some(pose);
        }
        Ok(1.1 * sharpest)
    }
}

use achsband_alignment::{Curve, PlanDistance, Pose};
use achsband_findings::{Finding, Findings, message};
use achsband_formats::{Cell, Geometry, Layer, Results};
use achsband_lrs::Design;

use super::locate::push_point;
use crate::tables::{Sink, vertex_of};
use crate::{Dataset, Destination, Options, Tally};

const MOST_ROWS: f64 = 1e8;
/// A last step this near to the end is the end, and a distance this little past it too.
const GRACE: f64 = 0.0005;

/// The distances at which designs are sampled.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Steps {
    /// From 0 in steps of this many metres, and the end.
    Every(f64),
    /// At these distances from the start.
    At(Vec<f64>),
}

impl Steps {
    fn count(&self, length: f64) -> f64 {
        match self {
            Self::Every(step) => ((length - GRACE.min(step / 2.0)) / step).ceil().max(1.0) + 1.0,
            Self::At(distances) => distances.len() as f64,
        }
    }

    fn distance(&self, index: usize, length: f64) -> f64 {
        match self {
            Self::Every(step) if ((index + 1) as f64) < self.count(length) => index as f64 * step,
            Self::Every(_) => length,
            Self::At(distances) if (length..=length + GRACE).contains(&distances[index]) => length,
            Self::At(distances) => distances[index],
        }
    }
}

impl Dataset {
    /// Writes place, direction, curvature, gradient and cant along each design.
    ///
    /// A step that is not positive, or gives over 100 million rows, is the error `wrong_call`.
    pub fn sample(
        &self,
        steps: &Steps,
        destination: Destination<'_>,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Tally, Finding> {
        let designs = self.require_designs()?;
        let length = |design: &Design| design.alignment().length().metres();
        let total: f64 = designs.iter().map(|design| steps.count(length(design))).sum();
        if let Steps::Every(step) = steps
            && !(*step > 0.0 && step.is_finite() && total <= MOST_ROWS)
        {
            return Err(message!("sample-step-unfit", step = format!("{step:?}")).error("wrong_call"));
        }
        let mut starts = vec![0];
        for (before, design) in designs.iter().enumerate() {
            starts.push(starts[before] + steps.count(length(design)) as usize);
            let listed = if let Steps::At(distances) = steps { distances.len() } else { 0 };
            let faults = (0..listed).filter_map(|index| {
                design.alignment().at(PlanDistance::new(steps.distance(index, length(design)))).err()
            });
            findings.extend(faults.map(|error| design.blame(error.to_message().error("off_axis"))));
        }
        let sample = |row: usize| {
            let index = starts.partition_point(|&start| start <= row) - 1;
            let (design, step) = (&designs[index], row - starts[index]);
            let distance = PlanDistance::new(steps.distance(step, length(design)));
            (design, distance, design.alignment().at(distance).ok())
        };
        let mut columns = options.columns(&["alignment", "distance", "station", "e", "n", "h", "azimuth"]);
        columns.extend([options.fine_number("curvature"), options.fine_number("gradient"), options.number("cant")]);
        let mut sink = Sink::open(destination, self.epsg(), options)?;
        let layer = Layer::new(sink.name(), total as usize)
            .with_results(columns, |row, results| fill(sample(row), options, results));
        sink.write(layer.with_geometry(|row| Some(Geometry::Point(vertex_of(sample(row).2?.point())))))?;
        sink.finish()
    }
}

fn fill((design, distance, pose): (&Design, PlanDistance, Option<Pose>), options: &Options, results: &mut Results<'_>) {
    results.push(design.name());
    results.push(distance.metres());
    let is_on_line = (0.0..=design.alignment().length().metres()).contains(&distance.metres());
    results.push(if is_on_line { design.stationing().station_at(distance).metres().into() } else { Cell::Empty });
    if let Some(pose) = pose {
        push_point(results, pose.point());
        results.push(options.azimuth(pose.direction()));
        results.push(pose.curvature());
        results.push(pose.gradient());
        results.push(pose.cant());
    }
}

//! What a table leaves behind. Each kind has its own message and count, so that a large loss hides behind no small one.

use achsband_findings::{Finding, quoted};

use crate::Ground;

impl Ground {
    /// A warning for each kind of object that [`Ground::interval_layer`] has no row for.
    pub fn not_in_intervals(&self) -> Vec<Finding> {
        let (features, voxels) = (self.features.len(), self.voxels.len());
        let segments: usize = self.holes.iter().map(|hole| hole.segments.len()).sum();
        let mut losses = vec![
            (features, format!("the table has no rows for bodies, surfaces and lines (left out: {features})")),
            (voxels, format!("the table has no rows for voxels (left out: {voxels})")),
            (segments, format!("the table has no rows for drilling and completion (left out: {segments})")),
            self.lost_observations(),
        ];
        let mut bare = self.holes.iter().filter(|hole| hole.intervals.is_empty());
        if let Some(first) = bare.next().filter(|_| self.has_interval_rows()) {
            let (first, count) = (quoted(first.id()), 1 + bare.count());
            let message =
                format!("the table has no rows for holes without intervals, such as {first} (left out: {count})");
            losses.push((count, message));
        }
        warnings(losses)
    }

    /// A warning for each kind of object that a [`Prediction`](crate::Prediction) says nothing of.
    pub fn not_in_prediction(&self) -> Vec<Finding> {
        let holes = self.holes.len();
        let of_holes = (holes, format!("the table has no rows for holes (left out: {holes})"));
        warnings(vec![of_holes, self.lost_observations()])
    }

    fn lost_observations(&self) -> (usize, String) {
        let processes = self.processes.len();
        let observations = self.processes.iter().flat_map(|process| &process.observations);
        let results: usize = observations.map(|observation| observation.results.len()).sum();
        let message = format!("the table has no rows for observations (left out: {processes}, with {results} results)");
        (processes, message)
    }
}

fn warnings(losses: Vec<(usize, String)>) -> Vec<Finding> {
    let warn = |(_, message)| Finding::warning("not_carried", message).with_help("a model or a workbook holds them");
    losses.into_iter().filter(|(count, _)| *count > 0).map(warn).collect()
}

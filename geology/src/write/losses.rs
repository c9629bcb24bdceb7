//! What a table leaves behind. Each kind has its own message and count, so that a large loss hides behind no small one.

use achsband_findings::{Finding, Message, message, quoted};

use crate::Ground;

impl Ground {
    /// A warning for each kind of object that [`Ground::interval_layer`] has no row for.
    pub fn not_in_intervals(&self) -> Vec<Finding> {
        let (features, voxels) = (self.features.len(), self.voxels.len());
        let segments: usize = self.holes.iter().map(|hole| hole.segments.len()).sum();
        let mut losses = vec![
            (features, message!("ground-table-lacks-features", count = features)),
            (voxels, message!("ground-table-lacks-voxels", count = voxels)),
            (segments, message!("ground-table-lacks-drilling", count = segments)),
            self.lost_observations(),
        ];
        let mut bare = self.holes.iter().filter(|hole| hole.intervals.is_empty());
        if let Some(first) = bare.next().filter(|_| self.has_interval_rows()) {
            let (first, count) = (quoted(first.id()), 1 + bare.count());
            losses.push((count, message!("ground-table-lacks-bare-holes", hole = first, count)));
        }
        warnings(losses)
    }

    /// A warning for each kind of object that a [`Prediction`](crate::Prediction) says nothing of.
    pub fn not_in_prediction(&self) -> Vec<Finding> {
        let holes = self.holes.len();
        let of_holes = (holes, message!("ground-table-lacks-holes", count = holes));
        warnings(vec![of_holes, self.lost_observations()])
    }

    fn lost_observations(&self) -> (usize, Message) {
        let processes = self.processes.len();
        let observations = self.processes.iter().flat_map(|process| &process.observations);
        let results: usize = observations.map(|observation| observation.results.len()).sum();
        (processes, message!("ground-table-lacks-observations", count = processes, results))
    }
}

fn warnings(losses: Vec<(usize, Message)>) -> Vec<Finding> {
    let warn =
        |(_, message): (usize, Message)| message.warning("not_carried").advise(message!("ground-model-holds-them"));
    losses.into_iter().filter(|(count, _)| *count > 0).map(warn).collect()
}

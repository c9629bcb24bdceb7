//! What a model of any size says about its place.

use achsband_findings::{Finding, Findings};
use achsband_georef::Georeferencing;

use super::PlacedModel;
use crate::read::{DRAWN_ITEMS, SAMPLED, sample};

impl PlacedModel {
    /// What it says about its place. [`Georeferencing::diagnose`] judges that.
    pub fn georeferencing(&self) -> Result<Georeferencing, Finding> {
        let model = self.excerpt(
            sample(&self.roots, SAMPLED).chain(sample(&self.index.all(&[entity!(IfcLocalPlacement)]), SAMPLED)),
        )?;
        let items: Vec<u64> = sample(&self.index.all(&DRAWN_ITEMS), SAMPLED).collect();
        let shapes = self.index.excerpt(items.iter().copied(), &[entity!(IfcProfileDef)])?;
        model
            .stated_context(&mut Findings::new())?
            .georeferencing(items.iter().filter_map(|&number| shapes.get(number)))
    }
}

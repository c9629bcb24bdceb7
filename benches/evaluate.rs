//! Prints the seconds that a million poses take, spread over the designs of a file. `benches/compare` calls it.

use std::hint::black_box;
use std::time::Instant;

use achsband::alignment::{Curve, PlanDistance};
use rayon::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().skip(1).find(|word| !word.starts_with("--"));
    let dataset = achsband::open(path.as_deref().unwrap_or("samples/bypass.xml"))?;
    let (step, start) = (dataset.length() / 1e6, Instant::now());
    for line in dataset.designs().iter().map(|design| design.alignment()) {
        let steps = (0..(line.length().metres() / step) as u32).into_par_iter();
        steps.try_for_each(|index| {
            line.at(PlanDistance::new(f64::from(index) * step)).map(|pose| _ = black_box(pose))
        })?;
    }
    println!("{}", start.elapsed().as_secs_f64());
    Ok(())
}

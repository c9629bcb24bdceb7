//! Vectorises 4 km² of 1 m cells. With ACHSBAND_RASTER set, it also writes them there as a PGM, for GDAL.

use std::hint::black_box;

use achsband_hazard::vectorise;
use criterion::Criterion;
use geo::Coord;

const SIDE: usize = 2000;

/// Winding channels in three depths, with ragged edges and specks as on the runoff map.
fn depth(column: usize, row: usize) -> u8 {
    let (x, y) = (column as f64, row as f64);
    let channels = (x / 23.0 + 3.0 * (y / 41.0).sin()).sin() * (y / 29.0 + 2.0 * (x / 37.0).sin()).sin();
    let noise = ((x * 12.9898 + y * 78.233).sin() * 43_758.545).rem_euclid(1.0);
    [0.4, 0.7, 0.9].iter().map(|&limit| u8::from(channels + 0.1 * noise > limit)).sum()
}

fn main() -> std::io::Result<()> {
    let cells: Vec<u8> = (0..SIDE * SIDE).map(|cell| depth(cell % SIDE, cell / SIDE)).collect();
    if let Some(path) = std::env::var_os("ACHSBAND_RASTER") {
        std::fs::write(path, [format!("P5\n{SIDE} {SIDE}\n255\n").as_bytes(), &cells].concat())?;
    }
    let run = || vectorise(black_box(&cells), SIDE, Coord { x: 2_600_000.0, y: 1_202_000.0 }, 1.0);
    println!("{} polygons", run().len());
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    criterion.bench_function("vectorise 4 km²", |bencher| bencher.iter(run));
    criterion.final_summary();
    Ok(())
}

//! Locating, projecting and overlaying tables in memory, and evaluating a design.

#![allow(missing_docs, clippy::unwrap_used)]

mod network;

use std::fmt::Write;
use std::io::sink;

use achsband::alignment::{Alignment, Curve, Direction, Plan, PlanDistance, PlanElement, PlanShape, Transition};
use achsband::{Destination, Findings, Options, Point, Source};
use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};

fn table(heading: &str, rows: impl Iterator<Item = String>) -> Source {
    Source::bytes(
        "rows.csv",
        rows.fold(format!("{heading}\n"), |mut text, row| (writeln!(text, "{row}"), text).1).into_bytes(),
    )
}

fn rows(criterion: &mut Criterion) {
    let (dataset, options) = (network::dataset(), Options::new());
    let places = network::places(&dataset, 200_000);
    let locations = places.iter().map(|place| place.location());
    let locations =
        table("axis,bp,u,v", locations.map(|at| format!("{},{},{:.3},{:.3}", at.axis(), at.bp(), at.u(), at.v())));
    let points = table("e,n", places.iter().map(|place| format!("{:.3},{:.3}", place.point().e, place.point().n)));
    let mut group = criterion.benchmark_group("rows");
    group.sample_size(10).throughput(Throughput::Elements(places.len() as u64));
    let findings = || Findings::keeping_first(5);
    group.bench_function("locate", |bencher| {
        bencher.iter(|| {
            dataset.locate(locations.clone(), Destination::Csv(&mut sink()), &options, &mut findings()).unwrap()
        });
    });
    group.bench_function("project", |bencher| {
        bencher.iter(|| {
            dataset.project(points.clone(), Destination::Csv(&mut sink()), &options, &mut findings()).unwrap()
        });
    });
}

/// Two tables that each tile every sector, with cuts that seldom coincide.
fn overlay(criterion: &mut Criterion) {
    let dataset = network::dataset();
    let axes = dataset.network().unwrap().axes().iter();
    let sectors = axes
        .flat_map(|axis| axis.segments().iter().flat_map(|segment| segment.sectors()).map(move |at| (axis.key(), at)));
    let sectors: Vec<_> = sectors.filter(|(_, sector)| sector.length() > 0.0).collect();
    let tiled = |pieces: usize| {
        let rows = sectors.iter().flat_map(|(key, sector)| {
            let (bp, u) = (sector.name(), move |piece: usize| sector.length() * piece as f64 / pieces as f64);
            (0..pieces).map(move |piece| format!("{key},{bp},{:.3},{bp},{:.3}", u(piece), u(piece + 1)))
        });
        table("axis,from_bp,from_u,to_bp,to_u", rows)
    };
    let mut group = criterion.benchmark_group("overlay");
    for rows in [100_000, 1_000_000] {
        let tables = [tiled(rows / sectors.len()), tiled(rows / sectors.len() + 1)];
        let run = || {
            dataset.overlay(
                &tables,
                None,
                Destination::Csv(&mut sink()),
                &Options::new(),
                &mut Findings::keeping_first(5),
            )
        };
        group.sample_size(10).throughput(Throughput::Elements(rows as u64));
        group.bench_function(BenchmarkId::from_parameter(rows), |bencher| bencher.iter(|| run().unwrap()));
    }
}

/// The cost of a point near the start of 1,000 km of clothoids, and near their end.
fn design(criterion: &mut Criterion) {
    let (mut start, mut direction, mut elements) = (Point::new(0.0, 0.0), Direction::from_angle(0.0), Vec::new());
    for sign in [1.0, -1.0].into_iter().cycle().take(10_000) {
        let element = PlanElement::new(
            start,
            direction,
            100.0,
            PlanShape::Spiral(Transition::Linear, -sign / 500.0, sign / 500.0),
        )
        .unwrap();
        (start, direction) = (element.end().point(), element.end().direction());
        elements.push(element);
    }
    let line = Alignment::new(Plan::new(elements).unwrap());
    for distance in [37.0, 999_937.0] {
        let evaluate = || line.at(PlanDistance::new(std::hint::black_box(distance)));
        criterion.bench_function(&format!("clothoid/{distance}"), |bencher| bencher.iter(evaluate));
    }
}

criterion_group!(benches, rows, overlay, design);
criterion_main!(benches);

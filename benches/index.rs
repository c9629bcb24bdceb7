//! The grid that projects points, beside two R-trees that find only the nearest edge.

#![allow(missing_docs, clippy::unwrap_used)]

mod network;

use achsband::alignment::LineIndex;
use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use geo_index::rtree::sort::HilbertSort;
use geo_index::rtree::{RTreeBuilder, RTreeIndex};
use rstar::primitives::Line;
use rstar::{PointDistance, RTree};

fn index(criterion: &mut Criterion) {
    let dataset = network::dataset();
    let points: Vec<_> = network::places(&dataset, 20_000).iter().map(|place| place.point()).collect();
    let lines = || dataset.network().unwrap().segments().map(|segment| segment.line().curve());
    let edges = lines().flat_map(|line| line.vertices().zip(line.vertices().skip(1)));
    let edges: Vec<_> = edges.map(|(from, to)| Line::new([from.e, from.n], [to.e, to.n])).collect();
    let mut group = criterion.benchmark_group("index");
    group.sample_size(20).throughput(Throughput::Elements(points.len() as u64));

    let grid = LineIndex::new(lines());
    group.bench_function("grid", |bencher| {
        bencher.iter(|| points.iter().map(|&at| grid.nearest(at, 50.0, 0.1).len()).sum::<usize>())
    });

    let tree = RTree::bulk_load(edges.clone());
    group.bench_function("rstar", |bencher| {
        bencher.iter(|| points.iter().filter_map(|at| tree.nearest_neighbor([at.e, at.n])).count())
    });

    let mut packed = RTreeBuilder::<f64>::new(edges.len() as u32);
    for Line { from, to } in &edges {
        packed.add(from[0].min(to[0]), from[1].min(to[1]), from[0].max(to[0]), from[1].max(to[1]));
    }
    let packed = packed.finish::<HilbertSort>();
    // It is given the smallest box that holds the answer for every point, which flatters it.
    let nearest = |at: &achsband::Point| {
        let near = packed.search(at.e - 10.0, at.n - 10.0, at.e + 10.0, at.n + 10.0).into_iter();
        near.map(|edge| edges[edge as usize].distance_2(&[at.e, at.n])).fold(f64::INFINITY, f64::min)
    };
    group.bench_function("geo-index", |bencher| bencher.iter(|| points.iter().map(nearest).sum::<f64>()));
}

criterion_group!(benches, index);
criterion_main!(benches);

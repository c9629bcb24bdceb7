//! Both directions, files included, on 1,000 km of made-up roads, or on the network that `ACHSBAND_NETWORK` names.

#![allow(missing_docs, clippy::unwrap_used)]

mod network;

use std::path::Path;

use achsband::Writer;
use criterion::{Criterion, Throughput, criterion_group, criterion_main};

fn convert(criterion: &mut Criterion) {
    let folder = tempfile::tempdir().unwrap();
    let [xtf, ifc] = ["in.xtf", "in.ifc"].map(|name| folder.path().join(name));
    let dataset = network::dataset();
    [&xtf, &ifc].iter().for_each(|path| Writer::new().write(&dataset, path).unwrap());
    let mut group = criterion.benchmark_group("convert");
    group.sample_size(20);
    for (name, input, output) in [("xtf_to_ifc", &xtf, "out.ifc"), ("ifc_to_xtf", &ifc, "out.xtf")] {
        let run =
            |input: &Path| Writer::new().write(&achsband::open(input).unwrap(), folder.path().join(output)).unwrap();
        group.throughput(Throughput::Bytes(input.metadata().unwrap().len()));
        group.bench_function(name, |bencher| bencher.iter(|| run(input)));
    }
}

criterion_group!(benches, convert);
criterion_main!(benches);

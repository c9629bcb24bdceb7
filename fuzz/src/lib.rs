//! What the fuzz targets share. Each takes its input as far as a user could: read, compute, write.

use std::io::sink;
use std::sync::LazyLock;

use achsband::{Dataset, Destination, Findings, Format, Input, Options, Reader, Source, Steps};

/// The sample junction.
pub static SAMPLE: LazyLock<Dataset> =
    LazyLock::new(|| read(include_bytes!("../../samples/junction.xtf"), Format::Xtf).expect("the sample is sound"));

/// Reads with every check.
pub fn read(bytes: &[u8], format: Format) -> Option<Dataset> {
    let input = Input::from_bytes("fuzz", bytes, &[format]).ok()?;
    Reader::new().thorough(true).read_inputs([input], &mut Findings::keeping_first(5))
}

/// Evaluates the designs and the events of a file.
pub fn evaluate(bytes: &[u8], format: Format) {
    let Some(dataset) = read(bytes, format) else { return };
    let (options, findings) = (Options::new(), &mut Findings::keeping_first(5));
    let _ = dataset.sample(&Steps::At(vec![0.0, 1.0, 99.5]), Destination::Csv(&mut sink()), &options, findings);
    let _ = dataset.write_events(Destination::Csv(&mut sink()), &options);
}

/// Projects the rows or the objects of a file onto the sample.
pub fn project(bytes: &[u8]) {
    let findings = &mut Findings::keeping_first(5);
    let _ = SAMPLE.project(Source::bytes("fuzz", bytes), Destination::Csv(&mut sink()), &Options::new(), findings);
}

#![no_main]

use achsband::{Destination, Findings, Options, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (source, findings) = (Source::bytes("fuzz", bytes), &mut Findings::keeping_first(5));
    let _ = achsband_fuzz::SAMPLE.locate(source, Destination::Json(&mut std::io::sink()), &Options::new(), findings);
    achsband_fuzz::project(bytes);
});

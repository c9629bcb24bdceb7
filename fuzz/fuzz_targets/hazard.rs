//! Hazard maps in GML, GeoJSON and XTF.

#![no_main]

use achsband::hazard::{self, Gathered, Process, Site};
use achsband::{Findings, Input};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut gathered, findings) = (Gathered::default(), &mut Findings::keeping_first(5));
    let Ok(input) = Input::from_bytes("fuzz", bytes, Gathered::FORMATS) else { return };
    let _ = gathered.read_file(input, Some(Process::Water), findings);
    Site::new(&gathered, hazard::rectangle([2_612_100.0, 1_214_150.0], [400.0, 300.0]), findings);
});

//! The STEP reader that keeps its file on the disk.

#![no_main]

use achsband::{Format, Input};
use achsband_ifc::PlacedModel;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let model = Input::from_bytes("fuzz", bytes, &[Format::Ifc]).and_then(PlacedModel::open);
    let _ = model.and_then(|model| model.georeferencing()).map(|found| found.diagnose());
});

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    achsband_fuzz::evaluate(bytes, achsband::Format::Xtf);
    achsband_fuzz::project(bytes);
});

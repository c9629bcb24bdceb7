#![no_main]

use achsband::{Location, lrs};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = (lrs::parse_station_location(text), text.parse::<lrs::AxisKey>());
    if let (Ok(location), Ok(network)) = (text.parse::<Location>(), achsband_fuzz::SAMPLE.network()) {
        let _ = network.locate(&location).map_err(|error| network.explain(&error));
    }
});

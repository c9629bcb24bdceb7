//! AGS4, DXF, OBJ, STL, GOCAD, tables of holes and voxels, and ground models in IFC.

#![no_main]

use std::io::sink;

use achsband::geology::{self, Draft};
use achsband::{Destination, Findings, Format, Input, Options, Schema, Timestamp};
use achsband_ifc::{GroundContent, Header, Model};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut draft, findings) = (Draft::new(), &mut Findings::keeping_first(5));
    let Ok(input) = Input::from_bytes("fuzz", bytes, &[Draft::FORMATS, &[Format::Ifc]].concat()) else { return };
    let _ = match input.format() {
        Format::Ifc => Model::open(input).and_then(|model| model.read_ground(&mut draft, findings)),
        _ => draft.add(input, "nowhere".as_ref(), findings),
    };
    let ground = draft.finish(findings);
    let _ = geology::write_intervals(&ground, Destination::Csv(&mut sink()), &Options::new());
    let _ = GroundContent::new(&ground, Schema::Ifc4x3).write(&Header::new("fuzz", Timestamp::UNIX_EPOCH), sink());
});

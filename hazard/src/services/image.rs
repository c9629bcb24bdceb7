//! The pixels of a PNG.

use std::io::Cursor;

use achsband_findings::{Message, message, quoted};
use png::{Decoder, Transformations};

/// RGBA in rows from the top, or what is wrong with the image.
pub(super) fn pixels(bytes: &[u8], width: usize, height: usize) -> Result<Vec<[u8; 4]>, Message> {
    let undecodable = |error: png::DecodingError| Message::verbatim(quoted(&error.to_string()));
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().map_err(undecodable)?;
    let (own_width, own_height) = reader.info().size();
    if (own_width as usize, own_height as usize) != (width, height) {
        return Err(message!("runoff-png-wrong-size", width = own_width, height = own_height));
    }
    let mut samples = vec![0; reader.output_buffer_size().ok_or_else(|| message!("runoff-png-too-large"))?];
    let frame = reader.next_frame(&mut samples).map_err(undecodable)?;
    let rgba = |pixel: &[u8]| match *pixel {
        [red, green, blue, alpha] => Some([red, green, blue, alpha]),
        [red, green, blue] => Some([red, green, blue, u8::MAX]),
        [grey, alpha] => Some([grey, grey, grey, alpha]),
        [grey] => Some([grey, grey, grey, u8::MAX]),
        _ => None,
    };
    Ok(samples.chunks(frame.color_type.samples()).filter_map(rgba).collect())
}

//! The pixels of a PNG.

use std::io::Cursor;

use png::{Decoder, Transformations};

/// RGBA in rows from the top, or what is wrong with the image.
pub(super) fn pixels(bytes: &[u8], width: usize, height: usize) -> Result<Vec<[u8; 4]>, String> {
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().map_err(|error| error.to_string())?;
    let (own_width, own_height) = reader.info().size();
    if (own_width as usize, own_height as usize) != (width, height) {
        return Err(format!("it has {own_width} by {own_height} pixels"));
    }
    let mut samples = vec![0; reader.output_buffer_size().ok_or("it is too large")?];
    let frame = reader.next_frame(&mut samples).map_err(|error| error.to_string())?;
    let rgba = |pixel: &[u8]| match *pixel {
        [red, green, blue, alpha] => Some([red, green, blue, alpha]),
        [red, green, blue] => Some([red, green, blue, u8::MAX]),
        [grey, alpha] => Some([grey, grey, grey, alpha]),
        [grey] => Some([grey, grey, grey, u8::MAX]),
        _ => None,
    };
    Ok(samples.chunks(frame.color_type.samples()).filter_map(rgba).collect())
}

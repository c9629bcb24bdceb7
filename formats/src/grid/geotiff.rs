//! GeoTIFF with one band. The first image is the full one; overviews follow it.

use std::io::Cursor;

use achsband_findings::{Finding, Message, Origin, message};
use tiff::decoder::{Decoder, DecodingResult};
use tiff::tags::Tag;
use tiff::{TiffError, TiffResult};

use super::{Grid, cell_count, invalid};
use crate::faults::{damaged, guarded};

const RASTER_TYPE_KEY: u16 = 1025;
const PIXEL_IS_POINT: u16 = 2;
const GEOGRAPHIC_SYSTEM_KEY: u16 = 2048;
const PROJECTED_SYSTEM_KEY: u16 = 3072;
const USER_DEFINED: u16 = 32767;
const GDAL_METADATA: Tag = Tag::Unknown(42112);

type Tiff<'a> = Decoder<Cursor<&'a [u8]>>;

pub(super) fn read(origin: &Origin, bytes: &[u8]) -> Result<Grid, Finding> {
    let failed = |error| match error {
        TiffError::UnsupportedError(cause) => invalid(origin, Message::verbatim(cause)),
        other => damaged(origin, "GeoTIFF", other),
    };
    guarded(origin, "GeoTIFF", || {
        let mut tiff = Decoder::new(Cursor::new(bytes)).map_err(failed)?;
        let size = tiff.dimensions().map(|(columns, rows)| [columns as usize, rows as usize]).map_err(failed)?;
        cell_count(size, origin)?;
        let bands = tiff.find_tag_unsigned::<u16>(Tag::SamplesPerPixel).map_err(failed)?.unwrap_or(1);
        if bands != 1 {
            return Err(invalid(origin, message!("grid-several-bands", bands)));
        }
        let keys = tiff.find_tag_unsigned_vec::<u16>(Tag::GeoKeyDirectoryTag).map_err(failed)?.unwrap_or_default();
        let key = |id| keys.chunks_exact(4).skip(1).find(|key| key[0] == id && key[1] == 0).map(|key| key[3]);
        let Some((corner, step)) = placement(&mut tiff) else {
            return Err(invalid(origin, message!("grid-not-placed")));
        };
        let to_centre = if key(RASTER_TYPE_KEY) == Some(PIXEL_IS_POINT) { 0.0 } else { 0.5 };
        let first = [0, 1].map(|axis| corner[axis] + to_centre * step[axis]);
        let system = key(PROJECTED_SYSTEM_KEY).or(key(GEOGRAPHIC_SYSTEM_KEY));
        let epsg = system.filter(|code| (1..USER_DEFINED).contains(code)).map(u32::from);
        Ok(Grid { first, step, size, heights: heights(&mut tiff, size).map_err(failed)?, epsg })
    })
}

/// The map position of the raster's origin, and the steps from there.
fn placement(tiff: &mut Tiff) -> Option<([f64; 2], [f64; 2])> {
    let mut numbers = |tag| tiff.get_tag_f64_vec(tag).unwrap_or_default();
    let (scale, tie) = (numbers(Tag::ModelPixelScaleTag), numbers(Tag::ModelTiepointTag));
    let (corner, step) = match (&scale[..], &tie[..], &numbers(Tag::ModelTransformationTag)[..]) {
        (&[width, depth, ..], &[column, row, _, e, n, _], _) => {
            ([e - column * width, n + row * depth], [width, -depth])
        }
        (_, _, &[width, 0.0, _, e, 0.0, depth, _, n, ..]) => ([e, n], [width, depth]),
        _ => return None,
    };
    (corner.iter().all(|at| at.is_finite()) && step.iter().all(|step| step.is_normal())).then_some((corner, step))
}

/// Memory grows with the tiles that decode, not with what the header claims.
fn heights(tiff: &mut Tiff, [columns, rows]: [usize; 2]) -> TiffResult<Vec<f32>> {
    let nodata = tiff.get_tag_ascii_string(Tag::GdalNodata).ok().and_then(|text| text.trim().parse::<f64>().ok());
    let metadata = tiff.get_tag_ascii_string(GDAL_METADATA).unwrap_or_default();
    let (scale, offset) = (role(&metadata, "scale").unwrap_or(1.0), role(&metadata, "offset").unwrap_or(0.0));
    let is_hole = |value: f64| nodata.is_some_and(|nodata| nodata as f32 == value as f32);
    let height = |value: f64| if is_hole(value) { f32::NAN } else { (value * scale + offset) as f32 };
    let lengths = tiff.get_tag_u64_vec(Tag::TileByteCounts).or_else(|_| tiff.get_tag_u64_vec(Tag::StripByteCounts))?;
    let (chunk_columns, chunk_rows) = tiff.chunk_dimensions();
    let across = columns.div_ceil(chunk_columns.max(1) as usize);
    let mut heights = Vec::new();
    for (index, length) in lengths.into_iter().enumerate() {
        // GDAL leaves out a tile that is all holes.
        if length == 0 {
            continue;
        }
        let (top, left) = (index / across * chunk_rows as usize, index % across * chunk_columns as usize);
        let width = tiff.chunk_data_dimensions(index as u32).0.max(1) as usize;
        let values = converted(tiff.read_chunk(index as u32)?, height);
        for (row, values) in (top..rows).zip(values.chunks_exact(width)) {
            heights.resize(heights.len().max((row + 1) * columns), f32::NAN);
            heights[row * columns + left..][..width].copy_from_slice(values);
        }
    }
    heights.resize(columns * rows, f32::NAN);
    Ok(heights)
}

/// The number in GDAL's `<Item … role="scale">0.01</Item>`.
fn role(metadata: &str, role: &str) -> Option<f64> {
    let item = metadata.split_once(&format!("role=\"{role}\""))?.1;
    achsband_fileio::decimal::parse(item.split(['>', '<']).nth(1)?)
}

fn converted(samples: DecodingResult, height: impl Fn(f64) -> f32) -> Vec<f32> {
    fn each<T: Into<f64>>(samples: Vec<T>, height: impl Fn(f64) -> f32) -> Vec<f32> {
        samples.into_iter().map(|sample| height(sample.into())).collect()
    }
    match samples {
        DecodingResult::U8(samples) => each(samples, height),
        DecodingResult::U16(samples) => each(samples, height),
        DecodingResult::U32(samples) => each(samples, height),
        DecodingResult::I8(samples) => each(samples, height),
        DecodingResult::I16(samples) => each(samples, height),
        DecodingResult::I32(samples) => each(samples, height),
        DecodingResult::F16(samples) => each(samples, height),
        DecodingResult::F32(samples) => each(samples, height),
        DecodingResult::F64(samples) => each(samples, height),
        DecodingResult::U64(samples) => samples.into_iter().map(|sample| height(sample as f64)).collect(),
        DecodingResult::I64(samples) => samples.into_iter().map(|sample| height(sample as f64)).collect(),
    }
}

//! INTERLIS 2 transfers (XTF), read and written as streams.
//!
//! - Read a road network of ASTRA's Axis model, or of MISTRA's dialect of it: [`read_axes`].
//! - Write one: [`write_axes`].
//! - Read the objects of any model, without its `.ili`: [`Transfer`].

mod axis;
mod transfer;

pub use axis::{read_axes, write_axes};
pub use transfer::{Object, Transfer};

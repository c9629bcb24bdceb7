//! INTERLIS 2 transfers (XTF), read and written as streams.
//!
//! - Read a road network of ASTRA's Axis model, or of MISTRA's dialect of it: [`read_axes`].
//! - Write one: [`write_axes`].
//! - Read the objects of any model, without its `.ili`: [`Transfer`].
//!
//! ```
//! use achsband_fileio::{Format, Input};
//!
//! let (input, mut axes) = (Input::open("../samples/junction.xtf".as_ref(), &[Format::Xtf])?, 0);
//! achsband_interlis::Transfer::open(input)?.for_each(|object| {
//!     axes += usize::from(object.class() == "Axis");
//!     Ok(())
//! })?;
//! assert_eq!(axes, 9);
//! # Ok::<(), achsband_findings::Finding>(())
//! ```

achsband_findings::catalogue!();

mod axis;
mod transfer;

pub use axis::{read_axes, write_axes};
pub use transfer::{Object, Transfer};

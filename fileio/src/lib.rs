//! What every file format needs, and none should do twice.
//!
//! - Open an input, gzipped or zipped or not, and learn its [`Format`] from its content: [`Input`].
//! - Find inputs by name, on disk, in memory or in a zip archive: [`Inputs`].
//! - Read XML of any size, an element at a time, with line numbers: [`xml`].
//! - Write an output so that a failed run leaves the old one whole: [`Output`]. For several: [`Outputs`].
//! - Read and print decimal numbers quickly: [`decimal`].
//! - Let another thread watch the work, or stop it: [`Progress`].
//!
//! ```
//! use achsband_fileio::{Format, Input, xml::XmlReader};
//!
//! let input = Input::from_bytes("place.xml", "<?xml version='1.0'?><place><e>2600000.5</e></place>", &[Format::Xml])?;
//! let mut reader = XmlReader::new(input)?;
//! reader.enter()?;
//! assert_eq!(reader.read()?.child("e").map(|e| e.text()), Some("2600000.5"));
//! # Ok::<(), achsband_findings::Finding>(())
//! ```

achsband_findings::catalogue!();

pub mod decimal;
mod input;
mod journal;
mod output;
mod progress;
pub mod xml;

pub use input::{Format, Input, Inputs, Rereadable};
pub use journal::journal_of;
pub use output::{NewFile, Output, Outputs, Stream};
pub use progress::Progress;

/// Whether this platform can start a thread. Where it cannot, as in a browser, readers do without their helpers.
pub const HAS_THREADS: bool = !cfg!(target_family = "wasm");

//! What every file format needs, and none should do twice.
//!
//! - Open an input, gzipped or zipped or not, and learn its [`Format`] from its content: [`Input`].
//! - Read XML of any size, an element at a time, with line numbers: [`xml`].
//! - Write an output so that a failed run leaves the old one whole: [`Output`].
//! - Read and print decimal numbers quickly: [`decimal`].
//! - Let another thread watch the work: [`Progress`].

pub mod decimal;
mod input;
mod output;
mod progress;
pub mod xml;

pub use input::{Format, Input};
pub use output::Output;
pub use progress::Progress;

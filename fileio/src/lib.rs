//! What every file format needs, and none should do twice.
//!
//! - Open an input, gzipped or zipped or not, and learn its [`Format`] from its content: [`Input`].
//! - Read XML with line numbers, in any common encoding: [`Input::into_text`], [`LineCounter`].
//! - Write an output so that a failed run leaves the old one whole: [`Output`].
//! - Read and print decimal numbers quickly: [`decimal`].
//! - Let another thread watch the work: [`Progress`].

pub mod decimal;
mod input;
mod lines;
mod output;
mod progress;

pub use input::{Format, Input};
pub use lines::LineCounter;
pub use output::Output;
pub use progress::Progress;

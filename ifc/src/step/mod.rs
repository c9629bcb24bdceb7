//! ISO 10303-21, the text form of IFC.
//!
//! Reading keeps the file's bytes and an index of its instances, and parses an instance only when it is asked for.
//! Writing goes straight to the output.

#[macro_use]
mod instance;
#[macro_use]
mod writer;

mod file;
mod index;
mod indexer;
mod parameter;
mod scan;
mod stream;
mod text;
mod value;

pub(crate) use file::StepFile;
pub(crate) use index::StepIndex;
pub(crate) use instance::Instance;
#[cfg(test)]
pub(crate) use instance::MOST_ATTRIBUTES;
pub(crate) use parameter::{Each, Parameter, Ref, Typed};
pub(crate) use value::Value;
pub(crate) use writer::StepWriter;

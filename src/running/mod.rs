//! What all jobs share: what a job is, what it runs in, and how a request is described and taken in.

mod context;
mod frames;
mod info;
mod job;
mod loose;
mod parameter;
mod paths;
pub(crate) mod rules;
mod shared;
mod values;
mod writing;

pub use context::Context;
#[cfg(not(target_family = "wasm"))]
pub use context::time_of_run;
pub use frames::{FrameNeeds, TableUse};
#[cfg(feature = "service")]
pub(crate) use info::schema_of;
pub use info::{AnyReport, JobInfo};
pub use job::{Job, Outcome, Report, Stop};
pub(crate) use job::{counted, wrote};
pub(crate) use loose::parse_number;
pub use parameter::{Parameter, ParameterKind};
pub use paths::name_of_path;
pub use shared::{Mark, ProfileChoice, Reaching, Reading};
pub use values::{Day, Epsg, InputFile, OutputFile, Pairs};
#[cfg(feature = "geology")]
pub(crate) use writing::with_decimals;
pub use writing::{TableReport, Writing, Written};

//! What a [`Dataset`](crate::Dataset) can do with tables, a file for each job.

mod events_in;
mod events_out;
mod heights;
mod locate;
mod locate_stations;
mod overlay;
mod project;
mod project_objects;
mod relocate;
mod sample;
mod update;

pub use sample::Steps;
pub(crate) use update::merge_events;

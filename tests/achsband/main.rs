//! Tests through the library. Those through the command are in `testcases/`.

#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod corpus;
mod designs;
mod docs;
mod events;
mod ground;
#[cfg(unix)]
mod interruption;
mod jobs;
mod networks;
mod pictures;
mod read_back;
mod round_trip;
mod service;

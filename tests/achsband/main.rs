//! Tests through the library. Those through the command are in `testcases/`.

#![allow(clippy::expect_used, clippy::unwrap_used)]

mod corpus;
mod docs;
mod networks;
mod round_trip;

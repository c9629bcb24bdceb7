//! Networks small enough to work out by hand.
#![allow(clippy::unwrap_used)]

mod checks;
mod locating;
mod rebuilding;
mod sketch;

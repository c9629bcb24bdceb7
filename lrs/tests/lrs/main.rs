//! Networks small enough to work out by hand.
#![allow(clippy::panic, clippy::unwrap_used)]

mod checks;
mod lifting;
mod locating;
mod projecting;
mod rebuilding;
mod sketch;

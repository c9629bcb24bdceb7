//! Networks small enough to work out by hand.
#![allow(clippy::panic, clippy::unwrap_used)]

mod changing;
mod checks;
mod lifting;
mod locating;
mod projecting;
mod rebuilding;
mod sketch;

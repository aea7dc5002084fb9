//! The one-line diagram of a network. Its unit is about a pixel, at a comfortable zoom.

mod layout;
mod picture;
mod ports;
mod symbols;
mod wiring;

pub use picture::OneLine;
pub use wiring::{Element, Kind, Wiring};

#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

pub mod adoption;
pub mod coordination;
mod curve;
pub mod feeder;
mod hitting;
mod input;
mod linear_program;
pub mod modernisation;
pub mod network;
mod phrase;
mod problem;
pub mod protection;
pub mod repair;
mod search;
pub mod study;
mod topology;

pub use phrase::Phrase;
pub use problem::{InputError, Problem};
pub use search::{Monitor, Status};
pub use study::Study;
#[doc(hidden)]
pub use {
    input::{ct_amperes, utf16},
    phrase::{Slot, and_more, some_of},
    topology::RadialParts,
};

#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

pub mod coordination;
pub mod feeder;
mod input;
mod linear_program;
pub mod modernisation;
pub mod network;
mod phrase;
pub mod protection;
mod search;
pub mod study;

pub use input::{InputError, Problem};
pub use phrase::Phrase;
pub use search::{Monitor, Status};
pub use study::Study;
#[doc(hidden)]
pub use {input::utf16, phrase::Slot};

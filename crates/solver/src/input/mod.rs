//! From text to a [`Study`](crate::Study), or to the list of everything that is wrong with it.

mod bands;
mod encoding;
mod feeder;
mod json;
mod modernisation;
mod network;
mod protection;
mod shape;
mod validate;

pub use encoding::utf16;
pub use protection::ct_amperes;

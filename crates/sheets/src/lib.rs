//! Studies to and from the files of other programs.
//!
//! This crate serves the page and the command alone: it is no part of the stable interface.

mod network;

pub use network::{ImportedNetwork, import_network};

//! Tripwise's results as words and charts, shared by the page and the command.
//!
//! This crate serves those two alone: it is no part of the stable interface.

pub mod catalogue;
pub mod chart;
pub mod comparison;
pub mod document;
pub mod listing;
pub mod tripping;
pub mod words;

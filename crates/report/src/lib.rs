//! Tripwise's results as words and charts, shared by the page and the command.
//!
//! This crate serves those two alone: it is no part of the stable interface.

pub mod catalogue;
pub mod chart;
pub mod comparison;
pub mod document;
pub mod language;
pub mod listing;
pub mod tripping;
pub mod words;

/// Read when the test runs, so that the tests still compile in an archive of this crate, which has no examples.
#[cfg(test)]
fn example(name: &str) -> tripwise_solver::Study {
    let path = format!("{}/../../examples/{name}.json", env!("CARGO_MANIFEST_DIR"));
    tripwise_solver::Study::from_bytes(&std::fs::read(path).unwrap()).unwrap()
}

//! What the page asks of the worker that reads networks, and what it gets back.

use serde::{Deserialize, Serialize};
use tripwise_solver::{InputError, Study};

/// Where an import proposes relays. An end's relay has the same id under every rule.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum RelayRule {
    /// If the file has no devices: on meshed lines, feeders' heads and transformers.
    #[default]
    Usual,
    /// In those places, wherever the file has no device.
    Fill,
    /// At both ends of every line, as in release 0.1.
    EveryEnd,
    /// Nowhere.
    None,
}

/// What the files of a circuit or a network give, for the page to show before it opens it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct CircuitReview {
    /// The files that could be the master, the likeliest first; or the one that is the network.
    pub masters: Vec<String>,
    pub outcome: Result<Study, InputError>,
}

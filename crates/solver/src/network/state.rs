//! The states in which a network is studied.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::study::{NORMAL_SCENARIO, Network, Outages, Scenario, outage_name};
use crate::{InputError, Study, phrase};

/// A scenario, with the line that it takes out by position, since an id may also be another element's.
pub(crate) struct State {
    pub scenario: Scenario,
    pub line_out: Option<usize>,
}

impl State {
    fn named(id: String, line_out: Option<usize>) -> Self {
        Self { scenario: Scenario { id, ..Scenario::default() }, line_out }
    }

    pub fn normal() -> Self {
        Self::named(NORMAL_SCENARIO.to_owned(), None)
    }
}

/// The buses that no source reaches in a scenario. They have no faults in it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Island {
    /// Its name.
    pub scenario: String,
    /// Their ids.
    pub buses: Vec<String>,
}

impl Island {
    pub(super) fn of(state: &State, buses: Vec<String>) -> Option<Self> {
        (!buses.is_empty()).then(|| Self { scenario: state.scenario.id.clone(), buses })
    }
}

/// The normal state, its outages, then the user's own.
pub(crate) fn states(network: &Network) -> impl Iterator<Item = State> {
    let lines = network.lines.iter().enumerate().filter(|_| network.fault_study.outages == Outages::Lines);
    let outages = lines.map(|(index, line)| State::named(outage_name(&line.id), Some(index)));
    let own = network
        .fault_study
        .scenarios
        .iter()
        .map(|scenario| State { scenario: scenario.clone(), line_out: None });
    std::iter::once(State::normal()).chain(outages).chain(own)
}

/// The names of a network's scenarios: the normal one, its outages, then the user's own.
#[doc(hidden)]
pub fn scenario_names(network: &Network) -> Vec<String> {
    states(network).map(|state| state.scenario.id).collect()
}

pub(super) fn network_of(study: &Study) -> Result<&Network, InputError> {
    study.validate()?;
    study
        .network
        .as_ref()
        .ok_or_else(|| InputError::at("network", phrase!("is missing: this study has no network")))
}

/// Of faults and their backups together, or of buses, in all scenarios.
pub(super) const MOST_ROWS: usize = 2_000_000;

pub(super) fn refuse_if_too_many(rows_in_each: u64, scenarios: usize) -> Result<(), InputError> {
    let rows = rows_in_each.saturating_mul(scenarios as u64);
    if rows <= MOST_ROWS as u64 {
        return Ok(());
    }
    let cause = phrase!(
        "its {0} scenarios would make about {1} rows of faults, and the most is {2}; list only the outages that matter as scenarios",
        scenarios,
        rows as f64,
        MOST_ROWS
    );
    Err(InputError::at("network.fault_study", cause))
}

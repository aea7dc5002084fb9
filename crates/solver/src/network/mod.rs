//! Three-phase fault currents from a network, by the equivalent voltage source at the fault.

mod factors;
mod flows;
mod per_unit;
mod table;

pub use flows::{BranchFlow, FaultFlows, FaultSite, Phasor, RelayCurrent, SourceFlow, fault_flows};
pub(crate) use table::table_of;
pub use table::{BusLevel, FaultTable, Island, fault_table, known_faults};

use crate::study::{NORMAL_SCENARIO, Network, Outages, Scenario, outage_name};
use crate::{InputError, Study, phrase};

/// The names of a network's scenarios: the normal one, its outages, then the user's own.
#[doc(hidden)]
pub fn scenario_names(network: &Network) -> Vec<String> {
    states(network).map(|state| state.scenario.id).collect()
}

/// A scenario, with the line that it takes out by position, since an id may also be another element's.
struct State {
    scenario: Scenario,
    line_out: Option<usize>,
}

fn states(network: &Network) -> impl Iterator<Item = State> {
    let named = |id: String, line_out| State { scenario: Scenario { id, ..Scenario::default() }, line_out };
    let lines = network.lines.iter().enumerate().filter(|_| network.fault_study.outages == Outages::Lines);
    let outages = lines.map(move |(index, line)| named(outage_name(&line.id), Some(index)));
    let own = network
        .fault_study
        .scenarios
        .iter()
        .map(|scenario| State { scenario: scenario.clone(), line_out: None });
    std::iter::once(named(NORMAL_SCENARIO.to_owned(), None)).chain(outages).chain(own)
}

fn network_of(study: &Study) -> Result<&Network, InputError> {
    study.validate()?;
    study
        .network
        .as_ref()
        .ok_or_else(|| InputError::at("network", phrase!("is missing: this study has no network")))
}

//! What a scenario takes out of service, and what it closes.

use std::collections::BTreeSet;

use tripwise_solver::network::scenario_names;
use tripwise_solver::study::Network;

use super::place::{Element, Kind};
use super::wiring::Wiring;

/// The default is the normal state.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Switching {
    pub(super) out: BTreeSet<Element>,
    pub(super) closed: BTreeSet<Element>,
}

impl Switching {
    pub fn new(network: &Network, wiring: &Wiring, scenario: &str) -> Self {
        let Some(own) = network.fault_study.scenarios.iter().find(|own| own.id == scenario) else {
            // The outage of each line follows the normal state.
            let line = scenario_names(network).iter().skip(1).position(|name| name == scenario);
            return Self {
                out: line.map(|row| Element(Kind::Line, row)).into_iter().collect(),
                ..Self::default()
            };
        };
        let branches = |ids: &[String]| -> BTreeSet<Element> {
            wiring
                .branches
                .iter()
                .filter(|branch| ids.contains(&branch.id))
                .map(|branch| branch.element)
                .collect()
        };
        let stopped = wiring
            .shunts
            .iter()
            .filter(|shunt| own.out.contains(&shunt.id) || own.min_generation && shunt.is_off_at_minimum);
        let mut out = branches(&own.out);
        out.extend(stopped.map(|shunt| shunt.element));
        Self { out, closed: branches(&own.closed) }
    }
}

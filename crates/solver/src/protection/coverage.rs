//! What an answer covers, and so what it leaves out.

use std::collections::BTreeSet;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::rules::grading;
use super::rules::sensitivity::Sight;
use super::scheme::Scheme;

/// The faults, states and pairs on which a verdict rests. It says nothing of any others.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Coverage {
    /// The faults were computed from the network. Otherwise the study lists them.
    pub from_network: bool,
    /// How many faults there are in the scenarios that are on.
    pub faults: usize,
    /// Their different labels, such as `close-in`.
    pub locations: Vec<String>,
    /// The scenarios that are on.
    pub scenarios: Vec<String>,
    /// The scenarios that are switched off.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub scenarios_off: Vec<String>,
    /// How many pairs are graded. A primary and a backup count once at each fault.
    pub pairs: usize,
    /// The relays and fixed devices that are in none of those pairs.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unpaired: Vec<String>,
}

impl Coverage {
    pub(crate) fn new(scheme: &Scheme, sight: &Sight<'_>) -> Self {
        let names = |on: bool| scheme.scenarios.iter().filter(|s| s.1 == on).map(|s| s.0.clone()).collect();
        let mut coverage = Self {
            from_network: scheme.is_from_network,
            scenarios: names(true),
            scenarios_off: names(false),
            ..Self::default()
        };
        let (mut is_paired, mut locations) = (vec![false; scheme.devices.len()], BTreeSet::new());
        for (case, fault) in scheme.cases_on() {
            coverage.faults += 1;
            let location = &scheme.faults()[case].location;
            if !location.is_empty() && locations.insert(location) {
                coverage.locations.push(location.clone());
            }
            for backup in &fault.backups {
                let role = sight.role(backup);
                if grading::can_operate(sight, backup.element, role, backup.current_a) {
                    coverage.pairs += 1;
                    for element in [fault.primary, backup.element] {
                        is_paired[scheme.elements[element].device] = true;
                    }
                }
            }
        }
        let unpaired = scheme.devices.iter().zip(is_paired).filter(|(_, is_paired)| !is_paired);
        coverage.unpaired = unpaired.map(|(device, _)| device.id.clone()).collect();
        coverage
    }
}

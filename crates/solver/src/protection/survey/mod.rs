//! What a network asks of its devices under the rules of practice: the few faults that decide, and what they feed.

mod burdens;
mod sites;
mod tally;
mod thresholds;

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use self::burdens::Feeding;
use self::sites::Sites;
use self::tally::Tally;
pub(super) use self::thresholds::thresholds_a;
use super::device::{Burden, Element, ElementKind};
use super::scheme::FaultCase;
use crate::network::{self, Facings, Model};
use crate::study::{Network, Protection};
use crate::{InputError, phrase};

/// Of places in all scenarios together. More would take minutes.
const MOST_PLACES: usize = 400_000;
/// A device in a mesh has about a hundred cases in each scenario, and a search takes about a kibibyte for each.
const MOST_DEVICES: usize = 7000;
/// A bus has about nine.
const MOST_BUSES: usize = 80_000;
const MOST_CASES: usize = 800_000;

/// What a network asks of its devices.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Survey {
    pub(super) scenarios: Vec<String>,
    /// Each with its fault's label.
    pub(super) cases: Vec<(FaultCase, String)>,
    /// For each scenario, how many faults were computed.
    pub(super) fault_counts: Vec<usize>,
    pub(super) has_earth_faults: bool,
    /// Between the faults on a line in a loop.
    pub(super) step_percent: f64,
    /// For each device.
    pub(super) burdens: Vec<Burden>,
    /// For each device, what lies beyond it or else the rating of its transformer.
    pub(super) loads_a: Vec<Option<f64>>,
    /// The motors whose start or stall no device is checked against.
    pub(super) unchecked_motors: Vec<String>,
    /// The buses that no source reaches in the normal scenario.
    pub(super) unsupplied: Vec<String>,
}

/// How many buses and branches there are, over all scenarios.
pub(super) fn size(network: &Network) -> usize {
    (network.buses.len() + network.lines.len() + network.transformers.len())
        * network::states(network).count()
}

pub(super) fn survey(
    network: &Network,
    protection: &Protection,
    index_of: &BTreeMap<String, usize>,
    elements: &[Element],
) -> Result<Survey, InputError> {
    let intervals = match size(network) {
        0..=1000 => 20,
        1001..=10_000 => 10,
        10_001..=MOST_PLACES => 4,
        places => {
            let cause = phrase!(
                "the rules of practice would need faults at {0} places over all scenarios, and the most is {1}; list only the outages that matter as scenarios",
                places,
                MOST_PLACES
            );
            return Err(InputError::at("network.fault_study", cause));
        }
    };
    if index_of.len() > MOST_DEVICES {
        let cause = phrase!(
            "has more than the {0} devices that the rules of practice take from a network",
            MOST_DEVICES
        );
        return Err(InputError::at("protection", cause));
    }
    if network.buses.len() > MOST_BUSES {
        let cause = phrase!("has more than the {0} buses that the rules of practice take", MOST_BUSES);
        return Err(InputError::at("network", cause));
    }
    let scenarios = network::states(network).count();
    let mut earth_of = vec![None; index_of.len()];
    for (index, element) in
        elements.iter().enumerate().filter(|(_, element)| element.kind == ElementKind::Earth)
    {
        earth_of[element.device] = Some(index);
    }
    let mut survey = Survey {
        step_percent: 100.0 / f64::from(intervals),
        burdens: vec![Burden::default(); index_of.len()],
        loads_a: vec![None; index_of.len()],
        ..Survey::default()
    };
    let (facings, mut checked_motors) = (Facings::of(Some(protection)), BTreeSet::new());
    let thresholds_a = thresholds_a(protection);
    for (scenario, state) in network::states(network).enumerate() {
        let model = Model::new(network, &facings, &state)?;
        if scenario == 0 {
            survey.unsupplied = model.circuit.unsupplied();
        }
        let sites = Sites::new(&model, index_of);
        let (mut tally, mut feeding) = (Tally::new(&sites, elements, &earth_of), Feeding::new(&sites));
        let ignores =
            |end, current_a| sites.device(end).is_some_and(|device| current_a < thresholds_a[device]);
        network::sweep(&model, intervals, &ignores, &mut |shot| {
            tally.count(shot);
            feeding.count(shot);
        })?;
        survey.fault_counts.push(tally.faults);
        survey.has_earth_faults |= tally.has_earth_faults;
        survey.cases.extend(tally.cases(scenario));
        // The scenarios are much alike, so the first ones tell early.
        let expected = survey.cases.len() as f64 * scenarios as f64 / (scenario + 1) as f64;
        if expected > MOST_CASES as f64 {
            let cause = phrase!(
                "its {0} scenarios would make about {1} rows of faults, and the most is {2}; list only the outages that matter as scenarios",
                scenarios,
                expected.round(),
                MOST_CASES
            );
            return Err(InputError::at("network.fault_study", cause));
        }
        checked_motors.extend(feeding.burden(scenario, &mut survey.burdens, &mut survey.loads_a));
        survey.scenarios.push(state.scenario.id);
    }
    let unchecked = network.motors.iter().filter(|motor| !checked_motors.contains(&motor.id));
    survey.unchecked_motors = unchecked.map(|motor| motor.id.clone()).collect();
    Ok(survey)
}

//! The fault levels of every bus, from the diagonals of the impedance matrices.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::circuit::Facings;
use super::data_gaps::{ElementFields, assumed, missing_data};
use super::factors::magnitude;
use super::fault::{FaultType, Thevenin};
use super::impedances::Sequence;
use super::model::Model;
use super::probe::Point;
use super::state::{Island, network_of, refuse_if_too_many, states};
use crate::study::LOW_VOLTAGE_KV;
use crate::{InputError, Study};

/// The fault currents at every bus, over all of a network's scenarios.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct FaultLevels {
    /// In the order of the network's.
    pub buses: Vec<BusLevels>,
    /// The scenarios that leave buses without supply. They do not count toward those buses' least currents.
    pub islands: Vec<Island>,
    /// Whether a scenario has `min_generation`. If none has, the least currents are not those of a minimum study.
    pub has_minimum: bool,
    /// What the network lacks for earth faults. Those that depend on it are left out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub missing: Vec<ElementFields>,
    /// The values that are only assumed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumed: Vec<ElementFields>,
}

/// The fault currents at one bus. One is absent where the bus lacks the supply, the phases or the data for it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct BusLevels {
    /// Its id.
    pub bus: String,
    /// Its nominal voltage.
    pub kv: f64,
    /// Of a bolted three-phase fault in the normal scenario.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub three_phase_a: Option<f64>,
    /// Of a bolted two-phase fault in the normal scenario.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub two_phase_a: Option<f64>,
    /// The greater phase current of a bolted two-phase-earth fault in the normal scenario.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub two_phase_earth_a: Option<f64>,
    /// Of a bolted earth fault in the normal scenario.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub earth_a: Option<f64>,
    /// The greatest of the bolted three-phase and two-phase faults.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub greatest_phase: Option<Level>,
    /// The least of the bolted three-phase and two-phase faults.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_phase: Option<Level>,
    /// The greatest current to earth, of the bolted earth and two-phase-earth faults.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub greatest_earth: Option<Level>,
    /// The least of the earth faults, which above 1 kV are through the study's `fault_ohm`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_earth: Option<Level>,
}

/// A greatest or least current, and the fault that gives it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Level {
    /// The current.
    pub current_a: f64,
    /// The fault's type.
    #[serde(rename = "type")]
    pub fault_type: FaultType,
    /// The name of the fault's scenario.
    pub scenario: String,
}

/// Computes every type of fault at every bus, in every scenario.
pub fn fault_levels(study: &Study) -> Result<FaultLevels, InputError> {
    let network = network_of(study)?;
    refuse_if_too_many(network.buses.len() as u64, states(network).count())?;
    let buses =
        network.buses.iter().map(|bus| BusLevels { bus: bus.id.clone(), kv: bus.kv, ..BusLevels::default() });
    let mut levels = FaultLevels {
        buses: buses.collect(),
        islands: Vec::new(),
        has_minimum: network.fault_study.scenarios.iter().any(|scenario| scenario.min_generation),
        missing: missing_data(network),
        assumed: assumed(network, false),
    };
    let mut is_incomplete = vec![false; network.buses.len()];
    for (index, state) in states(network).enumerate() {
        let model = Model::new(network, &Facings::default(), &state)?;
        for (node, thevenin) in equivalents(&model)?.into_iter().enumerate() {
            let Some(thevenin) = thevenin else { continue };
            let has_earth_data = levels.missing.is_empty() || !model.lacks_earth_data(node)?;
            is_incomplete[node] |= !has_earth_data;
            let bus = &mut levels.buses[node];
            let fault_ohm = network.fault_study.fault_ohm.filter(|_| bus.kv > LOW_VOLTAGE_KV).unwrap_or(0.0);
            for fault_type in FaultType::ALL {
                if fault_type.fits(thevenin.phases) && (has_earth_data || !fault_type.is_to_earth()) {
                    let measure = |ohm: f64| {
                        let currents = thevenin.currents(fault_type, ohm / (bus.kv * bus.kv));
                        [magnitude(currents.greatest(thevenin.phases)), currents.residual()]
                            .map(|current| current * model.circuit.base_a(node))
                    };
                    let [phase_a, residual_a] = measure(0.0);
                    if !(0.0..1e12).contains(&phase_a) {
                        return Err(model.circuit.unsolvable_at(node));
                    }
                    let weakest_a =
                        if fault_type == FaultType::Earth { measure(fault_ohm)[1] } else { phase_a };
                    bus.record(fault_type, &state.scenario.id, index == 0, [phase_a, residual_a, weakest_a]);
                }
            }
        }
        levels.islands.extend(Island::of(&state, model.circuit.unsupplied()));
    }
    // An extreme over only some of the scenarios would be false.
    for (bus, _) in levels.buses.iter_mut().zip(is_incomplete).filter(|(_, is_incomplete)| *is_incomplete) {
        (bus.greatest_earth, bus.least_earth) = (None, None);
    }
    Ok(levels)
}

impl BusLevels {
    fn record(
        &mut self,
        fault_type: FaultType,
        scenario: &str,
        is_normal: bool,
        [phase_a, residual_a, weakest_a]: [f64; 3],
    ) {
        // `sign` is 1 for a greatest. Of two that are equal but for rounding, the earlier stays.
        let offer = |level: &mut Option<Level>, current_a: f64, sign: f64| {
            if level.as_ref().is_none_or(|known| sign * (current_a - known.current_a) > 1e-9 * current_a) {
                *level = Some(Level { current_a, fault_type, scenario: scenario.to_owned() });
            }
        };
        if fault_type.is_to_earth() {
            offer(&mut self.greatest_earth, residual_a, 1.0);
        } else {
            offer(&mut self.greatest_phase, phase_a, 1.0);
            offer(&mut self.least_phase, weakest_a, -1.0);
        }
        if fault_type == FaultType::Earth {
            offer(&mut self.least_earth, weakest_a, -1.0);
        }
        if is_normal {
            let fields = [
                &mut self.three_phase_a,
                &mut self.two_phase_a,
                &mut self.two_phase_earth_a,
                &mut self.earth_a,
            ];
            *fields[fault_type as usize] = Some(phase_a);
        }
    }
}

/// What a fault sees at each bus that has supply.
fn equivalents(model: &Model<'_>) -> Result<Vec<Option<Thevenin>>, InputError> {
    let diagonal = |sequence| model.network(sequence).map(|network| network.factors.inverse_diagonal());
    let (positive, zero) = (diagonal(Sequence::Positive)?, diagonal(Sequence::Zero)?);
    let differs = model.distinct(Sequence::Negative) == Sequence::Negative;
    let negative = if differs { &diagonal(Sequence::Negative)? } else { &positive };
    let (is_earthed, rises) = (&model.network(Sequence::Zero)?.is_earthed, &model.injections()?.rises);
    let equivalent = |node: usize| match model.circuit.is_supplied[node] {
        false => Ok(None),
        true if model.is_inside_unit(node) => model.probe(Point::Node(node), &[], &[]).equivalent(),
        true => Ok(Some(Thevenin {
            voltage: model.voltage(node) + rises.get(node).copied().map_or(0.0, magnitude),
            positive: positive[node],
            negative: negative[node],
            zero: is_earthed[node].then_some(zero[node]),
            phases: model.phasing.phases([node; 2]),
        })),
    };
    (0..model.circuit.network.buses.len()).map(equivalent).collect()
}

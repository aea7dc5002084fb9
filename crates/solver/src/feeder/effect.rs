//! What one permanent fault does.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::circuit::Circuit;
use super::duration::is_momentary;
use super::model::FeederModel;
use crate::{InputError, Study, phrase};

/// Who trips, who is switched back and who waits. Devices are named by their sections; a head's is its breaker.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FaultEffect {
    /// The device that interrupts the fault.
    pub trips: String,
    /// The device that is opened above the fault until it is repaired.
    pub isolates: String,
    /// The devices that are opened below it, so that ties can feed what lies beyond them.
    pub transfers: Vec<String>,
    /// How long each of those transfers takes. Empty if all take the feeder's switching time.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub transfers_h: Vec<f64>,
    /// A temporary fault here would have cleared itself.
    pub temporary_fault_clears: bool,
    /// How long the repair takes.
    pub repair_h: f64,
    /// For each section, in the study's order.
    pub supply: Vec<Supply>,
    /// The outcomes in `supply` that end within five minutes, and so are momentary interruptions.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub momentary: Vec<Supply>,
}

/// What becomes of a section's supply.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Supply {
    /// It stays on, apart from any reclosing.
    Kept,
    /// Restored from its own source after the switching time.
    SwitchedBack,
    /// Restored through a tie, after its switching time.
    Transferred,
    /// Restored when the fault is repaired.
    AwaitsRepair,
}

/// The effect of a permanent fault in a section, with the devices that the feeder has.
pub fn fault_effect(study: &Study, section: &str) -> Result<FaultEffect, InputError> {
    FeederModel::new(study)?.fault_effect(section)
}

impl FeederModel {
    pub fn fault_effect(&self, section: &str) -> Result<FaultEffect, InputError> {
        let circuit = Circuit::new(self);
        let part = if self.is_network() { "network" } else { "feeder.sections" };
        let faulted = circuit
            .node_of(section)
            .ok_or_else(|| InputError::at(part, phrase!("there is no section \"{0}\"", section)))?;
        let (devices, _) = circuit.devices(&circuit.feeder.devices);
        let zone = circuit.zones(&devices, |_| {})[faulted];
        let below = |node: usize| node..circuit.nodes[node].end;

        let mut supply = vec![Supply::Kept; devices.len()];
        supply[below(zone.protector)].fill(Supply::SwitchedBack);
        supply[below(zone.isolator)].fill(Supply::AwaitsRepair);
        let (mut transfers, mut transfers_h) = (Vec::new(), Vec::new());
        for node in below(zone.isolator).skip(1) {
            if supply[node] == Supply::AwaitsRepair
                && let Some(transfer_h) = circuit.transfer_h(node, devices[node])
            {
                transfers_h.push(transfer_h);
                supply[below(node)].fill(Supply::Transferred);
                transfers.push(circuit.id(node));
            }
        }
        let (switching_h, repair_h) = (circuit.feeder.switching_h, circuit.nodes[faulted].repair_h);
        let momentary = [
            (Supply::SwitchedBack, switching_h),
            (Supply::Transferred, transfers_h.iter().copied().fold(0.0, f64::max)),
            (Supply::AwaitsRepair, repair_h),
        ]
        .into_iter()
        .filter(|(outcome, duration_h)| is_momentary(*duration_h) && supply.contains(outcome));
        if transfers_h.iter().all(|transfer_h| *transfer_h == switching_h) {
            transfers_h.clear();
        }
        Ok(FaultEffect {
            trips: circuit.id(zone.protector),
            isolates: circuit.id(zone.isolator),
            transfers,
            transfers_h,
            temporary_fault_clears: zone.clears,
            repair_h,
            supply: circuit.in_study_order().map(|node| supply[node]).collect(),
            momentary: momentary.map(|(outcome, _)| outcome).collect(),
        })
    }
}

//! `tripwise_solver::network` as it was released.

use tripwise_solver::network::{
    BranchFlow, BusLevel, FaultFlows, FaultSite, FaultTable, Island, Phasor, RelayCurrent, SourceFlow,
    fault_flows, fault_table,
};
use tripwise_solver::{InputError, Study, study};

use crate::promise::{Data, fields, literal, traits};

fields! { BranchFlow: id: String, from: Phasor, to: Phasor }
fields! { FaultFlows:
    fault: Phasor, branches: Vec<BranchFlow>, sources: Vec<SourceFlow>, relays: Vec<RelayCurrent>,
    unsupplied: Vec<String>,
}
const _: fn(String) -> FaultSite = FaultSite::Bus;
literal! { FaultSite::Line: id: String, percent: f64 }
literal! { FaultSite::Transformer: id: String, percent: f64 }
literal! { Phasor: current_a: f64, angle_deg: f64 }
fields! { RelayCurrent: relay: String, current_a: f64 }
fields! { SourceFlow: id: String, current: Phasor }
const _: fn(&Study, &str, &FaultSite) -> Result<FaultFlows, InputError> = fault_flows;
fields! { BusLevel: bus: String, current_a: f64 }
fields! { FaultTable: faults: Vec<study::Fault>, buses: Vec<BusLevel>, islands: Vec<Island> }
fields! { Island: scenario: String, buses: Vec<String> }
const _: fn(&Study) -> Result<FaultTable, InputError> = fault_table;

traits! { [Data]: BranchFlow, FaultFlows, FaultSite, RelayCurrent, SourceFlow, BusLevel, Island }
traits! { [Data + Copy]: Phasor }
traits! { [Data + Default]: FaultTable }

//! Fault currents from a network, by symmetrical components and the equivalent voltage source at the fault.

mod circuit;
mod corrections;
mod cuts;
mod data_gaps;
mod equipment;
mod factors;
mod fault;
mod flows;
mod impedances;
mod levels;
mod model;
mod phasing;
mod probe;
mod reading;
mod sequence;
mod site;
mod solved;
mod spurs;
mod state;
mod sweep;
mod table;
mod two_port;
mod typical;
mod watch;

pub(crate) use circuit::{Duty, Facings};
pub(crate) use data_gaps::assumed;
pub use data_gaps::{ElementFields, missing_data};
pub use equipment::Terminal;
pub(crate) use equipment::{Branch, Source};
pub use fault::FaultType;
#[doc(hidden)]
pub use flows::BranchRows;
pub use flows::{
    BranchFlow, Currents, EndCurrents, FaultFlows, Phasor, RelayCurrent, SourceFlow, fault_flows,
    fault_flows_with,
};
pub use levels::{BusLevels, FaultLevels, Level, fault_levels};
pub(crate) use model::Model;
pub(crate) use probe::Point;
pub use site::{BranchEnd, FaultOptions, FaultSite};
pub(crate) use state::states;
pub use state::{Island, scenario_names};
pub(crate) use sweep::{First, Label, Post, Shot, sweep};
pub(crate) use table::table_of;
pub use table::{Backfeed, BusLevel, FaultTable, fault_table, known_faults};
pub use typical::with_typical_data;

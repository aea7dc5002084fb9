//! The network from which fault currents are computed.

mod failures;
mod fault_study;
mod lines;
mod phases;
mod sources;
mod transformers;
mod vector_group;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use failures::Failures;
pub use fault_study::{FaultLocation, FaultStudy, Outages, Scenario};
pub use lines::{Line, Reactor, Switch};
pub(crate) use phases::Phases;
pub use sources::{Converter, Generator, Grid, Motor};
pub use transformers::{EarthingTransformer, ThreeWindingTransformer, Transformer};
pub use vector_group::{Connection, Winding, windings};

use crate::study::DeviceKind;
use crate::study::defaults::is_default;

/// Buses, and what joins and feeds them.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Network {
    /// The voltage before a fault, per unit. 1 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub voltage_factor: Option<f64>,
    /// Voltage factors for each level, in place of `voltage_factor`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub voltage_levels: Vec<VoltageLevel>,
    /// Apply the correction factors of IEC 60909-0 to transformers, generators and power station units.
    #[serde(default, skip_serializing_if = "is_default")]
    pub iec_60909: bool,
    /// The frequency, at which the lines' capacitance is taken. 50 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frequency_hz: Option<f64>,
    /// The network's busbars.
    pub buses: Vec<Bus>,
    /// The network's lines and cables.
    #[serde(default)]
    pub lines: Vec<Line>,
    /// The network's two-winding transformers.
    #[serde(default)]
    pub transformers: Vec<Transformer>,
    /// The network's three-winding transformers.
    #[serde(default, skip_serializing_if = "is_default")]
    pub three_winding_transformers: Vec<ThreeWindingTransformer>,
    /// The transformers that only give a bus a path to earth.
    #[serde(default, skip_serializing_if = "is_default")]
    pub earthing_transformers: Vec<EarthingTransformer>,
    /// The network's series reactors.
    #[serde(default, skip_serializing_if = "is_default")]
    pub reactors: Vec<Reactor>,
    /// The bus couplers, and the other switches between two buses.
    #[serde(default, skip_serializing_if = "is_default")]
    pub switches: Vec<Switch>,
    /// The network's synchronous generators.
    #[serde(default)]
    pub generators: Vec<Generator>,
    /// The outside systems that feed the network.
    #[serde(default)]
    pub grids: Vec<Grid>,
    /// The induction motors that are connected direct on line.
    #[serde(default, skip_serializing_if = "is_default")]
    pub motors: Vec<Motor>,
    /// The generators and batteries that feed through a converter.
    #[serde(default, skip_serializing_if = "is_default")]
    pub converters: Vec<Converter>,
    /// The network's loads. They add nothing to a fault's current.
    #[serde(default, skip_serializing_if = "is_default")]
    pub loads: Vec<Load>,
    /// With failure data and loads, a radial network is a feeder.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failures: Option<Failures>,
    /// Which faults are computed.
    #[serde(default)]
    pub fault_study: FaultStudy,
}

impl Network {
    /// The ids of the lines and switches that declare a recloser or a fuse, and name no device for it.
    pub(crate) fn unadopted(&self) -> impl Iterator<Item = &String> {
        let lacks = |kind: Option<DeviceKind>, relay: Option<&String>| {
            relay.is_none()
                && matches!(kind, Some(DeviceKind::Recloser | DeviceKind::Fuse | DeviceKind::RepeaterFuse))
        };
        let lines = self.lines.iter().filter(move |line| {
            lacks(line.from_device, line.from_relay.as_ref()) || lacks(line.to_device, line.to_relay.as_ref())
        });
        let switches = self
            .switches
            .iter()
            .filter(move |own| lacks(own.device, own.from_relay.as_ref().or(own.to_relay.as_ref())));
        lines.map(|line| &line.id).chain(switches.map(|switch| &switch.id))
    }
}

/// A busbar.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Bus {
    /// The bus's name, unique among the buses.
    pub id: String,
    /// What the bus is called, where its id is only a number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// The nominal voltage between phases.
    pub kv: f64,
    /// How far across the diagram the bus is drawn. It is laid out automatically when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x: Option<f64>,
    /// How far down the diagram the bus is drawn. It is laid out automatically when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub y: Option<f64>,
}

/// The voltage factors of IEC 60909-0 for the buses of one level. A bus takes the lowest level that it fits in.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct VoltageLevel {
    /// The greatest nominal voltage of the level's buses.
    pub up_to_kv: f64,
    /// The voltage before a fault, per unit: c_max.
    pub voltage_factor: f64,
    /// The voltage before a fault at minimum generation, per unit: c_min. `voltage_factor` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_voltage_factor: Option<f64>,
}

/// A load on a bus.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Load {
    /// The load's name, unique among the loads.
    pub id: String,
    /// The id of the load's bus.
    pub bus: String,
    /// The load's greatest demand.
    #[serde(default)]
    pub kva: f64,
    /// How many customers the load stands for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub customers: Option<f64>,
}

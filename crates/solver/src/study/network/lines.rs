//! What joins two buses of one voltage.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::study::DeviceKind;
use crate::study::defaults::is_default;

/// A line or cable.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Line {
    /// The line's name, unique among the lines.
    pub id: String,
    /// The id of the bus at one end of the line.
    pub from: String,
    /// The id of the bus at the other end of the line.
    pub to: String,
    /// The line's length from end to end.
    pub length_km: f64,
    /// The positive-sequence resistance.
    pub r_ohm_per_km: f64,
    /// The positive-sequence reactance.
    pub x_ohm_per_km: f64,
    /// The zero-sequence resistance. Earth faults need it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r0_ohm_per_km: Option<f64>,
    /// The zero-sequence reactance. Earth faults need it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x0_ohm_per_km: Option<f64>,
    /// The capacitance from each phase to earth. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub c0_nf_per_km: Option<f64>,
    /// The phases that the line has: `abc`, or a lateral's, such as `b`. Those of its supply when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub phases: Option<String>,
    /// The conductor's temperature at the end of a fault, in place of the fault study's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end_temperature_c: Option<f64>,
    /// The id of the device at the `from` end of the line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_relay: Option<String>,
    /// The id of the device at the `to` end of the line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_relay: Option<String>,
    /// The line is normally open at its `from` end.
    #[serde(default, skip_serializing_if = "is_default")]
    pub from_open: bool,
    /// The line is normally open at its `to` end.
    #[serde(default, skip_serializing_if = "is_default")]
    pub to_open: bool,
    /// The rate of faults that need a repair, per km and year, in place of the network's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub permanent_per_km_yr: Option<f64>,
    /// The rate of faults that reclosing clears, per km and year, in place of the network's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub temporary_per_km_yr: Option<f64>,
    /// The hours to repair a fault on the line, in place of the network's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repair_h: Option<f64>,
    /// The kind of device at the `from` end, for reliability. That of `from_relay` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_device: Option<DeviceKind>,
    /// The kind of device at the `to` end, for reliability. That of `to_relay` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_device: Option<DeviceKind>,
    /// Where it is normally open: the hours to restore supply through it. The network's `switching_h` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tie_switching_h: Option<f64>,
    /// Where it is normally open: the most load that it can take over. Unlimited when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tie_capacity_kva: Option<f64>,
    /// The line stands for part of a network equivalent, so its resistances may be negative.
    #[serde(default, skip_serializing_if = "is_default")]
    pub equivalent: bool,
    /// The names of those of its zero-sequence fields whose values are typical ones, not known ones.
    #[serde(default, skip_serializing_if = "is_default")]
    pub assumed: Vec<String>,
}

/// A series reactor, with the same impedance in every sequence.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Reactor {
    /// The reactor's name, unique among the branches.
    pub id: String,
    /// The id of the bus at one end of the reactor.
    pub from: String,
    /// The id of the bus at the other end of the reactor.
    pub to: String,
    /// The reactance in each phase.
    pub x_ohm: f64,
    /// The resistance in each phase. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r_ohm: Option<f64>,
    /// The id of the device at the `from` end of the reactor.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_relay: Option<String>,
    /// The id of the device at the `to` end of the reactor.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_relay: Option<String>,
}

/// A bus coupler, or another switch between two buses.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Switch {
    /// The switch's name, unique among the branches.
    pub id: String,
    /// The id of the bus on one side of the switch.
    pub from: String,
    /// The id of the bus on the other side of the switch.
    pub to: String,
    /// The switch is normally open.
    #[serde(default, skip_serializing_if = "is_default")]
    pub open: bool,
    /// The resistance in each phase of the closed switch. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r_ohm: Option<f64>,
    /// The reactance in each phase of the closed switch. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x_ohm: Option<f64>,
    /// The phases that the switch has: `abc`, or a lateral's, such as `b`. Those of its supply when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub phases: Option<String>,
    /// The id of the device at the `from` end of the switch.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_relay: Option<String>,
    /// The id of the device at the `to` end of the switch.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_relay: Option<String>,
    /// The kind of device that the closed switch is, for reliability. That of its relay when absent, or else a switch.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub device: Option<DeviceKind>,
    /// The closed switch is a solid link, which nobody opens to isolate a fault.
    #[serde(default, skip_serializing_if = "is_default")]
    pub solid: bool,
    /// Where it is normally open: the hours to restore supply through it. The network's `switching_h` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tie_switching_h: Option<f64>,
    /// Where it is normally open: the most load that it can take over. Unlimited when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tie_capacity_kva: Option<f64>,
}

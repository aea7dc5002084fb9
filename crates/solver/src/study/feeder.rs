//! A radial feeder and the devices on it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// One or more radial circuits.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Feeder {
    /// The rate of faults that need a repair, per km of line and year.
    pub permanent_per_km_yr: f64,
    /// The rate of faults that reclosing clears, per km of line and year.
    #[serde(default)]
    pub temporary_per_km_yr: f64,
    /// The hours to restore supply by repair. An interruption of five minutes or less is momentary.
    pub repair_h: f64,
    /// The hours to restore supply by switching or through a tie. An interruption of five minutes or less is momentary.
    pub switching_h: f64,
    /// A recloser's earth pickup as a share of its section's `load_a`. When absent, reclosers reach every fault.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ground_pickup_factor: Option<f64>,
    /// The sections of all the feeder's circuits, in any order.
    pub sections: Vec<Section>,
    /// The normally open points through which other feeders can take over load.
    #[serde(default)]
    pub ties: Vec<Tie>,
    /// The reclosers, sectionalisers, fuses and switches that are installed today.
    #[serde(default)]
    pub devices: Vec<Device>,
}

/// A length of line with the customers on it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Section {
    /// The section's name, unique among the sections.
    pub id: String,
    /// The id of the section that feeds this one; absent for a feeder's head.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<String>,
    /// The length of the section's line, in km.
    pub length_km: f64,
    /// The number of customers on this section, not counting those downstream.
    pub customers: f64,
    /// The load on this section in kVA, not counting that downstream.
    pub load_kva: f64,
    /// The load current through the section in amperes, which sets the pickup of a recloser there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub load_a: Option<f64>,
    /// The least current of a fault in the section, in amperes. When absent, any recloser reaches it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_fault_a: Option<f64>,
    /// The permanent faults a year besides those of the section's line, as for a transformer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failures_per_yr: Option<f64>,
    /// The hours to repair a fault in this section, in place of the feeder's `repair_h`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repair_h: Option<f64>,
    /// The rate of faults that need a repair, per km and year, in place of the feeder's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub permanent_per_km_yr: Option<f64>,
    /// The rate of faults that reclosing clears, per km and year, in place of the feeder's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub temporary_per_km_yr: Option<f64>,
}

/// A normally open point at a section's far end.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Tie {
    /// The id of the section at whose far end the tie is.
    pub section: String,
    /// The most load that the tie can take over, in kVA. Unlimited when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub capacity_kva: Option<f64>,
    /// The hours to restore supply through the tie, in place of the feeder's `switching_h`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub switching_h: Option<f64>,
}

/// A device at a section's near end.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Device {
    /// The id of the section at whose near end the device is.
    pub section: String,
    /// The kind of device.
    pub kind: DeviceKind,
}

/// A kind of device on a feeder.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DeviceKind {
    /// Interrupts a fault and closes again, which clears a temporary one.
    #[default]
    Recloser,
    /// Opens for a permanent fault while the recloser above it is open.
    Sectionaliser,
    /// A fuse that recloses with a fresh link.
    RepeaterFuse,
    /// Interrupts a fault once.
    Fuse,
    /// Is opened by hand, to isolate a fault or transfer load.
    Switch,
}

impl Device {
    /// A device of this kind on this section.
    pub fn new(section: impl Into<String>, kind: DeviceKind) -> Self {
        Self { section: section.into(), kind }
    }
}

impl DeviceKind {
    pub(crate) const ALL: [Self; 5] =
        [Self::Recloser, Self::Sectionaliser, Self::RepeaterFuse, Self::Fuse, Self::Switch];

    /// Every kind.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.into_iter()
    }

    /// As a study file has it.
    pub fn name(self) -> &'static str {
        ["recloser", "sectionaliser", "repeater_fuse", "fuse", "switch"][self as usize]
    }
}

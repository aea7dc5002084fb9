//! A radial feeder and the devices on it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// One or more radial circuits.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Feeder {
    /// The rate of faults that need a repair.
    pub permanent_per_km_yr: f64,
    /// The rate of faults that reclosing clears.
    #[serde(default)]
    pub temporary_per_km_yr: f64,
    /// The time to restore supply by repair.
    pub repair_h: f64,
    /// The time to restore supply by switching.
    pub switching_h: f64,
    /// A recloser's pickup over its section's load. Without it reclosers reach everything.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ground_pickup_factor: Option<f64>,
    /// Of all its circuits, in any order.
    pub sections: Vec<Section>,
    /// Where other feeders can take over load.
    #[serde(default)]
    pub ties: Vec<Tie>,
    /// Those that are installed.
    #[serde(default)]
    pub devices: Vec<Device>,
}

/// A length of line with the customers on it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Section {
    /// Unique among the sections.
    pub id: String,
    /// The section that feeds it; none for a feeder's head.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<String>,
    /// Of its line.
    pub length_km: f64,
    /// How many are connected to it, not counting those beyond it.
    pub customers: f64,
    /// The load connected to it, not counting that beyond it.
    pub load_kva: f64,
    /// The load current through it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub load_a: Option<f64>,
    /// The least current of a fault in it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_fault_a: Option<f64>,
    /// Permanent faults beside those of its line, as for a transformer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failures_per_yr: Option<f64>,
    /// In place of the feeder's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repair_h: Option<f64>,
}

/// A normally open point at a section's far end.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Tie {
    /// The id of its section.
    pub section: String,
    /// Unlimited when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub capacity_kva: Option<f64>,
}

/// A device at a section's near end.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Device {
    /// The id of its section.
    pub section: String,
    /// What it is.
    pub kind: DeviceKind,
}

/// What a device is.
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

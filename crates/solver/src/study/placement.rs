//! What to place on a feeder, and to what end.

use std::ops::{Index, IndexMut};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{DeviceKind, is_default};

/// The devices to place. Money is in any one currency.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Placement {
    /// The reliability index that the search minimises.
    pub objective: Objective,
    /// The most devices of each kind to place, besides installed ones that are kept or relocated.
    pub devices: DeviceCounts,
    /// Whether the installed devices are ignored, kept or relocated.
    #[serde(default, skip_serializing_if = "is_default")]
    pub installed: Installed,
    /// The ids of the sections that get no new device.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub forbidden: Vec<String>,
    /// The cost of buying one device of each kind.
    #[serde(default, skip_serializing_if = "is_default")]
    pub costs: PerKind<f64>,
    /// The budget: the most that may be spent on new devices. Unlimited when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget: Option<f64>,
}

/// The reliability index that a placement minimises.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Objective {
    /// Hours without supply in a year, averaged over customers.
    #[default]
    Saidi,
    /// Hours without supply in a year, averaged over load.
    Asidi,
}

/// What becomes of the devices that the feeder has.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Installed {
    /// The search starts from an empty feeder.
    #[default]
    Ignore,
    /// The installed devices stay where they are. A rule that they already break is a warning.
    Keep,
    /// The installed devices may be moved or removed, at no cost. A rule that they already break is a warning.
    Relocate,
}

/// How many devices there are of each kind.
pub type DeviceCounts = PerKind<u32>;

/// A number for each kind of device, by which it is indexed.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct PerKind<T: Default + PartialEq> {
    /// The count or unit cost of reclosers.
    #[serde(skip_serializing_if = "is_default")]
    pub recloser: T,
    /// The count or unit cost of sectionalisers.
    #[serde(skip_serializing_if = "is_default")]
    pub sectionaliser: T,
    /// The count or unit cost of repeater fuses.
    #[serde(skip_serializing_if = "is_default")]
    pub repeater_fuse: T,
    /// The count or unit cost of fuses.
    #[serde(skip_serializing_if = "is_default")]
    pub fuse: T,
    /// The count or unit cost of switches.
    #[serde(skip_serializing_if = "is_default")]
    pub switch: T,
}

impl<T: Default + PartialEq> Index<DeviceKind> for PerKind<T> {
    type Output = T;

    fn index(&self, kind: DeviceKind) -> &T {
        [&self.recloser, &self.sectionaliser, &self.repeater_fuse, &self.fuse, &self.switch][kind as usize]
    }
}

impl<T: Default + PartialEq> IndexMut<DeviceKind> for PerKind<T> {
    fn index_mut(&mut self, kind: DeviceKind) -> &mut T {
        match kind {
            DeviceKind::Recloser => &mut self.recloser,
            DeviceKind::Sectionaliser => &mut self.sectionaliser,
            DeviceKind::RepeaterFuse => &mut self.repeater_fuse,
            DeviceKind::Fuse => &mut self.fuse,
            DeviceKind::Switch => &mut self.switch,
        }
    }
}

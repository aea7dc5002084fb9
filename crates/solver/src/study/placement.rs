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
    /// The index to make least.
    pub objective: Objective,
    /// The most of each kind, besides installed ones that are kept or relocated.
    pub devices: DeviceCounts,
    /// What becomes of the devices that the feeder has.
    #[serde(default, skip_serializing_if = "is_default")]
    pub installed: Installed,
    /// Sections that get no new device.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub forbidden: Vec<String>,
    /// Of buying one device of each kind.
    #[serde(default, skip_serializing_if = "is_default")]
    pub costs: PerKind<f64>,
    /// The most that may be spent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget: Option<f64>,
}

/// The index to make least.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Objective {
    /// Hours without supply in a year, averaged over customers.
    #[default]
    Saidi,
    /// The same, averaged over load.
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
    /// They stay where they are.
    Keep,
    /// They may be moved, at no cost.
    Relocate,
}

/// How many devices there are of each kind.
pub type DeviceCounts = PerKind<u32>;

/// A number for each kind of device, by which it is indexed.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct PerKind<T: Default + PartialEq> {
    /// For reclosers.
    #[serde(skip_serializing_if = "is_default")]
    pub recloser: T,
    /// For sectionalisers.
    #[serde(skip_serializing_if = "is_default")]
    pub sectionaliser: T,
    /// For repeater fuses.
    #[serde(skip_serializing_if = "is_default")]
    pub repeater_fuse: T,
    /// For fuses.
    #[serde(skip_serializing_if = "is_default")]
    pub fuse: T,
    /// For switches.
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

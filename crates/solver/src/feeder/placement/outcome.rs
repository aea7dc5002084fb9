//! A placement's answer.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Method;
use crate::Status;
use crate::feeder::BrokenRule;
use crate::feeder::circuit::{Circuit, Devices};
use crate::study::{Device, DeviceCounts, DeviceKind, Objective};

/// `optimal` means that no layout is better by more than this share.
pub(super) const OPTIMALITY_GAP: f64 = 1e-9;

/// The devices that a search placed, and what is proved about them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Layout {
    /// What is proved about the layout.
    pub status: Status,
    /// The method that was asked for.
    pub method: Method,
    /// The index that was made least.
    pub objective: Objective,
    /// The layout's SAIDI; `None` if no layout was found.
    pub saidi_h: Option<f64>,
    /// The layout's ASIDI; `None` if no layout was found, or the feeder has no load.
    pub asidi_h: Option<f64>,
    /// No layout that is allowed has a smaller objective. `None` if there is none at all.
    pub lower_bound_h: Option<f64>,
    /// The cost of the devices that must be bought.
    pub cost: Option<f64>,
    /// All the layout's devices, those that were kept included.
    pub devices: Vec<Device>,
    /// What turns the feeder's own devices into these.
    pub changes: Vec<Change>,
    /// The rules that the installed devices already break, and that this layout does not mend.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<BrokenRule>,
    /// Why the placement is infeasible.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shortage: Option<Shortage>,
    /// The genetic algorithm's progress.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub convergence: Vec<Generation>,
    /// What was assumed or left out to see a network as a feeder. In English; the wording may change.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumptions: Vec<String>,
}

/// A move; or with no `from` an addition, and with no `to` a removal.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Change {
    /// The kind of device.
    pub kind: DeviceKind,
    /// The section that it leaves.
    pub from: Option<String>,
    /// The section that it goes to.
    pub to: Option<String>,
}

/// Why not every section can be protected.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Shortage {
    /// The rules that are broken before anything is placed.
    pub broken_rules: Vec<BrokenRule>,
    /// Numbers of devices to place, of which each would be enough. Empty if no number would be.
    pub enough: Vec<DeviceCounts>,
}

/// The fitness of one generation: the objective, with a tenth more for each broken rule.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Generation {
    /// The least fitness.
    pub best_h: f64,
    /// The mean fitness.
    pub mean_h: f64,
    /// The standard deviation of the fitness.
    pub spread_h: f64,
}

/// The best layouts for each investment.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct InvestmentFront {
    /// Cheapest first, each better than all before it. Its status and bound are against layouts that cost no
    /// more. If there is no layout, one entry says why.
    pub front: Vec<Layout>,
    /// The search ran to its end.
    pub complete: bool,
}

impl Layout {
    /// A layout that was found, with what this bound proves about it.
    pub(crate) fn with_bound(mut self, lower_h: f64) -> Self {
        (self.status, self.lower_bound_h) = (Status::Feasible, Some(lower_h));
        if self.gap().is_some_and(|gap| gap <= OPTIMALITY_GAP) {
            (self.status, self.lower_bound_h) = (Status::Optimal, self.objective_h());
        }
        self
    }

    /// The index that was made least.
    pub fn objective_h(&self) -> Option<f64> {
        if self.objective == Objective::Saidi { self.saidi_h } else { self.asidi_h }
    }

    /// How much better the best layout could be, as a share of this one's objective.
    pub fn gap(&self) -> Option<f64> {
        let (objective_h, bound_h) = self.objective_h().zip(self.lower_bound_h)?;
        Some(if objective_h > bound_h { 1.0 - bound_h / objective_h } else { 0.0 })
    }
}

/// Pairs the devices of each kind that go with those that come, in their order along the feeder.
pub(super) fn changes(circuit: &Circuit<'_>, before: &Devices, after: &Devices) -> Vec<Change> {
    let mut changes = Vec::new();
    for kind in DeviceKind::ALL {
        let only_in = |one: &Devices, other: &Devices| -> Vec<usize> {
            (0..one.len()).filter(|node| one[*node] == Some(kind) && other[*node] != Some(kind)).collect()
        };
        let (gone, come) = (only_in(before, after), only_in(after, before));
        let id = |nodes: &[usize], index: usize| nodes.get(index).map(|node| circuit.id(*node));
        changes.extend((0..gone.len().max(come.len())).map(|index| Change {
            kind,
            from: id(&gone, index),
            to: id(&come, index),
        }));
    }
    changes
}

//! What one more visit buys: the least total with each number of changes.
//!
//! It is the front of replacements, in which a device is "replaced" by itself without its lock.

use std::cell::RefCell;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::start::{PARTS_OF_COST, Start};
use crate::modernisation::{self, Front, Point};
use crate::protection::{Coverage, FuseSetting, RelaySetting};
use crate::{InputError, Monitor, Status, Study};

/// The fastest settings for each number of changes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ChangeFront {
    /// From the fewest changes that were found to keep every rule, each number that buys a shorter total.
    pub front: Vec<ChangePoint>,
    /// The search ran to its end. If the front is then empty, no changes will do.
    pub complete: bool,
    /// What every point is about.
    pub coverage: Coverage,
}

/// The fastest settings with one number of changes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ChangePoint {
    /// How many devices may change.
    pub count: usize,
    /// Whether it is proved that no others of this number give a smaller total.
    pub status: Status,
    /// The ids of those that change.
    pub changed: Vec<String>,
    /// The sum of their `visit_cost`, which is 1 for a device that has none.
    pub cost: f64,
    /// The weighted sum of primary times.
    pub total_time_s: f64,
    /// No changes of this number give a smaller total.
    pub lower_bound_s: f64,
    /// One for each relay's phase element, changed or not.
    pub settings: Vec<RelaySetting>,
    /// One for each earth element, under the rules of practice.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub earth_settings: Vec<RelaySetting>,
    /// One for each fuse.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fuses: Vec<FuseSetting>,
}

impl ChangePoint {
    /// The settings of the phase elements, those of the earth elements, then the links, as the checker takes them.
    pub fn all_settings(&self) -> Vec<RelaySetting> {
        FuseSetting::joined(&self.settings, &self.earth_settings, &self.fuses)
    }
}

/// Finds the fastest settings for each number of changes. Every point's settings passed the checker.
pub fn change_front(
    study: &Study,
    monitor: &mut dyn Monitor<ChangeFront>,
) -> Result<ChangeFront, InputError> {
    let start = Start::new(study)?;
    let mut given = Vec::from_iter(start.can_change.iter().map(|can_change| (!can_change).then_some(false)));
    start.cores().filter(|core| core.len() == 1).for_each(|core| given[core[0]] = Some(true));
    let monitor = RefCell::new(monitor);
    let should_stop = &mut || monitor.borrow_mut().should_stop();
    let publish = &mut |front: &Front| monitor.borrow_mut().improved(&of_changes(&start, front));
    Ok(of_changes(&start, &modernisation::front_of_changes(&start.scheme, given, should_stop, publish)?))
}

fn of_changes(start: &Start, front: &Front) -> ChangeFront {
    let mut least_s = f64::INFINITY;
    let point = |point: &Point| {
        let total_time_s = point.total_time_s.filter(|total_s| *total_s < least_s * (1.0 - 1e-9))?;
        least_s = total_time_s;
        let changed = start.changed_by(&start.by_device(&point.all_settings()));
        Some(ChangePoint {
            count: point.count,
            status: if start.is_exact { point.status } else { Status::Feasible },
            cost: changed.iter().map(|device| start.costs[*device]).sum::<u64>() as f64 / PARTS_OF_COST,
            changed: changed.into_iter().map(|device| start.scheme.id(device).clone()).collect(),
            total_time_s,
            lower_bound_s: point.lower_bound_s.filter(|_| start.is_exact).unwrap_or(0.0),
            settings: point.settings.clone(),
            earth_settings: point.earth_settings.clone(),
            fuses: point.fuses.clone(),
        })
    };
    ChangeFront {
        front: front.front.iter().filter_map(point).collect(),
        complete: front.complete,
        coverage: front.coverage.clone(),
    }
}

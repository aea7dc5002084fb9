//! The rules of practice, with their defaults filled in.

use crate::network::ElementFields;
use crate::study::{self, USUAL_EARTH_PICKUP_SHARE, USUAL_LOAD_MARGIN};

#[derive(Debug, Clone, Default)]
pub(crate) struct Practice {
    pub reach: f64,
    pub pickup_order: f64,
    pub max_over_load: f64,
    pub earth_pickup_share: f64,
    pub overreach: f64,
    pub least_high_set: f64,
    pub breaker_s: f64,
    pub fuse_cti_s: Option<f64>,
    /// Infinite if a link does not cool.
    pub fuse_cooling_s: f64,
    /// `None` for a table of faults.
    pub swept: Option<Swept>,
}

/// What a sweep of a network's faults took in, and what it could not.
#[derive(Debug, Clone, Default)]
pub(crate) struct Swept {
    /// For each scenario.
    pub fault_counts: Vec<usize>,
    pub has_earth_faults: bool,
    pub step_percent: f64,
    pub missing: Vec<ElementFields>,
    pub assumed: Vec<ElementFields>,
    pub self_protected: Vec<String>,
    pub unchecked_motors: Vec<String>,
}

impl Practice {
    pub fn new(given: &study::Practice) -> Self {
        Self {
            reach: given.reach.unwrap_or(1.5),
            pickup_order: given.pickup_order.unwrap_or(1.1),
            max_over_load: given.max_over_load.unwrap_or(3.0),
            earth_pickup_share: given.earth_pickup_share.unwrap_or(USUAL_EARTH_PICKUP_SHARE),
            overreach: given.overreach.unwrap_or(1.3),
            least_high_set: given.least_high_set.unwrap_or(6.0),
            breaker_s: given.breaker_s.unwrap_or(0.06),
            fuse_cti_s: given.fuse_cti_s,
            fuse_cooling_s: given.fuse_cooling_s.unwrap_or(f64::INFINITY),
            swept: None,
        }
    }
}

impl study::Protection {
    /// Its rules of practice with every default filled in, and the load margin under them.
    #[doc(hidden)]
    pub fn practice_in_force(&self) -> Option<(study::Practice, f64)> {
        let given = self.practice.as_ref()?;
        let rules = Practice::new(given);
        let filled = study::Practice {
            reach: Some(rules.reach.max(self.limits.sensitivity_margin.unwrap_or(1.0))),
            pickup_order: Some(rules.pickup_order),
            max_over_load: Some(rules.max_over_load),
            earth_pickup_share: Some(rules.earth_pickup_share),
            overreach: Some(rules.overreach),
            least_high_set: Some(rules.least_high_set),
            breaker_s: Some(rules.breaker_s),
            ..given.clone()
        };
        Some((filled, self.limits.load_margin.unwrap_or(USUAL_LOAD_MARGIN)))
    }
}

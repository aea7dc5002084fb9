//! A current at which a member's time matters to the search.

/// Lets a time that ties with its limit pass despite binary rounding. The checker allows more.
pub(crate) const SLACK_S: f64 = 1e-12;

/// Its time is the dial times a *unit* time, which depends on the curve and the pickup, and is infinite where the
/// stage does not operate.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Duty {
    pub current_a: f64,
    /// 0 as a backup.
    pub weight: f64,
    /// The least time allowed. Real settings keep it anyway, but it tightens the bound of a band of pickups.
    pub floor_s: f64,
    /// The time of a high-set stage, which no dial can exceed; else infinite.
    pub ceiling_s: f64,
}

impl Duty {
    pub fn time_s(&self, dial: f64, unit_s: f64) -> f64 {
        // A dial of 0 on a stage that does not operate gives NaN, which these comparisons take to the ceiling.
        let delayed_s = dial * unit_s;
        let delayed_s = if self.floor_s > delayed_s { self.floor_s } else { delayed_s };
        if delayed_s < self.ceiling_s { delayed_s } else { self.ceiling_s }
    }

    /// The least dial, before rounding, at which this takes at least `time_s`; infinite if none does.
    pub fn dial_for(&self, time_s: f64, unit_s: f64) -> f64 {
        let time_s = time_s - SLACK_S;
        if time_s > self.ceiling_s { f64::INFINITY } else { time_s / unit_s }
    }
}

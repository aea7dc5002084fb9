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
    /// The relay's least time, or the least that is allowed. Real settings keep the latter anyway, but it tightens the
    /// bound of a band of pickups.
    pub floor_s: f64,
    /// The time of a high-set stage, which no dial can exceed; else infinite.
    pub ceiling_s: f64,
    /// Where it is not 0, the "time" is the pickup in primary amperes times this, and the dial has no part in it. A
    /// backup that waits for its primary in that sense keeps the order of pickups.
    pub pickup_scale: f64,
    /// The share of its time that counts, which its unit time, floor and ceiling include.
    pub share: f64,
    /// What a disc regains between a recloser's shots, as a dial.
    pub rest_dial: f64,
}

impl Duty {
    /// A primary's pickup counts only if it does not see `current_a`, and a backup's only if it does.
    pub fn of_pickup(current_a: f64, pickup_scale: f64) -> Self {
        Self { pickup_scale, ..Self::timed(current_a, 0.0, f64::INFINITY) }
    }

    pub fn timed(current_a: f64, floor_s: f64, ceiling_s: f64) -> Self {
        Self { current_a, weight: 0.0, floor_s, ceiling_s, pickup_scale: 0.0, share: 1.0, rest_dial: 0.0 }
    }

    pub fn scaled(self, share: f64) -> Self {
        Self { share, floor_s: share * self.floor_s, ceiling_s: share * self.ceiling_s, ..self }
    }

    fn rest_s(&self, unit_s: f64) -> f64 {
        if self.rest_dial > 0.0 { self.rest_dial * unit_s } else { 0.0 }
    }

    pub fn is_of_pickup(&self) -> bool {
        self.pickup_scale != 0.0
    }

    pub fn time_s(&self, dial: f64, unit_s: f64) -> f64 {
        if self.is_of_pickup() {
            return unit_s;
        }
        // A dial of 0 on a stage that does not operate gives NaN, which these comparisons take to the ceiling.
        let delayed_s = dial * unit_s;
        let delayed_s = if self.floor_s > delayed_s { self.floor_s } else { delayed_s };
        self.rest_s(unit_s) + if delayed_s < self.ceiling_s { delayed_s } else { self.ceiling_s }
    }

    /// The least dial, before rounding, at which this takes at least `time_s`; infinite if none does.
    pub fn dial_for(&self, time_s: f64, unit_s: f64) -> f64 {
        let time_s = time_s - SLACK_S - self.rest_s(unit_s);
        let (floor_s, ceiling_s) =
            if self.is_of_pickup() { (unit_s, unit_s) } else { (self.floor_s, self.ceiling_s) };
        if time_s > ceiling_s {
            f64::INFINITY
        } else if time_s <= floor_s || unit_s == f64::INFINITY {
            0.0
        } else {
            time_s / unit_s
        }
    }
}

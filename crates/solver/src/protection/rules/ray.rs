//! A fault stands for every weaker one at its place, in which all currents fall in proportion. For a pair that is a
//! *ray*: (s I_primary, s I_backup), 0 < s ≤ 1.

use crate::protection::characteristic::just_under;
use crate::protection::scheme::{CaseKind, Scheme};

/// Between two corners the curves are smooth, and their difference turns only a few times. This many intervals find
/// each turn, which golden sections then narrow down.
const INTERVALS: usize = 20;
const SECTIONS: usize = 36;
const GOLDEN: f64 = 0.618_033_988_749_894_9;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Ray {
    pub case: usize,
    /// Which of the case's backups.
    pub slot: usize,
    pub primary: usize,
    pub backup: usize,
    pub primary_a: f64,
    pub backup_a: f64,
    /// The primary's current down to which the pair is graded.
    pub least_a: f64,
}

impl Ray {
    /// The backup's current over the primary's.
    pub fn ratio(&self) -> f64 {
        self.backup_a / self.primary_a
    }

    /// The backup's current where the primary's is this.
    pub fn backup_at(&self, primary_a: f64) -> f64 {
        if primary_a == self.primary_a { self.backup_a } else { primary_a * self.ratio() }
    }
}

/// The rays of every pair that is not waived, in all scenarios.
pub(crate) fn rays(scheme: &Scheme) -> impl Iterator<Item = Ray> {
    let mut weakest_a = Vec::new();
    if scheme.waivers.values().any(|ease| ease.at_faults_only && ease.shortfall_s.is_finite()) {
        weakest_a = scheme.weakest_faults_a();
    }
    let from_weakest = move |ray: Ray| match scheme.ease(ray.primary, ray.backup).at_faults_only {
        true => Some(Ray { least_a: ray.least_a.max(weakest_a[ray.primary]), ..ray })
            .filter(|ray| ray.least_a <= ray.primary_a),
        false => Some(ray),
    };
    let whole = scheme.cases.iter().enumerate().flat_map(move |(case, fault)| {
        let least_a = match fault.kind {
            CaseKind::Listed => Some(0.0),
            CaseKind::Ray { least_a } => Some(least_a),
            _ => None,
        };
        let (primary, primary_a) = (fault.primary, fault.current_a);
        fault.backups.iter().enumerate().filter_map(move |(slot, backup)| {
            let ray = Ray {
                case,
                slot,
                primary,
                backup: backup.element,
                primary_a,
                backup_a: backup.current_a,
                least_a: least_a?,
            };
            (primary_a > 0.0 && ray.backup_a > 0.0 && !scheme.is_waived(primary, ray.backup)).then_some(ray)
        })
    });
    whole.filter_map(from_weakest)
}

/// The greatest value of a function between two currents.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Peak {
    pub current_a: f64,
    pub value: f64,
    /// It lies between two samples, so it is found only to within rounding.
    pub is_between: bool,
}

/// `value` may step or bend at `corners_a`, and may grow without bound toward `from_a`.
pub(crate) fn peak(from_a: f64, to_a: f64, mut corners_a: Vec<f64>, value: impl Fn(f64) -> f64) -> Peak {
    let mut best = Peak { current_a: to_a, value: value(to_a), is_between: false };
    let mut offer = |current_a: f64, value: f64, is_between: bool| {
        if value > best.value + 1e-13 * best.value.abs().min(1e6) {
            best = Peak { current_a, value, is_between };
        }
    };
    corners_a.retain(|corner_a| from_a < *corner_a && just_under(*corner_a) < to_a);
    corners_a.sort_by(f64::total_cmp);
    let starts_a = std::iter::once(from_a).chain(corners_a.iter().copied());
    let ends_a = corners_a.iter().copied().map(just_under).chain([to_a]);
    let mut samples: Vec<(f64, f64)> = Vec::with_capacity(INTERVALS + 4);
    for (start_a, end_a) in starts_a.zip(ends_a).filter(|(start_a, end_a)| start_a < end_a) {
        let step = libm::pow(end_a / start_a, 1.0 / INTERVALS as f64);
        // Times change fastest just above a pickup.
        let near = [1e-4, 3e-3, 0.06]
            .into_iter()
            .filter(|_| start_a == from_a)
            .map(|share| start_a * (1.0 + (step - 1.0) * share));
        let even = std::iter::successors(Some(start_a * step), |current_a| Some(current_a * step))
            .take(INTERVALS - 1);
        samples.clear();
        samples.extend(
            [start_a]
                .into_iter()
                .chain(near)
                .chain(even)
                .chain([end_a])
                .map(|current_a| (current_a, value(current_a))),
        );
        samples.iter().rev().for_each(|(current_a, value)| offer(*current_a, *value, false));
        for (index, &(current_a, here)) in samples.iter().enumerate() {
            let [before, after] =
                [index.saturating_sub(1), (index + 1).min(samples.len() - 1)].map(|index| samples[index]);
            let is_summit = here.is_finite() && here >= before.1.max(after.1) && here > before.1.min(after.1);
            // At an end, a summit can hide in the first interval only if the value rises into it.
            let inward_a = current_a + (before.0.midpoint(after.0) - current_a) * 1e-4;
            if is_summit && ((before.0 < current_a && current_a < after.0) || value(inward_a) > here) {
                let (current_a, value) = summit(before.0, after.0, &value);
                offer(current_a, value, true);
            }
        }
    }
    best
}

fn summit(mut low: f64, mut high: f64, value: impl Fn(f64) -> f64) -> (f64, f64) {
    let at = |current_a: f64| (current_a, value(current_a));
    let (mut left, mut right) = (at(high - GOLDEN * (high - low)), at(low + GOLDEN * (high - low)));
    for _ in 0..SECTIONS {
        if left.1 >= right.1 {
            (high, right) = (right.0, left);
            left = at(high - GOLDEN * (high - low));
        } else {
            (low, left) = (left.0, right);
            right = at(low + GOLDEN * (high - low));
        }
    }
    if left.1 >= right.1 { left } else { right }
}

//! The pair that a breach is about, and the currents over which it fails.

use super::audit::Violation;
use super::characteristic::Characteristic;
use super::currents::{CurrentRange, split};
use super::rules::ray::{self, Ray};
use super::rules::{Rule, TOLERANCE_S, grading};
use super::scheme::Scheme;
use super::setting::RelaySetting;

impl Scheme {
    /// The devices of the pair whose grading a breach is about, primary first; `None` for a rule on one device.
    pub(crate) fn pair_of(&self, broken: &Violation) -> Option<[usize; 2]> {
        let primary = broken
            .primary
            .as_ref()
            .filter(|_| matches!(broken.rule, Rule::Cti | Rule::PickupOrder | Rule::OutOfTurn))?;
        Some([self.index_of(primary)?, self.index_of(&broken.relay)?])
    }

    /// The breaches of these settings, each with the backup's currents at which its pair fails.
    pub(crate) fn exceptions(&self, settings: &[RelaySetting]) -> Option<Vec<Violation>> {
        let mut breaches = self.check_briefly(settings).ok()?.violations;
        let (scheme, _, curves) = self.apply(settings).ok()?;
        let rays = Vec::from_iter(
            ray::rays(&scheme).filter(|ray| scheme.practice.is_some() && scheme.is_on(ray.case)),
        );
        for breach in &mut breaches {
            let primary = scheme.cases[breach.fault?].primary;
            let backup = scheme.element_of(&breach.relay, breach.element.unwrap_or_default())?;
            let own = rays.iter().filter(|ray| [ray.primary, ray.backup] == [primary, backup]);
            let mut ranges = match breach.rule {
                Rule::PickupOrder => vec![CurrentRange { from_a: breach.actual, to_a: breach.limit }],
                Rule::Cti => own.flat_map(|ray| failing(&scheme, ray, &curves)).collect(),
                _ => Vec::new(),
            };
            let at = breach.current_a.filter(|_| breach.rule != Rule::PickupOrder);
            ranges.extend(at.map(|current_a| CurrentRange { from_a: current_a, to_a: current_a }));
            breach.currents = joined(ranges);
        }
        Some(breaches)
    }
}

/// Where the backup operates without having waited, or although its primary does not.
fn failing(scheme: &Scheme, ray: &Ray, curves: &[Characteristic]) -> Vec<CurrentRange> {
    let (primary, backup) = (&curves[ray.primary], curves[ray.backup].waiting());
    let spacing = grading::ray_spacing(scheme, ray);
    let fails = |primary_a: f64| match grading::times_at(scheme, ray, spacing, [primary, backup], primary_a) {
        Some(times) => times.shortfall_s() > TOLERANCE_S,
        None => backup.time_s(ray.backup_at(primary_a)).is_some(),
    };
    let [_, ranges] = split(ray.least_a.max(backup.start_a() / ray.ratio()), ray.primary_a, fails);
    let of_backup = |range: CurrentRange| CurrentRange {
        from_a: ray.backup_at(range.from_a),
        to_a: ray.backup_at(range.to_a),
    };
    ranges.into_iter().map(of_backup).collect()
}

fn joined(mut ranges: Vec<CurrentRange>) -> Vec<CurrentRange> {
    ranges.sort_by(|a, b| a.from_a.total_cmp(&b.from_a));
    ranges.dedup_by(|next, kept| {
        let touches = next.from_a <= kept.to_a * (1.0 + 1e-6);
        kept.to_a = if touches { kept.to_a.max(next.to_a) } else { kept.to_a };
        touches
    });
    ranges
}

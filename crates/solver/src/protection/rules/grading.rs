//! A backup that operates waits for its primary: t_backup − t_primary ≥ CTI.
//!
//! That holds for a blind backup too. It cannot be relied on to operate, but neither can it be relied on not to.
//! Under the rules of practice it holds along the whole of each ray.
//!
//! A fuse or a breaker counts from when it has cleared as a primary, and from when it is past recall as a backup.

use super::ray::{self, Peak, Ray};
use super::sensitivity::Sight;
use super::service::Role;
use super::shots;
use crate::protection::characteristic::Characteristic;
use crate::protection::device::Stages;
use crate::protection::scheme::{BackupCase, Scheme};

/// Where a backup starts before its primary, they are compared from this far above the primary's pickup. Below that,
/// the rule of order has it.
const CLEAR_OF_PICKUP: f64 = 1.02;

/// A link is not harmed within this share of its melting time, which also allows for its load and the weather
/// (IEEE C37.48.1).
pub(crate) const UNHARMED_SHARE: f64 = 0.75;
/// The overshoot and the errors of a relay, with no breaker's time to allow for.
pub(crate) const FUSE_CTI_S: f64 = crate::study::USUAL_FUSE_CTI_S;

/// What a backup must keep: `share` × t_backup ≥ t_primary + `interval_s`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Spacing {
    pub interval_s: f64,
    pub share: f64,
}

/// A pair at one current.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Times {
    pub primary_s: f64,
    pub backup_s: f64,
    pub least_margin_s: f64,
}

impl Spacing {
    pub fn least_margin_s(&self, primary_s: f64) -> f64 {
        if self.share == 1.0 {
            self.interval_s
        } else {
            (primary_s + self.interval_s) / self.share - primary_s
        }
    }
}

impl Times {
    pub fn shortfall_s(&self) -> f64 {
        self.primary_s - self.backup_s + self.least_margin_s
    }
}

/// The interval that a backup keeps behind a relay: its pair's, or else its model's, or else the study's.
pub(crate) fn interval_s(scheme: &Scheme, backup: &BackupCase) -> f64 {
    let of_model = scheme.elements[backup.element].relay().and_then(|relay| scheme.models[relay.model].cti_s);
    backup.cti_s.or(of_model).unwrap_or(scheme.cti_s).min(scheme.longest_cti_s)
}

/// Whether an element operates in this role with some setting that it may have, so that its pair binds the search.
pub(crate) fn can_operate(sight: &Sight<'_>, element: usize, role: Role, current_a: f64) -> bool {
    role != Role::BlindBackup || sight.may_start(element, current_a)
}

pub(crate) fn spacing(scheme: &Scheme, primary: usize, backup: &BackupCase) -> Spacing {
    let fuse_cti_s = scheme.practice.as_ref().and_then(|practice| practice.fuse_cti_s);
    let (cti_s, share) = match (&scheme.elements[primary].stages, &scheme.elements[backup.element].stages) {
        _ if backup.cti_s.is_some() => (backup.cti_s, 1.0),
        (Stages::Relay(_), _) => (None, 1.0),
        (Stages::Fixed(_), _) => (fuse_cti_s, 1.0),
        (_, Stages::Fuse(_)) => (Some(0.0), UNHARMED_SHARE),
        // The tolerances of a breaker are in its band.
        (_, Stages::Breaker(_)) => (Some(0.0), 1.0),
        _ if scheme.practice.is_none() => (None, 1.0),
        _ => (fuse_cti_s.or(Some(FUSE_CTI_S)), 1.0),
    };
    let interrupting_s = scheme.device_of(primary).sequence.as_ref().and_then(|own| own.interrupting_s);
    let interval_s = interval_s(scheme, &BackupCase { cti_s, ..*backup }) + interrupting_s.unwrap_or(0.0);
    Spacing { interval_s: interval_s - share * scheme.ease(primary, backup.element).shortfall_s, share }
}

pub(crate) fn ray_spacing(scheme: &Scheme, ray: &Ray) -> Spacing {
    spacing(scheme, ray.primary, &scheme.cases[ray.case].backups[ray.slot])
}

/// `None` unless both operate. The backup's curve is the one by which it waits.
pub(crate) fn times_at(
    scheme: &Scheme,
    ray: &Ray,
    spacing: Spacing,
    [primary, backup]: [&Characteristic; 2],
    primary_a: f64,
) -> Option<Times> {
    let (primary_s, backup_s) = (primary.time_s(primary_a)?, backup.time_s(ray.backup_at(primary_a))?);
    let carried_s = shots::carried_s(scheme, ray, [primary, backup], primary_a);
    Some(Times { primary_s, backup_s, least_margin_s: spacing.least_margin_s(primary_s) + carried_s })
}

/// The primary's current at which the backup is soonest, with the times there. `None` if they never both operate.
pub(crate) fn tightest(
    scheme: &Scheme,
    ray: &Ray,
    primary: &Characteristic,
    backup: &Characteristic,
) -> Option<(f64, Times)> {
    let (spacing, backup) = (ray_spacing(scheme, ray), backup.waiting());
    let times = |primary_a: f64| times_at(scheme, ray, spacing, [primary, backup], primary_a);
    let shortfall_s =
        |primary_a: f64| times(primary_a).map_or(f64::NEG_INFINITY, |times| times.shortfall_s());
    let peak = peak_along(ray, primary, backup, shortfall_s)?;
    Some((peak.current_a, times(peak.current_a)?))
}

/// The greatest `value` of the primary's current, over the part of a ray on which both operate.
pub(crate) fn peak_along(
    ray: &Ray,
    primary: &Characteristic,
    backup: &Characteristic,
    value: impl Fn(f64) -> f64,
) -> Option<Peak> {
    let from_a = ray.least_a.max(backup.start_a() / ray.ratio());
    let from_a = if from_a * (1.0 + 1e-12) >= primary.start_a() {
        from_a
    } else {
        primary.start_a() * CLEAR_OF_PICKUP
    };
    let mut corners_a = primary.corners_a();
    corners_a.extend(primary.fast().into_iter().flat_map(Characteristic::corners_a));
    corners_a.extend(backup.corners_a().into_iter().map(|corner_a| corner_a / ray.ratio()));
    let both_operate = primary.time_s(ray.primary_a).and(backup.time_s(ray.backup_a)).is_some();
    both_operate.then(|| ray::peak(from_a.min(ray.primary_a), ray.primary_a, corners_a, value))
}

//! A backup that operates waits for its primary: t_backup − t_primary ≥ CTI.
//!
//! That holds for a blind backup too. It cannot be relied on to operate, but neither can it be relied on not to.
//! Under the rules of practice it holds along the whole of each ray.

use super::ray::{self, Peak, Ray};
use super::sensitivity::Sight;
use super::service::Role;
use crate::protection::characteristic::{Characteristic, exceeds};
use crate::protection::scheme::{BackupCase, Scheme};

/// Where a backup starts before its primary, they are compared from this far above the primary's pickup. Below that,
/// the rule of order has it.
const CLEAR_OF_PICKUP: f64 = 1.02;

/// The interval that a backup must keep: its pair's, or else its model's, or else the study's.
pub(crate) fn interval_s(scheme: &Scheme, backup: &BackupCase) -> f64 {
    let of_model = scheme.elements[backup.element].relay().and_then(|relay| scheme.models[relay.model].cti_s);
    backup.cti_s.or(of_model).unwrap_or(scheme.cti_s).min(scheme.longest_cti_s)
}

/// Whether an element operates in this role with some setting that it may have, so that its pair binds the search.
pub(crate) fn can_operate(sight: &Sight<'_>, element: usize, role: Role, current_a: f64) -> bool {
    role != Role::BlindBackup || exceeds(current_a, sight.lowest_pickups_a[element])
}

pub(crate) fn ray_interval_s(scheme: &Scheme, ray: &Ray) -> f64 {
    let backup = &scheme.cases[ray.case].backups[ray.slot];
    let practice = scheme.practice.as_ref().filter(|_| scheme.elements[ray.primary].relay().is_none());
    interval_s(
        scheme,
        &BackupCase { cti_s: backup.cti_s.or(practice.and_then(|practice| practice.fuse_cti_s)), ..*backup },
    )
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
    corners_a.extend(backup.corners_a().into_iter().map(|corner_a| corner_a / ray.ratio()));
    let both_operate = primary.time_s(ray.primary_a).and(backup.time_s(ray.backup_a)).is_some();
    both_operate.then(|| ray::peak(from_a.min(ray.primary_a), ray.primary_a, corners_a, value))
}

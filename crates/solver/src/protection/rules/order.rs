//! A backup does not start before its primary. Between like elements, along each ray,
//! pickup_backup ≥ `pickup_order` × pickup_primary × I_backup / I_primary, or else the backup does not see the ray.
//!
//! Between unlike elements the factor is 1, and the rule also holds if the primary sees the weakest fault that they
//! share.

use super::ray::Ray;
use crate::protection::characteristic::{exceeds, reaches};
use crate::protection::scheme::Scheme;

/// The least ratio of the backup's pickup to the primary's, both in primary amperes.
pub(crate) fn least_ratio(scheme: &Scheme, ray: &Ray) -> f64 {
    let practice = scheme
        .practice
        .as_ref()
        .filter(|_| scheme.elements[ray.primary].is_like(&scheme.elements[ray.backup]));
    practice.map_or(1.0, |practice| practice.pickup_order) * ray.ratio()
}

/// The pickup that the backup needs, if its own is too low.
pub(crate) fn breach_a(
    scheme: &Scheme,
    ray: &Ray,
    primary_pickup_a: f64,
    backup_pickup_a: f64,
) -> Option<f64> {
    let least_a = least_ratio(scheme, ray) * primary_pickup_a;
    let holds = !exceeds(ray.backup_a, backup_pickup_a)
        || exceeds(ray.least_a, primary_pickup_a)
        || reaches(backup_pickup_a, least_a);
    (!holds).then(|| least_a.min(ray.backup_a))
}

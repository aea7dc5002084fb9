//! A backup that operates waits for its primary: t_backup − t_primary ≥ CTI.
//!
//! That holds for a blind backup too. It cannot be relied on to operate, but neither can it be relied on not to.

use super::sensitivity::Sight;
use super::service::Role;
use crate::protection::characteristic::exceeds;
use crate::protection::scheme::{BackupCase, Scheme};

/// The interval that a backup must keep: its pair's, or else its model's, or else the study's.
pub(crate) fn interval_s(scheme: &Scheme, backup: &BackupCase) -> f64 {
    let of_model = scheme.elements[backup.element].relay().and_then(|relay| scheme.models[relay.model].cti_s);
    backup.cti_s.or(of_model).unwrap_or(scheme.cti_s).min(scheme.longest_cti_s)
}

/// Whether an element operates in this role with some setting that it may have, so that its pair binds the search.
pub(crate) fn can_operate(sight: &Sight<'_>, element: usize, role: Role, current_a: f64) -> bool {
    role != Role::BlindBackup || exceeds(current_a, sight.lowest_pickups_a[element])
}

//! A primary sees its faults, and so does a backup that can be set to: current ≥ `sensitivity_margin` × pickup.
//!
//! Under the rules of practice the margin is the `reach`, if that is greater. A backup need then see nothing, unless
//! the study limits its time.

use super::envelope::{self, Envelope, PickupBound};
use super::load;
use super::names::Rule;
use super::service::{Role, Service};
use crate::protection::characteristic::{Characteristic, exceeds};
use crate::protection::device::Stages;
use crate::protection::scheme::{BackupCase, Scheme};

pub(super) fn apply(service: &Service<'_>, envelope: &mut Envelope) {
    let margin =
        if service.relay().is_some() || service.practice().is_some() { margin(service.scheme) } else { 1.0 };
    envelope.pickups.extend(service.relied_on().map(|duty| {
        let rule =
            if duty.role == Role::Primary { Rule::PrimarySensitivity } else { Rule::BackupSensitivity };
        PickupBound::Sees { rule, duty: *duty, margin }
    }));
}

pub(crate) fn margin(scheme: &Scheme) -> f64 {
    scheme
        .limits
        .sensitivity_margin
        .unwrap_or(1.0)
        .max(scheme.practice.as_ref().map_or(1.0, |practice| practice.reach))
}

/// Whether an inverse stage with this pickup, in primary amperes, can be relied on to see a current.
pub(crate) fn sees(scheme: &Scheme, current_a: f64, pickup_a: f64) -> bool {
    envelope::sees(current_a, pickup_a, margin(scheme))
}

/// Tells which backups can be relied on, whatever the settings. A lock does not count: a locked relay that misses a
/// current which it could be set to see breaks the rule, and is not blind.
pub(crate) struct Sight<'s> {
    scheme: &'s Scheme,
    /// For each element, in primary amperes.
    pub lowest_pickups_a: Vec<f64>,
}

impl<'s> Sight<'s> {
    pub fn new(scheme: &'s Scheme) -> Self {
        let lowest_pickups_a =
            (0..scheme.elements.len()).map(|element| load::lowest_pickup_a(scheme, element));
        Self { scheme, lowest_pickups_a: lowest_pickups_a.collect() }
    }

    /// Whether an element starts on a current with some setting that it may have.
    pub fn may_start(&self, element: usize, current_a: f64) -> bool {
        let melts = |(_, curve): &(_, &Characteristic)| curve.waiting().time_s(current_a).is_some();
        exceeds(current_a, self.lowest_pickups_a[element]) || self.scheme.tables(element).iter().any(melts)
    }

    pub fn role(&self, backup: &BackupCase) -> Role {
        let element = &self.scheme.elements[backup.element];
        if self.scheme.practice.is_some() && self.scheme.limits.max_backup_s.is_none() {
            return Role::BlindBackup;
        }
        let can_see = match &element.stages {
            Stages::Relay(_) => sees(self.scheme, backup.current_a, self.lowest_pickups_a[backup.element]),
            _ => backup.current_a >= self.lowest_pickups_a[backup.element],
        };
        match can_see {
            true => Role::Backup,
            false if element.high_set_s(backup.current_a).is_finite() => Role::HighSetBackup,
            false => Role::BlindBackup,
        }
    }
}

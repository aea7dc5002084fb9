//! Warnings: what breaks no rule, but what an engineer should look at.

use std::collections::BTreeMap;

use super::audit::{Warning, WarningKind};
use super::characteristic::Characteristic;
use super::coverage::Coverage;
use super::rules::sensitivity::{self, Sight};
use super::rules::{Duty, Role, Service};
use super::scheme::{CaseKind, Scheme};

/// Errors of 5% in the current transformer and 5% in the pickup would stop a relay below this.
const MARGINAL_MULTIPLE: f64 = 1.1;
/// One cycle at 50 Hz, which a relay needs to measure a current.
const QUICKEST_RELAY_S: f64 = 0.02;

/// IEC 60255-151 defines curves up to this multiple of pickup, and many relays go flat there.
const GREATEST_DEFINED_MULTIPLE: f64 = 20.0;

/// Those that do not depend on the settings.
pub(crate) fn on_study(scheme: &Scheme, sight: &Sight<'_>, coverage: &Coverage) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (case, fault) in scheme.cases_on().filter(|_| scheme.practice.is_none()) {
        for backup in fault.backups.iter().filter(|backup| sight.role(backup) == Role::BlindBackup) {
            let duty = Duty { case, current_a: backup.current_a, role: Role::BlindBackup };
            let lowest_a = sight.lowest_pickups_a[backup.element];
            warnings.push(at_fault(scheme, backup.element, duty, WarningKind::BlindPair, lowest_a));
        }
    }
    // A device that is alone has nothing to be graded with.
    let unpaired = if scheme.devices.len() > 1 { coverage.unpaired.clone() } else { Vec::new() };
    let unloaded =
        scheme.relays().map(|(element, _)| scheme.device_of(element)).filter(|relay| relay.load_a.is_none());
    warnings.extend(on_relays(WarningKind::NoPair, unpaired));
    warnings.extend(on_relays(WarningKind::NoLoad, unloaded.map(|relay| relay.id.clone()).collect()));
    let assumed = scheme.devices.iter().filter(|device| device.is_load_assumed);
    warnings.extend(on_relays(WarningKind::AssumedLoad, assumed.map(|device| device.id.clone()).collect()));
    warnings.extend(on_relays(WarningKind::EarthNotStudied, scheme.idle_earth_elements.to_vec()));
    let swept = scheme.practice.iter().flat_map(|practice| &practice.swept);
    warnings.extend(
        swept.filter_map(|swept| on_relays(WarningKind::MotorNotChecked, swept.unchecked_motors.clone())),
    );
    for &(element, current_a) in scheme.backfeeds.iter() {
        warnings
            .push(Warning { current_a, ..Warning::new(WarningKind::Backfeed, scheme.id(element).clone()) });
    }
    warnings
}

/// Adds those about the zones of the rules of practice: of each kind, the worst for each element.
pub(super) fn on_zones(scheme: &Scheme, curves: &[Characteristic], warnings: &mut Vec<Warning>) {
    let mut worst: BTreeMap<(u8, usize), (f64, WarningKind, Duty)> = BTreeMap::new();
    let mut note = |kind: WarningKind, element: usize, duty: Duty, badness: f64| {
        let known = worst.entry((kind as u8, element)).or_insert((badness, kind, duty));
        *known = if badness > known.0 { (badness, kind, duty) } else { *known };
    };
    for (case, fault) in scheme.cases_on() {
        let (element, own) = (fault.primary, Duty { case, current_a: fault.current_a, role: Role::Primary });
        match fault.kind {
            CaseKind::Greatest { .. } if !fault.is_own => {
                note(WarningKind::WeakInfeed, element, own, own.current_a)
            }
            CaseKind::Backfeed => note(WarningKind::Backfeed, element, own, own.current_a),
            CaseKind::Optional if !sensitivity::sees(scheme, own.current_a, curves[element].pickup_a()) => {
                note(WarningKind::EarthFaultNotReached, element, own, -own.current_a)
            }
            CaseKind::Remote if !sensitivity::sees(scheme, own.current_a, curves[element].pickup_a()) => {
                note(WarningKind::RemoteFaultNotReached, element, own, -own.current_a)
            }
            CaseKind::Listed | CaseKind::ZoneEnd => {
                for backup in fault
                    .backups
                    .iter()
                    .filter(|backup| curves[backup.element].time_s(backup.current_a).is_none())
                {
                    let duty = Duty { case, current_a: backup.current_a, role: Role::Backup };
                    note(WarningKind::BackupDoesNotReach, backup.element, duty, -backup.current_a);
                }
            }
            _ => {}
        }
    }
    let warning = |((_, element), (_, kind, duty)): ((u8, usize), _)| {
        at_fault(scheme, element, duty, kind, curves[element].pickup_a())
    };
    warnings.extend(worst.into_iter().map(warning));
}

/// Adds those about one element as it is set.
pub(super) fn on_setting(service: &Service<'_>, curve: &Characteristic, warnings: &mut Vec<Warning>) {
    let Service { scheme, element, duties } = *service;
    let Some(relay) = service.relay() else { return };
    let on = duties.iter().filter(|duty| scheme.is_on(duty.case));
    for duty in on.clone() {
        let (pickup_a, is_marginal) = match (duty.role, relay.high_set) {
            (Role::BlindBackup | Role::Outside, _) => continue,
            (Role::HighSetBackup, Some(stage)) => (
                stage.current_a,
                duty.current_a < MARGINAL_MULTIPLE.max(sensitivity::margin(scheme)) * stage.current_a,
            ),
            _ => {
                let pickup_a = curve.pickup_a();
                (
                    pickup_a,
                    duty.current_a < MARGINAL_MULTIPLE * pickup_a
                        && sensitivity::sees(scheme, duty.current_a, pickup_a),
                )
            }
        };
        warnings.extend(
            is_marginal.then(|| at_fault(scheme, element, *duty, WarningKind::MarginalPickup, pickup_a)),
        );
    }
    let has_flat_top = scheme.practice.is_none() || scheme.models[relay.model].max_multiple.is_finite();
    let steepest = on.clone().filter(|duty| service.element().high_set_s(duty.current_a).is_infinite());
    if let Some(duty) = steepest.filter(|_| !has_flat_top).max_by(|a, b| a.current_a.total_cmp(&b.current_a))
        && duty.current_a > GREATEST_DEFINED_MULTIPLE * curve.pickup_a()
        && curve.time_s(duty.current_a) < curve.time_s(GREATEST_DEFINED_MULTIPLE * curve.pickup_a())
    {
        warnings.push(at_fault(scheme, element, *duty, WarningKind::NoFlatTop, curve.pickup_a()));
    }
    // The time of a high-set stage is the user's own figure.
    let inverse = on.filter(|duty| service.element().high_set_s(duty.current_a) >= QUICKEST_RELAY_S);
    if let Some(duty) = inverse.max_by(|a, b| a.current_a.total_cmp(&b.current_a))
        && let Some(time_s) = curve.time_s(duty.current_a).filter(|time_s| *time_s < QUICKEST_RELAY_S)
    {
        let warning = at_fault(scheme, element, *duty, WarningKind::ImpossibleTime, curve.pickup_a());
        warnings.push(Warning { time_s: Some(time_s), ..warning });
    }
}

/// The order in which they are listed.
pub(super) fn rank(warning: &Warning) -> (u8, usize) {
    (warning.kind as u8, warning.fault)
}

fn at_fault(
    scheme: &Scheme,
    element: usize,
    duty: Duty,
    kind: WarningKind,
    primary_pickup_a: f64,
) -> Warning {
    let listed = &scheme.faults()[duty.case];
    Warning {
        element: scheme.kind_of(element),
        primary: (!matches!(duty.role, Role::Primary | Role::Outside)).then(|| listed.relay.clone()),
        fault: duty.case,
        location: listed.location.clone(),
        scenario: listed.scenario_name().to_owned(),
        current_a: duty.current_a,
        primary_pickup_a,
        ..Warning::new(kind, scheme.id(element).clone())
    }
}

/// One warning for all of them.
fn on_relays(kind: WarningKind, relays: Vec<String>) -> Option<Warning> {
    let first = Warning::new(kind, relays.first()?.clone());
    Some(Warning { relays, ..first })
}

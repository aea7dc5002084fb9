//! Warnings: what breaks no rule, but what an engineer should look at.

use std::collections::{BTreeMap, BTreeSet};

use super::audit::{Warning, WarningKind};
use super::characteristic::Characteristic;
use super::coverage::Coverage;
use super::device::Sequence;
use super::rules::sensitivity::{self, Sight};
use super::rules::{Duty, Envelope, Role, Service, ray};
use super::saving::FuseSaving;
use super::scheme::{CaseKind, Scheme};
use super::setting::RelaySetting;
use crate::study::CurvePoint;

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
    let unloaded = scheme
        .relays()
        .map(|(element, _)| element)
        .chain(scheme.fuses().map(|(element, _)| element))
        .map(|element| scheme.device_of(element))
        .filter(|relay| relay.load_a.is_none());
    warnings.extend(Warning::on_all(WarningKind::UnsuppliedBuses, scheme.unsupplied.to_vec()));
    warnings.extend(Warning::on_all(WarningKind::NoPair, unpaired));
    warnings.extend(Warning::on_all(WarningKind::NoLoad, unloaded.map(|relay| relay.id.clone()).collect()));
    let assumed = scheme.devices.iter().filter(|device| device.is_load_assumed);
    warnings
        .extend(Warning::on_all(WarningKind::AssumedLoad, assumed.map(|device| device.id.clone()).collect()));
    let proposed = scheme.devices.iter().filter(|device| device.is_proposed).map(|device| device.id.clone());
    warnings.extend(Warning::on_all(WarningKind::ProposedRelay, proposed.collect()));
    warnings.extend(Warning::on_all(WarningKind::EarthNotStudied, scheme.idle_earth_elements.to_vec()));
    let swept = scheme.practice.iter().flat_map(|practice| &practice.swept);
    warnings.extend(
        swept.filter_map(|swept| {
            Warning::on_all(WarningKind::MotorNotChecked, swept.unchecked_motors.clone())
        }),
    );
    warnings.extend(overreaching_fast_shots(scheme));
    for &(element, current_a) in scheme.backfeeds.iter() {
        warnings
            .push(Warning { current_a, ..Warning::new(WarningKind::Backfeed, scheme.id(element).clone()) });
    }
    warnings
}

fn overreaching_fast_shots(scheme: &Scheme) -> Option<Warning> {
    let is_fast = |element: usize| scheme.elements[element].relay().is_some_and(|relay| relay.has_fast_shots);
    scheme.relays().find(|(element, _)| is_fast(*element))?;
    let rays = ray::rays(scheme).filter(|ray| scheme.is_on(ray.case) && is_fast(ray.backup));
    let behind_relays = rays.filter(|ray| scheme.elements[ray.primary].relay().is_some());
    let devices = BTreeSet::from_iter(behind_relays.map(|ray| scheme.elements[ray.backup].device));
    Warning::on_all(
        WarningKind::FastShotsOverreach,
        devices.into_iter().map(|device| scheme.id(device).clone()).collect(),
    )
}

/// The fuses that a recloser is meant to save, and saves at no fault of their zones.
pub(super) fn never_saved(scheme: &Scheme, entries: &[FuseSaving]) -> Option<Warning> {
    let is_meant = |entry: &&FuseSaving| {
        let sequence =
            scheme.index_of(&entry.recloser).and_then(|device| scheme.devices[device].sequence.as_ref());
        sequence.is_some_and(Sequence::has_fast_shots)
    };
    let saves = |entry: &FuseSaving| entry.saved.iter().any(|range| range.to_a > entry.least_fault_a);
    let lost = entries
        .chunk_by(|a, b| a.fuse == b.fuse)
        .filter(|own| own.iter().any(|entry| is_meant(&entry)) && !own.iter().any(saves));
    Warning::on_all(WarningKind::FuseNotSaved, lost.map(|own| own[0].fuse.clone()).collect())
}

/// About the curves, links and bands that these settings rest on.
pub(super) fn on_origins(scheme: &Scheme, settings: &[Option<&RelaySetting>]) -> Option<Warning> {
    let (known, settings) = (&scheme.unconfirmed, settings.iter().flatten());
    let curves = settings.clone().flat_map(|setting| setting.fast_curve.iter().chain([&setting.curve]));
    let links = settings.flat_map(|setting| &setting.link).filter(|link| known.links.contains(*link));
    let names = curves.filter(|curve| known.curves.contains(*curve)).chain(links).chain(&known.breakers);
    Warning::on_all(WarningKind::UnconfirmedCurve, BTreeSet::from_iter(names).into_iter().cloned().collect())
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
pub(super) fn on_setting(
    service: &Service<'_>,
    envelope: &Envelope,
    curve: &Characteristic,
    warnings: &mut Vec<Warning>,
) {
    let Service { scheme, element, duties } = *service;
    let excess = |point: &CurvePoint| curve.time_s(point.current_a).unwrap_or(f64::MAX) / point.time_s;
    let missed = envelope.advised.iter().map(|bound| bound.point).filter(|point| excess(point) > 1.0);
    // The greatest current that is missed tells how much of the curve is left bare.
    warnings.extend(missed.max_by(|a, b| a.current_a.total_cmp(&b.current_a)).map(|point| Warning {
        current_a: point.current_a,
        time_s: Some(point.time_s),
        ..Warning::new(WarningKind::FuseMissesTransformerCurve, scheme.id(element).clone())
    }));
    let Some(relay) = service.relay() else { return };
    let on = duties.iter().filter(|duty| scheme.is_on(duty.case));
    let weakest = on
        .clone()
        .filter(|duty| duty.role == Role::Primary)
        .min_by(|a, b| a.current_a.total_cmp(&b.current_a));
    if let Some((duty, first_a)) = weakest.zip(curve.first_point_a())
        && (curve.pickup_a()..first_a).contains(&duty.current_a)
    {
        warnings.push(at_fault(scheme, element, *duty, WarningKind::BeforeFirstPoint, curve.pickup_a()));
    }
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
    let has_flat_top = scheme.practice.is_none()
        || curve.first_point_a().is_some()
        || scheme.models[relay.model].max_multiple.is_finite();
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
    Warning {
        element: scheme.kind_of(element),
        primary: (!matches!(duty.role, Role::Primary | Role::Outside))
            .then(|| scheme.primary_at(duty.case).clone()),
        fault: duty.case,
        location: scheme.location_at(duty.case).to_owned(),
        scenario: scheme.scenario_at(duty.case).clone(),
        current_a: duty.current_a,
        primary_pickup_a,
        ..Warning::new(kind, scheme.id(element).clone())
    }
}

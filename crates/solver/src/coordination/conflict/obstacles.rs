//! The limits that the members of a conflict run into.

use crate::coordination::group::Member;
use crate::coordination::table::Table;
use crate::protection::Scheme;
use crate::protection::device::{RelayStages, Stages};
use crate::protection::rules::sensitivity::Sight;
use crate::protection::rules::{Envelope, Limit, PickupBound, Roster, TimeBound};

/// Why a member has no setting even on its own.
pub(super) fn own_limits(scheme: &Scheme, member: &Member) -> Vec<Limit> {
    let (element, envelope, menu) =
        (&scheme.elements[member.element], envelope_of(scheme, member), &member.menu);
    if !envelope.breaches.is_empty() {
        return envelope.breaches.iter().map(|breach| breach.limit).collect();
    }
    let of_pickup = match &element.stages {
        Stages::Tabulated(tables) => {
            Vec::from_iter(envelope.tightest(false).map(|bound| limit_of(bound, tables.clearing.pickup_a())))
        }
        Stages::Relay(_) if menu.curves.is_empty() => vec![Limit::LockNotSettable],
        Stages::Relay(relay) => pickup_limits(scheme, relay, &envelope),
    };
    if !of_pickup.is_empty() {
        return of_pickup;
    }
    let high_set_s = |floor: &TimeBound| element.high_set_s(floor.point.current_a);
    if let Some(floor) = menu.floors.iter().find(|floor| high_set_s(floor) < floor.point.time_s) {
        return vec![Limit::Instantaneous { time_s: high_set_s(floor) }, floor.limit];
    }
    let mut limits = dial_limits(scheme, member, f64::INFINITY);
    // The floors play a part only if they lift some dial off the bottom of its range.
    let lowest_a = menu.pickups.value(menu.allowed.start);
    if (0..menu.curves.len()).any(|curve| menu.least_dial(curve, lowest_a) > menu.dials.value(0)) {
        limits.extend(menu.floors.iter().map(|floor| floor.limit));
    }
    limits
}

fn envelope_of(scheme: &Scheme, member: &Member) -> Envelope {
    let sight = Sight::new(scheme);
    let roster = Roster::new(scheme, |case| scheme.is_on(case), |backup| sight.role(backup));
    let mut envelope = Envelope::default();
    envelope.fill(&roster.service(scheme, member.element));
    envelope
}

/// Under the rules of practice, what keeps a member from being faster or more sensitive.
pub(super) fn lower_limits(scheme: &Scheme, member: &Member) -> Vec<Limit> {
    match scheme.elements[member.element].relay() {
        _ if scheme.practice.is_none() => Vec::new(),
        None => vec![Limit::FixedCurve],
        Some(relay) if relay.locked => vec![Limit::Locked],
        Some(_) => {
            let floor = envelope_of(scheme, member).tightest(true).map(|bound| limit_of(bound, 0.0));
            floor.into_iter().chain(member.menu.floors.iter().map(|floor| floor.limit)).collect()
        }
    }
}

fn limit_of(bound: &PickupBound, lowest_pickup_a: f64) -> Limit {
    match *bound {
        PickupBound::AtLeast { limit, .. } | PickupBound::AtMost { limit, .. } => limit,
        PickupBound::Sees { duty, .. } => Limit::Sensitivity { current_a: duty.current_a, lowest_pickup_a },
    }
}

/// Why a relay has no pickup. A lock is named only if the relay would have one without it.
fn pickup_limits(scheme: &Scheme, relay: &RelayStages, envelope: &Envelope) -> Vec<Limit> {
    let pickups = &scheme.models[relay.model].pickups;
    let allowed = envelope.allowed(pickups, relay.ct_ratio);
    if allowed.is_empty() {
        let lowest_a = pickups.value(allowed.start.min(pickups.last())) * relay.ct_ratio;
        let is_floor_too_high = allowed.start > pickups.last();
        let floor = envelope.tightest(true).filter(|_| is_floor_too_high || scheme.practice.is_some());
        let bounds = floor.into_iter().chain(envelope.tightest(false).filter(|_| !is_floor_too_high));
        return bounds.map(|bound| limit_of(bound, lowest_a)).collect();
    }
    let Some(pickup_a) = relay.kept().map(|kept| kept.pickup_a * relay.ct_ratio) else { return Vec::new() };
    let broken = [true, false]
        .into_iter()
        .filter_map(|is_lower| envelope.tightest(is_lower))
        .find(|bound| !bound.allows(pickup_a));
    match broken {
        Some(&PickupBound::AtLeast { pickup_a: least_pickup_a, .. }) => {
            vec![Limit::Locked, Limit::LockedTooLow { least_pickup_a, pickup_a }]
        }
        Some(PickupBound::Sees { duty, .. }) => {
            vec![Limit::Locked, Limit::LockedTooHigh { current_a: duty.current_a, pickup_a }]
        }
        Some(&PickupBound::AtMost { limit, .. }) => vec![Limit::Locked, limit],
        None => Vec::new(),
    }
}

/// What keeps a member from being slower or, under the rules of practice, less sensitive.
pub(super) fn upper_limits(scheme: &Scheme, member: &Member, ceiling_s: f64) -> Vec<Limit> {
    let mut limits = dial_limits(scheme, member, ceiling_s);
    if scheme.practice.is_some() && scheme.elements[member.element].relay().is_some_and(|relay| !relay.locked)
    {
        limits.extend(envelope_of(scheme, member).tightest(false).map(|bound| match *bound {
            PickupBound::Sees { duty, .. } => {
                Limit::Reach { current_a: duty.current_a, greatest_pickup_a: bound.pickup_a() }
            }
            _ => limit_of(bound, 0.0),
        }));
    }
    limits.extend(scheme.device_of(member.element).burden.is_plain_incomer.then_some(Limit::ParallelIncomer));
    limits
}

/// For each of a member's bands, the first limit that a rising dial meets.
fn dial_limits(scheme: &Scheme, member: &Member, ceiling_s: f64) -> Vec<Limit> {
    let Some(relay) = scheme.elements[member.element].relay() else { return vec![Limit::FixedCurve] };
    let menu = &member.menu;
    let range = if relay.locked {
        Limit::Locked
    } else {
        Limit::DialRange { tms: menu.dials.value(menu.dials.last()) }
    };
    let mut limits =
        Vec::from_iter(ceiling_s.is_finite().then_some(Limit::Instantaneous { time_s: ceiling_s }));
    for band in Table::new(member).0.bands() {
        let limit = menu.tightest_cap(band.curve as usize, menu.pickups.value(band.first)).unwrap_or(range);
        limits.extend(Some(limit).filter(|limit| !limits.contains(limit)));
    }
    limits
}

//! The limits that the members of a conflict run into.

use crate::coordination::group::Member;
use crate::coordination::menu::is_locked_at_bad_fast_curve;
use crate::coordination::table::Table;
use crate::protection::Scheme;
use crate::protection::device::RelayStages;
use crate::protection::rules::sensitivity::Sight;
use crate::protection::rules::{Envelope, Limit, PickupBound, Roster, Service, TimeBound};

/// Why a member has no setting even on its own.
pub(super) fn own_limits(scheme: &Scheme, member: &Member) -> Vec<Limit> {
    let (element, envelope, menu) =
        (&scheme.elements[member.element], envelope_of(scheme, member), &member.menu);
    if !envelope.breaches.is_empty() {
        return envelope.breaches.iter().map(|breach| breach.limit).collect();
    }
    let of_pickup = match element.relay() {
        None if menu.curves.is_empty() => table_limits(scheme, member.element, &envelope),
        None => Vec::new(),
        Some(_) if menu.curves.is_empty() => vec![Limit::LockNotSettable],
        Some(_)
            if with_service(scheme, member, |service| is_locked_at_bad_fast_curve(service, &envelope)) =>
        {
            vec![Limit::LockedFastCurve]
        }
        Some(relay) => pickup_limits(scheme, relay, &envelope),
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

fn with_service<T>(scheme: &Scheme, member: &Member, ask: impl FnOnce(&Service<'_>) -> T) -> T {
    let sight = Sight::new(scheme);
    let roster = Roster::new(scheme, |case| scheme.is_on(case), |backup| sight.role(backup));
    ask(&roster.service(scheme, member.element))
}

fn envelope_of(scheme: &Scheme, member: &Member) -> Envelope {
    let mut envelope = Envelope::default();
    with_service(scheme, member, |service| envelope.fill(service));
    envelope
}

/// What a device without a dial is confined to.
fn range_of_tables(scheme: &Scheme, element: usize) -> Limit {
    let tables = scheme.tables(element);
    let [least_rating_a, greatest_rating_a] = [tables.first(), tables.last()]
        .map(|table| table.and_then(|(_, curve)| curve.rating_a()).unwrap_or_default());
    match scheme.elements[element].fuse() {
        Some(fuse) if fuse.locked => Limit::Locked,
        Some(_) => Limit::Links { least_rating_a, greatest_rating_a },
        None => Limit::FixedCurve,
    }
}

/// Why none of a device's tables both carries its load and sees its faults.
fn table_limits(scheme: &Scheme, element: usize, envelope: &Envelope) -> Vec<Limit> {
    let fuse = scheme.elements[element].fuse();
    let mut tables = scheme.tables(element);
    tables.retain(|(link, _)| fuse.is_none_or(|fuse| !fuse.locked || fuse.in_service == *link));
    if tables.is_empty() {
        return vec![Limit::LockNotSettable];
    }
    let (floor, count) = (envelope.tightest(true), tables.len());
    tables.retain(|(_, curve)| floor.is_none_or(|floor| floor.allows_curve(curve)));
    let floor = floor.filter(|_| tables.len() < count).map(|floor| limit_of(floor, 0.0));
    let reach = envelope
        .tightest(false)
        .zip(tables.first())
        .map(|(bound, (_, curve))| limit_of(bound, curve.pickup_a()));
    fuse.map(|_| range_of_tables(scheme, element)).into_iter().chain(floor).chain(reach).collect()
}

/// Under the rules of practice, what keeps a member from being faster or more sensitive.
pub(super) fn lower_limits(scheme: &Scheme, member: &Member) -> Vec<Limit> {
    let element = &scheme.elements[member.element];
    match (element.relay(), element.fuse()) {
        _ if scheme.practice.is_none() => Vec::new(),
        (None, None) => vec![Limit::FixedCurve],
        _ if element.is_locked() => vec![Limit::Locked],
        (_, fuse) => {
            let floor = envelope_of(scheme, member).tightest(true).map(|bound| limit_of(bound, 0.0));
            let links = fuse.map(|_| range_of_tables(scheme, member.element));
            links.into_iter().chain(floor).chain(member.menu.floors.iter().map(|floor| floor.limit)).collect()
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
    let element = &scheme.elements[member.element];
    let is_cut_short =
        element.relay().is_some() || member.menu.curves.len() < scheme.tables(member.element).len();
    if scheme.practice.is_some() && is_cut_short && !element.is_locked() {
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
    let menu = &member.menu;
    let range = match scheme.elements[member.element].relay() {
        None => range_of_tables(scheme, member.element),
        Some(relay) if relay.locked => Limit::Locked,
        Some(_) => Limit::DialRange { tms: menu.dials.value(menu.dials.last()) },
    };
    let mut limits =
        Vec::from_iter(ceiling_s.is_finite().then_some(Limit::Instantaneous { time_s: ceiling_s }));
    for band in Table::new(member).0.bands() {
        let limit = menu.tightest_cap(band.curve as usize, menu.pickups.value(band.first)).unwrap_or(range);
        limits.extend(Some(limit).filter(|limit| !limits.contains(limit)));
    }
    limits
}

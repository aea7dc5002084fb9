//! Preprocessing: what one member may be set to, before its neighbours are considered.

use std::ops::Range;

use super::duty::{Duty, SLACK_S};
use crate::curve::Curve;
use crate::protection::characteristic::exceeds;
use crate::protection::device::{Element, RelayStages};
use crate::protection::rules::{
    Envelope, Limit, PickupBound, Role, Service, Side, TimeBound, fast_curve, high_set, settable,
};
use crate::protection::{Characteristic, RelaySetting, Scale, Scheme};
use crate::study::CurvePoint;

/// One setting of a member, as indices into its menu and a dial.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Pick {
    pub curve: u32,
    pub pickup: u64,
    pub dial: f64,
}

/// What a recloser's fast curve is chosen by.
#[derive(Debug, Clone)]
pub(crate) struct FastMenu {
    pub floors: Vec<CurvePoint>,
    /// The weakest and the greatest of the element's own faults.
    pub faults_a: [f64; 2],
}

impl FastMenu {
    /// `None` for an element without fast shots.
    pub fn new(service: &Service<'_>, envelope: &Envelope) -> Option<Self> {
        service.relay().filter(|relay| relay.has_fast_shots)?;
        let greatest_a = high_set::greatest_fault_a(service);
        let own = service.duties.iter().filter(|duty| duty.role == Role::Primary);
        Some(Self {
            floors: fast_curve::floors(envelope).map(|floor| floor.point).collect(),
            faults_a: [own.map(|duty| duty.current_a).fold(greatest_a, f64::min), greatest_a],
        })
    }
}

/// One of a member's curves.
#[derive(Debug, Clone)]
pub(crate) enum Shape {
    /// With its index in the scheme.
    Inverse(usize, Curve),
    /// With the index of its link, for a fuse. Its one pickup and its one dial are both 1.
    Tabulated(Option<usize>, Characteristic),
}

#[derive(Debug, Clone)]
pub(crate) struct Menu {
    pub curves: Vec<Shape>,
    pub pickups: Scale,
    /// The pickups that keep the bounds of the envelope.
    pub allowed: Range<u64>,
    pub dials: Scale,
    /// The inverse stage is at least this slow at these currents.
    pub floors: Vec<TimeBound>,
    /// Of a recloser's element that has fast shots.
    pub fast: Option<FastMenu>,
    /// The inverse stage is at least this fast at these currents.
    caps: Vec<TimeBound>,
    ct_ratio: f64,
    max_multiple: f64,
    min_time_s: f64,
}

impl Menu {
    pub fn new(service: &Service<'_>, envelope: &Envelope) -> Self {
        let element = service.element();
        let mut menu = match element.relay() {
            Some(relay) => Self::of_relay(service, relay, envelope),
            None => Self::of_tables(service, envelope),
        };
        let high_set_s = |bound: &TimeBound| element.high_set_s(bound.point.current_a).max(menu.min_time_s);
        menu.caps = envelope.binding(Side::Below, |cap| high_set_s(cap) > cap.point.time_s + SLACK_S);
        menu.floors = envelope.binding(Side::Above, |floor| floor.point.time_s > menu.min_time_s);
        if !envelope.breaches.is_empty()
            || is_locked_at_bad_fast_curve(service, envelope)
            || menu.floors.iter().any(|floor| high_set_s(floor) < floor.point.time_s - SLACK_S)
        {
            menu.allowed.end = menu.allowed.start;
        }
        menu
    }

    fn of_tables(service: &Service<'_>, envelope: &Envelope) -> Self {
        let kept = service.element().fuse().filter(|fuse| fuse.locked).map(|fuse| fuse.in_service);
        let is_allowed = |(link, curve): &(Option<usize>, &Characteristic)| {
            let keeps = |bound: &PickupBound| match bound {
                PickupBound::Sees { duty, .. } if service.practice().is_none() => {
                    curve.time_s(duty.current_a).is_some()
                }
                _ => bound.allows_curve(curve),
            };
            kept.is_none_or(|kept| kept == *link) && envelope.pickups.iter().all(keeps)
        };
        let allowed = service.scheme.tables(service.element).into_iter().filter(is_allowed);
        let curves = Vec::from_iter(allowed.map(|(link, curve)| Shape::Tabulated(link, curve.clone())));
        Self {
            allowed: 0..u64::from(!curves.is_empty()),
            curves,
            pickups: Scale::only(1.0),
            fast: None,
            dials: Scale::only(1.0),
            floors: Vec::new(),
            caps: Vec::new(),
            ct_ratio: 1.0,
            max_multiple: f64::INFINITY,
            min_time_s: 0.0,
        }
    }

    fn of_relay(service: &Service<'_>, relay: &RelayStages, envelope: &Envelope) -> Self {
        let (scheme, model) = (service.scheme, &service.scheme.models[relay.model]);
        let is_allowed = |curve: &&usize| {
            relay.kept().is_none_or(|kept| {
                scheme.curves[**curve].0 == kept.curve
                    && settable::lacking(
                        scheme,
                        relay,
                        &kept.curve,
                        [Some(kept.pickup_a), Some(kept.tms), kept.high_set_a],
                    )
                    .next()
                    .is_none()
            })
        };
        let curves = model
            .curves
            .iter()
            .filter(is_allowed)
            .map(|curve| Shape::Inverse(*curve, scheme.curves[*curve].1.clone()));
        let (pickups, dials) = match relay.kept() {
            Some(kept) => (Scale::only(kept.pickup_a), Scale::only(kept.tms)),
            None => (model.pickups.clone(), model.dials.clone()),
        };
        Self {
            curves: curves.collect(),
            allowed: envelope.allowed(&pickups, relay.ct_ratio),
            pickups,
            dials,
            floors: Vec::new(),
            fast: FastMenu::new(service, envelope),
            caps: Vec::new(),
            ct_ratio: relay.ct_ratio,
            max_multiple: model.max_multiple,
            min_time_s: model.min_time_s,
        }
    }

    /// That of the element with this pick. A recloser's is without its fast curve.
    pub fn curve(&self, scheme: &Scheme, element: usize, pick: Pick) -> Characteristic {
        match (&self.curves[pick.curve as usize], scheme.elements[element].relay()) {
            (Shape::Inverse(_, curve), Some(relay)) => {
                scheme.shape(relay, curve.clone(), self.pickups.value(pick.pickup), pick.dial)
            }
            (Shape::Tabulated(_, curve), _) => curve.clone(),
            (Shape::Inverse(..), None) => Characteristic::table(&[]),
        }
    }

    /// The time at dial 1 by which it has operated, with the `curve`-th curve of this menu and a pickup in secondary
    /// amperes; infinite if it does not operate.
    pub fn unit_s(&self, curve: usize, pickup_a: f64, current_a: f64) -> f64 {
        let pickup_a = pickup_a * self.ct_ratio;
        match &self.curves[curve] {
            Shape::Inverse(..) if !exceeds(current_a, pickup_a) => f64::INFINITY,
            Shape::Inverse(_, curve) => curve.unit_time_s((current_a / pickup_a).min(self.max_multiple)),
            Shape::Tabulated(_, curve) => curve.time_s(current_a).unwrap_or(f64::INFINITY),
        }
    }

    /// The constants of a curve that is k / (M^alpha − 1) + c.
    pub fn formula(&self, curve: usize) -> Option<[f64; 3]> {
        let Shape::Inverse(_, Curve::Inverse { k, alpha, c }) = self.curves[curve] else { return None };
        Some([k, alpha, c])
    }

    /// About the least pickup at which such a curve takes `unit_s` at a current.
    pub fn least_pickup_a(&self, [k, alpha, c]: [f64; 3], current_a: f64, unit_s: f64) -> f64 {
        let multiple =
            if unit_s > c { libm::pow(k / (unit_s - c) + 1.0, 1.0 / alpha) } else { f64::INFINITY };
        if multiple < self.max_multiple { current_a / multiple / self.ct_ratio } else { 0.0 }
    }

    /// About the least pickup at which a relay's duty of pickup, as a backup, takes `time`.
    pub fn ordered_pickup_a(&self, duty: &Duty, time: f64) -> f64 {
        ((time - SLACK_S) / duty.pickup_scale).min(duty.current_a) / self.ct_ratio
    }

    /// As [`Self::unit_s`], for the time that it waits, which for a fuse is shorter.
    pub fn waiting_unit_s(&self, curve: usize, pickup_a: f64, current_a: f64) -> f64 {
        match &self.curves[curve] {
            Shape::Inverse(..) => self.unit_s(curve, pickup_a, current_a),
            Shape::Tabulated(_, curve) => curve.waiting().time_s(current_a).unwrap_or(f64::INFINITY),
        }
    }

    /// The unit time of a duty. As a primary a member has operated by then, and as a backup it has not.
    pub fn duty_unit_s(&self, curve: usize, pickup_a: f64, duty: &Duty, is_own: bool) -> f64 {
        match (duty.is_of_pickup(), is_own, &self.curves[curve]) {
            (false, true, _) => self.unit_s(curve, pickup_a, duty.current_a),
            (false, false, _) => duty.share * self.waiting_unit_s(curve, pickup_a, duty.current_a),
            (true, _, shape) => {
                let pickup_a = match shape {
                    Shape::Inverse(..) => pickup_a * self.ct_ratio,
                    Shape::Tabulated(_, curve) => if is_own { curve } else { curve.waiting() }.pickup_a(),
                };
                match (is_own, exceeds(duty.current_a, pickup_a)) {
                    (true, true) => 0.0,
                    (false, false) => f64::INFINITY,
                    _ => pickup_a * duty.pickup_scale,
                }
            }
        }
    }

    /// A current as its element times it, with no weight.
    pub fn duty(&self, element: &Element, current_a: f64) -> Duty {
        let ceiling_s = element.high_set_s(current_a).max(self.min_time_s);
        Duty::timed(current_a, self.min_time_s, ceiling_s)
    }

    /// A time that every setting takes at a current, because of the floors.
    pub fn least_time_s(&self, current_a: f64) -> f64 {
        let beyond = self.floors.iter().filter(|floor| floor.point.current_a >= current_a);
        beyond.map(|floor| floor.point.time_s - 2.0 * SLACK_S).fold(self.min_time_s, f64::max)
    }

    /// The least settable dial that keeps the floors with this pickup; infinite if none does.
    pub fn least_dial(&self, curve: usize, pickup_a: f64) -> f64 {
        let dial = |floor: &TimeBound| {
            (floor.point.time_s - SLACK_S) / self.waiting_unit_s(curve, pickup_a, floor.point.current_a)
        };
        self.dials.round_up(self.floors.iter().map(dial).fold(0.0, f64::max))
    }

    /// The greatest settable dial that keeps the caps with this pickup; minus infinity if none does.
    pub fn greatest_dial(&self, curve: usize, pickup_a: f64) -> f64 {
        self.dials
            .round_down(self.cap_dials(curve, pickup_a).map(|(_, dial)| dial).fold(f64::INFINITY, f64::min))
    }

    /// The cap that a rising dial meets first; `None` if the dial's range ends before any.
    pub fn tightest_cap(&self, curve: usize, pickup_a: f64) -> Option<Limit> {
        let (limit, dial) = self.cap_dials(curve, pickup_a).min_by(|a, b| a.1.total_cmp(&b.1))?;
        (dial < self.dials.value(self.dials.last())).then_some(limit)
    }

    fn cap_dials(&self, curve: usize, pickup_a: f64) -> impl Iterator<Item = (Limit, f64)> {
        self.caps.iter().map(move |cap| {
            let unit_s = self.unit_s(curve, pickup_a, cap.point.current_a);
            (
                cap.limit,
                if unit_s.is_finite() && cap.point.time_s + SLACK_S >= self.min_time_s {
                    (cap.point.time_s + SLACK_S) / unit_s
                } else {
                    -1.0
                },
            )
        })
    }
}

pub(super) fn is_locked_at_bad_fast_curve(service: &Service<'_>, envelope: &Envelope) -> bool {
    let breaks = |relay: &RelayStages| {
        let kept = relay.kept().filter(|_| relay.has_fast_shots)?;
        let curve = service.scheme.curve_of(relay, &RelaySetting::new("", kept.clone()))?;
        fast_curve::breaches(service, envelope, kept, &curve).pop()
    };
    service.relay().and_then(breaks).is_some()
}

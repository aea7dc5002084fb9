//! Preprocessing: what one member may be set to, before its neighbours are considered.

use std::ops::Range;

use super::Limit;
use super::group::{Duty, SLACK_S};
use crate::protection::{Curve, Element, RelayData, Scale, Scheme};
use crate::study::CurvePoint;

/// Slower than any table, so that a fixed device's times are its duties' ceilings.
const FIXED_DIAL: f64 = 1e13;

#[derive(Debug, Clone)]
pub(crate) struct Menu {
    /// Each with its index in the scheme.
    pub curves: Vec<(usize, Curve)>,
    pub pickups: Scale,
    /// The pickups that clear the load and see every duty.
    pub allowed: Range<u64>,
    pub dials: Scale,
    /// The time-delayed stage is at least this slow at these currents.
    pub floors: Vec<CurvePoint>,
    /// The time-delayed stage is at least this fast at these currents.
    caps: Vec<(Limit, CurvePoint)>,
    ct_ratio: f64,
    max_multiple: f64,
}

impl Menu {
    pub fn new(scheme: &Scheme, element: usize, duties: &[Duty], own_duties: usize) -> Self {
        match &scheme.elements[element] {
            Element::Relay(relay) => Self::of_relay(scheme, relay, duties, own_duties),
            Element::Fixed(_) => Self {
                curves: vec![(0, Curve::DefiniteTime)],
                pickups: Scale::only(1.0),
                allowed: 0..u64::from(duties.iter().all(|duty| duty.ceiling_s.is_finite())),
                dials: Scale::only(FIXED_DIAL),
                floors: Vec::new(),
                caps: Vec::new(),
                ct_ratio: 1.0,
                max_multiple: f64::INFINITY,
            },
        }
    }

    fn of_relay(scheme: &Scheme, relay: &RelayData, duties: &[Duty], own_duties: usize) -> Self {
        let model = &scheme.models[relay.model];
        let mut curves: Vec<_> = model.curves.iter().map(|curve| (*curve, scheme.curves[*curve].1)).collect();
        let (pickups, dials) = match relay.in_service.as_ref().filter(|_| relay.locked) {
            Some(kept) => {
                let settable = model.pickups.contains(kept.pickup_a) && model.dials.contains(kept.tms);
                curves.retain(|(curve, _)| settable && scheme.curves[*curve].0 == kept.curve);
                (Scale::only(kept.pickup_a), Scale::only(kept.tms))
            }
            None => (model.pickups.clone(), model.dials.clone()),
        };

        let least_a = duties.iter().map(|duty| duty.current_a).fold(f64::INFINITY, f64::min);
        let greatest_a = duties.iter().map(|duty| duty.current_a).fold(0.0, f64::max);
        let first = pickups.count_while(|pickup_a| !relay.clears_load(pickup_a));
        let mut end = pickups.count_while(|pickup_a| scheme.sees(least_a, pickup_a * relay.ct_ratio));

        // Curves never rise, so a limit on all times is a limit at the least or the greatest current.
        let (own, backing) = duties.split_at(own_duties);
        let cap = |duties: &[Duty], limit_s: Option<f64>, limit: fn(f64) -> Limit| {
            let time_s = limit_s?;
            let delayed = duties.iter().filter(|duty| duty.ceiling_s > time_s + SLACK_S);
            let current_a = delayed.map(|duty| duty.current_a).reduce(f64::min)?;
            Some((limit(time_s), CurvePoint { current_a, time_s }))
        };
        let limits = scheme.limits;
        let mut caps =
            Vec::from_iter(cap(own, limits.max_primary_s, |time_s| Limit::MaxPrimaryTime { time_s }));
        caps.extend(cap(backing, limits.max_backup_s, |time_s| Limit::MaxBackupTime { time_s }));
        if !duties.is_empty() && first < end {
            let damage = relay.damage_points(least_a, greatest_a).into_iter();
            caps.extend(damage.map(|point| (Limit::CableDamage, point)));
        }
        let fastest = own.iter().max_by(|a, b| a.current_a.total_cmp(&b.current_a)).zip(limits.min_primary_s);
        if fastest.is_some_and(|(duty, least_s)| duty.ceiling_s < least_s - SLACK_S) {
            end = first;
        }
        Self {
            curves,
            pickups,
            allowed: first..end,
            dials,
            floors: fastest
                .map(|(duty, time_s)| CurvePoint { current_a: duty.current_a, time_s })
                .into_iter()
                .collect(),
            caps,
            ct_ratio: relay.ct_ratio,
            max_multiple: model.max_multiple,
        }
    }

    /// The time at dial 1, with the `curve`-th curve of this menu and a pickup in secondary amperes.
    pub fn unit_s(&self, curve: usize, pickup_a: f64, current_a: f64) -> f64 {
        self.curves[curve].1.unit_time_s((current_a / (pickup_a * self.ct_ratio)).min(self.max_multiple))
    }

    /// The least settable dial that keeps the floors with this pickup; infinite if none does.
    pub fn least_dial(&self, curve: usize, pickup_a: f64) -> f64 {
        let dial =
            |floor: &CurvePoint| (floor.time_s - SLACK_S) / self.unit_s(curve, pickup_a, floor.current_a);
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
        self.caps.iter().map(move |(limit, cap)| {
            (*limit, (cap.time_s + SLACK_S) / self.unit_s(curve, pickup_a, cap.current_a))
        })
    }
}

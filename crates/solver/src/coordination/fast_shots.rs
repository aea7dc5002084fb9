//! A recloser's fast curve. It adds nothing to the total, and a faster one is better for every other device, so it
//! follows from the slow setting: the fastest that keeps its rules.

use crate::protection::rules::{Envelope, Role, Service, fast_curve, high_set};
use crate::protection::{Characteristic, Scheme};
use crate::study::CurvePoint;

use super::duty::SLACK_S;
use super::grading::Pick;
use super::group::Member;

#[derive(Debug, Clone)]
pub(crate) struct FastMenu {
    floors: Vec<CurvePoint>,
    /// The weakest and the greatest of the element's own faults.
    faults_a: [f64; 2],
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

/// The fast curve's index in the scheme, its dial and its characteristic. `None` if the fast shots take the slow curve.
pub(super) fn best(scheme: &Scheme, member: &Member, pick: Pick) -> Option<(usize, f64, Characteristic)> {
    let (menu, relay) = (member.menu.fast.as_ref()?, scheme.elements[member.element].relay()?);
    let (model, pickup_a) = (&scheme.models[relay.model], member.menu.pickups.value(pick.pickup));
    let shape = |curve: usize, dial: f64| scheme.shape(relay, scheme.curves[curve].1.clone(), pickup_a, dial);
    if let Some(kept) = relay.kept() {
        let (curve, dial) = (scheme.curve_index(kept.fast_curve.as_ref()?)?, kept.fast_tms.unwrap_or(1.0));
        return Some((curve, dial, shape(curve, dial)));
    }
    let candidates = model.fast_curves.iter().filter_map(|&curve| {
        let unit = shape(curve, 1.0);
        let binding = menu.floors.iter().filter(|floor| floor.time_s > model.min_time_s);
        let needed = binding.map(|floor| (floor.time_s - SLACK_S) / unit.unit_s(floor.current_a));
        let dial =
            Some(model.fast_dials.round_up(needed.fold(0.0, f64::max))).filter(|dial| dial.is_finite())?;
        let fast = shape(curve, dial);
        let sum_s: f64 = menu.faults_a.iter().filter_map(|current_a| fast.time_s(*current_a)).sum();
        Some((sum_s, (curve, dial, fast)))
    });
    let mut candidates = Vec::from_iter(candidates);
    candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
    let slow = member.curve(scheme, pick);
    let mut fastest_first = candidates.into_iter().map(|(_, candidate)| candidate);
    fastest_first.find(|(.., fast)| fast_curve::slowest_a(fast, &slow, menu.faults_a[1]).is_none())
}

/// No setting of the member's has a quicker fast shot at this current.
pub(super) fn least_s(scheme: &Scheme, member: &Member, current_a: f64) -> f64 {
    let (menu, Some(relay)) = (&member.menu, scheme.elements[member.element].relay()) else { return 0.0 };
    if menu.allowed.is_empty() || menu.curves.is_empty() {
        return 0.0;
    }
    let lowest =
        |curve: usize| Pick { curve: curve as u32, pickup: menu.allowed.start, dial: menu.dials.value(0) };
    let slow = (0..menu.curves.len()).map(|curve| member.curve(scheme, lowest(curve)));
    let model = &scheme.models[relay.model];
    let fast: Vec<Characteristic> = match relay.kept() {
        Some(_) => Vec::from_iter(best(scheme, member, lowest(0)).map(|(.., fast)| fast)),
        None => {
            let (pickup_a, dial) = (menu.pickups.value(menu.allowed.start), model.fast_dials.value(0));
            let shape = |curve: &usize| scheme.shape(relay, scheme.curves[*curve].1.clone(), pickup_a, dial);
            model.fast_curves.iter().map(shape).collect()
        }
    };
    slow.chain(fast).filter_map(|curve| curve.time_s(current_a)).reduce(f64::min).unwrap_or(0.0)
}

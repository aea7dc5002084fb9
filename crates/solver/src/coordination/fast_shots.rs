//! A recloser's fast curve. It adds nothing to the total, and a faster one is better for every other device, so it
//! follows from the slow setting: the fastest that keeps its rules.

use super::duty::SLACK_S;
use super::menu::{Menu, Pick};
use crate::protection::rules::fast_curve;
use crate::protection::{Characteristic, Scheme};

/// The fast curve's index in the scheme, its dial and its characteristic. `None` if the fast shots take the slow curve.
pub(super) fn best(
    scheme: &Scheme,
    element: usize,
    menu: &Menu,
    pick: Pick,
) -> Option<(usize, f64, Characteristic)> {
    let (fast_menu, relay) = (menu.fast.as_ref()?, scheme.elements[element].relay()?);
    let (model, pickup_a) = (&scheme.models[relay.model], menu.pickups.value(pick.pickup));
    let shape = |curve: usize, dial: f64| scheme.shape(relay, scheme.curves[curve].1.clone(), pickup_a, dial);
    if let Some(kept) = relay.kept() {
        let (curve, dial) = (scheme.curve_index(kept.fast_curve.as_ref()?)?, kept.fast_tms.unwrap_or(1.0));
        return Some((curve, dial, shape(curve, dial)));
    }
    let candidates = model.fast_curves.iter().filter_map(|&curve| {
        let unit = shape(curve, 1.0);
        let binding = fast_menu.floors.iter().filter(|floor| floor.time_s > model.min_time_s);
        let needed = binding.map(|floor| (floor.time_s - SLACK_S) / unit.unit_s(floor.current_a));
        let dial =
            Some(model.fast_dials.round_up(needed.fold(0.0, f64::max))).filter(|dial| dial.is_finite())?;
        let fast = shape(curve, dial);
        let sum_s: f64 = fast_menu.faults_a.iter().filter_map(|current_a| fast.time_s(*current_a)).sum();
        Some((sum_s, (curve, dial, fast)))
    });
    let mut candidates = Vec::from_iter(candidates);
    candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
    let slow = menu.curve(scheme, element, pick);
    let mut fastest_first = candidates.into_iter().map(|(_, candidate)| candidate);
    fastest_first.find(|(.., fast)| fast_curve::slowest_a(fast, &slow, fast_menu.faults_a[1]).is_none())
}

/// No setting of the member's has a quicker fast shot at this current.
pub(super) fn least_s(scheme: &Scheme, element: usize, menu: &Menu, current_a: f64) -> f64 {
    let Some(relay) = scheme.elements[element].relay() else { return 0.0 };
    if menu.allowed.is_empty() || menu.curves.is_empty() {
        return 0.0;
    }
    let lowest =
        |curve: usize| Pick { curve: curve as u32, pickup: menu.allowed.start, dial: menu.dials.value(0) };
    let slow = (0..menu.curves.len()).map(|curve| menu.curve(scheme, element, lowest(curve)));
    let model = &scheme.models[relay.model];
    let fast: Vec<Characteristic> = match relay.kept() {
        Some(_) => Vec::from_iter(best(scheme, element, menu, lowest(0)).map(|(.., fast)| fast)),
        None => {
            let (pickup_a, dial) = (menu.pickups.value(menu.allowed.start), model.fast_dials.value(0));
            let shape = |curve: &usize| scheme.shape(relay, scheme.curves[*curve].1.clone(), pickup_a, dial);
            model.fast_curves.iter().map(shape).collect()
        }
    };
    slow.chain(fast).filter_map(|curve| curve.time_s(current_a)).reduce(f64::min).unwrap_or(0.0)
}

//! Where a recloser's fast shots save a fuse below it, and where the fuse blows first.

use std::collections::{BTreeMap, BTreeSet};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::characteristic::Characteristic;
use super::currents::{CurrentRange, split};
use super::device::{ElementKind, Sequence, Stages};
use super::rules::grading::UNHARMED_SHARE;
use super::scheme::{CaseKind, Scheme};

/// A fuse, and one element of the nearest recloser above it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct FuseSaving {
    /// The fuse's id.
    pub fuse: String,
    /// The recloser's id.
    pub recloser: String,
    /// `earth` for earth faults, which start both of the recloser's elements; `phase` for the faults that start only that.
    pub element: ElementKind,
    /// The weakest fault that the fuse must reach.
    pub least_fault_a: f64,
    /// The greatest fault in the fuse's zone.
    pub greatest_fault_a: f64,
    /// Where all the fast shots together take at most 75% of the link's melting time.
    pub saved: Vec<CurrentRange>,
    /// Where the link melts, or may be harmed, before the fast shots are over. The two lists together run from the least
    /// current that melts the link to the greatest fault.
    pub blows_first: Vec<CurrentRange>,
}

/// For each primary's element, its backups' with the least ratio of their current to its own.
type Ratios = BTreeMap<usize, BTreeMap<usize, f64>>;

/// `curves` gives when each element has operated.
pub(super) fn ranges(scheme: &Scheme, curves: &[Characteristic]) -> Vec<FuseSaving> {
    if !scheme.devices.iter().any(|device| device.sequence.as_ref().is_some_and(|own| own.has_fast_curves)) {
        return Vec::new();
    }
    let (ratios, mut zones_a) = (ratios(scheme), vec![[f64::INFINITY, 0.0]; scheme.elements.len()]);
    for (_, case) in scheme.cases_on().filter(|(_, case)| case.is_own) {
        let [least_a, greatest_a] = &mut zones_a[case.primary];
        (*least_a, *greatest_a) = (least_a.min(case.current_a), greatest_a.max(case.current_a));
    }
    let mut entries = Vec::new();
    for (fuse, _) in scheme.fuses().filter(|(fuse, _)| zones_a[*fuse][1] > 0.0) {
        let above = reclosers_above(scheme, &ratios, fuse);
        for (&element, &ratio) in &above {
            let device = scheme.elements[element].device;
            let Some(sequence) = &scheme.devices[device].sequence else { continue };
            let phase = above.get(&device).filter(|_| device != element).map(|ratio| (device, *ratio));
            let started = Vec::from_iter(phase.into_iter().chain([(element, ratio)]));
            let is_saved = |current_a: f64| {
                let times_s = started.iter().filter_map(|(element, ratio)| {
                    curves[*element].fast().unwrap_or(&curves[*element]).time_s(ratio * current_a)
                });
                let melts_s = curves[fuse].waiting().time_s(current_a).unwrap_or(f64::INFINITY);
                let heat_s = times_s.reduce(f64::min).and_then(|fast_s| heat_s(scheme, sequence, fast_s));
                heat_s.is_some_and(|heat_s| heat_s <= UNHARMED_SHARE * melts_s)
            };
            let [least_fault_a, greatest_fault_a] = zones_a[fuse];
            let [blows_first, saved] = split(curves[fuse].waiting().pickup_a(), greatest_fault_a, is_saved);
            entries.push(FuseSaving {
                fuse: scheme.id(fuse).clone(),
                recloser: scheme.id(element).clone(),
                element: scheme.elements[element].kind,
                least_fault_a,
                greatest_fault_a,
                saved,
                blows_first,
            });
        }
    }
    entries
}

fn ratios(scheme: &Scheme) -> Ratios {
    let mut ratios = Ratios::new();
    let is_pair = |kind| matches!(kind, CaseKind::Listed | CaseKind::Ray { .. } | CaseKind::ZoneEnd);
    for (_, case) in scheme.cases_on().filter(|(_, case)| is_pair(case.kind) && case.current_a > 0.0) {
        for backup in case.backups.iter().filter(|backup| backup.current_a > 0.0) {
            // The residual of a fault between two phases and earth says nothing of a plain earth fault's.
            if scheme.elements[backup.element].kind.is_phase() || case.kind == CaseKind::ZoneEnd {
                let known =
                    ratios.entry(case.primary).or_default().entry(backup.element).or_insert(f64::INFINITY);
                *known = known.min(backup.current_a / case.current_a);
            }
        }
    }
    ratios
}

/// The elements of the reclosers with fast curves that are next above a fuse, past any other fuses. Each has the ratio
/// of its current to the fuse's.
fn reclosers_above(scheme: &Scheme, ratios: &Ratios, fuse: usize) -> BTreeMap<usize, f64> {
    let (mut found, mut seen, mut stack) = (BTreeMap::new(), BTreeSet::from([fuse]), vec![(fuse, 1.0_f64)]);
    while let Some((below, so_far)) = stack.pop() {
        for (&element, ratio) in
            ratios.get(&below).into_iter().flatten().filter(|(next, _)| seen.insert(**next))
        {
            // An earth fault beyond a transformer may give no residual above it.
            let is_started = scheme.elements[element].kind.is_phase() || (so_far - 1.0).abs() < 0.1;
            if scheme.device_of(element).sequence.as_ref().is_some_and(|own| own.has_fast_curves) {
                found.extend(is_started.then_some((element, so_far * ratio)));
            } else if matches!(scheme.elements[element].stages, Stages::Fuse(_)) {
                stack.push((element, so_far * ratio));
            }
        }
    }
    found
}

/// How long one unbroken fault would take to heat a link as much as the fast shots do. `None` if there are none.
fn heat_s(scheme: &Scheme, sequence: &Sequence, fast_s: f64) -> Option<f64> {
    let cooling_s = scheme.practice.as_ref()?.fuse_cooling_s;
    let (mut kept_s, mut hottest_s) = (0.0, None::<f64>);
    for shot in sequence.shots.iter().filter(|shot| shot.is_fast) {
        let reached_s = kept_s + fast_s + sequence.clearing_s;
        hottest_s = Some(hottest_s.map_or(reached_s, |known_s| known_s.max(reached_s)));
        kept_s = reached_s * libm::exp(-shot.rest_s / cooling_s);
    }
    hottest_s
}

//! From all the faults of one scenario, the few that decide each rule.

use std::collections::BTreeMap;

use super::sites::Sites;
use crate::network::{Duty, FaultType, First, Label, Post, Shot};
use crate::protection::device::Element;
use crate::protection::scheme::{BackupCase, CaseKind, FaultCase};
use crate::topology::{End, Place};

/// Currents are rounded to a hundredth of an ampere, so ratios that differ by less than this share are the same.
const SAME_RATIO: f64 = 2e-5;

/// A current through one element, and one through a second.
#[derive(Clone, Copy)]
struct Seen {
    current_a: f64,
    other_a: f64,
    label: Label,
}

#[derive(Clone, Default)]
struct Zone {
    greatest: Option<Seen>,
    greatest_alone_a: f64,
    weakest: Option<Seen>,
    /// The weakest of the earth faults that it need not reach.
    optional: Option<Seen>,
    remote: Option<Seen>,
    outside: Option<Seen>,
    backfeed: Option<Seen>,
}

#[derive(Default)]
struct Pair {
    /// None has both a smaller primary current and a smaller ratio than another.
    rays: Vec<Seen>,
    least_primary_a: Option<f64>,
    /// With the backup's current first.
    zone_end: Option<Seen>,
}

/// The primary's phase and residual currents, and the current in an element further away.
type Distant = ([f64; 2], f64, Label);

pub(super) struct Tally<'t> {
    sites: &'t Sites<'t>,
    elements: &'t [Element],
    earth_of: &'t [Option<usize>],
    zones: Vec<Zone>,
    pairs: BTreeMap<[usize; 2], Pair>,
    /// By the primary's device and the distant element.
    distant: BTreeMap<[usize; 2], Vec<Distant>>,
    pub faults: usize,
    pub has_earth_faults: bool,
}

fn keep(known: &mut Option<Seen>, seen: Seen, is_greatest: bool) {
    let beats = |known: Seen| {
        if is_greatest { seen.current_a > known.current_a } else { seen.current_a < known.current_a }
    };
    if seen.current_a > 0.0 && known.is_none_or(beats) {
        *known = Some(seen);
    }
}

/// Adds an item to those of which none implies another.
fn keep_unimplied<T: Copy>(known: &mut Vec<T>, item: T, implies: impl Fn(&T, &T) -> bool) {
    if !known.iter().any(|other| implies(other, &item)) {
        known.retain(|other| !implies(&item, other));
        known.push(item);
    }
}

impl<'t> Tally<'t> {
    pub fn new(sites: &'t Sites<'t>, elements: &'t [Element], earth_of: &'t [Option<usize>]) -> Self {
        let (zones, pairs, distant) =
            (vec![Zone::default(); elements.len()], BTreeMap::new(), BTreeMap::new());
        Self { sites, elements, earth_of, zones, pairs, distant, faults: 0, has_earth_faults: false }
    }

    /// The phase and the earth element at an end.
    fn elements_at(&self, end: End) -> [Option<usize>; 2] {
        let device = self.sites.device(end);
        [device, device.and_then(|device| self.earth_of[device])]
    }

    /// Each element of a device that measures some of the current toward the fault, with that current.
    fn measured(&self, shot: &Shot<'_>, post: Post) -> [Option<(usize, f64)>; 2] {
        let (currents_a, elements) =
            (shot.readings[post.reading].seen_a(Some(post.way)), self.elements_at(post.end));
        [0, 1].map(|kind| Some((elements[kind]?, currents_a[kind])).filter(|(_, current_a)| *current_a > 0.0))
    }

    pub fn count(&mut self, shot: &Shot<'_>) {
        self.faults += 1;
        self.has_earth_faults |= shot.label.fault_type == FaultType::Earth;
        let (topology, label) = (&self.sites.model.circuit.topology, shot.label);
        let sites = self.sites;
        let is_beyond_transformer = |end: End| sites.is_beyond_transformer(end, shot.node);
        for (end, reading) in shot.watchers.ends.iter().zip(shot.readings) {
            let is_own =
                shot.watchers.primaries().any(|first| first.post.end == *end) && !is_beyond_transformer(*end);
            let seen = self.elements_at(*end).into_iter().zip(reading.seen_a(topology.site(*end)));
            for (element, current_a) in
                seen.filter_map(|(element, current_a)| Some((element?, current_a))).filter(|_| !is_own)
            {
                keep(&mut self.zones[element].outside, Seen { current_a, other_a: 0.0, label }, true);
            }
        }
        let fed =
            shot.watchers.primaries().filter(|first| self.measured(shot, first.post) != [None; 2]).count();
        let is_alone = label.alone.is_some() || shot.watchers.has_one_breaker();
        let is_unit_zone = shot.watchers.firsts.iter().any(|first| first.duty == Duty::UnitProtected);
        for first in &shot.watchers.firsts {
            let own = self.measured(shot, first.post);
            match (first.duty, own[0]) {
                (Duty::Primary, _)
                    if own != [None; 2] && !sites.is_left_to_own_fuse(first.post.end, shot.node) =>
                {
                    let must_reach = self.zone(shot, first.post.end, own, is_alone);
                    self.backups(shot, first, own, must_reach);
                    if fed == 1 && !is_unit_zone {
                        self.further(shot, first, own);
                    }
                }
                (Duty::Backfeed, Some((element, current_a))) if !first.post.only_charges => {
                    keep(&mut self.zones[element].backfeed, Seen { current_a, other_a: 0.0, label }, true);
                }
                _ => {}
            }
        }
    }

    /// Whether a fault is left to protection that the study does not have. That is so behind the step-up transformer
    /// of a power station. It is so on the busbar beyond a line too: the relay must reach the same fault at the end of
    /// its line, and sees less of this one only for as long as sources on that busbar stay on.
    fn is_remote(&self, shot: &Shot<'_>, end: End) -> bool {
        let circuit = &self.sites.model.circuit;
        let is_on_line =
            matches!(shot.watchers.place, Place::Branch(branch) if circuit.branches[branch].is_line());
        let is_at_line_end = shot.node == self.sites.node(end.far())
            || (shot.label.ohm > 0.0 && shot.node != self.sites.node(end));
        (circuit.branches[end.branch].is_line() && !is_on_line && is_at_line_end)
            || self.sites.is_others_station(end, shot.node)
    }

    /// Returns the element that must reach this fault.
    fn zone(
        &mut self,
        shot: &Shot<'_>,
        end: End,
        own: [Option<(usize, f64)>; 2],
        is_alone: bool,
    ) -> Option<usize> {
        let seen = |current_a| Seen { current_a, other_a: 0.0, label: shot.label };
        for (element, current_a) in own.into_iter().flatten() {
            let zone = &mut self.zones[element];
            keep(&mut zone.greatest, seen(current_a), true);
            zone.greatest_alone_a = zone.greatest_alone_a.max(if is_alone { current_a } else { 0.0 });
        }
        let [phase, earth] = own;
        let has_earth_element = phase.is_some_and(|(device, _)| self.earth_of[device].is_some());
        let is_beyond = self.sites.is_beyond_transformer(end, shot.node);
        let ((element, current_a), is_required) = match shot.label.fault_type {
            _ if !is_alone => return None,
            FaultType::ThreePhase | FaultType::TwoPhase => (phase?, true),
            FaultType::Earth if is_beyond => (earth.or(phase)?, false),
            FaultType::Earth if has_earth_element => (earth?, true),
            FaultType::Earth => (phase?, !shot.is_isolated),
            FaultType::TwoPhaseEarth => return None,
        };
        let is_remote = self.is_remote(shot, end);
        let zone = &mut self.zones[element];
        if is_required && is_remote {
            keep(&mut zone.remote, seen(current_a), false);
            return None;
        }
        keep(if is_required { &mut zone.weakest } else { &mut zone.optional }, seen(current_a), false);
        is_required.then_some(element)
    }

    fn backups(
        &mut self,
        shot: &Shot<'_>,
        first: &First,
        own: [Option<(usize, f64)>; 2],
        must_reach: Option<usize>,
    ) {
        let ratio = |ray: &Seen| ray.other_a / ray.current_a;
        let implies =
            |a: &Seen, b: &Seen| a.current_a >= b.current_a && ratio(a) >= ratio(b) * (1.0 - SAME_RATIO);
        for post in &first.backups {
            for (kind, measured) in self.measured(shot, *post).into_iter().enumerate() {
                let Some(((backup, other_a), (primary, current_a))) =
                    measured.zip(own[kind].or(own[1 - kind]))
                else {
                    continue;
                };
                let pair = self.pairs.entry([primary, backup]).or_default();
                keep_unimplied(&mut pair.rays, Seen { current_a, other_a, label: shot.label }, implies);
                pair.least_primary_a =
                    Some(pair.least_primary_a.map_or(current_a, |least_a| least_a.min(current_a)));
                if must_reach == Some(primary) && !post.only_charges {
                    keep(
                        &mut pair.zone_end,
                        Seen { current_a: other_a, other_a: current_a, label: shot.label },
                        false,
                    );
                }
            }
        }
    }

    fn further(&mut self, shot: &Shot<'_>, first: &First, own: [Option<(usize, f64)>; 2]) {
        let Some(device) = self.elements_at(first.post.end)[0] else { return };
        let own_a = own.map(|measured| measured.map_or(0.0, |(_, current_a)| current_a));
        let implies = |a: &Distant, b: &Distant| a.0[0] <= b.0[0] && a.0[1] <= b.0[1] && a.1 >= b.1;
        for post in first.further.iter().filter(|_| shot.label.point.is_at_an_end()) {
            for (element, current_a) in self.measured(shot, *post).into_iter().flatten() {
                keep_unimplied(
                    self.distant.entry([device, element]).or_default(),
                    (own_a, current_a, shot.label),
                    implies,
                );
            }
        }
    }

    /// Each with its fault's label.
    pub fn cases(&self, scenario: usize) -> Vec<(FaultCase, String)> {
        let mut cases = Vec::new();
        let mut add = |kind, primary, current_a, backup: Option<(usize, f64)>, label: Label| {
            let backups = Vec::from_iter(backup.map(|(element, current_a)| BackupCase {
                element,
                current_a,
                cti_s: None,
            }));
            let case = FaultCase { kind, primary, scenario, current_a, weight: 0.0, is_own: false, backups };
            cases.push((case, label.text(self.sites.model)));
        };
        for (element, zone) in self.zones.iter().enumerate() {
            let alone_a = zone.greatest_alone_a;
            let own = [
                (CaseKind::Greatest { alone_a }, zone.greatest.filter(|_| zone.weakest.is_some())),
                (CaseKind::Weakest { alone_a }, zone.weakest),
                (CaseKind::Optional, zone.optional),
                (CaseKind::Remote, zone.remote),
                (CaseKind::Outside, zone.outside),
                (CaseKind::Backfeed, zone.backfeed),
            ];
            for (kind, seen) in own {
                seen.into_iter().for_each(|seen| add(kind, element, seen.current_a, None, seen.label));
            }
        }
        for (&[primary, backup], pair) in &self.pairs {
            let is_like = self.elements[primary].is_like(&self.elements[backup]);
            let kind = CaseKind::Ray { least_a: pair.least_primary_a.filter(|_| !is_like).unwrap_or(0.0) };
            pair.rays
                .iter()
                .for_each(|ray| add(kind, primary, ray.current_a, Some((backup, ray.other_a)), ray.label));
            if let Some(end) = pair.zone_end {
                add(CaseKind::ZoneEnd, primary, end.other_a, Some((backup, end.current_a)), end.label);
            }
        }
        for (&[device, element], faults) in &self.distant {
            for &([phase_a, residual_a], current_a, label) in faults {
                let earth =
                    self.earth_of[device].filter(|_| residual_a > 0.0).map(|earth| (earth, residual_a));
                add(CaseKind::Distant { earth }, device, phase_a, Some((element, current_a)), label);
            }
        }
        cases
    }
}

//! On random radial and meshed networks, no device operates out of turn at any fault. This knows no pairs: it takes
//! whole faults at places that the solver did not, weakens them, and sees which device operates first.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use tripwise_solver::network::{BranchEnd, FaultOptions, FaultSite, FaultType, Terminal, fault_flows_with};
use tripwise_solver::protection::{ElementKind, Scheme};

use super::{numerical, search};
use crate::support::random_study::Dice;
use crate::support::study;

struct Line {
    id: String,
    buses: [usize; 2],
    relays: [Option<String>; 2],
}

/// A ring with directional relays at both ends of each line, or none; and radial lines, some without a relay.
fn random_network(seed: u64) -> (Value, Vec<Line>) {
    let dice = &mut Dice::new(seed);
    let ring = dice.pick(&[1, 1, 3, 4]);
    let count = ring + dice.between(2, 4) as usize;
    let (mut lines, mut relays, mut depths) = (Vec::new(), Vec::new(), vec![0; count]);
    for to in usize::from(ring == 1)..count {
        let is_in_ring = to < ring;
        let from = if is_in_ring { (to + 1) % ring } else { dice.between(0, to as u32 - 1) as usize };
        let has_relay = is_in_ring || from < ring || !dice.one_in(3);
        depths[to] = if is_in_ring { 0 } else { depths[from] + 1 };
        let ends = [has_relay.then(|| format!("F{to}")), is_in_ring.then(|| format!("T{to}"))];
        for id in ends.iter().flatten() {
            let direction = if is_in_ring { "into" } else { dice.pick(&["into", "both"]) };
            let load_a = if is_in_ring { 200 } else { 160 / depths[to] };
            relays.push(json!({"id": id, "model": "m", "ct": "400/1", "load_a": load_a, "direction": direction, "earth": {"model": "m"}}));
        }
        lines.push(Line { id: format!("L{to}"), buses: [from, to], relays: ends });
    }
    let line = |line: &Line| {
        json!({"id": line.id, "from": line.buses[0].to_string(), "to": line.buses[1].to_string(), "length_km": dice.between(1, 8),
            "r_ohm_per_km": 0.2, "x_ohm_per_km": 0.35, "r0_ohm_per_km": 0.4, "x0_ohm_per_km": dice.pick(&[0.5, 1.4]),
            "from_relay": line.relays[0], "to_relay": line.relays[1]})
    };
    let listed = Vec::from_iter(lines.iter().map(line));
    let generator =
        json!({"id": "G", "bus": (ring - 1).to_string(), "mva": 25, "x_percent": 16, "neutral_ohm": 5});
    let json = json!({"format": 1, "name": format!("Seed {seed}"),
        "protection": {"cti_s": 0.3, "practice": {}, "models": [numerical("m", 0.05)], "relays": relays},
        "network": {"buses": (0..count).map(|id| json!({"id": id.to_string(), "kv": 22})).collect::<Value>(), "lines": listed,
            "generators": Vec::from_iter(dice.one_in(2).then_some(generator)), "fault_study": {"fault_ohm": 8},
            "grids": [{"id": "Grid", "bus": "0", "short_circuit_mva": 400, "r_over_x": 0.1, "x0_over_x1": 1.5}]}});
    (json, lines)
}

/// The relays that must open for a fault on a line: its own, or else the next toward the source.
fn breakers(lines: &[Line], line: &Line) -> Vec<(String, BranchEnd)> {
    let own = [Terminal::From, Terminal::To].into_iter().zip(&line.relays);
    let own =
        Vec::from_iter(own.filter_map(|(end, relay)| Some((relay.clone()?, BranchEnd::new(&line.id, end)))));
    if own.is_empty() {
        breakers(lines, lines.iter().find(|above| above.buses[1] == line.buses[0]).unwrap())
    } else {
        own
    }
}

#[test]
fn the_first_device_to_operate_is_always_one_that_must_open() {
    let (mut sound, mut meshed) = (0, 0);
    for (json, lines) in (0..24).map(random_network) {
        let study = study(&json);
        let (scheme, settings) = (Scheme::new(&study).unwrap(), search(&study, 600).all_settings());
        if settings.is_empty() {
            continue;
        }
        (sound, meshed) = (sound + 1, meshed + usize::from(lines[0].relays[1].is_some()));
        let time_s = |relay: &str, currents_a: [f64; 2]| {
            let curves = [ElementKind::Phase, ElementKind::Earth]
                .map(|kind| scheme.element_characteristic(relay, kind, &settings).unwrap());
            curves
                .iter()
                .zip(currents_a)
                .filter_map(|(curve, current_a)| curve.time_s(current_a))
                .fold(f64::INFINITY, f64::min)
        };
        for (line, step) in lines.iter().flat_map(|line| (0..=13).map(move |step| (line, step))) {
            let breakers = breakers(&lines, line);
            let site = FaultSite::Line { id: line.id.clone(), percent: f64::from(step) * 100.0 / 13.0 };
            let types = FaultType::ALL
                .map(|fault_type| (fault_type, 0.0))
                .into_iter()
                .chain([(FaultType::Earth, 8.0)]);
            let states =
                || [None].into_iter().chain(breakers.iter().filter(|_| breakers.len() > 1).map(Some));
            for ((fault_type, ohm), opened) in
                types.flat_map(|fault| states().map(move |opened| (fault, opened)))
            {
                let mut options = FaultOptions::default();
                (options.fault_type, options.ohm) = (Some(fault_type), ohm);
                options.open_ends.extend(opened.map(|(_, end)| end.clone()));
                let seen = fault_flows_with(&study, "normal", &site, &options).unwrap().relays;
                let own: BTreeSet<&String> = breakers.iter().map(|(relay, _)| relay).collect();
                for share in (0..30).map(|step| 0.87_f64.powi(step)) {
                    let first_s = |is_own: bool| {
                        let relays = seen.iter().filter(|seen| own.contains(&seen.relay) == is_own);
                        relays
                            .map(|seen| {
                                time_s(&seen.relay, [seen.current_a, seen.residual_a].map(|a| a * share))
                            })
                            .fold(f64::INFINITY, f64::min)
                    };
                    let (own_s, other_s) = (first_s(true), first_s(false));
                    assert!(
                        other_s >= own_s + 0.298,
                        "{own_s} s, then {other_s} s, at {share} of {site:?} {options:?} in {json}"
                    );
                    assert!(
                        own_s.is_finite() || share < 1.0 || opened.is_some(),
                        "{site:?} {options:?} is not seen in {json}"
                    );
                }
            }
        }
    }
    assert!(sound >= 18 && meshed >= 6, "{sound} with settings, {meshed} of them meshed");
}

//! On random networks with relays on only some branches, no backup operates too soon in an optimal answer.
//!
//! The backups are found here, by listing every path, and their currents from whole faults. Nothing is taken from
//! the solver's table of pairs.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use tripwise_solver::Status;
use tripwise_solver::network::{FaultSite, fault_flows};
use tripwise_solver::protection::Scheme;

use crate::support::random_study::Dice;
use crate::support::{solve, study};

struct Branch {
    id: String,
    is_line: bool,
    buses: [usize; 2],
    relays: [Option<String>; 2],
}

fn random_network(seed: u64) -> (Value, Vec<Branch>) {
    let dice = &mut Dice::new(seed);
    let kvs: Vec<f64> =
        (0..dice.between(3, 9) as usize).map(|_| dice.pick(&[20.0, 20.0, 20.0, 33.0])).collect();
    let last = kvs.len() as u32 - 1;
    let (mut branches, mut relays, mut lines, mut transformers) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for index in 0..last + dice.pick(&[0, 0, 1, 2]) {
        let to = index % last + 1;
        let buses = [dice.between(to.saturating_sub(3), to - 1) as usize, to as usize];
        let ends = [("F", 2), ("T", 5)].map(|(end, odds)| dice.one_in(odds).then(|| format!("{end}{index}")));
        for id in ends.iter().flatten() {
            relays.push(json!({"id": id, "model": "m", "ct": "400/1", "load_a": dice.pick(&[40, 100, 250])}));
        }
        let (id, is_line) = (format!("B{index}"), kvs[buses[0]] == kvs[buses[1]]);
        let mut json = json!({"id": id, "from": buses[0].to_string(), "to": buses[1].to_string(), "from_relay": ends[0], "to_relay": ends[1]});
        if is_line {
            (json["length_km"], json["r_ohm_per_km"], json["x_ohm_per_km"]) =
                (dice.between(1, 12).into(), 0.2.into(), 0.35.into());
            lines.push(json);
        } else {
            (json["mva"], json["x_percent"]) = (dice.between(10, 40).into(), 10.into());
            transformers.push(json);
        }
        branches.push(Branch { id, is_line, buses, relays: ends });
    }
    let generator = json!({"id": "G", "bus": dice.between(0, last).to_string(), "mva": 20, "x_percent": 18});
    let json = json!({"format": 1, "name": format!("Seed {seed}"),
        "protection": {"cti_s": 0.3, "relays": relays, "limits": {"sensitivity_margin": dice.pick(&[1.0, 1.5, 3.0])},
            "models": [{"id": "m", "curves": dice.some(&["iec-si", "iec-vi", "definite-time"], 2),
                "pickup_a": [0.1, 0.25, 0.5, 1, 2, 4], "tms": {"min": 0.05, "max": 3, "step": 0.05}}]},
        "network": {"lines": lines, "transformers": transformers, "generators": Vec::from_iter(dice.one_in(2).then_some(generator)),
            "buses": kvs.iter().enumerate().map(|(id, kv)| json!({"id": id.to_string(), "kv": kv})).collect::<Value>(),
            "grids": [{"id": "Grid", "bus": "0", "short_circuit_mva": 400, "r_over_x": 0.1}],
            "fault_study": {"locations": ["close-in", "far-end"], "positions_percent": [40]}}});
    (json, branches)
}

/// Follows every path from the last bus of `path` that uses no `barred` branch, to the first relay that looks back
/// along it. Notes those relays, and the branches that were entered.
fn follow(
    branches: &[Branch],
    path: &[usize],
    barred: &BTreeSet<usize>,
    (met, entered): &mut (BTreeSet<String>, BTreeSet<usize>),
) {
    let mut paths = vec![(path.to_vec(), usize::MAX)];
    while let Some((path, came_by)) = paths.pop() {
        for (index, branch) in
            branches.iter().enumerate().filter(|(index, _)| !barred.contains(index) && *index != came_by)
        {
            let Some(near) = branch.buses.iter().position(|bus| Some(bus) == path.last()) else { continue };
            let far_bus = branch.buses[1 - near];
            entered.insert(index);
            match &branch.relays[1 - near] {
                _ if path.contains(&far_bus) => {}
                Some(relay) => drop(met.insert(relay.clone())),
                None => paths.push(([&path[..], &[far_bus]].concat(), index)),
            }
        }
    }
}

fn backups(branches: &[Branch], faulted: usize, side: usize) -> BTreeSet<String> {
    let Branch { buses, relays, .. } = &branches[faulted];
    let mut faulted_part = (BTreeSet::new(), BTreeSet::from([faulted]));
    if relays[1 - side].is_none() {
        follow(branches, &[buses[side], buses[1 - side]], &BTreeSet::from([faulted]), &mut faulted_part);
    }
    let mut behind = Default::default();
    follow(branches, &[buses[side]], &faulted_part.1, &mut behind);
    behind.0
}

#[test]
fn no_backup_operates_before_its_primary_has_had_its_interval() {
    let (mut optima, mut distant_pairs) = (0, 0);
    for (json, branches) in (0..400).map(random_network) {
        let study = study(&json);
        let answer = solve(&study);
        if answer.status != Status::Optimal {
            continue;
        }
        optima += 1;
        let scheme = Scheme::new(&study).unwrap();
        for (index, branch) in branches.iter().enumerate() {
            let places =
                [0, 1].into_iter().flat_map(|side| [0.0, 40.0, 100.0].map(|percent| (side, percent)));
            for (side, percent) in places.filter(|(_, percent)| branch.is_line || *percent != 40.0) {
                let Some(primary) = &branch.relays[side] else { continue };
                let (id, percent) = (branch.id.clone(), if side == 0 { percent } else { 100.0 - percent });
                let site = if branch.is_line {
                    FaultSite::Line { id, percent }
                } else {
                    FaultSite::Transformer { id, percent }
                };
                let seen = fault_flows(&study, "normal", &site).unwrap().relays;
                let current_a = |id: &str| seen.iter().find(|seen| seen.relay == id).unwrap().current_a;
                let time_s =
                    |id: &str| scheme.characteristic(id, &answer.settings).unwrap().time_s(current_a(id));
                for backup in backups(&branches, index, side).iter().filter(|_| current_a(primary) > 0.0) {
                    let Some(backup_s) = time_s(backup) else { continue };
                    let margin_s = backup_s - time_s(primary).unwrap();
                    assert!(
                        margin_s > 0.3 - 1e-4,
                        "{backup} follows {primary} by {margin_s} s at {site:?} in {json}"
                    );
                    let own =
                        branches.iter().find(|other| other.relays.contains(&Some(backup.clone()))).unwrap();
                    distant_pairs += usize::from(!own.buses.contains(&branch.buses[side]));
                }
            }
        }
    }
    assert!(
        optima > 200 && distant_pairs > 200,
        "{optima} optima, {distant_pairs} pairs across plain branches"
    );
}

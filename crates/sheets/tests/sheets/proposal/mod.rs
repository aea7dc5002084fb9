//! The relays that an import proposes.

use tripwise_sheets::{RelayRule, import_network};
use tripwise_solver::coordination::{Coordination, Options, coordinate};
use tripwise_solver::protection::WarningKind;
use tripwise_solver::study::Relay;
use tripwise_solver::{Phrase, Status, Study};

use crate::matpower::{CASE, case_file};

fn file(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/sheets/proposal/{name}.json", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn study(text: &str, rule: RelayRule) -> Study {
    let study = import_network(text.as_bytes(), rule, &Phrase::to_string).unwrap().unwrap().study;
    study.validate().unwrap();
    study
}

fn relays(study: &Study) -> &[Relay] {
    study.protection.as_ref().map_or(&[], |part| &part.relays)
}

fn ids(study: &Study) -> Vec<&str> {
    relays(study).iter().map(|relay| &*relay.id).collect()
}

#[track_caller]
fn solved(study: &Study) -> Coordination {
    let answer = coordinate(study, &Options::default(), &mut || false).unwrap();
    assert_eq!(answer.status, Status::Optimal);
    answer
}

/// Buses of 20 kV with a load of 1 MW each, fed at the first. Each branch has its buses, reactance and tap.
fn case(branches: &[(usize, usize, f64, f64)]) -> String {
    let count = branches.iter().map(|branch| branch.0.max(branch.1)).max().unwrap();
    let buses = String::from_iter((1..=count).map(|bus| format!("{bus} 1 1 0 0 0 1 1 0 20;")));
    let branches = String::from_iter(
        branches.iter().map(|(from, to, x, tap)| format!("{from} {to} 0 {x} 0 0 0 0 {tap} 0 1;")),
    );
    format!(
        "mpc.baseMVA = 100; mpc.bus = [{buses}]; mpc.gen = [1 0 0 0 0 1 100 1 100]; mpc.branch = [{branches}];"
    )
}

#[test]
fn a_radial_feeder_has_one_relay_at_its_head() {
    for (text, heads) in [
        (file("relay-on-every-joint"), &["S0 @ N0"][..]),
        (file("weak-infeed-infeasible"), &["AB @ A"]),
        (file("zero-ampere-warnings"), &["AB @ A", "AC @ A"]),
        (file("import-across-transformer"), &["HV line @ Src", "Feeder @ MV", "T @ HV"]),
        (case_file("ratio-one-lines"), &["1-2 @ 1"]),
    ] {
        let study = study(&text, RelayRule::Usual);
        assert_eq!(ids(&study), heads);
        let warnings = solved(&study).warnings;
        assert!(warnings.iter().all(|warning| warning.kind != WarningKind::BlindPair), "{warnings:?}");
        assert_eq!(
            warnings.iter().find(|warning| warning.kind == WarningKind::ProposedRelay).unwrap().relays,
            heads
        );
    }
    assert_eq!(study(&case_file("ratio-one-lines"), RelayRule::None).network.unwrap().lines.len(), 2);
}

#[test]
fn a_mesh_has_relays_at_both_ends_but_a_long_run_only_at_its_own() {
    let ring = |count: usize| Vec::from_iter((1..=count).map(|bus| (bus, bus % count + 1, 0.05, 0.0)));
    let with_spur =
        study(&case(&[ring(3), vec![(4, 3, 0.1, 0.0), (4, 5, 0.1, 0.0)]].concat()), RelayRule::Usual);
    assert_eq!(
        ids(&with_spur),
        ["1-2 @ 1", "1-2 @ 2", "2-3 @ 2", "2-3 @ 3", "3-1 @ 3", "3-1 @ 1", "4-3 @ 3"]
    );
    solved(&with_spur);
    // The spur's 2 MW are 57.7 A, and its CT is as large as that load allows.
    let spur = &relays(&with_spur)[6];
    assert_eq!((spur.load_a, &*spur.ct), (Some(57.8), "250/5"));
    assert_eq!(ids(&study(&case(&ring(30)), RelayRule::Usual)), ["1-2 @ 1", "30-1 @ 1"]);
}

#[test]
fn a_relay_that_cannot_tell_a_fault_from_its_load_is_named() {
    let study = study(&CASE.replace("2 1 9 3", "2 1 900 3"), RelayRule::Usual);
    assert!(
        study.notes.iter().any(|note| note.contains("may be set to trip on it: 1-2 @ 1.")),
        "{:?}",
        study.notes
    );
    solved(&study);
}

#[test]
fn an_end_that_next_to_no_current_reaches_gets_no_relay() {
    let study = study(&case(&[(1, 2, 0.1, 0.0), (1, 2, 1000.0, 0.0)]), RelayRule::Usual);
    assert_eq!(ids(&study), ["1-2 @ 1", "1-2 #3 @ 1", "1-2 #3 @ 2"]);
    assert!(study.notes.iter().any(|note| note.ends_with("less than 10 A: 1-2 @ 2.")), "{:?}", study.notes);
    solved(&study);
}

#[test]
fn every_end_keeps_the_ids_of_the_first_release() {
    // 0.1 took the first for a transformer, and the third, which now is one, for a line.
    let text = case(&[(1, 2, 0.1, 1.0), (1, 2, 0.1, 0.0), (2, 3, -0.01, 1.05), (2, 3, 0.1, 0.0)]);
    let (every_end, usual) = (study(&text, RelayRule::EveryEnd), study(&text, RelayRule::Usual));
    for id in ["1-2 #1 @ 1", "1-2 #1 @ 2", "2-3 @ 2", "2-3 @ 3", "2-3 #7 @ 2", "2-3 #7 @ 3"] {
        assert!(ids(&every_end).contains(&id), "{id}: {:?}", ids(&every_end));
    }
    assert!(ids(&usual).contains(&"2-3 @ 2") && ids(&usual).iter().all(|id| ids(&every_end).contains(id)));
    assert!(relays(&every_end).iter().all(|relay| relay.proposed));
    assert_eq!(study(&text, RelayRule::None).protection, None);
}

#[test]
fn the_files_own_devices_stay_under_every_rule() {
    let placed = |rule| {
        let study = study(&file("protection-table"), rule);
        let (line, part) = (&study.network.as_ref().unwrap().lines[0], study.protection.as_ref().unwrap());
        let own = line.from_relay.as_deref().unwrap();
        assert!(part.devices().any(|(id, _)| id == own) && !ids(&study).contains(&own));
        ids(&study).join(", ")
    };
    let rules = [RelayRule::Usual, RelayRule::Fill, RelayRule::None, RelayRule::EveryEnd];
    assert_eq!(rules.map(placed), ["", "", "", "AB @ A, AB @ B"]);
}

//! MATPOWER cases.

mod code;

use tripwise_sheets::ImportedNetwork;
use tripwise_solver::Study;
use tripwise_solver::network::fault_table;

use crate::support::import_network;

pub const CASE: &str = "function mpc = three
mpc.version = '2';
mpc.baseMVA = 100;  % MVA
mpc.bus = [
  1 3 0 0 0 0 1 1 0 138 1 1.1 0.9;
  2 1 9 3 0 0 1 1 0 138 ...
    1 1.1 0.9
  3, 1, 0, 0, 0, 0, 1, 1, 0, 13.8, 1, 1.1, 0.9;
];
mpc.gen = [1 0 0 Inf -Inf 1 200 1 150 0];
mpc.branch = [
  1 2 0 0.1 0.02 120 0 0 0 0 1 -360 360;
  1 2 0 0.1 0.02 120 0 0 0 0 0 -360 360;  % out of service
  2 3 0 0.3 0    0   0 0 1 0 1 -360 360;
];
";

pub fn case_file(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/sheets/matpower/{name}.m", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
fn study(text: &str) -> Study {
    let ImportedNetwork { study, .. } =
        import_network(text.as_bytes()).unwrap().unwrap_or_else(|error| panic!("{error}\n{text}"));
    study
}

#[track_caller]
fn assert_level(study: &Study, bus: usize, right_a: f64) {
    let level = fault_table(study).unwrap().buses.remove(bus - 1);
    assert!((level.current_a - right_a).abs() < 0.5, "{}: {level:?}, not {right_a}", study.name);
}

#[track_caller]
fn assert_noted(study: &Study, about: &str, ending: &str) {
    assert!(
        study.notes.iter().any(|note| note.contains(about) && note.ends_with(ending)),
        "{about}: {:#?}",
        study.notes
    );
}

/// Of a fault behind this impedance, per unit of 100 MVA.
fn amperes(per_unit: f64, kv: f64) -> f64 {
    1e5 / (3.0_f64.sqrt() * kv * per_unit)
}

#[test]
fn a_case_gives_the_currents_worked_by_hand() {
    let study = study(CASE);
    for (bus, per_unit, kv) in [(1, 0.1, 138.0), (2, 0.2, 138.0), (3, 0.5, 13.8)] {
        assert_level(&study, bus, amperes(per_unit, kv));
    }
    let loads = &study.network.as_ref().unwrap().loads;
    assert_eq!((&*study.name, loads.len(), &*loads[0].bus, loads[0].kva.round()), ("three", 1, "2", 9487.0));
    assert_noted(&study, "generators of 20%", ": G1.");
    assert_noted(&study, "switched off", ": 1-2 #3.");
}

#[test]
fn the_forms_that_real_cases_have_give_their_right_currents() {
    for (name, bus, right_a) in [
        ("block-comment", 2, 5774.0),
        ("dispatchable-load", 2, 5774.0),
        ("ohms-other-spelling", 2, 5774.0),
        ("negative-star-leg", 3, 7217.0),
        ("sqrt", 2, 10_000.0),
        ("tiny-reactance", 3, amperes(0.1_f64.hypot(0.5), 11.0)),
    ] {
        assert_level(&study(&case_file(name)), bus, right_a);
    }
    assert_eq!(study(&case_file("dispatchable-load")).network.unwrap().loads[0].kva, 2000.0);
    assert_level(&study(&CASE.replace("2 3 0 0.3", "2 3 -1.2 0.3")), 3, amperes(1.3, 13.8));
}

#[test]
fn a_placeholder_voltage_is_named_with_its_buses() {
    assert_noted(&study(&case_file("base-kv-one")), "1 kV looks like a placeholder", ": 1, 2.");
    assert_noted(&study(&CASE.replace("13.8", "13800")), "placeholder", ": 3.");
    assert_noted(&study(&CASE.replace("13.8", "0")), "No base voltage", ": 3.");
}

#[test]
fn a_tap_stands_at_the_from_bus_and_a_rating_changes_no_current() {
    // Behind a tap of 1.25, the 0.2 above it counts as 0.2 / 1.25².
    let study = study(&CASE.replace("0.3 0    0   0 0 1 ", "0.3 0 40 0 0 1.25 "));
    assert_level(&study, 3, amperes(0.128 + 0.3, 13.8));
    assert_eq!(study.network.unwrap().transformers[0].mva, 40.0);
}

#[test]
fn what_is_not_modelled_is_named_with_its_buses() {
    let study = study(&format!(
        "{CASE}mpc.dcline = [1 3 1 10 9; 1 2 0 10 9];
        mpc.bus(3, 3) = -5; mpc.bus(2, 6) = 19; mpc.branch(3, 10) = 30;
        mpc.bus_name = {{'North % 1'; 'O''Hare'; \"South\"}}; mpc.genfuel = {{'wind'}};
        mpc.gencost = [2 0 0 2 1 0]; mpc.reserves.zones = 1; mpc.storage = [1 2];"
    ));
    for (about, ending) in [
        ("mpc.dcline", ": 1, 3."),
        ("negative loads", ": 3."),
        ("shunts", ": 2."),
        ("line charging", ": 1, 2."),
        ("phase shifts", ": 2, 3."),
        ("Wind", ": 1."),
        ("play no part", ": gencost, reserves."),
        ("not read", ": storage."),
    ] {
        assert_noted(&study, about, ending);
    }
    let names = study.network.unwrap().buses.into_iter().map(|bus| bus.description.unwrap());
    assert_eq!(Vec::from_iter(names), ["North % 1", "O'Hare", "South"]);
}

//! pandapower and MATPOWER files.

use serde_json::Value;
use tripwise_sheets::ImportedNetwork;
use tripwise_solver::network::{FaultSite, fault_flows, fault_table};

use crate::support::import_network;

pub fn pandapower_file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/sheets/pandapower/{name}.json", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn notes(imported: &ImportedNetwork) -> String {
    imported.notes.iter().map(|note| format!("{note}\n")).collect()
}

#[test]
fn bus_and_line_currents_agree_with_calc_sc() {
    let mut compared = 0;
    for name in ["ring", "station", "mesh"] {
        let study = import_network(&pandapower_file(name)).unwrap().unwrap().study;
        let references: Vec<Value> =
            serde_json::from_slice(&pandapower_file(&format!("{name}.currents"))).unwrap();
        for bus in &study.network.as_ref().unwrap().buses {
            let reference = references.iter().find(|fault| fault["bus"] == bus.id).unwrap();
            let flows = fault_flows(&study, "normal", &FaultSite::Bus(bus.id.clone())).unwrap();
            let lines = flows.branches.iter().filter(|flow| flow.id.starts_with('L'));
            let lines = lines.map(|flow| (flow.from.current_a, &reference["lines_a"][&flow.id]));
            for (ours_a, theirs) in lines.chain([(flows.fault.current_a, &reference["current_a"])]) {
                let theirs_a = theirs.as_f64().unwrap();
                assert!(
                    (ours_a - theirs_a).abs() <= 1e-3 + 1e-6 * theirs_a,
                    "{name}, {}: {ours_a}, not {theirs_a}",
                    bus.id
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 600, "{compared}");
}

#[test]
fn what_is_merged_assumed_or_dropped_is_listed() {
    let notes = notes(&import_network(&pandapower_file("ring")).unwrap().unwrap());
    for expected in [
        "joins it to: B4.",
        "switched off: L8.",
        "taken as one: L7.",
        "fault currents: Village.",
        "generic IEC relay",
    ] {
        assert!(notes.contains(expected), "{expected}: {notes}");
    }
}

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

#[test]
fn a_matpower_case_gives_the_currents_worked_by_hand() {
    let imported = import_network(CASE.as_bytes()).unwrap().unwrap();
    let levels = fault_table(&imported.study).unwrap().buses;
    for (level, (per_unit, kv)) in levels.iter().zip([(0.1, 138.0), (0.2, 138.0), (0.5, 13.8)]) {
        assert!((level.current_a - 1e5 / (3.0_f64.sqrt() * kv * per_unit)).abs() < 1e-6, "{level:?}");
    }
    assert_eq!((levels.len(), &*imported.study.name), (3, "three"));
    assert!(
        notes(&imported).contains("generators of 20%") && notes(&imported).contains("switched off: 1-2 #")
    );
}

#[test]
fn a_case_reads_alike_with_any_line_ends() {
    let study = |end| import_network(CASE.replace('\n', end).as_bytes()).unwrap().unwrap().study;
    assert_eq!(study("\r\n"), study("\n"));
    assert_eq!(study("\r"), study("\n"));
}

#[test]
fn a_case_in_ohms_is_recognised_and_other_code_is_reported() {
    let case = format!(
        "{CASE}mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / (Vbase^2 / Sbase);\nmpc.gen(1, 8) = 0;"
    );
    let imported = import_network(case.as_bytes()).unwrap().unwrap();
    assert!((imported.study.network.as_ref().unwrap().lines[0].x_ohm_per_km - 0.1).abs() < 1e-12);
    assert!(notes(&imported).contains("was not run, on these lines: 17."));
}

#[test]
fn every_fault_of_a_case_is_named_with_its_line() {
    let broken = CASE.replace("0 0.3 0", "0 x 0").replace("1 0 0 Inf -Inf 1 200 1 150 0", "1 0 0");
    let message = import_network(broken.as_bytes()).unwrap().unwrap_err().to_string();
    assert!(
        message.contains("Line 14: \"x\" is not a number") && message.contains("Line 10: a row of mpc.gen"),
        "{message}"
    );
    assert!(import_network(b"primary,backup").is_none() && import_network(b"{\"format\": 1}").is_none());
}

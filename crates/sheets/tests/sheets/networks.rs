//! pandapower files.

use serde_json::Value;
use tripwise_sheets::ImportedNetwork;
use tripwise_solver::network::{FaultSite, fault_flows};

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
    for expected in ["joins it to: B4.", "taken as one: L7.", "generic IEC relay"] {
        assert!(notes.contains(expected), "{expected}: {notes}");
    }
}

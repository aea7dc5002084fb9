//! pandapower's networks. `make_references.py` wrote those that have references, which are pandapower's own figures.

mod currents;
mod devices;
mod files;
mod notes;

use serde_json::{Value, json};
use tripwise_sheets::{RelayRule, import_network};
use tripwise_solver::network::{FaultOptions, FaultSite, FaultType, fault_flows_with};
use tripwise_solver::{InputError, Phrase, Study};

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/sheets/pandapower/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn read(bytes: &[u8], rule: RelayRule) -> Result<Study, InputError> {
    import_network(bytes, rule, &Phrase::to_string).unwrap().map(|imported| imported.study)
}

/// With only the file's own devices.
#[track_caller]
fn study(bytes: &[u8]) -> Study {
    read(bytes, RelayRule::None).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn current_a(study: &Study, scenario: &str, bus: &str, fault_type: FaultType) -> f64 {
    let mut options = FaultOptions::default();
    options.fault_type = Some(fault_type);
    fault_flows_with(study, scenario, &FaultSite::Bus(bus.to_owned()), &options).unwrap().fault.current_a
}

#[track_caller]
fn assert_noted(study: &Study, expected: &[&str]) {
    let notes = study.notes.join("\n");
    expected.iter().for_each(|expected| assert!(notes.contains(expected), "{expected}:\n{notes}"));
}

/// A file of these tables, each a list of rows that are numbered from 0.
fn written(tables: &Value) -> Vec<u8> {
    let frames = tables.as_object().unwrap().iter().map(|(table, rows)| {
        let rows = rows.as_array().unwrap();
        let columns = std::collections::BTreeSet::from_iter(
            rows.iter().flat_map(|row| row.as_object().unwrap().keys()),
        );
        let data =
            Vec::from_iter(rows.iter().map(|row| Vec::from_iter(columns.iter().map(|column| &row[column]))));
        let frame = json!({"columns": columns, "index": Vec::from_iter(0..rows.len()), "data": data});
        (table.clone(), json!({"_class": "DataFrame", "_object": frame.to_string()}))
    });
    json!({"_class": "pandapowerNet", "_object": Value::from_iter(frames)}).to_string().into_bytes()
}

fn line(name: &str, from: usize, to: usize) -> Value {
    json!({"name": name, "from_bus": from, "to_bus": to, "length_km": 2, "r_ohm_per_km": 0.2, "x_ohm_per_km": 0.35, "max_i_ka": 0.3})
}

/// A grid on A, lines from there to B and on to C, and D, which nothing reaches; with more tables, or others.
fn feeder(more: Value) -> Vec<u8> {
    let mut tables = json!({
        "bus": (["A", "B", "C", "D"].map(|name| json!({"name": name, "vn_kv": 20}))),
        "ext_grid": [{"name": "Grid", "bus": 0, "s_sc_max_mva": 300, "rx_max": 0.1}],
        "line": [line("AB", 0, 1), line("BC", 1, 2)]});
    tables.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    written(&tables)
}

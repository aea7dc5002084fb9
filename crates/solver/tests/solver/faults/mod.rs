//! Faults of every type, on every kind of equipment.

mod data;
mod directions;
mod equipment;
mod opening;
mod unbalanced;

use serde_json::{Value, json};
use tripwise_solver::network::{Currents, FaultFlows, FaultSite, Terminal, fault_flows_with};
use tripwise_solver::{InputError, Study};

fn reference_text(file: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/solver/faults/references/{file}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn reference(name: &str) -> Value {
    serde_json::from_str(&reference_text(&format!("{name}.json"))).unwrap()
}

fn of_network(network: Value) -> Value {
    json!({"format": 1, "network": network})
}

fn buses(kvs: &[(&str, f64)]) -> Value {
    kvs.iter().map(|(id, kv)| json!({"id": id, "kv": kv})).collect()
}

/// Its id is those of its buses.
fn line(from: &str, to: &str, length_km: f64) -> Value {
    json!({"id": format!("{from}{to}"), "from": from, "to": to, "length_km": length_km,
           "r_ohm_per_km": 0.2, "x_ohm_per_km": 0.35, "r0_ohm_per_km": 0.5, "x0_ohm_per_km": 1.4})
}

fn with(mut object: Value, fields: Value) -> Value {
    object.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    object
}

fn try_fault(
    study: &Value,
    scenario: &str,
    site: &FaultSite,
    options: Value,
) -> Result<FaultFlows, InputError> {
    fault_flows_with(
        &Study::from_json(&study.to_string())?,
        scenario,
        site,
        &serde_json::from_value(options).unwrap(),
    )
}

/// A bolted fault on a bus, in the normal scenario.
fn fault(study: &Value, bus: &str, fault_type: &str) -> FaultFlows {
    try_fault(study, "normal", &FaultSite::Bus(bus.into()), json!({"type": fault_type})).unwrap()
}

fn refusal(study: &Value, bus: &str, fault_type: &str) -> String {
    try_fault(study, "normal", &FaultSite::Bus(bus.into()), json!({"type": fault_type}))
        .unwrap_err()
        .to_string()
}

fn at(flows: &FaultFlows, element: &str, end: Terminal) -> Currents {
    flows.end_currents.iter().find(|own| own.element == element && own.end == end).unwrap().currents
}

fn amperes(currents: Currents) -> [f64; 4] {
    [currents.ia_a, currents.ib_a, currents.ic_a, currents.residual_a]
}

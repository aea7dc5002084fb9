//! Data that is missing, assumed or impossible.

use serde_json::Value;
use tripwise_solver::network::{ElementFields, fault_levels, fault_table, with_typical_data};

use super::{fault, reference, refusal};
use crate::support::{example_json, study};

fn listed(all: &[ElementFields]) -> String {
    Vec::from_iter(all.iter().map(|each| format!("{} {}", each.element, each.fields.join(" ")))).join("; ")
}

fn typical(json: &Value) -> Value {
    serde_json::from_str(&with_typical_data(&study(json)).unwrap().to_json()).unwrap()
}

#[test]
fn only_the_earth_faults_that_depend_on_missing_data_are_refused() {
    let whole = reference("radial-solid");
    let mut json = whole.clone();
    json["network"]["lines"][2]["x0_ohm_per_km"] = Value::Null;
    assert_eq!(listed(&fault(&json, "B11", "two-phase").missing), "LB x0_ohm_per_km");
    assert!(refusal(&json, "B11", "earth").contains("missing: x0_ohm_per_km of LB. Enter it"));
    for bus in ["A11", "E04", "S33"] {
        assert_eq!(
            fault(&json, bus, "earth").fault_currents.ia_a as f32,
            fault(&whole, bus, "earth").fault_currents.ia_a as f32
        );
    }
    let levels = fault_levels(&study(&json)).unwrap();
    assert_eq!(
        Vec::from_iter(levels.buses.iter().filter(|bus| bus.least_earth.is_none()).map(|bus| &bus.bus)),
        ["B11"]
    );

    json["network"]["transformers"][2]["vector_group"] = Value::Null;
    assert!(refusal(&json, "A11", "two-phase-earth").contains("x0_ohm_per_km of LB; vector_group of TB"));
    assert!(fault(&json, "A04", "earth").fault.current_a > 0.0);
}

#[test]
fn typical_values_stay_marked_and_are_named_where_they_are_used() {
    let json = example_json("8-bus-network");
    assert!(
        refusal(&json, "1", "earth")
            .contains("r0_ohm_per_km, x0_ohm_per_km of L1, L2, L3, L4, L5, L6, L7; vector_group of T1, T2")
    );
    let filled = typical(&json);
    assert_eq!(filled["network"]["transformers"][0]["vector_group"], "Dyn11");
    let flows = fault(&filled, "1", "earth");
    assert!(flows.missing.is_empty() && flows.fault.current_a > 1e3);
    assert!(
        listed(&flows.assumed)
            .ends_with("L7 r0_ohm_per_km x0_ohm_per_km; T1 vector_group; T2 vector_group; grid x0_over_x1")
    );
    assert_eq!(fault_levels(&study(&filled)).unwrap().assumed, flows.assumed);
    assert_eq!(fault_table(&study(&filled)), fault_table(&study(&json)));
    assert_eq!(typical(&filled), filled);
}

#[test]
fn assumed_vector_groups_agree_round_every_loop() {
    let mut json = reference("resistance-parallel");
    json["network"]["transformers"][1]["vector_group"] = Value::Null;
    json["network"]["transformers"][1]["to_open"] = true.into();
    assert_eq!(typical(&json)["network"]["transformers"][1]["vector_group"], "Dyn1");
    let filled = typical(&reference("iec-60909-4"));
    assert_eq!(filled["network"]["three_winding_transformers"][0]["vector_group"], "YNyn0d11");
    assert!(fault_levels(&study(&filled)).unwrap().buses.iter().all(|bus| bus.earth_a.is_some()));
}

#[test]
fn what_cannot_be_built_is_named() {
    let message = |field: &str, value: Value| {
        let mut json = reference("resistance-parallel");
        json["network"]["transformers"][1][field] = value;
        refusal(&json, "S11", "three-phase")
    };
    for (group, expected) in [
        ("Dyn11", "the phase shifts of T2 (Dyn11), T1 (Dyn1) disagree by 60° round the loop T2, T1"),
        ("Dyn0", "vector_group (T2): Dyn0 is impossible: the clock number is odd between a star and a delta"),
        ("DNyn1", "a delta has no neutral"),
        ("Dyn", "\"Dyn\" is not a vector group; write it as Dyn11"),
        ("Dyn13", "is not a vector group"),
        ("Dy1", "to_neutral_ohm (T2): in Dy1, this winding has no earthed neutral"),
    ] {
        let message = message("vector_group", group.into());
        assert!(message.contains(expected), "{message}");
    }
}

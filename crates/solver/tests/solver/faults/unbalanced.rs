//! Against an independent calculator, which agrees with OpenDSS to 7e-5.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use tripwise_solver::network::{Currents, FaultSite, fault_levels};

use super::{amperes, at, fault, reference, reference_text, try_fault};
use crate::support::{assert_near, study};

type Row<'t> = BTreeMap<&'t str, &'t str>;

fn rows(text: &str) -> Vec<Row<'_>> {
    let mut lines = text.lines().map(|line| line.split(','));
    let headings = lines.next().unwrap();
    lines.map(|cells| headings.clone().zip(cells).collect()).collect()
}

fn compare(row: &Row<'_>, currents: Currents) {
    let number = |column: &str| row.get(column).and_then(|cell| cell.parse::<f64>().ok());
    let sequences = [currents.i0, currents.i1, currents.i2];
    let computed = amperes(currents).into_iter().chain(sequences.map(|phasor| phasor.current_a));
    for (column, current_a) in
        ["ia_a", "ib_a", "ic_a", "residual_a", "i0_a", "i1_a", "i2_a"].into_iter().zip(computed)
    {
        let is_near = |expected_a: f64| (current_a - expected_a).abs() <= 1e-6 * expected_a + 1e-3;
        assert!(number(column).is_none_or(is_near), "{column} is {current_a} in {row:?}");
    }
    for (column, phasor) in ["i0_deg", "i1_deg", "i2_deg"].into_iter().zip(sequences) {
        let is_near = |expected: f64| ((phasor.angle_deg - expected + 540.0) % 360.0 - 180.0).abs() < 1e-3;
        assert!(number(column).is_none_or(is_near), "{column} is {} in {row:?}", phasor.angle_deg);
    }
}

#[test]
fn every_reference_current_is_matched() {
    let files = [
        "isolated-cable",
        "radial-solid",
        "resistance-parallel",
        "resistance-parallel.phasors",
        "ring-two-sources",
        "ring-two-sources.phasors",
    ];
    let mut count = 0;
    for file in files {
        let (mut json, text) =
            (reference(file.trim_end_matches(".phasors")), reference_text(&format!("{file}.csv")));
        for rows in rows(&text).chunk_by(|_, next| next["element"] != "FAULT") {
            let cell = |column: &str| rows[0].get(column).copied().filter(|cell| !cell.is_empty());
            let out = Vec::from_iter(cell("out").into_iter().flat_map(|ids| ids.split('+')));
            json["network"]["fault_study"] = json!({"scenarios": [{"id": "case", "out": out}]});
            let site = match cell("fault_line") {
                Some(id) => FaultSite::Line { id: id.into(), percent: rows[0]["percent"].parse().unwrap() },
                None => FaultSite::Bus(rows[0]["fault_bus"].into()),
            };
            let open_ends = Value::from_iter(
                cell("open_end").map(|end| json!({"element": cell("fault_line"), "end": end})),
            );
            let ohm: f64 = rows[0]["fault_ohm"].parse().unwrap();
            let options = json!({"type": cell("fault_type"), "ohm": ohm, "open_ends": open_ends});
            let flows = try_fault(&json, "case", &site, options).unwrap();
            compare(&rows[0], flows.fault_currents);
            for row in &rows[1..] {
                compare(row, at(&flows, row["element"], serde_json::from_value(row["end"].into()).unwrap()));
            }
            count += rows.len();
        }
    }
    assert_eq!(count, 6296);
}

#[test]
fn the_levels_are_those_of_each_fault_on_its_own() {
    for name in ["isolated-cable", "radial-solid", "resistance-parallel", "ring-two-sources", "iec-60909-4"] {
        let json = reference(name);
        for bus in fault_levels(&study(&json)).unwrap().buses {
            let levels = [bus.three_phase_a, bus.two_phase_a, bus.two_phase_earth_a, bus.earth_a];
            assert_eq!(levels.iter().flatten().count(), if name == "iec-60909-4" { 2 } else { 4 });
            for (fault_type, level_a) in
                ["three-phase", "two-phase", "two-phase-earth", "earth"].into_iter().zip(levels)
            {
                let Some(level_a) = level_a else { continue };
                assert_near(level_a, fault(&json, &bus.bus, fault_type).fault.current_a, 1e-9 * level_a);
            }
        }
    }
}

#[test]
fn the_least_levels_come_from_the_weakest_scenario_and_the_fault_resistance() {
    let mut json = reference("radial-solid");
    json["network"]["grids"][0]["min_short_circuit_mva"] = 200.into();
    json["network"]["fault_study"] = json!({"fault_ohm": 10, "scenarios": [
        {"id": "weak", "min_generation": true}, {"id": "cut", "out": ["LB"]}]});
    let levels = fault_levels(&study(&json)).unwrap();
    assert_eq!((levels.has_minimum, levels.islands[0].buses.join(" ")), (true, "B11 B04 E04".to_owned()));
    for (index, ohm) in [(4, 10), (7, 0)] {
        let bus = levels.buses[index].clone();
        let weak = |options| {
            try_fault(&json, "weak", &FaultSite::Bus(bus.bus.clone()), options).unwrap().fault.current_a
        };
        let least_earth = bus.least_earth.unwrap();
        assert_eq!(least_earth.scenario, "weak");
        assert_near(least_earth.current_a, weak(json!({"type": "earth", "ohm": ohm})), 1e-6);
        assert_near(bus.least_phase.unwrap().current_a, weak(json!({"type": "two-phase"})), 1e-6);
        assert_eq!(bus.greatest_phase.map(|level| level.current_a), bus.three_phase_a);
    }
}

//! What is exported comes back unchanged.

use tripwise_sheets::{Decimal, Reading, Sheet, TABLES, csv_text, study_sheets, workbook};
use tripwise_solver::Study;

use crate::support::{example, examples, imported};

pub fn survives(study: &Study) {
    let sheets = study_sheets(study, &ToString::to_string);
    assert!(imported(&Study::default(), &[workbook(&sheets).unwrap()]) == *study, "{}", study.name);
    for decimal in [Decimal::Point, Decimal::Comma] {
        let files: Vec<String> = sheets.iter().map(|sheet| csv_text(sheet, decimal)).collect();
        assert!(imported(&Study::default(), &files) == *study, "{}: {decimal:?}", study.name);
    }
}

#[test]
fn every_example_survives_xlsx_and_csv() {
    examples().for_each(|study| survives(&study));
}

#[test]
fn every_optional_field_survives() {
    let text = r#"{"format": 1, "name": "All", "source": "Ours",
      "protection": {"cti_s": 0.3, "scenarios_off": ["a, b"],
        "limits": {"min_primary_s": 0.05, "max_primary_s": 2, "max_backup_s": 4, "load_margin": 1.25, "sensitivity_margin": 1.5},
        "curves": [{"id": "own", "k": 1, "alpha": 1, "c": 0}, {"id": "five", "a": 0.1, "b": 1, "c": 0.5, "d": 1, "e": 1}],
        "models": [{"id": "m", "curves": ["own", "five"], "pickup_a": [1.125], "tms": [1.125, 2.125], "max_multiple": 20, "cti_s": 0.4}],
        "relays": [{"id": "A", "model": "m", "ct": "100/1", "load_a": 1.234, "locked": true, "setting": {"curve": "own", "pickup_a": 1, "tms": 0},
                    "instantaneous": {"pickup_a": 9, "time_s": 0}, "cable": {"area_mm2": 95, "k": 143}}, {"id": "a", "model": "m", "ct": "1/1"}],
        "fixed_devices": [{"id": "F", "points": [{"current_a": 1, "time_s": 2}, {"current_a": 2, "time_s": 1}]}],
        "faults": [{"relay": "A", "current_a": 9, "weight": 1, "scenario": "normal", "backups": [{"relay": "a", "current_a": 5, "cti_s": 0.2}]},
                   {"relay": "A", "current_a": 9}, {"relay": "F", "current_a": 9, "scenario": "a, b", "location": "here"}]},
      "modernisation": {"replacement": "m", "cost": 5, "budget": 9, "phase_counts": [1, 2], "phase_budgets": [1.5],
                        "relays": [{"relay": "A", "replacement": "m", "cost": 1, "replace": false}]},
      "network": {"voltage_factor": 1.1, "iec_60909": true, "buses": [{"id": "1", "description": "North", "kv": 20, "x": -1, "y": 2}, {"id": "2", "kv": 10}],
        "transformers": [{"id": "T", "from": "1", "to": "2", "mva": 1, "x_percent": 4, "r_percent": 1, "from_kv": 21, "to_kv": 11, "from_relay": "A", "to_relay": "a"}],
        "generators": [{"id": "G", "bus": "2", "mva": 1, "x_percent": 9, "r_percent": 1, "kv": 11, "power_factor": 0.8, "off_at_minimum": true}],
        "grids": [{"id": "N", "bus": "1", "short_circuit_mva": 99, "r_over_x": 0.1, "min_short_circuit_mva": 50}],
        "fault_study": {"locations": ["far-end"], "positions_percent": [25, 50], "outages": "lines",
                        "scenarios": [{"id": "s", "out": ["T", "G"], "min_generation": true, "voltage_factor": 1}]}},
      "feeder": {"permanent_per_km_yr": 0, "repair_h": 1, "switching_h": 1, "sections": [{"id": "007", "length_km": 1, "customers": 1, "load_kva": 1}]},
      "placement": {"objective": "asidi", "devices": {"fuse": 2}, "installed": "keep", "forbidden": ["007"], "costs": {"switch": 2.5}, "budget": 7}}"#;
    survives(&Study::from_json(text).unwrap());
}

#[test]
fn every_field_of_the_rules_of_practice_survives() {
    let text = r#"{"format": 1, "name": "All",
      "protection": {"cti_s": 0.3, "faults": [{"relay": "A", "current_a": 900}],
        "practice": {"reach": 2, "pickup_order": 1.2, "max_over_load": 4, "earth_pickup_share": 0.125, "overreach": 1.4, "least_high_set": 5,
          "breaker_s": 0, "fuse_cti_s": 0.15, "waivers": [{"primary": "A", "backup": "B", "reason": "In series"}, {"primary": "B", "backup": "A"}]},
        "waivers": [{"primary": "A", "backup": "B", "shortfall_s": 0.125, "at_faults_only": true, "phase_graded": true, "earth_graded": true}],
        "models": [{"id": "m", "curves": ["iec-si"], "pickup_a": [1], "tms": [1], "min_time_s": 0.03, "rated_a": 1,
                    "high_set": {"pickup_a": {"min": 1, "max": 40, "step": 0.5}, "time_s": 0}},
                   {"id": "e", "curves": ["iec-vi"], "pickup_a": [0.1], "tms": [2], "high_set": {"pickup_a": [2, 4], "time_s": 0.04}}],
        "relays": [{"id": "A", "model": "m", "ct": "100/1", "max_pickup_a": 250, "visit_cost": 400, "proposed": true, "setting": {"curve": "iec-si", "pickup_a": 1, "tms": 1, "high_set_a": 9},
                    "ride_through": [{"current_a": 1000, "time_s": 5}, {"current_a": 1.125, "time_s": 0.1}], "damage": [{"current_a": 2500, "time_s": 2}],
                    "earth": {"model": "e", "ct": "50/1", "min_pickup_a": 4, "locked": true, "setting": {"curve": "iec-vi", "pickup_a": 0.1, "tms": 2, "high_set_a": 4}}},
                   {"id": "B", "model": "m", "ct": "100/1", "earth": {"model": "e"}}]},
      "modernisation": {"replacement": "m", "earth_replacement": "e"}}"#;
    survives(&Study::from_json(text).unwrap());
}

#[test]
fn every_field_of_fuses_reclosers_and_breakers_survives() {
    let text = r#"{"format": 1, "name": "All",
      "protection": {"cti_s": 0.3, "faults": [{"relay": "F", "current_a": 900, "backups": [{"relay": "Q", "current_a": 900}]}],
        "practice": {"fuse_cooling_s": 12},
        "curves": [{"id": "fast", "points": [{"multiple": 1, "time_s": 1.125}, {"multiple": 9, "time_s": 0.02}], "origin": "A, sheet", "confirmed": true}],
        "models": [{"id": "m", "curves": ["iec-si"], "pickup_a": [1], "tms": [1], "fast_curves": ["fast"], "fast_tms": [1, 2], "reset_s": 6},
                   {"id": "e", "curves": ["iec-si"], "pickup_a": [1], "tms": [1], "fast_tms": {"min": 0.1, "max": 2, "step": 0.1}}],
        "relays": [{"id": "R", "model": "m", "ct": "100/1", "setting": {"curve": "iec-si", "pickup_a": 1, "tms": 1, "fast_curve": "fast", "fast_tms": 2},
                    "earth": {"model": "e", "setting": {"curve": "iec-si", "pickup_a": 1, "tms": 1, "fast_curve": "iec-si", "fast_tms": 0.1}},
                    "reclosing": {"shots": 4, "fast_shots": 2, "intervals_s": [0.5, 2], "interrupting_s": 0.04, "fuse_scheme": "blowing"}},
                   {"id": "S", "model": "m", "ct": "100/1", "reclosing": {"shots": 1}}],
        "fuse_links": [{"id": "6,3", "rating_a": 6.3, "melt": [{"current_a": 12, "time_s": 300}, {"current_a": 200, "time_s": 0.01}],
                        "clear": [{"current_a": 15, "time_s": 400}], "origin": "Theirs", "confirmed": true}],
        "fuses": [{"id": "F", "links": ["6,3"], "load_a": 4, "link": "6,3", "locked": true, "cable": {"area_mm2": 16, "k": 115},
                   "ride_through": [{"current_a": 50, "time_s": 0.1}], "damage": [{"current_a": 500, "time_s": 2}]}, {"id": "G"}],
        "breakers": [{"id": "Q", "rating_a": 630, "load_a": 400,
                      "long_time": {"pickup_a": 600, "time_s": 12, "at_multiple": 6, "pickup_tolerance_percent": 1, "time_tolerance_percent": 2},
                      "short_time": {"pickup_a": 3000, "time_s": 0.2, "at_multiple": 2, "pickup_tolerance_percent": 3, "time_tolerance_percent": 4},
                      "instantaneous": {"pickup_a": 8000, "time_s": 0.05, "pickup_tolerance_percent": 5, "time_tolerance_percent": 6}},
                     {"id": "P", "no_trip": [{"current_a": 18, "time_s": 3600}], "trip": [{"current_a": 23, "time_s": 3600}], "origin": "Gates", "confirmed": true}]}}"#;
    survives(&Study::from_json(text).unwrap());
}

#[test]
fn every_field_of_a_network_survives() {
    let text = r#"{"format": 1, "name": "All",
      "protection": {"cti_s": 0.3, "models": [{"id": "m", "curves": ["iec-si"], "pickup_a": [1], "tms": [1]}],
        "relays": [{"id": "A", "model": "m", "ct": "1/1", "direction": "out"}, {"id": "B", "model": "m", "ct": "1/1"}],
        "fixed_devices": [{"id": "F", "direction": "both", "points": [{"current_a": 1, "time_s": 2}, {"current_a": 2, "time_s": 1}]}]},
      "network": {"frequency_hz": 60, "voltage_levels": [{"up_to_kv": 1, "voltage_factor": 1.05, "min_voltage_factor": 0.95}],
        "buses": [{"id": "1", "kv": 20}, {"id": "2", "kv": 10}, {"id": "3", "kv": 10}],
        "lines": [{"id": "L", "from": "2", "to": "3", "length_km": 1, "r_ohm_per_km": 2, "x_ohm_per_km": 3, "r0_ohm_per_km": 4, "x0_ohm_per_km": 5,
          "c0_nf_per_km": 6, "phases": "ab", "end_temperature_c": 70, "equivalent": true, "from_open": true, "to_open": true, "assumed": ["r0_ohm_per_km", "x0_ohm_per_km"]}],
        "transformers": [{"id": "T", "from": "1", "to": "2", "mva": 1, "x_percent": 4, "vector_group": "YNyn0", "x0_percent": 2, "r0_percent": 3,
          "magnetising_x0_percent": 50, "from_neutral_ohm": 5, "to_neutral_ohm": 6, "from_neutral_x_ohm": 7, "to_neutral_x_ohm": 8, "on_load_taps": true,
          "off_load_tap_percent": -2.5, "unit_protected": true, "self_protected": true, "equivalent": true, "impedance_only": true, "frequent_faults": true, "from_open": true, "to_open": true, "assumed": ["vector_group"]}],
        "three_winding_transformers": [{"id": "W", "hv": "1", "mv": "2", "lv": "3", "hv_mva": 1, "mv_mva": 2, "lv_mva": 3, "hv_kv": 21, "mv_kv": 11, "lv_kv": 12,
          "hv_mv_x_percent": 4, "hv_lv_x_percent": 5, "mv_lv_x_percent": 6, "hv_mv_r_percent": 0.1, "hv_lv_r_percent": 0.2, "mv_lv_r_percent": 0.3,
          "hv_mv_x0_percent": 7, "hv_lv_x0_percent": 8, "mv_lv_x0_percent": 9, "hv_mv_r0_percent": 0.4, "hv_lv_r0_percent": 0.5, "mv_lv_r0_percent": 0.6,
          "vector_group": "YNyn0yn0", "hv_neutral_ohm": 13, "mv_neutral_ohm": 14, "lv_neutral_ohm": 15, "hv_relay": "A", "unit_protected": true,
          "frequent_faults": true, "assumed": ["vector_group"]}],
        "earthing_transformers": [{"id": "E", "bus": "2", "x0_ohm": 1, "r0_ohm": 2, "neutral_ohm": 3, "neutral_x_ohm": 4}],
        "reactors": [{"id": "X", "from": "2", "to": "3", "x_ohm": 1, "r_ohm": 2, "from_relay": "B"}],
        "switches": [{"id": "S", "from": "2", "to": "3", "open": true, "x_ohm": 1, "r_ohm": 2, "to_relay": "F"}],
        "generators": [{"id": "G", "bus": "2", "mva": 1, "x_percent": 9, "x2_percent": 8, "x0_percent": 7, "neutral_ohm": 0, "unit_transformer": "T",
          "voltage_range_percent": 5}],
        "grids": [{"id": "N", "bus": "1", "short_circuit_mva": 99, "x0_over_x1": 1, "r0_over_x0": 2, "min_r_over_x": 3, "min_x0_over_x1": 4,
          "min_r0_over_x0": 5, "assumed": ["x0_over_x1"]}],
        "motors": [{"id": "M", "bus": "3", "kw": 500, "power_factor": 0.8, "efficiency_percent": 95, "starting_multiple": 6, "kv": 9, "r_over_x": 0.2,
          "start_s": 4, "stall_s": 12}],
        "converters": [{"id": "C", "bus": "3", "mva": 2, "fault_multiple": 1.2}], "loads": [{"id": "D", "bus": "3", "kva": 50, "customers": 7}],
        "fault_study": {"fault_ohm": 10, "end_temperature_c": 80, "scenarios": [{"id": "s", "out": ["M", "W"], "closed": ["S", "L"]}]}}}"#;
    survives(&Study::from_json(text).unwrap());
}

#[test]
fn failure_data_survives() {
    let text = r#"{"format": 1, "name": "All",
      "network": {"failures": {"permanent_per_km_yr": 0.1, "temporary_per_km_yr": 0.2, "repair_h": 3, "switching_h": 0.5},
        "buses": [{"id": "1", "kv": 20}, {"id": "2", "kv": 10}, {"id": "3", "kv": 10}],
        "lines": [{"id": "L", "from": "2", "to": "3", "length_km": 1, "r_ohm_per_km": 2, "x_ohm_per_km": 3, "permanent_per_km_yr": 4, "temporary_per_km_yr": 0,
          "repair_h": 6, "from_device": "sectionaliser", "to_device": "repeater_fuse", "tie_switching_h": 7, "tie_capacity_kva": 8}],
        "transformers": [{"id": "T", "from": "1", "to": "2", "mva": 1, "x_percent": 4, "failures_per_yr": 0.01, "repair_h": 20}],
        "switches": [{"id": "S", "from": "2", "to": "3", "device": "recloser", "solid": true, "tie_switching_h": 1, "tie_capacity_kva": 2}]},
      "feeder": {"permanent_per_km_yr": 0, "repair_h": 1, "switching_h": 1, "ties": [{"section": "a", "switching_h": 2}],
        "sections": [{"id": "a", "length_km": 1, "customers": 1, "load_kva": 1, "permanent_per_km_yr": 3, "temporary_per_km_yr": 4}]}}"#;
    survives(&Study::from_json(text).unwrap());
}

#[test]
fn a_workbook_keeps_what_xml_cannot_hold_and_refuses_what_excel_cannot() {
    let mut study = example("8-bus");
    study.notes = ["a\u{1}b\rc", "_x0041_ &amp; <t>"].map(str::to_owned).to_vec();
    let written = |study: &Study| workbook(&study_sheets(study, &ToString::to_string));
    assert_eq!(imported(&Study::default(), &[written(&study).unwrap()]).notes, study.notes);
    study.notes.push("é".repeat(32_768));
    let refusal = written(&study).unwrap_err().to_string();
    assert!(refusal.contains("\"study_notes\" has more than") && refusal.contains("CSV"), "{refusal}");
}

#[test]
fn a_users_text_is_never_a_formula() {
    let mut text = example("8-bus").to_json();
    for (id, hostile) in [
        ("R1", "=1+1"),
        ("R2", "<img src=x>"),
        ("R3", "@SUM(A1);=2"),
        ("R4", "'-3"),
        ("R5", "+a,\\\"b\\\"\\n=c"),
    ] {
        text = text.replace(&format!("\"{id}\""), &format!("\"{hostile}\""));
    }
    let study = Study::from_json(&text).unwrap();
    survives(&study);
    let text = csv_text(&study_sheets(&study, &ToString::to_string)[2], Decimal::Point);
    let records: Vec<_> = csv::Reader::from_reader(text.as_bytes()).records().map(Result::unwrap).collect();
    assert!(
        records.len() == 14 && records.iter().flatten().all(|cell| !cell.starts_with(['=', '+', '-', '@']))
    );
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(
        workbook(&study_sheets(&study, &ToString::to_string)).unwrap(),
    ))
    .unwrap();
    assert!(
        !std::io::read_to_string(archive.by_name("xl/worksheets/sheet3.xml").unwrap())
            .unwrap()
            .contains("<f>")
    );
}

#[test]
fn every_template_is_recognised_by_its_keys_and_by_its_labels() {
    for table in &TABLES[1..] {
        let keys: Vec<_> = table.columns.iter().map(|column| Some(column.key.to_owned())).collect();
        let labels: Vec<String> = table.columns.iter().map(|column| column.label().to_string()).collect();
        for text in [
            csv_text(&table.printed(&Study::default(), &ToString::to_string), Decimal::Point),
            labels.join("\t"),
        ] {
            let reading = Reading::guess(&Sheet::from_text("", &text).unwrap());
            assert_eq!((reading.table.as_deref(), &reading.columns), (Some(table.key), &keys));
        }
    }
}

#[test]
fn the_schema_in_the_docs_is_current() {
    let saved = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/study.schema.json"))
        .unwrap();
    assert!(saved == Study::json_schema(), "run `cargo run -p tripwise -- schema > docs/study.schema.json`");
}

//! What is exported comes back unchanged.

use tripwise_sheets::{Decimal, Reading, Sheet, TABLES, csv_text, study_sheets, workbook};
use tripwise_solver::Study;

use crate::support::{example, examples, imported};

fn survives(study: &Study) {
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
      "network": {"voltage_factor": 1.1, "iec_60909": true, "buses": [{"id": "1", "kv": 20, "x": -1, "y": 2}, {"id": "2", "kv": 10}],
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

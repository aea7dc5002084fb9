//! The rules of practice.

use serde_json::{Value, json};

use crate::support::{changed, example, scratch, tripwise};

/// The substation with other rules, or none.
fn substation(copy: &str, practice: Option<Value>) -> String {
    changed("substation", copy, |study| {
        let protection = study["protection"].as_object_mut().unwrap();
        protection.remove("practice");
        protection.extend(practice.map(|rules| ("practice".to_owned(), rules)));
    })
}

#[test]
fn what_is_applied_has_the_rules_and_every_stage_and_passes() {
    let (study, applied) = (substation("no-rules.json", None), scratch("with-rules.json"));
    let result =
        tripwise(&["coordinate", &study, "--practice", "--apply", &applied, "--json", "--time-limit", "10"])
            .json();
    let written: Value = serde_json::from_slice(&std::fs::read(&applied).unwrap()).unwrap();
    assert_eq!(written["protection"]["practice"], json!({}));
    for (list, at) in [("settings", "/setting"), ("earth_settings", "/earth/setting")] {
        let found = result[list].as_array().unwrap();
        assert!(found.len() == 12 && found.iter().any(|setting| setting["high_set_a"].is_number()));
        for (setting, relay) in found.iter().zip(written["protection"]["relays"].as_array().unwrap()) {
            for field in ["pickup_a", "tms", "high_set_a"] {
                assert_eq!(setting[field].as_f64(), relay.pointer(at).unwrap()[field].as_f64());
            }
        }
    }
    let check = tripwise(&["check", &applied, "--json"]);
    assert_eq!((check.code, &check.json()["total_time_s"]), (0, &result["total_time_s"]));
}

#[test]
fn settings_that_pass_in_the_papers_model_fail_with_the_flag_as_the_answer_foretold() {
    let applied = scratch("papers.json");
    let answer = tripwise(&["coordinate", &example("8-bus"), "--apply", &applied]).stdout;
    assert_eq!(tripwise(&["check", &applied]).code, 0);
    let audit = tripwise(&["check", &applied, "--practice", "--json"]);
    let pairs = audit.json()["pairs"].as_array().unwrap().clone();
    let failing = pairs.iter().filter(|pair| pair["holds"] == false).count();
    assert!(audit.code == 1 && failing > 0);
    assert!(answer.contains(&format!("{failing} of {} pairs would fail", pairs.len())), "{answer}");
}

#[test]
fn the_report_and_the_workbook_have_both_tables_the_reasons_the_rules_and_the_waivers() {
    let waiver = json!({"primary": "Spur", "backup": "Feeder A", "reason": "One <customer>"});
    let study = substation("waived.json", Some(json!({"overreach": 1.35, "waivers": [waiver]})));
    let (report, folder) = (scratch("practice.html"), scratch("practice"));
    // The flag leaves a study's own rules as they are.
    let run = tripwise(&[
        "export",
        &study,
        "--practice",
        "--report",
        &report,
        "--csv",
        &folder,
        "--time-limit",
        "10",
    ]);
    assert_eq!(run.code, 0, "{}", run.stderr);
    let report = std::fs::read_to_string(report).unwrap();
    for expected in [
        "Earth settings",
        "High-set (secondary A)",
        "Time dial 0.",
        "at least 1.35 times",
        "at least 1.25 times the load",
        "Spur → Feeder A",
        "One &lt;customer&gt;",
        "on its whole curves",
    ] {
        assert!(report.contains(expected), "{expected}");
    }
    for (name, rows) in
        [("settings", 12), ("earth settings", 12), ("reasons", 24), ("rules", 10), ("waivers", 1)]
    {
        let table = std::fs::read_to_string(format!("{folder}/result {name}.csv")).unwrap();
        assert_eq!(table.lines().count(), rows + 1, "{name}");
    }
}

#[test]
fn every_model_of_the_catalogue_has_a_source() {
    let (listed, text) = (tripwise(&["models", "--json"]).json(), tripwise(&["models"]).stdout);
    for model in listed["models"].as_array().unwrap() {
        assert!(text.contains(listed["sources"][model["id"].as_str().unwrap()].as_str().unwrap()));
    }
}

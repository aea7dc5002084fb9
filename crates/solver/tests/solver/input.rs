//! Reading studies, sound and unsound.

use rand::Rng;
use serde_json::{Value, json};
use tripwise_solver::Study;
use tripwise_solver::coordination::{Options, coordinate};

use crate::support::random_study::{Dice, random_study};
use crate::support::{example_json, example_text, examples, stop_after};

fn problems(text: &str) -> Vec<String> {
    Study::from_json(text).unwrap_err().to_string().lines().map(str::to_owned).collect()
}

#[test]
fn every_example_is_saved_as_it_was_read() {
    for file in std::fs::read_dir(examples()).unwrap() {
        let study = Study::from_bytes(&std::fs::read(file.unwrap().path()).unwrap()).unwrap();
        assert_eq!(Study::from_json(&study.to_json()).unwrap(), study);
    }
}

#[test]
fn every_problem_is_named_with_its_element_and_field() {
    let mut json = example_json("8-bus");
    let protection = &mut json["protection"];
    protection["cti"] = json!(0.3);
    protection["relays"][1]["ct"] = json!("big");
    protection["relays"][2]["load_a"] = json!("100 A");
    protection["relays"][3].as_object_mut().unwrap().remove("model");
    protection["faults"][0]["current_a"] = json!(-5);
    protection["faults"][1]["backups"][0]["relay"] = json!("r1");
    let found = problems(&json.to_string());
    for parts in [
        &["protection.cti", "did you mean \"cti_s\""][..],
        &["protection.relays[1].ct (R2)", "1200/5"],
        &["protection.relays[2].load_a (R3)", "number"],
        &["protection.relays[3].model (R4)", "missing"],
        &["protection.faults[0].current_a (R1)", "-5"],
        &["protection.faults[1].backups[0].relay (R2)", "did you mean \"R1\""],
    ] {
        assert!(
            found.iter().any(|line| parts.iter().all(|part| line.contains(part))),
            "{parts:?}: {found:#?}"
        );
    }
    assert_eq!(found.len(), 6, "{found:#?}");
}

#[test]
fn a_newer_format_is_refused_by_name() {
    let found = problems(r#"{"format": 2, "name": "Later", "novelty": 1}"#);
    assert!(found.len() == 1 && found[0].contains("format 2 is newer"), "{found:?}");
}

#[test]
fn broken_json_is_located() {
    assert!(problems("{\n  \"format\": 1,\n  name\n}")[0].contains("line 3"));
    for text in ["", "[]", "null", "{}", &"[".repeat(100_000)] {
        assert!(!problems(text).is_empty());
    }
}

#[test]
fn a_byte_order_mark_is_ignored() {
    let text = example_text("8-bus");
    assert_eq!(Study::from_bytes(format!("\u{feff}{text}").as_bytes()), Study::from_json(&text));
}

fn damage(dice: &mut Dice, value: &mut Value) {
    let children: Vec<&mut Value> = match value {
        Value::Array(items) => items.iter_mut().collect(),
        Value::Object(fields) => fields.values_mut().collect(),
        _ => Vec::new(),
    };
    if children.is_empty() || dice.one_in(12) {
        let odd = json!([null, 0, -1, 1e-9, 1e-300, 1e6, 1e12, 1e308, "", "R1", "0/0", [], {}, [[]], true]);
        *value = dice.pick(odd.as_array().unwrap());
    } else {
        let child = dice.0.random_range(0..children.len());
        damage(dice, children.into_iter().nth(child).unwrap());
    }
}

#[test]
fn damaged_studies_are_solved_or_refused() {
    let (mut solved, mut refused) = (0, 0);
    for seed in 0..3000 {
        let mut json = random_study(seed);
        damage(&mut Dice::new(seed + 1), &mut json["protection"]);
        let answer = Study::from_json(&json.to_string())
            .and_then(|study| coordinate(&study, &Options::default(), &mut stop_after(20)));
        match answer {
            Ok(_) => solved += 1,
            Err(error) => refused += usize::from(!error.problems.is_empty()),
        }
    }
    assert!(solved > 100 && solved + refused == 3000, "{solved} solved, {refused} refused");
}

#[test]
fn a_long_name_counts_for_each_pair_that_would_repeat_it() {
    let mut json = example_json("mesh-1000");
    let backups =
        Vec::from_iter((2..=1000).map(|relay| json!({"relay": format!("R{relay}"), "current_a": 900})));
    let fault =
        json!({"relay": "R1", "current_a": 1000, "location": "x".repeat(250_000), "backups": backups});
    json["protection"]["faults"] = json!([fault]);
    let study = Study::from_json(&json.to_string()).unwrap();
    let refusal = coordinate(&study, &Options::default(), &mut || true).unwrap_err().to_string();
    assert!(refusal.contains("count as 2506007, and the most is 2000000"), "{refusal}");
}

#[test]
fn a_scheme_gives_its_faults_back_as_they_were_listed() {
    let mut json = example_json("8-bus-outages");
    json["protection"]["faults"][0]["scenario"] = json!("normal");
    json["protection"]["faults"][1]["weight"] = json!(1);
    json["protection"]["faults"][2]["location"] = json!("");
    json["protection"]["faults"][2]["backups"][0]["cti_s"] = json!(0.1);
    let study = Study::from_json(&json.to_string()).unwrap();
    let scheme = tripwise_solver::protection::Scheme::new(&study).unwrap();
    assert_eq!(scheme.faults(), study.protection.unwrap().faults.unwrap());
}

#[test]
fn a_whole_number_may_have_a_point() {
    let study = |format: &str| Study::from_json(&format!(r#"{{"format": {format}, "name": "N"}}"#));
    assert_eq!(study("1.0"), study("1"));
    assert!(study("1.0").is_ok() && study("1.5").is_err() && study("0.0").is_err());
}

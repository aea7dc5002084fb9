//! The command still gives what each release gave: see `tests/released/README.md`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tripwise_solver::{coordination, feeder, modernisation, network, protection};

use crate::support::{scratch, tripwise};

#[derive(Deserialize)]
struct Record {
    run: String,
    exit: i32,
    files: Vec<String>,
    answer: Option<Value>,
    /// Of the lists whose start alone is recorded, by JSON pointer.
    lengths: BTreeMap<String, usize>,
}

/// A recorded result that was wrong.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Correction {
    run: String,
    /// The right values, by JSON pointer into the record.
    now: BTreeMap<String, Value>,
    why: String,
}

fn releases() -> Vec<PathBuf> {
    let all = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/released")).unwrap();
    let folders: Vec<_> = all.map(|entry| entry.unwrap().path()).filter(|path| path.is_dir()).collect();
    assert!(!folders.is_empty());
    folders
}

fn recorded(release: &Path) -> Vec<Value> {
    let text = fs::read_to_string(release.join("answers.jsonl")).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn corrected(release: &Path) -> Vec<Record> {
    let mut records = recorded(release);
    let corrections = fs::read(release.join("corrections.json")).unwrap();
    for Correction { run, now, why } in serde_json::from_slice::<Vec<_>>(&corrections).unwrap() {
        assert!(!why.is_empty(), "the correction of `{run}` gives no reason");
        let record = records.iter_mut().find(|record| record["run"] == run).expect(&run);
        for (at, value) in now {
            *record.pointer_mut(&at).expect(&at) = value;
        }
    }
    records.into_iter().map(|record| serde_json::from_value(record).unwrap()).collect()
}

/// What `old` has and `new` lacks or has otherwise. Objects may gain fields, and warnings and the catalogue items.
fn losses(old: &Value, new: &Value, at: &str, lengths: &BTreeMap<String, usize>) -> Vec<String> {
    let within = |old, new, step: &dyn std::fmt::Display| losses(old, new, &format!("{at}/{step}"), lengths);
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old
            .iter()
            .flat_map(|(name, old)| match new.get(name) {
                Some(new) => within(old, new, name),
                None => vec![format!("{at}/{name} is gone")],
            })
            .collect(),
        (Value::Array(old), Value::Array(new)) if at == "/models" || at.ends_with("/warnings") => old
            .iter()
            .enumerate()
            .filter(|(index, old)| !new.iter().any(|new| within(old, new, index).is_empty()))
            .map(|(index, old)| format!("{at}/{index} is gone: {old}"))
            .collect(),
        (Value::Array(old), Value::Array(new)) => match lengths.get(at).copied().unwrap_or(old.len()) {
            length if length != new.len() => vec![format!("{at} had {length} items, and has {}", new.len())],
            _ => old
                .iter()
                .zip(new)
                .zip(0..)
                .flat_map(|((old, new), index)| within(old, new, &index))
                .collect(),
        },
        _ if old == new || is_same_figure(old, new) => Vec::new(),
        _ => vec![format!("{at} was {old}, and is {new}")],
    }
}

/// A sum taken in another order differs in its last bits. A count must stay an integer.
fn is_same_figure(old: &Value, new: &Value) -> bool {
    let figures = old.as_f64().zip(new.as_f64()).filter(|_| old.is_f64());
    figures.is_some_and(|(old, new)| (old - new).abs() <= 1e-9 * old.abs().max(1.0))
}

#[test]
fn every_recorded_run_gives_its_exit_code_fields_and_figures() {
    let mut found = Vec::new();
    for release in releases() {
        let out = scratch(&format!("released-{}", release.file_name().unwrap().display()));
        let _ = fs::remove_dir_all(&out);
        fs::create_dir(&out).unwrap();
        for Record { run, exit, files, answer, lengths } in corrected(&release) {
            let placed = |word: &str| word.replace("{out}", &out);
            let mut command = Command::new(env!("CARGO_BIN_EXE_tripwise"));
            let output = command.args(run.split(' ').map(placed)).current_dir(&release).output().unwrap();
            let mut lost = Vec::new();
            if output.status.code() != Some(exit) {
                lost.push(format!(
                    "{}, not {exit}: {}",
                    output.status,
                    String::from_utf8_lossy(&output.stderr)
                ));
            }
            let absent = files.iter().filter(|file| !Path::new(&placed(file)).exists());
            lost.extend(absent.map(|file| format!("{file} is not written")));
            if let Some(old) = answer {
                let new = serde_json::from_slice(&output.stdout).unwrap_or_default();
                lost.extend(losses(&old, &new, "", &lengths).into_iter().take(10));
            }
            found.extend(lost.into_iter().map(|loss| format!("{run}: {loss}")));
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn recorded_answers_are_read_as_the_solvers_types() {
    fn refusal<T: DeserializeOwned>(answer: Value) -> Option<serde_json::Error> {
        serde_json::from_value::<T>(answer).err()
    }
    for mut record in releases().iter().flat_map(|release| recorded(release)) {
        let (answer, run) = (record["answer"].take(), record["run"].as_str().unwrap());
        let refusal = match run.split(' ').next().unwrap() {
            _ if answer.is_null() => continue,
            "coordinate" => refusal::<coordination::Coordination>(answer),
            "check" => refusal::<protection::Audit>(answer),
            "modernise" if run.contains("--robustness") => {
                refusal::<modernisation::Robustness>(answer["robustness"].clone())
            }
            "modernise" => refusal::<modernisation::Front>(answer),
            "reliability" if run.contains("--fault") => refusal::<feeder::FaultEffect>(answer),
            "reliability" => refusal::<feeder::Reliability>(answer),
            "place" if run.contains("--front") => refusal::<feeder::InvestmentFront>(answer),
            "place" => refusal::<feeder::Layout>(answer),
            "faults" if run.contains("--bus") || run.contains("--line") => {
                refusal::<network::FaultFlows>(answer)
            }
            "faults" => refusal::<network::FaultTable>(answer),
            _ => continue,
        };
        assert!(refusal.is_none(), "{run}: {refusal:?}");
    }
}

#[test]
fn defaults_that_no_recorded_run_shows_stay() {
    for (command, flag, default) in [
        ("coordinate", "--time-limit", "[default: 60]"),
        ("coordinate", "--seed", "[default: 0]"),
        ("coordinate", "--lang", "[default: en]"),
        ("compare", "--seeds", "[default: 10]"),
    ] {
        let help = tripwise(&[command, "-h"]).stdout;
        let of_flag = help.split("  --").find(|part| part.starts_with(&format!("{} ", &flag[2..])));
        assert!(of_flag.is_some_and(|part| part.contains(default)), "{flag} in {help}");
    }
}

#[test]
fn an_addition_is_no_loss_and_every_other_change_is() {
    let old =
        json!({"count": 2, "time_s": 0.5, "gap": null, "relays": ["A"], "warnings": [{"kind": "blind"}]});
    let lost_with = |name: &str, value: Option<Value>| {
        let mut new = old.as_object().unwrap().clone();
        new.remove(name);
        new.extend(value.map(|value| (name.to_owned(), value)));
        losses(&old, &new.into(), "", &BTreeMap::new()).len()
    };
    assert_eq!(lost_with("more", Some(json!(1))), 0);
    assert_eq!(lost_with("warnings", Some(json!([{"kind": "new"}, {"kind": "blind", "more": 1}]))), 0);
    assert_eq!(lost_with("gap", None), 1);
    for (name, value) in [
        ("count", json!(2.0)),
        ("time_s", json!("0.5")),
        ("time_s", json!(0.500001)),
        ("relays", json!(["A", "B"])),
        ("warnings", json!([{"kind": "new"}])),
    ] {
        assert_eq!(lost_with(name, Some(value)), 1, "{name}");
    }
}

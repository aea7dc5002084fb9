//! What people read, as snapshots. `INSTA_UPDATE=always cargo test -p tripwise wording` renews them.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{changed, example};

/// Of a table or a list. The rest is worded alike, and its figures are pinned in `tests/released`.
const MOST_LINES: usize = 8;

/// A run as a terminal shows it. It starts in the study's folder, so that no path of this machine is printed.
fn shown(command: &str, study: &str, flags: &str) -> String {
    let (folder, file) = (Path::new(study).parent().unwrap(), Path::new(study).file_name().unwrap());
    let mut program = Command::new(env!("CARGO_BIN_EXE_tripwise"));
    let output =
        program.arg(command).arg(file).args(flags.split_whitespace()).current_dir(folder).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    let shortened = |block: &str| {
        let lines: Vec<_> = block.lines().collect();
        let rest = (lines.len() > MOST_LINES).then(|| format!("\n[{} more]", lines.len() - MOST_LINES));
        lines[..lines.len().min(MOST_LINES)].join("\n") + &rest.unwrap_or_default()
    };
    let blocks: Vec<_> = text.split("\n\n").map(shortened).collect();
    let line = format!("$ tripwise {command} {} {flags}", file.display());
    format!("{}\n{}\n[exit code {}]\n\n", line.trim_end(), blocks.join("\n\n"), output.status.code().unwrap())
}

#[test]
fn every_quick_example() {
    for entry in fs::read_dir(Path::new(&example("8-bus")).parent().unwrap()).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let study: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        let has = |pointer| study.pointer(pointer).is_some();
        if name.starts_with("mesh-") {
            continue;
        }
        // Under the rules of practice a search may end at the time limit, with figures that vary.
        let is_proved = has("/protection") && !has("/protection/practice");
        let commands = [
            ("faults", has("/network")),
            ("coordinate", is_proved),
            ("check", has("/protection/relays/0/setting")),
            // The other fronts take seconds.
            ("modernise", name == "8-bus"),
            ("reliability", has("/feeder")),
            ("place", has("/placement")),
        ];
        let due = commands.into_iter().filter(|(_, is_due)| *is_due);
        insta::assert_snapshot!(
            name,
            due.map(|(command, _)| shown(command, &example(name), "")).collect::<String>()
        );
    }
}

#[test]
fn under_the_rules_of_practice() {
    let runs = [
        shown("check", &example("radial-plant"), "--practice"),
        shown("check", &example("radial-plant"), "--practice --lang pt-BR"),
        shown("coordinate", &example("radial-plant"), "--practice"),
        shown("coordinate", &example("radial-plant"), "--practice --method ga"),
        shown("compare", &example("ring"), ""),
    ];
    insta::assert_snapshot!(runs.concat());
}

#[test]
fn errors() {
    let mistakes = [
        ("8-bus", "coordinate", "/format", json!(99)),
        ("8-bus", "coordinate", "/protection", json!({"cti": 0.3})),
        ("8-bus", "coordinate", "/protection/cti_s", json!(-1)),
        ("8-bus", "coordinate", "/protection/cti_s", json!(1.25)),
        ("8-bus", "coordinate", "/protection/models/0/curves/0", json!("iec-s")),
        ("8-bus", "coordinate", "/protection/models/0/tms", json!({"min": 1, "max": 0.5})),
        ("8-bus", "coordinate", "/protection/relays/0/ct", json!("many")),
        ("8-bus", "coordinate", "/protection/relays/0/model", json!("electromechanicl")),
        ("8-bus", "coordinate", "/protection/relays/1/id", json!("R1")),
        ("8-bus", "coordinate", "/protection/faults/0/current_a", json!("much")),
        ("8-bus", "coordinate", "/protection/faults/0/backups/0/relay", json!("R1")),
        ("8-bus", "modernise", "/modernisation/replacement", json!("none")),
        ("8-bus-network", "faults", "/network/buses/0/kv", json!(0)),
        ("8-bus-network", "faults", "/network/lines/0/to", json!("nowhere")),
        ("feeder-51-case-1", "reliability", "/feeder/sections/1/parent", json!("3")),
        ("feeder-51-case-1", "reliability", "/feeder/devices/0/kind", json!("breaker")),
        ("feeder-51-case-1", "place", "/placement/devices", json!({})),
    ];
    let mut text = String::new();
    for (name, command, at, value) in mistakes {
        text += &format!("# {name}, with {at} = {value}\n");
        text += &shown(
            command,
            &changed(name, "mistaken.json", |study| *study.pointer_mut(at).unwrap() = value),
            "",
        );
    }
    for (command, name, flags) in [
        ("check", "8-bus", ""),
        ("check", "8-bus", "--lang pt-BR"),
        ("reliability", "8-bus", ""),
        ("coordinate", "rbts-bus-2", ""),
        ("place", "rbts-bus-2", ""),
        ("modernise", "8-bus-stepped", ""),
        ("reliability", "rbts-bus-2", "--fault nowhere"),
        ("faults", "8-bus-network", "--bus nowhere"),
        ("faults", "8-bus-network", "--line L1 --percent 120"),
        ("faults", "8-bus-network", "--bus 1 --scenario storm"),
        ("coordinate", "8-bus", "--time-limit soon"),
    ] {
        text += &shown(command, &example(name), flags);
    }
    insta::assert_snapshot!(text);
}

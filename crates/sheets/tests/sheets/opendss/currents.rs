//! Imported feeders against the fault currents that OpenDSS computes for them.

use std::collections::BTreeMap;

use tripwise_solver::Study;
use tripwise_solver::network::{FaultOptions, FaultSite, FaultType, fault_flows_with, fault_levels};

use super::{FEEDERS, habits_files, import, mill_road_files};

type Row = BTreeMap<String, String>;

fn rows(path: &str) -> Vec<Row> {
    csv::Reader::from_path(path).unwrap().deserialize().map(Result::unwrap).collect()
}

fn values(row: &Row, columns: &[&str]) -> Vec<f64> {
    columns.iter().filter_map(|column| row[*column].parse().ok()).collect()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The worst error, with its bus: of earth faults on any phase, of three-phase and two-phase faults against the mean
/// of the phases, and of faults between the phases of a lateral. `skipped` are buses, or a bus and a kind.
fn worst_errors(study: &Study, references: &str, skipped: &[&str]) -> [(f64, String); 4] {
    let levels = fault_levels(study).unwrap().buses;
    let mut worst = [const { (0.0, String::new()) }; 4];
    for row in rows(references).iter().filter(|row| !skipped.contains(&row["bus"].as_str())) {
        let level = levels.iter().find(|level| level.bus == row["bus"]).unwrap();
        let (three, pairs) =
            (values(row, &["abc_ia_a", "abc_ib_a", "abc_ic_a"]), values(row, &["ab_a", "bc_a", "ac_a"]));
        let mut compare = |kind: usize, ours_a: Option<f64>, theirs_a: f64| {
            let name = format!("{} {}", level.bus, ["earth", "three-phase", "two-phase", "two-phase"][kind]);
            let error = (ours_a.unwrap_or(0.0) - theirs_a).abs() / theirs_a.max(100.0);
            if error > worst[kind].0 && !skipped.contains(&name.as_str()) {
                worst[kind] = (error, name);
            }
        };
        values(row, &["ag_a", "bg_a", "cg_a"])
            .into_iter()
            .for_each(|earth_a| compare(0, level.earth_a, earth_a));
        match pairs.len() {
            3 => {
                compare(1, level.three_phase_a, mean(&three));
                compare(2, level.two_phase_a, mean(&pairs));
            }
            1 => compare(3, level.two_phase_a, pairs[0]),
            _ => {}
        }
    }
    worst
}

#[track_caller]
fn assert_within(worst: &[(f64, String); 4], tolerances: [f64; 4]) {
    assert!(worst.iter().zip(tolerances).all(|((error, _), most)| *error <= most), "{worst:?}");
}

#[test]
fn mill_road_has_the_fault_levels_of_opendss() {
    let study = import(&mill_road_files()).unwrap();
    let worst = worst_errors(&study, &format!("{FEEDERS}/mill-road-currents.csv"), &["a2lv two-phase"]);
    assert_within(&worst, [0.015, 0.02, 0.02, 0.06]);
}

/// Each bus that is left out is one that the import's notes name as approximate.
#[test]
fn geometries_cables_and_banks_have_the_fault_levels_of_opendss() {
    let study = import(&habits_files()).unwrap();
    let skipped = ["service", "polelv two-phase", "farm two-phase", "shedlv earth"];
    assert_within(
        &worst_errors(&study, &format!("{FEEDERS}/habits-currents.csv"), &skipped),
        [0.01, 0.005, 0.005, 0.005],
    );
}

#[test]
fn mill_roads_devices_measure_what_they_do_in_opendss() {
    let study = import(&mill_road_files()).unwrap();
    let mut faults = BTreeMap::<_, Vec<Row>>::new();
    for row in rows(&format!("{FEEDERS}/mill-road-device-currents.csv")) {
        faults
            .entry(["fault_bus", "fault_type", "fault_ohm"].map(|column| row[column].clone()))
            .or_default()
            .push(row);
    }
    let mut compared = 0;
    for ([bus, kind, ohm], rows) in faults.into_iter().filter(|([bus, ..], _)| bus != "a2lv") {
        let mut options = FaultOptions::default();
        (options.fault_type, options.ohm) =
            (Some(serde_json::from_value(kind.into()).unwrap()), ohm.parse().unwrap());
        let flows = fault_flows_with(&study, "normal", &FaultSite::Bus(bus.clone()), &options).unwrap();
        let phases_a = |row: &Row| values(row, &["ia_a", "ib_a", "ic_a"]);
        let tolerance = match options.fault_type {
            Some(FaultType::Earth) => 0.015,
            _ if bus == "v1" => 0.06,
            _ => 0.02,
        };
        for ours in &flows.relays {
            let theirs = Vec::from_iter(
                rows.iter().filter(|row| row["device"].ends_with(&format!(".{}", ours.relay))),
            );
            // The mean over the phases on which the fault may be.
            let measured_a = |row: &&Row| match options.fault_type {
                Some(FaultType::ThreePhase) => mean(&phases_a(row)),
                _ => phases_a(row).into_iter().fold(0.0, f64::max),
            };
            let theirs_a =
                if theirs.is_empty() { 0.0 } else { mean(&Vec::from_iter(theirs.iter().map(measured_a))) };
            // What is left is the lines' charging current, and what a transformer of another voltage draws.
            let floor_a = if bus == "c1lv" { 20.0 } else { 0.05 * flows.fault.current_a };
            if ours.current_a.max(theirs_a) > floor_a {
                assert!(
                    (ours.current_a / theirs_a - 1.0).abs() <= tolerance,
                    "{bus} {options:?}: {ours:?}, not {theirs_a}"
                );
                compared += 1;
            }
            for theirs_a in theirs.iter().flat_map(|row| values(row, &["residual_a"])) {
                let counts = options.fault_type == Some(FaultType::Earth) && theirs_a > floor_a;
                assert!(!counts || (ours.residual_a / theirs_a - 1.0).abs() <= tolerance, "{bus}: {ours:?}");
            }
        }
    }
    assert!(compared > 100, "{compared}");
}

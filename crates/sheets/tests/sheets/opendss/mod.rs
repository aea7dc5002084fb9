//! Circuits from OpenDSS.

mod currents;
mod devices;
mod elements;
mod files;
mod grammar;

use tripwise_sheets::{Bundle, import_opendss};
use tripwise_solver::study::{Line, Network};
use tripwise_solver::{InputError, Study};

const FEEDERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/opendss");
const SOURCE: &str = "New Circuit.c bus1=a basekv=12.47 mvasc3=200 mvasc1=200\n";

fn bundle<'b>(files: &'b [(&str, impl AsRef<[u8]>)]) -> Bundle<'b> {
    let mut bundle = Bundle::default();
    for (path, content) in files {
        bundle.add(path, move |_| Ok(content.as_ref().to_vec()));
    }
    bundle
}

/// The first file is the master.
fn import(files: &[(&str, impl AsRef<[u8]>)]) -> Result<Study, InputError> {
    import_opendss(&bundle(files), files[0].0, &ToString::to_string).map(|imported| imported.study)
}

fn feeder_files(folder: &str, names: &[&'static str]) -> Vec<(&'static str, Vec<u8>)> {
    names.iter().map(|name| (*name, std::fs::read(format!("{FEEDERS}/{folder}/{name}")).unwrap())).collect()
}

fn mill_road_files() -> Vec<(&'static str, Vec<u8>)> {
    feeder_files("mill-road", &["master.dss", "codes.dss", "protection.dss", "coords.csv"])
}

fn habits_files() -> Vec<(&'static str, Vec<u8>)> {
    feeder_files("habits", &["Master.DSS", "Parts/codes.dss"])
}

/// A script that goes on from a source at bus `a`, so that its first line is line 2.
#[track_caller]
fn study(script: &str) -> Study {
    import(&[("m.dss", format!("{SOURCE}{script}"))]).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn network(script: &str) -> Network {
    study(script).network.unwrap()
}

#[track_caller]
fn refusal(script: &str) -> String {
    import(&[("m.dss", format!("{SOURCE}{script}"))]).unwrap_err().to_string()
}

#[track_caller]
fn assert_notes(study: &Study, start: &str, about: &str) {
    let is_it = |note: &String| note.starts_with(start) && note.contains(about);
    assert!(study.notes.iter().any(is_it), "{start}…{about} is not among {:#?}", study.notes);
}

/// A line's length in km, and its positive-sequence resistance from end to end.
#[track_caller]
fn assert_line(line: &Line, length_km: f64, r_ohm: f64) {
    let is_near = |value: f64, expected: f64| (value / expected - 1.0).abs() < 1e-6;
    assert!(
        is_near(line.length_km, length_km) && is_near(line.r_ohm_per_km * line.length_km, r_ohm),
        "{line:?}"
    );
}

//! What must hold of whatever a reader is given. No input may make it panic, hang or fill the memory.

use tripwise_sheets::{read_file, review};
use tripwise_solver::Study;
use tripwise_solver::network::{fault_levels, fault_table};

/// A study that a reader calls sound can be saved and opened again, and its network is computed or refused.
pub fn assert_usable(study: &Study) {
    let opened = Study::from_json(&study.to_json()).expect("a sound study opens again");
    assert_eq!(opened.to_json(), study.to_json());
    if study.network.is_some() {
        let _ = (fault_table(study), fault_levels(study));
    }
}

/// Reads a table file as the page's dialog does, into a study that has the rest.
pub fn import_table(bytes: &[u8]) {
    thread_local! {
        static INTO: Study = Study::from_json(include_str!("../../examples/8-bus-network.json")).unwrap();
    }
    let Ok(sheets) = read_file("file", bytes) else { return };
    if let Ok(imported) = INTO.with(|into| review(into, sheets, &[], &Default::default())).outcome
        && imported.unsound.is_none()
    {
        assert_usable(&imported.study);
    }
}

/// Several files in one input. A form feed begins each, and its first line is its name.
pub fn parts(bytes: &[u8]) -> impl Iterator<Item = (&str, &[u8])> {
    bytes.split(|byte| *byte == b'\x0c').filter_map(|part| {
        let (name, content) = part.split_at(part.iter().position(|byte| *byte == b'\n')?);
        Some((str::from_utf8(name).ok()?, &content[1..]))
    })
}

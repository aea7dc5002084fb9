//! Rows, blocks and sheets that are of the earth element or of earth faults, under the same headings as the phase's.

use tripwise_solver::phrase;

use crate::import::choice::Change;
use crate::import::layout::{Block, EARTH};
use crate::import::reading::Read;
use crate::import::report::Report;
use crate::tables::Value;
use crate::text::{is_among, plain};

const EARTH_FAULT: &str = "slg|lg|llg|dlg|slgf|1ph|1p|monofasica|monofasico";

/// Whether a text speaks of earth alone, as "50/51N" does and "51/51N" or "three-phase to ground" does not.
fn is_earth(text: &str) -> bool {
    let words = format!(" {} ", plain(text));
    let has_any = |names: &str| words.split(' ').any(|word| is_among(word, names));
    let is_of_one_phase = ["single phase", "1 ph", "1 phase", "e f", "l g", "phase to"]
        .iter()
        .any(|name| words.contains(&format!(" {name} ")));
    let is_of_phases = has_any("51|51p|67|three|3ph|3p|trifasica|and")
        || words.contains(" 3 ph")
        || (has_any("phase|fase") && !is_of_one_phase && !words.contains("fase terra"));
    !is_of_phases
        && (has_any(EARTH) || has_any(EARTH_FAULT) || (is_of_one_phase && !words.contains("phase to phase")))
}

/// The name of its sheet, or its title, if that speaks of earth.
fn earth_title<'b>(block: &'b Block<'_>) -> Option<&'b str> {
    [block.title.as_str(), block.sheet.title.as_str()].into_iter().find(|title| is_earth(title))
}

/// Moves the settings of rows that are for another element or stage than the phase's inverse-time one to their own columns.
pub fn sort_settings(read: &mut Read<'_>, report: &mut Report) {
    let (block, table, element) = (read.block, read.table, read.column("element"));
    let has_earth_columns = ["earth_pickup_a", "earth_tms", "earth_model"].iter().any(|key| block.gives(key));
    let titles = read.lines.iter().filter_map(|line| line.label.as_deref()).find(|label| is_earth(label));
    let is_open = !block.gives("element") && !has_earth_columns && block.gives("pickup_a");
    if let Some(title) = earth_title(block).filter(|_| is_open && titles.is_none()) {
        let answers =
            [(phrase!("the earth element's (51N)"), "earth"), (phrase!("the phase element's (51)"), "phase")];
        let answers =
            answers.map(|(label, name)| (label, Change::Value(block.index.1, "element".into(), name.into())));
        report.ask(
            block,
            phrase!("{0}: whose are the settings under \"{1}\"?", &block.sheet.name, title),
            answers,
        );
    }
    let mut moved = Vec::new();
    for line in &mut read.lines {
        let title = line.label.as_deref().filter(|label| is_open && is_earth(label));
        let Some(name) = line.text(element).or(title).map(str::to_owned) else { continue };
        let (is_earth, is_high_set) = (is_earth(&name), name.starts_with("50") && !name.contains("51"));
        if !is_earth && !is_high_set {
            continue;
        }
        read.has_row_for_each_element = true;
        moved.extend(is_earth.then_some(line.number));
        for key in ["high_set_a", "pickup_a", "curve", "tms", "ct"] {
            let own = if is_high_set && key == "pickup_a" { "high_set_a" } else { key };
            let own = if is_earth { format!("earth_{own}") } else { own.to_owned() };
            let (Some(from), Some(to)) = (table.column(key), table.column(&own)) else { continue };
            let value = std::mem::take(&mut line.values[from]);
            // A high-set has no curve and no dial.
            if value != Value::Empty && !(is_high_set && ["curve", "tms"].contains(&key)) {
                line.values[to] = value;
                line.referred
                    .iter_mut()
                    .filter(|(column, _)| *column == from)
                    .for_each(|(column, _)| *column = to);
            }
        }
    }
    if !moved.is_empty() {
        moved.sort_unstable();
        report.note(phrase!("{0}: read as settings of the earth element.", block.at_all(&moved)));
    }
}

/// A table holds phase faults, so those to earth are left out.
pub fn drop_earth_faults(read: &mut Read<'_>, report: &mut Report) {
    let (block, kind) = (read.block, read.column("fault_type"));
    // A title among the rows, or a heading over some currents, says it too.
    for line in read.lines.iter_mut().filter(|line| line.lacks(kind)) {
        line.values[kind] = line.label.as_deref().map_or(Value::Empty, |label| Value::Text(label.to_owned()));
    }
    if let Some(title) = earth_title(block).filter(|_| !block.gives("fault_type")) {
        let answers = [
            (
                phrase!("Yes, leave them out"),
                Change::Value(block.index.1, "fault_type".into(), "earth".into()),
            ),
            (
                phrase!("No, they are phase faults"),
                Change::Value(block.index.1, "fault_type".into(), "phase".into()),
            ),
        ];
        report.ask(
            block,
            phrase!(
                "{0}: a table holds only phase faults. Are those under \"{1}\" earth faults?",
                &block.sheet.name,
                title
            ),
            answers,
        );
    }
    let mut dropped = Vec::new();
    read.lines.retain(|line| {
        let is_to_earth = line.text(kind).is_some_and(is_earth);
        dropped.extend(is_to_earth.then_some(line.number));
        !is_to_earth
    });
    if !dropped.is_empty() {
        dropped.sort_unstable();
        dropped.dedup();
        report.note(phrase!("{0}: earth faults are not used, as a table holds only phase faults. They are graded on a network.", block.at_all(&dropped)));
    }
}

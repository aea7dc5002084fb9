//! The tables that no part of the study is made from.

use tripwise_solver::phrase;

use super::reader::Reader;
use crate::network::reach::Faults;

/// What feeds a fault or carries its current.
const FEEDING: [&str; 10] = [
    "asymmetric_sgen",
    "storage",
    "ward",
    "xward",
    "tcsc",
    "dcline",
    "ssc",
    "vsc",
    "vsc_stacked",
    "vsc_bipolar",
];
/// What IEC 60909-0 neglects.
const PASSIVE: [&str; 2] = ["shunt", "svc"];

pub(super) fn name(reader: &mut Reader<'_>) {
    let (net, draft) = (reader.net, &mut reader.draft);
    let unread = || phrase!("Tables that are not read");
    for table in net.others() {
        for row in net.rows(table) {
            let buses = Vec::from_iter(
                ["bus", "from_bus", "to_bus"].into_iter().filter_map(|end| draft.bus(row.number(end))),
            );
            let is_known = FEEDING.contains(&table) || PASSIVE.contains(&table);
            if is_known && (buses.is_empty() || !row.is("in_service")) {
                draft.buses(&row.name(), [None], row.is("in_service"));
            } else if PASSIVE.contains(&table) {
                draft.note(phrase!("Dropped, as {0} plays no part in fault currents", table), [row.name()]);
            } else if is_known {
                let sentence =
                    phrase!("Dropped, which changes the fault currents, as {0} is not modelled", table);
                draft.note_effect(sentence, &row.name(), Faults::All, &buses);
            } else if buses.is_empty() || table == "measurement" {
                draft.note(unread(), [table.to_owned()]);
                break;
            } else {
                let sentence = phrase!(
                    "Tables of unknown elements, which are not read and may change the fault currents"
                );
                draft.note_effect(sentence, table, Faults::All, &buses);
            }
        }
    }
    if !net.unreadable.is_empty() {
        draft.note(unread(), net.unreadable.iter().cloned());
    }
}

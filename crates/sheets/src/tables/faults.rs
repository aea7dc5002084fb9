//! The table of faults, with a row for each pair of primary and backup.

use std::collections::BTreeMap;

use tripwise_solver::Study;
use tripwise_solver::study::{Backup, Fault};

use super::Kind::{Count, Number, Reference};
use super::field::columns;
use super::groups::{grouped, shown};
use super::{Names, Part, Row, Table, Value};
use crate::text::Quantity::{Amperes, Pure, Seconds};

/// A fault without its backups, and one of them.
#[derive(Default)]
struct PairRow {
    fault: Fault,
    backups: Option<Backup>,
    /// Tells apart faults that are otherwise alike.
    number: Option<u32>,
}

columns!(pairs, PairRow {
    [fault.relay] "primary", "Primary", Reference(Names::Relay), "primary relay|relay|main|main relay|primario|rele primario|principal|rele principal|rele|protecao primaria";
    [backups?.relay] "backup", "Backup", Reference(Names::Relay), "backup relay|secondary|retaguarda|rele retaguarda|secundario|rele secundario|rele backup|protecao retaguarda";
    [fault.current_a] "primary_current_a", "Primary current", Number(Amperes),
        "current|fault current|primary fault current|primary relay current|main current|i primary|ip|corrente|corrente falta|corrente primario|corrente primaria|corrente no primario|corrente principal|corrente rele primario|corrente rele principal|icc|icc primario|icc principal";
    [backups?.current_a] "backup_current_a", "Backup current", Number(Amperes),
        "backup fault current|backup relay current|i backup|ib|corrente retaguarda|corrente na retaguarda|corrente backup|corrente secundario|corrente secundaria|corrente rele retaguarda|corrente rele secundario|icc retaguarda|icc secundario|icc backup";
    [fault.location] "location", "Location", Reference(Names::Location), "fault location|local|localizacao|local falta|posicao";
    [fault.scenario] "scenario", "Scenario", Reference(Names::Scenario), "case|cenario|caso";
    [fault.weight] "weight", "Weight", Number(Pure), "peso";
    [backups?.cti_s] "cti_s", "CTI", Number(Seconds), "itc|intervalo coordenacao";
    [number] "fault_number", "Fault number", Count, "numero falta";
});

/// The columns that all rows of one fault have in common.
pub(super) const OF_THE_FAULT: [usize; 6] = [0, 2, 4, 5, 6, 8];

fn fault_key(row: &Row) -> Vec<String> {
    let defaults = ["", "", "", "normal", "1", ""];
    OF_THE_FAULT
        .iter()
        .zip(defaults)
        .map(|(column, default)| Some(shown(row, *column)).filter(|text| text != default).unwrap_or_default())
        .collect()
}

fn pair_rows(study: &Study) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut seen: BTreeMap<Vec<String>, u32> = BTreeMap::new();
    for fault in study.protection.iter().flat_map(|part| part.faults.iter().flatten()) {
        let mut pair = PairRow { fault: fault.clone(), ..PairRow::default() };
        let alike = seen.entry(fault_key(&pairs::to_row(&pair))).or_default();
        *alike += 1;
        pair.number = (*alike > 1).then_some(*alike);
        for backup in fault.backups.iter().cloned().map(Some).chain(fault.backups.is_empty().then_some(None))
        {
            pair.backups = backup;
            rows.push(pairs::to_row(&pair));
        }
    }
    rows
}

pub(super) static FAULTS: Table = Table {
    key: "faults",
    label: "Faults",
    part: Part::Protection,
    columns: pairs::COLUMNS,
    list: "protection.faults",
    required: &["primary", "primary_current_a"],
    together: &[&["backup", "backup_current_a"]],
    read: pair_rows,
    write: |study, rows| {
        let fault = |group: Vec<usize>| {
            let pair = |row: &usize| pairs::fill(PairRow::default(), &rows[*row]);
            let mut fault = pair(&group[0]).fault;
            fault.backups = group
                .iter()
                .filter(|row| rows[**row].get(1) != Some(&Value::Empty))
                .filter_map(|row| pair(row).backups)
                .collect();
            fault
        };
        // With no rows, a study that has a network gets its faults from that.
        let faults = (!rows.is_empty() || study.network.is_none())
            .then(|| grouped(rows, fault_key).into_iter().map(fault).collect());
        study.protection.get_or_insert_default().faults = faults;
    },
    groups: Some(|rows| grouped(rows, fault_key)),
};

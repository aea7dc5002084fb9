//! The study's single numbers and choices.

use tripwise_solver::study::USUAL_CTI_S;
use tripwise_solver::{Study, phrase};

use super::reading::Read;
use super::report::Report;
use crate::tables::{PARAMETERS, Part, Value};

/// What a part that the tables bring in gets for the numbers that it cannot do without.
const USUAL_VALUES: [(&str, f64); 4] = [
    ("protection.cti_s", USUAL_CTI_S),
    ("feeder.permanent_per_km_yr", 0.1),
    ("feeder.repair_h", 4.0),
    ("feeder.switching_h", 1.0),
];

pub(super) fn write(study: &mut Study, tables: &[Read<'_>], report: &mut Report) {
    let parameters = &PARAMETERS;
    let mut rows = parameters.rows(study);
    for read in tables.iter().filter(|read| read.table.part == Part::Study) {
        for (column, value) in read.given.iter().map(|column| (*column, &read.lines[0].values[*column])) {
            // Emptied, an interval would be 0.
            let is_needed = USUAL_VALUES.iter().any(|(key, _)| *key == parameters.columns[column].key);
            if *value != Value::Empty || !is_needed {
                rows[0][column] = value.clone();
            } else {
                report.cell(read.block, 0, parameters.columns[column].key, phrase!("is missing"));
            }
        }
    }
    for (column, (key, usual)) in
        USUAL_VALUES.into_iter().filter_map(|usual| Some((parameters.column(usual.0)?, usual)))
    {
        let part = key.split('.').next().unwrap_or_default();
        let has_table = tables
            .iter()
            .any(|read| read.table.part == if part == "feeder" { Part::Feeder } else { Part::Protection });
        let has_field = parameters
            .columns
            .iter()
            .zip(&rows[0])
            .any(|(column, value)| column.key.starts_with(part) && *value != Value::Empty);
        if rows[0][column] == Value::Empty && (has_table || has_field) {
            rows[0][column] = Value::Number(usual);
            report.note(phrase!(
                "{0} is not given, and is taken as {1}.",
                parameters.columns[column].label(),
                usual
            ));
        }
    }
    parameters.write(study, &rows);
}

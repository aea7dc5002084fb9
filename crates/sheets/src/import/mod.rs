//! From sheets to a study.

mod decimals;
mod delimiter;
mod habits;
mod headings;
mod primary_pickups;
mod report;
mod review;
mod rows;
mod spelling;

use serde::{Deserialize, Serialize};
use tripwise_solver::study::NORMAL_SCENARIO;
use tripwise_solver::{InputError, Phrase, Study, phrase};

use self::report::Report;
use self::rows::Read;
use crate::sheet::Sheet;
use crate::tables::{PARAMETERS, Part, Row, Table, Value};

pub use headings::Reading;
pub use review::{Choice, Review, ReviewedSheet, review};

const PREVIEW_ROWS: usize = 8;

/// What a part that the tables bring in gets for the numbers that it cannot do without.
const USUAL_VALUES: [(&str, f64); 4] = [
    ("protection.cti_s", 0.3),
    ("feeder.permanent_per_km_yr", 0.1),
    ("feeder.repair_h", 4.0),
    ("feeder.switching_h", 1.0),
];

/// A study with tables put into it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Imported {
    pub study: Study,
    /// What was guessed, assumed or ignored.
    pub notes: Vec<Phrase>,
    /// The tables were read, but the study is not sound with them: another table may still be to come.
    pub unsound: Option<InputError>,
}

/// The start of a sheet, as it is and as it is read.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Preview {
    pub name: String,
    pub reading: Reading,
    pub headings: Vec<String>,
    pub cells: Vec<Vec<String>>,
    /// The first rows of the table, in the study's units.
    pub rows: Vec<Row>,
    pub row_count: usize,
}

impl Reading {
    fn table(&self) -> Option<&'static Table> {
        Table::named(self.table.as_ref()?)
    }

    pub fn preview(&self, sheet: &Sheet) -> Preview {
        let texts =
            |row: usize| sheet.texts(row).into_iter().map(|text| text.chars().take(200).collect()).collect();
        let mut rows = self
            .table()
            .map_or_else(Vec::new, |table| rows::read(sheet, 0, self, table, &mut Report::default()).rows);
        rows.truncate(PREVIEW_ROWS);
        Preview {
            name: sheet.name.clone(),
            reading: self.clone(),
            headings: self.first_row.checked_sub(1).map_or_else(Vec::new, texts),
            cells: (self.first_row..sheet.row_count()).take(PREVIEW_ROWS).map(texts).collect(),
            rows,
            row_count: sheet.row_count().saturating_sub(self.first_row),
        }
    }
}

/// Replaces a study's lists by those of some sheets. Sheets of one kind are joined. It is an error, with every
/// cell at fault, if they cannot be read.
pub fn import(into: &Study, sheets: &[(Sheet, Reading)]) -> Result<Imported, InputError> {
    let mut report = Report::default();
    let mut tables = read_all(sheets, &mut report);
    if let Some(error) = report.error() {
        return Err(error);
    }
    spelling::harmonise(into, &mut tables);
    tables
        .iter_mut()
        .filter(|read| read.table.key == "sections")
        .for_each(|read| habits::free_heads(read.table, &mut read.rows));
    let is_exported = tables.iter().any(|read| read.is_exported);
    let mut study = into.clone();
    write_parameters(&mut study, &tables, &mut report);
    // The faults go last, since an empty list of them depends on whether there is a network.
    tables.sort_by_key(|read| read.table.key == "faults");
    for read in tables.iter().filter(|read| read.table.part != Part::Study) {
        if read.rows.is_empty() && !is_exported && !read.table.rows(into).is_empty() {
            report.note(phrase!(
                "The table of {0} has no rows, so the study's list is now empty.",
                read.table.key
            ));
        }
        read.table.write(&mut study, &read.rows);
        if read.table.key == "faults" && !is_exported {
            for fault in study.protection.iter_mut().flat_map(|part| part.faults.iter_mut().flatten()) {
                fault.weight.take_if(|weight| *weight == 1.0);
                fault.scenario.take_if(|scenario| scenario == NORMAL_SCENARIO);
            }
        }
    }

    let problems = study.validate().err().map_or_else(Vec::new, |error| error.problems);
    let mut is_located = vec![false; problems.len()];
    for read in &tables {
        for (problem, cell) in read.table.locate(&read.rows, &problems) {
            let Some((sheet, number)) = read.places.get(cell.row) else { continue };
            report.cell(&sheets[*sheet].0, *number, &read.table.columns[cell.column], cell.cause);
            is_located[problem] = true;
        }
    }
    problems
        .iter()
        .zip(is_located)
        .filter(|(_, is_located)| !is_located)
        .for_each(|(problem, _)| report.problem(problem.phrase()));
    Ok(Imported { study, unsound: report.error(), notes: report.notes })
}

fn read_all(sheets: &[(Sheet, Reading)], report: &mut Report) -> Vec<Read> {
    let mut tables: Vec<Read> = Vec::new();
    for (index, (sheet, reading)) in sheets.iter().enumerate() {
        let Some(table) = reading.table() else {
            if !sheet.is_result() {
                report.note(phrase!("{0} is left out: it has no headings of a known table.", &sheet.name));
            }
            continue;
        };
        sheet.notes.iter().for_each(|note| report.note(note.clone()));
        let mut read = rows::read(sheet, index, reading, table, report);
        match tables.iter_mut().find(|known| known.table.key == table.key && table.part != Part::Study) {
            Some(known) => {
                known.rows.append(&mut read.rows);
                known.places.append(&mut read.places);
            }
            None => tables.push(read),
        }
    }
    if tables.is_empty() {
        let names: Vec<&str> = sheets.iter().map(|(sheet, _)| sheet.name.as_str()).collect();
        report.problem(phrase!(
            "{0}: no row has the headings of a known table. A fault table has primary, backup, primary_current_a and backup_current_a; the templates show the others.",
            names.join(", ")
        ));
    }
    tables
}

fn write_parameters(study: &mut Study, tables: &[Read], report: &mut Report) {
    let parameters = &PARAMETERS;
    let mut rows = parameters.rows(study);
    for read in tables.iter().filter(|read| read.table.part == Part::Study) {
        read.given.iter().for_each(|column| rows[0][*column] = read.rows[0][*column].clone());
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

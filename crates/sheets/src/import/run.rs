//! An import from its first step to its last.

use serde::{Deserialize, Serialize};
use tripwise_solver::study::NORMAL_SCENARIO;
use tripwise_solver::{InputError, Phrase, Study, phrase};

use super::choice::{Choice, Question};
use super::layout::{self, Block};
use super::lists::{self, List};
use super::reading::{self, MOST_VALUES, Read};
use super::report::Report;
use super::{account, parameters};
use crate::sheet::Sheet;
use crate::tables::{PARAMETERS, Part};

/// A study with tables put into it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Imported {
    pub study: Study,
    /// What was guessed, assumed or not used.
    pub notes: Vec<Phrase>,
    /// The tables were read, but the study is not sound with them: another table may still be to come.
    pub unsound: Option<InputError>,
}

/// Why the sheets were not imported. It has an error or a question at least.
#[derive(Debug, Clone)]
pub struct Refusal {
    /// Every cell at fault.
    pub error: Option<InputError>,
    pub questions: Vec<Question>,
    pub notes: Vec<Phrase>,
}

impl From<Refusal> for InputError {
    /// The questions stand for the errors where there are none.
    fn from(refusal: Refusal) -> Self {
        let asked = || Self::all(refusal.questions.into_iter().map(|question| question.text).collect());
        refusal.error.or_else(asked).unwrap_or_else(|| Self::at("", phrase!("")))
    }
}

/// Replaces a study's lists by those of some sheets. Blocks of one table are joined.
pub fn import(into: &Study, sheets: &[(Sheet, Choice)]) -> Result<Imported, Box<Refusal>> {
    import_seen(into, sheets, |_, _| {})
}

/// `see` is shown the blocks of all the sheets that are read, and what was read from them.
pub(super) fn import_seen(
    into: &Study,
    sheets: &[(Sheet, Choice)],
    see: impl FnOnce(&[Block<'_>], &[Read<'_>]),
) -> Result<Imported, Box<Refusal>> {
    let mut report = Report::default();
    let blocks = lay_out(sheets, &mut report);
    let mut room = MOST_VALUES;
    let mut reads =
        Vec::from_iter(blocks.iter().filter_map(|block| reading::read(block, &mut room, &mut report)));
    lists::settle(into, &mut reads, &mut report);
    see(&blocks, &reads);
    let is_exported = reads.iter().any(|read| read.is_exported);
    let fields = reads.iter().rfind(|read| read.table.part == Part::Study).map(|read| read.block);
    let mut study = into.clone();
    parameters::write(&mut study, &reads, &mut report);
    // A block that could not be read would be missed by those that refer to it.
    let mut lists = if report.is_clear() { lists::join(into, reads, &mut report) } else { Vec::new() };
    if !report.is_clear() {
        let (error, notes) = (report.error(), report.notes());
        return Err(Box::new(Refusal { error, questions: report.questions, notes }));
    }
    // The faults go last, since an empty list of them depends on whether there is a network.
    lists.sort_by_key(|list| list.table.key == "faults");
    lists.iter().for_each(|list| write(&mut study, list, is_exported, &mut report));
    lists.extend(fields.map(|block| List {
        table: &PARAMETERS,
        rows: PARAMETERS.rows(&study),
        places: vec![Some((block, 0))],
    }));
    locate_problems(&study, &lists, &mut report);
    Ok(Imported { study, unsound: report.error(), notes: report.notes() })
}

fn lay_out<'s>(sheets: &'s [(Sheet, Choice)], report: &mut Report) -> Vec<Block<'s>> {
    account::name_unread(sheets, report);
    let mut all = Vec::new();
    for (index, (sheet, choice)) in
        sheets.iter().enumerate().filter(|(_, (sheet, choice))| account::is_read(sheet, choice))
    {
        let blocks = layout::blocks(sheet, index, choice).unwrap_or_else(|cause| {
            report.problem(phrase!("{0}: {1}", &sheet.name, cause));
            Vec::new()
        });
        account::name_unused(&blocks, report);
        all.extend(blocks);
    }
    if report.is_clear() && all.iter().all(|block| block.choice.table.as_deref() == Some("")) {
        report.problem(phrase!("Everything is left out, so there is nothing to import."));
    } else if report.is_clear() && all.iter().all(|block| block.table.is_none()) {
        let names: Vec<&str> = sheets.iter().map(|(sheet, _)| sheet.name.as_str()).collect();
        report.problem(phrase!(
            "{0}: no row has the headings of a known table. A fault table has primary, backup, primary_current_a and backup_current_a; the templates show the others.",
            names.join(", ")
        ));
    }
    all
}

fn write(study: &mut Study, list: &List<'_>, is_exported: bool, report: &mut Report) {
    if list.rows.is_empty() && !is_exported {
        report
            .note(phrase!("The table of {0} has no rows, so the study's list is now empty.", list.table.key));
    }
    list.table.write(study, &list.rows);
    if list.table.key == "faults" && !is_exported {
        for fault in study.protection.iter_mut().flat_map(|part| part.faults.iter_mut().flatten()) {
            fault.weight.take_if(|weight| *weight == 1.0);
            fault.scenario.take_if(|scenario| scenario == NORMAL_SCENARIO);
        }
    }
}

/// Reports what makes the study unsound, at its cell where it has one.
fn locate_problems(study: &Study, lists: &[List<'_>], report: &mut Report) {
    let problems = study.validate().err().map_or_else(Vec::new, |error| error.problems);
    let mut is_located = vec![false; problems.len()];
    for list in lists {
        for (problem, cell) in list.table.locate(&list.rows, &problems) {
            let Some(Some((block, number))) = list.places.get(cell.row) else { continue };
            report.cell(block, *number, list.table.columns[cell.column].key, cell.cause);
            is_located[problem] = true;
        }
    }
    let others = problems.iter().zip(is_located).filter(|(_, is_located)| !is_located);
    others.for_each(|(problem, _)| report.problem(problem.phrase()));
}

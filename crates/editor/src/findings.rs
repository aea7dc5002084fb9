//! Every problem of what was entered, on its cell where it has one.

use std::collections::BTreeMap;

use tripwise_report::language::{problems, say, sentence};
use tripwise_sheets::{Part, TABLES, Table};
use tripwise_solver::{InputError, phrase};

use crate::draft::{Cell, Marks};
use crate::entered::Entered;

#[derive(Default, PartialEq)]
pub struct Findings {
    /// By the table's key.
    marks: BTreeMap<&'static str, Marks>,
    /// Those that belong to no cell.
    pub others: Vec<String>,
}

impl Findings {
    pub fn of(entered: &Entered) -> Self {
        let mut findings = Self::default();
        let mut is_placed = vec![false; entered.problems.len()];
        for table in TABLES {
            let own = entered.own_marks(table);
            let mut marks = own.clone();
            if !entered.problems.is_empty() {
                let (rows, places) = entered.draft(table).rows();
                for (index, cell) in table.locate(&rows, &entered.problems) {
                    let Some(&row) = places.get(cell.row) else { continue };
                    is_placed[index] = true;
                    // The study has a zero for a cell that is missing, and what follows from that misleads.
                    if table.part == Part::Study || own.range((row, 0)..(row + 1, 0)).next().is_none() {
                        marks.entry((row, cell.column)).or_insert(cell.cause);
                    }
                }
            }
            findings.marks.insert(table.key, marks);
        }
        let others = entered.problems.iter().zip(is_placed).filter(|(_, is_placed)| !is_placed);
        findings.others = others
            .flat_map(|(problem, _)| problems(&InputError::at(&problem.path, problem.cause.clone())))
            .collect();
        findings
    }

    pub fn count(&self) -> usize {
        self.others.len() + self.marks.values().map(Marks::len).sum::<usize>()
    }

    /// The first problem of a cell, with its place.
    pub fn first(&self) -> Option<String> {
        TABLES.into_iter().find_map(|table| {
            let cell = self.cells(table).next()?;
            let problem = self.at(table, cell)?;
            Some(match table.part {
                Part::Study => problem,
                _ => say(&phrase!("{0}, row {1}: {2}", table.label(), cell.0 + 1, problem)),
            })
        })
    }

    pub fn cells(&self, table: &Table) -> impl Iterator<Item = Cell> {
        self.marks.get(table.key).into_iter().flat_map(|marks| marks.keys().copied())
    }

    pub fn count_in(&self, table: &Table) -> usize {
        self.marks.get(table.key).map_or(0, Marks::len)
    }

    /// What is wrong with a cell, as a sentence.
    pub fn at(&self, table: &Table, cell: Cell) -> Option<String> {
        let cause = self.marks.get(table.key)?.get(&cell)?;
        Some(sentence(&phrase!("{0}: {1}.", table.columns[cell.1].label(), cause.clone())))
    }
}

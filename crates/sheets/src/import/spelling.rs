//! Makes names that differ only in letter case or spaces the same.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::Study;
use tripwise_solver::protection::curve_names;
use tripwise_solver::study::NORMAL_SCENARIO;

use super::rows::Read;
use crate::tables::{Kind, Names, Row, TABLES, Table, Value};

/// The standards' own names for their curves.
const CURVE_TITLES: [(&str, &str); 8] = [
    ("IEC standard inverse", "iec-si"),
    ("IEC normal inverse", "iec-si"),
    ("IEC very inverse", "iec-vi"),
    ("IEC extremely inverse", "iec-ei"),
    ("IEC long-time inverse", "iec-lti"),
    ("IEEE moderately inverse", "ieee-mi"),
    ("IEEE very inverse", "ieee-vi"),
    ("IEEE extremely inverse", "ieee-ei"),
];

/// The known spellings of each name.
#[derive(Default)]
struct Spellings(BTreeMap<(Names, String), BTreeSet<String>>);

fn folded(names: Names, name: &str) -> (Names, String) {
    // Programs write a column of whole numbers that has gaps as 1.0, 2.0.
    let name = name
        .strip_suffix(".0")
        .filter(|whole| whole.bytes().all(|byte| byte.is_ascii_digit()))
        .unwrap_or(name);
    let is_ignored = |c: &char| {
        c.is_whitespace() || (matches!(names, Names::Curve | Names::Location) && "-_".contains(*c))
    };
    (names, name.chars().filter(|c| !is_ignored(c)).flat_map(char::to_lowercase).collect())
}

/// Labels are declared nowhere, so their first spelling counts.
fn is_label(names: Names) -> bool {
    matches!(names, Names::Location | Names::Scenario)
}

/// Visits the ids that some rows declare, or else their references.
fn visit(table: &Table, rows: &mut [Row], ids: bool, mut each: impl FnMut(Names, &mut String)) {
    for (column, value) in rows.iter_mut().flat_map(|row| table.columns.iter().zip(row)) {
        match (column.kind, value) {
            (Kind::Id(names), Value::Text(name)) if ids => each(names, name),
            (Kind::Reference(names), Value::Text(name)) if !ids => each(names, name),
            (Kind::References(names), Value::Texts(list)) if !ids => {
                list.iter_mut().for_each(|name| each(names, name))
            }
            _ => {}
        }
    }
}

impl Spellings {
    fn learn(&mut self, names: Names, name: &str) {
        let spellings = self.0.entry(folded(names, name)).or_default();
        if !spellings.contains(name) {
            spellings.insert(name.to_owned());
        }
    }

    /// Gives a name its known spelling, if it has just one.
    fn correct(&self, names: Names, name: &mut String) {
        if let Some(known) =
            self.0.get(&folded(names, name)).filter(|known| known.len() == 1).and_then(BTreeSet::first)
        {
            name.clone_from(known);
        }
    }
}

/// New ids take the spelling that the study has for them, and references that of their id.
pub(super) fn harmonise(study: &Study, tables: &mut [Read]) {
    let mut spellings = Spellings::default();
    spellings.0.extend(
        CURVE_TITLES.map(|(title, name)| (folded(Names::Curve, title), BTreeSet::from([name.to_owned()]))),
    );
    curve_names().for_each(|name| spellings.learn(Names::Curve, name));
    ["close-in", "far-end"].into_iter().for_each(|name| spellings.learn(Names::Location, name));
    spellings.learn(Names::Scenario, NORMAL_SCENARIO);
    for table in TABLES {
        let mut rows = table.rows(study);
        visit(table, &mut rows, true, |names, name| spellings.learn(names, name));
        visit(table, &mut rows, false, |names, name| {
            if is_label(names) {
                spellings.learn(names, name)
            }
        });
    }
    // Ids that the tables themselves tell apart stay apart.
    let mut declared = Spellings::default();
    tables
        .iter_mut()
        .for_each(|read| visit(read.table, &mut read.rows, true, |names, name| declared.learn(names, name)));
    for read in tables.iter_mut() {
        visit(read.table, &mut read.rows, true, |names, name| {
            if declared.0.get(&folded(names, name)).is_some_and(|own| own.len() == 1) {
                spellings.correct(names, name);
            }
            spellings.learn(names, name);
        });
    }
    for read in tables {
        visit(read.table, &mut read.rows, false, |names, name| {
            spellings.correct(names, name);
            if is_label(names) {
                spellings.learn(names, name);
            }
        });
    }
}

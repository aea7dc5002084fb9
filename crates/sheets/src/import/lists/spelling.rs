//! Makes names the same that differ only in letter case or spaces, or as 1 and R1 do.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::protection::curve_names;
use tripwise_solver::study::NORMAL_SCENARIO;
use tripwise_solver::{Study, phrase};

use super::relays::is_partial;
use crate::import::reading::Read;
use crate::import::report::{Report, some_of};
use crate::tables::{Kind, Names, Row, TABLES, Table, Value};
use crate::text::is_among;

/// Words that stand for one another before a number.
const PREFIXES: [&str; 4] = ["r|rl|relay|rele|relé", "b|bus|barra", "s|sec|section|trecho", "l|line|linha"];

/// More scenarios and locations than this were written by a program, which spells them alike.
const MOST_LABELS: usize = 10_000;

#[derive(Default)]
struct Spellings {
    /// The known spellings of each name.
    known: BTreeMap<(Names, String), BTreeSet<String>>,
    /// The names that end in each number, with what they have before it.
    numbered: BTreeMap<(Names, u64), Vec<(String, String)>>,
    /// The names that were matched by their numbers.
    renumbered: BTreeMap<String, String>,
    label_count: usize,
}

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

/// A folded name's letters and number, if it has nothing else.
fn numbered((names, name): &(Names, String)) -> Option<(String, u64)> {
    let (prefix, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let prefix = prefix.trim_end_matches(['-', '_', '.', '#']);
    let prefix = PREFIXES.iter().find(|words| is_among(prefix, words)).map_or(prefix, |words| &words[..1]);
    let is_numbered = matches!(names, Names::Relay | Names::Bus | Names::Section | Names::Element);
    Some((prefix.to_owned(), digits.parse().ok().filter(|_| is_numbered)?))
}

/// Labels are declared nowhere, so their first spelling counts.
fn is_label(names: Names) -> bool {
    matches!(names, Names::Location | Names::Scenario)
}

/// Visits the ids that some rows declare, or else their references.
fn visit<'r>(
    table: &Table,
    rows: impl Iterator<Item = &'r mut Row>,
    ids: bool,
    mut each: impl FnMut(Names, &mut String),
) {
    for (column, value) in rows.flat_map(|row| table.columns.iter().zip(row)) {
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

fn visit_read(read: &mut Read<'_>, ids: bool, each: impl FnMut(Names, &mut String)) {
    visit(read.table, read.lines.iter_mut().map(|line| &mut line.values), ids, each);
}

impl Spellings {
    fn learn(&mut self, names: Names, name: &str) {
        if is_label(names) && self.label_count >= MOST_LABELS {
            return;
        }
        let key = folded(names, name);
        let number = numbered(&key);
        let spellings = self.known.entry(key).or_default();
        if !spellings.contains(name) {
            self.label_count += usize::from(is_label(names));
            spellings.insert(name.to_owned());
            let Some((prefix, number)) = number else { return };
            let alike = self.numbered.entry((names, number)).or_default();
            // With so many, a number alone tells none of them.
            alike.extend((alike.len() < 16).then(|| (prefix, name.to_owned())));
        }
    }

    /// Gives a name its known spelling, if it has just one. Says whether it is known.
    fn correct(&self, names: Names, name: &mut String) -> bool {
        let known = self.known.get(&folded(names, name));
        known
            .filter(|known| known.len() == 1)
            .and_then(BTreeSet::first)
            .into_iter()
            .for_each(|known| name.clone_from(known));
        known.is_some()
    }

    /// The same, or else it takes the one name that has its number.
    fn resolve(&mut self, names: Names, name: &mut String) {
        let Some((prefix, number)) =
            (!self.correct(names, name)).then(|| numbered(&folded(names, name))).flatten()
        else {
            return;
        };
        let alike = self.numbered.get(&(names, number)).into_iter().flatten();
        // F1 is not R1, and not 1 either unless its letter is the usual one.
        let is_usual = prefix.len() == 1 && PREFIXES.iter().any(|words| words.starts_with(&prefix));
        let mut alike =
            alike.filter(|(own, _)| *own == prefix || prefix.is_empty() || (own.is_empty() && is_usual));
        if let (Some((_, known)), None) = (alike.next(), alike.next()) {
            self.renumbered.insert(std::mem::replace(name, known.clone()), known.clone());
        }
    }
}

/// New ids take the spelling that the study has for them, and references that of their id.
pub fn harmonise(study: &Study, reads: &mut [Read<'_>], report: &mut Report) {
    let mut spellings = Spellings::default();
    curve_names().for_each(|name| spellings.learn(Names::Curve, name));
    ["close-in", "far-end"].into_iter().for_each(|name| spellings.learn(Names::Location, name));
    spellings.learn(Names::Scenario, NORMAL_SCENARIO);
    // Ids that a table replaces lend their spelling, but nothing refers to them any more.
    let mut former = Spellings::default();
    for table in TABLES {
        let is_replaced = reads.iter().any(|read| read.table.key == table.key && !is_partial(read));
        let mut rows = table.rows(study);
        visit(table, rows.iter_mut(), true, |names, name| {
            former.learn(names, name);
            if !is_replaced {
                spellings.learn(names, name);
            }
        });
        visit(table, rows.iter_mut(), false, |names, name| {
            if is_label(names) {
                spellings.learn(names, name)
            }
        });
    }
    // Ids that the tables themselves tell apart stay apart.
    let mut declared = Spellings::default();
    let (mut partial, mut whole): (Vec<_>, Vec<_>) = reads.iter_mut().partition(|read| is_partial(read));
    whole.iter_mut().for_each(|read| visit_read(read, true, |names, name| declared.learn(names, name)));
    for read in &mut whole {
        visit_read(read, true, |names, name| {
            if declared.known.get(&folded(names, name)).is_some_and(|own| own.len() == 1)
                && !former.correct(names, name)
            {
                spellings.correct(names, name);
            }
            spellings.learn(names, name);
        });
    }
    partial.sort_by_key(|read| !read.block.gives("ct") && !read.block.gives("ct_primary_a"));
    for read in &mut partial {
        visit_read(read, true, |names, name| spellings.resolve(names, name));
        visit_read(read, true, |names, name| spellings.learn(names, name));
    }
    for read in whole.into_iter().chain(partial) {
        visit_read(read, false, |names, name| {
            spellings.resolve(names, name);
            if is_label(names) {
                spellings.learn(names, name);
            }
        });
    }
    let mut alike = declared.known.values().filter(|own| own.len() > 1).flatten().cloned().peekable();
    if alike.peek().is_some() {
        report.note(phrase!(
            "These ids differ only in letter case or spaces, and are kept apart: {0}.",
            some_of(alike)
        ));
    }
    if !spellings.renumbered.is_empty() {
        let pairs =
            some_of(spellings.renumbered.iter().map(|(written, known)| format!("{written} = {known}")));
        report.note(phrase!("These ids are matched by their numbers: {0}.", pairs));
    }
}

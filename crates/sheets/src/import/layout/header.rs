//! The rows of headings over a block, and the table that they fit best.

use std::collections::BTreeSet;

use super::area::Frame;
use super::heading::Heading;
use super::stack::{Named, Stack, UNIT};
use super::trade;
use super::units::Unit;
use crate::tables::{Kind, Part, Table};
use crate::text::{Quantity, is_among, plain};

/// Of a table with a column for each element, where its ids should have their heading.
const CORNER: &str =
    "parameter|parameters|setting|settings|item|description|quantity|parametro|ajuste|ajustes";

#[derive(Clone)]
pub struct Header {
    /// Those of the frame that hold it; none if the block has no headings.
    pub rows: Vec<usize>,
    pub stacks: Vec<Stack>,
    pub table: Option<&'static Table>,
    /// For each stack.
    pub named: Vec<Option<Named>>,
    pub merit: Merit,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Merit {
    /// How many of the table's columns it names.
    pub found: usize,
    /// It has all that the table needs.
    pub is_whole: bool,
    own_names: usize,
    /// The sheet is called after the table.
    pub is_hinted: bool,
    /// Its upper row tells apart columns that are named alike.
    is_labelled: bool,
}

/// Whether a row has only units, such as "(kA)" or "ms".
fn is_units(frame: &Frame<'_>, row: usize, above: usize) -> bool {
    let is_unit = |text: &str| {
        (text.starts_with(['(', '[']) && !text.contains([',', ';']))
            || Quantity::is_any_unit(text)
            || Table::named("relays")
                .and_then(|table| table.columns.iter().find(|column| column.is_relays_pickup()))
                .is_some_and(|pickup| Unit::named(pickup, text, false).is_some())
    };
    let mut texts = frame
        .cells(row)
        .filter(|cell| !cell.is_copy || frame.text(above, cell.column) != cell.text)
        .map(|cell| cell.text)
        .filter(|text| !plain(text).is_empty() && !is_among(&plain(text), UNIT))
        .peekable();
    !frame.has_figures(row) && texts.peek().is_some() && texts.all(is_unit)
}

impl Header {
    /// The best of one, two or three rows from `first`, or of just `depth` rows.
    pub fn at(
        frame: &Frame<'_>,
        first: usize,
        depth: Option<usize>,
        tables: &[&'static Table],
        name: &str,
    ) -> Self {
        let rows: Vec<usize> = frame.filled_from(first).take(3).collect();
        let has_units = |count: usize| {
            count > 1 && count <= rows.len() && is_units(frame, rows[count - 1], rows[count - 2])
        };
        let fitted = |count: usize| {
            let rows = &rows[..count.min(rows.len())];
            Self::fitted(frame, rows, has_units(count) || count == 3, tables, name)
        };
        if let Some(depth) = depth {
            return fitted(depth.min(3));
        }
        // Without its units a heading may name another column, so they come first.
        let with_units = |count: usize| {
            let longer = has_units(count + 1).then(|| fitted(count + 1));
            longer.filter(|header| header.has_units_in_place(frame)).unwrap_or_else(|| fitted(count))
        };
        let single = with_units(1);
        let may_be_double = single.rows.len() == 1
            && rows.len() > 1
            && !frame.has_figures(rows[1])
            && !frame.follows_gap(rows[1])
            && (frame.lone_text(first).is_none()
                || frame.cells(first).all(|cell| cell.column > frame.area.columns.start));
        let double = may_be_double.then(|| with_units(2)).filter(|double| double.merit > single.merit);
        double.unwrap_or(single)
    }

    /// A row of short ids, such as A and M, is no row of units.
    fn has_units_in_place(&self, frame: &Frame<'_>) -> bool {
        let (Some(table), Some(row)) = (self.table, self.rows.last()) else { return false };
        let is_name = |(stack, named): (&Stack, &Option<Named>)| {
            let kind = named.as_ref().map(|named| table.file_column(named.column).kind);
            let text = frame.text(*row, stack.column);
            matches!(kind, Some(Kind::Id(_) | Kind::Reference(_))) && Quantity::is_any_unit(text)
        };
        table.part != Part::Study && !self.stacks.iter().zip(&self.named).any(is_name)
    }

    fn fitted(
        frame: &Frame<'_>,
        rows: &[usize],
        has_units: bool,
        tables: &[&'static Table],
        name: &str,
    ) -> Self {
        let stacks = stacks(frame, rows, has_units);
        let mut best = Self {
            rows: rows.to_vec(),
            named: vec![None; stacks.len()],
            stacks,
            table: None,
            merit: Merit::default(),
        };
        let (name, known) = (
            plain(name),
            BTreeSet::from_iter(best.stacks.iter().flat_map(|stack| stack.tables.iter().copied())),
        );
        for table in tables.iter().filter(|table| tables.len() == 1 || known.contains(table.key)) {
            let named = named(frame, &best.stacks, table);
            let merit =
                Merit { is_hinted: name.contains(&table.key.replace('_', " ")), ..merit(table, &named) };
            // One heading is enough only for a list of ties, which needs no other.
            let is_list =
                || rows.last().is_some_and(|row| frame.cells(row + 1).count() == 1) && best.stacks.len() == 1;
            let is_enough =
                merit.found >= 2 || tables.len() == 1 || (table.key == "ties" && merit.is_whole && is_list());
            if is_enough && (best.table.is_none() || merit > best.merit) {
                (best.table, best.named, best.merit) = (Some(*table), named, merit);
            }
        }
        best
    }
}

fn stacks(frame: &Frame<'_>, rows: &[usize], has_units: bool) -> Vec<Stack> {
    let (names, units) = rows.split_at(rows.len() - usize::from(has_units && rows.len() > 1));
    let text = |row: Option<&usize>, column: usize| row.map_or("", |row| frame.text(*row, column));
    let mut columns = Vec::from_iter(rows.iter().flat_map(|row| frame.cells(*row)).map(|cell| cell.column));
    if frame.is_turned() {
        columns.extend(frame.filled_columns(frame.area.rows.clone()));
    }
    columns.sort_unstable();
    columns.dedup();
    let (mut stacks, mut group) = (Vec::<Stack>::new(), "");
    for column in columns {
        let (upper, lower) =
            (text(names.first().filter(|_| names.len() > 1), column), text(names.last(), column));
        // Saved as text, a merged heading keeps only its first cell.
        if !upper.is_empty() || stacks.last().is_none_or(|left| left.column + 1 < column) {
            group = upper;
        }
        stacks.push(Stack::new(column, [group, lower, text(units.first(), column)]));
        if lower.is_empty() || lower == upper {
            group = "";
        }
    }
    stacks
}

fn named(frame: &Frame<'_>, stacks: &[Stack], table: &Table) -> Vec<Option<Named>> {
    let mut named = Vec::with_capacity(stacks.len());
    for stack in stacks {
        let is_due = |found: &Named| table.part != Part::Study || found.column >= table.columns.len();
        named.push(stack.named(table, &named).filter(is_due));
    }
    let lacks_ids =
        matches!(table.columns[0].kind, Kind::Id(_)) && named.iter().flatten().all(|found| found.column != 0);
    if frame.is_turned() && lacks_ids {
        let is_corner = |stack: &Stack| stack.text.is_empty() || is_among(&plain(&stack.text), CORNER);
        if let Some(index) = stacks.iter().position(is_corner) {
            named[index] =
                Some(Named { column: 0, heading: Heading::default(), label: String::new(), is_loose: true });
        }
    }
    if table.key == "faults" {
        assign_currents(table, &mut named, &[]);
    }
    named
}

/// Where plain currents stand with a primary and a backup, each is that of the relay before it, or else they are in the
/// relays' order. Those at `settled` stay as they are.
pub fn assign_currents(table: &Table, named: &mut [Option<Named>], settled: &[usize]) {
    let key = |found: &Option<Named>| found.as_ref().map_or("", |found| table.file_column(found.column).key);
    let is_plain = |index: &usize| {
        let found = named[*index].as_ref().filter(|_| key(&named[*index]).ends_with("current_a"));
        !settled.contains(index) && found.is_some_and(|found| found.heading.is_one_of(trade::CURRENT))
    };
    let currents: Vec<usize> = (0..named.len()).filter(is_plain).collect();
    let relays: Vec<usize> =
        (0..named.len()).filter(|index| ["primary", "backup"].contains(&key(&named[*index]))).collect();
    let count = named.iter().filter(|found| key(found).ends_with("current_a")).count();
    let are_together = relays.len() == currents.len() && relays.last() < currents.first();
    let mut owners = Vec::new();
    for (order, index) in currents.iter().enumerate() {
        let before = relays.iter().rfind(|relay| *relay < index);
        let has_own = |relay: &&usize| {
            (**relay..*index)
                .any(|other| !currents.contains(&other) && key(&named[other]).ends_with("current_a"))
        };
        let is_taken = named
            .iter()
            .enumerate()
            .any(|(other, found)| key(found) == "backup_current_a" && !currents.contains(&other));
        let owner = if are_together {
            relays.get(order)
        } else {
            before.filter(|relay| !has_own(relay) && count > 1 && !is_taken)
        };
        owners.push(owner.map_or("primary", |relay| key(&named[*relay])));
    }
    for (index, owner) in currents.into_iter().zip(owners) {
        if let (Some(found), Some(column)) = (&mut named[index], table.column(&format!("{owner}_current_a")))
        {
            found.column = column;
        }
    }
}

fn merit(table: &Table, named: &[Option<Named>]) -> Merit {
    let distinct = |is_counted: &dyn Fn(&Named) -> bool| {
        let mut columns = Vec::from_iter(
            named.iter().flatten().filter(|found| is_counted(found)).map(|found| found.column),
        );
        columns.sort_unstable();
        columns.dedup();
        columns
    };
    let found = distinct(&|_| true);
    let is_repeated = |one: &Named| {
        named.iter().flatten().any(|other| other.column == one.column && other.label != one.label)
    };
    Merit {
        found: found.len(),
        is_whole: table.lacking(&found).is_empty(),
        own_names: distinct(&|found| !found.is_loose).len(),
        is_hinted: false,
        is_labelled: named.iter().flatten().any(is_repeated),
    }
}

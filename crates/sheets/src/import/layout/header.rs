//! The rows of headings over a block, and the table that they fit best.

use std::collections::BTreeSet;

use super::area::Frame;
use super::heading::{Fit, Heading};
use super::trade::{self, spelled_out};
use super::units::Unit;
use crate::tables::{Kind, Part, Table};
use crate::text::{Quantity, is_among, plain};

/// Of a table with a column for each element, where its ids should have their heading.
const CORNER: &str =
    "parameter|parameters|setting|settings|item|description|quantity|parametro|ajuste|ajustes";

/// The heading of a row of units.
const UNIT: &str = "unit|units|unidade|unidades";

/// What stands over one column.
#[derive(Debug, Clone)]
pub struct Stack {
    pub column: usize,
    /// Its rows as they are written, joined.
    pub text: String,
    /// The ways to read it, the likeliest first, each with the words that it leaves over.
    forms: Vec<(Heading, String)>,
    /// The keys of the tables that are worth trying.
    tables: BTreeSet<&'static str>,
}

/// The table's column that a stack names.
#[derive(Debug, Clone)]
pub struct Named {
    pub column: usize,
    pub heading: Heading,
    /// What tells it from others of its kind, such as the name of a scenario.
    pub label: String,
    /// By the trade's words, which yield to the table's own.
    pub is_loose: bool,
}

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

/// A text's name, and what it has in brackets.
fn parted(text: &str) -> (&str, &str) {
    text.split_once(['(', '[']).map_or((text, ""), |(name, unit)| (name, unit.trim_end_matches([')', ']'])))
}

impl Stack {
    fn new(column: usize, [upper, lower, unit]: [&str; 3]) -> Self {
        let upper = if upper == lower { "" } else { upper };
        let unit =
            if unit == lower || plain(unit).is_empty() || is_among(&plain(unit), UNIT) { "" } else { unit };
        let form = |texts: &[&str], label: &str| {
            let (names, mut units): (Vec<&str>, Vec<&str>) = texts.iter().map(|text| parted(text)).unzip();
            units.push(unit.trim_matches(['(', ')', '[', ']']));
            units.retain(|unit| !unit.is_empty());
            units.dedup_by_key(|unit| plain(unit));
            let name = names.join(" ");
            let text = if units.is_empty() { name } else { format!("{name} ({})", units.join(" ")) };
            (Heading::new(&spelled_out(text.trim())), parted(label).0.trim().to_owned())
        };
        let forms = match (upper, lower) {
            ("", text) | (text, "") => vec![form(&[text], "")],
            _ => {
                // A unit may stand once, over all the columns that it is for.
                let shared_unit = Some(parted(upper).1).filter(|unit| Quantity::is_any_unit(unit));
                let shared_unit = shared_unit.map_or_else(String::new, |unit| format!("({unit})"));
                vec![
                    form(&[upper, lower], ""),
                    form(&[lower, upper], ""),
                    form(&[lower, &shared_unit], upper),
                    form(&[upper], lower),
                ]
            }
        };
        let parts = [upper, lower, unit].into_iter().filter(|text| !text.is_empty());
        let tables = forms.iter().flat_map(|(heading, _)| heading.tables()).chain(trade::TABLES).collect();
        Self { column, text: Vec::from_iter(parts).join(" ").chars().take(200).collect(), forms, tables }
    }

    /// The column that it names best, among those that are not `taken`, or else among those that are.
    fn named(&self, table: &Table, taken: &[Option<Named>]) -> Option<Named> {
        let is_free = |column: usize| taken.iter().flatten().all(|known| known.column != column);
        let mut best: Option<(Fit, Named)> = None;
        for (heading, label) in self.forms.iter().filter(|_| self.tables.contains(table.key)) {
            let fits = heading.own_fits(table).into_iter();
            let own = fits.max_by_key(|(column, fit)| (*fit, is_free(*column), usize::MAX - column));
            let own = own.map(|(column, fit)| {
                (fit, Named { column, heading: heading.clone(), label: label.clone(), is_loose: false })
            });
            let is_settled = own.as_ref().is_some_and(|(fit, _)| *fit == Fit::Whole);
            let loose = (!is_settled).then(|| trade::worded(heading, table)).flatten().map(|found| {
                let label = format!("{label} {}", found.label).trim().to_owned();
                (found.fit, Named { column: found.column, heading: found.heading, label, is_loose: true })
            });
            for found in own.into_iter().chain(loose) {
                if best.as_ref().is_none_or(|(fit, _)| found.0 > *fit) {
                    best = Some(found);
                }
            }
        }
        best.map(|(_, named)| named)
    }

    /// For a column that the user has named.
    pub fn heading(&self) -> Heading {
        self.forms[0].0.clone()
    }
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

//! Which table a sheet is, and what its columns are.

use serde::{Deserialize, Serialize};

use crate::sheet::Sheet;
use crate::tables::{Column, Part, TABLES, Table};
use crate::text::{Decimal, is_among, plain};

/// Titles and notes may come before the headings.
pub(super) const MOST_ROWS_BEFORE_HEADINGS: usize = 30;

/// How a sheet is read. It is guessed, and the user may change it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// The key of its table; `None` if it is not recognised, or is to be left out.
    pub table: Option<String>,
    /// The first row after the headings, among the rows that are not empty.
    pub first_row: usize,
    /// For each of the sheet's columns, the key of the table's. The study's own table has `field` and `value`.
    pub columns: Vec<Option<String>>,
    /// Where the numbers themselves do not show it.
    pub decimal: Option<Decimal>,
}

/// A heading in the forms in which it may name a column.
pub(super) struct Heading {
    whole: String,
    /// Each a name, and the unit after it.
    splits: Vec<(String, String)>,
    /// What it has in brackets, with the name before them.
    bracketed: Option<(String, String)>,
    /// The rest of it, if it says "primary".
    primary: Option<Box<Self>>,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        // "De" alone is Portuguese for "from", though it is a filler within a heading.
        let whole = Some(plain(text))
            .filter(|whole| !whole.is_empty())
            .unwrap_or_else(|| text.trim().to_lowercase().chars().take(9).collect());
        let splits = whole
            .rmatch_indices(' ')
            .take(4)
            .map(|(at, _)| (whole[..at].to_owned(), whole[at + 1..].to_owned()))
            .collect();
        let bracketed = text.split_once(['(', '[']).map(|(name, unit)| {
            (plain(name), unit.chars().take(60).filter(|c| !")]".contains(*c)).collect())
        });
        let primary = without_primary(text).map(|rest| Box::new(Self::new(&rest)));
        Self { whole, splits, bracketed, primary }
    }

    /// The heading and the column to read it as, if it gives a relay's pickup in primary amperes.
    pub fn as_primary(&self, column: &Column) -> Option<(&Self, Column)> {
        self.primary.as_deref().zip(column.in_primary_amperes())
    }

    /// How well it names a column: 2 with a unit that fits or none, and 1 with something else in brackets.
    pub fn fit(&self, column: &Named<'_>) -> u8 {
        let as_primary = self.as_primary(column.column);
        if as_primary
            .is_some_and(|(rest, own)| rest.fit(&Named { column: &own, names: column.names.clone() }) > 0)
        {
            return 2;
        }
        let has_name = |name: &str| is_among(name, &column.names) || is_among(name, column.column.aliases);
        let fits =
            |unit: &str| column.column.quantity().is_some_and(|quantity| quantity.factor(unit).is_some());
        if has_name(&self.whole) || self.splits.iter().any(|(name, unit)| has_name(name) && fits(unit)) {
            2
        } else {
            u8::from(self.bracketed.as_ref().is_some_and(|(name, _)| has_name(name)))
        }
    }

    /// What its unit is in the column's; or the unit, if it is not one of that column's.
    pub fn factor(&self, column: &Column) -> Result<f64, &str> {
        let in_primary = self.as_primary(column).map(|(_, own)| own);
        let Some(quantity) = in_primary.as_ref().unwrap_or(column).quantity() else { return Ok(1.0) };
        let factor = |unit: &str| match without_primary(unit).filter(|_| in_primary.is_some()) {
            Some(rest) if rest.is_empty() => Some(1.0),
            Some(rest) => quantity.factor(&rest),
            None => quantity.factor(unit),
        };
        match &self.bracketed {
            Some((_, unit)) => factor(unit).or(quantity.symbol().is_empty().then_some(1.0)).ok_or(unit),
            None => {
                let units = self.splits.iter().rev().map(|(_, unit)| unit).chain([&self.whole]);
                Ok(units.into_iter().find_map(|unit| factor(unit)).unwrap_or(1.0))
            }
        }
    }
}

/// A heading or a unit without its word for "primary", if it has one.
pub(super) fn without_primary(text: &str) -> Option<String> {
    let is_primary =
        |word: &&str| ["primary", "prim", "pri", "primario", "primarios", "primaria"].contains(word);
    let text = plain(text);
    let (primary, others): (Vec<&str>, Vec<&str>) = text.split(' ').partition(is_primary);
    (!primary.is_empty()).then(|| others.join(" "))
}

/// A column with the plain forms of its key and its label.
pub(super) struct Named<'c> {
    column: &'c Column,
    names: String,
}

pub(super) fn named(table: &Table) -> Vec<Named<'static>> {
    let name = |column: &'static Column| {
        let key = column.key;
        let (whole, last) = (Heading::new(key), Heading::new(key.rsplit('.').next().unwrap_or(key)));
        let is_unit = |unit: &str| column.quantity().is_some_and(|quantity| quantity.factor(unit).is_some());
        // The unit may be left off a key, unless that would name another column: from_kv is not from.
        let bare = [&whole, &last]
            .into_iter()
            .flat_map(|key| &key.splits)
            .filter(|(name, unit)| is_unit(unit) && table.column(name).is_none());
        let names: Vec<&str> =
            bare.map(|(name, _)| name.as_str()).chain([whole.whole.as_str(), last.whole.as_str()]).collect();
        Named { column, names: format!("{}|{}", names.join("|"), plain(column.plain_label())) }
    };
    table.columns.iter().map(name).collect()
}

/// The column that a heading names best, among those that are not `taken`, or else among those that are.
pub(super) fn best_fit(heading: &Heading, columns: &[Named<'_>], taken: &[Option<usize>]) -> Option<usize> {
    let fits = columns
        .iter()
        .enumerate()
        .rev()
        .map(|(index, column)| (heading.fit(column), !taken.contains(&Some(index)), index));
    fits.filter(|(fit, ..)| *fit > 0)
        .max_by_key(|(fit, is_free, _)| (*fit, *is_free))
        .map(|(.., index)| index)
}

impl Reading {
    /// Finds the row of headings and the table that they fit best.
    pub fn guess(sheet: &Sheet) -> Self {
        if sheet.is_result() || sheet.is_hidden { Self::default() } else { Self::best(sheet, &TABLES, false) }
    }

    /// The same for a sheet that the user says is this table.
    pub fn guess_as(sheet: &Sheet, table: &'static Table) -> Self {
        Self::best(sheet, &[table], true)
    }

    /// The same where the user also says which is the first row after the headings.
    pub(super) fn guess_at(sheet: &Sheet, table: &'static Table, first_row: usize) -> Self {
        let texts = first_row.checked_sub(1).map_or_else(Vec::new, |row| sheet.texts(row));
        let headings: Vec<Heading> = texts.into_iter().map(Heading::new).collect();
        let columns = keys(table, &named(table), &headings);
        Self { table: Some(table.key.to_owned()), first_row, columns, decimal: None }
    }

    fn best(sheet: &Sheet, tables: &[&'static Table], is_given: bool) -> Self {
        let named: Vec<_> = tables.iter().map(|table| named(table)).collect();
        let mut best = (
            (0, false, false),
            Self { first_row: 1, table: is_given.then(|| tables[0].key.to_owned()), ..Self::default() },
        );
        for row in 0..sheet.row_count().min(MOST_ROWS_BEFORE_HEADINGS) {
            let headings: Vec<Heading> = sheet.texts(row).into_iter().map(Heading::new).collect();
            for (table, named) in tables.iter().zip(&named) {
                let columns = keys(table, named, &headings);
                let mut found: Vec<&str> = columns.iter().flatten().map(String::as_str).collect();
                found.sort_unstable();
                found.dedup();
                let is_whole = (0..table.columns.len())
                    .all(|column| !table.is_required(column) || found.contains(&table.columns[column].key));
                // One heading is enough only for a list of ties, which needs no other.
                let is_enough = found.len() >= 2
                    || is_given
                    || (table.key == "ties"
                        && is_whole
                        && headings.len() == 1
                        && row + 1 < sheet.row_count()
                        && sheet.texts(row + 1).len() == 1);
                let merit = (found.len(), is_whole, plain(&sheet.name).contains(&plain(table.key)));
                if is_enough && merit > best.0 && !found.is_empty() {
                    best = (
                        merit,
                        Self {
                            table: Some(table.key.to_owned()),
                            first_row: row + 1,
                            columns,
                            decimal: None,
                        },
                    );
                }
            }
        }
        best.1
    }
}

fn keys(table: &Table, named: &[Named<'_>], headings: &[Heading]) -> Vec<Option<String>> {
    if table.part == Part::Study {
        return field_and_value(headings);
    }
    let mut taken = Vec::new();
    headings.iter().for_each(|heading| taken.push(best_fit(heading, named, &taken)));
    // A second plain "Current", straight after the backup, is the backup's.
    let [backup, own, backups] =
        ["backup", "primary_current_a", "backup_current_a"].map(|key| table.column(key));
    for index in 1..taken.len() {
        if backup.is_some() && taken[index - 1..=index] == [backup, own] && taken[..index].contains(&own) {
            taken[index] = backups;
        }
    }
    // Setting sheets often give a pickup on both sides of the CT. The secondary one is what the relay is set to.
    let is_primary =
        |index: usize, column: usize| headings[index].as_primary(&table.columns[column]).is_some();
    for index in 0..taken.len() {
        let Some(column) = taken[index].filter(|column| is_primary(index, *column)) else { continue };
        if (0..taken.len()).any(|other| taken[other] == Some(column) && !is_primary(other, column)) {
            taken[index] = None;
        }
    }
    taken.into_iter().map(|column| Some(table.columns[column?].key.to_owned())).collect()
}

fn field_and_value(headings: &[Heading]) -> Vec<Option<String>> {
    let names = [("field", "field|parameter|campo|parametro"), ("value", "value|valor")];
    headings
        .iter()
        .map(|heading| {
            names.iter().find(|(_, names)| is_among(&heading.whole, names)).map(|(key, _)| (*key).to_owned())
        })
        .collect()
}

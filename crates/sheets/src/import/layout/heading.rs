//! One heading, and the columns that it names.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::units::{Unit, is_primary_word};
use crate::tables::{Column, TABLES, Table};
use crate::text::{Quantity, is_among, plain};

/// A heading in the forms in which it may name a column.
#[derive(Debug, Clone, Default)]
pub struct Heading {
    /// In its plain form.
    pub whole: String,
    /// What it has in brackets, with the name before them.
    bracketed: Option<(String, String)>,
}

/// How well a heading names a column.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// It has something in brackets that is not one of the column's units.
    Name,
    Whole,
}

/// For each name without its spaces, the tables' keys and the columns that it stands for.
static NAMES: LazyLock<BTreeMap<String, Vec<(&str, usize)>>> = LazyLock::new(|| {
    let mut names: BTreeMap<String, Vec<_>> = BTreeMap::new();
    for table in TABLES {
        for (index, column) in table.columns.iter().chain(table.file_columns()).enumerate() {
            for name in names_of(table, column).iter().filter(|name| !name.is_empty()) {
                names.entry(name.replace(' ', "")).or_default().push((table.key, index));
            }
        }
    }
    names
});

fn names_of(table: &Table, column: &Column) -> Vec<String> {
    let keys = [column.key, column.key.rsplit('.').next().unwrap_or(column.key)].map(Heading::new);
    let is_unit = |unit: &str| column.quantity().is_some_and(|quantity| quantity.factor(unit).is_some());
    // The unit may be left off a key, unless that would name another column: from_kv is not from.
    let bare = keys
        .iter()
        .flat_map(Heading::splits)
        .filter(|(name, unit)| is_unit(unit) && table.column(name).is_none());
    let names = bare.map(|(name, _)| name).chain(keys.iter().map(|key| key.whole.as_str()));
    names.chain(column.aliases.split('|')).map(str::to_owned).chain([plain(column.plain_label())]).collect()
}

impl Heading {
    pub fn new(text: &str) -> Self {
        // "De" alone is Portuguese for "from", though it is a filler within a heading.
        let whole = Some(plain(text))
            .filter(|whole| !whole.is_empty())
            .unwrap_or_else(|| text.trim().to_lowercase().chars().take(9).collect());
        let bracketed = text.split_once(['(', '[']).map(|(name, unit)| {
            (plain(name), unit.chars().take(60).filter(|c| !")]".contains(*c)).collect())
        });
        Self { whole, bracketed }
    }

    /// With each of its words changed, or left out if it gives an empty one.
    pub fn reworded<'w>(&'w self, mut word: impl FnMut(&'w str) -> &'w str) -> Self {
        let words: Vec<&str> = self.whole.split(' ').map(&mut word).collect();
        let in_name =
            self.bracketed.as_ref().map_or(words.len(), |(name, _)| name.split_whitespace().count());
        let joined =
            |words: &[&str]| Vec::from_iter(words.iter().copied().filter(|word| !word.is_empty())).join(" ");
        let (name, unit) = words.split_at(in_name.min(words.len()));
        let bracketed = Some((joined(name), joined(unit))).filter(|(_, unit)| !unit.is_empty());
        Self { whole: joined(&words), bracketed }
    }

    /// Each a name, and what may be a unit after it.
    fn splits(&self) -> impl Iterator<Item = (&str, &str)> {
        self.whole.rmatch_indices(' ').take(4).map(|(at, _)| (&self.whole[..at], &self.whole[at + 1..]))
    }

    pub fn has_word(&self, is_it: impl Fn(&str) -> bool) -> bool {
        self.whole.split(' ').any(is_it)
    }

    /// Whether it is one of some names, with or without a unit.
    pub fn is_one_of(&self, names: &str) -> bool {
        let with_unit = self.splits().filter(|(_, unit)| Quantity::is_any_unit(unit)).map(|(name, _)| name);
        let bracketed = self.bracketed.iter().map(|(name, _)| name.as_str());
        with_unit.chain(bracketed).chain([self.whole.as_str()]).any(|name| is_among(name, names))
    }

    /// The columns that it names, where `columns_named` gives those of a name alone.
    pub fn fits<I: IntoIterator<Item = usize>>(
        &self,
        table: &Table,
        columns_named: impl Fn(&str) -> I,
    ) -> Vec<(usize, Fit)> {
        let mut fits =
            Vec::from_iter(columns_named(&self.whole).into_iter().map(|column| (column, Fit::Whole)));
        for (name, unit) in self.splits() {
            let has_unit = |column: &usize| {
                let column = table.file_column(*column);
                column.quantity().is_some() && Unit::named(column, unit, false).is_some()
            };
            fits.extend(columns_named(name).into_iter().filter(has_unit).map(|column| (column, Fit::Whole)));
        }
        if let Some((name, _)) = &self.bracketed {
            fits.extend(columns_named(name).into_iter().map(|column| (column, Fit::Name)));
        }
        fits
    }

    /// The columns that it names by their keys, labels and aliases.
    pub fn own_fits(&self, table: &Table) -> Vec<(usize, Fit)> {
        let columns_named = |name: &str| {
            let named = NAMES.get(&name.replace(' ', "")).into_iter().flatten();
            named.filter(|(key, _)| *key == table.key).map(|(_, column)| *column)
        };
        let mut fits = self.fits(table, columns_named);
        if table.key == "relays" && self.has_word(is_primary_word) {
            let rest = self.reworded(|word| if is_primary_word(word) { "" } else { word });
            let pickups = rest.fits(table, columns_named).into_iter().map(|(column, _)| (column, Fit::Whole));
            fits.extend(pickups.filter(|(column, _)| table.file_column(*column).is_relays_pickup()));
        }
        fits
    }

    /// The keys of the tables that may have a column of this name.
    pub fn tables(&self) -> impl Iterator<Item = &'static str> {
        let names =
            self.splits().map(|(name, _)| name).chain(self.bracketed.iter().map(|(name, _)| name.as_str()));
        let named = names.chain([self.whole.as_str()]).filter_map(|name| NAMES.get(&name.replace(' ', "")));
        named.flatten().map(|(key, _)| *key)
    }

    /// Its unit as one of a column's, if it has any; or else what it has in the place of one.
    pub fn unit(&self, column: &Column) -> Result<Option<Unit>, &str> {
        let is_primary = column.is_relays_pickup() && self.has_word(is_primary_word);
        let unit = |text: &str| Unit::named(column, text, is_primary);
        let has_units = column.quantity().is_some_and(|quantity| !quantity.symbol().is_empty());
        match &self.bracketed {
            Some((_, text)) if has_units => unit(text).map(Some).ok_or(text),
            Some((_, text)) => Ok(unit(text)),
            None if column.quantity().is_none() => Ok(None),
            None => {
                let texts: Vec<&str> = self.splits().map(|(_, unit)| unit).collect();
                let found = texts.into_iter().rev().chain([self.whole.as_str()]).find_map(unit);
                Ok(found.or_else(|| unit("primary").filter(|_| is_primary)))
            }
        }
    }
}

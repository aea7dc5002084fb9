//! The headings over one column, and the column of a table that they name.

use std::collections::BTreeSet;

use super::heading::{Fit, Heading};
use super::trade::{self, spelled_out};
use crate::tables::Table;
use crate::text::{Quantity, is_among, plain};

/// The heading of a row of units.
pub const UNIT: &str = "unit|units|unidade|unidades";

/// What stands over one column.
#[derive(Debug, Clone)]
pub struct Stack {
    pub column: usize,
    /// Its rows as they are written, joined.
    pub text: String,
    /// The ways to read it, the likeliest first, each with the words that it leaves over.
    forms: Vec<(Heading, String)>,
    /// The keys of the tables that are worth trying.
    pub tables: BTreeSet<&'static str>,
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

/// A text's name, and what it has in brackets.
fn parted(text: &str) -> (&str, &str) {
    text.split_once(['(', '[']).map_or((text, ""), |(name, unit)| (name, unit.trim_end_matches([')', ']'])))
}

impl Stack {
    pub fn new(column: usize, [upper, lower, unit]: [&str; 3]) -> Self {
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
    pub fn named(&self, table: &Table, taken: &[Option<Named>]) -> Option<Named> {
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

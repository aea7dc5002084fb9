//! Whether 1,234 is a thousand or one.

use tripwise_solver::phrase;

use super::rows::{Placed, Reader};
use crate::text::Decimal;

impl<'s> Reader<'s> {
    /// Each column's decimal mark: the one given, or else the one that its own numbers show, or the sheet's do.
    pub fn decimals<I: Iterator<Item = Placed<'s>>>(
        &mut self,
        cells: impl Fn() -> I,
    ) -> Vec<Option<Decimal>> {
        let columns = self.table.columns;
        let typed = || cells().filter(|(cell, ..)| cell.content != crate::sheet::Content::Number);
        let shown = |only: Option<usize>| {
            let wanted = typed().filter(|(_, column, _)| only.is_none_or(|only| only == *column));
            Decimal::shown_by(wanted.flat_map(|(cell, column, _)| columns[column].numbers_in(cell.text)))
        };
        let mut doubts = vec![None; columns.len()];
        typed()
            .filter(|(cell, column, _)| columns[*column].is_ambiguous(cell.text))
            .for_each(|(cell, column, _)| doubts[column] = Some(cell.text));
        let of_sheet = doubts.iter().any(Option::is_some).then(|| shown(None)).flatten();
        let has_comma = || {
            typed().any(|(cell, column, _)| {
                columns[column].numbers_in(cell.text).any(|number| number.contains(','))
            })
        };
        let mut decimals = Vec::with_capacity(columns.len());
        for (column, doubt) in doubts.into_iter().enumerate() {
            let mut decimal =
                self.reading.decimal.or_else(|| doubt.and_then(|_| shown(Some(column)).or(of_sheet)));
            // Commas part the cells only where the decimal mark is a point. In kA, three decimals are amperes.
            let in_thousands = || {
                typed().any(|(cell, own, factor)| {
                    own == column && (factor == 1e3 || cell.text.to_lowercase().ends_with("ka"))
                })
            };
            if let Some(doubt) = doubt.filter(|_| {
                decimal.is_none() && !has_comma() && (self.sheet.delimiter == Some(b',') || in_thousands())
            }) {
                self.report.note(phrase!(
                    "{0}: the point in \"{1}\" is read as a decimal point.",
                    &self.sheet.name,
                    doubt
                ));
                decimal = Some(Decimal::Point);
            }
            decimals.push(decimal);
        }
        decimals
    }
}

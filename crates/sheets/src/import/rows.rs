//! One sheet's cells as the rows of its table.

use tripwise_solver::study::FORMAT;
use tripwise_solver::{Phrase, phrase};

use super::habits::{clear_absent_backup, fill_down, fill_zeros, is_further_backup, is_total};
use super::headings::{Heading, Reading, best_fit, named, without_primary};
use super::report::Report;
use crate::sheet::{Cell, Sheet};
use crate::tables::{Part, Row, Table, Value};
use crate::text::{Decimal, plain, trimmed};

/// A table as it was read.
pub(super) struct Read {
    pub table: &'static Table,
    pub rows: Vec<Row>,
    /// Where each row is, by its sheet's index and its number there.
    pub places: Vec<(usize, usize)>,
    /// The cells that were not empty, where the table is the study's own.
    pub given: Vec<usize>,
    /// It states the file format, so it was exported.
    pub is_exported: bool,
}

/// A cell with its column in the table, and the factor of its heading's unit.
pub(super) type Placed<'s> = (Cell<'s>, usize, f64);

pub(super) struct Reader<'s> {
    pub sheet: &'s Sheet,
    pub reading: &'s Reading,
    pub table: &'static Table,
    pub report: &'s mut Report,
    /// The table's columns that the sheet gives in primary amperes, though the study has them in secondary.
    pub in_primary: Vec<usize>,
}

pub(super) fn read(
    sheet: &Sheet,
    index: usize,
    reading: &Reading,
    table: &'static Table,
    report: &mut Report,
) -> Read {
    let mut reader = Reader { sheet, reading, table, report, in_primary: Vec::new() };
    let mut read =
        Read { table, rows: Vec::new(), places: Vec::new(), given: Vec::new(), is_exported: false };
    if table.part == Part::Study {
        let fields = reader.fields(&mut read);
        let decimals = reader.decimals(|| fields.iter().map(|(_, placed)| *placed));
        let mut row = vec![Value::Empty; table.columns.len()];
        for (number, placed) in fields {
            row[placed.1] = reader.value(number, placed, &decimals).unwrap_or_default();
            read.given.push(placed.1);
        }
        (read.rows, read.places) = (vec![row], vec![(index, 0)]);
    } else if let Some(columns) = reader.columns() {
        reader.list(index, &columns, &mut read);
    }
    read
}

impl<'s> Reader<'s> {
    fn headings(&self) -> Vec<&'s str> {
        self.reading.first_row.checked_sub(1).map_or_else(Vec::new, |row| self.sheet.texts(row))
    }

    fn factor(&mut self, heading: &Heading, column: usize, number: usize) -> f64 {
        let column = &self.table.columns[column];
        heading.factor(column).unwrap_or_else(|unit| {
            let symbol = column.quantity().map_or("", |quantity| quantity.symbol());
            self.report.cell(
                self.sheet,
                number,
                column,
                phrase!("\"{0}\" is not a unit that converts to {1}", unit, Phrase::new(symbol, Vec::new())),
            );
            1.0
        })
    }

    /// For each of the sheet's columns, the table's with its factor. `None` if they do not make the table.
    fn columns(&mut self) -> Option<Vec<Option<(usize, f64)>>> {
        let (headings, problems) = (self.headings(), self.report.count());
        let number = self.sheet.row_number(self.reading.first_row.saturating_sub(1));
        let mut columns: Vec<Option<(usize, f64)>> = Vec::new();
        for index in 0..self.reading.columns.len().max(headings.len()) {
            let heading = headings.get(index).copied().unwrap_or_default();
            let column = self.reading.columns.get(index).and_then(|key| self.table.column(key.as_ref()?));
            match column {
                Some(column) if columns.iter().flatten().any(|known| known.0 == column) => {
                    self.report.cell(
                        self.sheet,
                        number,
                        &self.table.columns[column],
                        phrase!("the column is there twice"),
                    );
                }
                None if self.table.key == "faults" && is_further_backup(heading) => {
                    let cause = phrase!(
                        "the column \"{0}\" would be lost; give each backup a row of its own",
                        heading
                    );
                    self.report.row(self.sheet, number, cause);
                }
                None if !heading.is_empty() => self.report.note(phrase!(
                    "{0}: the column \"{1}\" is ignored.",
                    &self.sheet.name,
                    heading
                )),
                _ => {}
            }
            let heading = Heading::new(heading);
            self.in_primary
                .extend(column.filter(|column| heading.as_primary(&self.table.columns[*column]).is_some()));
            columns.push(column.map(|column| (column, self.factor(&heading, column, number))));
        }
        let has = |column: usize| columns.iter().flatten().any(|known| known.0 == column);
        // Without its backups, a fault table would coordinate at any settings.
        let has_stray_heading =
            columns.iter().zip(&headings).any(|(column, heading)| column.is_none() && !heading.is_empty());
        let is_needed = |column: usize| {
            self.table.is_required(column)
                || (has_stray_heading && ["backup", "parent"].contains(&self.table.columns[column].key))
        };
        for missing in (0..self.table.columns.len()).filter(|column| is_needed(*column) && !has(*column)) {
            let cause = phrase!("the column is missing from this table of {0}", self.table.key);
            self.report.cell(self.sheet, number, &self.table.columns[missing], cause);
        }
        (self.report.count() == problems).then_some(columns)
    }

    /// The study's own table lists a field and its value in each row.
    fn fields(&mut self, read: &mut Read) -> Vec<(usize, Placed<'s>)> {
        let position = |key: &str, usual: usize| {
            self.reading.columns.iter().position(|known| known.as_deref() == Some(key)).unwrap_or(usual)
        };
        let (field_at, value_at, named) = (position("field", 0), position("value", 1), named(self.table));
        let mut fields = Vec::new();
        for row in self.reading.first_row..self.sheet.row_count() {
            let cell = |column: usize| self.sheet.cells(row).find(|cell| cell.column == column);
            let (Some(field), Some(value)) = (cell(field_at), cell(value_at)) else { continue };
            let (heading, number) = (Heading::new(field.text), self.sheet.row_number(row));
            let exact = self.table.column(trimmed(field.text));
            match exact.or_else(|| best_fit(&heading, &named, &[])) {
                Some(column) => fields.push((
                    number,
                    (
                        value,
                        column,
                        if exact.is_some() { 1.0 } else { self.factor(&heading, column, number) },
                    ),
                )),
                None if trimmed(field.text) == "format" && trimmed(value.text) == FORMAT.to_string() => {
                    read.is_exported = true
                }
                None if trimmed(field.text) == "format" => {
                    self.report.row(
                        self.sheet,
                        number,
                        phrase!("format {0} is not one that this release reads; update Tripwise", value.text),
                    );
                }
                None => {
                    self.report.row(self.sheet, number, phrase!("a study has no field \"{0}\"", field.text))
                }
            }
            if self.report.is_full() {
                break;
            }
        }
        fields
    }

    /// `None` if it is reported as a problem.
    fn value(
        &mut self,
        number: usize,
        (cell, column, factor): Placed<'_>,
        decimals: &[Option<Decimal>],
    ) -> Option<Value> {
        let decimal = if cell.content == crate::sheet::Content::Number {
            Some(Decimal::Point)
        } else {
            decimals[column]
        };
        let in_primary =
            self.table.columns[column].in_primary_amperes().filter(|_| self.in_primary.contains(&column));
        let column = in_primary.as_ref().unwrap_or(&self.table.columns[column]);
        column
            .parse_scaled(cell.text, decimal, factor)
            .map_err(|cause: Phrase| self.report.cell(self.sheet, number, column, cause))
            .ok()
    }

    /// The columns and the first row of data, which change if the row under the headings has only units.
    fn with_row_of_units(&mut self, columns: &[Option<(usize, f64)>]) -> (Vec<Option<(usize, f64)>>, usize) {
        let (mut with_units, mut units, mut in_primary) = (columns.to_vec(), 0, self.in_primary.clone());
        for cell in self.sheet.cells(self.reading.first_row).filter(|cell| !plain(cell.text).is_empty()) {
            let Some(Some((column, factor))) = with_units.get_mut(cell.column) else { continue };
            let (own, rest) = (&self.table.columns[*column], without_primary(cell.text));
            let primary = own.in_primary_amperes().filter(|_| rest.is_some() || in_primary.contains(column));
            in_primary.extend((primary.is_some() && !in_primary.contains(column)).then_some(*column));
            let unit = rest.as_deref().filter(|_| primary.is_some()).unwrap_or(cell.text);
            match primary.as_ref().unwrap_or(own).quantity().and_then(|quantity| quantity.factor(unit)) {
                Some(own) if *factor == 1.0 || *factor == own => (*factor, units) = (own, units + 1),
                _ => return (columns.to_vec(), self.reading.first_row),
            }
        }
        self.in_primary = in_primary;
        (with_units, self.reading.first_row + usize::from(units > 0))
    }

    fn list(&mut self, index: usize, columns: &[Option<(usize, f64)>], read: &mut Read) {
        let (sheet, table, headings) = (self.sheet, self.table, self.headings());
        let (columns, first_row) = self.with_row_of_units(columns);
        // Long printouts repeat their headings.
        let body: Vec<usize> =
            (first_row..sheet.row_count()).filter(|row| sheet.texts(*row) != headings).collect();
        let placed = |row: usize| {
            sheet.cells(row).filter_map(|cell| {
                columns.get(cell.column).copied().flatten().map(|(column, factor)| (cell, column, factor))
            })
        };
        let decimals = self.decimals(|| body.iter().flat_map(|row| placed(*row)));
        for row in body {
            let (number, problems) = (sheet.row_number(row), self.report.count());
            if let Some(stray) = sheet.cells(row).find(|cell| cell.column >= columns.len()) {
                if sheet.delimiter == Some(b',') && !headings.is_empty() {
                    self.report.row(
                        sheet,
                        number,
                        phrase!(
                            "has more cells than there are headings; a comma within a number needs quotes"
                        ),
                    );
                } else {
                    self.report.note(phrase!(
                        "{0}: column {1} has no heading, and is ignored.",
                        &sheet.name,
                        stray.column + 1
                    ));
                }
            }
            let mut values = vec![Value::Empty; table.columns.len()];
            for placed in placed(row) {
                values[placed.1] = self.value(number, placed, &decimals).unwrap_or_default();
            }
            if self.report.is_full() {
                break;
            } else if self.report.count() == problems && values.iter().all(|value| *value == Value::Empty) {
                continue;
            }
            if row + 1 == sheet.row_count() && is_total(&read.rows, &values) {
                self.report.note(phrase!("{0}: row {1} is a total, and is ignored.", &sheet.name, number));
                continue;
            }
            clear_absent_backup(table, &mut values);
            read.rows.last().into_iter().for_each(|above| fill_down(table, above, &mut values));
            self.refer_to_secondary(&mut values);
            if self.report.count() == problems {
                for key in fill_zeros(table, &mut values) {
                    self.report.note(phrase!("{0}: empty cells of {1} are taken as 0.", &sheet.name, key));
                }
                let gaps = table.gaps(std::slice::from_ref(&values));
                gaps.into_iter()
                    .for_each(|gap| self.report.cell(sheet, number, &table.columns[gap.column], gap.cause));
            }
            read.rows.push(values);
            read.places.push((index, number));
        }
    }
}

//! The study's own table, which lists a field and its value in each row.

use tripwise_solver::phrase;
use tripwise_solver::study::FORMAT;

use super::{Line, Placed, Read, Reader};
use crate::import::layout::Heading;
use crate::tables::Value;

impl<'b> Reader<'b, '_> {
    /// They make one line.
    pub(super) fn fields(&mut self, read: &mut Read<'b>) {
        let (block, table) = (self.block, self.table);
        let place = |key: &str, usual: usize| {
            block.column(key).map_or(block.area.columns.start + usual, |headed| headed.column)
        };
        let (field_at, value_at) = (place("field", 0), place("value", 1));
        let (mut fields, mut unused): (Vec<(usize, Placed<'b>)>, _) = (Vec::new(), Vec::new());
        for row in block.frame.filled_from(block.first_row) {
            let (name, number) = (block.frame.text(row, field_at), block.frame.number(row));
            let value = block.frame.cells(row).find(|cell| cell.column == value_at && !cell.is_copy);
            let Some(value) = value.filter(|_| !name.is_empty()) else {
                unused.extend(table.column(name).is_none().then_some(number));
                continue;
            };
            let heading = Heading::new(name);
            let fits =
                heading.own_fits(table).into_iter().filter(|(column, _)| *column < table.columns.len());
            let named = fits.rev().max_by_key(|(_, fit)| *fit).map(|(column, _)| column);
            match (table.column(name), named) {
                (Some(column), _) => fields.push((number, (value, column, None))),
                (None, Some(column)) => match heading.unit(&table.columns[column]) {
                    Ok(unit) => fields.push((number, (value, column, unit))),
                    Err(unit) => {
                        self.report.row(block, number, phrase!("\"{0}\" is not a unit of this field", unit))
                    }
                },
                _ if name == "format" && value.text == FORMAT.to_string() => read.is_exported = true,
                _ if name == "format" => {
                    self.report.row(
                        block,
                        number,
                        phrase!("format {0} is not one that this release reads; update Tripwise", value.text),
                    );
                }
                _ => self.report.row(block, number, phrase!("a study has no field \"{0}\"", name)),
            }
            if self.report.is_full() {
                break;
            }
        }
        self.name_unused_rows(&unused);
        let decimals = self.decimals(|| fields.iter().map(|(_, placed)| *placed));
        let mut line = Line::empty(decimals.len(), 0);
        for (number, placed) in fields {
            let before = std::mem::take(&mut line.values[placed.1]);
            line.number = number;
            self.put(&mut line, placed, decimals[placed.1]);
            if before != Value::Empty && before != line.values[placed.1] {
                self.report.cell(
                    block,
                    number,
                    table.columns[placed.1].key,
                    phrase!("is given twice, with two values"),
                );
            }
            read.given.push(placed.1);
        }
        read.lines = vec![Line { number: 0, ..line }];
    }
}

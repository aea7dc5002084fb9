//! A table on its way into the study.

use crate::import::layout::Block;
use crate::tables::{Row, TABLES, Table, Value};

/// A table with the rows of all its blocks.
pub struct List<'b> {
    pub table: &'static Table,
    pub rows: Vec<Row>,
    /// The block and the row's number there, unless the row is the study's own.
    pub places: Vec<Option<(&'b Block<'b>, usize)>>,
}

/// The list of a table, which starts with `rows` if it is new.
pub fn list_of<'l, 'b>(
    lists: &'l mut Vec<List<'b>>,
    table: &'static Table,
    rows: impl FnOnce() -> Vec<Row>,
) -> &'l mut List<'b> {
    let index = lists.iter().position(|list| list.table.key == table.key).unwrap_or_else(|| {
        let rows = rows();
        lists.push(List { table, places: vec![None; rows.len()], rows });
        lists.len() - 1
    });
    &mut lists[index]
}

pub fn table(key: &str) -> &'static Table {
    Table::named(key).unwrap_or(TABLES[0])
}

pub fn text(row: &Row, column: usize) -> Option<&str> {
    if let Value::Text(text) = &row[column] { Some(text) } else { None }
}

use tripwise_editor::{Cell, Entered, Entry, Selection};
use tripwise_sheets::Table;

pub fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn eight_bus() -> Entered {
    Entered::from_stored(&read("examples/8-bus.json")).unwrap()
}

pub fn table(key: &str) -> &'static Table {
    Table::named(key).unwrap()
}

pub fn cell(key: &str, row: usize, column: &str) -> Cell {
    (row, table(key).column(column).unwrap())
}

pub fn text(entered: &Entered, key: &str, row: usize, column: &str) -> String {
    entered.draft(table(key)).text(row, cell(key, row, column).1)
}

/// With a text typed into a cell of a list.
pub fn typed(entered: &Entered, key: &str, row: usize, column: &str, text: &str) -> Entered {
    let (mut draft, mut selection) = ((*entered.draft(table(key))).clone(), Selection::default());
    let cell = cell(key, row, column);
    selection.go(&draft, cell, false);
    selection.put(&mut draft, Entry::typed(&table(key).columns[cell.1], text));
    entered.with_draft(draft)
}

/// Likewise for one of the study's single values.
pub fn typed_field(entered: &Entered, key: &str, text: &str) -> Entered {
    let column = cell("study", 0, key).1;
    entered.with_field(table("study"), column, Entry::typed(&table("study").columns[column], text))
}

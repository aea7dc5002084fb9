//! What people do in spreadsheets that a plain table would not have.

use crate::tables::{Kind, Names, Row, Table, Value};
use crate::text::{is_among, plain};

/// Such as "Backup 2" or "second backup current".
pub(super) fn is_further_backup(heading: &str) -> bool {
    let heading = plain(heading);
    let has_any = |words: &[&str]| words.iter().any(|word| heading.contains(word));
    has_any(&["backup", "retaguarda"])
        && (heading.contains(|c: char| c.is_ascii_digit()) || has_any(&["second ", "third", "segunda"]))
}

/// Whether a row is called a total, and has the sum of some column.
pub(super) fn is_total(above: &[Row], row: &Row) -> bool {
    let is_called_so = |value: &Value| matches!(value, Value::Text(text) if is_among(&plain(text), "total|totals|totais|sum|soma"));
    let is_sum = |(column, value): (usize, &Value)| {
        let sum: f64 =
            above.iter().map(|row| if let Value::Number(number) = row[column] { number } else { 0.0 }).sum();
        matches!(value, Value::Number(total) if sum > 0.0 && (total - sum).abs() <= 1e-3 * sum)
    };
    row.iter().any(is_called_so) && row.iter().enumerate().any(is_sum)
}

/// Completes a row whose primary, or whose current, is written once over several rows.
pub(super) fn fill_down(table: &Table, above: &Row, row: &mut Row) {
    let mut others = table.shared_columns();
    let is_name =
        |column: &usize| matches!(table.columns[*column].kind, Kind::Id(_) | Kind::Reference(Names::Relay));
    let Some(name) = others.iter().position(is_name).map(|index| others.remove(index)) else { return };
    let is_continued = row[name] == Value::Empty;
    if is_continued {
        row[name] = above[name].clone();
    }
    let current = others.iter().find(|column| table.is_required(**column));
    let Some(&current) = current.filter(|_| row[name] == above[name]) else { return };
    let agrees = |column: &usize| row[*column] == Value::Empty || row[*column] == above[*column];
    // Another current or label under the same primary starts another fault, in the same scenario.
    let is_same_fault = others.iter().all(agrees) && (is_continued || row[current] == Value::Empty);
    let is_scenario = |column: usize| table.columns[column].kind == Kind::Reference(Names::Scenario);
    for column in others {
        if row[column] == Value::Empty && (is_same_fault || (is_continued && is_scenario(column))) {
            row[column] = above[column].clone();
        }
    }
}

/// Empties the current of 0 A that stands beside no backup.
pub(super) fn clear_absent_backup(table: &Table, row: &mut Row) {
    if let (Some(backup), Some(current)) = (table.column("backup"), table.column("backup_current_a"))
        && (&row[backup], &row[current]) == (&Value::Empty, &Value::Number(0.0))
    {
        row[current] = Value::Empty;
    }
}

/// Gives 0 to a section whose customers or load are left empty, as for a bare line, and names those columns.
pub(super) fn fill_zeros(table: &Table, row: &mut Row) -> Vec<&'static str> {
    let mut filled = Vec::new();
    for (column, value) in table.columns.iter().zip(row) {
        if table.key == "sections"
            && ["customers", "load_kva"].contains(&column.key)
            && *value == Value::Empty
        {
            *value = Value::Number(0.0);
            filled.push(column.key);
        }
    }
    filled
}

/// Takes a parent of 0 for none, where no section is called that.
pub(super) fn free_heads(table: &Table, sections: &mut [Row]) {
    let (Some(id), Some(parent)) = (table.column("id"), table.column("parent")) else { return };
    let zero = Value::Text("0".to_owned());
    if sections.iter().all(|row| row[id] != zero) {
        sections.iter_mut().filter(|row| row[parent] == zero).for_each(|row| row[parent] = Value::Empty);
    }
}

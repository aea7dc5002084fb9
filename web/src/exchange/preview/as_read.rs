//! A block's first rows in the study's columns and units, without the columns that stay empty.

use leptos::prelude::*;
use tripwise_sheets::{ReviewedBlock, Row};

use super::grid::{frame, plain_rows};
use super::shown::{Shown, table_of};
use crate::words::{decimal, say, t};

pub fn rows(shown: Shown) -> AnyView {
    (move || shown.of_block(of_block)).into_any()
}

fn of_block(block: &ReviewedBlock) -> Option<AnyView> {
    let columns = table_of(block)?.columns;
    let text = |row: &Row, column: usize| {
        row.get(column).map(|value| columns[column].worded(value, &say).show(decimal())).unwrap_or_default()
    };
    let filled: Vec<usize> = (0..columns.len())
        .filter(|column| block.read.iter().any(|row| !text(row, *column).is_empty()))
        .collect();
    let heads = filled.iter().map(|column| view! { <th scope="col">{say(&columns[*column].label())}</th> });
    let head = view! { <tr>{heads.collect_view()}</tr> }.into_any();
    let rows =
        block.read.iter().map(|row| filled.iter().map(|column| text(row, *column)).collect()).collect();
    (!filled.is_empty()).then(|| frame(t("As it is read"), ().into_any(), head, plain_rows(rows)))
}

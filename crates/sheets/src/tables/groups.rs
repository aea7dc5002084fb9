//! Elements that take several rows: a fault with its backups, and a fixed device with its points.

use std::collections::BTreeMap;

use super::{Column, Row};
use crate::text::Decimal;

/// What the rows of one element have in common.
pub(super) fn element_key(columns: &[Column], row: &Row) -> Vec<String> {
    let shared = columns.iter().zip(row).filter(|(column, _)| column.is_shared());
    shared.map(|(column, value)| column.without_default(value.show(Decimal::Point))).collect()
}

/// The rows of each element, in the order in which the elements begin.
pub(super) fn grouped(columns: &[Column], rows: &[Row]) -> Vec<Vec<usize>> {
    let (mut groups, mut index_of) = (Vec::<Vec<usize>>::new(), BTreeMap::new());
    for (index, row) in rows.iter().enumerate() {
        let group =
            *index_of.entry(element_key(columns, row).join("\0").into_boxed_str()).or_insert(groups.len());
        groups.resize_with(groups.len().max(group + 1), || Vec::with_capacity(1));
        groups[group].push(index);
    }
    groups
}

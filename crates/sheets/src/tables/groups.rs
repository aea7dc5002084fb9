//! Elements that take several rows: a fault with its backups, and a fixed device with its points.

use std::collections::BTreeMap;

use super::faults::OF_THE_FAULT;
use super::{Row, Table};

/// The rows that agree in some columns, in the order in which each such group begins.
pub(super) fn grouped(rows: &[Row], key: impl Fn(&Row) -> Vec<String>) -> Vec<Vec<usize>> {
    let (mut groups, mut index_of) = (Vec::<Vec<usize>>::new(), BTreeMap::new());
    for (index, row) in rows.iter().enumerate() {
        let group = *index_of.entry(key(row).join("\0")).or_insert(groups.len());
        groups.resize_with(groups.len().max(group + 1), Vec::new);
        groups[group].push(index);
    }
    groups
}

pub(super) fn shown(row: &Row, column: usize) -> String {
    row.get(column).map(|value| value.show(crate::Decimal::Point)).unwrap_or_default()
}

impl Table {
    /// Where an element takes several rows, the columns that they have in common.
    pub fn shared_columns(&self) -> &'static [usize] {
        match self.key {
            "faults" => &OF_THE_FAULT,
            "fixed_devices" => &[0],
            _ => &[],
        }
    }
}

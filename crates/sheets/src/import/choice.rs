//! What the user says of a sheet. Whatever is left unsaid is guessed.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tripwise_solver::Phrase;

use crate::text::Decimal;

/// The page stores these, so a field keeps its name and meaning.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Choice {
    /// Unsaid, a sheet is read unless it is hidden or named as results.
    pub is_read: Option<bool>,
    pub decimal: Option<Decimal>,
    /// For every block, where its own choice is silent.
    pub every: BlockChoice,
    /// For the blocks in order. If any has a range, those with a range are the sheet's only blocks.
    pub blocks: Vec<BlockChoice>,
}

/// A block is a part of a sheet with one set of headings.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct BlockChoice {
    /// With its headings: `B3:F20`, or `B3:F` to the last row, or `B3` to the last row and column.
    pub range: Option<String>,
    /// The key of its table, or empty to leave it out.
    pub table: Option<String>,
    /// From 0 to 3, a row of units included.
    pub heading_rows: Option<usize>,
    /// The headings run down the left, and each column is an element.
    pub is_transposed: Option<bool>,
    pub columns: Vec<ColumnChoice>,
    /// What every row has in a column that the block lacks, by the column's key: a scenario, say, or a model.
    pub values: BTreeMap<String, String>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ColumnChoice {
    /// Its heading, in any letter case, or its place: `@C`, or `@7` for a row of a transposed block.
    pub column: String,
    /// The key of the table's column, or empty to leave it out.
    pub key: Option<String>,
    pub unit: Option<String>,
}

/// Two readings differ, and the import waits for one of them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Question {
    /// The index of its sheet.
    pub sheet: usize,
    pub text: Phrase,
    pub answers: Vec<Answer>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub label: Phrase,
    pub change: Change,
}

/// One thing said of a sheet. The number is that of a block.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Change {
    Decimal(Decimal),
    Table(usize, String),
    Column(usize, ColumnChoice),
    /// A column's key, and its value in every row.
    Value(usize, String, String),
}

impl Choice {
    pub fn apply(&mut self, change: Change) {
        match change {
            Change::Decimal(decimal) => self.decimal = Some(decimal),
            Change::Table(block, table) => self.block_mut(block).table = Some(table),
            Change::Column(block, column) => self.block_mut(block).columns.push(column),
            Change::Value(block, key, value) => drop(self.block_mut(block).values.insert(key, value)),
        }
    }

    pub fn block_mut(&mut self, block: usize) -> &mut BlockChoice {
        self.blocks.resize(self.blocks.len().max(block + 1), BlockChoice::default());
        &mut self.blocks[block]
    }

    /// What may hold for another file of the same layout: not the scenario or the place of its faults.
    pub fn lasting(mut self) -> Self {
        for block in self.blocks.iter_mut().chain([&mut self.every]) {
            block.values.retain(|key, _| !["scenario", "location"].contains(&key.as_str()));
        }
        self
    }

    /// All that is said of a block. Of two choices for a column, the later counts.
    pub(super) fn of_block(&self, own: Option<&BlockChoice>) -> BlockChoice {
        let (mut all, own) = (self.every.clone(), own.cloned().unwrap_or_default());
        all.columns.extend(own.columns);
        all.values.extend(own.values);
        BlockChoice {
            range: own.range,
            table: own.table.or(all.table),
            heading_rows: own.heading_rows.or(all.heading_rows),
            is_transposed: own.is_transposed.or(all.is_transposed),
            ..all
        }
    }
}

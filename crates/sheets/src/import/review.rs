//! An import as a person reviews it: each sheet as it is read, and what would come of them all.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use tripwise_solver::{InputError, Phrase, Study};

use super::account::is_read;
use super::choice::{Choice, Question};
use super::layout::{Block, Headed, Unit, blocks, offered};
use super::reading::Read;
use super::run::{Imported, import_seen};
use crate::sheet::Sheet;
use crate::tables::{Part, Row};
use crate::text::plain;

/// Of a block's rows, and of the rows at the top of a sheet.
const SHOWN_ROWS: usize = 8;
const TOP_ROWS: usize = 30;
const MOST_SHOWN_BLOCKS: usize = 50;
const MOST_SHOWN_CHARACTERS: usize = 200;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Review {
    pub sheets: Vec<ReviewedSheet>,
    /// While there are any, the outcome is an error, which repeats them only if it has nothing else to say.
    pub questions: Vec<Question>,
    /// Those of an import that is refused; any other has its own.
    pub notes: Vec<Phrase>,
    pub outcome: Result<Imported, InputError>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ReviewedSheet {
    pub name: String,
    /// The same for the next file of this layout.
    pub signature: String,
    /// The one in force, to change and send again.
    pub choice: Choice,
    pub is_remembered: bool,
    pub is_read: bool,
    pub is_hidden: bool,
    /// The first rows of the sheet and of each block: each row's number, and its texts from column A.
    pub grid: Vec<(usize, Vec<String>)>,
    pub row_count: usize,
    /// A sheet that is read has at least one, even if it is not recognised, unless its range is unsound.
    pub blocks: Vec<ReviewedBlock>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ReviewedBlock {
    /// As a choice takes it.
    pub range: String,
    /// Its first and last row numbers, and its first and last columns from 0.
    pub rows: [usize; 2],
    pub span: [usize; 2],
    pub table: Option<String>,
    pub heading_rows: usize,
    pub is_transposed: bool,
    pub columns: Vec<ReviewedColumn>,
    /// Its first rows as they are written, with a text for each of `columns`.
    pub cells: Vec<Vec<String>>,
    /// Its first rows as they were read, in the study's units, with a value for each of the table's columns.
    pub read: Vec<Row>,
    pub row_count: usize,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ReviewedColumn {
    /// As a choice takes it.
    pub place: String,
    pub heading: String,
    /// That of one of its table's readable columns.
    pub key: Option<String>,
    /// The one of `units` in force, if any.
    pub unit: Option<String>,
    /// What a choice may give as its unit, each with its label.
    pub units: Vec<(String, Phrase)>,
}

/// What a sheet's first block is taken for, where nothing is said of it.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Reading {
    pub table: Option<String>,
    /// The key of each of its columns.
    pub columns: Vec<Option<String>>,
}

impl Reading {
    pub fn guess(sheet: &Sheet) -> Self {
        let guessed = |block: &Block<'_>| Self {
            table: block.table.map(|table| table.key.to_owned()),
            columns: block.columns.iter().map(|headed| reviewed_column(block, headed).key).collect(),
        };
        blocks(sheet, 0, &Choice::default()).unwrap_or_default().first().map(guessed).unwrap_or_default()
    }
}

/// `choices` go with the sheets in order, and may be fewer. A sheet with none takes that remembered for its signature.
pub fn review(
    into: &Study,
    sheets: Vec<Sheet>,
    choices: &[Option<Choice>],
    remembered: &BTreeMap<String, Choice>,
) -> Review {
    let (mut reviewed, mut chosen) = (Vec::new(), Vec::new());
    for (index, sheet) in sheets.into_iter().enumerate() {
        let (signature, given) = (signature(&sheet), choices.get(index).and_then(Option::as_ref));
        let recalled = remembered.get(&signature).filter(|_| given.is_none());
        let choice = given.or(recalled).cloned().unwrap_or_default();
        reviewed.push(ReviewedSheet {
            name: sheet.name.clone(),
            signature,
            choice: choice.clone(),
            is_remembered: recalled.is_some(),
            is_read: is_read(&sheet, &choice),
            is_hidden: sheet.is_hidden,
            grid: Vec::new(),
            row_count: sheet.row_count(),
            blocks: Vec::new(),
        });
        chosen.push((sheet, choice));
    }
    let mut shown_rows = Vec::from_iter(
        chosen.iter().map(|(sheet, _)| BTreeSet::from_iter(0..sheet.row_count().min(TOP_ROWS))),
    );
    let outcome = import_seen(into, &chosen, |blocks, reads| {
        for block in blocks.iter().filter(|block| block.index.1 < MOST_SHOWN_BLOCKS) {
            shown_rows[block.index.0]
                .extend(block.area.rows.clone().take(block.heading_rows.len() + SHOWN_ROWS));
            reviewed[block.index.0]
                .blocks
                .push(reviewed_block(block, reads.iter().find(|read| read.block.index == block.index)));
        }
    });
    for ((reviewed, (sheet, _)), rows) in reviewed.iter_mut().zip(&chosen).zip(shown_rows) {
        reviewed.grid = rows
            .into_iter()
            .map(|row| (sheet.row_number(row), sheet.texts(row).into_iter().map(shown).collect()))
            .collect();
    }
    let refusal = outcome.as_ref().err();
    let (questions, notes) =
        refusal.map(|refusal| (refusal.questions.clone(), refusal.notes.clone())).unwrap_or_default();
    Review { sheets: reviewed, questions, notes, outcome: outcome.map_err(|refusal| (*refusal).into()) }
}

/// The sheet's name and the headings of its blocks, with their places.
fn signature(sheet: &Sheet) -> String {
    let of_block = |block: &Block<'_>| {
        let headed = block.columns.iter().filter(|headed| !headed.text.is_empty());
        let headings =
            Vec::from_iter(headed.map(|headed| format!("{} {}", block.place(headed), plain(&headed.text))));
        format!("{}: {}", block.heading_number(), headings.join(","))
    };
    let blocks = blocks(sheet, 0, &Choice::default()).unwrap_or_default();
    Vec::from_iter(blocks.iter().take(4).map(of_block).chain([sheet.title.clone()])).join("|")
}

fn shown(text: &str) -> String {
    text.chars().take(MOST_SHOWN_CHARACTERS).collect()
}

fn reviewed_block(block: &Block<'_>, read: Option<&Read<'_>>) -> ReviewedBlock {
    let (sheet, area, frame) = (block.sheet, &block.area, &block.frame);
    let cells =
        |row: usize| block.columns.iter().map(|headed| shown(frame.text(row, headed.column))).collect();
    let values = |read: &Read<'_>| {
        read.lines
            .iter()
            .take(SHOWN_ROWS)
            .map(|line| line.values[..read.table.columns.len()].to_vec())
            .collect()
    };
    ReviewedBlock {
        range: area.name(sheet),
        rows: [area.rows.start, area.rows.end.saturating_sub(1)].map(|row| sheet.row_number(row)),
        span: [area.columns.start, area.columns.end.saturating_sub(1)],
        table: block.table.map(|table| table.key.to_owned()),
        heading_rows: block.heading_rows.len(),
        is_transposed: frame.is_turned(),
        columns: block.columns.iter().map(|headed| reviewed_column(block, headed)).collect(),
        cells: frame.filled_from(block.first_row).take(SHOWN_ROWS).map(cells).collect(),
        read: read.map(values).unwrap_or_default(),
        row_count: read
            .filter(|read| read.table.part != Part::Study)
            .map_or_else(|| frame.filled_from(block.first_row).count(), |read| read.lines.len()),
    }
}

fn reviewed_column(block: &Block<'_>, headed: &Headed) -> ReviewedColumn {
    let column = block.table.zip(headed.named.as_ref()).map(|(table, named)| table.file_column(named.column));
    let units = column.map(offered).unwrap_or_default();
    let unit = match block.table.map(|table| headed.unit(table)) {
        Some(Ok(None)) => Some(Unit::Factor(1.0)),
        unit => unit.and_then(Result::ok).flatten(),
    };
    ReviewedColumn {
        place: block.place(headed),
        heading: headed.text.clone(),
        key: column.map(|column| column.key.to_owned()),
        unit: units.iter().find(|offered| Some(offered.unit) == unit).map(|offered| offered.name.to_owned()),
        units: units.into_iter().map(|offered| (offered.name.to_owned(), offered.label)).collect(),
    }
}

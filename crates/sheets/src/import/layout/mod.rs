//! How a sheet is laid out: its blocks, and what each column of each is. The user's choices come before the guesses.

mod area;
mod header;
mod heading;
mod repeats;
mod search;
mod stack;
mod trade;
mod units;

use tripwise_solver::Phrase;

use self::area::is_figure;
use self::header::{Header, assign_currents};
use super::choice::{BlockChoice, Choice, ColumnChoice};
use crate::sheet::Sheet;
use crate::tables::{TABLES, Table};
use crate::text::Decimal;

pub(super) use area::{Area, Frame};
pub(super) use heading::Heading;
pub(super) use repeats::Pass;
pub(super) use stack::Named;
pub(super) use trade::{EARTH, PSM, RELAY};
pub(super) use units::{Unit, offered};

/// A part of a sheet with one set of headings.
pub(super) struct Block<'s> {
    pub sheet: &'s Sheet,
    /// The indices of its sheet, and of itself there.
    pub index: (usize, usize),
    /// Its headings and rows.
    pub area: Area,
    pub frame: Frame<'s>,
    /// The lone text above it.
    pub title: String,
    pub heading_rows: Vec<usize>,
    pub first_row: usize,
    pub table: Option<&'static Table>,
    /// Neither the user nor the sheet's name said which table it is.
    pub is_guessed: bool,
    pub columns: Vec<Headed>,
    /// Or the columns that are named alike.
    pub passes: Result<Vec<Pass>, Vec<usize>>,
    /// Its headings stand only over the first of several blocks side by side.
    pub is_continued: bool,
    pub choice: BlockChoice,
    pub decimal: Option<Decimal>,
}

/// A column of a block.
#[derive(Clone)]
pub(super) struct Headed {
    /// In the frame.
    pub column: usize,
    pub text: String,
    pub named: Option<Named>,
    /// The user said what it is, or to leave it out.
    pub is_chosen: bool,
    pub chosen_unit: Option<String>,
}

/// At least one, unless the sheet is empty.
pub(super) fn blocks<'s>(sheet: &'s Sheet, index: usize, choice: &Choice) -> Result<Vec<Block<'s>>, Phrase> {
    let ranges =
        choice.blocks.iter().enumerate().filter_map(|(order, block)| Some((order, block.range.as_ref()?)));
    let mut areas = Result::<Vec<_>, Phrase>::from_iter(
        ranges.map(|(order, range)| Ok((order, Area::named(range, sheet)?))),
    )?;
    if areas.is_empty() && sheet.row_count() > 0 {
        areas.extend(search::areas(sheet, &tables(&choice.every)).into_iter().enumerate());
    }
    let block = |(order, area)| {
        Block::new(sheet, (index, order), area, choice.of_block(choice.blocks.get(order)), choice.decimal)
    };
    Ok(areas.into_iter().map(block).collect())
}

fn tables(choice: &BlockChoice) -> Vec<&'static Table> {
    choice.table.as_deref().and_then(Table::named).map_or_else(|| TABLES.to_vec(), |table| vec![table])
}

impl<'s> Block<'s> {
    fn new(
        sheet: &'s Sheet,
        index: (usize, usize),
        area: Area,
        choice: BlockChoice,
        decimal: Option<Decimal>,
    ) -> Self {
        let (tables, upright) = (tables(&choice), Frame::of(sheet, area.clone()));
        let (frame, mut header) = search::header(
            Frame::of(sheet, area.clone()),
            (choice.heading_rows, choice.is_transposed),
            &tables,
            &sheet.name,
        );
        // Where no heading tells the table, the columns that the user names do.
        let keys = Vec::from_iter(
            choice.columns.iter().filter_map(|column| column.key.as_deref()).filter(|key| !key.is_empty()),
        );
        let has_keys =
            |table: &&Table| keys.len() > 1 && keys.iter().all(|key| table.file_column_of(key).is_some());
        let of_keys = tables.iter().copied().find(has_keys);
        // Given both, the headings start where the range does.
        if let Some((_, first)) =
            choice.range.as_ref().zip(frame.filled_rows().next()).filter(|_| choice.heading_rows.is_some())
        {
            header = Header::at(&frame, first, choice.heading_rows, &tables, &sheet.name);
        }
        let top = header.rows.first().copied().unwrap_or(frame.area.rows.start);
        let first_row = header.rows.last().map_or(top, |last| last + 1);
        let title = (frame.area.rows.start..top).rev().find_map(|row| frame.lone_text(row));
        let rows = if frame.is_turned() { area.rows.start } else { top }..area.rows.end;
        let filled = upright.filled_columns(rows.clone());
        let table = header.table.or(of_keys).filter(|_| choice.table.as_deref() != Some(""));
        let mut block = Self {
            sheet,
            index,
            area: Area {
                rows,
                columns: filled.first().copied().unwrap_or(0)..filled.last().map_or(0, |last| last + 1),
            },
            title: title.unwrap_or_default().to_owned(),
            columns: headed(&frame, &header, first_row),
            frame,
            heading_rows: header.rows.clone(),
            first_row,
            table,
            is_guessed: choice.table.is_none() && !header.merit.is_hinted,
            passes: Ok(Vec::new()),
            is_continued: false,
            choice,
            decimal,
        };
        match table {
            Some(table) => {
                block.continue_headings();
                block.settle_columns(table, &header);
            }
            None => block.columns.iter_mut().for_each(|column| column.named = None),
        }
        block
    }

    /// Lends the headings to further blocks on their right, whose rows have the same pattern of names and figures.
    fn continue_headings(&mut self) {
        let width = self.columns.iter().take_while(|column| !column.text.is_empty()).count();
        let (own, bare) = self.columns.split_at(width);
        let are_figures = |columns: &[Headed]| {
            let is_numeric = |column: &Headed| {
                let mut cells =
                    self.frame.filled_from(self.first_row).take(50).flat_map(|row| self.frame.cells(row));
                cells.any(|cell| cell.column == column.column && is_figure(&cell))
            };
            Vec::from_iter(columns.iter().map(is_numeric))
        };
        self.is_continued = width > 2
            && !bare.is_empty()
            && bare.iter().all(|column| column.text.is_empty())
            && bare.chunks(width).all(|chunk| are_figures(chunk) == are_figures(own));
        for index in (width..self.columns.len()).filter(|_| self.is_continued) {
            self.columns[index].named = self.columns[index % width].named.clone();
        }
    }

    /// Applies the user's choices. Where that leaves two columns alike, the one with the weaker claim yields.
    fn settle_columns(&mut self, table: &'static Table, header: &Header) {
        let guessed = self.columns.clone();
        for strictness in 0..4 {
            let mut columns = guessed.clone();
            for choice in &self.choice.columns {
                let is_meant = |column: &&mut Headed| self.is_meant(choice, column);
                for column in
                    columns.iter_mut().filter(is_meant).take(if strictness < 3 { usize::MAX } else { 1 })
                {
                    column.choose(choice, table, header);
                }
            }
            let settled = Vec::from_iter((0..columns.len()).filter(|index| columns[*index].is_chosen));
            let mut named: Vec<Option<Named>> = columns.iter().map(|column| column.named.clone()).collect();
            if table.key == "faults" && !settled.is_empty() {
                assign_currents(table, &mut named, &settled);
            }
            // Setting sheets often give a pickup on both sides of the CT. The secondary one is what the relay is set to.
            // To choose one column of "Proposed" is to choose them all.
            let is_of_chosen = |found: &Named| {
                !found.label.is_empty()
                    && settled
                        .iter()
                        .flat_map(|index| &named[*index])
                        .any(|chosen| chosen.label == found.label)
            };
            let claim = |index: usize| {
                let found = named[index].as_ref()?;
                let unit = found.heading.unit(table.file_column(found.column));
                let is_direct = !matches!(unit, Ok(Some(Unit::Primary(_)))) && !found.heading.is_one_of(PSM);
                Some((
                    found.column,
                    (
                        strictness > 1 && settled.contains(&index),
                        strictness > 1 && is_of_chosen(found),
                        is_direct,
                        !found.is_loose,
                    ),
                ))
            };
            let claims: Vec<_> = (0..named.len()).map(claim).collect();
            for (index, (column, own)) in
                claims.iter().enumerate().filter_map(|(index, claim)| Some((index, (*claim)?)))
            {
                let is_outdone = claims.iter().flatten().any(|other| other.0 == column && other.1 > own);
                named[index].take_if(|_| strictness > 0 && is_outdone && !settled.contains(&index));
            }
            self.passes = repeats::passes(table, &named);
            columns.iter_mut().zip(named).for_each(|(column, named)| column.named = named);
            self.columns = columns;
            if self.passes.is_ok() {
                break;
            }
        }
    }

    pub fn is_meant(&self, choice: &ColumnChoice, column: &Headed) -> bool {
        let wanted = choice.column.trim().to_lowercase();
        let is_one_row = |row: &usize| self.frame.text(*row, column.column).to_lowercase() == wanted;
        !wanted.is_empty()
            && (wanted == self.place(column).to_lowercase()
                || wanted == column.text.to_lowercase()
                || self.heading_rows.iter().any(is_one_row))
    }

    /// As a choice names it.
    pub fn place(&self, column: &Headed) -> String {
        format!("@{}", self.frame.place(column.column))
    }

    /// The first column that is read as the table's of this key.
    pub fn column(&self, key: &str) -> Option<&Headed> {
        let wanted = self.table?.file_column_of(key)?;
        self.columns.iter().find(|column| column.named.as_ref().is_some_and(|named| named.column == wanted))
    }

    /// Whether its rows get that column of the table, from the sheet or from the user.
    pub fn gives(&self, key: &str) -> bool {
        self.column(key).is_some() || self.choice.values.contains_key(key)
    }
}

/// Every column that has a heading or a cell.
fn headed(frame: &Frame<'_>, header: &Header, first_row: usize) -> Vec<Headed> {
    let bare =
        |column| Headed { column, text: String::new(), named: None, is_chosen: false, chosen_unit: None };
    let stacks = header.stacks.iter().zip(&header.named);
    let mut columns = Vec::from_iter(stacks.map(|(stack, named)| Headed {
        text: stack.text.clone(),
        named: named.clone(),
        ..bare(stack.column)
    }));
    let has_stack = |column: &usize| header.stacks.iter().any(|stack| stack.column == *column);
    columns.extend(
        frame
            .filled_columns(first_row..frame.area.rows.end)
            .into_iter()
            .filter(|column| !has_stack(column))
            .map(bare),
    );
    columns.sort_by_key(|column| column.column);
    columns
}

impl Headed {
    fn choose(&mut self, choice: &ColumnChoice, table: &Table, header: &Header) {
        // A key of another table's column is meant for another block.
        let column = choice.key.as_deref().map(|key| (key.is_empty(), table.file_column_of(key)));
        if let Some((_, column)) = column.filter(|(is_left_out, column)| *is_left_out || column.is_some()) {
            let stack = header.stacks.iter().find(|stack| stack.column == self.column);
            let (heading, label) = match self.named.take() {
                Some(named) => (named.heading, named.label),
                None => (stack.map(stack::Stack::heading).unwrap_or_default(), String::new()),
            };
            self.named = column.map(|column| Named { column, heading, label, is_loose: false });
            (self.is_chosen, self.chosen_unit) = (true, None);
        }
        self.chosen_unit = choice.unit.clone().filter(|unit| !unit.is_empty()).or(self.chosen_unit.take());
    }

    /// Its unit, if it or the user names one; or what is written in the place of one.
    pub fn unit(&self, table: &Table) -> Result<Option<Unit>, &str> {
        let Some(named) = &self.named else { return Ok(None) };
        let column = table.file_column(named.column);
        match &self.chosen_unit {
            Some(text) => Unit::named(column, text, false).map(Some).ok_or(text),
            None => named.heading.unit(column),
        }
    }
}

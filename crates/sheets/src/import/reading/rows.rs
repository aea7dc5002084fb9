//! The rows of a list.

use std::rc::Rc;

use tripwise_solver::phrase;

use super::totals::is_called_total;
use super::{Line, MOST_VALUES, Placed, Reader};
use crate::import::layout::{Pass, Unit};
use crate::sheet::{Cell, Content, MOST_COLUMNS};
use crate::tables::{Kind, Names, Table, Value};
use crate::text::Decimal;

/// "The same as above."
const DITTO: [&str; 7] = ["\"", "''", "”", "〃", "idem", "Idem", "ditto"];

/// A row of data in the frame, under the last title before it.
type Titled = (usize, Option<Rc<str>>);

impl Line {
    pub(super) fn empty(width: usize, number: usize) -> Self {
        Self {
            values: vec![Value::Empty; width],
            number,
            label: None,
            referred: Vec::new(),
            is_faulty: false,
        }
    }
}

impl<'b> Reader<'b, '_> {
    pub(super) fn lines(&mut self, units: &[Option<Unit>], passes: &[Pass], room: &mut usize) -> Vec<Line> {
        let block = self.block;
        let mut targets = [None; MOST_COLUMNS];
        for (headed, unit) in block.columns.iter().zip(units) {
            targets[headed.column] = headed.named.as_ref().map(|named| (named.column, *unit));
        }
        let placed = |row: usize| {
            block
                .frame
                .cells(row)
                .filter_map(|cell| targets[cell.column].map(|(column, unit)| (cell, column, unit)))
        };
        let (mut unused, mut totals) = (Vec::new(), Vec::new());
        let body = self.body(&placed, &mut unused, &mut totals);
        let decimals = self.decimals(|| body.iter().flat_map(|(row, _)| placed(*row)));
        let Some(left) = room.checked_sub(body.len().saturating_mul(passes.len() * decimals.len())) else {
            let cause =
                phrase!("has too many rows: an import holds {0} values, the empty ones too", MOST_VALUES);
            self.report.row(block, 0, cause);
            return Vec::new();
        };
        *room = left;
        let mut lines = Vec::new();
        for pass in passes {
            let mut own = self.pass(&body, pass, &placed, &decimals);
            totals.extend(self.take_totals(&mut own));
            (1..own.len()).for_each(|index| fill_down(self.table, &mut own[index - 1..=index]));
            own.retain(|line| line.number > 0);
            lines = if lines.is_empty() { own } else { lines.into_iter().chain(own).collect() };
        }
        self.give_values(&mut lines);
        self.name_unused_rows(&unused);
        totals.sort_unstable();
        totals.dedup();
        if !totals.is_empty() {
            self.report.note(phrase!("{0}: not used, as a total.", block.at_all(&totals)));
        }
        lines
    }

    pub(super) fn name_unused_rows(&mut self, numbers: &[usize]) {
        if !numbers.is_empty() {
            self.report.note(phrase!("{0}: not used, as a title or a remark.", self.block.at_all(numbers)));
        }
    }

    fn body<I: Iterator<Item = Placed<'b>>>(
        &mut self,
        placed: &impl Fn(usize) -> I,
        unused: &mut Vec<usize>,
        totals: &mut Vec<usize>,
    ) -> Vec<Titled> {
        let (block, frame) = (self.block, &self.block.frame);
        let (mut body, mut title, mut follows_remark) = (Vec::new(), None, false);
        let last_headed = block
            .columns
            .iter()
            .rfind(|headed| !headed.text.is_empty() || headed.named.is_some() || headed.is_chosen);
        let is_parted_by_commas =
            block.sheet.delimiter == Some(b',') && !frame.is_turned() && !block.heading_rows.is_empty();
        // Long printouts repeat their headings.
        for row in frame
            .filled_from(block.first_row)
            .filter(|row| block.heading_rows.iter().all(|own| !frame.are_alike(*own, *row)))
        {
            let is_text = |column: usize| {
                matches!(
                    self.table.file_column(column).kind,
                    Kind::Text | Kind::Id(_) | Kind::Reference(_) | Kind::References(_)
                )
            };
            let is_name = |cell: &Cell<'_>| {
                placed(row).any(|(own, column, _)| own.column == cell.column && is_text(column))
            };
            let is_unnamed = || placed(row).all(|(_, column, _)| !is_text(column));
            follows_remark = placed(row).next().is_none() || self.is_remark(row, follows_remark);
            if follows_remark {
                title = frame.lone_text(row).map(Rc::from).or(title);
                unused.push(frame.number(row));
            } else if frame.cells(row).any(|cell| is_called_total(cell.text) && !is_name(&cell))
                && is_unnamed()
            {
                totals.push(frame.number(row));
            } else {
                // A decimal comma would part a number in two, and push the last cell past the headings.
                let is_pushed = |cell: Cell<'_>| {
                    last_headed.is_some_and(|last| cell.column > last.column)
                        && cell.text.starts_with(|c: char| c.is_ascii_digit())
                };
                if is_parted_by_commas && frame.cells(row).any(is_pushed) && block.choice.range.is_none() {
                    self.report.row(
                        block,
                        frame.number(row),
                        phrase!(
                            "has more cells than there are headings; a comma within a number needs quotes"
                        ),
                    );
                }
                body.push((row, title.clone()));
            }
        }
        body
    }

    /// A row with no cell of this pass's own is kept, with the number 0, for the rows below to be filled from.
    fn pass<I: Iterator<Item = Placed<'b>>>(
        &mut self,
        body: &[Titled],
        pass: &Pass,
        placed: &impl Fn(usize) -> I,
        decimals: &[Option<Decimal>],
    ) -> Vec<Line> {
        let block = self.block;
        let mut roles = [None; MOST_COLUMNS];
        pass.shared.iter().for_each(|index| roles[block.columns[*index].column] = Some(false));
        pass.own.iter().for_each(|index| roles[block.columns[*index].column] = Some(true));
        let is_first = block.passes.as_ref().is_ok_and(|passes| passes[0].own == pass.own);
        let is_shared =
            |key: &str| block.column(key).is_some_and(|headed| roles[headed.column] == Some(false));
        let is_first_backup = is_first && (is_shared("primary_current_a") || is_shared("both_current_a"));
        let mut lines: Vec<Line> = Vec::with_capacity(body.len());
        for (row, title) in body {
            let mut line = Line::empty(decimals.len(), block.frame.number(*row));
            line.label = match (title, pass.label.as_str()) {
                (title, "") => title.clone(),
                (None, label) => Some(
                    lines
                        .last()
                        .and_then(|above| above.label.clone())
                        .filter(|known| **known == *label)
                        .unwrap_or_else(|| label.into()),
                ),
                (Some(title), label) => Some(format!("{title}, {label}").into()),
            };
            let mut has_own = false;
            for placed @ (cell, column, _) in placed(*row).filter(|(cell, ..)| roles[cell.column].is_some()) {
                match lines.last().filter(|_| cell.content == Content::Text && DITTO.contains(&cell.text)) {
                    Some(above) => {
                        line.values[column] = above.values[column].clone();
                        line.referred.extend(above.referred.iter().filter(|(own, _)| *own == column));
                    }
                    None => self.put(&mut line, placed, decimals[column]),
                }
                has_own |= roles[cell.column] == Some(true) && !line.lacks(column);
            }
            // The first of several backups also stands for a fault that has none.
            let is_due = has_own
                || line.is_faulty
                || (is_first_backup && line.values.iter().any(|value| *value != Value::Empty));
            if is_due || !pass.shared.is_empty() {
                lines.push(Line { number: if is_due { line.number } else { 0 }, ..line });
            }
            if self.report.is_full() {
                break;
            }
        }
        lines
    }

    /// Gives the rows what the user says that they all have.
    fn give_values(&mut self, lines: &mut [Line]) {
        for (key, text) in &self.block.choice.values {
            let Some(column) = self.table.file_column_of(key) else { continue };
            match self.table.file_column(column).parse(text, self.block.decimal) {
                Ok(value) => lines
                    .iter_mut()
                    .filter(|line| line.lacks(column))
                    .for_each(|line| line.values[column] = value.clone()),
                Err(cause) => self.report.cell(self.block, 0, key, cause),
            }
        }
    }
}

/// Completes the second of two lines, if its primary, or its current, is written once over several rows.
fn fill_down(table: &Table, lines: &mut [Line]) {
    let [Line { values: above, .. }, Line { values: row, .. }] = lines else { return };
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

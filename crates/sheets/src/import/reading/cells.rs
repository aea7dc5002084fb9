//! One cell as its column's value, with what a file may hold that a typed cell does not.

use tripwise_solver::{Phrase, ct_amperes, phrase};

use super::{Line, Placed, Reader};
use crate::import::choice::Change;
use crate::import::layout::{Unit, offered};
use crate::sheet::Content;
use crate::tables::{Column, Kind, Value};
use crate::text::number::{self, split_unit};
use crate::text::{Decimal, Quantity, is_ambiguous, is_among, plain, scaled};

/// What people and their programs write for "none".
pub fn means_none(text: &str) -> bool {
    const WORDS: &str = "none|nil|null|nan|na|n a|off|disabled|no|not used|no backup|nenhum|nenhuma|nao ha|sem|sem retaguarda|desligado";
    text.len() < 20 && (plain(text).is_empty() || is_among(&plain(text), WORDS))
}

/// Why a cell has no value yet.
enum Doubt {
    Problem(Phrase),
    Mark(Phrase),
    BareCt,
}

impl Reader<'_, '_> {
    /// Puts a cell into a line, or reports it.
    pub(super) fn put(&mut self, line: &mut Line, placed: Placed<'_>, decimal: Option<Decimal>) {
        let ((cell, index, unit), block) = (placed, self.block);
        let column = self.table.file_column(index);
        let decimal = if cell.content == Content::Number { Some(Decimal::Point) } else { decimal };
        let is_label = matches!(column.kind, Kind::Text) || ["scenario", "location"].contains(&column.key);
        let read = match (cell.content, column.kind) {
            (Content::Uncalculated, _) => Err(Doubt::Problem(phrase!(
                "is a formula that was saved without its value; open the workbook in a spreadsheet and save it again"
            ))),
            (Content::Error, _) => {
                Err(Doubt::Problem(phrase!("holds the spreadsheet's error {0}", cell.text)))
            }
            (Content::Date, _) if !is_label => Err(Doubt::Problem(phrase!(
                "is the date {0}; if a spreadsheet made that of what was typed, format the column as text and type it again",
                cell.text
            ))),
            (_, Kind::Number(_) | Kind::Numbers(_) | Kind::Count | Kind::Ratio) if is_nothing(cell.text) => {
                // It may be a result that failed.
                if is_among(&plain(cell.text), "nan|null|na") && column.key != "backup_current_a" {
                    let name = &block.sheet.name;
                    self.report.note(phrase!(
                        "{0}: \"{1}\" in {2} is taken as empty.",
                        name,
                        cell.text,
                        column.key
                    ));
                }
                Ok(Value::Empty)
            }
            (_, Kind::Ratio) => ct(column, cell.text, unit, (decimal, block.decimal)),
            (_, Kind::Numbers(_)) if self.table.key == "models" => self.taps_or_range(line, placed, decimal),
            _ if column.is_relays_pickup() => {
                pickup(column, cell.text, unit, decimal).map(|(value, unit)| {
                    line.referred.extend(unit.map(|unit| (index, unit)));
                    value
                })
            }
            _ => scaled_value(column, cell.text, unit, decimal),
        };
        line.is_faulty |= read.is_err();
        let at = || phrase!("{0}, {1}", block.at(line.number), column.key);
        match read {
            Ok(value) => line.values[index] = value,
            Err(Doubt::Problem(cause)) => self.report.cell(block, line.number, column.key, cause),
            Err(Doubt::Mark(cause)) => {
                let marks = [
                    (phrase!("a decimal point"), Decimal::Point),
                    (phrase!("a decimal comma"), Decimal::Comma),
                ];
                self.report.ask(
                    block,
                    phrase!("{0}: {1}", at(), cause),
                    marks.map(|(label, mark)| (label, Change::Decimal(mark))),
                );
            }
            Err(Doubt::BareCt) => {
                let Some(headed) = block.columns.iter().find(|headed| headed.column == cell.column) else {
                    return;
                };
                let answers = offered(column)
                    .into_iter()
                    .map(|unit| (unit.label, block.change(headed, None, Some(unit.name))));
                self.report.ask(
                    block,
                    phrase!("{0}: the CT \"{1}\" has no secondary. What is that number?", at(), cell.text),
                    answers,
                );
            }
        }
    }

    /// A model's taps, or nothing if the cell is a range such as `0.05 to 1.2`, whose ends go to their own columns.
    fn taps_or_range(
        &mut self,
        line: &mut Line,
        (cell, index, unit): Placed<'_>,
        decimal: Option<Decimal>,
    ) -> Result<Value, Doubt> {
        let (column, block) = (self.table.file_column(index), self.block);
        let is_called_taps = block
            .columns
            .iter()
            .any(|headed| headed.column == cell.column && plain(&headed.text).contains("tap"));
        let Some(range) =
            range_in(cell.text, !is_called_taps).filter(|_| (1..=3).all(|next| line.lacks(index + next)))
        else {
            return scaled_value(column, cell.text, unit, decimal);
        };
        for (next, text) in range.iter().enumerate() {
            line.values[index + 1 + next] =
                scaled_value(self.table.file_column(index + 1 + next), text, unit, decimal)?;
        }
        if range.len() == 2 && !block.gives(self.table.file_column(index + 3).key) {
            self.report.note(phrase!(
                "{0}: \"{1}\" is read as a range with no step.",
                block.at(line.number),
                cell.text
            ));
        }
        Ok(Value::Empty)
    }
}

fn is_nothing(text: &str) -> bool {
    !text.contains(|c: char| c.is_ascii_digit() || "?#".contains(c)) && means_none(text)
}

fn scaled_value(
    column: &Column,
    text: &str,
    unit: Option<Unit>,
    decimal: Option<Decimal>,
) -> Result<Value, Doubt> {
    let factor = if let Some(Unit::Factor(factor)) = unit { factor } else { 1.0 };
    let is_open =
        |_: &Phrase| decimal.is_none() && column.parse_scaled(text, Some(Decimal::Point), factor).is_ok();
    column
        .parse_scaled(text, decimal, factor)
        .map_err(|cause| if is_open(&cause) { Doubt::Mark(cause) } else { Doubt::Problem(cause) })
}

/// Its amount, and the unit that it is still in, if that needs the CT.
fn pickup(
    column: &Column,
    text: &str,
    unit: Option<Unit>,
    decimal: Option<Decimal>,
) -> Result<(Value, Option<Unit>), Doubt> {
    let (digits, written) = split_unit(text);
    let is_primary = matches!(unit, Some(Unit::Primary(_)));
    let own = Unit::named(column, written, is_primary).filter(|_| !written.is_empty());
    let text = if own.is_some() { digits } else { text };
    let (quantity, factor, waiting) = match own.or(unit) {
        Some(Unit::Primary(factor)) => (Quantity::Amperes, factor, Some(Unit::Primary(1.0))),
        Some(Unit::Rated(share)) => (Quantity::Pure, share, Some(Unit::Rated(1.0))),
        _ => (Quantity::SecondaryAmperes, 1.0, None),
    };
    Ok((scaled_value(&column.measured_in(quantity), text, Some(Unit::Factor(factor)), decimal)?, waiting))
}

/// `given` is the decimal mark that the user gave.
fn ct(
    column: &Column,
    text: &str,
    unit: Option<Unit>,
    (decimal, given): (Option<Decimal>, Option<Decimal>),
) -> Result<Value, Doubt> {
    let (digits, rest) = split_unit(text);
    let amount = number::read(digits, text, decimal.or(Some(thousands_mark(digits))));
    if let Some(amount) = amount.ok().filter(|_| rest.is_empty() || is_among(&plain(rest), "a")) {
        let Some(Unit::BareCt { is_ratio, secondary_a }) = unit else { return Err(Doubt::BareCt) };
        return Ok(Value::Text(format!(
            "{}/{secondary_a}",
            scaled(amount, if is_ratio { secondary_a } else { 1.0 })
        )));
    }
    let value = column.parse(text, None).map_err(Doubt::Problem)?;
    let Value::Text(ratio) = &value else { return Ok(value) };
    let Some([primary_a, secondary_a]) = ct_amperes(ratio) else { return Ok(value) };
    if text.starts_with('0') && secondary_a > primary_a.max(10.0) {
        return Err(Doubt::Problem(phrase!(
            "\"{0}\" is not a ratio such as 1200/5; if a spreadsheet changed it, format the column as text",
            text
        )));
    }
    // 1.200/5 is a rating, but 1.179/1 may be the ratio of an interposing CT.
    if is_ambiguous(digits) && primary_a % 50.0 != 0.0 {
        let primary_a = number::read(digits, text, given).map_err(Doubt::Mark)?;
        return Ok(Value::Text(format!("{primary_a}/{secondary_a}")));
    }
    Ok(value)
}

/// The decimal mark under which a CT's one mark parts its thousands.
fn thousands_mark(digits: &str) -> Decimal {
    if digits.contains(',') { Decimal::Point } else { Decimal::Comma }
}

/// The least, the greatest and perhaps the step. Two numbers in brackets count too, if `may_be_interval`.
fn range_in(text: &str, may_be_interval: bool) -> Option<Vec<String>> {
    let text = text.to_lowercase();
    let steps = ["in steps of", "steps of", "step", "passo"];
    let (ends, step) = steps
        .iter()
        .find_map(|word| text.split_once(word))
        .map_or((text.as_str(), None), |(ends, step)| (ends, Some(step)));
    let ends = ends.trim_end_matches([' ', ',', ';', '(']);
    let inside = ends.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let commas = [";", ", ", ","].into_iter().filter(|_| may_be_interval && inside.is_some());
    let ends = inside.unwrap_or(ends);
    let marks = [" to ", " até ", " a ", "...", "..", "…", "–", "—", "~", "-"].into_iter().chain(commas);
    let is_one = |end: &str| {
        Decimal::Point.read(split_unit(end).0).or(Decimal::Comma.read(split_unit(end).0)).is_some()
            && !end.contains(';')
    };
    let (least, greatest) = marks
        .filter_map(|mark| ends.split_once(mark))
        .find(|(least, greatest)| is_one(least) && is_one(greatest) && !least.ends_with('e'))?;
    let parts = [least, greatest].into_iter().chain(step);
    Some(parts.map(|part| part.trim_matches([' ', ')', ':', '=']).to_owned()).collect())
}

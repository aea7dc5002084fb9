//! Numbers with either decimal mark, and with thousands separators.

use serde::{Deserialize, Serialize};
use tripwise_solver::{Phrase, phrase};

/// The decimal mark of a table.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Decimal {
    Point,
    Comma,
}

const GROUP_SPACES: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

impl Decimal {
    pub fn mark(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    /// The mark by which to read a text that is typed where numbers are shown with this one. With the other
    /// mark in it there is none, so that 1.500 is refused beside decimal commas, and 1,500 beside points.
    pub fn for_typed(self, text: &str) -> Option<Self> {
        (!text.contains(self.other_mark())).then_some(self)
    }

    /// A number alone, typed where numbers are shown with this mark. A space would join two numbers into one.
    pub fn read_typed(self, text: &str) -> Option<f64> {
        read(text, text, self.for_typed(text)).ok().filter(|_| !text.contains(GROUP_SPACES))
    }

    fn other_mark(self) -> char {
        if self == Self::Point { ',' } else { '.' }
    }

    /// The mark that some cells prove, if they prove one and not the other.
    pub fn shown_by<'t>(cells: impl Iterator<Item = &'t str>) -> Option<Self> {
        let mut shown = None;
        for number in cells.map(|cell| split_unit(cell).0).filter(|number| number.contains(['.', ','])) {
            let only = match [Self::Point, Self::Comma].map(|decimal| decimal.read(number).is_some()) {
                [true, false] => Self::Point,
                [false, true] => Self::Comma,
                _ => continue,
            };
            if shown.replace(only).is_some_and(|before| before != only) {
                return None;
            }
        }
        shown
    }

    /// `None` unless the text is a number in this style, with its thousands in threes.
    pub(crate) fn read(self, number: &str) -> Option<f64> {
        let (sign, rest) = number
            .strip_prefix(['-', '−'])
            .map_or((1.0, number.strip_prefix('+').unwrap_or(number)), |rest| (-1.0, rest));
        let (mantissa, exponent) = rest.split_once(['e', 'E']).unwrap_or((rest, "0"));
        let (whole, fraction) = mantissa.split_once(self.mark()).unwrap_or((mantissa, ""));
        let other_mark = self.other_mark();
        let groups: Vec<&str> =
            whole.split(|character| character == other_mark || GROUP_SPACES.contains(&character)).collect();
        let is_grouped = (1..=3).contains(&groups[0].len())
            && !groups[0].starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3);
        let whole = groups.concat();
        let are_digits = whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit())
            && whole.len() + fraction.len() > 0;
        let is_sound = are_digits && (groups.len() == 1 || (is_grouped && exponent == "0"));
        let value: f64 = format!("0{whole}.{fraction}0e{exponent}").parse().ok().filter(|_| is_sound)?;
        value.is_finite().then_some(sign * value)
    }
}

/// A cell's number, and the unit after it.
pub(crate) fn split_unit(cell: &str) -> (&str, &str) {
    let cell = super::trimmed(cell);
    let is_exponent = |at: usize| {
        cell[at..]
            .strip_prefix(['e', 'E'])
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '+'))
    };
    let is_of_number = |(at, c): &(usize, char)| {
        c.is_ascii_digit()
            || ".,+-−".contains(*c)
            || GROUP_SPACES.contains(c)
            || (*at > 0 && is_exponent(*at))
    };
    let (number, unit) = cell.split_at(
        cell.char_indices().find(|character| !is_of_number(character)).map_or(cell.len(), |(at, _)| at),
    );
    (number.trim_end(), unit)
}

/// Whether a number would differ between the two decimal marks.
pub(crate) fn is_ambiguous(number: &str) -> bool {
    matches!([Decimal::Point, Decimal::Comma].map(|decimal| decimal.read(number)), [Some(a), Some(b)] if a != b)
}

/// Reads a number in whichever style it can be. Where it can be both, `decimal` decides, or else it is refused.
pub(crate) fn read(number: &str, cell: &str, decimal: Option<Decimal>) -> Result<f64, Phrase> {
    match ([Decimal::Point, Decimal::Comma].map(|decimal| decimal.read(number)), decimal) {
        ([None, None], _) => Err(phrase!("\"{0}\" is not a number", cell)),
        ([Some(a), Some(b)], None) if a != b => Err(phrase!(
            "\"{0}\" is ambiguous: it may be {1} or {2}. Say whether the decimal mark is a point or a comma",
            cell,
            a.max(b),
            a.min(b)
        )),
        ([_, Some(value)], Some(Decimal::Comma)) | ([Some(value), _] | [_, Some(value)], _) => Ok(value),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Table, Value};

    #[test]
    fn a_typed_number_that_could_be_two_is_refused() {
        let typed = ["1,500", "1.500", "0.25", "0,25", "1.500,5", "1,2,3", "1 500"];
        let (low, quarter) = (Some(1.5), Some(0.25));
        let read = |decimal: Decimal| typed.map(|text| decimal.read_typed(text));
        assert_eq!(read(Decimal::Comma), [low, None, quarter, quarter, Some(1500.5), None, None]);
        assert_eq!(read(Decimal::Point), [None, low, quarter, quarter, Some(1500.5), None, None]);
    }

    #[test]
    fn a_decimal_comma_does_not_part_a_list() {
        let table = Table::named("study").unwrap();
        let budgets = &table.columns[table.column("modernisation.phase_budgets").unwrap()];
        let read = |text: &str| budgets.parse(text, Decimal::Comma.for_typed(text)).ok();
        assert_eq!(read("1.000,5"), Some(Value::Numbers(vec![1000.5])));
        assert_eq!(read("0,5; 1,250"), Some(Value::Numbers(vec![0.5, 1.25])));
        assert_eq!(read("1.500; 2"), None);
    }
}

//! One cell's text as its column's value, and back.

use tripwise_solver::{Phrase, phrase};

use super::{Column, Kind, Value};
use crate::text::number::{self, is_ambiguous, split_unit};
use crate::text::{Decimal, Quantity, is_among, plain, scaled, trimmed};

/// What people write for "none".
const NOTHING: [&str; 6] = ["-", "--", "–", "—", "n/a", "N/A"];

impl Column {
    /// Reads a cell as it is typed or pasted. A number such as `1,234` needs `decimal`.
    pub fn parse(&self, text: &str, decimal: Option<Decimal>) -> Result<Value, Phrase> {
        self.parse_scaled(text, decimal, 1.0)
    }

    /// `factor` is that of the heading's unit, for a cell that has none of its own.
    pub(crate) fn parse_scaled(
        &self,
        text: &str,
        decimal: Option<Decimal>,
        factor: f64,
    ) -> Result<Value, Phrase> {
        let text = trimmed(text);
        if text.is_empty() || (NOTHING.contains(&text) && !matches!(self.kind, Kind::Text | Kind::Id(_))) {
            return Ok(Value::Empty);
        }
        let amount = |quantity: Quantity, cell: &str| {
            let bare = if quantity == Quantity::Money {
                cell.trim_start_matches(|c: char| "R$€£US ".contains(c))
            } else {
                cell
            };
            let (digits, unit) = split_unit(bare);
            let value = number::read(digits, cell, decimal)?;
            let factor = if unit.is_empty() { Some(factor) } else { quantity.factor(unit) };
            let factor = factor.ok_or_else(|| match quantity.symbol() {
                "" => phrase!("\"{0}\" is not a number", cell),
                symbol => phrase!(
                    "\"{0}\" is not in a unit that converts to {1}",
                    cell,
                    Phrase::new(symbol, Vec::new())
                ),
            })?;
            Some(scaled(value, factor))
                .filter(|value| value.is_finite())
                .ok_or_else(|| phrase!("\"{0}\" is too large", cell))
        };
        let whole = |cell: &str| {
            let value = amount(Quantity::Pure, cell)
                .ok()
                .filter(|value| value.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(value));
            value.ok_or_else(|| phrase!("\"{0}\" is not a whole number of 0 or more", cell))
        };
        Ok(match self.kind {
            Kind::Text | Kind::Id(_) | Kind::Reference(_) => Value::Text(text.to_owned()),
            Kind::References(_) => Value::Texts(names(text)),
            Kind::Number(quantity) => Value::Number(amount(quantity, text)?),
            Kind::Numbers(quantity) => {
                Value::Numbers(numbers(text).map(|item| amount(quantity, item)).collect::<Result<_, _>>()?)
            }
            Kind::Count => Value::Number(whole(text)?),
            Kind::Counts => {
                Value::Numbers(names(text).iter().map(|item| whole(item)).collect::<Result<_, _>>()?)
            }
            Kind::Ratio => Value::Text(ratio(text)?),
            Kind::Flag => Value::Flag(flag(text)?),
            Kind::Choice(choices) => Value::Text(choice(text, choices)?),
            Kind::Choices(choices) => {
                Value::Texts(names(text).iter().map(|item| choice(item, choices)).collect::<Result<_, _>>()?)
            }
        })
    }

    /// A value with its flag or choices in the words of `say`, which read back as the value.
    pub fn worded(&self, value: &Value, say: &dyn Fn(&Phrase) -> String) -> Value {
        let choices =
            if let Kind::Choice(choices) | Kind::Choices(choices) = self.kind { choices } else { &[] };
        let word = |text: &String| {
            let known = choices.iter().find(|(name, _)| name == text);
            known.map_or_else(|| text.clone(), |(name, _)| say(&Phrase::new(name, Vec::new())))
        };
        match value {
            Value::Flag(flag) => Value::Text(say(&if *flag { phrase!("yes") } else { phrase!("no") })),
            Value::Text(text) => Value::Text(word(text)),
            Value::Texts(texts) => Value::Texts(texts.iter().map(word).collect()),
            other => other.clone(),
        }
    }

    /// The numbers of a cell as text, which may show its decimal mark.
    pub(crate) fn numbers_in<'t>(&self, text: &'t str) -> impl Iterator<Item = &'t str> + use<'t> {
        let (single, list) = (matches!(self.kind, Kind::Number(_)), matches!(self.kind, Kind::Numbers(_)));
        single.then_some(text).into_iter().chain(list.then(|| numbers(text)).into_iter().flatten())
    }

    /// Whether a cell's value depends on the decimal mark.
    pub(crate) fn is_ambiguous(&self, text: &str) -> bool {
        self.numbers_in(text).any(|cell| is_ambiguous(split_unit(cell).0))
    }
}

impl Value {
    /// The text that reads back as this value.
    pub fn show(&self, decimal: Decimal) -> String {
        let number = |value: &f64| value.to_string().replace('.', decimal.mark().encode_utf8(&mut [0; 4]));
        match self {
            Self::Empty => String::new(),
            Self::Text(text) => text.clone(),
            Self::Number(value) => number(value),
            Self::Flag(flag) => if *flag { "yes" } else { "no" }.to_owned(),
            Self::Numbers(values) => values.iter().map(number).collect::<Vec<_>>().join("; "),
            Self::Texts(texts) if names(&texts.join("; ")) == *texts => texts.join("; "),
            Self::Texts(texts) => serde_json::to_string(texts).unwrap_or_default(),
        }
    }
}

/// A list of names. One whose names hold its separators is written as JSON.
fn names(text: &str) -> Vec<String> {
    let parted = || {
        text.split([',', ';', '|', '\n'])
            .map(trimmed)
            .filter(|name| !name.is_empty())
            .map(str::to_owned)
            .collect()
    };
    serde_json::from_str(text).unwrap_or_else(|_| parted())
}

/// The items of a list of numbers. A comma parts them only where it cannot be a decimal mark.
fn numbers(text: &str) -> impl Iterator<Item = &str> {
    let text = text.trim_matches(['[', ']']);
    let separator = match [";", "|", ", ", "/"].into_iter().find(|separator| text.contains(separator)) {
        Some(separator) => separator,
        // 1.000,5 is one number.
        None if !text.contains(' ') && Decimal::Comma.read(text).is_some() => ";",
        None if !text.contains(' ') && text.matches(',').count() > usize::from(!text.contains('.')) => ",",
        None if split_unit(text).1.is_empty() => " ",
        None => ";",
    };
    text.split(separator).map(trimmed).filter(|item| !item.is_empty())
}

fn ratio(text: &str) -> Result<String, Phrase> {
    // No CT has a fraction of an ampere, so a mark before three digits is a thousands separator.
    let amperes = |side: &str| {
        let (digits, unit) = split_unit(side);
        let decimal = if digits.contains(',') { Decimal::Point } else { Decimal::Comma };
        number::read(digits, side, Some(decimal))
            .ok()
            .filter(|_| unit.is_empty() || unit.eq_ignore_ascii_case("a"))
    };
    let sides = text.split_once(['/', ':']).or(text.split_once(['-', '–']));
    let ratio =
        sides.and_then(|(primary, secondary)| Some(format!("{}/{}", amperes(primary)?, amperes(secondary)?)));
    ratio.ok_or_else(|| {
        phrase!(
            "\"{0}\" is not a ratio such as 1200/5; if a spreadsheet changed it, format the column as text",
            text
        )
    })
}

fn flag(text: &str) -> Result<bool, Phrase> {
    let answers = [("yes|y|true|1|x|sim|s|verdadeiro|must", true), ("no|n|false|0|nao|falso|never", false)];
    let answer = answers.into_iter().find(|(names, _)| is_among(&plain(text), names));
    answer.map(|(_, flag)| flag).ok_or_else(|| phrase!("\"{0}\" is neither yes nor no", text))
}

fn choice(text: &str, choices: &[(&str, &str)]) -> Result<String, Phrase> {
    let wanted = plain(text);
    let found =
        choices.iter().find(|(name, others)| is_among(&wanted, &plain(name)) || is_among(&wanted, others));
    found.map(|(name, _)| (*name).to_owned()).ok_or_else(|| {
        phrase!(
            "\"{0}\" is not one of {1}",
            text,
            choices.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ")
        )
    })
}

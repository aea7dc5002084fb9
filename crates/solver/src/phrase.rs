//! Sentences kept as a template and its values until they are shown, so that they translate.

use std::borrow::{Borrow, Cow};
use std::fmt;

use serde::{Deserialize, Serialize};

/// Makes a [`Phrase`] from an English template, in which `{0}`, `{1}`… stand for the values.
#[doc(hidden)]
#[macro_export]
macro_rules! phrase {
    ($template:literal $(, $slot:expr)* $(,)?) => {
        $crate::Phrase::new($template, vec![$($crate::Slot::from($slot)),*])
    };
}

/// A sentence or label. `Display` gives it in English.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Phrase {
    template: Cow<'static, str>,
    slots: Vec<Slot>,
}

/// A value in a [`Phrase`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[doc(hidden)]
pub enum Slot {
    /// The user's own text, never translated.
    Text(String),
    /// A number with all its digits.
    Number(f64),
    /// A number with this many decimals.
    Fixed(f64, u8),
    /// Words that are translated too.
    Phrase(Phrase),
}

impl Phrase {
    #[doc(hidden)]
    pub fn new(template: &'static str, slots: Vec<Slot>) -> Self {
        Self { template: Cow::Borrowed(template), slots }
    }

    /// The text, with each template looked up by `translate` (`None` keeps the English).
    #[doc(hidden)]
    pub fn render(&self, translate: &dyn Fn(&str) -> Option<&'static str>, decimal_mark: char) -> String {
        let mut rest = translate(&self.template).unwrap_or(&self.template);
        let mut text = String::new();
        while let Some((before, after)) = rest.split_once('{') {
            text.push_str(before);
            let filled = after
                .split_once('}')
                .and_then(|(index, tail)| Some((self.slots.get(index.parse::<usize>().ok()?)?, tail)));
            match filled {
                Some((slot, tail)) => {
                    text.push_str(&slot.render(translate, decimal_mark));
                    rest = tail;
                }
                None => {
                    text.push('{');
                    rest = after;
                }
            }
        }
        text + rest
    }
}

impl Slot {
    /// A longer text is cut short.
    pub const MOST_CHARACTERS: usize = 300;

    fn render(&self, translate: &dyn Fn(&str) -> Option<&'static str>, decimal_mark: char) -> String {
        let number = match self {
            Self::Text(text) => return text.clone(),
            Self::Phrase(phrase) => return phrase.render(translate, decimal_mark),
            Self::Number(value) if *value != 0.0 && !(1e-9..1e15).contains(&value.abs()) => {
                format!("{value:e}")
            }
            Self::Number(value) => value.to_string(),
            Self::Fixed(value, decimals) => format!("{value:.*}", usize::from(*decimals)),
        };
        number.replace('.', decimal_mark.encode_utf8(&mut [0; 4]))
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(&|_| None, '.'))
    }
}

/// Text as it is quoted in a sentence: one line, of a length that can be read.
pub(crate) fn excerpt(text: &str) -> String {
    let printable = |character: char| if character.is_control() { '\u{fffd}' } else { character };
    let mut characters = text.chars().map(printable);
    let mut shown: String = characters.by_ref().take(Slot::MOST_CHARACTERS).collect();
    shown.extend(characters.next().map(|_| '…'));
    shown
}

/// A list of names that is short enough to read.
#[doc(hidden)]
pub fn some_of(names: &[impl Borrow<str>]) -> Phrase {
    const MOST_NAMED: usize = 6;
    let named = if names.len() > MOST_NAMED + 1 { MOST_NAMED } else { names.len() };
    and_more(names[..named].join(", "), names.len() - named)
}

/// The start of a list, and how many it leaves out.
#[doc(hidden)]
pub fn and_more(named: impl Into<Slot>, more: usize) -> Phrase {
    match more {
        0 => crate::phrase!("{0}", named.into()),
        _ => crate::phrase!("{0} and {1} more", named.into(), more),
    }
}

impl From<&str> for Slot {
    fn from(text: &str) -> Self {
        Self::Text(excerpt(text))
    }
}

impl From<&String> for Slot {
    fn from(text: &String) -> Self {
        text.as_str().into()
    }
}

impl From<String> for Slot {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<f64> for Slot {
    fn from(value: f64) -> Self {
        // JSON has no infinity.
        if value.is_finite() { Self::Number(value) } else { Self::Text(value.to_string()) }
    }
}

impl From<usize> for Slot {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl From<Phrase> for Slot {
    fn from(phrase: Phrase) -> Self {
        Self::Phrase(phrase)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_translation_may_reorder_the_values() {
        let said = phrase!("{0} takes {1} s", "R1.5", Slot::Fixed(0.25, 3));
        assert_eq!(said.to_string(), "R1.5 takes 0.250 s");
        assert_eq!(said.render(&|_| Some("{1} s para {0}"), ','), "0,250 s para R1.5");
    }

    #[test]
    fn the_users_text_is_never_a_template_or_a_control_code() {
        assert_eq!(phrase!("{0} and {1}", "{1}\u{1b}", "b").to_string(), "{1}\u{fffd} and b");
    }
}

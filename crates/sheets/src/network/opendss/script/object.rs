//! An object of a script: the values that it was given, in their order, which often matters.

use std::ops::RangeInclusive;
use std::rc::Rc;

use tripwise_solver::{Phrase, phrase};

use super::arithmetic::number;
use super::tokens::items;

pub type Read<T> = Result<T, Phrase>;

#[derive(Debug, Clone)]
pub struct Place {
    pub file: Rc<str>,
    pub line: usize,
}

impl Place {
    pub fn error(&self, cause: Phrase) -> Phrase {
        phrase!("{0}, line {1}: {2}", &*self.file, self.line, cause)
    }

    /// A word with its place, as a note names it.
    pub fn of(&self, word: &str) -> String {
        format!("{word} ({}:{})", self.file, self.line)
    }
}

#[derive(Debug, Clone)]
pub struct Property {
    pub name: &'static str,
    pub text: Rc<str>,
    pub place: Place,
    /// How many were given before it in the whole script.
    pub order: usize,
}

impl Property {
    pub fn error(&self, cause: Phrase) -> Phrase {
        self.place.error(phrase!("{0}={1}: {2}", self.name, &*self.text, cause))
    }

    fn parsed(&self, text: &str) -> Read<f64> {
        number(text).ok_or_else(|| self.error(phrase!("\"{0}\" is not a number", text)))
    }

    pub fn number(&self) -> Read<f64> {
        self.parsed(&self.text)
    }

    pub fn numbers(&self) -> Read<Vec<f64>> {
        items(&self.text).map(|item| self.parsed(item)).collect()
    }

    pub fn positive(&self) -> Read<f64> {
        Some(self.number()?).filter(|it| *it > 0.0).ok_or_else(|| self.error(phrase!("it must be above 0")))
    }

    pub fn not_negative(&self) -> Read<f64> {
        Some(self.number()?)
            .filter(|it| *it >= 0.0)
            .ok_or_else(|| self.error(phrase!("it cannot be negative")))
    }

    pub fn count(&self, range: RangeInclusive<usize>) -> Read<usize> {
        let count = self.number()?.round();
        Some(count as usize)
            .filter(|whole| count >= 0.0 && range.contains(whole))
            .ok_or_else(|| self.error(phrase!("it must be from {0} to {1}", *range.start(), *range.end())))
    }

    pub fn is_yes(&self) -> bool {
        self.text.starts_with(['y', 'Y', 't', 'T'])
    }

    /// The rows of a matrix, each of which has at least its part of the lower triangle.
    pub fn rows(&self, order: usize) -> Read<Vec<Vec<f64>>> {
        let row = |row| items(row).map(|item| self.parsed(item)).collect();
        let mut rows: Vec<Vec<f64>> = self.text.split('|').map(row).collect::<Read<_>>()?;
        if let [all] = &rows[..] {
            if all.len() == order * order {
                rows = all.chunks(order).map(<[f64]>::to_vec).collect();
            } else if all.len() == order * (order + 1) / 2 {
                rows = (0..order).map(|row| all[row * (row + 1) / 2..][..=row].to_vec()).collect();
            }
        }
        if (0..order).any(|index| rows.get(index).is_none_or(|row| row.len() <= index)) {
            return Err(self.error(phrase!("the matrix is too small for {0} phases", order)));
        }
        Ok(rows)
    }

    /// A unit of length in metres; `None` for `none`. OpenDSS looks at the first two letters.
    pub fn unit_m(&self) -> Read<Option<f64>> {
        Ok(Some(match self.text.to_ascii_lowercase().as_bytes() {
            [b'n', b'o', ..] => return Ok(None),
            [b'm', b'i', ..] => 1609.344,
            [b'k', b'f', ..] => 304.8,
            [b'k', b'm', ..] => 1000.0,
            [b'm'] | [b'm', b'e', ..] => 1.0,
            [b'f', b't' | b'e', ..] => 0.3048,
            [b'i', b'n', ..] => 0.0254,
            [b'c', b'm', ..] => 0.01,
            [b'm', b'm', ..] => 0.001,
            _ => return Err(self.error(phrase!("the unit must be mi, kft, km, m, ft, in, cm, mm or none"))),
        }))
    }
}

#[derive(Debug)]
pub struct Object {
    pub class: &'static str,
    /// As it was first written.
    pub name: String,
    pub place: Place,
    pub properties: Vec<Property>,
    /// For each terminal, a bit for each conductor that is open.
    pub open: [u32; 3],
}

impl Object {
    /// Its name with its class, as a script refers to it.
    pub fn label(&self) -> String {
        format!("{}.{}", self.class, self.name)
    }

    pub fn error(&self, cause: Phrase) -> Phrase {
        self.place.error(phrase!("{0}: {1}", self.label(), cause))
    }

    /// The last value given to any of these properties.
    pub fn last_of(&self, names: &[&str]) -> Option<&Property> {
        self.properties.iter().rfind(|property| names.contains(&property.name))
    }

    pub fn last(&self, name: &str) -> Option<&Property> {
        self.last_of(&[name])
    }

    pub fn required(&self, name: &str) -> Read<&Property> {
        self.last(name).ok_or_else(|| self.error(phrase!("it has no {0}", name)))
    }

    pub fn number(&self, name: &str) -> Read<Option<f64>> {
        self.last(name).map(Property::number).transpose()
    }

    pub fn positive(&self, name: &str) -> Read<Option<f64>> {
        self.last(name).map(Property::positive).transpose()
    }

    pub fn not_negative(&self, name: &str) -> Read<Option<f64>> {
        self.last(name).map(Property::not_negative).transpose()
    }

    pub fn count(&self, name: &str, range: RangeInclusive<usize>) -> Read<Option<usize>> {
        self.last(name).map(|property| property.count(range)).transpose()
    }

    pub fn unit_m(&self, name: &str) -> Read<Option<f64>> {
        self.last(name).map_or(Ok(None), Property::unit_m)
    }

    pub fn is_enabled(&self) -> bool {
        self.last("enabled").is_none_or(Property::is_yes)
    }

    /// What it had been given when `user` took it. OpenDSS copies a code, so later edits do not reach its users.
    pub fn as_taken_by(&self, user: &Property) -> &[Property] {
        match self.properties.partition_point(|property| property.order < user.order) {
            0 => &self.properties,
            count => &self.properties[..count],
        }
    }
}

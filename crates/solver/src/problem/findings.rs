//! Collects problems, so that the user sees them all at once.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::error::{InputError, Problem};
use crate::phrase::excerpt;
use crate::{Phrase, phrase};

const MOST_PROBLEMS: usize = 1000;
/// For suggestions: about a second's work, if the ids are long.
const MOST_IDS_COMPARED: usize = 100_000;

/// No physical quantity of a study comes near these, and within them no product overflows.
const GREATEST: f64 = 1e12;
const LEAST_POSITIVE: f64 = 1e-9;

#[derive(Default)]
pub(crate) struct Findings {
    problems: Vec<Problem>,
    truncated: bool,
    /// The first so many problems are fields that could not be read, and were given stand-in values.
    unreadable: usize,
    ids_compared: usize,
}

impl Findings {
    pub fn add(&mut self, path: String, element: Option<&str>, cause: Phrase) {
        if self.problems.len() == MOST_PROBLEMS {
            self.truncated = true;
        } else if !self.problems[..self.unreadable].iter().any(|known| is_within(&path, &known.path)) {
            let element = element.filter(|id| !id.is_empty()).map(excerpt);
            self.problems.push(Problem { path, element, cause });
        }
    }

    /// Later problems with the fields reported so far are about their stand-ins, and are dropped.
    pub fn mark_unreadable(&mut self) {
        self.unreadable = self.problems.len();
    }

    pub fn is_empty(&self) -> bool {
        self.problems.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.truncated
    }

    /// A part of the study, such as `protection.limits`.
    pub fn part<'a>(&'a mut self, path: &'a str) -> Place<'a> {
        Place { findings: self, path, index: None, element: None }
    }

    /// An element of a list, such as `protection.relays`.
    pub fn row<'a>(&'a mut self, list: &'a str, index: usize, id: &'a str) -> Place<'a> {
        Place { findings: self, path: list, index: Some(index), element: Some(id) }
    }

    pub fn finish(self) -> Result<(), InputError> {
        if self.problems.is_empty() {
            return Ok(());
        }
        Err(InputError { problems: self.problems, truncated: self.truncated })
    }
}

fn is_within(path: &str, outer: &str) -> bool {
    path.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
}

/// An object whose fields are being checked.
pub(crate) struct Place<'a> {
    findings: &'a mut Findings,
    path: &'a str,
    index: Option<usize>,
    element: Option<&'a str>,
}

/// A field's name; lazily made for nested fields, since nearly all of them are sound.
pub(crate) trait Field: std::fmt::Display + Copy {}
impl<T: std::fmt::Display + Copy> Field for T {}

impl Place<'_> {
    pub fn report(&mut self, field: impl Field, cause: Phrase) {
        if self.findings.is_full() {
            return;
        }
        let path = match self.index {
            Some(index) => format!("{}[{index}].{field}", self.path),
            None if self.path.is_empty() => field.to_string(),
            None => format!("{}.{field}", self.path),
        };
        self.findings.add(path, self.element, cause);
    }

    pub fn within(
        &mut self,
        field: impl Field,
        value: impl Into<Option<f64>>,
        range: RangeInclusive<f64>,
    ) -> bool {
        match value.into() {
            Some(value) if value > *range.end() => {
                self.report(field, phrase!("must be at most {0}, not {1}", *range.end(), value));
            }
            Some(value) if !range.contains(&value) => {
                self.report(field, phrase!("must be at least {0}, not {1}", *range.start(), value));
            }
            _ => return true,
        }
        false
    }

    pub fn at_least(&mut self, field: impl Field, value: impl Into<Option<f64>>, least: f64) -> bool {
        self.within(field, value, least..=GREATEST)
    }

    pub fn positive(&mut self, field: impl Field, value: impl Into<Option<f64>>) -> bool {
        match value.into() {
            Some(value) if value <= 0.0 => {
                self.report(field, phrase!("must be more than 0, not {0}", value));
                false
            }
            value => self.at_least(field, value, LEAST_POSITIVE),
        }
    }

    /// Gives `id` to this element, unless it is empty or taken.
    pub fn declare<'s>(&mut self, ids: &mut Ids<'s>, id: &'s str) {
        let is_new = ids.push(id);
        if id.trim().is_empty() {
            self.report("id", phrase!("must not be empty"));
        } else if !is_new {
            self.report("id", phrase!("\"{0}\" is already in use", id));
        }
    }

    /// Finds the element that a field names. `absent` words the problem when there is none.
    pub fn refer(
        &mut self,
        field: impl Field,
        ids: &Ids<'_>,
        id: &str,
        absent: fn(&str) -> Phrase,
    ) -> Option<usize> {
        let index = ids.index_of(id);
        if index.is_none() {
            // Suggestions cost a pass over all ids, so only the problems that will be read get one.
            let findings = &mut *self.findings;
            let suggests =
                findings.problems.len() < 50 && findings.ids_compared + ids.count <= MOST_IDS_COMPARED;
            findings.ids_compared += if suggests { ids.count } else { 0 };
            let suggestion = suggests.then(|| nearest(id, ids.indices.keys().copied(), 0.6)).flatten();
            self.report(field, with_suggestion(absent(id), suggestion));
        }
        index
    }
}

/// Ids, each with its position among those added.
#[derive(Default)]
pub(crate) struct Ids<'s> {
    indices: BTreeMap<&'s str, usize>,
    count: usize,
}

impl<'s> Ids<'s> {
    /// Whether it is the first with this id.
    fn push(&mut self, id: &'s str) -> bool {
        self.count += 1;
        *self.indices.entry(id).or_insert(self.count - 1) == self.count - 1
    }

    pub fn index_of(&self, id: &str) -> Option<usize> {
        self.indices.get(id).copied()
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }
}

impl<'s> FromIterator<&'s str> for Ids<'s> {
    fn from_iter<I: IntoIterator<Item = &'s str>>(ids: I) -> Self {
        let mut all = Self::default();
        ids.into_iter().for_each(|id| _ = all.push(id));
        all
    }
}

/// The known name most like `name`, if their likeness (0 to 1) is at least `least`.
pub(crate) fn nearest<'k>(name: &str, known: impl Iterator<Item = &'k str>, least: f64) -> Option<&'k str> {
    let folded =
        |text: &str| -> String { text.trim().chars().take(40).flat_map(char::to_lowercase).collect() };
    let name = folded(name);
    let scored = known.map(|other| (strsim::normalized_damerau_levenshtein(&name, &folded(other)), other));
    scored.filter(|(score, _)| *score >= least).min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, other)| other)
}

pub(crate) fn with_suggestion(cause: Phrase, suggestion: Option<&str>) -> Phrase {
    match suggestion {
        Some(name) => phrase!("{0}; did you mean \"{1}\"?", cause, name),
        None => cause,
    }
}

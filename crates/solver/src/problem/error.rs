//! Bad input, with its place and its cause.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Phrase, phrase};

/// One thing wrong with the input.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Problem {
    /// The field, such as `protection.relays[3].ct`, counting from 0. Empty for the input as a whole.
    pub path: String,
    /// The id of the element that holds the field.
    pub element: Option<String>,
    /// What is wrong with it.
    pub cause: Phrase,
}

impl Problem {
    /// The place and the cause, in one line.
    #[doc(hidden)]
    pub fn phrase(&self) -> Phrase {
        match &self.element {
            _ if self.path.is_empty() => self.cause.clone(),
            Some(element) => phrase!("{0} ({1}): {2}", &self.path, element, self.cause.clone()),
            None => phrase!("{0}: {1}", &self.path, self.cause.clone()),
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.phrase().fmt(formatter)
    }
}

/// Everything wrong with the input.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
pub struct InputError {
    /// At least one.
    pub problems: Vec<Problem>,
    /// There are more problems than are listed.
    pub truncated: bool,
}

impl InputError {
    /// An error with one problem.
    #[doc(hidden)]
    pub fn at(path: &str, cause: Phrase) -> Self {
        Self { problems: vec![Problem { path: path.to_owned(), element: None, cause }], truncated: false }
    }

    /// An error with a problem for each cause, which names its own place; `None` if there are none.
    #[doc(hidden)]
    pub fn all(causes: Vec<Phrase>) -> Option<Self> {
        let problems: Vec<_> =
            causes.into_iter().map(|cause| Problem { path: String::new(), element: None, cause }).collect();
        (!problems.is_empty()).then_some(Self { problems, truncated: false })
    }

    /// A line for each problem.
    #[doc(hidden)]
    pub fn phrases(&self) -> Vec<Phrase> {
        let more = self.truncated.then(|| phrase!("There are more errors. Mend these and try again."));
        self.problems.iter().map(Problem::phrase).chain(more).collect()
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.phrases().iter().map(Phrase::to_string).collect();
        formatter.write_str(&lines.join("\n"))
    }
}

//! What an import skipped or assumed, in groups.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::{Phrase, Slot, and_more, phrase};

/// A note names this many of its elements.
const MOST_NAMED: usize = 12;

/// Each sentence with the elements that it is about.
#[derive(Default)]
pub struct Notes {
    groups: Vec<(Phrase, Vec<String>)>,
    indices: BTreeMap<String, usize>,
}

impl Notes {
    pub fn add(&mut self, sentence: Phrase, about: impl IntoIterator<Item = String>) {
        let index = *self.indices.entry(sentence.to_string()).or_insert(self.groups.len());
        if index == self.groups.len() {
            self.groups.push((sentence, Vec::new()));
        }
        self.groups[index].1.extend(about);
    }

    pub fn worded(self) -> Vec<Phrase> {
        self.groups.into_iter().map(|(sentence, ids)| worded(sentence, &ids)).collect()
    }
}

pub fn worded(sentence: Phrase, ids: &[String]) -> Phrase {
    let mut seen = BTreeSet::new();
    let ids = Vec::from_iter(ids.iter().map(String::as_str).filter(|id| seen.insert(*id)));
    let fits = |count: &usize| ids[..*count].join(", ").chars().count() <= Slot::MOST_CHARACTERS;
    let named = (1..=ids.len().min(MOST_NAMED)).rfind(fits).unwrap_or(1);
    match ids.len() {
        0 => sentence,
        count => phrase!("{0}: {1}.", sentence, and_more(ids[..named].join(", "), count - named)),
    }
}

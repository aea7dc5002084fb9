//! Finds entries by the words and numbers of their names and kinds.

use super::{Entry, entries};
use crate::language::say;

/// The entries that have every term of `query`, in English or in the reader's language.
pub fn search(query: &str) -> Vec<Entry> {
    let mut found = entries();
    found.retain(|entry| entry.matches(query));
    found
}

impl Entry {
    pub fn matches(&self, query: &str) -> bool {
        matches(query, &format!("{} {} {}", self.item.id(), self.kind, say(&self.kind)))
    }
}

/// A word may be cut short. A number or a lone letter must be whole, so that 25K finds neither 125 A nor Kyle.
fn matches(query: &str, text: &str) -> bool {
    let own = terms(text);
    terms(query).iter().all(|wanted| {
        let is_word = wanted.chars().filter(|letter| letter.is_alphabetic()).count() > 1;
        // The unit of a rating is in few names.
        wanted == "a" || own.iter().any(|term| term == wanted || (is_word && term.starts_with(wanted)))
    })
}

/// Runs of letters, and runs of digits with any decimal mark between them.
fn terms(text: &str) -> Vec<String> {
    let (mut spaced, mut before) = (String::new(), ' ');
    for character in text.to_lowercase().chars() {
        let is_mark = matches!(character, '.' | ',') && before.is_ascii_digit();
        if character.is_alphabetic() != before.is_alphabetic() {
            spaced.push(' ');
        }
        before = match character {
            _ if is_mark => '.',
            'á' | 'ã' => 'a',
            'í' => 'i',
            'ê' => 'e',
            letter if letter.is_alphanumeric() => letter,
            _ => ' ',
        };
        spaced.push(before);
    }
    spaced.split_whitespace().map(|term| term.trim_end_matches('.').to_owned()).collect()
}

//! The language in which words and numbers are written.
//!
//! It is chosen once for a thread, because a page, a worker and a run of the command each have one reader.
//! `Display` of a [`Phrase`] stays English, and so do study files, JSON and LP files.

use std::cell::Cell;
use std::sync::OnceLock;

use serde_json::Value;
use tripwise_sheets::Decimal;
use tripwise_solver::{InputError, Phrase, Slot, phrase};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Language {
    English,
    Portuguese,
}

thread_local! {
    static CURRENT: Cell<Language> = const { Cell::new(Language::English) };
}

/// For each language, an object from English templates to its own.
static CATALOGUES: [OnceLock<Value>; Language::ALL.len()] = [const { OnceLock::new() }; Language::ALL.len()];

/// The entries of each that the page needs for its first result.
static FIRST_WORDS: [OnceLock<Value>; Language::ALL.len()] = [const { OnceLock::new() }; Language::ALL.len()];

impl Language {
    pub const ALL: [Self; 2] = [Self::English, Self::Portuguese];

    /// As in BCP 47. It also names the catalogue, `words/TAG.json`.
    pub fn tag(self) -> &'static str {
        ["en", "pt-BR"][self as usize]
    }

    /// What its speakers call it.
    pub fn name(self) -> &'static str {
        ["English", "Português"][self as usize]
    }

    pub fn decimal(self) -> Decimal {
        [Decimal::Point, Decimal::Comma][self as usize]
    }

    /// Whatever the region: `pt`, `pt-PT` and `pt_BR.UTF-8` are all Portuguese.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let primary = tag.trim().split(['-', '_', '.']).next()?;
        Self::ALL.into_iter().find(|language| language.tag()[..2].eq_ignore_ascii_case(primary))
    }

    pub fn current() -> Self {
        CURRENT.get()
    }

    pub fn lacks_catalogue(self) -> bool {
        self != Self::English && CATALOGUES[self as usize].get().is_none()
    }

    /// It has not even its first words.
    pub fn lacks_words(self) -> bool {
        self.lacks_catalogue() && FIRST_WORDS[self as usize].get().is_none()
    }

    /// Takes the text of its catalogue, or of its first words. A text that is no catalogue leaves it lacking them.
    pub fn learn(self, catalogue: &str, is_whole: bool) {
        if let Ok(entries @ Value::Object(_)) = serde_json::from_str(catalogue) {
            let known = if is_whole { &CATALOGUES } else { &FIRST_WORDS };
            known[self as usize].get_or_init(|| entries);
        }
    }

    /// Makes it the current one.
    pub fn adopt(self) {
        CURRENT.set(self);
    }

    /// The same, with the catalogue compiled in. The page must not call this: it fetches the catalogue.
    pub fn adopt_built_in(self) {
        if self.lacks_catalogue() {
            self.learn(["", include_str!("../words/pt-BR.json")][self as usize], true);
        }
        self.adopt();
    }
}

/// A template that the catalogue lacks stays in English.
pub fn say(phrase: &Phrase) -> String {
    let language = Language::current();
    let translate = |template: &str| match CATALOGUES[language as usize].get() {
        Some(catalogue) => catalogue.get(template)?.as_str(),
        None => FIRST_WORDS[language as usize].get()?.get(short_key(template))?.as_str(),
    };
    phrase.render(&translate, language.decimal().mark())
}

/// FNV-1a, as `web/site/build.mjs` writes it. The first words go by this, since the page has their English already.
fn short_key(template: &str) -> String {
    let step = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("k{}", template.bytes().fold(0x811c_9dc5, step))
}

pub fn fixed(value: f64, decimals: u8) -> String {
    say(&phrase!("{0}", Slot::Fixed(value, decimals)))
}

pub fn decimal() -> Decimal {
    Language::current().decimal()
}

/// A sentence that ends in a cause and a full stop. A cause that asks a question keeps its own mark.
pub fn sentence(phrase: &Phrase) -> String {
    let text = say(phrase);
    text.strip_suffix("?.").map(|question| format!("{question}?")).unwrap_or(text)
}

pub fn problems(error: &InputError) -> Vec<String> {
    error.phrases().iter().map(say).collect()
}

/// A number as the user typed it. Beside decimal commas a point serves too, unless it may part thousands.
/// Beside points a comma never does, as it may part a list.
pub fn read_number(text: &str) -> Option<f64> {
    decimal().read_typed(text.trim()).filter(|_| decimal() == Decimal::Comma || !text.contains(','))
}

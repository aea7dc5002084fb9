//! Every word and number on the page is made here, so that language is decided in one place.

use std::cell::Cell;
use std::ops::RangeInclusive;

use leptos::prelude::*;
pub use tripwise_report::language::{Language, decimal, fixed, problems, read_number, say, sentence};
use tripwise_solver::{Phrase, Slot, phrase};

use crate::assets;

/// The decimals of a setting that are shown at full strength.
const LEADING_DECIMALS: usize = 3;

thread_local! {
    static CHANGED: ArcTrigger = ArcTrigger::new();
    /// The language last asked for, which wins over one whose catalogue is still on its way.
    static WANTED: Cell<Language> = const { Cell::new(Language::English) };
    /// Until the later part of the page is asked for, the words of the first are enough.
    static NEEDS_ALL: Cell<bool> = const { Cell::new(false) };
}

/// The shell follows this by rebuilding the view. Words themselves are not reactive, so state that outlives the
/// view keeps a `Phrase`, never its text.
pub fn language() -> Language {
    CHANGED.with(Track::track);
    Language::current()
}

/// The one that was last asked for, whose words may still be on their way.
pub fn wanted_language() -> Language {
    WANTED.get()
}

/// An unknown tag gives English. If the catalogue cannot be loaded, the language stays as it is.
pub async fn set_language(tag: &str) {
    let wanted = Language::from_tag(tag).unwrap_or(Language::English);
    WANTED.set(wanted);
    if wanted.lacks_words() && !NEEDS_ALL.get() {
        fetch(wanted, false).await;
    }
    if wanted.lacks_catalogue() && NEEDS_ALL.get() {
        fetch(wanted, true).await;
    }
    if WANTED.get() == wanted && wanted != Language::current() && !wanted.lacks_words() {
        wanted.adopt();
        CHANGED.with(Notify::notify);
    }
}

/// From now on the page uses whole catalogues.
pub async fn fetch_all_words() {
    NEEDS_ALL.set(true);
    if Language::current().lacks_catalogue() {
        fetch(Language::current(), true).await;
    }
}

async fn fetch(language: Language, is_whole: bool) {
    let name = format!("words/{}{}.json", language.tag(), if is_whole { "" } else { ".first" });
    assets::text(&name).await.iter().for_each(|catalogue| language.learn(catalogue, is_whole));
}

/// A sentence or label with no values in it.
pub fn t(english: &'static str) -> String {
    say(&Phrase::new(english, Vec::new()))
}

/// What the browser or a library said, which no catalogue has.
pub fn verbatim(text: String) -> Phrase {
    phrase!("{0}", Slot::Text(text))
}

pub fn fixed_or_dash(value: Option<f64>, decimals: u8) -> String {
    value.map_or_else(|| "–".to_owned(), |value| fixed(value, decimals))
}

/// A number with all its digits.
pub fn exact(value: f64) -> String {
    say(&phrase!("{0}", value))
}

/// A setting with all its digits, split after the leading ones. It is never rounded, because the margins
/// hold only for the value itself.
pub fn setting(value: f64) -> (String, String) {
    let mut head = exact(value);
    let cut =
        head.find(decimal().mark()).map_or(head.len(), |mark| head.len().min(mark + 1 + LEADING_DECIMALS));
    let tail = head.split_off(cut);
    (head, tail)
}

/// Whether [`setting`] gives it a tail.
pub fn has_tail(value: f64) -> bool {
    let per_unit = 10f64.powi(LEADING_DECIMALS as i32);
    (value * per_unit).round() / per_unit != value && !setting(value).1.is_empty()
}

/// A count that the user typed, or what to type instead.
pub fn whole_number(value: f64, allowed: RangeInclusive<u32>) -> Result<u32, String> {
    let (least, most) = (f64::from(*allowed.start()), f64::from(*allowed.end()));
    if value.fract() == 0.0 && (least..=most).contains(&value) {
        Ok(value as u32)
    } else {
        Err(say(&phrase!("Enter a whole number from {0} to {1}.", least, most)))
    }
}

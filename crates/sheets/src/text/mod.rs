//! Cells as people write them.

pub(crate) mod number;
mod unit;

use std::borrow::Cow;

use tripwise_solver::utf16;

pub use number::Decimal;
pub(crate) use number::is_ambiguous;
pub use unit::Quantity;
pub(crate) use unit::scaled;

/// Lower case without accents, with single spaces between words: the form in which headings and choices compare.
pub(crate) fn plain(text: &str) -> String {
    let mut words = String::new();
    let mut after_lower = false;
    for character in text.chars().take(200) {
        if character.is_uppercase() && after_lower {
            words.push(' ');
        }
        // Only a whole word before a capital is camel case: kA and kVA are not.
        after_lower =
            character.is_lowercase() && words.rsplit(' ').next().is_some_and(|word| word.len() >= 2);
        for lower in character.to_lowercase() {
            match lower {
                'á' | 'à' | 'â' | 'ã' => words.push('a'),
                'é' | 'ê' => words.push('e'),
                'í' => words.push('i'),
                'ó' | 'ô' | 'õ' => words.push('o'),
                'ú' | 'ü' => words.push('u'),
                'ç' => words.push('c'),
                '²' => words.push('2'),
                'ω' => words.push_str(" ohm "),
                '%' => words.push_str(" percent "),
                // Accents that follow their letter, as macOS may write them.
                '\u{300}'..='\u{36f}' => {}
                letter if letter.is_alphanumeric() => words.push(letter),
                _ => words.push(' '),
            }
        }
    }
    let fillers = ["de", "da", "do", "das", "dos", "of", "the", "per", "por"];
    words.split_whitespace().filter(|word| !fillers.contains(word)).collect::<Vec<_>>().join(" ")
}

/// Whether a text in its plain form is one of some names, which `|` parts. Spaces do not count.
pub(crate) fn is_among(plain_text: &str, names: &str) -> bool {
    let is_letter = |byte: &u8| *byte != b' ';
    let is_same = |name: &[u8]| {
        name.first() == plain_text.as_bytes().first()
            && name.iter().copied().filter(is_letter).eq(plain_text.bytes().filter(is_letter))
    };
    !plain_text.is_empty() && names.as_bytes().split(|byte| *byte == b'|').any(is_same)
}

/// Without the spaces and invisible marks that spreadsheets leave around a cell.
pub(crate) fn trimmed(text: &str) -> &str {
    text.trim_matches(|character: char| {
        character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}')
    })
}

/// UTF-8 or UTF-16, with a mark for each character that is neither.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match utf16(bytes) {
        Some(characters) => characters.map(|read| read.unwrap_or(char::REPLACEMENT_CHARACTER)).collect(),
        None => String::from_utf8_lossy(bytes),
    }
}

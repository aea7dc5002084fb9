//! A line of a script as its values, each with or without a name.

const OPENING: &str = "(\"'[{";
const CLOSING: &[u8] = b")\"']}";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Parameter<'t> {
    /// Empty where the position tells.
    pub name: &'t str,
    /// Without its quotes or brackets.
    pub value: &'t str,
}

pub struct Parameters<'t> {
    rest: &'t str,
}

impl<'t> Parameters<'t> {
    pub fn new(line: &'t str) -> Self {
        Self { rest: line }
    }

    /// The next token, and whether `=` follows it. Brackets do not nest, and the line's end closes them.
    fn token(&mut self) -> Option<(&'t str, bool)> {
        let is_comment = |text: &str| text.starts_with('!') || text.starts_with("//");
        let text = self.rest.trim_start();
        let first = text.chars().next().filter(|_| !is_comment(text))?;
        let (token, after) = match OPENING.find(first) {
            Some(kind) => text[1..].split_once(char::from(CLOSING[kind])).unwrap_or((&text[1..], "")),
            None => {
                let ends = |(at, letter): &(usize, char)| {
                    letter.is_whitespace() || matches!(letter, ',' | '=') || is_comment(&text[*at..])
                };
                text.split_at(text.char_indices().find(ends).map_or(text.len(), |(at, _)| at))
            }
        };
        let after = after.trim_start();
        self.rest = after.strip_prefix([',', '=']).unwrap_or(after);
        Some((token, after.starts_with('=')))
    }
}

impl<'t> Iterator for Parameters<'t> {
    type Item = Parameter<'t>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.token()? {
            (name, true) => Parameter { name, value: self.token().map_or("", |(value, _)| value) },
            (value, false) => Parameter { name: "", value },
        })
    }
}

/// The items of an array.
pub fn items(text: &str) -> impl Iterator<Item = &str> {
    Parameters::new(text).map(|item| item.value).filter(|item| !item.is_empty())
}

/// The lines outside `/* */`, with their numbers. As in OpenDSS, such a comment takes whole lines.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut is_comment = false;
    let lines = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    (1..).zip(lines).filter_map(move |(number, line)| {
        let line = crate::text::trimmed(line);
        let is_skipped = is_comment || line.starts_with("/*");
        is_comment = is_skipped && !line.contains("*/");
        (!is_skipped && !line.is_empty()).then_some((number, line))
    })
}

/// The position of a name, or else of the first that it shortens.
pub fn position(names: &str, written: &str) -> Option<usize> {
    let begins = |name: &str| name.get(..written.len()).is_some_and(|it| it.eq_ignore_ascii_case(written));
    let exact = names.split_ascii_whitespace().position(|name| name.eq_ignore_ascii_case(written));
    exact.or_else(|| names.split_ascii_whitespace().position(begins).filter(|_| !written.is_empty()))
}

/// A name in full.
pub fn completed(names: &'static str, written: &str) -> Option<&'static str> {
    names.split_ascii_whitespace().nth(position(names, written)?)
}

/// A property such as `length=1,5`, which OpenDSS would take as 1, and 5 for the next property. Buses and fault levels
/// are whole numbers that do come in pairs.
pub fn decimal_comma(line: &str) -> Option<&str> {
    let is_whole = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let code = line.split('!').next()?.split("//").next()?;
    code.split_whitespace().find(|word| {
        let Some((name, value)) = word.split_once('=') else { return false };
        let is_split = value.split_once(',').is_some_and(|(whole, rest)| is_whole(whole) && is_whole(rest));
        is_split
            && !["bus", "mvasc", "isc"].iter().any(|paired| name.to_ascii_lowercase().starts_with(paired))
    })
}

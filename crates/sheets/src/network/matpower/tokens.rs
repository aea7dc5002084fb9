//! The words of a MATLAB or Octave file, without its comments and continuations.

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Token<'t> {
    Number(f64),
    Name(&'t str),
    /// With its quotes.
    Text(&'t str),
    /// An operator or a bracket, or whatever is none of the above.
    Sign(&'t str),
    LineEnd,
    End,
}

/// A place in the text. A copy looks ahead.
#[derive(Clone)]
pub(super) struct Tokens<'t> {
    rest: &'t str,
    pub token: Token<'t>,
    /// The token as it is written.
    pub written: &'t str,
    /// Whether a space comes before the token, which in a matrix may part two cells.
    pub is_spaced: bool,
    pub line: usize,
}

const PAIRS: [&str; 11] = [".*", "./", ".^", ".'", "==", "~=", "!=", "<=", ">=", "&&", "||"];

fn is_space(character: char) -> bool {
    // Old editors end a file with Ctrl-Z, and joined files have byte-order marks within.
    character.is_whitespace() && !matches!(character, '\n' | '\r')
        || matches!(character, '\u{1a}' | '\u{feff}')
}

/// The first line, and the rest from its line end on.
fn first_line(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(text.len()))
}

fn after_line_end(text: &str) -> &str {
    text.strip_prefix("\r\n").or(text.get(1..)).unwrap_or_default()
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut tokens = Self { rest: text, token: Token::LineEnd, written: "", is_spaced: false, line: 0 };
        tokens.advance();
        tokens
    }

    pub fn is(&self, sign: &str) -> bool {
        self.token == Token::Sign(sign)
    }

    /// Passes the sign, if it is next.
    pub fn take(&mut self, sign: &str) -> bool {
        self.is(sign).then(|| self.advance()).is_some()
    }

    pub fn is_space_next(&self) -> bool {
        self.rest.starts_with(is_space) || self.rest.starts_with("...")
    }

    pub fn next(&self) -> Self {
        let mut next = self.clone();
        next.advance();
        next
    }

    pub fn advance(&mut self) {
        let follows_value =
            matches!(self.token, Token::Number(_) | Token::Name(_) | Token::Sign(")" | "]" | "}" | "'"));
        let before = self.rest.len();
        if self.token == Token::LineEnd {
            self.line += 1;
            self.pass_block_comment();
        }
        self.pass_spaces();
        self.is_spaced = self.rest.len() < before;
        let (rest, bytes) = (self.rest, self.rest.as_bytes());
        let length;
        (length, self.token) = match bytes {
            [] => (0, Token::End),
            [b'\n' | b'\r', ..] => (rest.len() - after_line_end(rest).len(), Token::LineEnd),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => number(rest),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
                let name = &rest[..word_length(bytes)];
                (name.len(), Token::Name(name))
            }
            [b'\'', ..] if follows_value && !self.is_spaced => (1, Token::Sign("'")),
            [b'\'' | b'"', ..] => quoted(rest),
            _ => {
                let pair = rest.get(..2).filter(|pair| PAIRS.contains(pair));
                let length = pair.map_or_else(|| rest.chars().next().map_or(0, char::len_utf8), str::len);
                (length, Token::Sign(&rest[..length]))
            }
        };
        (self.written, self.rest) = rest.split_at(length);
    }

    /// Stops at a line's end, unless the line is continued.
    fn pass_spaces(&mut self) {
        loop {
            self.rest = self.rest.trim_start_matches(is_space);
            if self.rest.starts_with("...") {
                (self.rest, self.line) = (after_line_end(first_line(self.rest).1), self.line + 1);
                // Lines of comment may stand within a continued one.
                self.pass_block_comment();
                while self.rest.trim_start_matches(is_space).starts_with(['%', '#']) {
                    (self.rest, self.line) = (after_line_end(first_line(self.rest).1), self.line + 1);
                    self.pass_block_comment();
                }
            } else {
                if self.rest.starts_with(['%', '#']) {
                    self.rest = first_line(self.rest).1;
                }
                return;
            }
        }
    }

    /// Such a comment's marks stand alone on their lines, and it may hold others. One that is never closed runs to the end.
    fn pass_block_comment(&mut self) {
        let mut depth = 0;
        while !self.rest.is_empty()
            && (depth > 0 || self.rest.trim_start_matches(is_space).starts_with(['%', '#']))
        {
            let (line, rest) = first_line(self.rest);
            match line.trim_matches(is_space) {
                "%{" | "#{" => depth += 1,
                "%}" | "#}" if depth > 0 => depth -= 1,
                _ if depth == 0 => return,
                _ => {}
            }
            (self.rest, self.line) = (after_line_end(rest), self.line + 1);
        }
    }
}

fn word_length(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count()
}

/// A number that runs on into letters or a second point, as 1.2.3 or 3j, is one faulty word.
fn number(text: &str) -> (usize, Token<'_>) {
    let bytes = text.as_bytes();
    let mut length = 0;
    loop {
        length += word_length(&bytes[length..]);
        match bytes[length..] {
            [b'.', b'*' | b'/' | b'^' | b'\'', ..] | [b'.', b'.', b'.', ..] => break,
            [b'.', ..] => length += 1,
            [b'+' | b'-', ..] if matches!(bytes[length - 1], b'e' | b'E' | b'd' | b'D') => length += 1,
            _ => break,
        }
    }
    let written = &text[..length];
    // Fortran's exponent is allowed too.
    let value = written.parse().or_else(|_| written.replace(['d', 'D'], "e").parse());
    (length, value.map_or(Token::Sign(written), Token::Number))
}

/// A quote within a text is written twice. A text that its line does not close is one faulty word.
fn quoted(text: &str) -> (usize, Token<'_>) {
    let bytes = text.as_bytes();
    let mut at = 1;
    loop {
        match bytes[at..] {
            [] | [b'\n' | b'\r', ..] => return (at, Token::Sign(&text[..at])),
            [first, second, ..] if [first, second] == [bytes[0]; 2] => at += 2,
            [first, ..] if first == bytes[0] => return (at + 1, Token::Text(&text[..=at])),
            _ => at += 1,
        }
    }
}

pub(super) fn unquoted(text: &str) -> String {
    let quote = &text[..1];
    text[1..text.len() - 1].replace(&quote.repeat(2), quote)
}

//! A mixed-integer program as text in the CPLEX LP format. Every variable is at least 0.

use std::fmt::Write;

/// A coefficient and its variable.
pub(super) type Term = (f64, String);

#[derive(Default)]
pub(super) struct Program {
    objective: String,
    rows: String,
    row_count: usize,
    integers: String,
    binaries: String,
}

/// The user's text as printable ASCII on one short line, so that it cannot leave its comment.
pub(super) fn printable(text: &str) -> String {
    text.escape_default().take(120).collect()
}

/// Readers limit the length of a line, so each term has its own.
fn push_term(text: &mut String, (coefficient, variable): Term) {
    let sign = if coefficient < 0.0 { '-' } else { '+' };
    let _ = write!(text, "\n  {sign} {} {variable}", coefficient.abs());
}

impl Program {
    pub fn cost(&mut self, term: Term) {
        push_term(&mut self.objective, term);
    }

    pub fn comment(&mut self, line: &str) {
        let _ = writeln!(self.rows, "\\ {line}");
    }

    pub fn row(&mut self, terms: impl IntoIterator<Item = Term>, sense: &str, right: f64) {
        self.row_count += 1;
        let _ = write!(self.rows, " c{}: 0 zero", self.row_count);
        terms.into_iter().for_each(|term| push_term(&mut self.rows, term));
        let _ = writeln!(self.rows, " {sense} {right}");
    }

    pub fn binary(&mut self, name: String) -> String {
        let _ = writeln!(self.binaries, " {name}");
        name
    }

    pub fn integer(&mut self, name: String) -> String {
        let _ = writeln!(self.integers, " {name}");
        name
    }

    /// `preface` is whole lines of comment.
    pub fn text(self, preface: &str) -> String {
        let Self { objective, rows, integers, binaries, .. } = self;
        format!(
            "{preface}Minimize\n total: 0 zero{objective}\nSubject To\n nothing: zero = 0\n{rows}General\n{integers}Binary\n{binaries}End\n"
        )
    }
}

//! The statements of a case, in order. Assignments and `if` are run. What other code assigns becomes unknown, so that
//! a case is refused only for code that reaches its data.

use std::rc::Rc;

use tripwise_solver::{Phrase, phrase};

use super::builtins::columns;
use super::expression::{Reader, not_run};
use super::tokens::{Token, Tokens};
use super::variables::{Known, Variables};

const MOST_VARIABLES: usize = 10_000;
const MOST_BLOCKS: usize = 100;
/// Commands that change no variable.
const HARMLESS: [&str; 15] = [
    "assert", "clc", "close", "disp", "display", "figure", "format", "fprintf", "plot", "printf", "save",
    "savecase", "tic", "toc", "warning",
];

pub(super) struct Script<'t> {
    /// Of its function.
    pub name: &'t str,
    pub outputs: Vec<&'t str>,
    pub variables: Variables,
}

/// Whether statements are run.
#[derive(Clone, Copy, PartialEq)]
enum Flow {
    Runs,
    /// Another branch of this `if` may still be taken.
    Waits,
    Skips,
    /// That depends on the loop or the condition on this line.
    Unknown(usize),
}

struct Runner<'t> {
    reader: Reader<'t>,
    /// The whole function's, then that of each open block.
    flows: Vec<Flow>,
}

pub(super) fn run(text: &str) -> Result<Script<'_>, Phrase> {
    let mut runner = Runner { reader: Reader::new(text), flows: vec![Flow::Runs] };
    let (mut name, mut outputs, mut is_first) = ("", Vec::new(), true);
    loop {
        let tokens = &mut runner.reader.tokens;
        match tokens.token {
            Token::LineEnd | Token::Sign(";" | ",") => tokens.advance(),
            Token::Name("function") if std::mem::take(&mut is_first) => {
                tokens.advance();
                outputs = names(tokens);
                name = if tokens.take("=") { tokens.written } else { outputs.pop().unwrap_or_default() };
                pass_statement(tokens);
            }
            Token::End | Token::Name("function") => break,
            _ => {
                is_first = false;
                runner.statement()?;
                if runner.flows.is_empty() {
                    break;
                }
            }
        }
    }
    Ok(Script { name, outputs, variables: runner.reader.variables })
}

/// One name, or a list of them in square brackets.
fn names<'t>(tokens: &mut Tokens<'t>) -> Vec<&'t str> {
    let (is_list, mut names) = (tokens.take("["), Vec::new());
    while matches!(tokens.token, Token::Name(_) | Token::Sign("~"))
        && (is_list || names.is_empty())
        && names.len() < MOST_VARIABLES
    {
        names.push(tokens.written);
        tokens.advance();
        tokens.take(",");
    }
    tokens.take("]");
    names
}

fn is_statement_end(tokens: &Tokens<'_>) -> bool {
    matches!(tokens.token, Token::LineEnd | Token::End | Token::Sign(";" | ","))
}

/// Returns how many assignments the statement has, and whether it runs a text as code.
fn pass_statement(tokens: &mut Tokens<'_>) -> (usize, bool) {
    let (mut depth, mut assigns, mut evaluates) = (0_usize, 0, false);
    while tokens.token != Token::End && (depth > 0 || !is_statement_end(tokens)) {
        match tokens.token {
            Token::Sign("(" | "[" | "{") => depth += 1,
            Token::Sign(")" | "]" | "}") => depth = depth.saturating_sub(1),
            Token::Sign("=") => assigns += usize::from(depth == 0),
            Token::Name("eval" | "evalc" | "evalin" | "assignin") => evaluates = true,
            _ => {}
        }
        tokens.advance();
    }
    (assigns, evaluates)
}

impl Runner<'_> {
    fn flow(&self) -> Flow {
        let is_skipped = self.flows.iter().any(|flow| matches!(flow, Flow::Waits | Flow::Skips));
        let unknown = self.flows.iter().copied().find(|flow| *flow != Flow::Runs);
        if is_skipped { Flow::Skips } else { unknown.unwrap_or(Flow::Runs) }
    }

    fn statement(&mut self) -> Result<(), Phrase> {
        self.reader.spend(self.flows.len())?;
        if self.reader.variables.count() > MOST_VARIABLES || self.flows.len() > MOST_BLOCKS {
            return Err(self.reader.too_large());
        }
        let (line, flow) = (self.reader.tokens.line, self.flow());
        let Token::Name(word) = self.reader.tokens.token else { return self.plain(flow) };
        match word {
            "if" => {
                self.flows.push(Flow::Runs);
                self.branch(true)?;
            }
            "elseif" | "else" if self.flows.len() > 1 => match self.flows.last_mut() {
                Some(own @ Flow::Waits) => {
                    *own = Flow::Runs;
                    self.branch(word == "elseif")?;
                }
                own => {
                    own.into_iter().filter(|own| **own == Flow::Runs).for_each(|own| *own = Flow::Skips);
                    self.reader.tokens.advance();
                    if word == "elseif" {
                        self.pass_heading(0)?;
                    }
                }
            },
            "for" | "parfor" | "while" | "switch" | "try" => {
                self.flows.push(Flow::Unknown(line));
                self.reader.tokens.advance();
                let mut counter = self.reader.tokens.clone();
                let (is_counted, is_bracketed) = (word.ends_with("for"), counter.take("("));
                if is_counted && flow != Flow::Skips {
                    self.reader.variables.set(counter.written, line, Err(not_run(line)));
                }
                if word != "try" {
                    self.pass_heading(usize::from(is_counted && !is_bracketed))?;
                }
            }
            "case" | "catch" => self.pass_heading(0)?,
            "otherwise" | "break" | "continue" => self.reader.tokens.advance(),
            "end" | "endif" | "endfor" | "endwhile" | "endswitch" | "end_try_catch" | "endfunction" => {
                self.flows.pop();
                self.reader.tokens.advance();
            }
            "return" => {
                match flow {
                    Flow::Runs => self.flows.clear(),
                    Flow::Unknown(_) => self.flows[0] = flow,
                    Flow::Waits | Flow::Skips => {}
                }
                self.reader.tokens.advance();
            }
            _ => return self.plain(flow),
        }
        Ok(())
    }

    /// Passes what heads a block. A statement that follows it with no comma cannot be told from it.
    fn pass_heading(&mut self, own_assignments: usize) -> Result<(), Phrase> {
        let line = self.reader.tokens.line;
        if pass_statement(&mut self.reader.tokens).0 > own_assignments { Err(not_run(line)) } else { Ok(()) }
    }

    /// Enters a branch of an `if`, from its keyword on.
    fn branch(&mut self, has_condition: bool) -> Result<(), Phrase> {
        let line = self.reader.tokens.line;
        self.reader.tokens.advance();
        if has_condition {
            let start = self.reader.tokens.clone();
            let condition = self.reader.expression().and_then(|value| self.reader.numbers(value));
            let flow = match condition {
                Ok(marks) if !marks.cells.is_empty() && !marks.cells.contains(&0.0) => Flow::Runs,
                Ok(_) => Flow::Waits,
                Err(_) => {
                    self.reader.tokens = start;
                    self.pass_heading(0)?;
                    Flow::Unknown(line)
                }
            };
            self.flows.last_mut().into_iter().for_each(|own| *own = flow);
        }
        Ok(())
    }

    /// An assignment or a command.
    fn plain(&mut self, flow: Flow) -> Result<(), Phrase> {
        let start = self.reader.tokens.clone();
        let cause = match flow {
            Flow::Runs => match self.assignment() {
                Ok(()) => return Ok(()),
                Err(cause) => cause,
            },
            Flow::Unknown(line) => not_run(line),
            Flow::Waits | Flow::Skips => not_run(start.line),
        };
        self.reader.spend(0)?;
        let mut end = start.clone();
        let (assigns, evaluates) = pass_statement(&mut end);
        let line = start.line;
        self.reader.tokens = start;
        match self.reader.tokens.token {
            _ if flow == Flow::Skips => {}
            _ if evaluates => return Err(not_run(line)),
            _ if assigns > 1 => return Err(not_run(line)),
            _ if assigns == 1 => self.spoil_targets(&cause)?,
            Token::Name("define_constants") => {
                for (name, number) in columns(None) {
                    self.reader.spend(0)?;
                    self.reader.variables.set(name, line, Ok(number.into()));
                }
            }
            Token::Name(word)
                if HARMLESS.contains(&word) || word == "clear" || word == "error" && flow != Flow::Runs => {}
            // A script may assign anything, and a function that is given something only its result.
            Token::Name(word) if self.reader.variables.has(word) || self.is_call() => {}
            Token::Name(_) => return Err(not_run(line)),
            _ if flow != Flow::Runs => {}
            _ => return Err(stray(line, self.reader.tokens.written)),
        }
        self.reader.tokens = end;
        Ok(())
    }

    fn is_call(&self) -> bool {
        let next = self.reader.tokens.next();
        !matches!(self.reader.tokens.written, "run" | "load" | "source" | "error")
            && next.is("(")
            && !next.next().is(")")
    }

    /// Makes all that a statement assigns unknown.
    fn spoil_targets(&mut self, cause: &Phrase) -> Result<(), Phrase> {
        let (line, mut depth) = (self.reader.tokens.line, 0_usize);
        while !self.reader.tokens.is("=")
            && self.reader.tokens.token != Token::End
            && self.reader.variables.count() <= MOST_VARIABLES
        {
            match self.reader.tokens.token {
                Token::Name(_) if depth == 0 => {
                    self.reader.spend(0)?;
                    let name = self.reader.path();
                    // The first cause is the one to mend.
                    let is_whole = self.reader.tokens.is("=");
                    let earlier = self
                        .reader
                        .variables
                        .get(&name)
                        .and_then(|known| known.clone().err())
                        .filter(|_| !is_whole);
                    self.reader.variables.set(&name, line, Err(earlier.unwrap_or_else(|| cause.clone())));
                    continue;
                }
                Token::Sign("(" | "{") => depth += 1,
                Token::Sign(")" | "}") => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.reader.tokens.advance();
        }
        Ok(())
    }

    fn assignment(&mut self) -> Result<(), Phrase> {
        let line = self.reader.tokens.line;
        if self.reader.tokens.is("[") {
            let names = names(&mut self.reader.tokens);
            self.reader.tokens.take("=").then_some(()).ok_or_else(|| not_run(line))?;
            let numbers = columns(Some(self.reader.tokens.written));
            self.reader.tokens.advance();
            _ = self.reader.tokens.take("(") && self.reader.tokens.take(")");
            (names.len() <= numbers.len() && is_statement_end(&self.reader.tokens))
                .then_some(())
                .ok_or_else(|| not_run(line))?;
            for (name, (_, number)) in names.into_iter().zip(numbers) {
                self.reader.spend(0)?;
                self.reader.variables.set(name, line, Ok(number.into()));
            }
            return Ok(());
        }
        matches!(self.reader.tokens.token, Token::Name(_)).then_some(()).ok_or_else(|| not_run(line))?;
        let name = self.reader.path();
        if self.reader.tokens.is("(") {
            return self.assign_part(&name, line);
        }
        let value = self.value()?;
        self.reader.variables.set(&name, line, Ok(value));
        Ok(())
    }

    /// From the equals sign to the statement's end.
    fn value(&mut self) -> Known {
        self.reader.tokens.take("=").then_some(()).ok_or_else(|| self.reader.unreadable())?;
        let value = self.reader.expression()?;
        is_statement_end(&self.reader.tokens).then_some(value).ok_or_else(|| self.reader.unreadable())
    }

    fn assign_part(&mut self, name: &str, line: usize) -> Result<(), Phrase> {
        let old = self.reader.variables.numbers_mut(name).cloned().ok_or_else(|| not_run(line))?;
        let index = self.reader.index(&old)?;
        let is_removal = self.reader.tokens.next().is("[") && self.reader.tokens.next().next().is("]");
        let value = self.value().and_then(|value| self.reader.numbers(value))?;
        let is_copied = is_removal || index.exceeds(&old) || Rc::strong_count(&old) > 2;
        let old_count = old.cells.len();
        drop(old);
        let Some(matrix) = self.reader.variables.numbers_mut(name) else { return Err(not_run(line)) };
        let is_done = if is_removal {
            matrix.without(&index).map(|rest| *matrix = Rc::new(rest))
        } else {
            Rc::make_mut(matrix).assign(&index, &value)
        };
        let copied = if is_copied { old_count.max(matrix.cells.len()) } else { 0 };
        self.reader.spend(copied + is_done.map_or(0, |()| index.count()))?;
        is_done.ok_or_else(|| not_run(line))
    }
}

fn stray(line: usize, written: &str) -> Phrase {
    phrase!("Line {0}: \"{1}\" stands outside any matrix.", line, written)
}

//! The value of an expression.

use std::rc::Rc;

use tripwise_solver::{Phrase, phrase};

use super::builtins::{self, POWER, RANGE, precedence};
use super::matrix::{Index, MOST_CELLS, Matrix};
use super::tokens::{Token, Tokens, unquoted};
use super::variables::{Known, Value, Variables};

const MOST_DEPTH: usize = 40;
const MOST_NAME_BYTES: usize = 200;
/// The cells that a case may make or change, which bounds both its time and its memory.
const MOST_WORK: usize = 40_000_000;
/// A step of the code takes as long as this many cells.
const STEP_WORK: usize = 8;

pub(super) struct Reader<'t> {
    pub tokens: Tokens<'t>,
    pub variables: Variables,
    work: usize,
    depth: usize,
    /// Directly within square or curly brackets, where a space parts cells.
    is_listing: bool,
    /// What `end` stands for in an index.
    last: Option<usize>,
}

impl<'t> Reader<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            tokens: Tokens::new(text),
            variables: Variables::default(),
            work: 0,
            depth: 0,
            is_listing: false,
            last: None,
        }
    }

    pub fn unreadable(&self) -> Phrase {
        not_run(self.tokens.line)
    }

    /// Counts one step that handles so many cells.
    pub fn spend(&mut self, cells: usize) -> Result<(), Phrase> {
        self.work = self.work.saturating_add(cells).saturating_add(STEP_WORK);
        if self.work > MOST_WORK { Err(self.too_large()) } else { Ok(()) }
    }

    /// No further step is taken after this.
    pub fn too_large(&mut self) -> Phrase {
        self.work = usize::MAX;
        phrase!("Line {0}: the case has more numbers or code than can be read.", self.tokens.line)
    }

    pub fn made(&mut self, matrix: Option<Matrix>) -> Known {
        self.spend(matrix.as_ref().map_or(0, |matrix| matrix.cells.len()))?;
        matrix.map(Value::from).ok_or_else(|| self.unreadable())
    }

    fn expect(&mut self, sign: &str) -> Result<(), Phrase> {
        if self.tokens.take(sign) { Ok(()) } else { Err(self.unreadable()) }
    }

    fn within<T>(
        &mut self,
        is_listing: bool,
        last: Option<usize>,
        read: impl FnOnce(&mut Self) -> Result<T, Phrase>,
    ) -> Result<T, Phrase> {
        let outer = (self.is_listing, self.last, self.depth);
        (self.is_listing, self.last, self.depth) = (is_listing, last, self.depth + 1);
        let result = if self.depth > MOST_DEPTH { Err(self.unreadable()) } else { read(self) };
        (self.is_listing, self.last, self.depth) = outer;
        result
    }

    pub fn expression(&mut self) -> Known {
        self.operations(0)
    }

    /// Whatever uses a matrix may go through all of it.
    pub fn numbers(&mut self, value: Value) -> Result<Rc<Matrix>, Phrase> {
        let Value::Numbers(matrix) = value else { return Err(self.unreadable()) };
        self.spend(matrix.cells.len() / 4).map(|()| matrix)
    }

    fn operand(&mut self, least: u8) -> Result<Rc<Matrix>, Phrase> {
        let value = self.within(self.is_listing, self.last, |reader| reader.operations(least))?;
        self.numbers(value)
    }

    /// The binary operator that is next. In a matrix, `1 -2` is two cells, and `1 - 2` one.
    fn operator(tokens: &Tokens<'t>, is_listing: bool) -> Option<(&'t str, u8)> {
        let Token::Sign(sign) = tokens.token else { return None };
        let starts_cell =
            is_listing && matches!(sign, "+" | "-") && tokens.is_spaced && !tokens.is_space_next();
        precedence(sign).filter(|_| !starts_cell).map(|precedence| (sign, precedence))
    }

    /// Up to an operator that binds less tightly than `least`.
    fn operations(&mut self, least: u8) -> Known {
        let mut value = match self.tokens.token {
            Token::Sign(sign @ ("-" | "+" | "~" | "!")) => {
                self.tokens.advance();
                let operand = self.operand(least.max(POWER))?;
                self.made(Some(match sign {
                    "-" => operand.map(|cell| -cell),
                    "+" => operand.map(|cell| cell),
                    _ => operand.map(|cell| (cell == 0.0).into()).logical(),
                }))?
            }
            _ => self.primary()?,
        };
        while self.tokens.take("'") || self.tokens.take(".'") {
            if let Value::Numbers(matrix) = &value {
                value = self.made(Some(matrix.transposed()))?;
            }
        }
        while let Some((sign, precedence)) =
            Self::operator(&self.tokens, self.is_listing).filter(|(_, own)| *own >= least)
        {
            self.tokens.advance();
            let (left, right) = (self.numbers(value)?, self.operand(precedence + 1)?);
            let result = if precedence == RANGE {
                let (step, last) = if self.tokens.take(":") {
                    (right.scalar(), self.operand(RANGE + 1)?)
                } else {
                    (Some(1.0), right)
                };
                left.scalar()
                    .zip(step)
                    .zip(last.scalar())
                    .and_then(|((first, step), last)| builtins::range(first, step, last))
            } else {
                builtins::binary(sign, &left, &right)
            };
            value = self.made(result)?;
        }
        Ok(value)
    }

    fn primary(&mut self) -> Known {
        self.spend(0)?;
        let value = match (self.tokens.token, self.last) {
            (Token::Number(number), _) => number.into(),
            (Token::Name("end"), Some(last)) => (last as f64).into(),
            (Token::Name(_), _) => return self.named(),
            (Token::Text(text), _) => Value::Texts(Rc::new(vec![unquoted(text)])),
            (Token::Sign("("), _) => {
                self.tokens.advance();
                let value = self.within(false, self.last, Self::expression)?;
                return self.expect(")").map(|()| value);
            }
            (Token::Sign("["), _) => return self.within(true, self.last, Self::matrix),
            (Token::Sign("{"), _) => return self.texts(),
            (Token::LineEnd | Token::End, _) => return Err(self.unreadable()),
            _ => return Err(not_a_number(self.tokens.line, self.tokens.written)),
        };
        self.tokens.advance();
        Ok(value)
    }

    /// A name with its fields.
    pub fn path(&mut self) -> String {
        let mut path = self.tokens.written.to_owned();
        self.tokens.advance();
        while self.tokens.is(".") && path.len() < MOST_NAME_BYTES {
            let next = self.tokens.next();
            let Token::Name(field) = next.token else { break };
            path.extend([".", field]);
            self.tokens = next.next();
        }
        path
    }

    fn named(&mut self) -> Known {
        let (line, name) = (self.tokens.line, self.path());
        let has_arguments = self.tokens.is("(") && !(self.is_listing && self.tokens.is_spaced);
        match (self.variables.get(&name).cloned().transpose()?, has_arguments) {
            (Some(value), false) => Ok(value),
            (Some(Value::Numbers(matrix)), true) => {
                let index = self.index(&matrix)?;
                self.made(matrix.select(&index))
            }
            (Some(_), true) => Err(self.unreadable()),
            (None, false) => {
                let constant =
                    Matrix::row(vec![builtins::constant(&name).ok_or_else(|| not_a_number(line, &name))?]);
                Ok(Matrix { is_logical: matches!(&*name, "true" | "false"), ..constant }.into())
            }
            (None, true) => {
                let mut arguments = Vec::new();
                while arguments.len() < 2 && self.tokens.take(if arguments.is_empty() { "(" } else { "," }) {
                    let argument = self.within(false, self.last, |reader| reader.operand(0));
                    // What an unknown function is given is beside the point.
                    arguments.push(
                        argument.map_err(
                            |cause| if builtins::is_function(&name) { cause } else { not_run(line) },
                        )?,
                    );
                }
                self.expect(")")?;
                self.made(builtins::call(&name, &Vec::from_iter(arguments.iter().map(Rc::as_ref))))
            }
        }
    }

    /// From its opening bracket on.
    pub fn index(&mut self, matrix: &Matrix) -> Result<Index, Phrase> {
        self.expect("(")?;
        let start = self.tokens.clone();
        let first = self.places(matrix.rows)?;
        let index = if self.tokens.take(",") {
            Index::Block(first, self.places(matrix.columns)?)
        } else if matrix.columns == 1 {
            Index::Cells(first)
        } else {
            // A lone index runs to the last cell, not the last row.
            self.tokens = start;
            Index::Cells(self.places(matrix.cells.len())?)
        };
        self.expect(")").map(|()| index)
    }

    fn places(&mut self, count: usize) -> Result<Vec<usize>, Phrase> {
        let places = if self.tokens.take(":") {
            (0..count).collect()
        } else {
            self.within(false, Some(count), |reader| reader.operand(0))?
                .places()
                .ok_or_else(|| self.unreadable())?
        };
        self.spend(places.len()).map(|()| places)
    }

    /// Nearly every cell is a plain number, which needs no matrix of its own.
    fn plain_number(&mut self) -> Option<f64> {
        let mut tokens = self.tokens.clone();
        let sign = if tokens.take("-") { -1.0 } else { 1.0 };
        let number = match tokens.token {
            Token::Number(number) => number,
            Token::Name("Inf") => f64::INFINITY,
            _ => return None,
        };
        tokens.advance();
        (Self::operator(&tokens, true).is_none() && !tokens.is("'")).then(|| self.tokens = tokens)?;
        Some(sign * number)
    }

    fn matrix(&mut self) -> Known {
        let (first_line, mut matrix) = (self.tokens.line, Matrix::default());
        self.tokens.advance();
        while !self.tokens.take("]") {
            let line = self.tokens.line;
            match self.tokens.token {
                Token::End => {
                    return Err(phrase!(
                        "Line {0}: this bracket is never closed. The file may have been cut short.",
                        first_line
                    ));
                }
                Token::LineEnd | Token::Sign(";") => self.tokens.advance(),
                _ => {
                    let row = self.row()?;
                    if matrix.cells.len() + row.cells.len() > MOST_CELLS {
                        return Err(self.too_large());
                    }
                    if self.tokens.token != Token::End && matrix.append_below(&row).is_none() {
                        return Err(phrase!(
                            "Line {0}: this row has {1} columns, and those above it have {2}.",
                            line,
                            row.columns,
                            matrix.columns
                        ));
                    }
                }
            }
        }
        matrix.cells.shrink_to_fit();
        Ok(matrix.into())
    }

    /// What stands side by side, up to a row's end. It is gathered as columns.
    fn row(&mut self) -> Result<Matrix, Phrase> {
        let (mut columns, mut lone) = (Matrix::default(), Matrix::row(vec![0.0]));
        while !matches!(self.tokens.token, Token::LineEnd | Token::End | Token::Sign(";" | "]")) {
            let appended = if let Some(number) = self.plain_number() {
                lone.cells[0] = number;
                columns.append_below(&lone)
            } else {
                columns.append_below(&self.operand(0)?.transposed())
            };
            appended.ok_or_else(|| self.unreadable())?;
            if columns.cells.len() > MOST_CELLS {
                return Err(self.too_large());
            }
            let is_parted = self.tokens.take(",") || self.tokens.is_spaced;
            if !is_parted
                && !matches!(self.tokens.token, Token::LineEnd | Token::End | Token::Sign(";" | "]"))
            {
                return Err(not_a_number(self.tokens.line, self.tokens.written));
            }
        }
        self.spend(columns.cells.len())?;
        Ok(columns.transposed())
    }

    fn texts(&mut self) -> Known {
        let mut texts = Vec::new();
        self.tokens.advance();
        while !self.tokens.take("}") {
            match self.tokens.token {
                Token::Text(text) => self.spend(0).map(|()| texts.push(unquoted(text)))?,
                Token::LineEnd | Token::Sign(";" | ",") => {}
                _ => return Err(self.unreadable()),
            }
            self.tokens.advance();
        }
        Ok(Value::Texts(Rc::new(texts)))
    }
}

fn not_a_number(line: usize, written: &str) -> Phrase {
    phrase!("Line {0}: \"{1}\" is not a number.", line, written)
}

pub(super) fn not_run(line: usize) -> Phrase {
    phrase!(
        "Line {0}: this code may change the case, and cannot be run here. Load the case in MATPOWER, and write it again with savecase.",
        line
    )
}

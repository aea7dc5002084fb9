//! What a case's code has assigned. A struct's fields are variables with dotted names.

use std::collections::BTreeMap;
use std::rc::Rc;

use tripwise_solver::Phrase;

use super::matrix::Matrix;

#[derive(Clone)]
pub(super) enum Value {
    Numbers(Rc<Matrix>),
    /// A text, or a list of them.
    Texts(Rc<Vec<String>>),
}

/// A value, or why it is not known. That matters only if the value is used.
pub(super) type Known = Result<Value, Phrase>;

impl From<Matrix> for Value {
    fn from(matrix: Matrix) -> Self {
        Self::Numbers(Rc::new(matrix))
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Matrix::row(vec![number]).into()
    }
}

/// Each with the line that last assigned the whole of it.
#[derive(Default)]
pub(super) struct Variables(BTreeMap<String, (usize, Known)>);

impl Variables {
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// A field of a struct that is not known is not known either.
    pub fn get(&self, name: &str) -> Option<&Known> {
        let mut outer = name.rmatch_indices('.').filter_map(|(end, _)| self.0.get(&name[..end]));
        self.0.get(name).or_else(|| outer.find(|(_, known)| known.is_err())).map(|(_, known)| known)
    }

    /// Whether it is a variable or a struct.
    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name) || self.starting(&format!("{name}.")).next().is_some()
    }

    pub fn line(&self, name: &str) -> usize {
        self.0.get(name).map_or(0, |(line, _)| *line)
    }

    pub fn numbers_mut(&mut self, name: &str) -> Option<&mut Rc<Matrix>> {
        if let (_, Ok(Value::Numbers(matrix))) = self.0.get_mut(name)? { Some(matrix) } else { None }
    }

    /// The names that start so, without that start.
    pub fn starting<'v>(&'v self, start: &'v str) -> impl Iterator<Item = &'v str> {
        self.0.range(start.to_owned()..).map_while(move |(name, _)| name.strip_prefix(start))
    }

    fn remove(&mut self, name: &str) {
        let start = format!("{name}.");
        let fields = Vec::from_iter(self.starting(&start).map(|field| format!("{start}{field}")));
        fields.iter().map(String::as_str).chain([name]).for_each(|name| drop(self.0.remove(name)));
    }

    pub fn set(&mut self, name: &str, line: usize, known: Known) {
        self.remove(name);
        self.0.insert(name.to_owned(), (line, known));
    }
}

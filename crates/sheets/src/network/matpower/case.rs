//! The matrices of a case, once its code has run.

use std::collections::BTreeSet;
use std::rc::Rc;

use tripwise_solver::{InputError, Phrase, phrase};

use super::matrix::Matrix;
use super::script::{self, Script};
use super::variables::Value;

/// The largest public case has 82,000 buses and 104,000 branches. A study of more would not fit in 1 GiB.
const MOST_ROWS: usize = 150_000;
/// A version 1 function returns these, whatever it calls them.
const OUTPUTS: [&str; 4] = ["baseMVA", "bus", "gen", "branch"];
/// A whole number that is greater has lost digits.
const GREATEST_BUS: f64 = 9e15;

pub(super) struct Case {
    pub name: String,
    pub base_mva: f64,
    pub buses: Rc<Matrix>,
    pub generators: Rc<Matrix>,
    pub branches: Rc<Matrix>,
    pub dc_lines: Rc<Matrix>,
    /// From its buses to those of its three-phase part.
    pub links: Rc<Matrix>,
    /// One for each bus, or none.
    pub bus_names: Rc<Vec<String>>,
    /// One for each generator, or none.
    pub fuels: Rc<Vec<String>>,
    /// The fields that are not read.
    pub others: Vec<String>,
}

struct Fields<'t> {
    script: Script<'t>,
    /// The struct's name and a point, or nothing in version 1.
    prefix: String,
    read: BTreeSet<&'static str>,
    problems: Vec<Phrase>,
}

impl Case {
    pub fn parse(text: &str) -> Result<Self, InputError> {
        let script = script::run(text).map_err(|cause| InputError::at("", cause))?;
        let prefix = prefix(&script);
        let mut fields = Fields { script, prefix, read: BTreeSet::from(["version"]), problems: Vec::new() };
        let base_mva = fields
            .numbers("baseMVA")
            .map(|matrix| matrix.scalar().filter(|mva| mva.is_finite() && *mva > 0.0));
        if base_mva == Some(None) {
            fields.problems.push(phrase!("The case needs a mpc.baseMVA above 0."));
        }
        let [buses, generators] =
            [fields.table("bus", 10, 1, &[1, 2, 3, 9]), fields.table("gen", 9, 1, &[7])];
        let case = Self {
            name: fields.script.name.to_owned(),
            base_mva: base_mva.flatten().unwrap_or_default(),
            branches: fields.table("branch", 11, 2, &[2, 3, 8, 9, 10]),
            dc_lines: fields.optional("dcline", 3),
            links: fields.optional("buslink", 4),
            bus_names: fields.texts("bus_name", buses.rows),
            fuels: fields.texts("genfuel", generators.rows),
            others: fields.others(),
            buses,
            generators,
        };
        fields.problems.dedup();
        InputError::all(fields.problems).map_or(Ok(case), Err)
    }
}

fn prefix(script: &Script<'_>) -> String {
    let variables = &script.variables;
    let with_buses = variables.starting("").filter_map(|name| name.strip_suffix(".bus"));
    match script.outputs[..] {
        [_, _, _, _, ..] => String::new(),
        [output, ..] if variables.has(output) => format!("{output}."),
        _ if variables.has("bus") && variables.get("mpc.bus").is_none() => String::new(),
        _ => format!(
            "{}.",
            ["mpc"].into_iter().filter(|name| variables.has(name)).chain(with_buses).next().unwrap_or("mpc")
        ),
    }
}

impl Fields<'_> {
    fn variable(&self, field: &str) -> String {
        let output = OUTPUTS.iter().zip(&self.script.outputs).find(|(own, _)| **own == field);
        match output.filter(|_| self.prefix.is_empty() && self.script.outputs.len() >= OUTPUTS.len()) {
            Some((_, name)) => (*name).to_owned(),
            None => format!("{}{field}", self.prefix),
        }
    }

    fn numbers(&mut self, field: &'static str) -> Option<Rc<Matrix>> {
        self.read.insert(field);
        self.problems.push(match self.script.variables.get(&self.variable(field)) {
            Some(Ok(Value::Numbers(matrix))) => return Some(matrix.clone()),
            Some(Err(cause)) => cause.clone(),
            _ if field == "baseMVA" => phrase!("The case needs a mpc.baseMVA above 0."),
            _ => phrase!("The case has no matrix mpc.{0}.", field),
        });
        None
    }

    /// It has at least so many `columns`, of which the first are `buses` and some others must be `finite`.
    fn table(&mut self, field: &'static str, columns: usize, buses: usize, finite: &[usize]) -> Rc<Matrix> {
        const MOST_NAMED: usize = 20;
        let matrix = self.numbers(field).filter(|matrix| !matrix.cells.is_empty()).unwrap_or_default();
        let line = self.script.variables.line(&self.variable(field));
        if matrix.rows > MOST_ROWS {
            self.problems.push(phrase!("mpc.{0} has more than {1} rows.", field, MOST_ROWS));
        } else if matrix.rows > 0 && matrix.columns < columns {
            self.problems.push(phrase!(
                "Line {0}: a row of mpc.{1} needs at least {2} columns.",
                line,
                field,
                columns
            ));
        } else {
            let is_faulty = |column: &usize, cell: f64| {
                if *column < buses {
                    cell.fract() != 0.0 || cell.abs() > GREATEST_BUS
                } else {
                    !cell.is_finite()
                }
            };
            let faults = matrix.each_row().zip(1_usize..).filter_map(|(cells, row)| {
                let column = (0..buses)
                    .chain(finite.iter().copied())
                    .find(|column| is_faulty(column, cells[*column]))?;
                Some(phrase!(
                    "Line {0}: in row {1} of mpc.{2}, column {3} cannot be {4}.",
                    line,
                    row,
                    field,
                    column + 1,
                    cells[column]
                ))
            });
            self.problems.extend(faults.take(MOST_NAMED));
        }
        matrix
    }

    fn optional(&mut self, field: &'static str, columns: usize) -> Rc<Matrix> {
        match self.script.variables.get(&self.variable(field)) {
            Some(Ok(Value::Numbers(matrix))) if matrix.columns >= columns => {
                self.read.insert(field);
                matrix.clone()
            }
            _ => Rc::default(),
        }
    }

    fn texts(&mut self, field: &'static str, count: usize) -> Rc<Vec<String>> {
        match self.script.variables.get(&self.variable(field)) {
            Some(Ok(Value::Texts(texts))) if texts.len() == count => {
                self.read.insert(field);
                texts.clone()
            }
            _ => Rc::default(),
        }
    }

    fn others(&self) -> Vec<String> {
        let fields: BTreeSet<&str> = if self.prefix.is_empty() {
            let outputs = self.script.outputs.iter().skip(OUTPUTS.len()).copied();
            outputs.filter(|name| self.script.variables.has(name)).collect()
        } else {
            self.script.variables.starting(&self.prefix).filter_map(|name| name.split('.').next()).collect()
        };
        fields.into_iter().filter(|field| !self.read.contains(field)).map(str::to_owned).collect()
    }
}

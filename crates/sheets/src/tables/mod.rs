//! Every part of a study as a flat table. Editing, import and export all go through these.

mod faults;
mod feeder;
mod field;
mod groups;
mod network;
mod parameters;
mod protection;

use tripwise_solver::{Phrase, Problem, Study, phrase};

use crate::text::Quantity;

pub static TABLES: [&Table; 16] = [
    &parameters::PARAMETERS,
    &protection::MODELS,
    &protection::RELAYS,
    &faults::FAULTS,
    &protection::CURVES,
    &protection::FIXED_DEVICES,
    &protection::REPLACEMENTS,
    &network::BUSES,
    &network::LINES,
    &network::TRANSFORMERS,
    &network::GENERATORS,
    &network::GRIDS,
    &network::SCENARIOS,
    &feeder::SECTIONS,
    &feeder::TIES,
    &feeder::DEVICES,
];

/// The content of a cell.
#[derive(Debug, Clone, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Value {
    #[default]
    Empty,
    Text(String),
    Number(f64),
    Flag(bool),
    Texts(Vec<String>),
    Numbers(Vec<f64>),
}

/// A value for each of a table's columns.
pub type Row = Vec<Value>;

/// A kind of name, within which references are looked up.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Names {
    Curve,
    Model,
    /// Relays and fixed devices.
    Relay,
    Location,
    Scenario,
    Bus,
    /// Lines, transformers, generators and grids.
    Element,
    Section,
}

/// What a column holds. A choice is a name as the study has it, with the other names that are read as it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    Id(Names),
    Reference(Names),
    References(Names),
    Number(Quantity),
    Numbers(Quantity),
    Count,
    Counts,
    /// Of a current transformer.
    Ratio,
    Flag,
    Choice(&'static [(&'static str, &'static str)]),
    Choices(&'static [(&'static str, &'static str)]),
}

#[derive(Debug)]
pub struct Column {
    /// Its heading in exported files.
    pub key: &'static str,
    label: &'static str,
    /// Other headings, in their plain form and without a unit, parted by `|`.
    pub(crate) aliases: &'static str,
    pub kind: Kind,
    /// The field that it sets.
    path: &'static str,
}

/// The part of a study that a table belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// The one row of numbers and choices that are in no list.
    Study,
    Protection,
    Modernisation,
    Network,
    Feeder,
}

type Grouping = fn(&[Row]) -> Vec<Vec<usize>>;

pub struct Table {
    pub key: &'static str,
    label: &'static str,
    pub part: Part,
    pub columns: &'static [Column],
    /// The list that it is, as problems name it.
    list: &'static str,
    /// The columns that every row must have.
    required: &'static [&'static str],
    /// Columns of which a row has all or none.
    together: &'static [&'static [&'static str]],
    read: fn(&Study) -> Vec<Row>,
    write: fn(&mut Study, &[Row]),
    /// The rows of each of the list's elements, where one may take several.
    groups: Option<Grouping>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct CellProblem {
    pub row: usize,
    pub column: usize,
    pub cause: Phrase,
}

impl Column {
    /// Its name for people, with its unit.
    pub fn label(&self) -> Phrase {
        let name = Phrase::new(self.label, Vec::new());
        match self.quantity().map_or("", Quantity::symbol) {
            "" => name,
            unit => phrase!("{0} ({1})", name, Phrase::new(unit, Vec::new())),
        }
    }

    pub(crate) fn plain_label(&self) -> &'static str {
        self.label
    }

    pub fn quantity(&self) -> Option<Quantity> {
        if let Kind::Number(quantity) | Kind::Numbers(quantity) = self.kind { Some(quantity) } else { None }
    }

    /// The same column in primary amperes, if it is a pickup whose row has the CT to convert it by.
    pub(crate) fn in_primary_amperes(&self) -> Option<Self> {
        let is_relays_pickup = ["pickup_a", "instantaneous_pickup_a"].contains(&self.key);
        is_relays_pickup.then_some(Self { kind: Kind::Number(Quantity::Amperes), ..*self })
    }

    /// Whether this is a field, as a problem names it without its indices.
    fn is_field(&self, field: &str) -> bool {
        let path = self.path.replace([' ', '?', '\n'], "");
        path == field || path.ends_with(&format!(".{field}")) || path.starts_with(&format!("{field}."))
    }
}

impl Part {
    pub fn is_in(self, study: &Study) -> bool {
        match self {
            Self::Study => true,
            Self::Protection => study.protection.is_some(),
            Self::Modernisation => study.modernisation.is_some(),
            Self::Network => study.network.is_some(),
            Self::Feeder => study.feeder.is_some(),
        }
    }
}

impl Table {
    pub fn named(key: &str) -> Option<&'static Self> {
        TABLES.into_iter().find(|table| table.key == key)
    }

    pub fn label(&self) -> Phrase {
        Phrase::new(self.label, Vec::new())
    }

    pub fn column(&self, key: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.key == key)
    }

    pub fn is_required(&self, column: usize) -> bool {
        self.required.contains(&self.columns[column].key)
    }

    pub fn rows(&self, study: &Study) -> Vec<Row> {
        (self.read)(study)
    }

    /// Puts rows in the place of the study's list, and gives the study the part if it lacks it. An empty cell
    /// leaves its field at its default, which may be 0: see [`Table::gaps`].
    pub fn write(&self, study: &mut Study, rows: &[Row]) {
        (self.write)(study, rows);
    }

    /// The cells that must be filled and are not, or the other way round. A study cannot show these.
    pub fn gaps(&self, rows: &[Row]) -> Vec<CellProblem> {
        let columns = |keys: &[&str]| keys.iter().filter_map(|key| self.column(key)).collect::<Vec<_>>();
        let (required, together) =
            (columns(self.required), self.together.iter().map(|keys| columns(keys)).collect::<Vec<_>>());
        let either_or = protection::EITHER_OR.map(columns);
        let mut gaps = Vec::new();
        for (row, values) in rows.iter().enumerate() {
            let is_given = |column: &usize| values.get(*column).is_some_and(|value| *value != Value::Empty);
            let mut report =
                |column: &usize, cause: Phrase| gaps.push(CellProblem { row, column: *column, cause });
            required
                .iter()
                .filter(|column| !is_given(column))
                .for_each(|column| report(column, phrase!("is missing")));
            for (group, given) in together
                .iter()
                .filter_map(|group| Some((group, group.iter().find(|column| is_given(column))?)))
            {
                let cause = || phrase!("is missing, and goes with {0}", self.columns[*given].label());
                group.iter().filter(|column| !is_given(column)).for_each(|column| report(column, cause()));
            }
            for range in either_or.iter().filter(|range| range.len() == 4) {
                if is_given(&range[0]) == range[1..].iter().any(is_given)
                    || (is_given(&range[3]) && !range[1..3].iter().any(is_given))
                {
                    report(&range[0], phrase!("give either taps, or a least and a greatest value"));
                }
            }
        }
        gaps
    }

    /// The cells of those of a study's problems that are in this table, given the rows that it was written from.
    /// Each comes with its index among the problems.
    pub fn locate(&self, rows: &[Row], problems: &[Problem]) -> Vec<(usize, CellProblem)> {
        let mut groups = None;
        let mut cell_of = |problem: &Problem| {
            let (row, field) = if self.part == Part::Study {
                (0, problem.path.as_str())
            } else {
                let (index, field) =
                    problem.path.strip_prefix(self.list)?.strip_prefix('[')?.split_once("].")?;
                let index: usize = index.parse().ok()?;
                let within =
                    field.split_once('[').and_then(|(_, rest)| rest.split_once(']')?.0.parse::<usize>().ok());
                let row = match self.groups {
                    Some(grouped) => {
                        *groups.get_or_insert_with(|| grouped(rows)).get(index)?.get(within.unwrap_or(0))?
                    }
                    None => index,
                };
                (row, field)
            };
            let field: String = field.split(['[', ']']).step_by(2).collect();
            let column = self.columns.iter().position(|column| column.is_field(&field));
            Some(CellProblem {
                row,
                column: column.or((self.part != Part::Study).then_some(0))?,
                cause: problem.cause.clone(),
            })
        };
        problems.iter().enumerate().filter_map(|(index, problem)| Some((index, cell_of(problem)?))).collect()
    }
}

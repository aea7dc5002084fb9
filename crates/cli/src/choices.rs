//! The flags of `tripwise import` that say how a sheet is read, as the page's preview does.

use std::path::Path;

use clap::{Args, ValueEnum};
use tripwise_report::language::say;
use tripwise_sheets::{BlockChoice, Change, Choice, ColumnChoice, Decimal, Question, Sheet, TABLES, Table};
use tripwise_solver::{InputError, phrase};

#[derive(Args)]
#[group(id = "choices")]
#[command(
    next_help_heading = "Reading tables (a value may start with SHEET! for one sheet or file, or SHEET#2! for its second block)"
)]
pub struct Arguments {
    /// The decimal mark, for numbers such as 1,234 that do not show it
    #[arg(long, value_enum)]
    decimal: Option<Mark>,
    /// Read this sheet or file, though it is hidden or named as results
    #[arg(long = "sheet", value_name = "SHEET")]
    sheets: Vec<String>,
    /// Leave this sheet out
    #[arg(long = "skip", value_name = "SHEET")]
    skipped: Vec<String>,
    /// Where a table is, with its headings: B3:F20, or B3:F to the last row. Repeat it for several
    #[arg(long = "range", value_name = "RANGE")]
    ranges: Vec<String>,
    /// The kind of the tables, where their headings do not tell; `tripwise template --help` lists the kinds
    #[arg(long = "kind", value_name = "KIND")]
    kinds: Vec<String>,
    /// How many rows of headings there are, from 0 to 3, a row of units included
    #[arg(long, value_name = "COUNT")]
    heading_rows: Vec<String>,
    /// Whether the headings run down the left: yes or no
    #[arg(long, value_name = "ANSWER")]
    transposed: Vec<String>,
    /// Read the column with this heading, or at this place (@C), as that one of the template; leave the name empty to ignore it
    #[arg(long = "column", value_name = "HEADING=NAME")]
    columns: Vec<String>,
    /// The unit of a column, such as kA, "primary A", "x In", % or, for a CT of one number, ratio/5
    #[arg(long = "unit", value_name = "HEADING=UNIT")]
    units: Vec<String>,
    /// What every row has in a column that it lacks, such as scenario=island
    #[arg(long = "set", value_name = "NAME=VALUE")]
    values: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Mark {
    Point,
    Comma,
}

impl Mark {
    pub fn decimal(self) -> Decimal {
        if self == Self::Point { Decimal::Point } else { Decimal::Comma }
    }
}

const MOST_BLOCKS: usize = 1000;

/// By its own name, its file's, or both as the notes write them.
fn is_called(sheet: &Sheet, name: &str) -> bool {
    let file = sheet.name.strip_suffix(&format!(", {}", sheet.title)).unwrap_or(&sheet.name);
    let last = Path::new(file).file_name().unwrap_or_default().to_string_lossy();
    let name = name.trim().trim_matches('\'').to_lowercase();
    !name.is_empty()
        && [&*sheet.name, &*sheet.title, file, &*last].iter().any(|own| own.to_lowercase() == name)
}

/// Says one flag's value of the sheets that it is for.
fn each(
    sheets: &mut [(Sheet, Choice)],
    (flag, texts): (&str, &[String]),
    say: impl Fn(&mut Choice, Option<usize>, &str) -> Option<()>,
) -> Result<(), InputError> {
    for text in texts {
        // A heading may have the mark too, so only a sheet's name counts before it.
        let scoped = text.match_indices('!').find_map(|(at, _)| {
            let (scope, value) = (&text[..at], &text[at + 1..]);
            let numbered = scope.rsplit_once('#').and_then(|(name, number)| {
                Some((
                    name,
                    Some(
                        number.parse::<usize>().ok().filter(|number| (1..=MOST_BLOCKS).contains(number))? - 1,
                    ),
                ))
            });
            let is_known = |(name, _): &(&str, _)| sheets.iter().any(|(sheet, _)| is_called(sheet, name));
            [(scope, None)]
                .into_iter()
                .chain(numbered)
                .find(is_known)
                .map(|(name, block)| (Some(name), block, value))
        });
        let (name, block, value) = scoped.unwrap_or((None, None, text));
        for (_, choice) in
            sheets.iter_mut().filter(|(sheet, _)| name.is_none_or(|name| is_called(sheet, name)))
        {
            say(choice, block, value).ok_or_else(|| {
                InputError::at(
                    flag,
                    phrase!("\"{0}\" is not a value that it takes; see `tripwise import --help`", text),
                )
            })?;
        }
    }
    Ok(())
}

fn within(choice: &mut Choice, block: Option<usize>) -> &mut BlockChoice {
    match block {
        Some(block) => choice.block_mut(block),
        None => &mut choice.every,
    }
}

impl Arguments {
    pub fn of(&self, sheets: Vec<Sheet>) -> Result<Vec<(Sheet, Choice)>, InputError> {
        let choice = Choice { decimal: self.decimal.map(Mark::decimal), ..Choice::default() };
        let mut sheets = Vec::from_iter(sheets.into_iter().map(|sheet| (sheet, choice.clone())));
        for (flag, names, is_read) in [("--sheet", &self.sheets, true), ("--skip", &self.skipped, false)] {
            for name in names {
                let mut called = sheets.iter_mut().filter(|(sheet, _)| is_called(sheet, name)).peekable();
                called.peek().ok_or_else(|| {
                    InputError::at(flag, phrase!("no sheet or file is called \"{0}\"", name))
                })?;
                called.for_each(|(_, choice)| choice.is_read = Some(is_read));
            }
        }
        each(&mut sheets, ("--range", &self.ranges), |choice, block, range| {
            let next = choice.blocks.iter().take_while(|block| block.range.is_some()).count();
            choice.block_mut(block.unwrap_or(next)).range = Some(range.to_owned());
            Some(())
        })?;
        each(&mut sheets, ("--kind", &self.kinds), |choice, block, key| {
            (key.is_empty() || Table::named(key).is_some())
                .then(|| within(choice, block).table = Some(key.to_owned()))
        })?;
        each(&mut sheets, ("--heading-rows", &self.heading_rows), |choice, block, count| {
            count
                .parse()
                .ok()
                .filter(|count| *count <= 3)
                .map(|count| within(choice, block).heading_rows = Some(count))
        })?;
        each(&mut sheets, ("--transposed", &self.transposed), |choice, block, answer| {
            ["yes", "no"]
                .contains(&answer)
                .then(|| within(choice, block).is_transposed = Some(answer == "yes"))
        })?;
        for (flag, texts, is_key) in [("--column", &self.columns, true), ("--unit", &self.units, false)] {
            each(&mut sheets, (flag, texts), |choice, block, text| {
                let (column, said) = text
                    .rsplit_once('=')
                    .map(|(heading, said)| (heading.trim().to_lowercase(), said.trim().to_owned()))?;
                let (key, unit) = if is_key { (Some(said), None) } else { (None, Some(said)) };
                within(choice, block).columns.push(ColumnChoice { column, key, unit });
                Some(())
            })?;
        }
        each(&mut sheets, ("--set", &self.values), |choice, block, text| {
            let (key, value) = text.split_once('=')?;
            within(choice, block).values.insert(key.trim().to_owned(), value.to_owned());
            Some(())
        })?;
        Ok(sheets)
    }
}

pub fn kinds() -> clap::builder::PossibleValuesParser {
    clap::builder::PossibleValuesParser::new(TABLES.map(|table| table.key))
}

/// A question, and under it the flag for each answer.
pub fn asked(question: &Question, sheets: &[(Sheet, Choice)]) -> String {
    let sheet = &sheets[question.sheet].0;
    let is_unique = sheets.iter().filter(|(other, _)| is_called(other, &sheet.title)).count() == 1;
    let name = if is_unique { &sheet.title } else { &sheet.name };
    let flag = |flag: &str, block: usize, value: &str| {
        format!("--{flag} '{}'", format!("{name}#{}!{value}", block + 1).replace('\'', "'\\''"))
    };
    let answers = question.answers.iter().map(|answer| {
        let flag = match &answer.change {
            Change::Decimal(mark) => {
                format!("--decimal {}", if *mark == Decimal::Point { "point" } else { "comma" })
            }
            Change::Table(block, key) => flag("kind", *block, key),
            Change::Column(block, ColumnChoice { column, key: Some(key), .. }) => {
                flag("column", *block, &format!("{column}={key}"))
            }
            Change::Column(block, ColumnChoice { column, unit, .. }) => {
                flag("unit", *block, &format!("{column}={}", unit.as_deref().unwrap_or_default()))
            }
            Change::Value(block, key, value) => flag("set", *block, &format!("{key}={value}")),
        };
        format!("\n    {}: {flag}", say(&answer.label))
    });
    say(&question.text) + &String::from_iter(answers)
}

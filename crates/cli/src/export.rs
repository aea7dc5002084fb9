//! `tripwise export`.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use tripwise_report::document::{self, Results, Seeds};
use tripwise_report::language::{Language, say};
use tripwise_report::words;
use tripwise_sheets::{Decimal, csv_text, study_sheets, workbook};
use tripwise_solver::{InputError, Status, Study, coordination, feeder, modernisation, phrase};

use crate::arguments::{Rules, Search};
use crate::deadline::Deadline;
use crate::files::{self, Failure};
use crate::output::{Answer, tell};
use crate::picture::{png, with_fonts};

#[derive(Args)]
#[command(group = ArgGroup::new("output").required(true).multiple(true))]
pub struct Arguments {
    /// The study file
    study: PathBuf,
    /// Write a report that needs no other file, and prints to PDF from a browser
    #[arg(long, value_name = "FILE.html", group = "output")]
    report: Option<PathBuf>,
    /// Write the study and its results as a workbook
    #[arg(long, value_name = "FILE.xlsx", group = "output")]
    xlsx: Option<PathBuf>,
    /// Write the same tables as CSV files in this folder
    #[arg(long, value_name = "FOLDER", group = "output")]
    csv: Option<PathBuf>,
    /// Write the report's charts as SVG and PNG files in this folder
    #[arg(long, value_name = "FOLDER", group = "output")]
    charts: Option<PathBuf>,
    /// Write CSV with decimal commas and semicolons, as `--lang pt-BR` does
    #[arg(long, requires = "csv")]
    decimal_comma: bool,
    /// Also find the front of replacements, with its robustness
    #[arg(long)]
    modernise: bool,
    /// Search for nothing: give only the study, and what follows from it as it is
    #[arg(long, conflicts_with = "modernise")]
    no_search: bool,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    search: Search,
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let study = arguments.rules.read_study(&arguments.study)?;
    let refused = || Failure::in_file(&arguments.study);
    let results =
        if arguments.no_search { Results::default() } else { solve(&study, arguments).map_err(refused())? };
    if let Some(path) = &arguments.report {
        files::write(path, document::html(&study, &results).map_err(refused())?)?;
    }
    if arguments.xlsx.is_some() || arguments.csv.is_some() {
        let tables =
            [study_sheets(&study, &say), document::tables(&study, &results).map_err(refused())?].concat();
        if let Some(path) = &arguments.xlsx {
            files::write(path, workbook(&tables).map_err(refused())?)?;
        }
        let decimal = if arguments.decimal_comma { Decimal::Comma } else { Language::current().decimal() };
        for (folder, table) in
            arguments.csv.iter().flat_map(|folder| tables.iter().map(move |table| (folder, table)))
        {
            write_in(folder, &format!("{}.csv", table.name), csv_text(table, decimal).as_bytes())?;
        }
    }
    if let Some(folder) = &arguments.charts {
        let options = with_fonts();
        for (figure, number) in document::figures(&study, &results).map_err(refused())?.into_iter().zip(1..) {
            let words: String = say(&figure.title)
                .chars()
                .take(60)
                .map(|c| if c.is_alphanumeric() { c } else { '-' })
                .collect();
            let name = format!("{number:02}-{}", words.to_lowercase());
            write_in(folder, &format!("{name}.svg"), figure.svg.as_bytes())?;
            let picture = png(&figure.svg, &options).ok_or_else(|| {
                refused()(InputError::at("", phrase!("{0} cannot be drawn as PNG.", figure.title)))
            })?;
            write_in(folder, &format!("{name}.png"), &picture)?;
        }
    }
    // The files say so too, but nobody should have to open them to learn that a search fell short.
    let settings =
        results.coordination.iter().filter(|result| result.status != Status::Optimal).map(words::answer);
    let layout = results.layout.iter().filter(|result| result.status != Status::Optimal).map(words::layout);
    tell(&settings.chain(layout).collect::<Vec<_>>())?;
    Ok(Answer::verbatim(String::new()))
}

/// Each search gets the whole time limit.
fn solve(study: &Study, Arguments { modernise, search, .. }: &Arguments) -> Result<Results, InputError> {
    let monitor = || Deadline::after(search.time_limit);
    let seeds = Seeds { coordination: search.seed, front: search.seed, layout: search.seed };
    let mut results = Results { seeds, ..Results::default() };
    if study.protection.as_ref().is_some_and(|part| part.faults.is_some() || study.network.is_some()) {
        let mut options = coordination::Options::default();
        options.seed = search.seed;
        results.coordination = Some(coordination::coordinate(study, &options, &mut monitor())?);
    }
    if *modernise {
        let mut options = modernisation::Options::default();
        options.seed = search.seed;
        let front = results.front.insert(modernisation::modernise(study, &options, &mut monitor())?);
        results.robustness = Some(modernisation::robustness(study, &front.front, &mut monitor())?);
    }
    if study.placement.is_some() {
        let mut options = feeder::Options::default();
        options.seed = search.seed;
        results.layout = Some(feeder::place(study, &options, &mut monitor())?);
    }
    Ok(results)
}

fn write_in(folder: &Path, name: &str, contents: &[u8]) -> Result<(), Failure> {
    std::fs::create_dir_all(folder).map_err(|error| Failure::Write(folder.to_owned(), error))?;
    files::write(&folder.join(name), contents)
}

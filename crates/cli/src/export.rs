//! `tripwise export`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use tripwise_report::document::{self, Results, Seeds};
use tripwise_report::language::say;
use tripwise_report::words;
use tripwise_sheets::study_sheets;
use tripwise_solver::{InputError, Status, Study, coordination, feeder, modernisation, phrase, repair};

use crate::arguments::{Rules, Search};
use crate::deadline::Deadline;
use crate::failure::Failure;
use crate::files::{self, write_in};
use crate::output::{Answer, tell};
use crate::picture::{png, with_fonts};
use crate::tables::{write_csv, write_xlsx};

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
    /// Also find the fewest changes to the settings in service, and give their change sheet
    #[arg(long)]
    repair: bool,
    /// Search for nothing: give only the study, and what follows from it as it is
    #[arg(long, conflicts_with_all = ["modernise", "repair"])]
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
        // The results come first, as making them takes the most memory.
        let mut tables = document::tables(&study, &results).map_err(refused())?;
        tables.splice(..0, study_sheets(&study, &say));
        if let Some(path) = &arguments.xlsx {
            write_xlsx(path, &tables, &arguments.study)?;
        }
        if let Some(folder) = &arguments.csv {
            write_csv(folder, &tables, arguments.decimal_comma)?;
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
    let changes = results
        .repair
        .iter()
        .filter(|result| result.status != Status::Optimal)
        .flat_map(|result| words::repair(result, &study));
    tell(&settings.chain(changes).chain(layout).collect::<Vec<_>>())?;
    Ok(Answer::verbatim(String::new()))
}

/// Each search gets the whole time limit.
fn solve(
    study: &Study,
    Arguments { modernise, repair, search, .. }: &Arguments,
) -> Result<Results, InputError> {
    let monitor = || Deadline::after(search.time_limit);
    let seeds = Seeds { coordination: search.seed, front: search.seed, layout: search.seed };
    let mut results = Results { seeds, ..Results::default() };
    if study.protection.as_ref().is_some_and(|part| part.faults.is_some() || study.network.is_some()) {
        let mut options = coordination::Options::default();
        options.seed = search.seed;
        results.coordination = Some(coordination::coordinate(study, &options, &mut monitor())?);
    }
    if *repair {
        results.repair = Some(repair::repair(study, &mut monitor())?);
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

//! `tripwise export`.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use resvg::{tiny_skia, usvg};
use tripwise_report::document::{self, Results, Seeds};
use tripwise_report::language::{Language, say};
use tripwise_sheets::{Decimal, csv_text, study_sheets, workbook};
use tripwise_solver::{InputError, Study, coordination, feeder, modernisation, phrase};

use crate::arguments::Search;
use crate::deadline::Deadline;
use crate::files::{self, Failure};
use crate::output::Answer;

/// Pictures have this many pixels for each of the chart's, so that they print sharply.
const PNG_SCALE: f32 = 2.5;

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
    search: Search,
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let study = files::read_study(&arguments.study)?;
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
    Ok(Answer::verbatim(String::new()))
}

/// Each search gets the whole time limit.
fn solve(study: &Study, Arguments { modernise, search, .. }: &Arguments) -> Result<Results, InputError> {
    let monitor = || Deadline::after(search.time_limit);
    let seeds = Seeds { coordination: search.seed, front: search.seed, layout: search.seed };
    let mut results = Results { seeds, ..Results::default() };
    if study.protection.as_ref().is_some_and(|part| part.faults.is_some() || study.network.is_some()) {
        results.coordination = Some(coordination::coordinate(study, &Default::default(), &mut monitor())?);
    }
    if *modernise {
        let front =
            results.front.insert(modernisation::modernise(study, &Default::default(), &mut monitor())?);
        results.robustness = Some(modernisation::robustness(study, &front.front, &mut monitor())?);
    }
    if study.placement.is_some() {
        results.layout = Some(feeder::place(study, &Default::default(), &mut monitor())?);
    }
    Ok(results)
}

fn write_in(folder: &Path, name: &str, contents: &[u8]) -> Result<(), Failure> {
    std::fs::create_dir_all(folder).map_err(|error| Failure::Write(folder.to_owned(), error))?;
    files::write(&folder.join(name), contents)
}

/// The renderer takes "sans-serif" for Arial, which many systems lack.
fn with_fonts() -> usvg::Options<'static> {
    let mut options = usvg::Options::default();
    let fonts = options.fontdb_mut();
    fonts.load_system_fonts();
    let families: Vec<String> =
        fonts.faces().filter_map(|face| Some(face.families.first()?.0.clone())).collect();
    let usual = ["Arial", "Liberation Sans", "Helvetica", "Noto Sans", "DejaVu Sans"]
        .into_iter()
        .find(|name| families.iter().any(|family| family == name));
    if let Some(family) = usual.or(families.first().map(String::as_str)) {
        fonts.set_sans_serif_family(family);
    }
    options
}

fn png(svg: &str, options: &usvg::Options<'_>) -> Option<Vec<u8>> {
    let tree = usvg::Tree::from_str(svg, options).ok()?;
    let size = tree.size().to_int_size().scale_by(PNG_SCALE)?;
    let mut picture = tiny_skia::Pixmap::new(size.width(), size.height())?;
    picture.fill(tiny_skia::Color::WHITE);
    resvg::render(&tree, tiny_skia::Transform::from_scale(PNG_SCALE, PNG_SCALE), &mut picture.as_mut());
    picture.encode_png().ok()
}

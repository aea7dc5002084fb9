//! `tripwise place`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use tripwise_report::words;
use tripwise_solver::feeder::{self, InvestmentFront, Layout, Options, investment_front, place, reliability};
use tripwise_solver::study::DeviceKind;
use tripwise_solver::{InputError, Study, phrase};

use crate::arguments::{Input, Search};
use crate::files::{self, Failure, read_study};
use crate::output::{Answer, fixed};
use crate::progress::Progress;
use crate::reliability::indices_table;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// How the layout is found
    #[arg(long, value_enum, default_value_t = Method::Exact)]
    method: Method,
    /// Find the best layout for every investment, from `placement.costs`
    #[arg(long, conflicts_with_all = ["method", "apply"])]
    front: bool,
    /// Also write a copy of the study with this layout installed
    #[arg(long, value_name = "FILE")]
    apply: Option<PathBuf>,
    #[command(flatten)]
    search: Search,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Method {
    /// Dynamic programming, which proves its answer
    Exact,
    /// The genetic algorithm with local search
    Ga,
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let Arguments { input, method, front, apply, search } = arguments;
    let study = read_study(&input.study)?;
    if *front {
        return front_of(&study, arguments).map_err(Failure::in_file(&input.study));
    }
    let mut options = Options::default();
    options.method = if *method == Method::Ga { feeder::Method::Ga } else { feeder::Method::Exact };
    options.seed = search.seed;
    let result = place(
        &study,
        &options,
        &mut Progress::new(search.time_limit, |best: &Layout| Some(words::layout(best))),
    );
    let result = result.map_err(Failure::in_file(&input.study))?;
    let found = result.saidi_h.is_some();
    let mut placed = study.clone();
    placed.feeder.iter_mut().for_each(|feeder| feeder.devices.clone_from(&result.devices));
    if let Some(path) = apply.as_ref().filter(|_| found) {
        files::write(path, placed.to_json())?;
    }
    if input.json {
        return Ok(Answer::json(&result, found));
    }

    let mut answer = Answer::titled(&study.name, found);
    answer.line(&words::layout(&result));
    answer.list("Why", result.shortage.iter().flat_map(words::shortage));
    if let (true, Ok(before), Ok(after)) = (found, reliability(&study), reliability(&placed)) {
        indices_table(&mut answer, &[("Today", &before), ("Proposed", &after)]);
        let rows = DeviceKind::all().map(|kind| {
            let sections = result
                .devices
                .iter()
                .filter(|device| device.kind == kind)
                .map(|device| device.section.as_str());
            [words::device(kind).to_string(), sections.collect::<Vec<_>>().join(" ")]
        });
        answer.table(["Device", "Sections"], 2, rows.filter(|[_, sections]| !sections.is_empty()));
        answer.list("Changes from today", result.changes.iter().map(words::change));
    }
    Ok(answer)
}

fn front_of(study: &Study, arguments: &Arguments) -> Result<Answer, InputError> {
    let describe = |best: &InvestmentFront| Some(phrase!("Points: {0}", best.front.len()));
    let result = investment_front(study, &mut Progress::new(arguments.search.time_limit, describe))?;
    let (found, failed): (Vec<&Layout>, Vec<&Layout>) =
        result.front.iter().partition(|layout| layout.saidi_h.is_some());
    if arguments.input.json {
        return Ok(Answer::json(&result, !found.is_empty()));
    }
    let mut answer = Answer::titled(&study.name, !found.is_empty());
    for layout in failed {
        answer.line(&words::layout(layout));
        answer.list("Why", layout.shortage.iter().flat_map(words::shortage));
    }
    let rows = found.into_iter().map(|layout| {
        let counts = DeviceKind::all()
            .map(|kind| layout.devices.iter().filter(|device| device.kind == kind).count().to_string());
        let figures = [
            words::status(layout.status).to_string(),
            fixed(layout.cost, 2),
            fixed(layout.objective_h(), 4),
            fixed(layout.lower_bound_h, 4),
        ];
        figures.into_iter().chain(counts).collect::<Vec<_>>()
    });
    let headings = [
        "Status",
        "Cost",
        "Index (h)",
        "Bound (h)",
        "Reclosers",
        "Sectionalisers",
        "Repeater fuses",
        "Fuses",
        "Switches",
    ];
    answer.table(headings, 1, rows);
    Ok(answer)
}

//! `tripwise place`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use tripwise_report::{listing, words};
use tripwise_solver::feeder::{self, FeederModel, InvestmentFront, Layout, Options, investment_front, place};
use tripwise_solver::{InputError, Study, phrase};

use crate::arguments::{Additions, Input, Search};
use crate::failure::Failure;
use crate::files::{self, read_study};
use crate::output::Answer;
use crate::progress::Progress;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    additions: Additions,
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
    let Arguments { input, additions, method, front, apply, search } = arguments;
    let as_read = read_study(&input.study)?;
    let study = additions.made_to(&as_read);
    let model = FeederModel::new(&study).map_err(Failure::in_file(&input.study))?;
    if *front {
        return front_of(&study, &model, arguments).map_err(Failure::in_file(&input.study));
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
    if let Some(path) = apply.as_ref().filter(|_| found) {
        let mut placed = as_read;
        placed.apply_layout(&result.devices).map_err(Failure::in_file(&input.study))?;
        files::write_study(path, &placed)?;
    }
    if input.json {
        return Ok(Answer::json(result, found));
    }

    let mut answer = Answer::titled(&study.name, found);
    answer.line(&words::layout(&result));
    say_limits(&mut answer, &study, &model, std::slice::from_ref(&result));
    answer.list(&phrase!("Why"), result.shortage.iter().flat_map(words::shortage));
    if found {
        let (before, after) = (model.reliability(), model.with_devices(&result.devices).reliability());
        answer.listing(&listing::indices(&[(phrase!("Today"), &before), (phrase!("Proposed"), &after)]));
        answer.listing(&listing::layout(&result));
        answer.list(&phrase!("Changes from today"), result.changes.iter().map(words::change));
    }
    Ok(answer)
}

fn front_of(study: &Study, model: &FeederModel, arguments: &Arguments) -> Result<Answer, InputError> {
    let describe = |best: &InvestmentFront| Some(phrase!("Points: {0}", best.front.len()));
    let result = investment_front(study, &mut Progress::new(arguments.search.time_limit, describe))?;
    let (found, failed): (Vec<&Layout>, Vec<&Layout>) =
        result.front.iter().partition(|layout| layout.saidi_h.is_some());
    if arguments.input.json {
        let has_layout = !found.is_empty();
        return Ok(Answer::json(result, has_layout));
    }
    let mut answer = Answer::titled(&study.name, !found.is_empty());
    for layout in failed {
        answer.line(&words::layout(layout));
        answer.list(&phrase!("Why"), layout.shortage.iter().flat_map(words::shortage));
    }
    say_limits(&mut answer, study, model, &result.front);
    answer.listing(&listing::investment(&result));
    Ok(answer)
}

/// What the search covered, and the old breaches that its layouts leave.
fn say_limits(answer: &mut Answer, study: &Study, model: &FeederModel, layouts: &[Layout]) {
    if let Some(placement) = &study.placement {
        answer.line(&words::placement_coverage(&model.feeder, placement));
    }
    answer.list(&phrase!("Assumed of the network"), model.assumptions.iter().cloned());
    answer.list(&phrase!("Warnings"), words::layout_warnings(layouts).into_iter());
}

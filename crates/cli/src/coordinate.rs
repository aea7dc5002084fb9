//! `tripwise coordinate` and `tripwise lp`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use tripwise_report::{listing, words};
use tripwise_solver::coordination::{self, Coordination, Options, coordinate_resolved};
use tripwise_solver::protection::Scheme;
use tripwise_solver::{InputError, Status, Study, phrase};

use crate::arguments::{Input, Rules, Search};
use crate::check::papers_model;
use crate::deadline::Deadline;
use crate::failure::Failure;
use crate::files::{self, read_study};
use crate::infeasible::{Acceptance, add_warnings, explain};
use crate::output::Answer;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    rules: Rules,
    /// How the settings are found
    #[arg(long, value_enum, default_value_t = Method::Exact)]
    method: Method,
    /// Of the genetic algorithm [default: 100 up to 14 relays, 200 above]
    #[arg(long, value_name = "N")]
    generations: Option<u32>,
    /// Also write a copy of the study with these settings in service
    #[arg(long, value_name = "FILE")]
    apply: Option<PathBuf>,
    #[command(flatten)]
    acceptance: Acceptance,
    #[command(flatten)]
    search: Search,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// Branch-and-bound, which proves its answer
    Exact,
    /// The genetic algorithm with a linear program for the time dials
    Ga,
    /// Fast coordination: golden-section searches on the pickups
    Fast,
    /// Fast coordination, repeated until it gains no more
    FastIterative,
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let Arguments { input, rules, method, generations, apply, acceptance, search } = arguments;
    let mut monitor = Deadline::after(search.time_limit);
    let study = rules.read_study(&input.study)?;
    let mut options = Options::default();
    options.seed = search.seed;
    options.generations = *generations;
    options.method = match method {
        Method::Exact => coordination::Method::Exact,
        Method::Ga => coordination::Method::Ga,
        Method::Fast => coordination::Method::Fast,
        Method::FastIterative => coordination::Method::FastIterative,
    };
    let scheme = Scheme::for_search(&study).map_err(Failure::in_file(&input.study))?;
    let result = coordinate_resolved(&study, &scheme, &options, &mut monitor)
        .map_err(Failure::in_file(&input.study))?;
    let found = matches!(result.status, Status::Optimal | Status::Feasible);
    if let Some(path) = apply.as_ref().filter(|_| found) {
        let mut applied = study.clone();
        applied.apply_settings(&result.all_settings());
        files::write_study(path, &applied)?;
    }
    acceptance.write(&study, result.compromise.as_ref())?;
    if input.json {
        return Ok(Answer::json(result, found));
    }

    let mut answer = Answer::titled(&study.name, found);
    answer.line(&words::answer(&result));
    add_coordination(&mut answer, &study, &scheme, &result).map_err(Failure::in_file(&input.study))?;
    acceptance.offer(&mut answer, result.compromise.as_ref());
    Ok(answer)
}

/// All that follows the headline.
pub fn add_coordination(
    answer: &mut Answer,
    study: &Study,
    scheme: &Scheme,
    result: &Coordination,
) -> Result<(), InputError> {
    let found = result.total_time_s.is_some();
    answer.line(&words::coverage(&result.coverage));
    if found {
        add_settings(answer, study, scheme, result)?;
    }
    if result.status == Status::Infeasible {
        explain(answer, study, result.conflict.as_ref(), result.compromise.as_ref());
    }
    add_warnings(answer, &result.warnings, result.compromise.as_ref());
    if found {
        answer.paragraph(&phrase!("Settings need an engineer's review before they go into service."));
    }
    Ok(())
}

fn add_settings(
    answer: &mut Answer,
    study: &Study,
    scheme: &Scheme,
    result: &Coordination,
) -> Result<(), InputError> {
    let settings = result.all_settings();
    let audit = scheme.check(&settings)?;
    answer.line(&words::verdict(&audit));
    if !scheme.has_practice() {
        answer.line(&papers_model(study, &settings));
    }
    answer.listing(&listing::waivers(study));
    answer.listing(&listing::settings(&result.settings));
    answer.listing(&listing::earth_settings(&result.earth_settings));
    answer.listing(&listing::links(study, &settings));
    answer.listing(&listing::sequences(study));
    answer.listing(&listing::fuse_saving(&audit));
    answer.listing(&listing::reasons(&scheme.reasons(&settings)?));
    answer.listing(&listing::scenarios(&audit));
    answer.listing(&listing::margins(&audit));
    Ok(())
}

pub fn lp(path: &Path) -> Result<Answer, Failure> {
    coordination::lp_file(&read_study(path)?).map(Answer::verbatim).map_err(Failure::in_file(path))
}

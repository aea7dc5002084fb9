//! `tripwise modernise`.

use clap::{Args, ValueEnum};
use serde::Serialize;
use tripwise_report::{listing, words};
use tripwise_solver::modernisation::{self, Axis, Front, Options, Robustness, modernise, robustness};
use tripwise_solver::{Study, phrase};

use crate::arguments::{Input, Rules, Search};
use crate::deadline::Deadline;
use crate::failure::Failure;
use crate::output::Answer;
use crate::progress::Progress;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    rules: Rules,
    /// How the sets of relays are searched
    #[arg(long, value_enum, default_value_t = Method::Auto)]
    method: Method,
    /// What the total time is traded against
    #[arg(long, value_enum, default_value_t = By::Count)]
    by: By,
    /// Plan phases of so many relays each, or with `--by cost` so much money, in place of the study's
    #[arg(long, value_name = "N,N,...", value_delimiter = ',')]
    phases: Vec<u32>,
    /// Plan for the normal scenario alone
    #[arg(long)]
    normal_only: bool,
    /// Also try every point in every scenario, under a time limit of its own
    #[arg(long)]
    robustness: bool,
    /// Judge sets by the fast coordination tool, as Marques (2016) does
    #[arg(long)]
    fast_coordination: bool,
    #[command(flatten)]
    search: Search,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// Local search, then branch-and-bound: the best front within the time limit
    Auto,
    /// Branch-and-bound
    Exact,
    /// Forward and reverse greedy
    Greedy,
    /// The permutation genetic algorithm
    Ga,
    /// Variable neighbourhood search
    Vns,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum By {
    Count,
    Cost,
}

#[derive(Serialize)]
struct Printed {
    #[serde(flatten)]
    front: Front,
    #[serde(skip_serializing_if = "Option::is_none")]
    robustness: Option<Robustness>,
}

impl Arguments {
    fn options(&self) -> Options {
        let mut options = Options::default();
        options.method = match self.method {
            Method::Auto => modernisation::Method::Auto,
            Method::Exact => modernisation::Method::Exact,
            Method::Greedy => modernisation::Method::Greedy,
            Method::Ga => modernisation::Method::Ga,
            Method::Vns => modernisation::Method::Vns,
        };
        options.by = if self.by == By::Cost { Axis::Cost } else { Axis::Count };
        options.seed = self.search.seed;
        options.normal_only = self.normal_only;
        options.fast_coordination = self.fast_coordination;
        options
    }

    fn study(&self) -> Result<Study, Failure> {
        let mut study = self.rules.read_study(&self.input.study)?;
        if let Some(terms) = study.modernisation.as_mut().filter(|_| !self.phases.is_empty()) {
            terms.phase_counts.clone_from(&self.phases);
            terms.phase_budgets = self.phases.iter().copied().map(f64::from).collect();
        }
        Ok(study)
    }
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let (path, limit_s) = (&arguments.input.study, arguments.search.time_limit);
    let mut progress = Progress::new(limit_s, |front: &Front| words::front(front).pop());
    let study = arguments.study()?;
    let front = modernise(&study, &arguments.options(), &mut progress).map_err(Failure::in_file(path))?;
    drop(progress);
    let matrix =
        arguments.robustness.then(|| robustness(&study, &front.front, &mut Deadline::after(limit_s)));
    let printed = Printed { robustness: matrix.transpose().map_err(Failure::in_file(path))?, front };
    let found = printed.front.front.iter().any(|point| point.total_time_s.is_some());
    if arguments.input.json {
        return Ok(Answer::json(printed, found));
    }

    let mut answer = Answer::titled(&study.name, found);
    words::front(&printed.front).iter().for_each(|sentence| answer.line(sentence));
    answer.line(&words::coverage(&printed.front.coverage));
    answer.listing(&listing::front(&printed.front));
    if let Some(plan) = &printed.front.plan {
        answer.paragraph(&words::plan(plan));
        answer.listing(&listing::phases(plan));
    }
    match &printed.robustness {
        Some(matrix) if matrix.scenarios.is_empty() => {
            answer.paragraph(&phrase!("The study has no scenario besides the normal one."))
        }
        Some(matrix) => answer.listing(&listing::robustness(&printed.front, matrix)),
        None => {}
    }
    Ok(answer)
}

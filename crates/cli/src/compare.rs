//! `tripwise compare`.

use std::time::Instant;

use clap::Args;
use tripwise_report::comparison::{self, Comparison};
use tripwise_report::listing;
use tripwise_solver::InputError;
use tripwise_solver::coordination::coordinate;

use crate::arguments::{Input, Search};
use crate::deadline::Deadline;
use crate::failure::Failure;
use crate::files::read_study;
use crate::output::Answer;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// How many seeds the genetic algorithm is run with
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..=10_000))]
    seeds: u32,
    #[command(flatten)]
    search: Search,
}

pub fn run(Arguments { input, seeds, search }: &Arguments) -> Result<Answer, Failure> {
    let study = read_study(&input.study)?;
    if study.protection.as_ref().is_some_and(|part| part.practice.is_some()) {
        return Err(Failure::Input(
            input.study.clone(),
            InputError::at("protection.practice", comparison::refusal()),
        ));
    }
    let mut comparison = Comparison::default();
    for options in comparison::plan(search.seed, *seeds) {
        let start = Instant::now();
        let result = coordinate(&study, &options, &mut Deadline::after(search.time_limit));
        comparison.add(&result.map_err(Failure::in_file(&input.study))?, start.elapsed().as_secs_f64());
    }
    let rows = comparison.rows();
    let found = rows.iter().any(|row| row.best_s.is_some());
    if input.json {
        return Ok(Answer::json(
            serde_json::json!({"lower_bound_s": comparison.lower_bound_s, "methods": rows}),
            found,
        ));
    }
    let mut answer = Answer::titled(&study.name, found);
    if let Some(basis) = comparison.basis() {
        answer.line(&basis);
    }
    answer.listing(&listing::comparison(&rows));
    Ok(answer)
}

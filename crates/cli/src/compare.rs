//! `tripwise compare`.

use std::time::Instant;

use clap::Args;
use tripwise_report::comparison::{self, Comparison};
use tripwise_report::language::say;
use tripwise_report::words;
use tripwise_solver::coordination::coordinate;
use tripwise_solver::phrase;

use crate::arguments::{Input, Search};
use crate::deadline::Deadline;
use crate::files::{Failure, read_study};
use crate::output::{Answer, fixed};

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
            &serde_json::json!({"lower_bound_s": comparison.lower_bound_s, "methods": rows}),
            found,
        ));
    }
    let mut answer = Answer::titled(&study.name, found);
    if let Some(basis) = comparison.basis() {
        answer.line(&basis);
    }
    let rows = rows.iter().map(|row| {
        [
            say(&words::method(row.method)),
            say(&phrase!("{0} of {1}", row.optimal_runs, row.runs)),
            fixed(row.best_s, 6),
            fixed(row.median_s, 6),
            fixed(row.worst_s, 6),
            fixed(row.gap.map(|gap| gap * 100.0), 3),
            fixed(row.median_elapsed_s * 1e3, 1),
        ]
    });
    answer.table(
        &[
            phrase!("Method"),
            phrase!("Optimal runs"),
            phrase!("Best (s)"),
            phrase!("Median (s)"),
            phrase!("Worst (s)"),
            phrase!("Gap (%)"),
            phrase!("Run time (ms)"),
        ],
        1,
        rows,
    );
    Ok(answer)
}

//! `tripwise coordinate`.

use clap::{Args, ValueEnum};
use tripwise_report::words;
use tripwise_solver::coordination::{self, Options, coordinate};
use tripwise_solver::protection::{Audit, RelaySetting, Scheme};
use tripwise_solver::{Status, phrase};

use crate::arguments::{Input, Search};
use crate::deadline;
use crate::files::{Failure, read_study};
use crate::output::{Answer, fixed};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// How the settings are found
    #[arg(long, value_enum, default_value_t = Method::Exact)]
    method: Method,
    #[command(flatten)]
    search: Search,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// Branch-and-bound, which proves its answer
    Exact,
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let Arguments { input, method, search } = arguments;
    let mut monitor = deadline::after(search.time_limit);
    let study = read_study(&input.study)?;
    let mut options = Options::default();
    options.seed = search.seed;
    options.method = match method {
        Method::Exact => coordination::Method::Exact,
    };
    let result = coordinate(&study, &options, &mut monitor).map_err(Failure::in_file(&input.study))?;
    let found = matches!(result.status, Status::Optimal | Status::Feasible);
    if input.json {
        return Ok(Answer::json(&result, found));
    }

    let mut answer = Answer::titled(&study.name, found);
    answer.line(&words::answer(&result));
    if found {
        let audit = Scheme::new(&study).and_then(|scheme| scheme.check(&result.settings));
        let audit = audit.map_err(Failure::in_file(&input.study))?;
        answer.line(&words::verdict(&audit));
        settings_table(&mut answer, &result.settings);
        margins_table(&mut answer, &audit);
    }
    answer.list("Warnings", result.warnings.iter().map(words::warning));
    if found {
        answer.line(&phrase!("\nSettings need an engineer's review before they go into service."));
    }
    Ok(answer)
}

/// Settings are printed whole: a rounded dial may not coordinate.
pub fn settings_table(answer: &mut Answer, settings: &[RelaySetting]) {
    let row = |set: &RelaySetting| {
        [set.relay.clone(), set.curve.clone(), set.pickup_a.to_string(), set.tms.to_string()]
    };
    answer.table(["Relay", "Curve", "Pickup (secondary A)", "TMS"], 4, settings.iter().map(row));
}

pub fn margins_table(answer: &mut Answer, audit: &Audit) {
    let headings = [
        "Primary",
        "Backup",
        "Location",
        "Scenario",
        "Verdict",
        "Primary (s)",
        "Backup (s)",
        "Margin (s)",
        "CTI (s)",
    ];
    let rows = audit.pairs.iter().map(|pair| {
        let verdict = match (pair.blind, pair.holds) {
            (true, _) => "blind",
            (_, true) => "holds",
            (_, false) => "FAILS",
        };
        [
            pair.primary.clone(),
            pair.backup.clone(),
            pair.location.clone(),
            pair.scenario.clone(),
            verdict.to_owned(),
            fixed(pair.primary_time_s, 4),
            fixed(pair.backup_time_s, 4),
            fixed(pair.margin_s, 4),
            fixed(pair.cti_s, 4),
        ]
    });
    answer.table(headings, 5, rows);
}

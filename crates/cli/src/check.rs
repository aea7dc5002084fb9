//! `tripwise check`.

use tripwise_report::words;
use tripwise_solver::phrase;
use tripwise_solver::protection::{Audit, check};

use crate::arguments::Input;
use crate::coordinate::margins_table;
use crate::files::{Failure, read_study};
use crate::output::{Answer, fixed};

pub fn run(input: &Input) -> Result<Answer, Failure> {
    let study = read_study(&input.study)?;
    let audit = check(&study).map_err(Failure::in_file(&input.study))?;
    let passed = audit.violations.is_empty();
    if input.json {
        return Ok(Answer::json(&audit, passed));
    }
    let mut answer = Answer::titled(&study.name, passed);
    answer.line(&phrase!("The settings in service total {0} s.", fixed(audit.total_time_s, 3)));
    answer.line(&words::verdict(&audit));
    answer.list("Violations, worst first", audit.violations.iter().map(words::violation));
    answer.list("Warnings", audit.warnings.iter().map(words::warning));
    scenarios_table(&mut answer, &audit);
    margins_table(&mut answer, &audit);
    Ok(answer)
}

/// Nothing if there is only one scenario.
pub fn scenarios_table(answer: &mut Answer, audit: &Audit) {
    let rows = audit.scenarios.iter().filter(|_| audit.scenarios.len() > 1).map(|verdict| {
        [
            verdict.scenario.clone(),
            if verdict.on { "on" } else { "off" }.to_owned(),
            if verdict.violations == 0 { "holds" } else { "FAILS" }.to_owned(),
            verdict.violations.to_string(),
            verdict.blind_pairs.to_string(),
            fixed(verdict.least_margin_s, 4),
        ]
    });
    answer.table(["Scenario", "State", "Verdict", "Violations", "Blind pairs", "Least margin (s)"], 3, rows);
}

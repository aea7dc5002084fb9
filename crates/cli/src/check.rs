//! `tripwise check`.

use tripwise_report::{listing, words};
use tripwise_solver::phrase;
use tripwise_solver::protection::check;

use crate::arguments::Input;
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
    answer.line(&words::coverage(&audit.coverage));
    answer.list(&phrase!("Violations, worst first"), audit.violations.iter().map(words::violation));
    answer.list(&phrase!("Warnings"), audit.warnings.iter().map(words::warning));
    answer.listing(&listing::scenarios(&audit));
    answer.listing(&listing::margins(&audit));
    Ok(answer)
}

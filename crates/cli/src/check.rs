//! `tripwise check`.

use clap::Args;
use tripwise_report::{listing, words};
use tripwise_solver::protection::{RelaySetting, Scheme, pairs_failing_practice};
use tripwise_solver::{Phrase, Study, phrase};

use crate::arguments::{Input, Rules};
use crate::failure::Failure;
use crate::output::{Answer, fixed};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    rules: Rules,
}

pub fn run(Arguments { input, rules }: &Arguments) -> Result<Answer, Failure> {
    let study = rules.read_study(&input.study)?;
    let scheme = Scheme::new(&study).map_err(Failure::in_file(&input.study))?;
    let settings = scheme.settings_in_service();
    let mut audit = scheme.check(&settings).map_err(Failure::in_file(&input.study))?;
    let passed = audit.violations.is_empty();
    if input.json {
        return Ok(Answer::json(audit, passed));
    }
    let mut answer = Answer::titled(&study.name, passed);
    answer.line(&phrase!("The settings in service total {0} s.", fixed(audit.total_time_s, 3)));
    answer.line(&words::verdict(&audit));
    answer.line(&words::coverage(&audit.coverage));
    if !scheme.has_practice() {
        answer.line(&papers_model(&study, &settings));
    }
    answer.listing(&listing::waivers(&study));
    // What has been worded is freed, since a large study has no room for both.
    drop((scheme, study));
    let violations = std::mem::take(&mut audit.violations).into_iter();
    answer.list(&phrase!("Violations, worst first"), violations.map(|broken| words::violation(&broken)));
    answer.list(&phrase!("Warnings"), audit.warnings.iter().map(words::warning));
    answer.listing(&listing::fuse_saving(&audit));
    answer.listing(&listing::scenarios(&audit));
    answer.listing(&listing::margins(&audit));
    Ok(answer)
}

pub fn papers_model(study: &Study, settings: &[RelaySetting]) -> Phrase {
    phrase!(
        "{0} Add --practice to apply the rules.",
        words::papers_model(pairs_failing_practice(study, settings))
    )
}

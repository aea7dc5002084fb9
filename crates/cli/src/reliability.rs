//! `tripwise reliability`.

use clap::Args;
use tripwise_report::language::say;
use tripwise_report::{listing, words};
use tripwise_solver::feeder::{FaultEffect, FeederModel, Reliability, Supply};
use tripwise_solver::phrase;

use crate::arguments::Input;
use crate::failure::Failure;
use crate::files::read_study;
use crate::output::Answer;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Show what a permanent fault in this section does, in place of the indices
    #[arg(long, value_name = "SECTION")]
    fault: Option<String>,
}

pub fn run(Arguments { input, fault }: &Arguments) -> Result<Answer, Failure> {
    let study = read_study(&input.study)?;
    let model = FeederModel::new(&study).map_err(Failure::in_file(&input.study))?;
    let result = model.reliability();
    let mut answer = Answer::titled(&study.name, true);
    if let Some(section) = fault {
        let effect = model.fault_effect(section).map_err(Failure::in_file(&input.study))?;
        effect_table(&mut answer, &result, &effect);
        answer.paragraph(&words::fault_effect_coverage(&model.feeder));
        answer.list(&phrase!("Assumed of the network"), model.assumptions.iter().cloned());
        return Ok(if input.json { Answer::json(effect, true) } else { answer });
    }
    if input.json {
        return Ok(Answer::json(result, true));
    }
    answer.line(&words::reliability_coverage(&model.feeder));
    answer.list(&phrase!("Assumed of the network"), model.assumptions.iter().cloned());
    answer.listing(&listing::indices(&[(phrase!("Value"), &result)]));
    answer.list(&phrase!("Broken rules"), result.broken_rules.iter().map(words::broken_rule));
    answer.listing(&listing::sections(&result));
    Ok(answer)
}

fn effect_table(answer: &mut Answer, result: &Reliability, effect: &FaultEffect) {
    answer.line(&phrase!(
        "The device of section {0} trips, and that of section {1} isolates the fault.",
        &effect.trips,
        &effect.isolates
    ));
    words::transfer_times(effect).chain(words::momentary(effect)).for_each(|sentence| answer.line(&sentence));
    let outcomes = [
        (Supply::SwitchedBack, phrase!("Switched back")),
        (Supply::Transferred, phrase!("Fed through a tie")),
        (Supply::AwaitsRepair, phrase!("Wait for the repair")),
    ];
    let rows = outcomes.into_iter().map(|(outcome, name)| {
        let sections = result.sections.iter().zip(&effect.supply).filter(|(_, supply)| **supply == outcome);
        [say(&name), sections.map(|(section, _)| section.section.as_str()).collect::<Vec<_>>().join(" ")]
    });
    answer.table(&[phrase!("Supply"), phrase!("Sections")], 2, rows);
}

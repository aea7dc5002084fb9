//! `tripwise reliability`.

use clap::Args;
use tripwise_report::words;
use tripwise_solver::feeder::{FaultEffect, Reliability, Supply, fault_effect, reliability};
use tripwise_solver::phrase;

use crate::arguments::Input;
use crate::files::{Failure, read_study};
use crate::output::{Answer, fixed};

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
    let result = reliability(&study).map_err(Failure::in_file(&input.study))?;
    let mut answer = Answer::titled(&study.name, true);
    if let Some(section) = fault {
        let effect = fault_effect(&study, section).map_err(Failure::in_file(&input.study))?;
        effect_table(&mut answer, &result, &effect);
        return Ok(if input.json { Answer::json(&effect, true) } else { answer });
    }
    if input.json {
        return Ok(Answer::json(&result, true));
    }
    indices_table(&mut answer, &[("Value", &result)]);
    answer.list("Broken rules", result.broken_rules.iter().map(words::broken_rule));
    let rows = result.sections.iter().map(|section| {
        let values = [
            section.outage_h,
            section.interruptions,
            section.momentary_interruptions,
            section.energy_not_supplied_mwh,
        ];
        std::iter::once(section.section.clone())
            .chain(values.map(|value| fixed(value, 4)))
            .collect::<Vec<_>>()
    });
    answer.table(
        ["Section", "Outage (h/yr)", "Interruptions (/yr)", "Momentary (/yr)", "Not supplied (MWh/yr)"],
        1,
        rows,
    );
    Ok(answer)
}

/// The indices of some layouts side by side.
pub fn indices_table(answer: &mut Answer, layouts: &[(&str, &Reliability)]) {
    let columns: Vec<_> = layouts.iter().map(|(_, layout)| words::indices(layout)).collect();
    let rows = columns.iter().take(1).flatten().enumerate().map(|(row, (name, decimals, _))| {
        let values = columns.iter().map(|column| fixed(column[row].2, usize::from(*decimals)));
        std::iter::once(name.to_string()).chain(values).collect::<Vec<_>>()
    });
    answer.table(std::iter::once("Index").chain(layouts.iter().map(|(name, _)| *name)), 1, rows);
}

fn effect_table(answer: &mut Answer, result: &Reliability, effect: &FaultEffect) {
    answer.line(&phrase!(
        "The device of section {0} trips, and that of section {1} isolates the fault.",
        &effect.trips,
        &effect.isolates
    ));
    let outcomes = [
        (Supply::SwitchedBack, "Switched back"),
        (Supply::Transferred, "Fed through a tie"),
        (Supply::AwaitsRepair, "Wait for the repair"),
    ];
    let rows = outcomes.into_iter().map(|(outcome, name)| {
        let sections = result.sections.iter().zip(&effect.supply).filter(|(_, supply)| **supply == outcome);
        [name.to_owned(), sections.map(|(section, _)| section.section.as_str()).collect::<Vec<_>>().join(" ")]
    });
    answer.table(["Supply", "Sections"], 2, rows);
}

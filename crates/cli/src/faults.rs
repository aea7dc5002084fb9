//! `tripwise faults`.

use clap::Args;
use tripwise_report::{listing, words};
use tripwise_solver::network::{FaultSite, fault_flows, known_faults};
use tripwise_solver::study::NORMAL_SCENARIO;
use tripwise_solver::{InputError, Study, phrase};

use crate::arguments::Input;
use crate::files::{Failure, read_study};
use crate::output::{Answer, fixed};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Show every current of a fault on this bus, in place of the table
    #[arg(long, value_name = "ID", group = "site")]
    bus: Option<String>,
    /// The same for a fault on this line
    #[arg(long, value_name = "ID", group = "site")]
    line: Option<String>,
    /// How far along the line, from its `from` end
    #[arg(long, value_name = "N", default_value_t = 50.0, requires = "line")]
    percent: f64,
    /// The scenario of that one fault
    #[arg(long, value_name = "NAME", default_value = NORMAL_SCENARIO, requires = "site")]
    scenario: String,
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let study = read_study(&arguments.input.study)?;
    let on_line = arguments.line.clone().map(|id| FaultSite::Line { id, percent: arguments.percent });
    let answer = match arguments.bus.clone().map(FaultSite::Bus).or(on_line) {
        Some(site) => one_fault(&study, &site, arguments),
        None => table(&study, arguments.input.json),
    };
    answer.map_err(Failure::in_file(&arguments.input.study))
}

fn table(study: &Study, json: bool) -> Result<Answer, InputError> {
    let table = known_faults(study)?;
    if json {
        return Ok(Answer::json(&table, true));
    }
    let mut answer = Answer::titled(&study.name, true);
    if study.protection.as_ref().is_some_and(|part| part.faults.is_some()) && study.network.is_some() {
        answer.line(&phrase!("These are the network's faults. The other commands use the study's own list."));
    }
    answer.list(&phrase!("Without supply"), table.islands.iter().map(words::island));
    answer.listing(&listing::bus_levels(&table));
    answer.listing(&listing::faults(&table));
    Ok(answer)
}

fn one_fault(study: &Study, site: &FaultSite, arguments: &Arguments) -> Result<Answer, InputError> {
    let flows = fault_flows(study, &arguments.scenario, site)?;
    if arguments.input.json {
        return Ok(Answer::json(&flows, true));
    }
    let mut answer = Answer::titled(&study.name, true);
    answer.line(&phrase!("The fault draws {0} A.", fixed(flows.fault.current_a, 1)));
    answer.table(
        &[phrase!("Relay"), phrase!("Sees (A)")],
        1,
        flows.relays.iter().map(|seen| [seen.relay.clone(), fixed(seen.current_a, 1)]),
    );
    let branches = flows
        .branches
        .iter()
        .map(|flow| [flow.id.clone(), fixed(flow.from.current_a, 1), fixed(flow.to.current_a, 1)]);
    answer.table(&[phrase!("Branch"), phrase!("From end (A)"), phrase!("To end (A)")], 1, branches);
    answer.table(
        &[phrase!("Source"), phrase!("Gives (A)")],
        1,
        flows.sources.iter().map(|flow| [flow.id.clone(), fixed(flow.current.current_a, 1)]),
    );
    Ok(answer)
}

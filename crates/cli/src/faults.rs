//! `tripwise faults`.

use std::path::PathBuf;

use clap::Args;
use serde::de::DeserializeOwned;
use tripwise_report::{listing, words};
use tripwise_solver::network::{
    BranchEnd, FaultOptions, FaultSite, FaultType, fault_flows_with, fault_levels, known_faults,
    missing_data, with_typical_data,
};
use tripwise_solver::study::NORMAL_SCENARIO;
use tripwise_solver::{InputError, Study, phrase};

use crate::arguments::Input;
use crate::failure::Failure;
use crate::files::{read_study, write_study};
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
    /// The same for a fault just inside this end of a branch, such as T1:to
    #[arg(long, value_name = "ID:END", group = "site", value_parser = branch_end)]
    end: Option<BranchEnd>,
    /// The scenario of that one fault
    #[arg(long, value_name = "NAME", default_value = NORMAL_SCENARIO, requires = "site")]
    scenario: String,
    /// Its type: three-phase, two-phase, two-phase-earth or earth. By default three-phase or, on a lateral, the greatest
    #[arg(long = "type", value_name = "TYPE", requires = "site", value_parser = fault_type)]
    fault_type: Option<FaultType>,
    /// Its resistance
    #[arg(long, value_name = "R", default_value_t = 0.0, requires = "site", value_parser = ohms, allow_negative_numbers = true)]
    ohm: f64,
    /// An end that has opened, such as L1:from. Give it once for each
    #[arg(long, value_name = "ID:END", requires = "site", value_parser = branch_end)]
    open: Vec<BranchEnd>,
    /// Show the greatest and least phase and earth currents at every bus, in place of the table
    #[arg(long, conflicts_with = "site")]
    levels: bool,
    /// Take typical values for the zero-sequence data that is missing. The result names them
    #[arg(long)]
    assume_typical: bool,
    /// Also write a copy of the study with those values, marked as assumed
    #[arg(long, value_name = "FILE", requires = "assume_typical")]
    apply: Option<PathBuf>,
}

fn named<T: DeserializeOwned>(name: &str) -> Option<T> {
    serde_json::from_value(name.into()).ok()
}

fn fault_type(name: &str) -> Result<FaultType, &'static str> {
    named(name).ok_or("give three-phase, two-phase, two-phase-earth or earth")
}

fn branch_end(text: &str) -> Result<BranchEnd, &'static str> {
    let end = text.rsplit_once(':').and_then(|(id, end)| Some(BranchEnd::new(id, named(end)?)));
    end.ok_or("give an id, a colon, and from or to; or hv, mv or lv of a three-winding transformer")
}

fn ohms(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|ohm| (0.0..=1e12).contains(ohm)).ok_or("give a number of ohms, 0 or more")
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let Input { study: path, json } = &arguments.input;
    let mut study = read_study(path)?;
    if arguments.assume_typical {
        study = with_typical_data(&study).map_err(Failure::in_file(path))?;
    }
    let on_line = arguments.line.clone().map(|id| FaultSite::Line { id, percent: arguments.percent });
    let site =
        arguments.bus.clone().map(FaultSite::Bus).or(on_line).or(arguments.end.clone().map(FaultSite::End));
    let answer = match site {
        Some(site) => one_fault(&study, &site, arguments),
        None if arguments.levels => levels(&study, *json),
        None => table(&study, *json),
    };
    let answer = answer.map_err(Failure::in_file(path))?;
    arguments.apply.iter().try_for_each(|path| write_study(path, &study))?;
    Ok(answer)
}

fn table(study: &Study, json: bool) -> Result<Answer, InputError> {
    let table = known_faults(study)?;
    if json {
        return Ok(Answer::json(table, true));
    }
    let mut answer = Answer::titled(&study.name, true);
    if study.protection.as_ref().is_some_and(|part| part.faults.is_some()) && study.network.is_some() {
        answer.line(&phrase!("These are the network's faults. The other commands use the study's own list."));
    }
    answer.list(&phrase!("Without supply"), table.islands.iter().map(words::island));
    answer.listing(&listing::bus_levels(&table));
    answer.listing(&listing::faults(&table));
    let missing =
        study.network.as_ref().filter(|_| table.missing.is_empty()).map(missing_data).unwrap_or_default();
    answer
        .list(&phrase!("Notes"), words::table_notes(&table).into_iter().chain(words::missing_data(&missing)));
    Ok(answer)
}

fn levels(study: &Study, json: bool) -> Result<Answer, InputError> {
    let levels = fault_levels(study)?;
    if json {
        return Ok(Answer::json(levels, true));
    }
    let mut answer = Answer::titled(&study.name, true);
    answer.list(&phrase!("Without supply"), levels.islands.iter().map(words::island));
    answer.listing(&listing::fault_levels(&levels));
    answer.list(&phrase!("Notes"), words::level_notes(&levels).into_iter());
    Ok(answer)
}

fn one_fault(study: &Study, site: &FaultSite, arguments: &Arguments) -> Result<Answer, InputError> {
    let mut options = FaultOptions::default();
    (options.fault_type, options.ohm, options.open_ends) =
        (arguments.fault_type, arguments.ohm, arguments.open.clone());
    let flows = fault_flows_with(study, &arguments.scenario, site, &options)?;
    if arguments.input.json {
        return Ok(Answer::json(flows, true));
    }
    let mut answer = Answer::titled(&study.name, true);
    answer.line(&words::fault_drawn(&flows));
    let is_balanced = flows.fault_type == FaultType::ThreePhase;
    // A balanced fault has no residual current to show.
    let columns = if is_balanced { 2 } else { 3 };
    let cells =
        |id: &str, currents_a: [f64; 2]| [id.to_owned(), fixed(currents_a[0], 1), fixed(currents_a[1], 1)];
    answer.table(
        &[phrase!("Relay"), phrase!("Sees (A)"), phrase!("Residual (A)")][..columns],
        1,
        flows
            .relays
            .iter()
            .map(|seen| cells(&seen.relay, [seen.current_a, seen.residual_a])[..columns].to_vec()),
    );
    if is_balanced && flows.end_currents.len() == 2 * flows.branches.len() {
        let branches =
            flows.branches.iter().map(|flow| cells(&flow.id, [flow.from.current_a, flow.to.current_a]));
        answer.table(&[phrase!("Branch"), phrase!("From end (A)"), phrase!("To end (A)")], 1, branches);
    } else {
        answer.listing(&listing::end_currents(&flows));
    }
    answer.table(
        &[phrase!("Source"), phrase!("Gives (A)"), phrase!("Residual (A)")][..columns],
        1,
        flows
            .sources
            .iter()
            .map(|flow| cells(&flow.id, [flow.current.current_a, flow.residual_a])[..columns].to_vec()),
    );
    answer.list(&phrase!("Notes"), words::fault_notes(&flows).into_iter());
    Ok(answer)
}

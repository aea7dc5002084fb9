//! `tripwise adopt`.

use std::path::PathBuf;

use clap::Args;
use tripwise_report::language::say;
use tripwise_report::{library, listing, words};
use tripwise_solver::adoption::{Adoption, adopt, equip};
use tripwise_solver::feeder::{FeederModel, Layout, Options, place};
use tripwise_solver::protection::Scheme;
use tripwise_solver::study::Device;
use tripwise_solver::{InputError, Study, phrase};

use crate::arguments::{Additions, Input, seconds};
use crate::coordinate::add_coordination;
use crate::deadline::Deadline;
use crate::failure::Failure;
use crate::files::{self, read_study};
use crate::output::Answer;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    additions: Additions,
    /// Adopt the devices that the network has, and seek no layout
    #[arg(long, conflicts_with = "add")]
    as_installed: bool,
    /// If the layout cannot be graded, adopt the best one without that conflict
    #[arg(long)]
    avoid_conflicts: bool,
    /// Also write a copy of the study with the layout's devices, and their settings in service
    #[arg(long, value_name = "FILE")]
    apply: Option<PathBuf>,
    /// Stop each search after this long, with the best found and its bound
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0, value_parser = seconds, allow_negative_numbers = true)]
    time_limit: f64,
}

pub fn run(arguments: &Arguments) -> Result<Answer, Failure> {
    let Arguments { input, additions, apply, .. } = arguments;
    let as_read = read_study(&input.study)?;
    let study = additions.made_to(&as_read);
    let mut answer = Answer::titled(&study.name, false);
    let mut adoption = solve(&study, arguments, &mut answer).map_err(Failure::in_file(&input.study))?;
    // What --add asked for has been done.
    adoption.study.placement.take_if(|_| as_read.placement.is_none());
    let is_graded = adoption.coordination.total_time_s.is_some();
    if let Some(path) = apply.as_ref().filter(|_| is_graded) {
        files::write_study(path, &adoption.study)?;
    }
    Ok(if input.json { Answer::json(adoption, is_graded) } else { answer.succeeding(is_graded) })
}

fn solve(study: &Study, arguments: &Arguments, answer: &mut Answer) -> Result<Adoption, InputError> {
    let (model, stock) = (FeederModel::new(study)?, library::stock());
    let monitor = || Deadline::after(arguments.time_limit);
    let mut devices: Vec<Device> = model.feeder.devices.clone();
    if let Some(placement) =
        study.placement.as_ref().filter(|_| !arguments.as_installed && model.is_network())
    {
        let layout = place(study, &Options::default(), &mut monitor())?;
        answer.line(&words::layout(&layout));
        answer.line(&words::placement_coverage(&model.feeder, placement));
        answer.list(&phrase!("Assumed of the network"), model.assumptions.iter().cloned());
        answer.list(&phrase!("Warnings"), words::layout_warnings([&layout]).into_iter());
        add_changes(answer, &layout);
        devices = if layout.saidi_h.is_some() { layout.devices } else { devices };
    }
    let mut adoption = adopt(study, &devices, &stock, &mut monitor())?;
    answer.paragraph(&words::adoption(&adoption));
    if let Some(conflict) = &adoption.conflict {
        words::layout_conflict(conflict).iter().for_each(|sentence| answer.line(sentence));
        if study.placement.is_some() && !conflict.was_there_before {
            answer.list(
                &phrase!("Another layout"),
                words::alternative(adoption.alternative.as_ref()).into_iter(),
            );
        }
    }
    if let Some(alternative) = adoption.alternative.clone() {
        add_changes(answer, &alternative.layout);
        let excluded = alternative.excluded.iter().map(|devices| words::combination(devices));
        answer.list(&phrase!("Combinations in conflict"), excluded);
        if arguments.avoid_conflicts {
            devices.clone_from(&alternative.layout.devices);
            let conflict = adoption.conflict;
            adoption = adopt(study, &devices, &stock, &mut monitor())?;
            (adoption.conflict, adoption.alternative) = (conflict, Some(alternative));
            answer.paragraph(&words::adoption(&adoption));
        } else {
            answer.paragraph(&phrase!("To adopt that layout, add --avoid-conflicts. The first one follows."));
        }
    }
    if arguments.input.json {
        return Ok(adoption);
    }
    answer.listing(&listing::new_devices(&adoption.added));
    let equipped = equip(study, &devices, &stock)?;
    adoption.study.notes = equipped.noted(&say).notes;
    answer.list(&phrase!("Assumed of the devices"), equipped.assumptions.into_iter());
    answer.paragraph(&words::answer(&adoption.coordination));
    add_coordination(answer, &adoption.study, &Scheme::new(&adoption.study)?, &adoption.coordination)?;
    Ok(adoption)
}

fn add_changes(answer: &mut Answer, layout: &Layout) {
    let none = layout.changes.is_empty().then(|| phrase!("None"));
    answer.list(&phrase!("Changes from today"), layout.changes.iter().map(words::change).chain(none));
}

//! The `tripwise` command.

mod adopt;
mod arguments;
mod check;
mod choices;
mod command;
mod compare;
mod coordinate;
mod curves;
mod deadline;
mod export;
mod failure;
mod faults;
mod files;
mod import;
mod infeasible;
mod memory;
mod models;
mod modernise;
mod network;
mod opendss;
mod output;
mod picture;
mod place;
mod progress;
mod reliability;
mod repair;
mod tables;
mod template;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use crate::command::{Arguments, Command};
use crate::failure::Failure;

fn main() -> ExitCode {
    let Arguments { command, lang } = Arguments::parse();
    lang.adopt_built_in();
    memory::prepare_message();
    let answer = match command {
        Command::Coordinate(arguments) => coordinate::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Repair(arguments) => repair::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Modernise(arguments) => modernise::run(&arguments),
        Command::Reliability(arguments) => reliability::run(&arguments),
        Command::Place(arguments) => place::run(&arguments),
        Command::Adopt(arguments) => adopt::run(&arguments),
        Command::Faults(arguments) => faults::run(&arguments),
        Command::Import(arguments) => import::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Template(arguments) => template::run(&arguments),
        Command::Schema => Ok(output::Answer::verbatim(tripwise_solver::Study::json_schema())),
        Command::Lp { study } => coordinate::lp(&study),
        Command::Curves(arguments) => curves::run(&arguments),
        Command::Models { json } => Ok(models::run(json)),
    };
    match answer.and_then(|answer| answer.print()) {
        Ok(code) => code,
        Err(failure) => {
            // There is nowhere left to report a failure to write this.
            let _ = writeln!(std::io::stderr(), "tripwise: {failure}");
            ExitCode::from(Failure::EXIT_CODE)
        }
    }
}

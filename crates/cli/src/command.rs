//! The command line.

use std::path::PathBuf;

use clap::{Parser, Subcommand};
use tripwise_report::language::Language;

/// Protection calculator for power systems.
///
/// Exit code: 0 for a result; 1 for no result, or violations found; 2 for bad input or usage.
#[derive(Parser)]
#[command(name = "tripwise", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// The language of messages, tables, reports and charts: en or pt-BR. JSON and LP files never change with it
    #[arg(long, global = true, value_name = "TAG", default_value = "en", value_parser = language)]
    pub lang: Language,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the fastest relay settings at which every backup waits for its primary
    Coordinate(crate::coordinate::Arguments),
    /// Audit the settings in service against every rule
    Check(crate::check::Arguments),
    /// Find the fewest changes to the settings in service that keep every rule, and their order of work
    Repair(crate::repair::Arguments),
    /// Run every method of coordination on a study, and compare them
    Compare(crate::compare::Arguments),
    /// Find which old relays to replace first, for every count or cost
    Modernise(crate::modernise::Arguments),
    /// Give the reliability indices of a feeder with the devices that it has
    Reliability(crate::reliability::Arguments),
    /// Find where reclosers, fuses and switches should go on a feeder
    Place(crate::place::Arguments),
    /// Make a layout's reclosers and fuses devices of the network, and find their settings and links
    Adopt(crate::adopt::Arguments),
    /// Compute the table of fault currents from the network
    Faults(crate::faults::Arguments),
    /// Print a study made from CSV, TSV or xlsx tables, or from OpenDSS, pandapower or MATPOWER files
    Import(crate::import::Arguments),
    /// Solve a study, and write a report, a workbook, CSV files or charts
    Export(crate::export::Arguments),
    /// Write empty tables to fill in and import
    Template(crate::template::Arguments),
    /// Print the JSON Schema of a study file
    Schema,
    /// Print the coordination problem as an LP file, for another solver to confirm the optimum
    Lp {
        /// The study file
        study: PathBuf,
    },
    /// Search the library of fuse links, recloser curves and breakers, and add them or your own to a study
    Curves(crate::curves::Arguments),
    /// List the catalogue of relay models
    Models {
        /// Print them as a study holds them
        #[arg(long)]
        json: bool,
    },
}

fn language(tag: &str) -> Result<Language, &'static str> {
    Language::from_tag(tag).ok_or("give en or pt-BR")
}

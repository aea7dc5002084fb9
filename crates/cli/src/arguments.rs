//! The arguments that several commands take.

use std::path::PathBuf;

use clap::Args;

/// What every command takes.
#[derive(Args)]
pub struct Input {
    /// The study file
    pub study: PathBuf,
    /// Print one JSON object in place of tables
    #[arg(long)]
    pub json: bool,
}

/// What every search takes.
#[derive(Args)]
pub struct Search {
    /// The seed of methods that draw random numbers
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u32,
    /// Stop after this long, with the best found and its bound
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0, value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: f64,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|seconds| *seconds >= 0.0).ok_or("give a number of seconds, 0 or more")
}

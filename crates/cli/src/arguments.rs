//! The arguments that several commands take.

use std::path::{Path, PathBuf};

use clap::Args;
use tripwise_solver::Study;

use crate::files::{Failure, read_study};

/// What every command takes.
#[derive(Args)]
pub struct Input {
    /// The study file
    pub study: PathBuf,
    /// Print one JSON object in place of tables
    #[arg(long)]
    pub json: bool,
}

/// What every command about settings takes.
#[derive(Args)]
pub struct Rules {
    /// Apply the default rules of practice to a study that has none
    #[arg(long)]
    practice: bool,
}

impl Rules {
    pub fn read_study(&self, path: &Path) -> Result<Study, Failure> {
        let study = read_study(path)?;
        Ok(if self.practice { study.with_practice() } else { study })
    }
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

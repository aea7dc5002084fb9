//! The arguments that several commands take.

use std::path::{Path, PathBuf};

use clap::Args;
use tripwise_solver::Study;
use tripwise_solver::study::{DeviceKind, Installed};

use crate::failure::Failure;
use crate::files::read_study;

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

/// What every command about a layout takes.
#[derive(Args)]
pub struct Additions {
    /// Keep the installed devices, and place so many more of a kind, such as recloser or fuse=3. It may be repeated
    #[arg(long, value_name = "KIND[=N]", value_parser = addition)]
    add: Vec<(DeviceKind, u32)>,
}

impl Additions {
    /// The other terms of the study's `placement` stay.
    pub fn made_to(&self, study: &Study) -> Study {
        let mut study = study.clone();
        if !self.add.is_empty() {
            let terms = study.placement.get_or_insert_default();
            (terms.installed, terms.devices) = (Installed::Keep, Default::default());
            for (kind, count) in &self.add {
                terms.devices[*kind] = terms.devices[*kind].saturating_add(*count);
            }
        }
        study
    }
}

fn addition(text: &str) -> Result<(DeviceKind, u32), String> {
    let (name, count) = text.split_once('=').unwrap_or((text, "1"));
    DeviceKind::all().find(|kind| kind.name() == name).zip(count.parse().ok()).ok_or_else(|| {
        let kinds = Vec::from_iter(DeviceKind::all().map(DeviceKind::name)).join(", ");
        format!("give one of {kinds}, with =N for more than one")
    })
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

pub fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|seconds| *seconds >= 0.0).ok_or("give a number of seconds, 0 or more")
}

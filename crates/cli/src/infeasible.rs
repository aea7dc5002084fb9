//! What `coordinate` and `repair` give for a study that is infeasible.

use std::path::PathBuf;

use clap::Args;
use tripwise_report::{listing, words};
use tripwise_solver::coordination::{Compromise, Conflict};
use tripwise_solver::protection::Warning;
use tripwise_solver::{Study, phrase};

use crate::failure::Failure;
use crate::files;
use crate::output::{Answer, tell};

#[derive(Args)]
pub struct Acceptance {
    /// If no settings keep every rule, write a copy of the study with those of the compromise in service
    #[arg(long, value_name = "FILE")]
    compromise: Option<PathBuf>,
    /// Accept the compromise's exceptions in that copy, as waivers with this reason
    #[arg(long, value_name = "REASON", requires = "compromise", value_parser = reason)]
    waive: Option<String>,
}

fn reason(text: &str) -> Result<String, &'static str> {
    if text.trim().is_empty() { Err("give the reason for the waivers") } else { Ok(text.trim().to_owned()) }
}

impl Acceptance {
    /// Names these flags, where they would serve and were not given.
    pub fn offer(&self, answer: &mut Answer, found: Option<&Compromise>) {
        if found.is_some() && self.compromise.is_none() {
            answer
                .paragraph(&phrase!("To accept these exceptions, add --compromise FILE and --waive REASON."));
        }
    }

    pub fn write(&self, study: &Study, found: Option<&Compromise>) -> Result<(), Failure> {
        let Some(path) = &self.compromise else { return Ok(()) };
        let name = path.display().to_string();
        let Some(found) = found else {
            return tell(&[phrase!("{0} was not written, as the answer has no compromise.", name)]);
        };
        let mut accepted = study.clone();
        accepted.apply_settings(&found.all_settings());
        if let (Some(reason), Some(protection)) = (&self.waive, &mut accepted.protection) {
            for mut waiver in found.waivers.iter().cloned() {
                waiver.reason.clone_from(reason);
                protection.waive(waiver);
            }
        }
        files::write_study(path, &accepted)?;
        let note =
            phrase!("{0} fails its check until its exceptions are waived: add --waive with a reason.", name);
        tell(self.waive.is_none().then_some(note).as_slice())
    }
}

/// The conflict, its remedies and the compromise.
pub fn explain(answer: &mut Answer, study: &Study, conflict: Option<&Conflict>, found: Option<&Compromise>) {
    if let Some(conflict) = conflict {
        answer.list(&phrase!("Why"), words::conflict(conflict).into_iter());
        let remedies = conflict.all_remedies();
        let otherwise = remedies.is_empty().then(words::no_remedy);
        answer
            .list(&phrase!("What would help (any one)"), remedies.iter().map(words::remedy).chain(otherwise));
    }
    let Some(found) = found else { return answer.paragraph(&words::no_compromise(conflict)) };
    let [headline, figures] = words::compromise(found);
    answer.paragraph(&headline);
    answer.line(&figures);
    answer.list(&phrase!("Exceptions"), found.exceptions.iter().map(words::exception));
    listing::compromise(found, study).iter().for_each(|settings| answer.listing(settings));
}

/// Those of an answer, and any further ones about its compromise.
pub fn add_warnings(answer: &mut Answer, own: &[Warning], found: Option<&Compromise>) {
    let further = found.iter().flat_map(|found| &found.warnings).filter(|warning| !own.contains(warning));
    answer.list(&phrase!("Warnings"), own.iter().chain(further).map(words::warning));
}

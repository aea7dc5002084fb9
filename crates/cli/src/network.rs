//! Other programs' networks, for `tripwise import`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use tripwise_sheets::{RelayRule, import_network};
use tripwise_solver::{Phrase, Study, phrase};

use crate::failure::Failure;
use crate::opendss;

#[derive(Args)]
#[group(id = "network")]
pub struct Arguments {
    /// The master file of an OpenDSS circuit, where a folder or a zip has several
    #[arg(long, value_name = "FILE")]
    master: Option<String>,
    /// Where to propose relays in a pandapower or MATPOWER network [default: every-end]
    #[arg(long, value_enum, value_name = "RULE")]
    relays: Option<Rule>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Rule {
    /// If the file has no devices: both ends of meshed lines, heads of radial feeders, and transformers
    Usual,
    /// Those places, wherever the file has no device
    Fill,
    /// Both ends of every line
    EveryEnd,
    /// Nowhere: only the file's own devices
    None,
}

impl Arguments {
    /// Adds the OpenDSS circuit among the paths, if there is one, and returns the other paths.
    pub fn add_circuit<'p>(
        &self,
        paths: &'p [PathBuf],
        study: &mut Study,
        notes: &mut Vec<Phrase>,
    ) -> Result<Vec<&'p PathBuf>, Failure> {
        let (circuit, others): (Vec<_>, Vec<_>) = paths.iter().partition(|path| opendss::is_circuit(path));
        if !circuit.is_empty() {
            let imported = opendss::import(&circuit, self.master.as_deref())?;
            notes.extend(imported.notes);
            add_network(study, imported.study);
        }
        Ok(others)
    }

    /// Adds the file if it is pandapower's or MATPOWER's, and says whether it is.
    pub fn add_file(
        &self,
        path: &Path,
        bytes: &[u8],
        study: &mut Study,
        notes: &mut Vec<Phrase>,
    ) -> Result<bool, Failure> {
        let rule = match self.relays {
            Some(Rule::Usual) => RelayRule::Usual,
            Some(Rule::Fill) => RelayRule::Fill,
            Some(Rule::EveryEnd) | None => RelayRule::EveryEnd,
            Some(Rule::None) => RelayRule::None,
        };
        // A study is JSON, which no language changes.
        let Some(imported) = import_network(bytes, rule, &Phrase::to_string) else { return Ok(false) };
        let imported = imported.map_err(Failure::in_file(path))?;
        notes.extend(imported.notes);
        notes.extend(self.relays.is_none().then(|| {
            phrase!("Warning: a relay at every line end often makes a study infeasible. Give --relays usual for the file's own devices or, if it has none, relays only where a utility would have them.")
        }));
        add_network(study, imported.study);
        Ok(true)
    }
}

/// The study keeps its own devices, models and curves, and gains those that the network names.
fn add_network(study: &mut Study, imported: Study) {
    study.network = imported.network;
    let known = BTreeSet::from_iter(study.notes.clone());
    study.notes.extend(imported.notes.into_iter().filter(|note| !known.contains(note)));
    if study.name.is_empty() {
        study.name = imported.name;
    }
    match (&mut study.protection, imported.protection) {
        (Some(own), Some(mut new)) => {
            let known: BTreeSet<String> = own.devices().map(|(id, _)| id.to_owned()).collect();
            own.relays.extend(new.relays.into_iter().filter(|relay| !known.contains(&relay.id)));
            own.fuses.extend(new.fuses.into_iter().filter(|fuse| !known.contains(&fuse.id)));
            new.models.retain(|model| own.models.iter().all(|known| known.id != model.id));
            new.curves.retain(|curve| own.curves.iter().all(|known| known.id != curve.id));
            new.fuse_links.retain(|link| own.fuse_links.iter().all(|known| known.id != link.id));
            own.models.append(&mut new.models);
            own.curves.append(&mut new.curves);
            own.fuse_links.append(&mut new.fuse_links);
            own.practice = own.practice.take().or(new.practice);
        }
        (own, new) => *own = own.take().or(new),
    }
}

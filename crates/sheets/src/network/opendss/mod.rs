//! Circuits from OpenDSS.
//!
//! `script` reads the language, `elements` gives its objects their electrical meaning, `circuit` joins them and finds
//! each bus's phases and voltage, and `study` writes the network and its protection.

mod bundle;
mod circuit;
mod elements;
mod folder;
mod masters;
mod script;
mod study;

use tripwise_solver::{InputError, Phrase, phrase};

use super::ImportedNetwork;
use super::notes::Notes;

pub use bundle::Bundle;
pub use folder::{Folder, is_script};
pub use masters::masters;

/// Reads the circuit that a master file describes. The study keeps the notes, as `say` words them.
pub fn import_opendss(
    folder: &dyn Folder,
    master: &str,
    say: &dyn Fn(&Phrase) -> String,
) -> Result<ImportedNetwork, InputError> {
    let refused = |cause| InputError::at("", cause);
    let mut notes = Notes::default();
    let script = script::read(folder, master, &mut notes).map_err(refused)?;
    if script.name.is_none() {
        return Err(refused(phrase!(
            "{0} has no circuit. Import the master file, which says New Circuit.",
            master
        )));
    }
    let mut study = study::build(&script, &mut notes).map_err(refused)?;
    study.validate()?;
    let notes = notes.worded();
    study.notes = notes.iter().map(say).collect();
    Ok(ImportedNetwork { study, notes })
}

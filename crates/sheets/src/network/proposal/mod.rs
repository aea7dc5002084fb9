//! Relays for a network whose file has none.

mod branches;
mod every_end;
mod layout;
mod maker;
mod sizing;

use tripwise_solver::study::{Protection, USUAL_CTI_S, USUAL_LOAD_MARGIN};
use tripwise_solver::{Study, phrase};

pub(super) use self::maker::Sites;
use super::notes::Notes;
pub(super) use crate::network_review::RelayRule;

/// Adds relays to a sound study, which has the file's own devices.
pub(super) fn propose(study: &mut Study, sites: &Sites, rule: RelayRule, notes: &mut Notes) {
    let own = study.protection.iter().flat_map(Protection::devices).count();
    match rule {
        RelayRule::EveryEnd => every_end::propose(study, sites, notes),
        RelayRule::Usual | RelayRule::None if own > 0 => {
            notes.add(phrase!("The study has the file's own devices, and no relay is proposed."), []);
        }
        RelayRule::None => notes.add(phrase!("The file has no devices, and no relay is proposed."), []),
        RelayRule::Usual | RelayRule::Fill => {
            let ends = layout::usual_ends(study, sites);
            let count = sizing::add_relays(study, sites, &ends, notes);
            study
                .protection
                .iter_mut()
                .filter(|_| own == 0)
                .for_each(|part| part.limits.load_margin = Some(USUAL_LOAD_MARGIN));
            let proposed = phrase!(
                "Proposed relays: {0}. They stand at both ends of meshed lines, at the heads of radial feeders and on each side that feeds a transformer, with a generic IEC model, CTs for their load and fault current, and a CTI of {1} s. Put your own in their place.",
                count,
                study.protection.as_ref().map_or(USUAL_CTI_S, |part| part.cti_s)
            );
            notes.add(proposed, []);
        }
    }
}

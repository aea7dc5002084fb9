//! The pairs that are waived, with their reasons.

use tripwise_solver::study::Waiver;
use tripwise_solver::{Study, phrase};

use super::table::{Listing, said, text};
use crate::words;

pub fn waivers(study: &Study) -> Listing {
    let columns = [phrase!("Primary"), phrase!("Backup"), phrase!("Grading"), phrase!("Reason")];
    let row = |waiver: &Waiver| {
        let reason = if waiver.reason.trim().is_empty() {
            said(&phrase!("No reason is given."))
        } else {
            text(&waiver.reason)
        };
        [text(&waiver.primary), text(&waiver.backup), said(&words::waiver(waiver)), reason]
    };
    let rows = study.protection.iter().flat_map(|part| part.all_waivers()).map(row);
    Listing::new("waivers", phrase!("Waived pairs"), columns.map(|heading| (heading, None)), rows)
}

//! The settings that come nearest where none keep every rule. They are never named without what they give up.

use tripwise_solver::coordination::{Compromise, Conflict, ConflictShape};
use tripwise_solver::protection::{CurrentRange, Violation};
use tripwise_solver::{Phrase, phrase};

use super::waiver::pairs;
use super::{amperes, seconds, violation};

/// What it gives up, then its figures and what is proved about them.
pub fn compromise(found: &Compromise) -> [Phrase; 2] {
    let given_up = Vec::from_iter(found.waivers.iter().map(|own| [own.primary.clone(), own.backup.clone()]));
    let headline = match found.pairs_given_up {
        1 => phrase!("Not coordinated: the compromise gives up 1 pair, {0}.", pairs(&given_up)),
        count => phrase!("Not coordinated: the compromise gives up {0} pairs, {1}.", count, pairs(&given_up)),
    };
    let proof = match (found.least_pairs == found.pairs_given_up, found.complete) {
        (true, true) => phrase!("No settings give up fewer pairs."),
        (true, false) => {
            phrase!("No settings give up fewer pairs, but others may lose less margin or be faster.")
        }
        (false, _) => {
            phrase!("Others may give up fewer pairs, though not fewer than {0}.", found.least_pairs)
        }
    };
    let figures = phrase!(
        "It loses {0} s of margin at the faults, totals {1} s, and keeps every other rule. {2}",
        seconds(found.margin_lost_s),
        seconds(found.total_time_s),
        proof
    );
    [headline, figures]
}

/// Why a study that is infeasible has no compromise.
pub fn no_compromise(conflict: Option<&Conflict>) -> Phrase {
    match conflict {
        Some(conflict) if conflict.shape == ConflictShape::Relay => phrase!(
            "There is no compromise: the rules on {0} conflict among themselves, and load, reach, damage and time limits are never traded for grading.",
            conflict.relays.join(", ")
        ),
        Some(_) => phrase!("There was no time to find a compromise. One may still exist."),
        None => phrase!("There was no time to find the conflict or a compromise."),
    }
}

/// A rule that a compromise breaks, with the currents at which it does.
pub fn exception(broken: &Violation) -> Phrase {
    let range = |range: &CurrentRange| match [range.from_a, range.to_a].map(amperes) {
        [from, to] if from == to => phrase!("at {0} A", from),
        [from, to] => phrase!("from {0} A to {1} A", from, to),
    };
    match broken.currents.iter().map(range).reduce(|first, next| phrase!("{0}; {1}", first, next)) {
        Some(ranges) => {
            phrase!("{0} This applies {1} through {2}.", violation(broken), ranges, &broken.relay)
        }
        None => violation(broken),
    }
}

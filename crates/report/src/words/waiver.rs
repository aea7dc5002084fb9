//! What is waived, which goes beside every claim that settings coordinate or are optimal.

use tripwise_solver::protection::Coverage;
use tripwise_solver::study::Waiver;
use tripwise_solver::{Phrase, phrase, some_of};

/// Ends a claim as a sentence, with the pairs of which it is not true.
pub(crate) fn with_waivers(claim: Phrase, covered: &Coverage) -> Phrase {
    match covered.waived.len() {
        0 => phrase!("{0}.", claim),
        1 => phrase!("{0}, with 1 pair waived: {1}.", claim, pairs(&covered.waived)),
        count => phrase!("{0}, with {1} pairs waived: {2}.", claim, count, pairs(&covered.waived)),
    }
}

pub(super) fn pairs(pairs: &[[String; 2]]) -> Phrase {
    some_of(&Vec::from_iter(pairs.iter().map(|pair| pair.join(" → "))))
}

/// How much of a pair's grading a waiver gives up.
pub fn waiver(waiver: &Waiver) -> Phrase {
    match (waiver.phase_graded, waiver.earth_graded) {
        (false, false) => extent(waiver),
        (true, false) => phrase!("For the backup's earth element only. {0}", extent(waiver)),
        (false, true) => phrase!("For the backup's phase element only. {0}", extent(waiver)),
        (true, true) => phrase!("Graded in full, as the waiver covers neither element."),
    }
}

fn extent(waiver: &Waiver) -> Phrase {
    let Some(shortfall_s) = waiver.shortfall_s else { return phrase!("Not graded.") };
    // Rounded up, so that it is never understated.
    let shortfall_s = (shortfall_s * 1e3 - 1e-6).ceil().max(0.0) / 1e3;
    match (waiver.at_faults_only, shortfall_s > 0.0) {
        (false, _) => phrase!("Still graded, to {0} s less than its CTI.", shortfall_s),
        (true, true) => phrase!(
            "Still graded, to {0} s less than its CTI, down to the weakest fault that its primary must reach. Its pickups may be in any order.",
            shortfall_s
        ),
        (true, false) => phrase!(
            "Still graded down to the weakest fault that its primary must reach. Its pickups may be in any order."
        ),
    }
}

//! What an answer about a feeder covers, and what it leaves out.

use tripwise_solver::study::{Feeder, Installed, Placement, Section};
use tripwise_solver::{Phrase, phrase};

use super::unworded;

/// The line that goes with the indices.
pub fn reliability_coverage(feeder: &Feeder) -> Phrase {
    let (sections, ties) = (feeder.sections.len(), feeder.ties.len());
    let temporary = |section: &Section| section.temporary_per_km_yr.unwrap_or(feeder.temporary_per_km_yr);
    let faults = if feeder.sections.iter().any(|section| temporary(section) > 0.0) {
        phrase!(
            "Covers permanent and temporary faults, one at a time (sections: {0}, ties: {1}).",
            sections,
            ties
        )
    } else {
        phrase!("Covers permanent faults alone, one at a time (sections: {0}, ties: {1}).", sections, ties)
    };
    with_limits(faults, feeder)
}

/// The line that goes with a layout, or with the investment front.
pub fn placement_coverage(feeder: &Feeder, placement: &Placement) -> Phrase {
    let installed = match placement.installed {
        Installed::Ignore => phrase!("The search starts without the installed devices."),
        Installed::Keep => {
            phrase!("The installed devices stay, and a rule that they already break may stay broken.")
        }
        Installed::Relocate => {
            phrase!("The installed devices may move, and a rule that they already break may stay broken.")
        }
        _ => unworded(),
    };
    phrase!("{0} {1}", reliability_coverage(feeder), installed)
}

/// The line that goes with the effect of one fault.
pub fn fault_effect_coverage(feeder: &Feeder) -> Phrase {
    let (sections, ties) = (feeder.sections.len(), feeder.ties.len());
    with_limits(
        phrase!(
            "Covers one permanent fault, with the installed devices (sections: {0}, ties: {1}).",
            sections,
            ties
        ),
        feeder,
    )
}

fn with_limits(faults: Phrase, feeder: &Feeder) -> Phrase {
    let line = phrase!(
        "{0} Interruptions of five minutes or less are momentary, and count in MAIFI-E alone. Left out: the grading of device settings, device failures, voltage after a transfer, storms and planned outages.",
        faults
    );
    let unchecked = feeder.sections.iter().filter(|section| {
        feeder.ground_pickup_factor.is_none() || section.min_fault_a.is_none() || section.load_a.is_none()
    });
    match unchecked.count() {
        0 => line,
        count if count == feeder.sections.len() => {
            phrase!("{0} The reach of reclosers is not checked.", line)
        }
        count => phrase!("{0} Sections without the currents to check a recloser's reach: {1}.", line, count),
    }
}

//! What an answer about settings covers, and what it leaves out.

use tripwise_solver::protection::{Coverage, PracticeCoverage};
use tripwise_solver::study::NORMAL_SCENARIO;
use tripwise_solver::{Phrase, phrase, some_of};

use super::network::{assumed_data, missing_data};
use super::waiver;

/// The faults, the states and the pairs, and the devices that are in none.
pub fn coverage(covered: &Coverage) -> Phrase {
    let states = match &covered.scenarios[..] {
        [] => phrase!("no scenario"),
        [only] if only == NORMAL_SCENARIO => phrase!("the normal state"),
        [only] => phrase!("the scenario \"{0}\"", only),
        several => phrase!("{0} scenarios ({1})", several.len(), some_of(several)),
    };
    let pairs = if covered.pairs == 1 { phrase!("1 pair") } else { phrase!("{0} pairs", covered.pairs) };
    let mut line = phrase!("Covers {0} in {1}, with {2}.", faults(covered), states, pairs);
    line = match &covered.unpaired[..] {
        [] => phrase!("{0} Every device is in a pair.", line),
        unpaired => phrase!("{0} In no pair: {1}.", line, some_of(unpaired)),
    };
    if !covered.unadopted.is_empty() {
        let places = some_of(&covered.unadopted);
        line = phrase!(
            "{0} Left out until the layout is adopted: the reclosers and fuses on {1}.",
            line,
            places
        );
    }
    if !covered.scenarios_off.is_empty() {
        line = phrase!("{0} Switched off: {1}.", line, some_of(&covered.scenarios_off));
    }
    if !covered.waived.is_empty() {
        line = phrase!(
            "{0} Waived, so graded to less than the CTI or not at all: {1}.",
            line,
            waiver::pairs(&covered.waived)
        );
    }
    if let Some(practice) = &covered.practice {
        let line = phrase!("Under the rules of practice. {0}", line);
        return under_practice(practice).into_iter().fold(line, |line, next| phrase!("{0} {1}", line, next));
    }
    line = phrase!("{0} Other faults and currents are not checked, and curves may cross there.", line);
    if covered.has_unused_fields {
        line = phrase!(
            "{0} Greatest pickups, reclosers' shots, and ride-through and damage points are not used: they count only under the rules of practice.",
            line
        );
    }
    line
}

fn faults(covered: &Coverage) -> Phrase {
    if let Some(practice) = covered.practice.as_ref().filter(|_| covered.from_network) {
        return match practice.earth_faults {
            true => phrase!("{0} three-phase, two-phase, two-phase-earth and earth faults", covered.faults),
            false => phrase!("{0} three-phase and two-phase faults", covered.faults),
        };
    }
    let faults = match (covered.from_network, covered.faults) {
        (true, 1) => phrase!("1 three-phase fault"),
        (true, count) => phrase!("{0} three-phase faults", count),
        (false, 1) => phrase!("1 listed fault"),
        (false, count) => phrase!("{0} listed faults", count),
    };
    match &covered.locations[..] {
        [] => faults,
        locations => phrase!("{0} ({1})", faults, some_of(locations)),
    }
}

fn under_practice(practice: &PracticeCoverage) -> Vec<Phrase> {
    let mut sentences = match practice.step_percent {
        Some(step_percent) => vec![
            phrase!(
                "Each fault is graded with all devices closed, with each primary alone, and at every weaker current."
            ),
            phrase!(
                "Along a line whose currents divide, faults are {0}% apart.",
                (step_percent * 100.0).round() / 100.0
            ),
            phrase!("Directional elements are taken as ideal, and their angles are not set."),
        ],
        None => vec![phrase!(
            "The listed faults and all weaker ones are graded. Faults that the table lacks are not checked."
        )],
    };
    if practice.step_percent.is_some() && !practice.earth_faults {
        sentences.push(phrase!("Earth faults are left out."));
    } else if !practice.missing.is_empty() {
        sentences.push(phrase!("The earth faults that depend on missing data are left out."));
    }
    sentences.extend(
        practice
            .reclosers
            .then(|| phrase!("Cold-load pickup and the counts of sectionalisers are not checked.")),
    );
    if !practice.self_protected.is_empty() {
        sentences.push(phrase!("The faults behind these self-protected transformers are left to their own fuses, which are not graded: {0}.", some_of(&practice.self_protected)));
    }
    sentences.extend(missing_data(&practice.missing));
    sentences.extend(assumed_data(&practice.assumed));
    sentences
}

/// For a study without the rules of practice. `failing` is what
/// [`pairs_failing_practice`](tripwise_solver::protection::pairs_failing_practice) gives.
pub fn papers_model(failing: Option<(usize, usize)>) -> Phrase {
    match failing {
        None | Some((_, 0)) => phrase!("In the papers' model: the rules of practice are not checked."),
        Some((0, pairs)) => phrase!(
            "In the papers' model. Under the rules of practice 0 of {0} pairs would fail, but other rules may be broken.",
            pairs
        ),
        Some((failing, pairs)) => phrase!(
            "In the papers' model. Under the rules of practice {0} of {1} pairs would fail.",
            failing,
            pairs
        ),
    }
}

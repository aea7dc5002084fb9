//! What an answer about settings covers, and what it leaves out.

use tripwise_solver::protection::Coverage;
use tripwise_solver::study::NORMAL_SCENARIO;
use tripwise_solver::{Phrase, phrase};

use super::some_of;

/// The faults, the states and the pairs, and the devices that are in none.
pub fn coverage(covered: &Coverage) -> Phrase {
    let faults = match (covered.from_network, covered.faults) {
        (true, 1) => phrase!("1 three-phase fault"),
        (true, count) => phrase!("{0} three-phase faults", count),
        (false, 1) => phrase!("1 listed fault"),
        (false, count) => phrase!("{0} listed faults", count),
    };
    let faults = match &covered.locations[..] {
        [] => faults,
        locations => phrase!("{0} ({1})", faults, some_of(locations)),
    };
    let states = match &covered.scenarios[..] {
        [] => phrase!("no scenario"),
        [only] if only == NORMAL_SCENARIO => phrase!("the normal state"),
        [only] => phrase!("the scenario \"{0}\"", only),
        several => phrase!("{0} scenarios ({1})", several.len(), some_of(several)),
    };
    let pairs = if covered.pairs == 1 { phrase!("1 pair") } else { phrase!("{0} pairs", covered.pairs) };
    let mut line = phrase!("Covers {0} in {1}, with {2}.", faults, states, pairs);
    line = match &covered.unpaired[..] {
        [] => phrase!("{0} Every device is in a pair.", line),
        unpaired => phrase!("{0} In no pair: {1}.", line, some_of(unpaired)),
    };
    if !covered.scenarios_off.is_empty() {
        line = phrase!("{0} Switched off: {1}.", line, some_of(&covered.scenarios_off));
    }
    phrase!("{0} Other faults and currents are not checked, and curves may cross there.", line)
}

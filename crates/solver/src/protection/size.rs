//! How much can be checked in a gibibyte, even if every pair fails.

use crate::study::{Fault, Protection};
use crate::{InputError, phrase};

/// In units of about 400 bytes, which is what a fault takes in the study, the scheme and the audit together.
const MOST: usize = 2_000_000;
const OF_A_PAIR: usize = 2;
const OF_A_DEVICE: usize = 4;
/// The audit names the relays, the location and the scenario again for each pair.
const NAME_BYTES_OF_A_UNIT: usize = 100;
/// A search takes some kibibytes more for each.
const MOST_DEVICES_SEARCHED: usize = 200_000;

pub(super) fn refuse_if_too_large(devices: usize, faults: &[Fault]) -> Result<(), InputError> {
    let size = |fault: &Fault| {
        let names = fault.relay.len() + fault.location.len() + fault.scenario_name().len();
        let pairs =
            fault.backups.iter().map(|own| OF_A_PAIR + (names + own.relay.len()) / NAME_BYTES_OF_A_UNIT);
        pairs.fold(1 + names / NAME_BYTES_OF_A_UNIT, usize::saturating_add)
    };
    let size = faults.iter().map(size).fold(OF_A_DEVICE * devices, usize::saturating_add);
    if size <= MOST {
        return Ok(());
    }
    let cause = phrase!(
        "is too large: its faults, pairs, devices and names count as {0}, and the most is {1}; divide the study, or keep fewer scenarios",
        size,
        MOST
    );
    Err(InputError::at("protection", cause))
}

pub(super) fn refuse_if_too_large_to_search(protection: &Protection) -> Result<(), InputError> {
    if protection.devices().count() <= MOST_DEVICES_SEARCHED {
        return Ok(());
    }
    let cause = phrase!("has more than the {0} devices that a search takes", MOST_DEVICES_SEARCHED);
    Err(InputError::at("protection", cause))
}

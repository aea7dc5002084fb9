//! How much can be checked in a gibibyte, even if every pair fails.

use std::collections::BTreeSet;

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
const MOST_PAIRS_SEARCHED: usize = 600_000;
/// Under the rules of practice each device, and each two that are graded, has curves of its own.
const MOST_GRADED: usize = 180_000;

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
    let faults = || protection.faults.iter().flatten();
    let pairs =
        || faults().flat_map(|fault| fault.backups.iter().map(|backup| (&fault.relay, &backup.relay)));
    let (device_count, pair_count) = (protection.devices().count(), pairs().count());
    let is_too_graded = || {
        device_count + pair_count > MOST_GRADED
            && device_count + BTreeSet::from_iter(pairs()).len() > MOST_GRADED
    };
    let cause = if device_count > MOST_DEVICES_SEARCHED {
        phrase!("has more than the {0} devices that a search takes", MOST_DEVICES_SEARCHED)
    } else if pair_count > MOST_PAIRS_SEARCHED {
        phrase!("has more than the {0} rows with a backup that a search takes", MOST_PAIRS_SEARCHED)
    } else if protection.practice.is_some() && is_too_graded() {
        phrase!(
            "has more than the {0} devices and pairs of devices that a search takes under the rules of practice",
            MOST_GRADED
        )
    } else {
        return Ok(());
    };
    Err(InputError::at("protection", cause))
}

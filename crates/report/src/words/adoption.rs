//! What comes of adopting a layout.

use tripwise_solver::adoption::{Adoption, Alternative, LayoutConflict};
use tripwise_solver::study::Device;
use tripwise_solver::{Phrase, Slot, Status, phrase, some_of};

use super::feeder::{device, objective};

/// Whether the layout has settings.
pub fn adoption(adoption: &Adoption) -> Phrase {
    match adoption.coordination.status {
        Status::Optimal | Status::Feasible => phrase!("The layout is adopted, and its devices are graded."),
        Status::Infeasible => phrase!("Proved: this layout cannot be graded."),
        Status::Unknown => {
            phrase!("No settings for this layout were found in the time. Some may still exist.")
        }
    }
}

/// Who is in conflict, and whether the layout is to blame.
pub fn layout_conflict(conflict: &LayoutConflict) -> Vec<Phrase> {
    let named = match conflict.devices.is_empty() {
        true => phrase!("There was no time to find the devices in conflict."),
        false => phrase!("The devices in conflict: {0}.", some_of(&conflict.devices)),
    };
    let blame = if conflict.was_there_before {
        Some(phrase!(
            "The devices that were there before cannot be graded without this layout either, so no other layout is sought. Fix that first."
        ))
    } else if !conflict.placed.is_empty() {
        Some(phrase!("Of these, the layout adds or moves {0}.", some_of(&conflict.placed)))
    } else {
        (!conflict.devices.is_empty())
            .then(|| phrase!("The layout adds or moves none of them, but may change their zones."))
    };
    [named].into_iter().chain(blame).collect()
}

/// The layout that is offered in place of one in conflict, and what is proved about it.
pub fn alternative(alternative: Option<&Alternative>) -> Vec<Phrase> {
    let Some(Alternative { layout, excluded, .. }) = alternative else {
        return vec![phrase!("No other layout that can be graded was found. One may still exist.")];
    };
    let (index, hours) =
        (objective(layout.objective), Slot::Fixed(layout.objective_h().unwrap_or_default(), 3));
    // Rounded down, so that it is still a bound as printed.
    let bound = Slot::Fixed((layout.lower_bound_h.unwrap_or_default() * 1e3).floor() / 1e3, 3);
    let proof = if layout.status == Status::Optimal {
        phrase!(
            "It is proved the best of the layouts without the combinations that were in conflict ({0}).",
            excluded.len()
        )
    } else {
        phrase!(
            "It is the best found. Without the combinations that were in conflict ({0}), none is below {1} h.",
            excluded.len(),
            bound
        )
    };
    vec![
        phrase!(
            "A layout with {0} {1} h can be graded: settings were found for it, and checked.",
            index,
            hours
        ),
        proof,
        phrase!("A layout with such a combination was not tried again, though other devices might fix it."),
    ]
}

/// Devices that were in a conflict together.
pub fn combination(devices: &[Device]) -> Phrase {
    let each = devices.iter().map(|own| phrase!("{0} at {1}", device(own.kind), &own.section));
    each.reduce(|all, next| phrase!("{0} + {1}", all, next)).unwrap_or_else(|| phrase!("None"))
}

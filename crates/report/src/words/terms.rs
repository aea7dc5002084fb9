//! The figures and names that sentences share.

use tripwise_solver::protection::ElementKind;
use tripwise_solver::study::NORMAL_SCENARIO;
use tripwise_solver::{Phrase, Slot, Status, phrase};

/// For the arm that `#[non_exhaustive]` demands: a variant of a newer solver. `tests/variants.rs` keeps today's out.
pub fn unworded() -> Phrase {
    phrase!("(not known to this version)")
}

/// A time, to the millisecond.
pub(super) fn seconds(time_s: f64) -> Slot {
    Slot::Fixed(time_s, 3)
}

/// A least time, rounded down so that it is still a bound as printed.
pub(super) fn bound(bound_s: f64) -> Slot {
    seconds((bound_s * 1e3).floor() / 1e3)
}

/// A current, to a tenth of an ampere at most.
pub(super) fn amperes(current_a: f64) -> Slot {
    ((current_a * 10.0).round() / 10.0).into()
}

/// A share in per cent, rounded up so that a gap is never understated.
pub(super) fn percent(share: f64) -> Slot {
    Slot::Fixed((share * 1e4).ceil() / 100.0, 2)
}

/// A fault's location and scenario, where they say something.
pub(super) fn labels(location: &str, scenario: &str) -> String {
    let labels = [location, scenario].into_iter().filter(|s| !s.is_empty() && *s != NORMAL_SCENARIO);
    Vec::from_iter(labels).join(", ")
}

/// A fault, by its primary and its labels.
pub(super) fn fault(primary: &str, location: &str, scenario: &str) -> Phrase {
    match labels(location, scenario) {
        labels if labels.is_empty() => phrase!("the fault of {0}", primary),
        labels => phrase!("the fault of {0} ({1})", primary, super::location(&labels)),
    }
}

/// The kind of an element, in a word.
pub fn element(kind: ElementKind) -> Phrase {
    match kind {
        ElementKind::Phase => phrase!("phase"),
        ElementKind::Earth => phrase!("earth"),
        _ => unworded(),
    }
}

/// A device, or its earth element.
pub fn element_name(device: &str, kind: Option<ElementKind>) -> Phrase {
    match kind {
        Some(ElementKind::Earth) => phrase!("{0} (earth element)", device),
        _ => phrase!("{0}", device),
    }
}

/// A method by its name, with its seed if it draws random numbers.
pub(crate) fn method_used(name: Phrase, seed: Option<u32>) -> Phrase {
    match seed {
        Some(seed) => phrase!("Method: {0}. Seed: {1}.", name, f64::from(seed)),
        None => phrase!("Method: {0}.", name),
    }
}

/// What is known about an answer, in a word or two.
pub fn status(status: Status) -> Phrase {
    match status {
        Status::Optimal => phrase!("optimal"),
        Status::Feasible => phrase!("best found"),
        Status::Infeasible => phrase!("infeasible"),
        Status::Unknown => phrase!("unknown"),
    }
}

//! What breaks no rule, but should be looked at.

use tripwise_solver::protection::{Warning, WarningKind};
use tripwise_solver::{Phrase, Slot, phrase, some_of};

use super::{amperes, element_name, fault, seconds, unworded};

/// A warning, with its place and its numbers.
pub fn warning(warning: &Warning) -> Phrase {
    let relay = element_name(&warning.relay, warning.element);
    let at = fault(warning.primary.as_ref().unwrap_or(&warning.relay), &warning.location, &warning.scenario);
    let (current, pickup) = (amperes(warning.current_a), amperes(warning.primary_pickup_a));
    match warning.kind {
        WarningKind::BlindPair => {
            phrase!(
                "{0} is blind to {1}: it cannot be relied on to see {2} A, even at its lowest pickup, {3} A.",
                relay,
                at,
                current,
                pickup
            )
        }
        WarningKind::MarginalPickup => phrase!(
            "{0} barely sees {1}: it carries {2} A and picks up at {3} A.",
            relay,
            at,
            current,
            pickup
        ),
        WarningKind::NoPair => phrase!(
            "In no pair, so not graded with any other device: {0}. Check that each looks the right way and sees a fault.",
            some_of(&warning.relays)
        ),
        WarningKind::NoLoad => phrase!(
            "No load is given for {0}, so nothing keeps their pickups above the load current.",
            some_of(&warning.relays)
        ),
        WarningKind::ImpossibleTime => phrase!(
            "The curve of {0} gives {1} ms at {2}, a time that no relay can keep: {3} A is {4} times its pickup. Check its CT, and give a least primary time.",
            relay,
            Slot::Fixed(warning.time_s.unwrap_or_default() * 1e3, 3),
            at,
            current,
            Slot::Fixed(warning.current_a / warning.primary_pickup_a, 0)
        ),
        WarningKind::Backfeed => phrase!(
            "Generators or motors feed up to {1} A back through {0} into a fault that the grid feeds too. {0} is not set to clear that, so their own protection must.",
            relay,
            current
        ),
        WarningKind::AssumedLoad => phrase!(
            "No load is given or found for {0}, so it is taken as half the CT's rating. Enter the load.",
            some_of(&warning.relays)
        ),
        WarningKind::ProposedRelay => phrase!(
            "An import proposed {0}, with a generic model and assumed CTs. Put the real relays in their place before using these settings.",
            some_of(&warning.relays)
        ),
        WarningKind::UnsuppliedBuses => phrase!(
            "No source reaches these buses, so no fault on them is studied: {0}.",
            some_of(&warning.relays)
        ),
        WarningKind::WeakInfeed => phrase!(
            "{0} is a weak infeed: it carries only {1} A at {2}, its greatest in that scenario, and cannot be set to reach that. Other protection must clear it.",
            relay,
            current,
            at
        ),
        WarningKind::EarthFaultNotReached => phrase!(
            "{0} does not reach {1}: it carries {2} A and picks up at {3} A. Other protection must clear that earth fault.",
            relay,
            at,
            current,
            pickup
        ),
        WarningKind::RemoteFaultNotReached => phrase!(
            "{0} does not reach {1} while the sources there stay on: it carries {2} A and picks up at {3} A. That busbar or power station needs protection of its own.",
            relay,
            at,
            current,
            pickup
        ),
        WarningKind::BackupDoesNotReach => phrase!(
            "{0} gives no backup at {1}: it carries {2} A and picks up at {3} A.",
            relay,
            at,
            current,
            pickup
        ),
        WarningKind::NoFlatTop => phrase!(
            "{0} works at {1} times its pickup at {2}, and its model does not say where the curve goes flat. Many relays get no faster above 20 times: see the manual.",
            relay,
            Slot::Fixed(warning.current_a / warning.primary_pickup_a, 0),
            at
        ),
        WarningKind::EarthNotStudied => phrase!(
            "The earth elements of {0} are not set or checked. That needs the rules of practice, and earth faults from a network with zero-sequence data.",
            some_of(&warning.relays)
        ),
        WarningKind::MotorNotChecked => phrase!(
            "The start or the stall of these motors is not checked, for want of its time or of a relay of their own: {0}.",
            some_of(&warning.relays)
        ),
        WarningKind::UnconfirmedCurve => phrase!(
            "These curves are second hand: {0}. Compare each with its maker's own sheet, and then mark it as confirmed.",
            some_of(&warning.relays)
        ),
        WarningKind::FuseMissesTransformerCurve => phrase!(
            "{0} does not protect its transformer at every current: it does not clear {1} A within the {2} s that the transformer withstands.",
            relay,
            current,
            seconds(warning.time_s.unwrap_or_default())
        ),
        WarningKind::FuseNotSaved => phrase!(
            "The fast shots save these fuses at no fault of their zones: {0}. Allow them only larger links, use fewer fast shots, or choose fuse blowing.",
            some_of(&warning.relays)
        ),
        WarningKind::FastShotsOverreach => phrase!(
            "The fast shots of {0} also trip for faults beyond the next relay or recloser, which interrupts its customers for a moment. Sequence coordination, if its control has it, prevents that.",
            some_of(&warning.relays)
        ),
        WarningKind::BeforeFirstPoint => phrase!(
            "The curve of {0} has no point as low as the {1} A of {2}, so its time there is an estimate. Add the maker's points nearer the pickup.",
            relay,
            current,
            at
        ),
        _ => unworded(),
    }
}

//! What the checker found.

use tripwise_solver::protection::{Audit, Rule, Violation, Warning, WarningKind};
use tripwise_solver::{Phrase, Slot, phrase};

use super::{amperes, fault, seconds, some_of, unworded};

/// Whether the settings coordinate, such as "All 20 pairs keep 0.30 s."
pub fn verdict(audit: &Audit) -> Phrase {
    let intervals_s: Vec<f64> =
        audit.pairs.iter().filter(|pair| pair.is_graded()).map(|pair| pair.cti_s).collect();
    let (graded, blind) = (intervals_s.len(), audit.pairs.len() - intervals_s.len());
    let interval = |cti_s: f64| {
        if (cti_s * 100.0).round() / 100.0 == cti_s { Slot::Fixed(cti_s, 2) } else { cti_s.into() }
    };
    let verdict = match (audit.violations.len(), &intervals_s[..]) {
        (0, []) => phrase!("No rule is broken, and there is no pair to grade."),
        (0, [cti_s]) => phrase!("The pair keeps {0} s.", interval(*cti_s)),
        (0, [cti_s, others @ ..]) if others.iter().all(|other_s| other_s == cti_s) => {
            phrase!("All {0} pairs keep {1} s.", graded, interval(*cti_s))
        }
        (0, _) => phrase!("All {0} pairs keep their intervals.", graded),
        (1, _) => phrase!("Not coordinated: 1 violation."),
        (violations, _) => phrase!("Not coordinated: {0} violations.", violations),
    };
    match blind {
        0 => verdict,
        1 => phrase!("{0} In 1 blind pair the backup does not operate.", verdict),
        _ => phrase!("{0} In {1} blind pairs the backup does not operate.", verdict, blind),
    }
}

/// A broken rule, with its place and its numbers.
pub fn violation(broken: &Violation) -> Phrase {
    let Violation { relay, actual, limit, .. } = broken;
    let (actual, limit) = (*actual, *limit);
    let at = fault(
        broken.primary.as_ref().unwrap_or(relay),
        broken.location.as_deref().unwrap_or_default(),
        broken.scenario.as_deref().unwrap_or_default(),
    );
    // A shortfall of under a millisecond must not read as "0.300 s where 0.300 s is needed".
    let time = |time_s: f64| {
        if (actual - limit).abs() < 1e-3 { ((time_s * 1e9).round() / 1e9).into() } else { seconds(time_s) }
    };
    match broken.rule {
        Rule::PrimarySensitivity | Rule::BackupSensitivity => {
            phrase!(
                "{0} does not see {1}: it carries {2} A and needs more than {3} A.",
                relay,
                at,
                amperes(actual),
                amperes(limit)
            )
        }
        Rule::Cti if actual < 0.0 => phrase!(
            "{0} trips {1} s before its primary at {2}; it must wait {3} s.",
            relay,
            time(-actual),
            at,
            time(limit)
        ),
        Rule::Cti => {
            phrase!("{0} waits only {1} s at {2}; it must wait {3} s.", relay, time(actual), at, time(limit))
        }
        Rule::MaxPrimaryTime | Rule::MaxBackupTime => {
            phrase!("{0} takes {1} s at {2}; the limit is {3} s.", relay, time(actual), at, time(limit))
        }
        Rule::MinPrimaryTime => phrase!(
            "{0} takes only {1} s at {2}; the least allowed is {3} s.",
            relay,
            time(actual),
            at,
            time(limit)
        ),
        Rule::CableDamage => phrase!(
            "{0} takes {1} s at {2} A, and its cable is damaged after {3} s.",
            relay,
            time(actual),
            amperes(broken.current_a.unwrap_or_default()),
            time(limit)
        ),
        Rule::Load => phrase!(
            "{0} picks up at {1} A; its load needs at least {2} A.",
            relay,
            amperes(actual),
            amperes(limit)
        ),
        Rule::CurveNotSettable => phrase!("{0} is set to a curve that its model does not have.", relay),
        Rule::PickupNotSettable => {
            phrase!("{0} cannot be set to pickup {1} A; the nearest is {2} A.", relay, actual, limit)
        }
        Rule::TmsNotSettable => {
            phrase!("{0} cannot be set to dial {1}; the nearest is {2}.", relay, actual, limit)
        }
        _ => unworded(),
    }
}

/// A warning, with its place and its numbers.
pub fn warning(warning: &Warning) -> Phrase {
    let relay = &warning.relay;
    let at = fault(warning.primary.as_ref().unwrap_or(relay), &warning.location, &warning.scenario);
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
        _ => unworded(),
    }
}

/// What a rule is about, in a word or two.
pub fn rule(rule: Rule) -> Phrase {
    match rule {
        Rule::PrimarySensitivity | Rule::BackupSensitivity => phrase!("Sensitivity"),
        Rule::CableDamage => phrase!("Cable"),
        Rule::Load => phrase!("Load"),
        Rule::Cti => phrase!("Margin"),
        Rule::MaxPrimaryTime | Rule::MaxBackupTime | Rule::MinPrimaryTime => phrase!("Time limit"),
        Rule::CurveNotSettable | Rule::PickupNotSettable | Rule::TmsNotSettable => phrase!("Not settable"),
        _ => unworded(),
    }
}

/// The label of a device's limit on a chart.
pub fn limit_label(of: Rule, device: &str) -> Phrase {
    match of {
        Rule::CableDamage => phrase!("{0} cable", device),
        _ => phrase!("{0}: {1}", device, rule(of)),
    }
}

//! A feeder's reliability and layouts.

use std::collections::BTreeSet;

use tripwise_solver::feeder::{
    BrokenRule, Change, FaultEffect, Layout, Method, PlacementRule, Reliability, Shortage, Supply,
};
use tripwise_solver::study::{DeviceCounts, DeviceKind, Feeder, Objective};
use tripwise_solver::{Phrase, Slot, Status, phrase};

use super::{percent, unworded};

/// The name of a kind of device.
pub fn device(kind: DeviceKind) -> Phrase {
    match kind {
        DeviceKind::Recloser => phrase!("Recloser"),
        DeviceKind::Sectionaliser => phrase!("Sectionaliser"),
        DeviceKind::RepeaterFuse => phrase!("Repeater fuse"),
        DeviceKind::Fuse => phrase!("Fuse"),
        DeviceKind::Switch => phrase!("Switch"),
        _ => unworded(),
    }
}

/// The name of the index that is made least.
pub fn objective(objective: Objective) -> Phrase {
    match objective {
        Objective::Saidi => phrase!("SAIDI"),
        Objective::Asidi => phrase!("ASIDI"),
        _ => unworded(),
    }
}

/// The name of a method of placement, within a sentence.
pub fn layout_method(method: Method) -> Phrase {
    match method {
        Method::Exact => phrase!("exact"),
        Method::Ga => phrase!("genetic algorithm"),
        _ => unworded(),
    }
}

/// The index and what is proved about it, such as "SAIDI 3.109 h, proved optimal."
pub fn layout(result: &Layout) -> Phrase {
    let index = objective(result.objective);
    let hours = Slot::Fixed(result.objective_h().unwrap_or_default(), 3);
    // Rounded down, so that it is still a bound as printed.
    let bound = Slot::Fixed((result.lower_bound_h.unwrap_or_default() * 1e3).floor() / 1e3, 3);
    match result.status {
        Status::Optimal => phrase!("{0} {1} h, proved optimal.", index, hours),
        Status::Feasible => {
            phrase!(
                "{0} {1} h, the best found. The optimum is at least {2} h, a gap of {3}%.",
                index,
                hours,
                bound,
                percent(result.gap().unwrap_or(1.0))
            )
        }
        Status::Infeasible => phrase!("Proved infeasible: these devices cannot protect every section."),
        Status::Unknown => phrase!("No layout that keeps every rule was found. One may still exist."),
    }
}

/// One step from today's layout to another.
pub fn change(change: &Change) -> Phrase {
    match (&change.from, &change.to) {
        (Some(from), Some(to)) => {
            phrase!("{0}: move from section {1} to section {2}.", device(change.kind), from, to)
        }
        (Some(from), None) => phrase!("{0}: remove from section {1}.", device(change.kind), from),
        (None, to) => {
            phrase!("{0}: add at section {1}.", device(change.kind), to.as_deref().unwrap_or_default())
        }
    }
}

pub fn broken_rule(BrokenRule { section, rule, .. }: &BrokenRule) -> Phrase {
    match rule {
        PlacementRule::SecondDevice => phrase!(
            "Section {0} already has a device or the substation breaker; the second is ignored.",
            section
        ),
        PlacementRule::FuseOnMainCircuit => {
            phrase!("Section {0} has a fuse, but is on the way to a tie.", section)
        }
        PlacementRule::SectionaliserNotReached => {
            phrase!("The sectionaliser of section {0} is beyond the reach of its recloser.", section)
        }
        PlacementRule::Unprotected => {
            phrase!("Section {0} is beyond the reach of its recloser, and no fuse protects it.", section)
        }
        PlacementRule::TooManyFuses => {
            phrase!("The fuse of section {0} has three or more above it.", section)
        }
        PlacementRule::RecloserBelowFuse => phrase!("The recloser of section {0} is below a fuse.", section),
        _ => phrase!("Section {0} breaks a rule {1}.", section, unworded()),
    }
}

/// The breaches of the installed devices that any of these layouts leaves, each once.
pub fn layout_warnings<'a>(layouts: impl IntoIterator<Item = &'a Layout>) -> Vec<Phrase> {
    let mut seen = BTreeSet::new();
    layouts
        .into_iter()
        .flat_map(|layout| &layout.warnings)
        .filter(|broken| seen.insert((&broken.section, broken.rule as u8)))
        .map(|broken| phrase!("Already so today: {0}", broken_rule(broken)))
        .collect()
}

/// Which sections need protecting, and how many devices would do it.
pub fn shortage(shortage: &Shortage) -> Vec<Phrase> {
    let sections: Vec<&str> = shortage.broken_rules.iter().map(|broken| broken.section.as_str()).collect();
    let mut sentences =
        vec![phrase!("These sections need a nearer recloser or a fuse: {0}.", sections.join(", "))];
    let enough = |counts: &DeviceCounts| {
        phrase!(
            "Enough devices, if the budget allows: reclosers {0}, fuses {1}.",
            counts.recloser as usize,
            (counts.fuse + counts.repeater_fuse) as usize
        )
    };
    sentences.extend(shortage.enough.iter().map(enough));
    if shortage.enough.is_empty() {
        sentences.push(phrase!(
            "No number of devices would do. Check the load and fault currents, and the forbidden sections."
        ));
    }
    sentences
}

/// What a fault does to a section's supply.
pub fn supply(supply: Supply) -> Phrase {
    match supply {
        Supply::Kept => phrase!("Keeps supply"),
        Supply::SwitchedBack => phrase!("Switched back"),
        Supply::Transferred => phrase!("Fed through a tie"),
        Supply::AwaitsRepair => phrase!("Waits for the repair"),
        _ => unworded(),
    }
}

/// Which of a fault's interruptions are momentary, if any are.
pub fn momentary(effect: &FaultEffect) -> impl Iterator<Item = Phrase> {
    effect.momentary.iter().map(|outcome| {
        phrase!("{0}: five minutes or less, so the interruption is momentary.", supply(*outcome))
    })
}

fn hours(duration_h: f64) -> f64 {
    (duration_h * 1e4).round() / 1e4
}

/// How long each transfer takes, where ties have times of their own.
pub fn transfer_times(effect: &FaultEffect) -> impl Iterator<Item = Phrase> {
    effect.transfers.iter().zip(&effect.transfers_h).map(|(section, transfer_h)| {
        phrase!("From section {0} on, a tie restores supply after {1} h.", section, hours(*transfer_h))
    })
}

/// Who trips for a permanent fault, and how many customers are off for how long.
pub fn fault_effect(feeder: &Feeder, effect: &FaultEffect) -> Vec<Phrase> {
    let customers = |outcome: Supply| {
        let sections = feeder.sections.iter().zip(&effect.supply).filter(|(_, supply)| **supply == outcome);
        Slot::Fixed(sections.fold(0.0, |sum, (section, _)| sum + section.customers), 0)
    };
    let mut sentences = vec![if effect.trips == effect.isolates {
        phrase!("A permanent fault here trips the device of section {0}.", &effect.trips)
    } else {
        phrase!(
            "A permanent fault here trips the device of section {0}, and is isolated at section {1}.",
            &effect.trips,
            &effect.isolates
        )
    }];
    let [back, transferred, waiting] =
        [Supply::SwitchedBack, Supply::Transferred, Supply::AwaitsRepair].map(customers);
    let (switching_h, repair_h) = (hours(feeder.switching_h), hours(effect.repair_h));
    sentences.push(if effect.transfers_h.is_empty() {
        phrase!(
        "Customers: {0} switched back and {1} fed through a tie after {2} h; {3} wait {4} h for the repair.",
        back, transferred, switching_h, waiting, repair_h)
    } else {
        phrase!(
        "Customers: {0} switched back after {2} h; {1} fed through a tie; {3} wait {4} h for the repair.",
        back, transferred, switching_h, waiting, repair_h)
    });
    sentences.extend(transfer_times(effect));
    sentences.extend(momentary(effect));
    sentences.extend((!effect.temporary_fault_clears).then(|| phrase!("A temporary fault does the same.")));
    sentences
}

/// An index's name with its unit, its decimals, and its value.
pub type Index = (Phrase, u8, Option<f64>);

/// The indices of the whole system.
pub fn indices(layout: &Reliability) -> [Index; 8] {
    [
        (phrase!("SAIDI (h/yr)"), 4, Some(layout.saidi_h)),
        (phrase!("ASIDI (h/yr)"), 4, layout.asidi_h),
        (phrase!("SAIFI (/yr)"), 4, Some(layout.saifi)),
        (phrase!("ASIFI (/yr)"), 4, layout.asifi),
        (phrase!("CAIDI (h)"), 4, layout.caidi_h),
        (phrase!("ASAI"), 6, Some(layout.asai)),
        (phrase!("MAIFI-E (/yr)"), 4, Some(layout.maifi_e)),
        (phrase!("Not supplied (MWh/yr)"), 3, Some(layout.energy_not_supplied_mwh)),
    ]
}

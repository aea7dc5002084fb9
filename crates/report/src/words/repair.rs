//! The fewest changes, and the order of work.

use std::collections::BTreeMap;

use tripwise_solver::protection::{Coverage, Violation};
use tripwise_solver::repair::{ChangeFront, ChangePoint, Exposure, Repair, Step, Work};
use tripwise_solver::study::Relay;
use tripwise_solver::{Phrase, Status, Study, phrase};

use super::waiver::with_waivers;
use super::{bound, seconds, violation};

/// Of one step. The others are counted.
const MOST_BREACHES: usize = 3;

/// Whether some visits count for more than others.
pub fn has_visit_costs(study: &Study) -> bool {
    study.protection.iter().any(|part| {
        let of_relays = part.relays.iter().map(|relay| relay.visit_cost);
        of_relays.chain(part.fuses.iter().map(|fuse| fuse.visit_cost)).flatten().any(|cost| cost != 1.0)
    })
}

fn change(count: usize) -> Phrase {
    if count == 1 { phrase!("Change 1 device") } else { phrase!("Change {0} devices", count) }
}

/// How many devices change and what is proved, the headline first.
pub fn repair(result: &Repair, study: &Study) -> Vec<Phrase> {
    let ended = |claim| with_waivers(claim, &result.coverage);
    let (Some(count), Some(cost), Some(total_s)) = (result.fewest, result.cost, result.total_time_s) else {
        return vec![match result.status {
            Status::Infeasible => ended(phrase!("Proved infeasible: no changes meet every rule")),
            _ => phrase!("Stopped before any settings were found. Some may still exist."),
        }];
    };
    if count == 0 {
        return vec![
            ended(phrase!("Nothing need change: the settings in service keep every rule")),
            phrase!("The settings in service total {0} s.", seconds(total_s)),
        ];
    }
    let least = result.least_cost.unwrap_or_default();
    let claim = match (has_visit_costs(study), least >= cost) {
        (false, true) => phrase!("{0}, proved the fewest", change(count)),
        (false, false) => phrase!("{0}, the fewest found (the bound is {1})", change(count), least),
        (true, true) => phrase!("{0} at a cost of {1}, proved the least", change(count), cost),
        (true, false) => {
            phrase!("{0} at a cost of {1}, the least found (the bound is {2})", change(count), cost, least)
        }
    };
    vec![ended(claim), total(total_s, result.status, result.lower_bound_s)]
}

fn total(total_s: f64, status: Status, bound_s: Option<f64>) -> Phrase {
    let total = seconds(total_s);
    match (status, bound_s.filter(|bound_s| *bound_s > 0.0)) {
        (Status::Optimal, _) => {
            phrase!("The total is then {0} s, proved the least without more visits.", total)
        }
        (_, Some(bound_s)) => phrase!(
            "The total is then {0} s, the best found. Without more visits it is at least {1} s.",
            total,
            bound(bound_s)
        ),
        (_, None) => phrase!("The total is then {0} s, the best found.", total),
    }
}

/// The same for a point of the front.
pub fn change_point(point: &ChangePoint, covered: &Coverage) -> Vec<Phrase> {
    vec![
        with_waivers(phrase!("{0} to keep every rule", change(point.changed.len())), covered),
        total(point.total_time_s, point.status, Some(point.lower_bound_s)),
    ]
}

/// What further changes buy, and how much of that is proved.
pub fn change_front(found: &ChangeFront) -> Phrase {
    let Some(last) = found.front.last() else { return phrase!("No point of the Pareto front was found.") };
    let proved = found.front.iter().filter(|point| point.status == Status::Optimal).count();
    let claim = phrase!(
        "The total falls to {0} s with {1} changed. Points proved: {2} of {3}",
        seconds(last.total_time_s),
        last.changed.len(),
        proved,
        found.front.len()
    );
    let sentence = with_waivers(claim, &found.coverage);
    if found.complete { sentence } else { phrase!("{0} The search did not reach its end.", sentence) }
}

/// Whether the order is safe.
pub fn order_of_work(work: &Work) -> Phrase {
    match work.exposures.len() {
        0 => phrase!("In this order no step breaks a pair that held before it."),
        1 => phrase!("In this order 1 pair is exposed for a while. Keep that time short."),
        count => phrase!("In this order {0} pairs are exposed for a while. Keep that time short.", count),
    }
}

fn exposure(exposed: &Exposure) -> Phrase {
    let breach = &exposed.breach;
    phrase!(
        "{0} → {1} is exposed from step {2} until step {3}: {4}",
        breach.primary.as_deref().unwrap_or_default(),
        &breach.relay,
        exposed.from_step,
        exposed.until_step,
        violation(breach)
    )
}

/// Words the steps of some work, which are numbered from 1.
pub struct Visits<'w> {
    work: &'w Work,
    relays: BTreeMap<&'w str, &'w Relay>,
    /// Each breach with the number of each step that mends it, in the order of `place`.
    mended: Vec<(&'w Violation, usize)>,
}

fn place(broken: &Violation) -> (Option<usize>, &str) {
    (broken.fault, &broken.relay)
}

impl<'w> Visits<'w> {
    pub fn new(work: &'w Work, study: &'w Study) -> Self {
        let relays = study.protection.iter().flat_map(|part| &part.relays);
        let steps = work.steps.iter().zip(1..);
        let mut mended = Vec::from_iter(
            steps.flat_map(|(step, number)| step.mends.iter().map(move |broken| (broken, number))),
        );
        mended.sort_by_key(|(broken, _)| place(broken));
        Self { work, relays: relays.map(|relay| (&*relay.id, relay)).collect(), mended }
    }

    fn step(&self, number: usize) -> &'w Step {
        &self.work.steps[number - 1]
    }

    /// The pairs that a step leaves exposed.
    pub fn exposed_by(&self, number: usize) -> Vec<Phrase> {
        let later = &self.work.exposures[self.work.exposures.partition_point(|own| own.from_step < number)..];
        later.iter().take_while(|own| own.from_step == number).map(exposure).collect()
    }

    /// The device of a step, with the model and CT by which to know it on site.
    pub fn title(&self, number: usize) -> Phrase {
        let device = &self.step(number).device;
        match self.relays.get(&**device) {
            Some(relay) => phrase!("Step {0}: {1} ({2}, CT {3})", number, device, &relay.model, &relay.ct),
            None => phrase!("Step {0}: {1}", number, device),
        }
    }

    /// All that a step mends or prevents.
    pub fn purposes(&self, number: usize) -> Vec<Phrase> {
        let step = self.step(number);
        let mends = step.mends.iter().map(|broken| {
            let later =
                &self.mended[self.mended.partition_point(|(other, _)| place(other) < place(broken))..];
            let mut near = later.iter().take_while(|(other, _)| place(other) == place(broken));
            match near.find(|(other, by)| *by != number && *other == broken) {
                Some((_, by)) => phrase!("Fixes, with step {0}: {1}", *by, violation(broken)),
                None => phrase!("Fixes: {0}", violation(broken)),
            }
        });
        let prevents = step
            .prevents
            .iter()
            .map(|broken| phrase!("Prevents, after the other changes: {0}", violation(broken)));
        let mut purposes = Vec::from_iter(mends.chain(prevents));
        if step.old.len() < step.new.len() {
            purposes.insert(0, phrase!("It lacks a setting in service."));
        } else if purposes.is_empty() {
            purposes.push(phrase!("It fixes no violation, but shortens the total time."));
        }
        purposes
    }

    /// The worst of them.
    pub fn main_purposes(&self, number: usize) -> Vec<Phrase> {
        let mut purposes = self.purposes(number);
        if purposes.len() > MOST_BREACHES + 1 {
            let more = purposes.split_off(MOST_BREACHES).len();
            purposes.push(phrase!("Not listed: {0} more.", more));
            purposes.shrink_to_fit();
        }
        purposes
    }
}

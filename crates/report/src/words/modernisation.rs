//! The answer of a modernisation.

use tripwise_solver::modernisation::{Front, Method, Plan, Point, Verdict};
use tripwise_solver::{Phrase, Status, phrase};

use super::waiver::with_waivers;
use super::{percent, seconds, unworded};

/// What the front offers and how much of it is proved, in a few sentences.
pub fn front(result: &Front) -> Vec<Phrase> {
    let found: Vec<(&Point, f64)> =
        result.front.iter().filter_map(|point| Some((point, point.total_time_s?))).collect();
    let (Some(&(first, first_s)), Some(&(fastest, fastest_s))) =
        (found.first(), found.iter().min_by(|a, b| a.1.total_cmp(&b.1)))
    else {
        return vec![if result.front.iter().all(|point| point.status == Status::Infeasible) {
            phrase!("Proved infeasible: no allowed replacements let the relays coordinate.")
        } else {
            phrase!("No set of relays that coordinates was found. One may still exist.")
        }];
    };
    let mut sentences = vec![if first.count == 0 {
        phrase!(
            "From {0} s as installed to {1} s with {2} replaced.",
            seconds(first_s),
            seconds(fastest_s),
            fastest.count
        )
    } else if first.count == fastest.count {
        phrase!("The front starts at {0} replaced, with {1} s.", first.count, seconds(first_s))
    } else {
        phrase!(
            "The front starts at {0} replaced, with {1} s, and reaches {2} s with {3}.",
            first.count,
            seconds(first_s),
            seconds(fastest_s),
            fastest.count
        )
    }];
    if let Some((knee, knee_s)) =
        result.knee.and_then(|knee| Some((result.front.get(knee)?, result.front[knee].total_time_s?)))
    {
        let share = (100.0 * (first_s - knee_s) / (first_s - fastest_s)).round();
        sentences.push(phrase!("The knee, at {0} replaced, has {1}% of the gain.", knee.count, share));
    }
    let proved = found.iter().filter(|(point, _)| point.status == Status::Optimal).count();
    let gap = found.iter().filter_map(|(point, _)| point.gap()).fold(0.0, f64::max);
    sentences.push(if proved == found.len() {
        with_waivers(phrase!("Every point found is proved optimal"), &result.coverage)
    } else {
        phrase!(
            "{0} The largest gap is {1}%.",
            with_waivers(phrase!("Proved optimal: {0} of {1} points", proved, found.len()), &result.coverage),
            percent(gap)
        )
    });
    let unknown = result.front.iter().filter(|point| point.status == Status::Unknown).count();
    sentences.extend((unknown > 0).then(|| phrase!("Counts with nothing found yet: {0}.", unknown)));
    sentences
}

/// Why the front has no point for the relays as installed, given how many of them must be replaced.
pub fn late_start(result: &Front, required: usize) -> Option<Phrase> {
    let first = result.front.iter().find(|point| point.total_time_s.is_some())?;
    let installed = result.front.first().filter(|point| point.count == 0).map(|point| point.status);
    match installed {
        _ if first.count == 0 => None,
        _ if required > 0 => Some(phrase!("Relays that must be replaced: {0}.", required)),
        Some(Status::Infeasible) => Some(phrase!("As installed, the relays cannot be coordinated.")),
        // A replacement that costs nothing takes the place of the installed relays on the front by cost.
        _ if first.cost == Some(0.0) => None,
        Some(Status::Unknown | Status::Optimal | Status::Feasible) | None => {
            Some(phrase!("No settings were found that coordinate the relays as installed."))
        }
    }
}

/// The name of a method of finding the front.
pub fn front_method(method: Method) -> Phrase {
    match method {
        Method::Exact => phrase!("Exact"),
        Method::Greedy => phrase!("Greedy"),
        Method::Ga => phrase!("GA"),
        Method::Vns => phrase!("VNS"),
        Method::Auto => phrase!("Automatic"),
        _ => unworded(),
    }
}

/// What a phased plan loses against the free front, and what is proved about it.
pub fn plan(plan: &Plan) -> Phrase {
    let loss = seconds(plan.phases.iter().filter_map(|phase| phase.loss_s).fold(0.0, f64::max));
    match plan.status {
        Status::Optimal => phrase!(
            "This order is proved best. Keeping earlier phases costs at most {0} s in any phase.",
            loss
        ),
        Status::Feasible => phrase!(
            "This order is the best found. Keeping earlier phases costs at most {0} s in any phase.",
            loss
        ),
        Status::Infeasible => phrase!("No order lets the relays coordinate after every phase."),
        Status::Unknown => phrase!("No order was found that lets the relays coordinate after every phase."),
    }
}

/// A cell of the robustness matrix, in a word or two.
pub fn robustness(verdict: Verdict) -> Phrase {
    match verdict {
        Verdict::Holds => phrase!("holds"),
        Verdict::Resettable => phrase!("re-set"),
        Verdict::Infeasible => phrase!("infeasible"),
        Verdict::Unknown => phrase!("unknown"),
        _ => unworded(),
    }
}

//! The whole front of a radial system, from one pass of the dynamic programme in `coordination::radial`.

use super::Axis;
use super::ledger::{Entry, Lines};
use super::planner::Planner;
use crate::coordination::grading::settings_of;
use crate::coordination::group::Group;
use crate::coordination::radial::{Progress, Radial, Variant};
use crate::coordination::{self, Coordination};
use crate::search::Stopped;

/// Each label has a total for every spend, so money in a fine unit is left to branching.
const MOST_SPEND: u64 = 4000;
/// Some seconds. After that the other methods need the time.
const MOST_WORK: u64 = 3_000_000_000;

/// Enters every point with its proof. `false` if the study is not radial, or the programme grows too large.
pub(super) fn prove(planner: &mut Planner<'_>) -> Result<bool, Stopped> {
    let candidates = planner.candidates;
    if !candidates.has_exact_groups() || candidates.most_spend > MOST_SPEND {
        return Ok(false);
    }
    let count = candidates.given.len();
    let mut groups = candidates.groups();
    groups.iter_mut().for_each(Group::drop_implied_pairs);
    let variants = candidates.given.iter().zip(&candidates.spends).map(|(given, spend)| {
        let allowed =
            [false, true].into_iter().filter(|replaced| given.is_none_or(|given| given == *replaced));
        let spend = (*spend).min(MOST_SPEND + 1) as usize;
        allowed.map(usize::from).map(|group| Variant { group, spend: group * spend }).collect()
    });
    let groups = groups.each_ref();
    let Some(mut radial) = Radial::new(&groups, variants.collect(), candidates.most_spend as usize) else {
        return Ok(false);
    };
    if radial.advance(&groups, MOST_WORK, &mut planner.effort)? != Progress::Done {
        return Ok(false);
    }
    let (mut points, mut cheaper_s) = (Vec::new(), f64::INFINITY);
    for (spend, total_s) in radial.totals_s().into_iter().enumerate() {
        if total_s < cheaper_s {
            points.push((spend as u64, total_s));
            cheaper_s = if candidates.by == Axis::Cost { total_s } else { cheaper_s };
        }
    }
    let bound = |&(spend, total_s): &(u64, f64)| {
        let mut lines = Lines::default();
        lines.add(total_s, 0.0);
        (spend..=spend, lines)
    };
    planner.ledger.open = points.iter().map(bound).collect();
    for (spend, total_s) in points {
        planner.effort.spend(4000 * count)?;
        let Some(picks) = radial.picks(&groups, spend as usize) else { continue };
        let set = Vec::from_iter(picks.iter().map(|(variant, _)| variant.group == 1));
        let scheme = candidates.scheme_with(&set);
        let members =
            picks.iter().enumerate().map(|(at, (own, pick))| (&groups[own.group].members[at], *pick));
        let settings = Some(settings_of(&scheme, members));
        let answer = Coordination::verified(&scheme, &coordination::Options::default(), settings, total_s);
        planner.enter(Entry::new(set, &answer));
    }
    Ok(true)
}

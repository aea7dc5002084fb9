//! The exact method. It solves the model of Corrêa et al. (2014), one choice among all the settings of
//! each relay, without building its binary variables.

mod bounds;
mod dual;
mod group_search;
mod incumbent;
pub(crate) mod polish;
mod shadow;
mod sharpen;
mod tree;

pub(crate) use self::dual::Dual;
pub(super) use self::group_search::GroupSearch;
use super::grading::{self, Pick};
use super::group::Group;
use super::rota::{Rota, Standing};
use super::{Coordination, Options};
use crate::Monitor;
use crate::protection::Scheme;
use crate::search::{Effort, Stopped};

/// How many turns a group gets to show whether it is feasible.
const TURNS_TO_DECIDE: usize = 8;
/// A search that has found no settings in so many turns asks a heuristic.
const TURNS_TO_RESCUE: usize = 4;

/// A heuristic's pick for each element of a scheme, or none.
pub(super) type Rescue = fn(&Scheme, &mut Effort<'_>) -> Vec<Pick>;

fn searches(whole: Group) -> Vec<GroupSearch> {
    whole.reduced().split().into_iter().map(GroupSearch::new).collect()
}

fn lower_s(searches: &[GroupSearch]) -> f64 {
    searches.iter().fold(0.0, |sum_s, search| sum_s + search.lower_s())
}

pub(super) fn coordinate(
    scheme: &Scheme,
    options: &Options,
    cutoff_s: f64,
    mut rescue: Option<Rescue>,
    rota: &Rota,
    monitor: &mut dyn Monitor<Coordination>,
) -> Coordination {
    let mut searches = searches(Group::whole(scheme));
    searches.iter_mut().for_each(|search| search.incumbent.cutoff_s = cutoff_s);
    let mut reported = None;
    let mut turns = 0;
    loop {
        let should_stop = &mut || monitor.should_stop();
        let effort = &mut Effort::new(should_stop);
        let mut stopped = take_turns(&mut searches, rota, effort).is_err();
        turns += 1;
        if !stopped
            && searches.iter().any(has_nothing)
            && lower_s(&searches).is_finite()
            && let Some(rescue) = rescue.take_if(|_| turns >= TURNS_TO_RESCUE)
        {
            stopped = start_from(&rescue(scheme, effort), &mut searches, effort).is_err();
        }
        rota.note(|| Some(searches.iter().map(standing).collect()));
        let lower_s = lower_s(&searches);
        let total_s = searches.iter().fold(0.0, |sum_s, search| sum_s + search.incumbent.total_s());
        let answer = || answer(scheme, options, &searches);
        if stopped || lower_s >= cutoff_s || searches.iter().all(GroupSearch::is_over) {
            return answer();
        }
        let state = (lower_s, total_s, rota.open());
        if reported.replace(state) != Some(state) {
            monitor.improved(&answer());
        }
        if monitor.should_stop() {
            return answer();
        }
    }
}

/// What one turn for each group finds. Where that ends the search, it is the answer of [`coordinate`].
pub(super) fn begin(
    scheme: &Scheme,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Coordination {
    let (mut searches, should_stop) = (searches(Group::whole(scheme)), &mut || monitor.should_stop());
    let effort = &mut Effort::new(should_stop);
    // A turn that is cut short leaves a bound too.
    let _ = searches.iter_mut().try_for_each(|search| search.take_first_turn(effort));
    answer(scheme, options, &searches)
}

fn answer(scheme: &Scheme, options: &Options, searches: &[GroupSearch]) -> Coordination {
    let groups = searches.iter().map(|search| (&search.choices, search.incumbent.best.as_ref()));
    Coordination::verified(scheme, options, grading::settings(scheme, groups), lower_s(searches))
}

fn standing(search: &GroupSearch) -> Standing {
    Standing::new(
        &search.choices.group.members,
        search.lower_s(),
        search.incumbent.total_s(),
        search.is_over(),
    )
}

fn has_nothing(search: &GroupSearch) -> bool {
    search.is_branching() && search.incumbent.best.is_none()
}

/// Gives the groups that have no settings yet those of a pick for each element, if there are any.
fn start_from(picks: &[Pick], searches: &mut [GroupSearch], effort: &mut Effort<'_>) -> Result<(), Stopped> {
    for search in searches.iter_mut().filter(|search| has_nothing(search)) {
        let own = search.choices.group.members.iter().filter_map(|member| picks.get(member.element).copied());
        search.try_picks(own.collect(), effort)?;
    }
    Ok(())
}

fn take_turns(searches: &mut [GroupSearch], rota: &Rota, effort: &mut Effort<'_>) -> Result<(), Stopped> {
    for (_, search) in
        searches.iter_mut().enumerate().filter(|(group, search)| !search.is_over() && !rota.skips(*group))
    {
        search.take_turn(false, effort)?;
        if search.is_over() {
            search.retire();
        }
        if search.lower_s().is_infinite() {
            break;
        }
    }
    Ok(())
}

/// The bound that one turn proves; infinite if it proves infeasibility. The settings that it finds stay here.
pub(super) fn quick_bound_s(scheme: &Scheme, effort: &mut Effort<'_>) -> f64 {
    let mut searches = searches(Group::whole(scheme));
    // A turn that is cut short leaves a bound too.
    let _ = take_turns(&mut searches, &Rota::default(), effort);
    lower_s(&searches)
}

pub(super) fn is_scheme_feasible(scheme: &Scheme, effort: &mut Effort<'_>) -> Result<Option<bool>, Stopped> {
    is_feasible(Group::whole(&scheme.with_best_high_sets()), effort)
}

/// Whether any settings coordinate; `None` if a short search does not tell.
pub(super) fn is_feasible(whole: Group, effort: &mut Effort<'_>) -> Result<Option<bool>, Stopped> {
    let mut verdict = Some(true);
    for mut search in searches(whole) {
        for _ in 0..TURNS_TO_DECIDE {
            if search.incumbent.best.is_none() {
                search.take_turn(true, effort)?;
            }
        }
        if search.lower_s().is_infinite() {
            return Ok(Some(false));
        }
        verdict = verdict.filter(|_| search.incumbent.best.is_some());
    }
    Ok(verdict)
}

//! Runs the search that a scheme and the options call for.

use super::options::{Method, Options};
use super::outcome::Coordination;
use super::points::Point;
use super::rota::Rota;
use super::{exact, heuristic, practice};
use crate::Monitor;
use crate::protection::Scheme;
use crate::search::{Effort, Stopped};

/// Whether any settings keep a scheme's rules; `None` if a short search does not tell.
pub(super) type IsFeasible = fn(&Scheme, &mut Effort<'_>) -> Result<Option<bool>, Stopped>;

/// The exact method, for settings with a total below `cutoff_s` only. It proves no bound above that.
pub(crate) fn search_below(
    scheme: &Scheme,
    cutoff_s: f64,
    monitor: &mut dyn Monitor<Coordination>,
) -> Coordination {
    search_with_points(scheme, &Options::default(), cutoff_s, &Rota::default(), monitor).0
}

pub(crate) fn search(
    scheme: &Scheme,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Coordination {
    search_with_points(scheme, options, f64::INFINITY, &Rota::default(), monitor).0
}

/// Also gives the points at which a search under the rules of practice graded.
pub(super) fn search_with_points(
    scheme: &Scheme,
    options: &Options,
    cutoff_s: f64,
    rota: &Rota,
    monitor: &mut dyn Monitor<Coordination>,
) -> (Coordination, Vec<Point>) {
    if scheme.practice.is_some() {
        let mut search = practice::Search::new(scheme);
        return (search.run(options, cutoff_s, rota, monitor), search.points);
    }
    let scheme = &scheme.with_best_high_sets();
    match options.method {
        Method::Exact => {
            // With a cutoff, finding nothing is the usual answer.
            let rescue = cutoff_s.is_infinite().then_some(heuristic::picks as exact::Rescue);
            (exact::coordinate(scheme, options, cutoff_s, rescue, rota, monitor), Vec::new())
        }
        Method::Ga | Method::Fast | Method::FastIterative => {
            (heuristic::coordinate(scheme, options, monitor), Vec::new())
        }
    }
}

/// How far an [`Attempt`] goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Goal {
    /// To the first settings that keep the rules.
    Any,
    Fastest,
}

/// An exact search, as one of many within another search.
pub(crate) struct Attempt {
    pub answer: Coordination,
    pub(super) points: Vec<Point>,
    /// More work would have told more.
    pub is_cut_short: bool,
}

impl Attempt {
    /// It polls at most `polls` times, and more for each element. If `effort` is stopped, it keeps what it has.
    pub fn new(scheme: &Scheme, goal: Goal, polls: usize, effort: &mut Effort<'_>) -> Self {
        let _ = effort.spend(400 * scheme.cases.len());
        let polls_left = polls.saturating_add(polls / 32 * scheme.elements.len());
        let mut watch = Watch { effort, goal, polls_left, has_stopped: false };
        // A cutoff spares a search under the rules of practice the tidying of its settings.
        let cutoff_s = if goal == Goal::Any && scheme.practice.is_some() { f64::MAX } else { f64::INFINITY };
        let (answer, points) =
            search_with_points(scheme, &Options::default(), cutoff_s, &Rota::default(), &mut watch);
        Self { answer, points, is_cut_short: watch.has_stopped }
    }
}

struct Watch<'w, 'e> {
    effort: &'w mut Effort<'e>,
    goal: Goal,
    polls_left: usize,
    has_stopped: bool,
}

impl Monitor<Coordination> for Watch<'_, '_> {
    fn should_stop(&mut self) -> bool {
        self.polls_left = self.polls_left.saturating_sub(1);
        self.has_stopped |=
            self.effort.spend(Effort::POLL_INTERVAL as usize).is_err() || self.polls_left == 0;
        self.has_stopped
    }

    fn improved(&mut self, best: &Coordination) {
        self.has_stopped |= self.goal == Goal::Any && best.total_time_s.is_some();
    }
}

//! Which old relays to replace first: the front of relays replaced, or money spent, against total time.

mod candidates;
mod exact;
mod heuristic;
mod ledger;
mod options;
mod outcome;
mod phases;
mod planner;
mod priced;
mod radial;
mod robustness;
mod timing;

use std::cell::RefCell;

use self::candidates::Candidates;
use self::exact::Prover;
use self::planner::Planner;
use self::priced::PricedFront;
use crate::protection::Scheme;
use crate::search::{Effort, Stopped};
use crate::{InputError, Monitor, Study};

pub use options::{Axis, Method, Options};
pub use outcome::{Front, Phase, Plan, Point};
pub use robustness::{Outcome, Robustness, Verdict, robustness};

/// Above this many relays, `auto` leaves out the greedy method, whose work grows with their square.
const MOST_RELAYS_FOR_GREEDY: usize = 64;

/// In place of it, the points are crossed with those so many steps away, in rounds between which the bound is tuned.
const CROSSINGS: [&[usize]; 4] = [&[8], &[3], &[16, 5], &[2]];
/// The phases start from the front's sets, so those come first: a second or two.
const WORK_BEFORE_PHASES: u64 = 400_000_000;

/// Finds the best relays to replace, for each count or cost. Every point's settings passed the checker.
pub fn modernise(
    study: &Study,
    options: &Options,
    monitor: &mut dyn Monitor<Front>,
) -> Result<Front, InputError> {
    let candidates = Candidates::new(study, options)?;
    let monitor = RefCell::new(monitor);
    let should_stop = &mut || monitor.borrow_mut().should_stop();
    let publish = &mut |front: &Front| monitor.borrow_mut().improved(front);
    Ok(front(&candidates, options, should_stop, publish))
}

/// The front of the devices that may leave their settings in service. `given` says of each whether it must, or must not.
pub(crate) fn front_of_changes(
    scheme: &Scheme,
    given: Vec<Option<bool>>,
    should_stop: &mut dyn FnMut() -> bool,
    publish: &mut dyn FnMut(&Front),
) -> Result<Front, InputError> {
    Ok(front(&Candidates::of_changes(scheme, given)?, &Options::default(), should_stop, publish))
}

fn front(
    candidates: &Candidates,
    options: &Options,
    should_stop: &mut dyn FnMut() -> bool,
    publish: &mut dyn FnMut(&Front),
) -> Front {
    let mut planner = Planner::new(candidates, options, Effort::new(should_stop), publish);
    let complete = search(&mut planner, options).is_ok();
    planner.front(complete)
}

fn search(planner: &mut Planner<'_>, options: &Options) -> Result<(), Stopped> {
    if !planner.start()? {
        return Ok(());
    }
    let proves = matches!(options.method, Method::Auto | Method::Exact);
    if proves && !options.fast_coordination && radial::prove(planner)? {
        return phases::plan(planner);
    }
    if proves
        && !options.fast_coordination
        && let Some(mut priced) = PricedFront::new(planner)?
    {
        priced.search(planner, WORK_BEFORE_PHASES)?;
        phases::plan(planner)?;
        return priced.search(planner, u64::MAX);
    }
    if proves {
        heuristic::sketch(planner)?;
    }
    let mut prover = Prover::new(planner, proves)?;
    let is_small = planner.candidates.free.len() <= MOST_RELAYS_FOR_GREEDY;
    if !proves || (options.method == Method::Auto && is_small) {
        let greedy = heuristic::greedy(planner)?;
        match options.method {
            Method::Ga => heuristic::genetic(planner, greedy, options.seed)?,
            Method::Vns => heuristic::vns(planner, greedy, options.seed)?,
            _ => {}
        }
    }
    if options.method == Method::Auto {
        if !is_small && planner.is_quick() && !planner.candidates.is_of_changes {
            for steps in CROSSINGS {
                heuristic::cross_all(planner, &prover.take_sets(), steps)?;
                prover.tighten(planner)?;
            }
        }
        heuristic::spread(planner)?;
    }
    phases::plan(planner)?;
    if proves { prover.prove(planner) } else { Ok(()) }
}

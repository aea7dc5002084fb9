//! The fewest changes to the settings in service that keep every rule, and the order in which to make them.

mod front;
mod outcome;
mod patches;
mod search;
mod start;
mod work;

use std::cell::RefCell;

pub use front::{ChangeFront, ChangePoint, change_front};
pub use outcome::{Exposure, Repair, Step, Work};

use self::search::Search;
use self::start::Start;
use crate::protection::{RelaySetting, Scheme};
use crate::search::Effort;
use crate::{InputError, Monitor, Status, Study, coordination};

/// Finds the fewest devices to change, or those whose visits cost least, and among those the fastest settings. A device
/// with no setting in service is always among them. Settings are returned only if they passed the checker.
pub fn repair(study: &Study, monitor: &mut dyn Monitor<Repair>) -> Result<Repair, InputError> {
    let scheme = Scheme::for_search(study)?;
    let start = Start::of_scheme(study, scheme.clone())?;
    let monitor = RefCell::new(monitor);
    let should_stop = &mut || monitor.borrow_mut().should_stop();
    let publish = &mut |answer: &Repair| monitor.borrow_mut().improved(answer);
    let mut search = Search::new(&start, publish);
    // What was found before a stop stands.
    let _ = search.run(&mut Effort::new(should_stop));
    let mut answer = search.answer();
    if answer.status == Status::Infeasible {
        monitor.borrow_mut().improved(&answer);
        let why = coordination::coordinate_resolved(
            study,
            &scheme,
            &coordination::Options::default(),
            should_stop,
        )?;
        (answer.conflict, answer.compromise) = (why.conflict, why.compromise);
    }
    Ok(answer)
}

/// The work that takes the settings in service to these, such as a point of the front or a compromise.
#[doc(hidden)]
pub fn work_to(study: &Study, settings: &[RelaySetting]) -> Result<Work, InputError> {
    let start = Start::new(study)?;
    start.scheme.check_briefly(settings)?;
    Ok(work::plan(&start, settings))
}

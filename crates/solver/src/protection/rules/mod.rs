//! The rules that settings must keep, one to a file.
//!
//! A rule on one element turns what is asked of that element, its [`Service`], into bounds on its pickup and into
//! points that its curve must pass above or below: its [`Envelope`]. The checker tries a setting against the
//! envelope, the searches make their menus from it, and the chart draws it. None of them knows a rule by name.

mod cable;
mod envelope;
pub(crate) mod grading;
mod load;
mod names;
pub(crate) mod sensitivity;
mod service;
pub(crate) mod settable;
mod time_limits;

pub use envelope::Outline;
pub(crate) use envelope::{Envelope, PickupBound, Side, TimeBound};
pub use names::{Limit, Rule};
pub(crate) use service::{Duty, Role, Roster, Service};

/// Every rule on one element.
const RULES: [fn(&Service<'_>, &mut Envelope); 4] =
    [load::apply, sensitivity::apply, time_limits::apply, cable::apply];

impl Envelope {
    /// Replaces what it holds by what the rules ask of an element.
    pub fn fill(&mut self, service: &Service<'_>) {
        self.clear();
        RULES.iter().for_each(|rule| rule(service, self));
    }
}

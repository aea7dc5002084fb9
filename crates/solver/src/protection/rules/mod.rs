//! The rules that settings must keep, one to a file.
//!
//! A rule on one element turns what is asked of that element, its [`Service`], into bounds on its pickup and into
//! points that its curve must pass above or below: its [`Envelope`]. The checker tries a setting against the
//! envelope, the searches make their menus from it, and the chart draws it. None of them knows a rule by name.

mod cable;
mod ceiling;
mod damage;
mod envelope;
pub(crate) mod fast_curve;
pub(crate) mod grading;
pub(crate) mod high_set;
pub(crate) mod load;
mod names;
pub(crate) mod order;
mod rated_current;
pub(crate) mod ray;
mod ride_through;
pub(crate) mod sensitivity;
mod service;
pub(crate) mod settable;
pub(crate) mod shots;
mod time_limits;
mod transformer;

pub use envelope::Outline;
pub(crate) use envelope::{Envelope, PickupBound, Side, TimeBound};
pub use names::{Limit, Rule};
pub(crate) use service::{Duty, Role, Roster, Service};

/// Allows for binary rounding, by which 0.4 − 0.1 may fall short of 0.3; no relay can time this.
pub(crate) const TOLERANCE_S: f64 = 1e-9;

/// Every rule on one element.
const RULES: [fn(&Service<'_>, &mut Envelope); 10] = [
    load::apply,
    sensitivity::apply,
    time_limits::apply,
    cable::apply,
    ceiling::apply,
    rated_current::apply,
    high_set::apply,
    ride_through::apply,
    damage::apply,
    transformer::apply,
];

impl Envelope {
    /// Replaces what it holds by what the rules ask of an element.
    pub fn fill(&mut self, service: &Service<'_>) {
        self.clear();
        RULES.iter().for_each(|rule| rule(service, self));
    }
}

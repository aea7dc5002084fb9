//! Relays and their curves, the rules that their settings must keep, and the checker that every answer must pass.

pub(crate) mod advice;
mod audit;
pub(crate) mod characteristic;
mod checker;
mod coverage;
pub(crate) mod device;
mod outline;
mod resolve;
pub(crate) mod rules;
mod scale;
mod scheme;
mod setting;

pub use audit::{Audit, PairMargin, PrimaryTime, ScenarioVerdict, Violation, Warning, WarningKind};
pub use characteristic::Characteristic;
pub use coverage::Coverage;
pub use rules::{Outline, Rule};
pub(crate) use scale::Scale;
pub use scheme::Scheme;
pub use setting::RelaySetting;

pub use crate::curve::curve_names;
use crate::{InputError, Study};

/// Checks the settings in service against every rule. It is an error for a relay to have none.
pub fn check(study: &Study) -> Result<Audit, InputError> {
    let scheme = Scheme::new(study)?;
    scheme.check(&scheme.settings_in_service())
}

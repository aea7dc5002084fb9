//! Relays and their curves, and the checker that every set of settings must pass.

mod audit;
mod characteristic;
mod checker;
mod resolve;
mod scale;
mod scheme;
mod setting;

pub(crate) use crate::curve::Curve;
pub use crate::curve::curve_names;
pub use audit::{Audit, PairMargin, PrimaryTime, Rule, ScenarioVerdict, Violation, Warning, WarningKind};
pub use characteristic::Characteristic;
pub(crate) use scale::Scale;
pub use scheme::Scheme;
pub(crate) use scheme::{Element, RelayData};
pub use setting::RelaySetting;

use crate::{InputError, Study};

/// Checks the settings in service against every rule. It is an error for a relay to have none.
pub fn check(study: &Study) -> Result<Audit, InputError> {
    let scheme = Scheme::new(study)?;
    scheme.check(&scheme.settings_in_service())
}

//! Devices and their curves, the rules that their settings must keep, and the checker that every answer must pass.

pub(crate) mod advice;
mod audit;
mod bands;
pub(crate) mod characteristic;
mod checker;
mod coverage;
mod currents;
mod curves;
pub(crate) mod device;
mod exceptions;
pub(crate) mod excerpt;
mod in_advance;
mod link_reason;
mod outline;
mod parts;
mod practice;
mod reasons;
mod resolve;
pub(crate) mod rules;
mod saving;
mod scale;
mod scheme;
mod setting;
mod size;
mod states;
mod survey;
pub(crate) mod waivers;
mod whole_curves;
mod wording;

pub use audit::{Audit, PairMargin, PrimaryTime, ScenarioVerdict, Violation, Warning, WarningKind};
#[doc(hidden)]
pub use bands::Band;
pub use characteristic::Characteristic;
pub use coverage::{Coverage, PracticeCoverage};
pub use currents::CurrentRange;
pub use device::ElementKind;
#[doc(hidden)]
pub use in_advance::NetworkFaults;
pub use reasons::Reason;
pub use rules::{Outline, Rule};
pub use saving::FuseSaving;
pub(crate) use scale::Scale;
pub(crate) use scheme::CaseKind;
pub use scheme::Scheme;
pub use setting::{FuseSetting, RelaySetting};

pub use crate::curve::curve_names;
use crate::study::Practice;
use crate::{InputError, Study};

/// Checks the settings in service against every rule. It is an error for a relay or a fuse to have none.
pub fn check(study: &Study) -> Result<Audit, InputError> {
    let scheme = Scheme::new(study)?;
    scheme.check(&scheme.settings_in_service())
}

/// For settings found in the papers' model: how many pairs would fail under the default rules of practice, and how
/// many there are. `None` if the study has those rules, or is too large to tell at once.
#[doc(hidden)]
pub fn pairs_failing_practice(study: &Study, settings: &[RelaySetting]) -> Option<(usize, usize)> {
    const MOST_PLACES_OR_FAULTS: usize = 2000;
    let protection = study.protection.as_ref().filter(|protection| protection.practice.is_none())?;
    let size = protection.faults.as_ref().map(Vec::len).or(study.network.as_ref().map(survey::size))?;
    let mut study = (size <= MOST_PLACES_OR_FAULTS).then(|| study.clone())?;
    let protection = study.protection.as_mut()?;
    protection.practice = Some(Practice::default());
    protection.relays.iter_mut().for_each(|relay| relay.earth = None);
    let pairs = Scheme::new(&study).ok()?.check(settings).ok()?.pairs;
    Some((pairs.iter().filter(|pair| !pair.holds).count(), pairs.len()))
}

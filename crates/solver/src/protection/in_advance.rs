//! A scheme from a survey that was made beforehand: on another thread, or for an earlier edit of the study.

use super::resolve::undefined;
use super::scheme::Scheme;
use super::survey::{self, Survey};
use crate::study::{Network, Protection};
use crate::{InputError, Study};

/// Of buses and branches over all scenarios. A survey of more is too long for a page to wait for.
const MOST_AT_ONCE: usize = 2000;

/// Of a study whose faults come from a survey.
fn surveyed_parts(study: &Study) -> Option<(&Network, &Protection)> {
    let is_surveyed = |part: &&Protection| part.practice.is_some() && part.faults.is_none();
    study.network.as_ref().zip(study.protection.as_ref().filter(is_surveyed))
}

/// Without what a survey does not depend on, and a user changes most often.
fn unset(protection: &Protection) -> Protection {
    let mut unset = protection.clone();
    (unset.cti_s, unset.limits, unset.practice) = (0.0, Default::default(), None);
    unset.scenarios_off.clear();
    unset.waivers.clear();
    for relay in &mut unset.relays {
        (relay.setting, relay.locked) = (None, false);
        relay.earth.iter_mut().for_each(|earth| (earth.setting, earth.locked) = (None, false));
    }
    unset.fuses.iter_mut().for_each(|fuse| (fuse.link, fuse.locked) = (None, false));
    unset
}

impl Survey {
    /// Whether a study needs one, and is so large that it is best made beforehand.
    pub fn is_long(study: &Study) -> bool {
        surveyed_parts(study).is_some_and(|(network, _)| survey::size(network) > MOST_AT_ONCE)
    }

    /// Whether two studies are sure to have the same one.
    pub fn is_shared(one: &Study, other: &Study) -> bool {
        surveyed_parts(one).zip(surveyed_parts(other)).is_some_and(|((network, one), (others, other))| {
            network == others
                && unset(one) == unset(other)
                && survey::thresholds_a(one) == survey::thresholds_a(other)
        })
    }

    /// Of a network under the rules of practice.
    pub fn of(study: &Study) -> Result<Self, InputError> {
        study.validate()?;
        let (network, protection) = surveyed_parts(study).ok_or_else(undefined)?;
        let scheme = Scheme::without_faults(protection).ok_or_else(undefined)?;
        survey::survey(network, protection, &scheme.index_of, &scheme.elements)
    }

    /// As [`Scheme::new`], for the study that was surveyed or one that shares its survey.
    pub fn scheme(&self, study: &Study) -> Result<Scheme, InputError> {
        Scheme::resolve(study, |scheme, network, _| Ok(scheme.take_survey(network, self.clone())))
    }
}

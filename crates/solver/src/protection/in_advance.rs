//! A scheme from faults that were computed beforehand: on another thread, or for an earlier edit of the study.

use serde::{Deserialize, Serialize};

use super::resolve::undefined;
use super::scheme::{FaultCase, Label, Scheme};
use super::survey::{self, Survey};
use crate::study::{Network, Protection};
use crate::{InputError, Study};

/// Of buses and branches over all scenarios. The faults of more are too long for a page to wait for.
const MOST_AT_ONCE: usize = 2000;

/// What a scheme takes from its network. Its stored form is no promise.
#[derive(Clone, Serialize, Deserialize)]
pub struct NetworkFaults(Computed);

#[derive(Clone, Serialize, Deserialize)]
enum Computed {
    /// Under the rules of practice.
    Survey(Survey),
    /// In the papers' model.
    Table(Table),
}

/// The fields of a [`Scheme`] that come from a network's table of faults.
#[derive(Clone, Serialize, Deserialize)]
struct Table {
    scenarios: Vec<(String, bool)>,
    cases: Vec<FaultCase>,
    /// Each label's location, whether it names its scenario, and its weight.
    labels: Vec<(String, bool, Option<f64>)>,
    backfeeds: Vec<(usize, f64)>,
    unsupplied: Vec<String>,
}

/// Of a study that leaves its faults to its network.
fn computed_parts(study: &Study) -> Option<(&Network, &Protection)> {
    study.network.as_ref().zip(study.protection.as_ref().filter(|part| part.faults.is_none()))
}

/// Without what the faults do not depend on, and a user changes most often.
fn unset(protection: &Protection) -> Protection {
    let mut unset = protection.clone();
    (unset.cti_s, unset.limits) = (0.0, Default::default());
    unset.practice = unset.practice.map(|_| Default::default());
    unset.scenarios_off.clear();
    unset.waivers.clear();
    for relay in &mut unset.relays {
        (relay.setting, relay.locked) = (None, false);
        relay.earth.iter_mut().for_each(|earth| (earth.setting, earth.locked) = (None, false));
    }
    unset.fuses.iter_mut().for_each(|fuse| (fuse.link, fuse.locked) = (None, false));
    unset
}

impl NetworkFaults {
    /// Whether a study needs them, and is so large that they are best computed beforehand.
    pub fn are_long(study: &Study) -> bool {
        computed_parts(study).is_some_and(|(network, _)| survey::size(network) > MOST_AT_ONCE)
    }

    /// Whether two studies are sure to have the same.
    pub fn are_shared(one: &Study, other: &Study) -> bool {
        computed_parts(one).zip(computed_parts(other)).is_some_and(|((network, one), (others, other))| {
            network == others
                && unset(one) == unset(other)
                && (one.practice.is_none() || survey::thresholds_a(one) == survey::thresholds_a(other))
        })
    }

    /// Of a study that leaves its faults to its network.
    pub fn of(study: &Study) -> Result<Self, InputError> {
        study.validate()?;
        let (network, protection) = computed_parts(study).ok_or_else(undefined)?;
        let mut scheme = Scheme::without_faults(protection).ok_or_else(undefined)?;
        if protection.practice.is_some() {
            let survey = survey::survey(network, protection, &scheme.index_of, &scheme.elements)?;
            return Ok(Self(Computed::Survey(survey)));
        }
        scheme.compute_faults(network, protection)?;
        let label = |label: &Label| ((*label.location).to_owned(), label.names_scenario, label.weight);
        Ok(Self(Computed::Table(Table {
            scenarios: scheme.scenarios,
            cases: scheme.cases.to_vec(),
            labels: scheme.labels.iter().map(label).collect(),
            backfeeds: scheme.backfeeds.to_vec(),
            unsupplied: scheme.unsupplied.to_vec(),
        })))
    }

    /// As [`Scheme::new`], for the study that they were computed for or one that shares them.
    pub fn scheme(&self, study: &Study) -> Result<Scheme, InputError> {
        Scheme::resolve(study, |scheme, network, _| match &self.0 {
            Computed::Survey(survey) => Ok(scheme.take_survey(network, survey.clone())),
            Computed::Table(table) => {
                let label = |(location, names_scenario, weight): &(String, bool, Option<f64>)| Label {
                    location: location.as_str().into(),
                    names_scenario: *names_scenario,
                    weight: *weight,
                };
                scheme.scenarios.clone_from(&table.scenarios);
                scheme.cases = table.cases.as_slice().into();
                scheme.labels = table.labels.iter().map(label).collect();
                scheme.backfeeds = table.backfeeds.as_slice().into();
                scheme.unsupplied = table.unsupplied.as_slice().into();
                Ok(Vec::new())
            }
        })
    }
}

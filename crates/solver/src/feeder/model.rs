//! The feeder of a study: its `feeder` part, or its network seen as one.

use super::network;
use super::sites::{Outages, Site};
use crate::study::{Device, Feeder};
use crate::{InputError, Phrase, Study, phrase};

/// Sections with all that is known of their places.
#[doc(hidden)]
#[derive(Debug, Clone, PartialEq)]
pub struct FeederModel {
    pub feeder: Feeder,
    /// One for each section of a network. A `feeder` part has none.
    pub sites: Vec<Site>,
    /// What was assumed or left out to see the network as a feeder.
    pub assumptions: Vec<Phrase>,
}

impl Study {
    /// Makes these the feeder's devices, in place of those that it has. On a network, a recloser or fuse that moves takes
    /// its model or links along, and one that goes leaves the protection too. A new one has no settings until the layout is
    /// [adopted](crate::adoption::adopt). The study is unchanged if there is an error.
    pub fn apply_layout(&mut self, devices: &[Device]) -> Result<(), InputError> {
        match &mut self.feeder {
            Some(feeder) => feeder.devices = devices.to_vec(),
            None => {
                *self = {
                    let model = FeederModel::new(self)?;
                    network::with_layout(self, &model.feeder, &model.sites, devices)?
                }
            }
        }
        Ok(())
    }
}

impl FeederModel {
    pub fn new(study: &Study) -> Result<Self, InputError> {
        study.validate()?;
        let failures = study.network.as_ref().map(|network| (network, network.failures.as_ref()));
        match (&study.feeder, failures) {
            (Some(feeder), _) if feeder.sections.iter().all(|section| section.customers == 0.0) => {
                Err(InputError::at(
                    "feeder.sections",
                    phrase!("no section has customers, so there is nobody to interrupt"),
                ))
            }
            (Some(feeder), _) => {
                Ok(Self { feeder: feeder.clone(), sites: Vec::new(), assumptions: Vec::new() })
            }
            (None, Some((network, Some(failures)))) => {
                let (feeder, sites, assumptions) =
                    network::reduce(network, failures, study.protection.as_ref())?;
                Ok(Self { feeder, sites, assumptions })
            }
            (None, Some((network, None))) if !network.loads.is_empty() => Err(InputError::at(
                "network.failures",
                phrase!("is missing: with failure data, a radial network with loads is a feeder"),
            )),
            _ => Err(InputError::at("feeder", phrase!("is missing: this study has no feeder"))),
        }
    }

    /// The same sections with another layout.
    pub fn with_devices(&self, devices: &[Device]) -> Self {
        let mut model = self.clone();
        model.feeder.devices = devices.to_vec();
        model
    }

    pub fn is_network(&self) -> bool {
        !self.sites.is_empty()
    }

    /// Whether a section, by its index, has a device that is no part of any layout, as a head has its breaker.
    pub fn has_fixed_device(&self, section: usize) -> bool {
        self.feeder.sections[section].parent.is_none()
            || self.sites.get(section).is_some_and(|site| site.is_fixed)
    }

    /// Whether a section, by its index, can be given a device.
    pub fn takes_device(&self, section: usize) -> bool {
        !self.has_fixed_device(section) && self.sites.get(section).is_none_or(|site| site.takes_device)
    }

    pub(super) fn upstream(&self, section: usize) -> Outages {
        self.sites.get(section).map_or_else(Outages::default, |site| site.upstream)
    }

    pub(super) fn assumptions_in_english(&self) -> Vec<String> {
        self.assumptions.iter().map(Phrase::to_string).collect()
    }
}

//! Settings as they are printed, and how they are put in service.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::study::{Setting, Study};

/// A relay with its setting.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct RelaySetting {
    /// The relay's id.
    pub relay: String,
    /// The curve's name.
    pub curve: String,
    /// In secondary amperes.
    pub pickup_a: f64,
    /// The time multiplier, or dial. Use all its digits: a rounded one may not coordinate.
    pub tms: f64,
}

impl RelaySetting {
    /// Names the relay that a setting is for.
    pub fn new(relay: impl Into<String>, setting: Setting) -> Self {
        Self { relay: relay.into(), curve: setting.curve, pickup_a: setting.pickup_a, tms: setting.tms }
    }

    /// The setting as a study holds it.
    pub fn setting(&self) -> Setting {
        Setting::new(&self.curve, self.pickup_a, self.tms)
    }
}

impl Study {
    /// Puts each setting in service on the relay that it names. Other relays keep theirs.
    pub fn apply_settings(&mut self, settings: &[RelaySetting]) {
        let by_id: BTreeMap<&str, _> = settings.iter().map(|setting| (&*setting.relay, setting)).collect();
        for relay in self.protection.iter_mut().flat_map(|protection| &mut protection.relays) {
            if let Some(setting) = by_id.get(&*relay.id) {
                relay.setting = Some(setting.setting());
            }
        }
    }
}

//! Settings as they are printed, and how they are put in service.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::device::ElementKind;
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
    /// The pickup of the model's high-set stage, in secondary amperes. The stage is off when absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub high_set_a: Option<f64>,
    /// Which of the relay's elements it is for: the phase element when absent.
    #[serde(default, skip_serializing_if = "ElementKind::is_phase")]
    pub element: ElementKind,
}

impl RelaySetting {
    /// Names the relay that a setting is for.
    pub fn new(relay: impl Into<String>, setting: Setting) -> Self {
        Self::of(relay, ElementKind::Phase, setting)
    }

    /// Names the relay and the element that a setting is for.
    pub fn of(relay: impl Into<String>, element: ElementKind, setting: Setting) -> Self {
        let Setting { curve, pickup_a, tms, high_set_a } = setting;
        Self { relay: relay.into(), curve, pickup_a, tms, high_set_a, element }
    }

    /// The setting as a study holds it.
    pub fn setting(&self) -> Setting {
        Setting { high_set_a: self.high_set_a, ..Setting::new(&self.curve, self.pickup_a, self.tms) }
    }
}

impl Study {
    /// Puts each setting in service on the element that it names. Other elements keep theirs.
    pub fn apply_settings(&mut self, settings: &[RelaySetting]) {
        let by_name: BTreeMap<_, _> =
            settings.iter().map(|setting| ((&*setting.relay, setting.element), setting)).collect();
        for relay in self.protection.iter_mut().flat_map(|protection| &mut protection.relays) {
            let earth = relay.earth.as_mut().map(|earth| (ElementKind::Earth, &mut earth.setting));
            for (element, in_service) in [(ElementKind::Phase, &mut relay.setting)].into_iter().chain(earth) {
                if let Some(setting) = by_name.get(&(&*relay.id, element)) {
                    *in_service = Some(setting.setting());
                }
            }
        }
    }
}

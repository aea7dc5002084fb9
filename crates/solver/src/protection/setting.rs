//! Settings as they are printed, and how they are put in service.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::device::ElementKind;
use crate::study::{Setting, Study};

/// A relay with its setting, or a fuse with its link.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct RelaySetting {
    /// The id of the relay or the fuse.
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
    /// The curve of a recloser's fast shots. They take the slow curve when absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fast_curve: Option<String>,
    /// The time dial of the fast curve. 1 when absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fast_tms: Option<f64>,
    /// The id of a fuse's link. The fields for a relay are then empty or 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub link: Option<String>,
}

/// A fuse with its link.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct FuseSetting {
    /// The fuse's id.
    pub fuse: String,
    /// The link's id.
    pub link: String,
    /// The link's rated current.
    #[serde(default)]
    pub rating_a: f64,
}

impl RelaySetting {
    /// Names the relay that a setting is for.
    pub fn new(relay: impl Into<String>, setting: Setting) -> Self {
        Self::of(relay, ElementKind::Phase, setting)
    }

    /// Names the relay and the element that a setting is for.
    pub fn of(relay: impl Into<String>, element: ElementKind, setting: Setting) -> Self {
        let Setting { curve, pickup_a, tms, high_set_a, fast_curve, fast_tms } = setting;
        Self {
            relay: relay.into(),
            curve,
            pickup_a,
            tms,
            high_set_a,
            element,
            fast_curve,
            fast_tms,
            link: None,
        }
    }

    /// A fuse with its link, for a list of settings.
    pub fn of_link(fuse: impl Into<String>, link: impl Into<String>) -> Self {
        Self { relay: fuse.into(), link: Some(link.into()), ..Self::default() }
    }

    /// The setting as a study holds it.
    pub fn setting(&self) -> Setting {
        let Self { curve, pickup_a, tms, high_set_a, fast_curve, fast_tms, .. } = self.clone();
        Setting { curve, pickup_a, tms, high_set_a, fast_curve, fast_tms }
    }
}

impl FuseSetting {
    /// The three lists of a result as one.
    pub(crate) fn joined(
        phases: &[RelaySetting],
        earths: &[RelaySetting],
        fuses: &[Self],
    ) -> Vec<RelaySetting> {
        let links = fuses.iter().map(|fuse| RelaySetting::of_link(&fuse.fuse, &fuse.link));
        phases.iter().chain(earths).cloned().chain(links).collect()
    }
}

impl Study {
    /// Puts each setting in service on the element that it names, and each link in its fuse. The others keep theirs.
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
        for fuse in self.protection.iter_mut().flat_map(|protection| &mut protection.fuses) {
            if let Some(setting) = by_name.get(&(&*fuse.id, ElementKind::Phase)) {
                fuse.link.clone_from(&setting.link);
            }
        }
    }
}

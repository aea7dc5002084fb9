//! From settings to the curves that they give.

use std::borrow::Cow;
use std::sync::Arc;

use super::characteristic::Characteristic;
use super::device::{ElementKind, RelayStages, Stages};
use super::scheme::Scheme;
use super::setting::RelaySetting;
use crate::curve::Curve;
use crate::problem::Findings;
use crate::{InputError, phrase};

type Applied<'a, 's> = (Cow<'a, Scheme>, Vec<Option<&'s RelaySetting>>, Vec<Characteristic>);

impl Scheme {
    /// The curve of a relay or a fuse at its entry in `settings`, or of another device. `None` if there is no such
    /// element, or it has no usable setting there.
    pub fn characteristic(&self, id: &str, settings: &[RelaySetting]) -> Option<Characteristic> {
        self.element_characteristic(id, ElementKind::Phase, settings)
    }

    /// The same for either element of a relay.
    pub fn element_characteristic(
        &self,
        id: &str,
        kind: ElementKind,
        settings: &[RelaySetting],
    ) -> Option<Characteristic> {
        let setting = || settings.iter().find(|setting| setting.relay == id && setting.element == kind);
        match &self.elements[self.element_of(id, kind)?].stages {
            Stages::Fixed(curve) | Stages::Breaker(curve) => Some(curve.clone()),
            Stages::Fuse(_) => self.link_of(setting()?).cloned(),
            Stages::Relay(relay) => self.set(&mut relay.clone(), setting()?),
        }
    }

    /// The scheme with these settings' high-sets; each element's setting, if it has one; and its curve.
    pub(super) fn apply<'s>(&self, given: &'s [RelaySetting]) -> Result<Applied<'_, 's>, InputError> {
        let mut findings = Findings::default();
        let (mut scheme, mut slots) = (Cow::Borrowed(self), vec![None; self.elements.len()]);
        for (row, setting) in given.iter().enumerate() {
            let index = self.element_of(&setting.relay, setting.element);
            let is_set =
                |index: &usize| matches!(self.elements[*index].stages, Stages::Relay(_) | Stages::Fuse(_));
            let cause = match index.filter(is_set) {
                None if setting.element == ElementKind::Earth && self.has_idle_earth(&setting.relay) => {
                    continue;
                }
                None if setting.element == ElementKind::Earth => {
                    phrase!("there is no relay \"{0}\" with an earth element", &setting.relay)
                }
                None => phrase!("there is no relay \"{0}\"", &setting.relay),
                Some(index) if slots[index].replace(setting).is_some() => phrase!("is given twice"),
                Some(index) => {
                    if self.elements[index]
                        .relay()
                        .is_some_and(|relay| relay.high_set_a != setting.high_set_a)
                        && let Some(relay) = Arc::make_mut(&mut scheme.to_mut().elements)[index].relay_mut()
                    {
                        relay.set_high_set(&self.models[relay.model], setting.high_set_a);
                    }
                    continue;
                }
            };
            findings.row("settings", row, &setting.relay).report("relay", cause);
        }
        let (mut curves, mut fuses) = (Vec::with_capacity(self.elements.len()), 0);
        for (index, element) in scheme.elements.iter().enumerate() {
            let curve = match (&element.stages, slots[index]) {
                (Stages::Fixed(curve) | Stages::Breaker(curve), _) => Ok(curve.clone()),
                (Stages::Fuse(_), setting) => {
                    fuses += 1;
                    match setting.and_then(|setting| self.link_of(setting)) {
                        Some(band) => curves.push(band.clone()),
                        None => {
                            let row = fuses - 1;
                            let cause = phrase!("every fuse needs one of the study's links to be checked");
                            findings.row("protection.fuses", row, self.id(index)).report("link", cause);
                        }
                    }
                    continue;
                }
                (Stages::Relay(_), None) => {
                    Err(phrase!("is missing: every relay needs a setting to be checked"))
                }
                (Stages::Relay(relay), Some(setting)) => {
                    self.curve_of(relay, setting).ok_or_else(|| match setting.high_set_a {
                        Some(_) if relay.high_set_a.is_none() => {
                            phrase!("has a high-set, and the relay has no such stage to set")
                        }
                        _ => phrase!("needs a known curve, a pickup above 0 and a time dial of 0 or more"),
                    })
                }
            };
            let field = if element.kind == ElementKind::Earth { "earth.setting" } else { "setting" };
            match curve {
                Ok(curve) => curves.push(curve),
                Err(cause) => {
                    findings.row("protection.relays", element.device, self.id(index)).report(field, cause)
                }
            }
        }
        findings.finish().map(|()| (scheme, slots, curves))
    }

    fn has_idle_earth(&self, id: &str) -> bool {
        self.idle_earth_elements.binary_search_by_key(&self.index_of(id), |idle| self.index_of(idle)).is_ok()
    }

    /// The curve of a setting, whose high-set is given to `relay` too.
    pub(super) fn set(&self, relay: &mut RelayStages, setting: &RelaySetting) -> Option<Characteristic> {
        relay.set_high_set(&self.models[relay.model], setting.high_set_a);
        self.curve_of(relay, setting)
    }

    /// The curve of a setting on a relay that has its high-set.
    pub(crate) fn curve_of(&self, relay: &RelayStages, setting: &RelaySetting) -> Option<Characteristic> {
        let is_usable = |pickup_a: f64| (1e-15..1e30).contains(&(pickup_a * relay.ct_ratio));
        let has_stage = setting.high_set_a == relay.high_set_a && setting.high_set_a.is_none_or(is_usable);
        let shape = |curve: &str, tms: f64| {
            let curve = self.curves[self.curve_index(curve)?].1.clone();
            (has_stage && is_usable(setting.pickup_a) && (0.0..1e30).contains(&tms))
                .then(|| self.shape(relay, curve, setting.pickup_a, tms))
        };
        let fast = match setting.fast_curve.as_ref().filter(|_| relay.has_fast_shots) {
            Some(curve) => Some(shape(curve, setting.fast_tms.unwrap_or(1.0))?),
            None => None,
        };
        Some(shape(&setting.curve, setting.tms)?.with_fast(fast))
    }

    /// The band of the link that a setting names.
    pub(super) fn link_of(&self, setting: &RelaySetting) -> Option<&Characteristic> {
        self.links.iter().find(|(id, _)| Some(id) == setting.link.as_ref()).map(|(_, band)| band)
    }

    /// The curves that a device without a dial may have if it is not locked, each with its link if it is a fuse.
    pub(crate) fn tables(&self, element: usize) -> Vec<(Option<usize>, &Characteristic)> {
        match &self.elements[element].stages {
            Stages::Relay(_) => Vec::new(),
            Stages::Fixed(curve) | Stages::Breaker(curve) => vec![(None, curve)],
            Stages::Fuse(fuse) => {
                fuse.choices.iter().map(|link| (Some(*link), &self.links[*link].1)).collect()
            }
        }
    }

    /// The pickup is in secondary amperes.
    pub(crate) fn shape(&self, relay: &RelayStages, curve: Curve, pickup_a: f64, tms: f64) -> Characteristic {
        let model = &self.models[relay.model];
        Characteristic::relay(
            curve,
            pickup_a * relay.ct_ratio,
            tms,
            model.max_multiple,
            model.min_time_s,
            relay.high_set,
        )
    }
}

//! From a study to its [`Scheme`]: names become indices.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::characteristic::Characteristic;
use super::device::{
    Burden, Device, Element, ElementKind, HighSetRange, RelayModel, RelayStages, Stages, Tabulated,
};
use super::practice::{LOAD_MARGIN, Practice, Swept};
use super::scale::Scale;
use super::scheme::{BackupCase, CaseKind, FaultCase, Scheme};
use super::survey;
use crate::curve::{BUILT_IN, Curve};
use crate::input::ct_amperes;
use crate::problem::Ids;
use crate::study::{Backup, CurvePoint, Fault, NORMAL_SCENARIO, Network, Protection, Relay, Setting};
use crate::{InputError, Study, network, phrase};

impl Scheme {
    /// Validates the study and resolves its names. Faults that it does not list come from its network.
    pub fn new(study: &Study) -> Result<Self, InputError> {
        Self::resolve(study, Self::compute_faults)
    }

    /// The same for a study that lists its faults; `None` for one that leaves them to its network. A program that
    /// calls only this is built without the fault calculation.
    #[doc(hidden)]
    pub fn of_table(study: &Study) -> Option<Result<Self, InputError>> {
        let is_listed =
            study.network.is_none() || study.protection.as_ref().is_none_or(|part| part.faults.is_some());
        is_listed.then(|| Self::resolve(study, |_, _, _| Err(undefined())))
    }

    /// Returns the load beyond each device, under the rules of practice.
    fn compute_faults(
        &mut self,
        network: &Network,
        protection: &Protection,
    ) -> Result<Vec<Option<f64>>, InputError> {
        if protection.practice.is_some() {
            return self.survey(network, protection);
        }
        let table = network::table_of(network, Some(protection))?;
        let backfeeds =
            table.backfeeds.iter().filter_map(|fed| Some((self.index_of(&fed.relay)?, fed.current_a)));
        self.backfeeds = backfeeds.collect();
        self.list(table.faults.into()).map(|()| Vec::new()).ok_or_else(undefined)
    }

    fn resolve(
        study: &Study,
        compute_faults: impl FnOnce(&mut Self, &Network, &Protection) -> Result<Vec<Option<f64>>, InputError>,
    ) -> Result<Self, InputError> {
        study.validate()?;
        let Some(protection) = &study.protection else {
            return Err(InputError::at("protection", phrase!("is missing: this study has no relays")));
        };
        let mut scheme = Self::without_faults(protection).ok_or_else(undefined)?;
        let mut fed_a = Vec::new();
        match (&protection.faults, &study.network) {
            (Some(faults), _) => scheme.list(faults.as_slice().into()).ok_or_else(undefined)?,
            (None, Some(network)) => fed_a = compute_faults(&mut scheme, network, protection)?,
            (None, None) => {
                let cause =
                    phrase!("is missing: list the faults that the relays see, or describe the network");
                return Err(InputError::at("protection.faults", cause));
            }
        }
        scheme.drop_idle_earth_elements();
        scheme.fill_in_loads(&fed_a);
        let off: Ids<'_> = protection.scenarios_off.iter().map(String::as_str).collect();
        scheme.switch_scenarios(|name, _| off.index_of(name).is_none());
        Ok(scheme)
    }

    /// With the relays' models and settings of a study that is otherwise the same.
    pub(crate) fn with_models_of(&self, study: &Study) -> Result<Self, InputError> {
        study.validate()?;
        let elements = study.protection.as_ref().and_then(resolve_elements).ok_or_else(undefined)?;
        Ok(Self { elements: elements.iter().take(self.elements.len()).cloned().collect(), ..self.clone() })
    }

    fn without_faults(protection: &Protection) -> Option<Self> {
        let built_in = BUILT_IN.iter().map(|(name, curve)| Some(((*name).to_owned(), curve.clone())));
        let custom =
            protection.curves.iter().map(|curve| Some((curve.id.clone(), Curve::custom(curve).ok()?)));
        let curves: Arc<[(String, Curve)]> = built_in.chain(custom).collect::<Option<_>>()?;
        let models = resolve_models(protection, &curves.iter().map(|(name, _)| name.as_str()).collect())?;
        let devices = resolve_devices(protection);
        let index_of: BTreeMap<String, usize> =
            devices.iter().map(|device| device.id.clone()).zip(0..).collect();
        let practice =
            protection.practice.as_ref().map(|given| Practice::new(given, |id| index_of.get(id).copied()));
        let mut limits = protection.limits;
        limits.load_margin = limits.load_margin.or(practice.as_ref().map(|_| LOAD_MARGIN));
        let is_for_practice = |relay: &Relay| {
            relay.max_pickup_a.is_some() || !relay.ride_through.is_empty() || !relay.damage.is_empty()
        };
        Some(Self {
            cti_s: protection.cti_s,
            longest_cti_s: f64::INFINITY,
            limits,
            has_unused_fields: practice.is_none() && protection.relays.iter().any(is_for_practice),
            practice: practice.map(Arc::new),
            curves,
            models,
            devices,
            elements: resolve_elements(protection)?,
            cases: Arc::default(),
            scenarios: Vec::new(),
            is_from_network: protection.faults.is_none(),
            index_of: Arc::new(index_of),
            faults: Arc::default(),
            backfeeds: Arc::default(),
            idle_earth_elements: Arc::default(),
        })
    }

    /// Takes its cases from a table.
    fn list(&mut self, faults: Arc<[Fault]>) -> Option<()> {
        let mut scenario_index = BTreeMap::new();
        let mut cases = Vec::with_capacity(faults.len());
        for fault in faults.iter() {
            let name = fault.scenario_name();
            let scenario = *scenario_index.entry(name).or_insert_with(|| {
                self.scenarios.push((name.to_owned(), true));
                self.scenarios.len() - 1
            });
            let backups = fault.backups.iter().map(|backup| {
                let element = self.index_of(&backup.relay)?;
                Some(BackupCase { element, current_a: backup.current_a, cti_s: backup.cti_s })
            });
            cases.push(FaultCase {
                kind: CaseKind::Listed,
                is_own: true,
                primary: self.index_of(&fault.relay)?,
                scenario,
                current_a: fault.current_a,
                weight: fault.weight.unwrap_or(1.0),
                backups: backups.collect::<Option<_>>()?,
            });
        }
        (self.cases, self.faults) = (cases.into(), faults);
        Some(())
    }

    /// Takes its cases from a sweep of the network. Returns the load beyond each device.
    fn survey(&mut self, network: &Network, protection: &Protection) -> Result<Vec<Option<f64>>, InputError> {
        let survey = survey::survey(network, protection, &self.index_of, &self.elements)?;
        let listed = |(case, label): &(FaultCase, String)| {
            let backup = |backup: &BackupCase| Backup {
                relay: self.id(backup.element).clone(),
                current_a: backup.current_a,
                cti_s: None,
            };
            Fault {
                relay: self.id(case.primary).clone(),
                location: label.clone(),
                scenario: Some(survey.scenarios[case.scenario].clone())
                    .filter(|name| name != NORMAL_SCENARIO),
                current_a: case.current_a,
                weight: Some(0.0),
                backups: case.backups.iter().map(backup).collect(),
            }
        };
        self.faults = survey.cases.iter().map(listed).collect();
        self.cases = survey.cases.into_iter().map(|(case, _)| case).collect();
        self.scenarios = survey.scenarios.into_iter().map(|name| (name, true)).collect();
        for (device, fed) in Arc::make_mut(&mut self.devices).iter_mut().zip(survey.burdens) {
            let Burden { ride_through, damage, .. } = std::mem::take(&mut device.burden);
            device.burden = Burden { ride_through, damage, ..fed };
        }
        let swept = Swept {
            fault_counts: survey.fault_counts,
            has_earth_faults: survey.has_earth_faults,
            step_percent: survey.step_percent,
            missing: network::missing_data(network),
            assumed: network::assumed(network, false),
            unchecked_motors: survey.unchecked_motors,
        };
        self.practice.iter_mut().for_each(|practice| Arc::make_mut(practice).swept = Some(swept.clone()));
        Ok(survey.loads_a)
    }

    /// Without earth faults an earth element has nothing to be set by.
    fn drop_idle_earth_elements(&mut self) {
        let count = self.devices.len();
        let swept = self.practice.as_ref().and_then(|practice| practice.swept.as_ref());
        if self.elements.len() > count && !swept.is_some_and(|swept| swept.has_earth_faults) {
            self.idle_earth_elements =
                (count..self.elements.len()).map(|element| self.id(element).clone()).collect();
            self.elements = self.elements[..count].into();
        }
    }

    /// Under the rules of practice a relay's load is the study's; else what lies beyond it; else the rating of its
    /// transformer; else half that of its CT.
    fn fill_in_loads(&mut self, fed_a: &[Option<f64>]) {
        if self.practice.is_none() {
            return;
        }
        for (index, device) in Arc::make_mut(&mut self.devices).iter_mut().enumerate() {
            if let Some(relay) = self.elements[index].relay() {
                let known_a =
                    device.load_a.or(fed_a.get(index).copied().flatten()).or(device.burden.rating_a);
                device.is_load_assumed = known_a.is_none();
                device.load_a = known_a.or(Some(relay.ct_ratio * relay.ct_secondary_a / 2.0));
            }
        }
    }
}

fn undefined() -> InputError {
    InputError::at("protection", phrase!("refers to something that it does not define"))
}

fn resolve_models(protection: &Protection, curve_ids: &Ids<'_>) -> Option<Arc<[RelayModel]>> {
    let models = protection.models.iter().map(|model| {
        let mut curves = Vec::new();
        for name in &model.curves {
            curves.extend(Some(curve_ids.index_of(name)?).filter(|curve| !curves.contains(curve)));
        }
        let min_time_s = protection.practice.as_ref().and(model.min_time_s).unwrap_or(0.0);
        let high_set = model.high_set.as_ref();
        Some(RelayModel {
            min_time_s,
            rated_a: model.rated_a,
            high_set: high_set.map(|stage| HighSetRange {
                pickups: Scale::new(&stage.pickup_a),
                time_s: stage.time_s.max(min_time_s),
            }),
            curves,
            pickups: Scale::new(&model.pickup_a),
            dials: Scale::new(&model.tms),
            max_multiple: model.max_multiple.unwrap_or(f64::INFINITY),
            cti_s: model.cti_s,
        })
    });
    models.collect()
}

fn resolve_devices(protection: &Protection) -> Arc<[Device]> {
    let relays = protection.relays.iter().map(|relay| Device {
        id: relay.id.clone(),
        load_a: relay.load_a,
        is_load_assumed: false,
        max_pickup_a: relay.max_pickup_a,
        cable: relay.cable,
        burden: Burden {
            ride_through: relay.ride_through.clone(),
            damage: relay.damage.clone(),
            ..Burden::default()
        },
    });
    relays
        .chain(
            protection.fixed_devices.iter().map(|fixed| Device { id: fixed.id.clone(), ..Device::default() }),
        )
        .collect()
}

fn resolve_elements(protection: &Protection) -> Option<Arc<[Element]>> {
    let model_ids: Ids<'_> = protection.models.iter().map(|model| model.id.as_str()).collect();
    let stages = |model: &str, ct: &str, setting: &Option<Setting>, locked: bool| {
        let [primary_a, ct_secondary_a] = ct_amperes(ct)?;
        Some(RelayStages {
            model: model_ids.index_of(model)?,
            ct_ratio: primary_a / ct_secondary_a,
            ct_secondary_a,
            min_pickup_a: None,
            in_service: setting.clone(),
            locked,
            high_set: None,
            high_set_a: None,
        })
    };
    let relays = protection.relays.iter().map(|relay| {
        let own = stages(&relay.model, &relay.ct, &relay.setting, relay.locked)?;
        let given = relay
            .instantaneous
            .map(|stage| CurvePoint { current_a: stage.pickup_a * own.ct_ratio, time_s: stage.time_s });
        Some(Stages::Relay(RelayStages { high_set: given, ..own }))
    });
    let fixed = protection.fixed_devices.iter().map(|device| {
        let table = Characteristic::table(&device.points);
        Some(Stages::Tabulated(Tabulated { clearing: table.clone(), melting: table }))
    });
    let phase = relays
        .chain(fixed)
        .zip(0..)
        .map(|(stages, device)| Some(Element { device, kind: ElementKind::Phase, stages: stages? }));
    let earths = protection
        .relays
        .iter()
        .zip(0..)
        .filter_map(|(relay, device)| Some((relay, relay.earth.as_ref()?, device)));
    let earth = earths.map(|(relay, earth, device)| {
        let own = stages(&earth.model, earth.ct.as_ref().unwrap_or(&relay.ct), &earth.setting, earth.locked)?;
        Some(Element {
            device,
            kind: ElementKind::Earth,
            stages: Stages::Relay(RelayStages { min_pickup_a: earth.min_pickup_a, ..own }),
        })
    });
    phase.chain(earth).collect()
}

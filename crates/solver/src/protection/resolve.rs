//! From a study to its [`Scheme`]: names become indices.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::characteristic::Characteristic;
use super::device::{Device, Element, RelayModel, RelayStages, Stages, Tabulated};
use super::scale::Scale;
use super::scheme::{BackupCase, FaultCase, Scheme};
use crate::curve::{BUILT_IN, Curve};
use crate::input::ct_ratio;
use crate::problem::Ids;
use crate::study::{CurvePoint, Fault, Protection};
use crate::{InputError, Study, network, phrase};

impl Scheme {
    /// Validates the study and resolves its names. Faults that it does not list come from its network.
    pub fn new(study: &Study) -> Result<Self, InputError> {
        study.validate()?;
        let Some(protection) = &study.protection else {
            return Err(InputError::at("protection", phrase!("is missing: this study has no relays")));
        };
        let faults: Arc<[Fault]> = match (&protection.faults, &study.network) {
            (Some(faults), _) => faults.as_slice().into(),
            (None, Some(network)) => network::table_of(network, Some(protection))?.faults.into(),
            (None, None) => {
                let cause =
                    phrase!("is missing: list the faults that the relays see, or describe the network");
                return Err(InputError::at("protection.faults", cause));
            }
        };
        Self::resolve(protection, faults).ok_or_else(|| {
            InputError::at("protection", phrase!("refers to something that it does not define"))
        })
    }

    fn resolve(protection: &Protection, faults: Arc<[Fault]>) -> Option<Self> {
        let built_in = BUILT_IN.iter().map(|(name, curve)| Some(((*name).to_owned(), *curve)));
        let custom =
            protection.curves.iter().map(|curve| Some((curve.id.clone(), Curve::custom(curve).ok()?)));
        let curves: Arc<[(String, Curve)]> = built_in.chain(custom).collect::<Option<_>>()?;
        let models = resolve_models(protection, &curves.iter().map(|(name, _)| name.as_str()).collect())?;

        let devices = resolve_devices(protection);
        let index_of: BTreeMap<String, usize> =
            devices.iter().map(|device| device.id.clone()).zip(0..).collect();

        let off: Ids<'_> = protection.scenarios_off.iter().map(String::as_str).collect();
        let mut scenarios = Vec::new();
        let mut scenario_index = BTreeMap::new();
        let mut cases = Vec::with_capacity(faults.len());
        for fault in faults.iter() {
            let name = fault.scenario_name();
            let scenario = *scenario_index.entry(name).or_insert_with(|| {
                scenarios.push((name.to_owned(), off.index_of(name).is_none()));
                scenarios.len() - 1
            });
            let backups = fault.backups.iter().map(|backup| {
                let element = *index_of.get(&backup.relay)?;
                Some(BackupCase { element, current_a: backup.current_a, cti_s: backup.cti_s })
            });
            cases.push(FaultCase {
                primary: *index_of.get(&fault.relay)?,
                scenario,
                current_a: fault.current_a,
                weight: fault.weight.unwrap_or(1.0),
                backups: backups.collect::<Option<_>>()?,
            });
        }
        Some(Self {
            cti_s: protection.cti_s,
            longest_cti_s: f64::INFINITY,
            limits: protection.limits,
            curves,
            models,
            devices,
            elements: resolve_elements(protection)?,
            cases: cases.into(),
            scenarios,
            is_from_network: protection.faults.is_none(),
            index_of: Arc::new(index_of),
            faults,
        })
    }
}

fn resolve_models(protection: &Protection, curve_ids: &Ids<'_>) -> Option<Arc<[RelayModel]>> {
    let models = protection.models.iter().map(|model| {
        let mut curves = Vec::new();
        for name in &model.curves {
            curves.extend(Some(curve_ids.index_of(name)?).filter(|curve| !curves.contains(curve)));
        }
        Some(RelayModel {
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
        cable: relay.cable,
    });
    let fixed = protection.fixed_devices.iter().map(|fixed| Device {
        id: fixed.id.clone(),
        load_a: None,
        cable: None,
    });
    relays.chain(fixed).collect()
}

fn resolve_elements(protection: &Protection) -> Option<Arc<[Element]>> {
    let model_ids: Ids<'_> = protection.models.iter().map(|model| model.id.as_str()).collect();
    let relays = protection.relays.iter().map(|relay| {
        let ct_ratio = ct_ratio(&relay.ct)?;
        Some(Stages::Relay(RelayStages {
            model: model_ids.index_of(&relay.model)?,
            ct_ratio,
            in_service: relay.setting.clone(),
            locked: relay.locked,
            high_set: relay
                .instantaneous
                .map(|stage| CurvePoint { current_a: stage.pickup_a * ct_ratio, time_s: stage.time_s }),
        }))
    });
    let fixed = protection.fixed_devices.iter().map(|device| {
        let table = Characteristic::table(&device.points);
        Some(Stages::Tabulated(Tabulated { clearing: table.clone(), melting: table }))
    });
    relays.chain(fixed).zip(0..).map(|(stages, device)| Some(Element { device, stages: stages? })).collect()
}

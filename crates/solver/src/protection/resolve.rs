//! From a study to its [`Scheme`]: names become indices.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::device::Burden;
use super::parts;
use super::practice::{Practice, Swept};
use super::scheme::{BackupCase, CaseKind, FaultCase, Label, Scheme};
use super::size::{refuse_if_too_large, refuse_if_too_large_to_search};
use super::survey::{self, Survey};
use super::waivers::Ease;
use crate::curve::{BUILT_IN, Curve};
use crate::problem::Ids;
use crate::study::{Fault, Fuse, NORMAL_SCENARIO, Network, Protection, Relay, USUAL_LOAD_MARGIN, Waiver};
use crate::{InputError, Study, network, phrase};

impl Scheme {
    /// Validates the study and resolves its names. Faults that it does not list come from its network.
    pub fn new(study: &Study) -> Result<Self, InputError> {
        Self::resolve(study, Self::compute_faults)
    }

    /// The same, if a search has room for its devices.
    #[doc(hidden)]
    pub fn for_search(study: &Study) -> Result<Self, InputError> {
        study.protection.iter().try_for_each(refuse_if_too_large_to_search)?;
        Self::new(study)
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
    pub(super) fn compute_faults(
        &mut self,
        network: &Network,
        protection: &Protection,
    ) -> Result<Vec<Option<f64>>, InputError> {
        if protection.practice.is_some() {
            let survey = survey::survey(network, protection, &self.index_of, &self.elements)?;
            return Ok(self.take_survey(network, survey));
        }
        let table = network::table_of(network, Some(protection))?;
        let backfeeds =
            table.backfeeds.iter().filter_map(|fed| Some((self.index_of(&fed.relay)?, fed.current_a)));
        self.backfeeds = backfeeds.collect();
        let normal = table.islands.into_iter().filter(|island| island.scenario == NORMAL_SCENARIO);
        self.unsupplied = normal.flat_map(|island| island.buses).collect();
        refuse_if_too_large(self.devices.len(), &table.faults)?;
        self.list(&table.faults).map(|()| Vec::new()).ok_or_else(undefined)
    }

    pub(super) fn resolve(
        study: &Study,
        compute_faults: impl FnOnce(&mut Self, &Network, &Protection) -> Result<Vec<Option<f64>>, InputError>,
    ) -> Result<Self, InputError> {
        study.validate()?;
        let Some(protection) = &study.protection else {
            return Err(InputError::at("protection", phrase!("is missing: this study has no relays")));
        };
        refuse_if_too_large(protection.devices().count(), protection.faults.as_deref().unwrap_or_default())?;
        let mut scheme = Self::without_faults(protection).ok_or_else(undefined)?;
        let mut fed_a = Vec::new();
        match (&protection.faults, &study.network) {
            (Some(faults), _) => scheme.list(faults).ok_or_else(undefined)?,
            (None, Some(network)) => fed_a = compute_faults(&mut scheme, network, protection)?,
            (None, None) => {
                let cause =
                    phrase!("is missing: list the faults that the relays see, or describe the network");
                return Err(InputError::at("protection.faults", cause));
            }
        }
        scheme.unadopted = study.network.iter().flat_map(Network::unadopted).cloned().collect();
        scheme.drop_idle_earth_elements();
        scheme.fill_in_loads(&fed_a);
        let off: Ids<'_> = protection.scenarios_off.iter().map(String::as_str).collect();
        scheme.switch_scenarios(|name, _| off.index_of(name).is_none());
        Ok(scheme)
    }

    /// With the relays' models and settings of a study that is otherwise the same.
    pub(crate) fn with_models_of(&self, study: &Study) -> Result<Self, InputError> {
        study.validate()?;
        let elements = study.protection.as_ref().and_then(parts::elements).ok_or_else(undefined)?;
        Ok(Self { elements: elements.iter().take(self.elements.len()).cloned().collect(), ..self.clone() })
    }

    pub(super) fn without_faults(protection: &Protection) -> Option<Self> {
        let built_in = BUILT_IN.iter().map(|(name, curve)| Some(((*name).to_owned(), curve.clone())));
        let custom =
            protection.curves.iter().map(|curve| Some((curve.id.clone(), Curve::custom(curve).ok()?)));
        let curves: Arc<[(String, Curve)]> = built_in.chain(custom).collect::<Option<_>>()?;
        let models = parts::models(protection, &curves.iter().map(|(name, _)| name.as_str()).collect())?;
        let devices = parts::devices(protection);
        let index_of: BTreeMap<String, usize> =
            devices.iter().map(|device| device.id.clone()).zip(0..).collect();
        let practice = protection.practice.as_ref().map(Practice::new);
        let waiver =
            |own: &Waiver| Some(([*index_of.get(&own.primary)?, *index_of.get(&own.backup)?], Ease::of(own)));
        let waivers = Arc::new(protection.all_waivers().filter_map(waiver).collect());
        let mut limits = protection.limits;
        limits.load_margin = limits.load_margin.or(practice.as_ref().map(|_| USUAL_LOAD_MARGIN));
        let is_for_practice = |relay: &Relay| {
            relay.max_pickup_a.is_some()
                || !relay.ride_through.is_empty()
                || !relay.damage.is_empty()
                || relay.reclosing.is_some()
        };
        let has_points = |fuse: &Fuse| !fuse.ride_through.is_empty() || !fuse.damage.is_empty();
        Some(Self {
            cti_s: protection.cti_s,
            longest_cti_s: f64::INFINITY,
            limits,
            has_unused_fields: practice.is_none()
                && (protection.relays.iter().any(is_for_practice) || protection.fuses.iter().any(has_points)),
            practice: practice.map(Arc::new),
            waivers,
            curves,
            models,
            links: parts::links(protection),
            unconfirmed: Arc::new(parts::unconfirmed(protection)),
            devices,
            elements: parts::elements(protection)?,
            cases: Arc::default(),
            scenarios: Vec::new(),
            is_from_network: protection.faults.is_none(),
            index_of: Arc::new(index_of),
            labels: Arc::default(),
            faults: Arc::default(),
            backfeeds: Arc::default(),
            unsupplied: Arc::default(),
            idle_earth_elements: Arc::default(),
            unadopted: Arc::default(),
        })
    }

    /// Takes its cases from a table.
    fn list(&mut self, faults: &[Fault]) -> Option<()> {
        let mut scenario_index = BTreeMap::new();
        let mut cases = Vec::with_capacity(faults.len());
        for fault in faults {
            let name = fault.scenario_name();
            let scenario = *scenario_index.entry(name).or_insert_with(|| {
                self.scenarios.push((name.to_owned(), true));
                self.scenarios.len() - 1
            });
            let mut backups = Vec::with_capacity(fault.backups.len());
            for backup in &fault.backups {
                let element = self.index_of(&backup.relay)?;
                backups.push(BackupCase { element, current_a: backup.current_a, cti_s: backup.cti_s });
            }
            cases.push(FaultCase {
                kind: CaseKind::Listed,
                is_own: true,
                primary: self.index_of(&fault.relay)?,
                scenario,
                current_a: fault.current_a,
                weight: fault.weight.unwrap_or(1.0),
                backups,
            });
        }
        self.cases = cases.into();
        let mut location = Arc::<str>::from("");
        let label = |fault: &Fault| {
            // Faults in a row mostly have the same one.
            if *location != fault.location {
                location = fault.location.as_str().into();
            }
            Label {
                location: location.clone(),
                names_scenario: fault.scenario.is_some(),
                weight: fault.weight,
            }
        };
        self.labels = faults.iter().map(label).collect();
        Some(())
    }

    /// Takes its cases from a sweep of the network. Returns the load beyond each device.
    pub(super) fn take_survey(&mut self, network: &Network, survey: Survey) -> Vec<Option<f64>> {
        let label = |(case, location): &(FaultCase, String)| Label {
            location: location.as_str().into(),
            names_scenario: survey.scenarios[case.scenario] != NORMAL_SCENARIO,
            weight: Some(0.0),
        };
        self.labels = survey.cases.iter().map(label).collect();
        self.cases = survey.cases.into_iter().map(|(case, _)| case).collect();
        self.unsupplied = survey.unsupplied.into();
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
            self_protected: network
                .transformers
                .iter()
                .filter(|own| own.self_protected)
                .map(|own| own.id.clone())
                .collect(),
            unchecked_motors: survey.unchecked_motors,
        };
        self.practice.iter_mut().for_each(|practice| Arc::make_mut(practice).swept = Some(swept.clone()));
        survey.loads_a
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
    /// transformer; else half that of its CT. A fuse's is found the same way, but it has no CT.
    fn fill_in_loads(&mut self, fed_a: &[Option<f64>]) {
        if self.practice.is_none() {
            return;
        }
        for (index, device) in Arc::make_mut(&mut self.devices).iter_mut().enumerate() {
            let known_a = device.load_a.or(fed_a.get(index).copied().flatten()).or(device.burden.rating_a);
            if self.elements[index].fuse().is_some() {
                device.load_a = known_a;
            } else if let Some(relay) = self.elements[index].relay() {
                device.is_load_assumed = known_a.is_none();
                device.load_a = known_a.or(Some(relay.ct_ratio * relay.ct_secondary_a / 2.0));
            }
        }
    }
}

pub(super) fn undefined() -> InputError {
    InputError::at("protection", phrase!("refers to something that it does not define"))
}

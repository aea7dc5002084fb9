//! What an answer covers, and so what it leaves out.

use std::collections::BTreeSet;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::practice::Practice;
use super::rules::sensitivity::Sight;
use super::rules::{grading, ray};
use super::scheme::{CaseKind, Scheme};
use crate::network::ElementFields;

/// The faults, states and pairs on which a verdict rests. It says nothing of any others.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Coverage {
    /// The faults were computed from the network. Otherwise the study lists them.
    pub from_network: bool,
    /// How many faults there are in the scenarios that are on.
    pub faults: usize,
    /// Their different labels, such as `close-in`.
    pub locations: Vec<String>,
    /// The scenarios that are on.
    pub scenarios: Vec<String>,
    /// The scenarios that are switched off.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub scenarios_off: Vec<String>,
    /// How many pairs are graded. A primary and a backup count once at each fault.
    pub pairs: usize,
    /// The pairs that are waived, wholly or in part: each a primary and its backup.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub waived: Vec<[String; 2]>,
    /// The devices that are in none of those pairs.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unpaired: Vec<String>,
    /// The lines and switches whose recloser or fuse has a place in the layout, but no model or links. It is not graded.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unadopted: Vec<String>,
    /// The study has `max_pickup_a`, `ride_through`, `damage` or `reclosing`, which count only under the rules of practice.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub has_unused_fields: bool,
    /// What the rules of practice add. `None` in the papers' model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub practice: Option<PracticeCoverage>,
}

/// Under the rules of practice each pair of elements counts once, and is graded at every weaker current too.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct PracticeCoverage {
    /// Earth faults were computed, as well as phase faults.
    pub earth_faults: bool,
    /// The distance between faults on a line whose currents divide. `None` for a table of faults.
    pub step_percent: Option<f64>,
    /// The zero-sequence data that is missing. The earth faults that depend on it are left out.
    pub missing: Vec<ElementFields>,
    /// The zero-sequence data that is only assumed.
    pub assumed: Vec<ElementFields>,
    /// The self-protected transformers. The faults behind them are left to their own fuses, which are not graded.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub self_protected: Vec<String>,
    /// The study has reclosers. Cold-load pickup and the counts of sectionalisers are not checked.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub reclosers: bool,
}

impl Coverage {
    pub(crate) fn new(scheme: &Scheme, sight: &Sight<'_>) -> Self {
        let names = |on: bool| scheme.scenarios.iter().filter(|s| s.1 == on).map(|s| s.0.clone()).collect();
        let mut coverage = Self {
            from_network: scheme.is_from_network,
            scenarios: names(true),
            scenarios_off: names(false),
            waived: scheme.waivers.keys().map(|pair| pair.map(|device| scheme.id(device).clone())).collect(),
            unadopted: scheme.unadopted.to_vec(),
            has_unused_fields: scheme.has_unused_fields,
            ..Self::default()
        };
        let (mut is_paired, mut locations) = (vec![false; scheme.devices.len()], BTreeSet::new());
        let mut pair = |elements: [usize; 2]| {
            elements.iter().for_each(|element| is_paired[scheme.elements[*element].device] = true)
        };
        for (case, fault) in scheme.cases_on().filter(|(_, fault)| fault.kind == CaseKind::Listed) {
            coverage.faults += 1;
            let location = scheme.location_at(case);
            if !location.is_empty() && locations.insert(location) {
                coverage.locations.push(location.to_owned());
            }
            for backup in fault
                .backups
                .iter()
                .filter(|own| scheme.practice.is_none() && !scheme.is_waived(fault.primary, own.element))
            {
                let role = sight.role(backup);
                if grading::can_operate(sight, backup.element, role, backup.current_a) {
                    coverage.pairs += 1;
                    pair([fault.primary, backup.element]);
                }
            }
        }
        if let Some(practice) = &scheme.practice {
            let pairs = BTreeSet::from_iter(
                ray::rays(scheme).filter(|ray| scheme.is_on(ray.case)).map(|ray| [ray.primary, ray.backup]),
            );
            coverage.pairs = pairs.len();
            pairs.into_iter().for_each(pair);
            let counts =
                practice.swept.iter().flat_map(|swept| swept.fault_counts.iter().zip(&scheme.scenarios));
            coverage.faults += counts.filter(|(_, (_, on))| *on).map(|(count, _)| count).sum::<usize>();
            coverage.practice = Some(PracticeCoverage::new(scheme, practice));
        }
        let unpaired = scheme.devices.iter().zip(is_paired).filter(|(_, is_paired)| !is_paired);
        coverage.unpaired = unpaired.map(|(device, _)| device.id.clone()).collect();
        coverage
    }
}

impl PracticeCoverage {
    fn new(scheme: &Scheme, practice: &Practice) -> Self {
        let swept = practice.swept.clone().unwrap_or_default();
        Self {
            earth_faults: swept.has_earth_faults,
            step_percent: practice.swept.as_ref().map(|swept| swept.step_percent),
            missing: swept.missing,
            assumed: swept.assumed,
            self_protected: swept.self_protected,
            reclosers: scheme.devices.iter().any(|device| device.sequence.is_some()),
        }
    }
}

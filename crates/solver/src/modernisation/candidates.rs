//! The relays of a study with the terms of their replacement.

use std::sync::Arc;

use super::{Axis, Options};
use crate::coordination::group::Group;
use crate::protection::device::Element;
use crate::protection::rules::sensitivity::Sight;
use crate::protection::{Coverage, Scheme};
use crate::study::NORMAL_SCENARIO;
use crate::{InputError, Study, phrase};

/// The front lists every relay's setting at every count, so its size is the square of this.
const MOST_RELAYS: usize = 2000;
/// Money is counted in hundredths, so that sums compare exactly.
const CENTS: f64 = 100.0;

/// For each element of the scheme, whether it is replaced. An earth element's is not read: it goes with its relay.
pub(super) type Set = Vec<bool>;

pub(super) struct Candidates {
    pub scheme: Scheme,
    pub coverage: Coverage,
    /// Each element with its replacement's model.
    renewed: Vec<Element>,
    /// Whether each element must be replaced, must not, or may.
    pub given: Vec<Option<bool>>,
    /// The elements that may be replaced or not.
    pub free: Vec<usize>,
    cents: Vec<u64>,
    pub by: Axis,
    /// What each element spends on the front's axis: 1, or its cost in the greatest unit that divides all.
    pub spends: Vec<u64>,
    /// Where the front ends.
    pub most_spend: u64,
    /// What may have been spent by the end of each phase.
    pub phase_spends: Vec<u64>,
    /// To be replaced is to leave the settings in service. Few such sets coordinate, and the least count matters most.
    pub is_of_changes: bool,
}

fn greatest_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { greatest_divisor(b, a % b) }
}

fn too_many() -> InputError {
    InputError::at(
        "protection.relays",
        phrase!("has more than the {0} relays for which a front can be listed", MOST_RELAYS),
    )
}

impl Candidates {
    pub fn new(study: &Study, options: &Options) -> Result<Self, InputError> {
        let mut scheme = Scheme::new(study)?;
        let (Some(protection), Some(terms)) = (&study.protection, &study.modernisation) else {
            return Err(InputError::at("modernisation", phrase!("is missing: name the `replacement` model")));
        };
        if protection.relays.len() > MOST_RELAYS {
            return Err(too_many());
        }
        if options.normal_only {
            scheme.switch_scenarios(|name, _| name == NORMAL_SCENARIO);
        }
        if options.fast_coordination {
            scheme.refuse_practice(phrase!("fast coordination covers only the papers' model; leave it out, or switch the rules of practice off"))?;
        }
        let to_cents = |money: f64| (money * CENTS).round() as u64;
        let mut renewed = scheme.elements.to_vec();
        let (mut given, mut cents) = (vec![Some(false); renewed.len()], vec![0; renewed.len()]);
        for (index, relay) in protection.relays.iter().enumerate() {
            let own = terms.relays.iter().find(|own| own.relay == relay.id);
            let id = own.and_then(|own| own.replacement.as_ref()).unwrap_or(&terms.replacement);
            if let (Some(relay), Some(model)) =
                (renewed[index].relay_mut(), protection.models.iter().position(|model| model.id == *id))
            {
                relay.model = model;
            }
            given[index] = own.and_then(|own| own.replace);
            cents[index] = to_cents(own.and_then(|own| own.cost).or(terms.cost).unwrap_or(1.0));
        }

        let earth_model =
            protection.models.iter().position(|model| Some(&model.id) == terms.earth_replacement.as_ref());
        for earth in renewed[scheme.devices.len()..].iter_mut().filter_map(Element::relay_mut) {
            earth.model = earth_model.unwrap_or(earth.model);
        }

        let unit = cents.iter().copied().fold(0, greatest_divisor).max(1);
        let (spends, limit, phases): (Vec<u64>, _, Vec<u64>) = match options.by {
            Axis::Count => (
                vec![1; cents.len()],
                None,
                terms.phase_counts.iter().map(|count| u64::from(*count)).collect(),
            ),
            Axis::Cost => (
                cents.iter().map(|cost| cost / unit).collect(),
                terms.budget.map(|budget| to_cents(budget) / unit),
                terms.phase_budgets.iter().copied().map(to_cents).collect(),
            ),
        };
        let all: u64 = spends
            .iter()
            .zip(&given)
            .filter(|(_, given)| **given != Some(false))
            .map(|(spend, _)| spend)
            .sum();
        let most_spend = all.min(limit.unwrap_or(all));
        let phase_unit = if options.by == Axis::Cost { unit } else { 1 };
        let phase_spends = (1..=phases.len())
            .map(|end| (phases[..end].iter().sum::<u64>() / phase_unit).min(most_spend))
            .collect();
        let free = (0..given.len()).filter(|element| given[*element].is_none()).collect();
        let coverage = Coverage::new(&scheme, &Sight::new(&scheme));
        let candidates = Self {
            scheme,
            coverage,
            renewed,
            given,
            free,
            cents,
            by: options.by,
            spends,
            most_spend,
            phase_spends,
            is_of_changes: false,
        };

        let forced = candidates.least_spend();
        if forced > most_spend {
            let cause = phrase!(
                "is less than the {0} that the relays which must be replaced cost",
                candidates.cost(&candidates.with_free(false))
            );
            return Err(InputError::at("modernisation.budget", cause));
        }
        Ok(candidates)
    }

    /// Each device as it is in service, and "replaced" by itself with only its own locks. `given` is for the devices.
    pub fn of_changes(free: &Scheme, mut given: Vec<Option<bool>>) -> Result<Self, InputError> {
        if given.len() > MOST_RELAYS {
            return Err(too_many());
        }
        let (mut scheme, count) = (free.clone(), free.elements.len());
        for element in
            Arc::make_mut(&mut scheme.elements).iter_mut().filter(|own| given[own.device] != Some(true))
        {
            element.set_locked(true);
        }
        given.resize(count, Some(false));
        Ok(Self {
            coverage: Coverage::new(&scheme, &Sight::new(&scheme)),
            scheme,
            renewed: free.elements.to_vec(),
            free: (0..count).filter(|element| given[*element].is_none()).collect(),
            most_spend: given.iter().filter(|own| **own != Some(false)).count() as u64,
            given,
            cents: vec![0; count],
            by: Axis::Count,
            spends: vec![1; count],
            phase_spends: Vec::new(),
            is_of_changes: true,
        })
    }

    /// The set in which every relay that is free to be is replaced, or none is.
    pub fn with_free(&self, replaced: bool) -> Set {
        self.set_of(|_| replaced)
    }

    /// The set with those of the free relays that are chosen.
    pub fn set_of(&self, is_chosen: impl Fn(usize) -> bool) -> Set {
        self.given
            .iter()
            .enumerate()
            .map(|(relay, given)| given.unwrap_or_else(|| is_chosen(relay)))
            .collect()
    }

    /// On the relays that must be replaced.
    pub fn least_spend(&self) -> u64 {
        self.spend(&self.with_free(false))
    }

    /// The free relays that are in the set, and those that are not.
    pub fn sides(&self, set: &Set) -> (Vec<usize>, Vec<usize>) {
        self.free.iter().partition(|relay| set[**relay])
    }

    pub fn spend(&self, set: &Set) -> u64 {
        sum_over(set, &self.spends)
    }

    pub fn cost(&self, set: &Set) -> f64 {
        sum_over(set, &self.cents) as f64 / CENTS
    }

    pub fn ids(&self, set: &Set) -> Vec<String> {
        let replaced = self.scheme.devices.iter().zip(set).filter(|(_, replaced)| **replaced);
        replaced.map(|(device, _)| device.id.clone()).collect()
    }

    /// The scheme after these replacements.
    pub fn scheme_with(&self, set: &Set) -> Scheme {
        let mut scheme = self.scheme.clone();
        let element = |(installed, renewed): (&Element, &Element)| {
            if set[installed.device] { renewed } else { installed }.clone()
        };
        scheme.elements =
            self.scheme.elements.iter().zip(&self.renewed).map(element).collect::<Arc<[Element]>>();
        scheme.with_best_high_sets()
    }

    /// All elements as installed, and all as replaced.
    pub fn groups(&self) -> [Group; 2] {
        [false, true].map(|replaced| Group::whole(&self.scheme_with(&vec![replaced; self.given.len()])))
    }

    /// Whether those groups are the whole problem. Under the rules of practice they have only some points of each pair.
    pub fn has_exact_groups(&self) -> bool {
        self.scheme.practice.is_none() && self.renewed_earth_elements().next().is_none()
    }

    /// The earth elements whose model or lock changes when their relay is replaced.
    pub fn renewed_earth_elements(&self) -> impl Iterator<Item = usize> {
        let model = |element: &Element| element.relay().map(|relay| (relay.model, relay.locked));
        let earths = self.scheme.devices.len()..self.renewed.len();
        earths.filter(move |earth| model(&self.renewed[*earth]) != model(&self.scheme.elements[*earth]))
    }
}

fn sum_over(set: &Set, values: &[u64]) -> u64 {
    values.iter().zip(set).filter(|(_, replaced)| **replaced).map(|(value, _)| value).sum()
}

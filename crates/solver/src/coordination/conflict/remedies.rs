//! Tries single changes to an infeasible study, and keeps those that make it feasible.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::refits;
use crate::coordination::explanation::{Conflict, Remedy};
use crate::coordination::method::IsFeasible;
use crate::protection::Scheme;
use crate::protection::rules::grading;
use crate::search::{Effort, Stopped};
use crate::study::{Limits, NORMAL_SCENARIO, Study};

/// Values are searched in thousandths: milliseconds, or tenths of a per cent of a margin.
const THOUSAND: f64 = 1e3;
/// A time limit of more than an hour is no limit.
const LONGEST_S: f64 = 3600.0;
const GREATEST_OVER_LOAD: f64 = 20.0;
/// Of the scenarios, and of the locks.
const MOST_TRIED: usize = 50;

/// A number's present value, its loosest, and the remedy that sets it.
type Knob = (Option<f64>, f64, fn(f64) -> Remedy);

pub(super) fn find(
    scheme: &Scheme,
    conflict: &mut Conflict,
    is_feasible: IsFeasible,
    effort: &mut Effort<'_>,
) -> Result<(), Stopped> {
    let mut works = |remedy: &Remedy| Ok(is_feasible(&changed(scheme, remedy), effort)? == Some(true));
    let rules = scheme.practice.as_deref();
    let limits = scheme.limits;
    let intervals_s = scheme
        .cases_on()
        .flat_map(|(_, case)| &case.backups)
        .map(|backup| grading::interval_s(scheme, backup));
    let knobs: [Knob; 9] = [
        (intervals_s.reduce(f64::max), 1.0 / THOUSAND, Remedy::CtiS),
        (limits.max_primary_s, LONGEST_S, Remedy::MaxPrimaryS),
        (limits.max_backup_s, LONGEST_S, Remedy::MaxBackupS),
        (limits.min_primary_s, 0.0, Remedy::MinPrimaryS),
        (limits.load_margin.filter(|margin| *margin > 1.0), 1.0, Remedy::LoadMargin),
        (limits.sensitivity_margin.filter(|margin| *margin > 1.0), 1.0, Remedy::SensitivityMargin),
        (rules.map(|rules| rules.reach), 1.0, Remedy::Reach),
        (rules.map(|rules| rules.max_over_load), GREATEST_OVER_LOAD, Remedy::MaxOverLoad),
        (rules.map(|rules| rules.pickup_order), 1.0, Remedy::PickupOrder),
    ];
    for (present, loosest, remedy) in knobs {
        let Some(present) = present else { continue };
        if works(&remedy(loosest))? {
            let (mut good, mut bad) = ((loosest * THOUSAND).round(), present * THOUSAND);
            while (good - bad).abs() > 1.0 {
                let middle = good.midpoint(bad).round();
                if works(&remedy(middle / THOUSAND))? { good = middle } else { bad = middle }
            }
            conflict.remedies.push(remedy(good / THOUSAND));
        }
    }

    let locked = (0..scheme.elements.len())
        .filter(|index| scheme.elements[*index].is_locked())
        .map(|index| scheme.id(index).clone());
    let mut named = BTreeSet::new();
    let locked: Vec<String> = locked.filter(|id| named.insert(id.clone())).collect();
    let in_conflict = locked.iter().filter(|id| conflict.relays.contains(id)).cloned().collect();
    for unlock in
        [in_conflict, locked].into_iter().filter(|ids: &Vec<String>| !ids.is_empty()).map(Remedy::Unlock)
    {
        if works(&unlock)? {
            conflict.remedies.push(unlock);
            break;
        }
    }

    let several = conflict.remedies.iter().find_map(|remedy| match remedy {
        Remedy::Unlock(ids) if ids.len() > 1 => Some(ids.clone()),
        _ => None,
    });
    for unlock in several.into_iter().flatten().take(MOST_TRIED).map(|id| Remedy::Unlock(vec![id])) {
        if works(&unlock)? {
            conflict.device_remedies.push(unlock);
        }
    }

    let on: Vec<&String> = scheme.scenarios.iter().filter(|(_, on)| *on).map(|(name, _)| name).collect();
    for name in on.iter().take(MOST_TRIED).filter(|name| on.len() > 1 && **name != NORMAL_SCENARIO) {
        let remedy = Remedy::ScenarioOff((*name).clone());
        if works(&remedy)? {
            conflict.remedies.push(remedy);
        }
    }
    Ok(())
}

impl Remedy {
    /// Makes the change in a study.
    pub fn apply(&self, study: &mut Study) {
        let Some(protection) = &mut study.protection else { return };
        match self {
            Self::CtiS(longest_s) => {
                let has_bands = !protection.fuses.is_empty() || !protection.breakers.is_empty();
                if let Some(rules) =
                    protection.practice.as_mut().filter(|_| has_bands && *longest_s < grading::FUSE_CTI_S)
                {
                    rules.fuse_cti_s.get_or_insert(*longest_s);
                }
                let of_models = protection.models.iter_mut().map(|model| &mut model.cti_s);
                let pairs = protection.faults.iter_mut().flatten().flat_map(|fault| &mut fault.backups);
                let given = of_models.chain(pairs.map(|backup| &mut backup.cti_s)).flatten();
                given
                    .chain(protection.practice.iter_mut().flat_map(|rules| &mut rules.fuse_cti_s))
                    .chain([&mut protection.cti_s])
                    .for_each(|cti_s| *cti_s = cti_s.min(*longest_s));
            }
            Self::Unlock(ids) => {
                for relay in protection.relays.iter_mut().filter(|relay| ids.contains(&relay.id)) {
                    relay.locked = false;
                    relay.earth.iter_mut().for_each(|earth| earth.locked = false);
                }
                protection
                    .fuses
                    .iter_mut()
                    .filter(|fuse| ids.contains(&fuse.id))
                    .for_each(|fuse| fuse.locked = false);
            }
            Self::Replace { relay, model } => refits::replace(protection, relay, model.as_ref()),
            Self::Direction { relay, direction } => {
                protection
                    .relays
                    .iter_mut()
                    .filter(|own| own.id == *relay)
                    .for_each(|own| own.direction = *direction);
            }
            Self::Reach(reach) => protection.practice.get_or_insert_default().reach = Some(*reach),
            Self::MaxOverLoad(factor) => {
                protection.practice.get_or_insert_default().max_over_load = Some(*factor)
            }
            Self::PickupOrder(factor) => {
                protection.practice.get_or_insert_default().pickup_order = Some(*factor)
            }
            Self::ScenarioOff(scenario) => protection.scenarios_off.push(scenario.clone()),
            _ => self.loosen(&mut protection.limits),
        }
    }

    fn loosen(&self, limits: &mut Limits) {
        match *self {
            Self::MaxPrimaryS(time_s) => limits.max_primary_s = Some(time_s),
            Self::MaxBackupS(time_s) => limits.max_backup_s = Some(time_s),
            Self::MinPrimaryS(time_s) => limits.min_primary_s = Some(time_s),
            Self::LoadMargin(margin) => limits.load_margin = Some(margin),
            Self::SensitivityMargin(margin) => limits.sensitivity_margin = Some(margin),
            _ => {}
        }
    }
}

/// As [`Remedy::apply`], without reading the study again.
fn changed(scheme: &Scheme, remedy: &Remedy) -> Scheme {
    let mut scheme = scheme.clone();
    match (remedy, scheme.practice.as_mut().map(Arc::make_mut)) {
        (Remedy::CtiS(cti_s), _) => scheme.longest_cti_s = *cti_s,
        (Remedy::Unlock(ids), _) => {
            let ids = BTreeSet::from_iter(ids);
            let named = Arc::make_mut(&mut scheme.elements)
                .iter_mut()
                .filter(|element| ids.contains(&scheme.devices[element.device].id));
            named.for_each(|element| element.set_locked(false));
        }
        (Remedy::ScenarioOff(off), _) => scheme.switch_scenarios(|name, on| on && name != off),
        (Remedy::Reach(reach), Some(rules)) => rules.reach = *reach,
        (Remedy::MaxOverLoad(factor), Some(rules)) => rules.max_over_load = *factor,
        (Remedy::PickupOrder(factor), Some(rules)) => rules.pickup_order = *factor,
        _ => {}
    }
    remedy.loosen(&mut scheme.limits);
    scheme.weigh();
    scheme
}

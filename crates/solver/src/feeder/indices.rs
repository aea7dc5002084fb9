//! The indices of IEEE 1366 for a layout. This is the checker that every placement must pass.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::circuit::Circuit;
use super::duration::{sustained_count, sustained_h};
use super::model::FeederModel;
use super::sites::Outages;
use super::zones::{BrokenRule, PlacementRule};
use crate::study::{Device, Objective};
use crate::{InputError, Study};

const HOURS_PER_YEAR: f64 = 8760.0;

/// Yearly averages over customers, or over load. Those over load are `None` where there is none. An
/// interruption of five minutes or less is momentary, and counts in `maifi_e` alone.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Reliability {
    /// Hours without supply, per customer.
    pub saidi_h: f64,
    /// Hours without supply, per unit of load.
    pub asidi_h: Option<f64>,
    /// Sustained interruptions, per customer.
    pub saifi: f64,
    /// Sustained interruptions, per unit of load.
    pub asifi: Option<f64>,
    /// The mean length of a sustained interruption; `None` if there is none.
    pub caidi_h: Option<f64>,
    /// The share of the year with supply.
    pub asai: f64,
    /// Momentary interruptions, counted as events.
    pub maifi_e: f64,
    /// The energy that all loads go without, with `load_kva` taken as the average kW.
    pub energy_not_supplied_mwh: f64,
    /// The figures of each section, in the study's order.
    pub sections: Vec<SectionReliability>,
    /// The rules of placement that the devices break.
    pub broken_rules: Vec<BrokenRule>,
    /// What was assumed or left out to see a network as a feeder. In English; the wording may change.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumptions: Vec<String>,
}

/// What a customer on one section has in a year.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct SectionReliability {
    /// The section's id.
    pub section: String,
    /// Hours without supply.
    pub outage_h: f64,
    /// Sustained interruptions: those of more than five minutes.
    pub interruptions: f64,
    /// Interruptions of five minutes or less, counted as events.
    pub momentary_interruptions: f64,
    /// The energy that all the section's load goes without.
    pub energy_not_supplied_mwh: f64,
}

/// The reliability of the feeder with the devices that it has, in time linear in its size.
pub fn reliability(study: &Study) -> Result<Reliability, InputError> {
    Ok(FeederModel::new(study)?.reliability())
}

impl FeederModel {
    pub fn reliability(&self) -> Reliability {
        Circuit::new(self).reliability(&self.feeder.devices)
    }
}

/// What faults do to everything at and below a device.
#[derive(Clone, Copy, Default)]
struct Burden {
    /// Interruptions that reclosing ends.
    reclosings: f64,
    /// Interruptions that switching or a repair ends, however soon.
    lockouts: f64,
    /// The sustained interruptions that waiting for repairs adds to those of switching. It may be negative.
    waiting_count: f64,
    /// Likewise the hours.
    waiting_h: f64,
    /// The faults whose repair it waits for.
    waits: f64,
    /// The sustained interruptions that the ties' own times add to those of switching. It may be negative.
    delay_count: f64,
    /// Likewise the hours.
    delay_h: f64,
    upstream: Outages,
}

/// A figure for switching with its correction for repairs. Where they cancel, no rounding error is left.
fn corrected(switching: f64, waiting: f64) -> f64 {
    if switching + waiting > 1e-12 * switching { switching + waiting } else { 0.0 }
}

impl Circuit<'_> {
    pub(super) fn reliability(&self, listed: &[Device]) -> Reliability {
        let (devices, crowded) = self.devices(listed);
        let mut broken: Vec<_> =
            crowded.into_iter().map(|node| (node, PlacementRule::SecondDevice)).collect();
        let zones = self.zones(&devices, |breach| broken.push((breach.node, breach.rule)));
        broken.sort_by_key(|(node, _)| self.nodes[*node].row);

        let (switching_h, switching_count) =
            (sustained_h(self.feeder.switching_h), sustained_count(self.feeder.switching_h));
        let mut burdens = Vec::from_iter(
            self.nodes.iter().map(|node| Burden { upstream: node.upstream, ..Burden::default() }),
        );
        for (node, zone) in self.nodes.iter().zip(&zones) {
            let lasting = zone.lasting_per_yr(node);
            burdens[zone.protector].lockouts += lasting;
            burdens[zone.isolator].waits += lasting;
            burdens[zone.isolator].waiting_count +=
                lasting * (sustained_count(node.repair_h) - switching_count);
            burdens[zone.isolator].waiting_h += lasting * (sustained_h(node.repair_h) - switching_h);
            if let Some(recloser) = zone
                .fuse
                .filter(|_| !zone.is_reached || self.nodes[zone.recloser].trips_once)
                .or(Some(zone.recloser))
                .filter(|_| zone.clears)
            {
                // It opens for every fault, but for those who then stay off that is part of the lockout.
                burdens[recloser].reclosings += node.temporary_per_yr + lasting;
                burdens[zone.protector].reclosings -= lasting;
            }
        }
        for (index, parent) in
            self.nodes.iter().enumerate().filter_map(|(index, node)| Some((index, node.parent?)))
        {
            let above = burdens[parent];
            burdens[index].lockouts += above.lockouts;
            burdens[index].reclosings += above.reclosings;
            (burdens[index].delay_count, burdens[index].delay_h) = (above.delay_count, above.delay_h);
            if let Some(transfer_h) = self.transfer_h(index, devices[index]) {
                burdens[index].delay_count += above.waits * (sustained_count(transfer_h) - switching_count);
                burdens[index].delay_h += above.waits * self.delay_h(transfer_h);
            } else {
                burdens[index].waits += above.waits;
                burdens[index].waiting_count += above.waiting_count;
                burdens[index].waiting_h += above.waiting_h;
            }
        }

        let outage_h = |burden: &Burden| {
            corrected(burden.lockouts * switching_h, burden.waiting_h + burden.delay_h)
                + burden.upstream.hours
        };
        let lasting = |burden: &Burden| {
            corrected(burden.lockouts * switching_count, burden.waiting_count + burden.delay_count)
        };
        let sustained = |burden: &Burden| lasting(burden) + burden.upstream.sustained;
        let momentary = |burden: &Burden| {
            burden.reclosings.max(0.0)
                + corrected(burden.lockouts, -lasting(burden))
                + burden.upstream.momentary
        };
        let mean = |objective: Objective, of: &dyn Fn(&Burden) -> f64| {
            Some(
                self.shares(objective)?
                    .own
                    .iter()
                    .zip(&burdens)
                    .map(|(share, burden)| share * of(burden))
                    .sum::<f64>(),
            )
        };
        let section = |node: usize| SectionReliability {
            section: self.id(node),
            outage_h: outage_h(&burdens[node]),
            interruptions: sustained(&burdens[node]),
            momentary_interruptions: momentary(&burdens[node]),
            energy_not_supplied_mwh: outage_h(&burdens[node])
                * self.feeder.sections[self.nodes[node].row].load_kva
                / 1e3,
        };
        let sections: Vec<SectionReliability> = self.in_study_order().map(section).collect();
        let saidi_h = mean(Objective::Saidi, &outage_h).unwrap_or_default();
        let saifi = mean(Objective::Saidi, &sustained).unwrap_or_default();
        Reliability {
            saidi_h,
            asidi_h: mean(Objective::Asidi, &outage_h),
            saifi,
            asifi: mean(Objective::Asidi, &sustained),
            caidi_h: (saifi > 0.0).then(|| saidi_h / saifi),
            asai: (1.0 - saidi_h / HOURS_PER_YEAR).max(0.0),
            maifi_e: mean(Objective::Saidi, &momentary).unwrap_or_default(),
            energy_not_supplied_mwh: sections.iter().map(|section| section.energy_not_supplied_mwh).sum(),
            sections,
            assumptions: self.model.assumptions_in_english(),
            broken_rules: broken
                .into_iter()
                .map(|(node, rule)| BrokenRule { section: self.id(node), rule })
                .collect(),
        }
    }
}

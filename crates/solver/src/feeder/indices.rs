//! The indices of IEEE 1366 for a layout. This is the checker that every placement must pass.

use serde::{Deserialize, Serialize};

use super::circuit::Circuit;
use super::zones::{BrokenRule, PlacementRule};
use crate::study::{Device, Objective};
use crate::{InputError, Study};

const HOURS_PER_YEAR: f64 = 8760.0;

/// Yearly averages over customers, or over load. Those over load are `None` where there is none.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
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
    /// `None` if nobody is ever interrupted.
    pub caidi_h: Option<f64>,
    /// The share of the year with supply.
    pub asai: f64,
    /// Momentary interruptions, counted as events.
    pub maifi_e: f64,
    /// With `load_kva` taken as the average kW.
    pub energy_not_supplied_mwh: f64,
    /// In the study's order.
    pub sections: Vec<SectionReliability>,
    /// The rules of placement that the devices break.
    pub broken_rules: Vec<BrokenRule>,
}

/// What a customer on one section has in a year.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SectionReliability {
    /// Its id.
    pub section: String,
    /// Hours without supply.
    pub outage_h: f64,
    /// Sustained ones.
    pub interruptions: f64,
    /// Counted as events.
    pub momentary_interruptions: f64,
    /// Of all the section's load.
    pub energy_not_supplied_mwh: f64,
}

/// The reliability of the feeder with the devices that it has, in time linear in its size.
pub fn reliability(study: &Study) -> Result<Reliability, InputError> {
    let circuit = Circuit::new(study)?;
    Ok(circuit.reliability(&circuit.feeder.devices))
}

/// What faults do to everything at and below a device.
#[derive(Clone, Copy, Default)]
struct Burden {
    interruptions: f64,
    momentary: f64,
    /// Beyond the switching time.
    waiting_h: f64,
}

impl Circuit<'_> {
    pub(super) fn reliability(&self, listed: &[Device]) -> Reliability {
        let (devices, crowded) = self.devices(listed);
        let mut broken: Vec<_> =
            crowded.into_iter().map(|node| (node, PlacementRule::SecondDevice)).collect();
        let zones = self.zones(&devices, |node, rule| broken.push((node, rule)));
        broken.sort_by_key(|(node, _)| self.nodes[*node].row);

        let switching_h = self.feeder.switching_h;
        let mut burdens = vec![Burden::default(); self.nodes.len()];
        for (node, zone) in self.nodes.iter().zip(&zones) {
            let sustained = zone.sustained_per_yr(node);
            burdens[zone.protector].interruptions += sustained;
            burdens[zone.isolator].waiting_h += sustained * (node.repair_h - switching_h);
            if let Some(recloser) =
                zone.fuse.filter(|_| !zone.is_reached).or(Some(zone.recloser)).filter(|_| zone.clears)
            {
                // It opens for every fault, but for those who then stay off that is not momentary.
                burdens[recloser].momentary += node.temporary_per_yr + sustained;
                burdens[zone.protector].momentary -= sustained;
            }
        }
        for (index, parent) in
            self.nodes.iter().enumerate().filter_map(|(index, node)| Some((index, node.parent?)))
        {
            let above = burdens[parent];
            burdens[index].interruptions += above.interruptions;
            burdens[index].momentary += above.momentary;
            burdens[index].waiting_h +=
                if self.transfers(index, devices[index]) { 0.0 } else { above.waiting_h };
        }

        let outage_h = |burden: &Burden| burden.interruptions * switching_h + burden.waiting_h;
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
            interruptions: burdens[node].interruptions,
            momentary_interruptions: burdens[node].momentary.max(0.0),
            energy_not_supplied_mwh: outage_h(&burdens[node])
                * self.feeder.sections[self.nodes[node].row].load_kva
                / 1e3,
        };
        let sections: Vec<SectionReliability> = self.in_study_order().map(section).collect();
        let saidi_h = mean(Objective::Saidi, &outage_h).unwrap_or_default();
        let saifi = mean(Objective::Saidi, &|burden| burden.interruptions).unwrap_or_default();
        Reliability {
            saidi_h,
            asidi_h: mean(Objective::Asidi, &outage_h),
            saifi,
            asifi: mean(Objective::Asidi, &|burden| burden.interruptions),
            caidi_h: (saifi > 0.0).then(|| saidi_h / saifi),
            asai: (1.0 - saidi_h / HOURS_PER_YEAR).max(0.0),
            maifi_e: mean(Objective::Saidi, &|burden| burden.momentary.max(0.0)).unwrap_or_default(),
            energy_not_supplied_mwh: sections.iter().map(|section| section.energy_not_supplied_mwh).sum(),
            sections,
            broken_rules: broken
                .into_iter()
                .map(|(node, rule)| BrokenRule { section: self.id(node), rule })
                .collect(),
        }
    }
}

//! Buses, their places on the diagram, and the voltage before a fault.

use std::collections::BTreeMap;

use tripwise_solver::phrase;
use tripwise_solver::study::{Bus, VoltageLevel};

use super::{Builder, rounded};

impl Builder<'_> {
    pub(super) fn add_buses(&mut self) {
        let mut per_unit = BTreeMap::<u64, Vec<f64>>::new();
        for (id, supply) in self.circuit.buses.iter().zip(&self.supply.buses) {
            let mut note = |sentence| self.notes.add(sentence, [id.clone()]);
            if supply.kv == 0.0 {
                note(phrase!("Buses that are dropped, as no source reaches them"));
                continue;
            }
            if supply.is_dead {
                note(phrase!("Buses that have no supply while the switches are as the script leaves them"));
            }
            if supply.phases != supply.own_phases() {
                note(phrase!("Given the phases that reach the buses beyond it by another way"));
            }
            let mut bus = Bus::default();
            (bus.id, bus.kv) = (id.clone(), supply.kv);
            match self.script.coordinates.get(id) {
                // North is up in OpenDSS, and a diagram counts downward.
                Some([x, y]) => (bus.x, bus.y) = (Some(*x), Some(0.0 - y)),
                None if !self.script.coordinates.is_empty() => {
                    note(phrase!("Buses that have no coordinates"))
                }
                None => {}
            }
            self.network.buses.push(bus);
            per_unit.entry(supply.kv.to_bits()).or_default().push(supply.idle_kv / supply.kv);
        }
        self.set_voltage_factors(per_unit);
    }

    /// Each level is at the median of its buses' voltages with no load, which the source and fixed taps decide.
    fn set_voltage_factors(&mut self, per_unit: BTreeMap<u64, Vec<f64>>) {
        let levels = Vec::from_iter(per_unit.into_iter().map(|(kv, mut all)| {
            all.sort_by(f64::total_cmp);
            let mut level = VoltageLevel::default();
            level.up_to_kv = f64::from_bits(kv);
            level.voltage_factor = rounded(all[all.len() / 2].clamp(0.1, 2.0));
            level
        }));
        let highest = levels.last().map_or(1.0, |level| level.voltage_factor);
        if levels.iter().all(|level| (level.voltage_factor / highest - 1.0).abs() < 0.002) {
            self.network.voltage_factor = Some(highest).filter(|factor| *factor != 1.0);
        } else {
            self.network.voltage_levels = levels;
        }
        for (id, supply) in self.circuit.buses.iter().zip(&self.supply.buses) {
            if supply.kv > 0.0
                && (supply.idle_kv / supply.kv / self.voltage_factor(supply.kv) - 1.0).abs() > 0.01
            {
                let sentence = phrase!(
                    "With no load, these buses are more than 1% off the voltage that their level is given before a fault"
                );
                self.notes.add(sentence, [id.clone()]);
            }
        }
    }

    pub(super) fn voltage_factor(&self, kv: f64) -> f64 {
        let levels = &self.network.voltage_levels;
        let level = levels.get(levels.partition_point(|level| level.up_to_kv < kv));
        level.map(|level| level.voltage_factor).or(self.network.voltage_factor).unwrap_or(1.0)
    }
}

//! Grids, generators, converters and motors.

use std::collections::BTreeSet;

use tripwise_solver::phrase;
use tripwise_solver::study::{Converter, Generator, Grid, Motor};

use super::{Builder, Ids, rounded};
use crate::network::opendss::circuit::ALL_PHASES;
use crate::network::opendss::elements::{Complex, Terminal, magnitude};
use crate::network::opendss::script::{Object, Read};

/// An ideal source is given this much, as a grid needs some.
const LEAST_OHM: f64 = 1e-7;

impl Builder<'_> {
    pub(super) fn add_grids(&mut self) {
        let mut one_phase_buses = BTreeSet::new();
        for (object, bus, source) in &self.circuit.sources {
            if source.is_one_phase && !one_phase_buses.insert(bus) {
                continue;
            }
            let kv = self.supply.buses[*bus].kv;
            let [positive, zero] =
                source.ohms.map(|ohms| Complex::new(ohms.re.max(0.0), ohms.im.max(LEAST_OHM)));
            let mut grid = Grid::default();
            (grid.id, grid.bus) = (object.name.clone(), source.terminal.bus.clone());
            grid.short_circuit_mva = rounded(self.voltage_factor(kv) * kv * kv / magnitude(positive));
            [grid.r_over_x, grid.x0_over_x1, grid.r0_over_x0] =
                [positive.re / positive.im, zero.im / positive.im, zero.re / zero.im]
                    .map(|it| Some(rounded(it)));
            self.network.grids.push(grid);
        }
    }

    pub(super) fn add_machines(&mut self) -> Read<()> {
        let mut ids = Ids(self.network.grids.iter().map(|grid| grid.id.to_lowercase()).collect());
        ids.0.extend(self.branch_ids.0.iter().cloned());
        for object in &self.script.objects {
            if !["generator", "pvsystem", "storage", "indmach012"].contains(&object.class) {
                continue;
            }
            let Some(bus) = self.bus_of(object)? else { continue };
            if self.supply.buses[bus].phases != ALL_PHASES {
                let sentence = phrase!(
                    "Skipped, as what feeds a fault from a lateral of one or two phases is not modelled"
                );
                self.notes.add(sentence, [object.label()]);
                continue;
            }
            let kva = self.rating_kva(object)?;
            if kva <= 0.0 {
                self.notes.add(phrase!("Skipped, as it has no rating"), [object.label()]);
                continue;
            }
            if object.number("phases")?.is_some_and(|phases| phases < 3.0) {
                self.notes.add(phrase!("One phase, taken as three"), [object.label()]);
            }
            let (id, bus) = (ids.new_for(&object.name, object), self.circuit.buses[bus].clone());
            match object.class {
                "indmach012" => self.add_motor(object, id, bus, kva)?,
                // Model 7 is OpenDSS's generator behind an inverter.
                "generator" if object.number("model")? != Some(7.0) => {
                    self.add_generator(object, id, bus, kva)?
                }
                _ => {
                    let mut converter = Converter::default();
                    (converter.id, converter.bus, converter.mva) = (id, bus, rounded(kva / 1e3));
                    let least_per_unit = object.number("vminpu")?.unwrap_or(0.9).clamp(0.5, 1.0);
                    converter.fault_multiple = rounded(1.0 / least_per_unit);
                    let sentence = phrase!(
                        "Assumed: a converter feeds a fault its rated current divided by its Vminpu, at most twice"
                    );
                    self.notes.add(sentence, [object.label()]);
                    self.network.converters.push(converter);
                }
            }
        }
        Ok(())
    }

    pub(super) fn or_default(&mut self, object: &Object, name: &'static str, default: f64) -> Read<f64> {
        Ok(object.positive(name)?.unwrap_or_else(|| {
            self.notes.add(phrase!("Assumed: OpenDSS's default {0}={1}", name, default), [object.label()]);
            default
        }))
    }

    fn rating_kva(&mut self, object: &Object) -> Read<f64> {
        if let Some(rating) = object.last_of(&["kva", "mva"]) {
            return Ok(rating.number()? * if rating.name == "mva" { 1e3 } else { 1.0 });
        }
        match (object.class, object.number("kw")?, object.number("kwrated")?) {
            ("generator", Some(kw), _) => {
                self.notes
                    .add(phrase!("Assumed: a rating of 1.2 times its kW, as in OpenDSS"), [object.label()]);
                Ok(1.2 * kw.abs())
            }
            ("storage", _, Some(kw)) => Ok(kw),
            ("storage", ..) => self.or_default(object, "kva", 25.0),
            ("pvsystem", ..) => self.or_default(object, "kva", 500.0),
            _ => self.or_default(object, "kva", 1200.0),
        }
    }

    fn add_generator(&mut self, object: &Object, id: String, bus: String, kva: f64) -> Read<()> {
        let mut generator = Generator::default();
        (generator.id, generator.bus, generator.mva) = (id, bus, rounded(kva / 1e3));
        generator.x_percent = rounded(100.0 * self.or_default(object, "xdpp", 0.2)?);
        generator.r_percent = Some(rounded(generator.x_percent / self.or_default(object, "xrdp", 20.0)?));
        let is_delta = object
            .last("conn")
            .is_some_and(|conn| conn.text.starts_with(['d', 'D']) || conn.text.eq_ignore_ascii_case("ll"));
        let is_earthed = !is_delta && Terminal::of(object.required("bus1")?)?.node(3, 3) == 0;
        generator.neutral_ohm = is_earthed.then_some(0.0);
        let sentence = phrase!(
            "A generator feeds faults through its Xdpp in every sequence, and is solidly earthed if it is a wye"
        );
        self.notes.add(sentence, [object.name.clone()]);
        self.network.generators.push(generator);
        Ok(())
    }

    fn add_motor(&mut self, object: &Object, id: String, bus: String, kva: f64) -> Read<()> {
        let mut locked = Complex::default();
        for [(resistance, r), (reactance, x)] in
            [[("purs", 0.0053), ("puxs", 0.106)], [("purr", 0.007), ("puxr", 0.12)]]
        {
            locked +=
                Complex::new(self.or_default(object, resistance, r)?, self.or_default(object, reactance, x)?);
        }
        let mut motor = Motor::default();
        motor.power_factor =
            rounded((self.or_default(object, "kw", 1000.0).unwrap_or(kva) / kva).clamp(0.1, 1.0));
        (motor.id, motor.bus, motor.kw, motor.efficiency_percent) =
            (id, bus, rounded(kva * motor.power_factor), 100.0);
        motor.starting_multiple = rounded((1.0 / magnitude(locked)).clamp(1.0, 30.0));
        motor.r_over_x = Some(rounded(locked.re / locked.im));
        self.network.motors.push(motor);
        Ok(())
    }
}

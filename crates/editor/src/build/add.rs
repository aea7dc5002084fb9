//! New buses, branches, sources and loads, with typical values and ids of their own.

use tripwise_report::language::say;
use tripwise_sheets::Value::{Flag, Number, Texts};
use tripwise_solver::network::with_typical_data;
use tripwise_solver::study::{Bus, Grid, LOW_VOLTAGE_KV};
use tripwise_solver::{Study, phrase};

use super::catalogue::{Conductor, by_class, impedance_percent, usual_transformer};
use super::item::{Item, free_ids, name};
use super::work::{Built, Work, refusal};

/// How far a new bus is drawn from the one that feeds it, and from its neighbours.
const ROW_PITCH: f64 = 140.0;
const COLUMN_PITCH: f64 = 180.0;

/// What can be added at a bus.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Addition {
    /// A line with its relay, its far bus and a load there.
    Feeder,
    /// A line and its far bus alone.
    Line,
    /// With its far bus, and a relay on each side.
    Transformer,
    Load,
    Motor,
    Grid,
    Generator,
    /// Of the same voltage, and joined to nothing.
    Bus,
}

/// `bus` is a row of the buses.
pub fn add(study: &Study, bus: usize, addition: Addition) -> Result<Built, String> {
    let mut work = Work::on(study);
    let bus = bus_in(study, bus)?;
    let numbered = |letter: &str| free_ids(study, |number| [format!("{letter}{number}")]);
    let item = match addition {
        Addition::Feeder => work.feeder(bus)?,
        Addition::Line => {
            let [line, far] = free_ids(study, |number| [format!("L{number}"), format!("B{number}")]);
            work.bus(&far, bus.kv, bus);
            work.line(&line, bus, &far)?
        }
        Addition::Transformer => {
            let ([far], [kv, _]) = (numbered("B"), usual_transformer(bus.kv));
            let far = work.bus(&far, kv, bus).1;
            work.transformer(bus, &far)
        }
        Addition::Load => work.load(&free_ids(study, |number| [say(&phrase!("Load {0}", number))])[0], bus),
        Addition::Motor => work.motor(&numbered("M")[0], bus),
        Addition::Grid => work.grid(&free_ids(study, |number| [say(&phrase!("Grid {0}", number))])[0], bus),
        Addition::Generator => work.generator(&numbered("G")[0], bus),
        Addition::Bus => work.bus(&numbered("B")[0], bus.kv, bus).0,
    };
    work.built(item)
}

/// Joins two buses: by a line with a directional relay at each end or, if their voltages differ, by a transformer.
pub fn join(study: &Study, buses: [usize; 2]) -> Result<Built, String> {
    let mut work = Work::on(study);
    let (from, to) = (bus_in(study, buses[0])?, bus_in(study, buses[1])?);
    if from.kv != to.kv {
        let item = if from.kv > to.kv { work.transformer(from, to) } else { work.transformer(to, from) };
        return work.built(item);
    }
    let [id, near, far] = free_ids(study, |number| {
        [format!("L{number}"), format!("L{number} @ {}", from.id), format!("L{number} @ {}", to.id)]
    });
    let line = work.line(&id, from, &to.id)?;
    line.put(&mut work.study, [("from_relay", name(&near)), ("to_relay", name(&far))]);
    work.relay(&near, true);
    work.relay(&far, true);
    work.built(line)
}

fn bus_in(study: &Study, row: usize) -> Result<&Bus, String> {
    let bus = study.network.as_ref().and_then(|network| network.buses.get(row));
    bus.ok_or_else(|| say(&phrase!("Choose a bus first.")))
}

impl Work {
    /// If `above` has a place of its own, the new bus takes the nearest free one below it.
    pub(super) fn bus(&mut self, id: &str, kv: f64, above: &Bus) -> (Item, Bus) {
        let buses = &mut self.study.network.get_or_insert_default().buses;
        let place = above.x.zip(above.y).and_then(|(x, y)| {
            let is_free = |(x, y): &(f64, f64)| {
                let mut places = buses.iter().filter_map(|bus| bus.x.zip(bus.y));
                places.all(|own| (own.0 - x).abs() >= COLUMN_PITCH || (own.1 - y).abs() >= ROW_PITCH / 2.0)
            };
            let offsets =
                (0..=2 * buses.len()).flat_map(|column| [1.0, -1.0].map(|side| side * column as f64));
            offsets.map(|offset| (x + offset * COLUMN_PITCH, y + ROW_PITCH)).find(is_free)
        });
        let mut bus = Bus::default();
        (bus.id, bus.kv, (bus.x, bus.y)) = (id.to_owned(), kv, place.unzip());
        buses.push(bus.clone());
        (Item("buses", buses.len() - 1), bus)
    }

    fn feeder(&mut self, bus: &Bus) -> Result<Item, String> {
        let [relay, line, far, load] = free_ids(&self.study, |number| {
            let [relay, load] =
                [phrase!("Feeder {0}", number), phrase!("Load {0}", number)].map(|id| say(&id));
            [relay, format!("L{number}"), format!("B{number}"), load]
        });
        let far = self.bus(&far, bus.kv, bus).1;
        let line = self.line(&line, bus, &far.id)?;
        line.put(&mut self.study, [("from_relay", name(&relay))]);
        self.relay(&relay, false);
        self.load(&load, &far);
        Ok(line)
    }

    fn line(&mut self, id: &str, from: &Bus, to: &str) -> Result<Item, String> {
        let length_km = Number(by_class(from.kv, [0.05, 1.0, 10.0]));
        let line =
            self.push("lines", id, [("from", name(&from.id)), ("to", name(to)), ("length_km", length_km)]);
        self.string(line, Conductor::usual_for(from.kv))?;
        Ok(line)
    }

    /// Gives a line a typical conductor.
    pub(super) fn string(&mut self, line: Item, conductor: Conductor) -> Result<(), String> {
        let Some(own) = self.study.network.as_mut().and_then(|network| network.lines.get_mut(line.1)) else {
            return Ok(());
        };
        (own.r_ohm_per_km, own.x_ohm_per_km) = (conductor.r_ohm_per_km, conductor.x_ohm_per_km);
        (own.r0_ohm_per_km, own.x0_ohm_per_km) = (None, None);
        for key in ["r_ohm_per_km", "x_ohm_per_km"] {
            self.typical.mark(line.0, &own.id, key, true);
        }
        self.assume_zero_sequence(line)
    }

    /// Gives one line the solver's typical values for the zero-sequence data that it lacks.
    pub(super) fn assume_zero_sequence(&mut self, line: Item) -> Result<(), String> {
        let Some(network) = &mut self.study.network else { return Ok(()) };
        // The line alone, with its buses and a source, so that no other element is changed.
        let (mut alone, own) = (Study::default(), &mut network.lines[line.1]);
        let part = alone.network.insert(Default::default());
        part.buses
            .extend(network.buses.iter().filter(|bus| [&own.from, &own.to].contains(&&bus.id)).cloned());
        part.lines.push(own.clone());
        let mut grid = Grid::default();
        (grid.id, grid.bus, grid.short_circuit_mva) = ("grid".to_owned(), own.from.clone(), 1.0);
        part.grids.push(grid);
        let typical = with_typical_data(&alone).map_err(|error| refusal(&error))?;
        typical.network.into_iter().flat_map(|part| part.lines).for_each(|filled| *own = filled);
        Ok(())
    }

    /// Beside another between the same buses, it is like that one, and both have unit protection: their incomers could
    /// not be graded otherwise.
    pub(super) fn transformer(&mut self, from: &Bus, to: &Bus) -> Item {
        let [id, high, low] = free_ids(&self.study, |number| {
            let [high, low] = [phrase!("T{0} HV", number), phrase!("T{0} LV", number)].map(|id| say(&id));
            [format!("T{number}"), high, low]
        });
        let all = &mut self.study.network.get_or_insert_default().transformers;
        let twin = all.iter_mut().find(|own| (&own.from, &own.to) == (&from.id, &to.id));
        let like = twin.map(|twin| {
            twin.unit_protected = true;
            (twin.mva, twin.vector_group.clone())
        });
        let is_parallel = like.is_some();
        let (mva, group) = like.unwrap_or((usual_transformer(from.kv)[1], None));
        let steps_up = from.kv < to.kv;
        let group = group.unwrap_or_else(|| if steps_up { "YNd1" } else { "Dyn11" }.to_owned());
        let [near, far] = if steps_up { [&low, &high] } else { [&high, &low] };
        let cells = [
            ("from", name(&from.id)),
            ("to", name(&to.id)),
            ("mva", Number(mva)),
            ("x_percent", Number(impedance_percent(mva)[0])),
            ("vector_group", name(&group)),
            ("assumed", Texts(vec!["vector_group".to_owned()])),
            ("unit_protected", Flag(is_parallel)),
            ("from_relay", name(near)),
            ("to_relay", name(far)),
        ];
        let item = self.push("transformers", &id, cells);
        self.relay(near, false);
        self.relay(far, false);
        if is_parallel {
            let note = phrase!(
                "The transformers between {0} and {1} are taken to have differential protection.",
                &from.id,
                &to.id
            );
            self.study.notes.extend(Some(say(&note)).filter(|note| !self.study.notes.contains(note)));
        }
        item
    }

    fn shunt<const N: usize>(
        &mut self,
        table: &'static str,
        id: &str,
        bus: &Bus,
        figures: [(&'static str, f64); N],
    ) -> Item {
        let cells = figures.map(|(key, figure)| (key, Number(figure)));
        self.push(table, id, cells.into_iter().chain([("bus", name(&bus.id))]))
    }

    fn load(&mut self, id: &str, bus: &Bus) -> Item {
        self.shunt("loads", id, bus, [("kva", by_class(bus.kv, [100.0, 1500.0, 20_000.0]))])
    }

    fn motor(&mut self, id: &str, bus: &Bus) -> Item {
        let figures = [
            ("kw", if bus.kv <= LOW_VOLTAGE_KV { 55.0 } else { 500.0 }),
            ("power_factor", 0.85),
            ("efficiency_percent", 95.0),
            ("starting_multiple", 6.0),
            ("start_s", 3.0),
            ("stall_s", 20.0),
        ];
        self.shunt("motors", id, bus, figures)
    }

    pub(super) fn grid(&mut self, id: &str, bus: &Bus) -> Item {
        let mva = by_class(bus.kv, [15.0, if bus.kv <= 24.0 { 250.0 } else { 750.0 }, 2500.0]);
        let grid = self.shunt(
            "grids",
            id,
            bus,
            [("short_circuit_mva", mva), ("r_over_x", 0.1), ("x0_over_x1", 1.0)],
        );
        grid.put(&mut self.study, [("assumed", Texts(vec!["x0_over_x1".to_owned()]))]);
        grid
    }

    fn generator(&mut self, id: &str, bus: &Bus) -> Item {
        let mva = by_class(bus.kv, [0.25, 2.0, 50.0]);
        self.shunt("generators", id, bus, [("mva", mva), ("x_percent", 16.0), ("r_percent", 1.0)])
    }
}

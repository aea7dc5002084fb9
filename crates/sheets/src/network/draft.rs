//! A network while it is being read, with what must be said about it.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::study::{Bus, FaultLocation, Network, Protection};
use tripwise_solver::{InputError, Phrase, Study, phrase};

use super::ids::unique;
use super::notes::Notes;
use super::proposal::{RelayRule, Sites, propose};
use super::reach::{Effects, Faults};

pub(super) const ASSUMED_X_PERCENT: f64 = 20.0;
/// It stands for an infinite grid, and still gives currents that the fault calculation accepts.
const GREATEST_GRID_MVA_PER_KV: f64 = 1e8;

#[derive(Debug, Clone)]
pub struct ImportedNetwork {
    pub study: Study,
    /// Everything that was missing, assumed or dropped.
    pub notes: Vec<Phrase>,
}

#[derive(Default)]
pub(super) struct Draft {
    pub name: String,
    pub network: Network,
    /// The file's own devices.
    pub protection: Option<Protection>,
    /// The file's number for each bus in service, and its index.
    bus_of: BTreeMap<i64, usize>,
    /// For each bus, one that it is the same as.
    joined_to: Vec<usize>,
    /// The same as release 0.1 had it, which also joined buses across a switch with an impedance or a device.
    released_joined_to: Vec<usize>,
    taken_ids: [BTreeSet<String>; 2],
    /// What the names that were handed out exceed a short one by. A bus's is copied into all that stands on it.
    excess_name_bytes: usize,
    sites: Sites,
    notes: Notes,
    effects: Effects,
    problems: Vec<Phrase>,
}

impl Draft {
    pub fn note(&mut self, sentence: Phrase, about: impl IntoIterator<Item = String>) {
        self.notes.add(sentence, about);
    }

    /// A note on an element that affects currents. It gains the buses that have them, from the element's own outward.
    pub fn note_effect(&mut self, sentence: Phrase, id: &str, faults: Faults, buses: &[Bus]) {
        self.effects.add(sentence, id, faults, buses.iter().map(|bus| bus.id.clone()));
    }

    /// A value that the file lacks, and what is taken for it.
    pub fn or_assumed(&mut self, value: Option<f64>, assumed: f64, sentence: Phrase, id: &str) -> f64 {
        value.unwrap_or_else(|| {
            self.note(sentence, [id.to_owned()]);
            assumed
        })
    }

    pub fn refuse(&mut self, cause: Phrase) {
        const MOST_PROBLEMS: usize = 200;
        self.problems.extend((self.problems.len() < MOST_PROBLEMS).then_some(cause));
    }

    /// An id that no other line, transformer, source or relay has.
    pub fn id(&mut self, wanted: &str) -> String {
        let wanted = if self.has_room_for(wanted.len()) { wanted } else { "" };
        unique(&mut self.taken_ids[0], wanted)
    }

    /// Counts a copy of a name, and says whether the copies still fit in memory. If not, the file is refused.
    fn has_room_for(&mut self, name_bytes: usize) -> bool {
        const SHORT_BYTES: usize = 32;
        const MOST_EXCESS_BYTES: usize = 24 << 20;
        self.excess_name_bytes =
            self.excess_name_bytes.saturating_add(name_bytes.saturating_sub(SHORT_BYTES));
        self.excess_name_bytes <= MOST_EXCESS_BYTES
    }

    pub fn add_bus(&mut self, number: i64, name: &str, kv: f64) {
        if self.bus_of.insert(number, self.joined_to.len()).is_some() {
            self.refuse(phrase!("Bus {0} is given twice.", number as f64));
        }
        self.add_unnumbered_bus(name, kv);
    }

    /// A bus that the file does not have.
    pub fn add_unnumbered_bus(&mut self, name: &str, kv: f64) -> Bus {
        self.released_joined_to.push(self.joined_to.len());
        self.joined_to.push(self.joined_to.len());
        let mut bus = Bus::default();
        (bus.id, bus.kv) = (unique(&mut self.taken_ids[1], name), kv);
        self.network.buses.push(bus.clone());
        bus
    }

    fn index_of(&mut self, number: i64) -> Option<usize> {
        Some(root(&mut self.joined_to, *self.bus_of.get(&number)?))
    }

    fn released_index_of(&mut self, number: i64) -> Option<usize> {
        Some(root(&mut self.released_joined_to, *self.bus_of.get(&number)?))
    }

    /// The bus that the file's number stands for, if that is in service.
    pub fn bus(&mut self, number: Option<f64>) -> Option<Bus> {
        let index = self.index_of(number? as i64)?;
        self.has_room_for(self.network.buses[index].id.len()).then(|| self.network.buses[index].clone())
    }

    /// Leaves two buses apart, but names relays as release 0.1 did, which made them one.
    pub fn join_as_released(&mut self, numbers: [i64; 2]) {
        if let [Some(first), Some(second)] = numbers.map(|number| self.released_index_of(number)) {
            self.released_joined_to[first.max(second)] = first.min(second);
        }
    }

    /// Makes two buses one. It must come before anything is attached to them.
    pub fn join(&mut self, numbers: [i64; 2]) {
        self.join_as_released(numbers);
        if let [Some(first), Some(second)] = numbers.map(|number| self.index_of(number))
            && first != second
        {
            self.joined_to[first.max(second)] = first.min(second);
            let id = self.network.buses[first.max(second)].id.clone();
            self.note(
                phrase!("Merged into the bus that a closed switch or a zero impedance joins it to"),
                [id],
            );
        }
    }

    /// The buses of an element; `None`, with a note, if it has no place in the network.
    pub fn buses<const N: usize>(
        &mut self,
        id: &str,
        numbers: [Option<f64>; N],
        in_service: bool,
    ) -> Option<[Bus; N]> {
        let indices = numbers.map(|number| self.index_of(number? as i64));
        let sentence = match indices[..] {
            _ if !in_service => phrase!("Dropped, as out of service or switched off"),
            _ if indices.contains(&None) => phrase!("Dropped, as its bus is missing or out of service"),
            [from, to] if from == to => phrase!("Dropped, as both its ends are on one bus"),
            _ => {
                return numbers
                    .into_iter()
                    .map(|number| self.bus(number))
                    .collect::<Option<Vec<_>>>()?
                    .try_into()
                    .ok();
            }
        };
        self.note(sentence, [id.to_owned()]);
        None
    }

    /// The current that a line or switch can carry, for the CTs of proposed relays.
    pub fn rate(&mut self, id: &str, rating_a: Option<f64>) {
        self.sites.ratings_a.extend(rating_a.map(|rating_a| (id.to_owned(), rating_a)));
    }

    /// Says that a transformer's `mva` is only a base.
    pub fn unrate(&mut self, id: &str) {
        self.sites.unrated.insert(id.to_owned());
    }

    /// Takes the ids that release 0.1 gave the relays at the `from` and `to` ends of a branch, whatever its kind now.
    /// Repeated names are numbered by the count of ids taken, so it follows the branch's own [`Self::id`] at once, for
    /// just those branches that 0.1 kept as lines, and with the ids that their buses had there.
    pub fn reserve_relays(&mut self, id: &str, bus_ids: [&str; 2]) {
        let relays = bus_ids.map(|bus| self.id(&format!("{id} @ {bus}")));
        self.sites.released_ids.insert(id.to_owned(), relays);
    }

    /// Does so for a branch between the file's buses, unless release 0.1 had made them one.
    pub fn reserve_released_relays(&mut self, id: &str, numbers: [Option<f64>; 2]) {
        if let [Some(from), Some(to)] = numbers.map(|number| self.released_index_of(number? as i64))
            && from != to
        {
            let [from, to] = [from, to].map(|bus| self.network.buses[bus].id.clone());
            self.reserve_relays(id, [&from, &to]);
        }
    }

    /// The id of one of the file's own devices: that of the relay that release 0.1 put in its place, or a like one.
    pub fn device_id(&mut self, branch_id: &str, side: usize, bus_id: &str) -> String {
        let released = self.sites.released_ids.get(branch_id).and_then(|ids| ids.get(side)).cloned();
        released.unwrap_or_else(|| self.id(&format!("{branch_id} @ {bus_id}")))
    }

    /// Marks the branches with a negative impedance as equivalents, and bounds the fault levels of infinite grids.
    fn admit_extremes(&mut self) {
        let is_negative = |values: &[Option<f64>]| values.iter().flatten().any(|value| *value < 0.0);
        let mut marked = Vec::new();
        for line in &mut self.network.lines {
            line.equivalent |= is_negative(&[Some(line.r_ohm_per_km), line.r0_ohm_per_km]);
            marked.extend(line.equivalent.then(|| line.id.clone()));
        }
        for t in &mut self.network.transformers {
            t.equivalent |= is_negative(&[Some(t.x_percent), t.r_percent, t.x0_percent, t.r0_percent]);
            marked.extend(t.equivalent.then(|| t.id.clone()));
        }
        if !marked.is_empty() {
            self.note(phrase!("Kept with a negative impedance, as part of an equivalent"), marked);
        }
        let kvs = BTreeMap::from_iter(self.network.buses.iter().map(|bus| (&bus.id, bus.kv)));
        for grid in &mut self.network.grids {
            let greatest_mva = kvs.get(&grid.bus).map_or(f64::MAX, |kv| GREATEST_GRID_MVA_PER_KV * kv);
            for mva in grid.min_short_circuit_mva.iter_mut().chain([&mut grid.short_circuit_mva]) {
                if *mva > greatest_mva {
                    *mva = greatest_mva;
                    let infinite = phrase!(
                        "Taken as an infinite grid, so the current of a fault on its own bus means nothing"
                    );
                    self.notes.add(infinite, [grid.id.clone()]);
                }
            }
        }
    }

    pub fn finish(mut self, rule: RelayRule) -> Result<ImportedNetwork, InputError> {
        if self.network.buses.is_empty() {
            self.refuse(phrase!("The file has no bus in service."));
        }
        let mut indices = 0..;
        self.network.buses.retain(|_| indices.next().is_some_and(|index| self.joined_to[index] == index));
        self.network.fault_study.locations = vec![FaultLocation::CloseIn];
        if self.network.generators.is_empty() && self.network.grids.is_empty() {
            self.note(phrase!("Missing: a source. Add a grid or a generator."), []);
        }
        if !self.has_room_for(0) {
            return Err(InputError::at("", phrase!("The names are too long for a network of this size.")));
        }
        self.admit_extremes();

        let mut study = Study::default();
        let mut notes = self.effects.worded(&self.network);
        (study.name, study.network, study.protection) = (self.name, Some(self.network), self.protection);
        self.problems.extend(study.validate().err().iter().flat_map(InputError::phrases));
        if let Some(error) = InputError::all(self.problems) {
            return Err(error);
        }
        propose(&mut study, &self.sites, rule, &mut self.notes);
        notes.extend(self.notes.worded());
        Ok(ImportedNetwork { study, notes })
    }
}

fn root(joined_to: &mut [usize], mut index: usize) -> usize {
    while joined_to[index] != index {
        joined_to[index] = joined_to[joined_to[index]];
        index = joined_to[index];
    }
    index
}

//! A network while it is being read, with what must be said about it.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::study::{
    Bus, FaultLocation, Line, Model, Network, Protection, Relay, SettingRange, Span,
};
use tripwise_solver::{InputError, Phrase, Study, phrase};

use super::notes::Notes;

pub(super) const ASSUMED_X_PERCENT: f64 = 20.0;
const ASSUMED_CTI_S: f64 = 0.3;
const ASSUMED_RATING_A: f64 = 600.0;
const MODEL: &str = "generic";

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
    /// The file's number for each bus in service, and its index.
    bus_of: BTreeMap<i64, usize>,
    /// For each bus, one that it is the same as.
    joined_to: Vec<usize>,
    taken_ids: [BTreeSet<String>; 2],
    relays: Vec<Relay>,
    notes: Notes,
    problems: Vec<Phrase>,
}

impl Draft {
    pub fn note(&mut self, sentence: Phrase, about: impl IntoIterator<Item = String>) {
        self.notes.add(sentence, about);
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

    fn unique(taken: &mut BTreeSet<String>, wanted: &str) -> String {
        let numbered = (taken.len()..).map(|number| format!("{wanted} #{number}"));
        std::iter::once(wanted.to_owned())
            .chain(numbered)
            .find(|id| taken.insert(id.clone()))
            .unwrap_or_default()
    }

    /// An id that no other line, transformer, source or relay has.
    pub fn id(&mut self, wanted: &str) -> String {
        Self::unique(&mut self.taken_ids[0], wanted)
    }

    pub fn add_bus(&mut self, number: i64, name: &str, kv: f64) {
        if self.bus_of.insert(number, self.joined_to.len()).is_some() {
            self.refuse(phrase!("Bus {0} is given twice.", number as f64));
        }
        self.joined_to.push(self.joined_to.len());
        let mut bus = Bus::default();
        (bus.id, bus.kv) = (Self::unique(&mut self.taken_ids[1], name), kv);
        self.network.buses.push(bus);
    }

    fn index_of(&mut self, number: i64) -> Option<usize> {
        let mut index = *self.bus_of.get(&number)?;
        while self.joined_to[index] != index {
            self.joined_to[index] = self.joined_to[self.joined_to[index]];
            index = self.joined_to[index];
        }
        Some(index)
    }

    /// Makes two buses one. It must come before anything is attached to them.
    pub fn join(&mut self, numbers: [i64; 2]) {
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
            _ => return Some(indices.map(|index| self.network.buses[index.unwrap_or(0)].clone())),
        };
        self.note(sentence, [id.to_owned()]);
        None
    }

    /// Adds a line with a relay at each end. `ohms_per_km` are its resistance and reactance.
    pub fn add_line(
        &mut self,
        id: String,
        [from, to]: [Bus; 2],
        length_km: f64,
        ohms_per_km: [f64; 2],
        rating_a: Option<f64>,
    ) {
        let rating_a = rating_a.filter(|rating_a| (1.0..=10_000.0).contains(rating_a));
        let rating_a = self.or_assumed(
            rating_a,
            ASSUMED_RATING_A,
            phrase!("No usable rating, so its CTs are taken to be {0}/5", ASSUMED_RATING_A),
            &id,
        );
        let mut line = Line::default();
        [line.from_relay, line.to_relay] = [&from, &to].map(|bus| {
            let mut relay = Relay::default();
            relay.id = self.id(&format!("{id} @ {}", bus.id));
            (relay.model, relay.ct) = (MODEL.to_owned(), format!("{}/5", (rating_a / 50.0).ceil() * 50.0));
            self.relays.push(relay);
            self.relays.last().map(|relay| relay.id.clone())
        });
        if ohms_per_km[0] < 0.0 {
            self.note(phrase!("A negative resistance is taken as 0"), [id.clone()]);
        }
        (line.id, line.from, line.to, line.length_km) = (id, from.id, to.id, length_km);
        (line.r_ohm_per_km, line.x_ohm_per_km) = (ohms_per_km[0].max(0.0), ohms_per_km[1]);
        self.network.lines.push(line);
    }

    pub fn finish(mut self) -> Result<ImportedNetwork, InputError> {
        if self.network.buses.is_empty() {
            self.refuse(phrase!("The file has no bus in service."));
        }
        let mut indices = 0..;
        self.network.buses.retain(|_| indices.next().is_some_and(|index| self.joined_to[index] == index));
        self.network.fault_study.locations = vec![FaultLocation::CloseIn];
        if self.network.generators.is_empty() && self.network.grids.is_empty() {
            self.note(phrase!("Missing: a source. Add a grid or a generator."), []);
        }
        let relays = phrase!(
            "Assumed: a generic IEC relay at both ends of every line, with a CT for the line's rating and no load current, and a CTI of {0} s. Put your own in their place.",
            ASSUMED_CTI_S
        );
        self.note(relays, []);

        let mut study = Study::default();
        (study.name, study.network, study.protection) =
            (self.name, Some(self.network), Some(protection(self.relays)));
        self.problems.extend(study.validate().err().iter().flat_map(InputError::phrases));
        if let Some(error) = InputError::all(self.problems) {
            return Err(error);
        }
        Ok(ImportedNetwork { study, notes: self.notes.worded() })
    }
}

fn protection(relays: Vec<Relay>) -> Protection {
    let range = |min, max, step| SettingRange::Span(Span { min, max, step: Some(step) });
    let mut model = Model::default();
    (model.id, model.curves) = (MODEL.to_owned(), vec!["iec-si".to_owned()]);
    (model.pickup_a, model.tms) = (range(2.5, 12.5, 0.25), range(0.05, 1.6, 0.01));
    let mut protection = Protection::default();
    (protection.cti_s, protection.models, protection.relays) = (ASSUMED_CTI_S, vec![model], relays);
    protection
}

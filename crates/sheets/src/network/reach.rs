//! The buses whose currents are affected by what an import left out or assumed.

use std::collections::BTreeMap;

use tripwise_solver::study::Network;
use tripwise_solver::{Phrase, phrase};

use super::notes::worded;

/// The faults whose currents something affects.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Faults {
    All,
    /// Those to earth, as far as the zero sequence reaches.
    Earth,
}

struct Effect {
    sentence: Phrase,
    elements: Vec<String>,
    buses: Vec<String>,
}

/// Each sentence with the elements that it is about, and their buses.
#[derive(Default)]
pub(super) struct Effects(BTreeMap<(Faults, String), Effect>);

impl Effects {
    pub fn add(
        &mut self,
        sentence: Phrase,
        element: &str,
        faults: Faults,
        buses: impl Iterator<Item = String>,
    ) {
        let key = (faults, sentence.to_string());
        let effect =
            self.0.entry(key).or_insert(Effect { sentence, elements: Vec::new(), buses: Vec::new() });
        effect.elements.push(element.to_owned());
        effect.buses.extend(buses);
    }

    /// The notes, after one on the buses that have no supply.
    pub fn worded(self, network: &Network) -> Vec<Phrase> {
        let paths = Paths::new(network);
        let mut sources =
            network.grids.iter().map(|grid| &grid.bus).chain(network.generators.iter().map(|own| &own.bus));
        let mut is_supplied = vec![false; network.buses.len()];
        paths.nearest_first(&mut sources, Faults::All).into_iter().for_each(|bus| is_supplied[bus] = true);
        let ids = |buses: &mut dyn Iterator<Item = usize>| {
            Vec::from_iter(buses.map(|bus| network.buses[bus].id.clone()))
        };
        let dead = ids(&mut (0..is_supplied.len()).filter(|bus| !is_supplied[*bus]));
        let mut notes = Vec::new();
        if !dead.is_empty() && is_supplied.contains(&true) {
            notes.push(worded(
                phrase!("Buses that no grid or generator reaches, and that so have no faults"),
                &dead,
            ));
        }
        for ((faults, _), effect) in self.0 {
            let reached = paths.nearest_first(&mut effect.buses.iter(), faults);
            let affected = ids(&mut reached.into_iter().filter(|bus| is_supplied[*bus]));
            let what = worded(effect.sentence, &effect.elements);
            let reach = match faults {
                Faults::All => phrase!("It affects the currents at these buses, nearest first"),
                Faults::Earth => phrase!("It affects the earth faults at these buses, nearest first"),
            };
            notes.push(if affected.is_empty() {
                what
            } else {
                phrase!("{0} {1}", what, worded(reach, &affected))
            });
        }
        notes
    }
}

/// The closed branches between the buses.
struct Paths<'n> {
    indices: BTreeMap<&'n String, usize>,
    /// For each bus its neighbours, and whether earth current passes to them.
    neighbours: Vec<Vec<(usize, bool)>>,
}

impl<'n> Paths<'n> {
    fn new(network: &'n Network) -> Self {
        let indices =
            BTreeMap::from_iter(network.buses.iter().enumerate().map(|(index, bus)| (&bus.id, index)));
        let mut neighbours = vec![Vec::new(); network.buses.len()];
        let mut join = |ends: [&String; 2], is_closed: bool, passes_earth: bool| {
            if let ([Some(&from), Some(&to)], true) = (ends.map(|bus| indices.get(bus)), is_closed) {
                neighbours[from].push((to, passes_earth));
                neighbours[to].push((from, passes_earth));
            }
        };
        let passes = |group: &Option<String>| {
            group.as_ref().is_some_and(|group| group.matches(['N', 'n']).count() > 1)
        };
        network
            .lines
            .iter()
            .for_each(|line| join([&line.from, &line.to], !line.from_open && !line.to_open, true));
        network.switches.iter().for_each(|switch| join([&switch.from, &switch.to], !switch.open, true));
        network.reactors.iter().for_each(|reactor| join([&reactor.from, &reactor.to], true, true));
        network
            .transformers
            .iter()
            .for_each(|t| join([&t.from, &t.to], !t.from_open && !t.to_open, passes(&t.vector_group)));
        for t in &network.three_winding_transformers {
            [&t.mv, &t.lv].into_iter().for_each(|bus| join([&t.hv, bus], true, passes(&t.vector_group)));
        }
        Self { indices, neighbours }
    }

    fn nearest_first(&self, starts: &mut dyn Iterator<Item = &String>, faults: Faults) -> Vec<usize> {
        let mut is_reached = vec![false; self.neighbours.len()];
        let mut is_new = |bus: &usize| !std::mem::replace(&mut is_reached[*bus], true);
        let mut reached =
            Vec::from_iter(starts.filter_map(|bus| self.indices.get(bus).copied()).filter(&mut is_new));
        let mut next = 0;
        while let Some(&bus) = reached.get(next) {
            let open = self.neighbours[bus]
                .iter()
                .filter(|(_, passes_earth)| *passes_earth || faults == Faults::All);
            reached.extend(open.map(|(bus, _)| *bus).filter(&mut is_new));
            next += 1;
        }
        reached
    }
}

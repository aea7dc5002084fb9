//! The circuit as buses and the links between them, with their phases and voltages.

mod bank;
mod neutrals;
mod supply;

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::phrase;

pub use bank::{Bank, Side, turned};
use neutrals::Neutrals;
pub use supply::{ALL_PHASES, Supply, Way};

use super::elements::{Lines, Series, SeriesKind, Source, Unit, is_phase};
use super::script::{Object, Read, Script, items};
use crate::network::notes::Notes;

pub enum Kind {
    Series(Series),
    Bank(Bank),
    /// From the first winding of a three-winding transformer to its third. The link before it leads to the second.
    Tertiary(Bank),
}

/// What the script has between two buses, which may be one element for each phase.
pub struct Link<'s> {
    /// Each with whether its first terminal is at the link's second bus.
    pub members: Vec<(&'s Object, bool)>,
    pub buses: [usize; 2],
    pub open: [bool; 2],
    pub kind: Kind,
}

impl Link<'_> {
    pub fn label(&self) -> String {
        self.members[0].0.label()
    }

    /// The pairs of nodes that keep each other alive.
    fn wires(&self) -> &[[usize; 2]] {
        match &self.kind {
            Kind::Series(series) => &series.wires,
            Kind::Bank(bank) | Kind::Tertiary(bank) => &bank.wires,
        }
    }
}

#[derive(Default)]
pub struct Circuit<'s> {
    /// In the order in which the script first names them.
    pub buses: Vec<String>,
    indices: BTreeMap<String, usize>,
    /// The labels, in lower case, of the elements on which a device measures.
    watched: BTreeSet<String>,
    pub links: Vec<Link<'s>>,
    pub sources: Vec<(&'s Object, usize, Source)>,
}

/// The one-phase transformers between two buses, each with whether it is written from the second to the first.
type Units<'s> = Vec<(&'s Object, bool, Unit)>;

impl<'s> Circuit<'s> {
    pub fn read(script: &'s Script, frequency_hz: f64, notes: &mut Notes) -> Read<Self> {
        let (mut circuit, mut lines) = (Self::default(), Lines::new(script, frequency_hz));
        let (switched, neutrals) = (switched_open(script)?, Neutrals::read(script, frequency_hz)?);
        let mut units = BTreeMap::<_, Units<'s>>::new();
        let mut series_between = BTreeMap::new();
        let watched = script.objects.iter().filter_map(|device| device.last("monitoredobj"));
        circuit.watched = watched.map(|element| element.text.to_lowercase()).collect();
        for object in &script.objects {
            let mut open = object.open;
            switched.get(&object.label().to_lowercase()).iter().for_each(|end| open[**end] = u32::MAX);
            let is_tie =
                object.class == "line" && object.last("switch").is_some_and(|switch| switch.is_yes());
            if !object.is_enabled() && !is_tie {
                notes.add(phrase!("Skipped, as it is disabled"), [object.label()]);
                continue;
            }
            let series = match object.class {
                "line" => Some(lines.read(object, notes)?),
                "reactor" | "capacitor" => Series::lumped(object, frequency_hz)?,
                "vsource" if open[0] == 0 => {
                    let source = Source::read(object, notes)?;
                    let bus = circuit.add_bus(&source.terminal.bus);
                    circuit.sources.push((object, bus, source));
                    continue;
                }
                "vsource" => {
                    notes.add(phrase!("Skipped, as it is disabled"), [object.label()]);
                    continue;
                }
                "transformer" | "autotrans" => {
                    let (unit, open) = (Unit::read(script, object, notes)?, open.map(|open| open != 0));
                    circuit.add_transformer(object, unit, open, &mut units, &neutrals, notes);
                    continue;
                }
                _ => continue,
            };
            match series.filter(|series| series.terminals[0].bus != series.terminals[1].bus) {
                Some(series) => circuit.add_series(object, series, open, &mut series_between, notes),
                None if object.class == "line" => {
                    notes.add(phrase!("Dropped, as both its ends are on one bus"), [object.label()]);
                }
                None if Neutrals::is_one(object) => {}
                None => notes.add(
                    phrase!("Skipped, as shunt capacitors and reactors are left out of faults"),
                    [object.label()],
                ),
            }
        }
        for ((buses, open), units) in units {
            circuit.add_bank(buses, open, &units, &neutrals, notes);
        }
        circuit.absorb_jumpers(&series_between, notes);
        Ok(circuit)
    }

    pub fn bus(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    fn add_bus(&mut self, name: &str) -> usize {
        self.bus(name).unwrap_or_else(|| {
            self.indices.insert(name.to_owned(), self.buses.len());
            self.buses.push(name.to_owned());
            self.buses.len() - 1
        })
    }

    fn add_series(
        &mut self,
        object: &'s Object,
        mut series: Series,
        open: [u32; 3],
        between: &mut BTreeMap<([usize; 2], [bool; 2]), usize>,
        notes: &mut Notes,
    ) {
        let all = (1 << series.wires.len()) - 1;
        let mut is_open = [open[0] & all == all, open[1] & all == all];
        if is_open == [false; 2] && (open[0] | open[1]) & all == all {
            is_open = [true; 2];
        }
        series.keep_phases(if is_open == [false; 2] { open[0] | open[1] } else { 0 }, &object.label(), notes);
        if series.wires.is_empty() {
            return;
        }
        if !object.is_enabled() {
            notes.add(phrase!("A disabled switch is taken as normally open"), [object.name.clone()]);
            is_open = [true; 2];
        }
        let buses = series.terminals.each_ref().map(|terminal| self.add_bus(&terminal.bus));
        for is_reversed in [false, true] {
            let key = (turned(buses, is_reversed), turned(is_open, is_reversed));
            let Some(link) = between.get(&key).map(|index| &mut self.links[*index]) else { continue };
            let (Kind::Series(known), mut more) = (&mut link.kind, series.clone()) else { continue };
            if is_reversed {
                more.reverse();
            }
            // A device on one of two parallel lines sees only its own line's current.
            let is_watched = |object: &Object| self.watched.contains(&object.label().to_lowercase());
            let sentence = if more
                .wires
                .iter()
                .all(|new| known.wires.iter().all(|old| old[0] != new[0] && old[1] != new[1]))
            {
                known.add_phases(&more);
                phrase!("Joined to the other phases between the same buses")
            } else if !is_watched(object) && !is_watched(link.members[0].0) && known.add_parallel(&more) {
                phrase!("Joined to the line that is in parallel with it")
            } else {
                continue;
            };
            link.members.push((object, is_reversed));
            return notes.add(sentence, [object.label()]);
        }
        between.insert((buses, is_open), self.links.len());
        self.links.push(Link {
            members: vec![(object, false)],
            buses,
            open: is_open,
            kind: Kind::Series(series),
        });
    }

    fn add_transformer(
        &mut self,
        object: &'s Object,
        unit: Unit,
        open: [bool; 3],
        units: &mut BTreeMap<([usize; 2], [bool; 2]), Units<'s>>,
        neutrals: &Neutrals,
        notes: &mut Notes,
    ) {
        let buses = Vec::from_iter(unit.windings.iter().map(|winding| self.add_bus(&winding.terminal.bus)));
        if buses[0] == buses[1] {
            return notes.add(phrase!("Dropped, as both its ends are on one bus"), [object.label()]);
        }
        let has_third = unit.phases == 3
            && open == [false; 3]
            && buses.get(2).is_some_and(|bus| !buses[..2].contains(bus));
        let kept = if has_third || unit.is_centre_tapped() { 3 } else { 2 };
        if buses.len() > kept {
            notes.add(phrase!("Only the first {0} windings are read", kept), [object.label()]);
        }
        let (ends, open) = ([buses[0], buses[1]], [open[0], open[1]]);
        if unit.phases < 3 {
            // A bank is written from its higher voltage, and a regulator as its first unit is.
            let [own, other] = [0, 1].map(|index| unit.windings[index].kv);
            let is_reversed = !unit.is_centre_tapped()
                && (other > own
                    || (other == own && units.contains_key(&(turned(ends, true), turned(open, true)))));
            let key = (turned(ends, is_reversed), turned(open, is_reversed));
            return units.entry(key).or_default().push((object, is_reversed, unit));
        }
        for other in 1..kept {
            let bank = Bank::of_three_phases(&unit, other, neutrals);
            let kind = if other == 1 { Kind::Bank(bank) } else { Kind::Tertiary(bank) };
            self.links.push(Link {
                members: vec![(object, false)],
                buses: [buses[0], buses[other]],
                open,
                kind,
            });
        }
    }

    fn add_bank(
        &mut self,
        buses: [usize; 2],
        open: [bool; 2],
        units: &Units<'s>,
        neutrals: &Neutrals,
        notes: &mut Notes,
    ) {
        let labels = units.iter().map(|(object, ..)| object.name.clone());
        match Bank::of_units(units.iter().map(|(_, is_reversed, unit)| (unit, *is_reversed)), neutrals) {
            Some((bank, remarks)) => {
                remarks.into_iter().for_each(|remark| notes.add(remark, labels.clone()));
                let members = units.iter().map(|(object, is_reversed, _)| (*object, *is_reversed)).collect();
                self.links.push(Link { members, buses, open, kind: Kind::Bank(bank) });
            }
            None => notes.add(phrase!("Dropped, as a winding is on no phase"), labels),
        }
    }

    /// An open-delta regulator's common phase, or a phase without a regulator, is a short line beside the units.
    fn absorb_jumpers(&mut self, between: &BTreeMap<([usize; 2], [bool; 2]), usize>, notes: &mut Notes) {
        let mut is_absorbed = vec![false; self.links.len()];
        for index in 0..self.links.len() {
            for is_reversed in [false, true] {
                let key = (turned(self.links[index].buses, is_reversed), [false; 2]);
                let Some(&other) = between.get(&key).filter(|other| !is_absorbed[**other]) else { continue };
                let Ok([link, jumper]) = self.links.get_disjoint_mut([index, other]) else { continue };
                let (Kind::Bank(bank), Kind::Series(series)) = (&mut link.kind, &jumper.kind) else {
                    continue;
                };
                let wires = Vec::from_iter(series.wires.iter().map(|wire| turned(*wire, is_reversed)));
                let is_short = series.kind != SeriesKind::Lumped && series.ohms.means()[0].norm_sqr() < 0.01;
                if link.open == [false; 2] && bank.is_regulator() && wires.len() < 3 && is_short {
                    bank.wires.extend(wires.into_iter().filter(|wire| wire.iter().copied().all(is_phase)));
                    notes.add(phrase!("Joined to the other phases between the same buses"), [jumper.label()]);
                    link.members
                        .extend(jumper.members.iter().map(|(it, turned)| (*it, *turned != is_reversed)));
                    is_absorbed[other] = true;
                }
            }
        }
        let mut is_absorbed = is_absorbed.into_iter();
        self.links.retain(|_| is_absorbed.next() == Some(false));
    }
}

/// The terminal that a switch control or a protective device holds open, by its element's label in lower case.
fn switched_open(script: &Script) -> Read<BTreeMap<String, usize>> {
    let mut switched = BTreeMap::new();
    for control in &script.objects {
        let Some(element) = control.last("switchedobj").or(control.last("monitoredobj")) else { continue };
        let state = control.last_of(&["action", "state"]).or(control.last("normal"));
        let is_open = |word: &str| word.starts_with(['o', 'O', 't', 'T']);
        if control.is_enabled() && state.is_some_and(|state| items(&state.text).all(is_open)) {
            let terminal = control.count("switchedterm", 1..=3)?.or(control.count("monitoredterm", 1..=3)?);
            switched.insert(element.text.to_lowercase(), terminal.unwrap_or(1) - 1);
        }
    }
    Ok(switched)
}

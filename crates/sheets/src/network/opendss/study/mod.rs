//! The circuit as a study.

mod buses;
mod curves;
mod devices;
mod fuses;
mod lines;
mod loads;
mod relays;
mod service;
mod sources;
mod transformers;

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::study::{Failures, Network};
use tripwise_solver::{Study, phrase};

use super::circuit::{ALL_PHASES, Circuit, Kind, Link, Supply, Way};
use super::elements::Terminal;
use super::script::{Object, Read, Script};
use crate::network::notes::Notes;
use crate::network::ranges::rounded;

/// OpenDSS's defaults for a line.
const FAILURES_PER_KM_YR: f64 = 0.1;
const PERMANENT_SHARE: f64 = 0.2;
const REPAIR_H: f64 = 3.0;
/// OpenDSS has none.
const SWITCHING_H: f64 = 1.0;

/// An end of a branch of the network: the branch's index in its list, and its side.
#[derive(Debug, Clone, Copy)]
enum End {
    Line(usize, usize),
    Switch(usize, usize),
    Reactor(usize, usize),
    Transformer(usize, usize),
    Winding(usize, usize),
}

struct Builder<'b> {
    script: &'b Script,
    circuit: &'b Circuit<'b>,
    supply: Supply,
    notes: &'b mut Notes,
    network: Network,
    branch_ids: Ids,
    /// By an element's label in lower case, and its terminal counted from 0.
    ends: BTreeMap<(String, usize), End>,
}

/// The ids that are taken. OpenDSS lets objects of different classes share a name.
#[derive(Default)]
struct Ids(BTreeSet<String>);

impl Ids {
    fn new_for(&mut self, wanted: &str, object: &Object) -> String {
        let numbered = (self.0.len()..).map(|number| format!("{} #{number}", object.label()));
        let mut ids = [wanted.to_owned(), object.label()].into_iter().chain(numbered);
        ids.find(|id| self.0.insert(id.to_lowercase())).unwrap_or_default()
    }
}

/// `None` for all three.
fn letters(phases: u8) -> Option<String> {
    let letters = "abc".chars().enumerate().filter(|(index, _)| phases >> index & 1 == 1);
    (phases != ALL_PHASES).then(|| letters.map(|(_, letter)| letter).collect())
}

pub fn build(script: &Script, notes: &mut Notes) -> Read<Study> {
    let frequency = script.options.get("basefrequency").or(script.options.get("defaultbasefrequency"));
    let frequency_hz = frequency.map_or(Ok(60.0), |option| option.positive())?;
    if frequency.is_none() {
        notes.add(phrase!("Assumed: OpenDSS's default frequency of 60 Hz."), []);
    }
    let circuit = Circuit::read(script, frequency_hz, notes)?;
    if circuit.sources.is_empty() {
        return Err(phrase!("The circuit has no source in service."));
    }
    let bases_kv = script.options.get("voltagebases").map_or(Ok(Vec::new()), |option| option.numbers())?;
    let mut builder = Builder {
        script,
        circuit: &circuit,
        supply: Supply::new(&circuit, bases_kv),
        notes,
        network: Network::default(),
        branch_ids: Ids::default(),
        ends: BTreeMap::new(),
    };
    builder.network.frequency_hz = Some(frequency_hz);
    builder.add_buses();
    builder.add_grids();
    (0..circuit.links.len()).for_each(|index| builder.add_link(index));
    builder.add_machines()?;
    builder.add_loads()?;
    builder.add_failures();
    let mut study = Study::default();
    study.protection = builder.protection()?;
    service::mark(&mut builder.network, builder.notes);
    (study.name, study.network) = (script.name.clone().unwrap_or_default(), Some(builder.network));
    Ok(study)
}

impl Builder<'_> {
    fn add_link(&mut self, index: usize) {
        let link = &self.circuit.links[index];
        let Some((phases, open)) = self.state(link, self.supply.ways[index]) else { return };
        match (&link.kind, self.circuit.links.get(index + 1)) {
            (Kind::Series(series), _) => self.add_series(link, series, phases, open),
            (Kind::Bank(bank), Some(next @ Link { kind: Kind::Tertiary(third), .. }))
                if phases == ALL_PHASES && self.supply.buses[next.buses[1]].kv > 0.0 =>
            {
                self.add_three_winding(link, [bank, third], next.buses[1]);
            }
            (Kind::Tertiary(_), _) if phases == ALL_PHASES => {}
            (Kind::Bank(bank) | Kind::Tertiary(bank), _) => self.add_transformer(link, bank, phases, open),
        }
    }

    /// A link's phases and its open ends; `None`, with a note, if it has no place in the network.
    fn state(&mut self, link: &Link<'_>, way: Way) -> Option<(u8, [bool; 2])> {
        let [from, to] = link.buses.map(|bus| self.supply.buses[bus]);
        let mut note = |sentence| self.notes.add(sentence, [link.label()]);
        if let Way::Feeds(side) = way {
            return Some(([from, to][side].phases, link.open));
        }
        let phases = link.phases_between(&from, &to) & to.phases;
        if phases == 0 {
            note(phrase!("Dropped, as no source reaches it"));
            return None;
        }
        if matches!(link.kind, Kind::Series(_)) && from.kv != to.kv {
            note(phrase!("Dropped, as it joins two voltages"));
            return None;
        }
        if link.open == [false; 2] {
            if [from.phases, to.phases] != [phases; 2] || (phases != ALL_PHASES && from.root != to.root) {
                note(phrase!("Opened, as it closes a loop of one or two phases, which is not modelled"));
                return Some((phases, [true; 2]));
            }
            let is_parallel = from.parent == Some(link.buses[1]) || to.parent == Some(link.buses[0]);
            if !is_parallel || matches!(link.kind, Kind::Series(_)) {
                note(phrase!("Closes a loop, so the network is not radial"));
            }
        }
        Some((phases, link.open))
    }

    /// Gives the ends of a link's elements to the branch that stands for them, and returns its id.
    fn declare(&mut self, link: &Link<'_>, end: impl Fn(usize) -> End) -> String {
        for (object, is_reversed) in &link.members {
            // A centre-tapped unit has its third terminal on the bus of its second.
            for (terminal, side) in [0, 1, 1].into_iter().enumerate() {
                self.ends
                    .insert((object.label().to_lowercase(), terminal), end(side ^ usize::from(*is_reversed)));
            }
        }
        let first = link.members[0].0;
        let bank = first.last("bank").filter(|_| link.members.len() > 1);
        self.branch_ids.new_for(bank.map_or(&first.name, |bank| &*bank.text), first)
    }

    fn bus_ids(&self, link: &Link<'_>) -> [String; 2] {
        link.buses.map(|bus| self.circuit.buses[bus].clone())
    }

    /// The bus of a load or a machine that is in service; `None`, with a note, for any other.
    fn bus_of(&mut self, object: &Object) -> Read<Option<usize>> {
        if !object.is_enabled() || object.open[0] != 0 {
            self.notes.add(phrase!("Skipped, as it is disabled"), [object.label()]);
            return Ok(None);
        }
        let terminal = Terminal::of(object.required("bus1")?)?;
        let bus = self.circuit.bus(&terminal.bus).filter(|bus| self.supply.buses[*bus].kv > 0.0);
        if bus.is_none() {
            self.notes.add(phrase!("Dropped, as no source reaches it"), [object.label()]);
        }
        Ok(bus)
    }

    fn add_failures(&mut self) {
        let mut failures = Failures::default();
        failures.permanent_per_km_yr = rounded(FAILURES_PER_KM_YR * PERMANENT_SHARE);
        failures.temporary_per_km_yr = rounded(FAILURES_PER_KM_YR * (1.0 - PERMANENT_SHARE));
        (failures.repair_h, failures.switching_h) = (REPAIR_H, SWITCHING_H);
        self.network.failures = Some(failures);
        let sentence =
            phrase!("Assumed: switching takes {0} h, and switches and reactors never fail.", SWITCHING_H);
        self.notes.add(sentence, []);
    }
}

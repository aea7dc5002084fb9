//! The chapter on the network.

use std::collections::BTreeSet;

use tripwise_solver::network::{FaultLevels, FaultTable, fault_levels, fault_table};
use tripwise_solver::study::{LOW_VOLTAGE_KV, NORMAL_SCENARIO, Network};
use tripwise_solver::{InputError, Phrase, Study, phrase, some_of};

use super::schedule::coarse;
use super::{Block, Document, PAGE_PX};
use crate::chart::network::{OneLine, Switching, Trial, Wiring};
use crate::chart::{Camera, View};
use crate::listing::Listing;
use crate::listing::network::{EARTH, GREATEST_EARTH, LEAST_EARTH, TWO_PHASE_EARTH};
use crate::{listing, words};

impl Document<'_> {
    /// For the exported tables.
    pub(super) fn network(&mut self) {
        let Some(table) = self.study.network.as_ref().and_then(|_| self.computed(fault_table(self.study)))
        else {
            return;
        };
        let levels = fault_levels(self.study);
        let mut notes = words::table_notes(&table);
        let level_notes = levels.iter().flat_map(words::level_notes);
        notes.extend(Vec::from_iter(level_notes.filter(|note| !notes.contains(note))));
        self.blocks.extend([
            Block::Paragraph(current_scope()),
            Block::list(phrase!("Without supply"), table.islands.iter().map(words::island)),
            Block::list(phrase!("Warnings"), notes),
        ]);
        self.levels(levels, |listing| listing);
        self.blocks.extend([listing::bus_levels(&table), listing::faults(&table)].map(Block::Result));
    }

    /// The diagram and the fault levels. Returns the chapter of each device's faults, which comes later. Under the rules
    /// of practice the checker has warned of each backfeed already.
    pub(super) fn network_on_paper(&mut self, is_checked: bool) -> Vec<Block> {
        let Some(network) = &self.study.network else { return Vec::new() };
        let table = fault_table(self.study);
        let islands = || table.iter().flat_map(|table| &table.islands);
        self.blocks.push(Block::Chapter(phrase!("One-line diagram")));
        let normal = islands().find(|island| island.scenario == NORMAL_SCENARIO);
        self.network_diagram(network, normal.map_or(&[], |island| &island.buses));
        self.summary.warnings.extend(islands().map(words::island));
        self.blocks.push(Block::Chapter(phrase!("Fault levels")));
        let Some(table) = self.computed(table) else { return Vec::new() };
        let levels = fault_levels(self.study);
        let factor = match network.voltage_levels.is_empty() {
            true => phrase!("{0} per unit", network.voltage_factor.unwrap_or(1.0)),
            false => phrase!("that of each voltage level"),
        };
        let resistance = match network.fault_study.fault_ohm.filter(|ohm| *ohm > 0.0) {
            Some(ohm) => phrase!("Earth faults above 1 kV have a resistance of up to {0} Ω.", ohm),
            None => phrase!("Faults have no resistance."),
        };
        self.summary.assumptions.push(phrase!(
            "The voltage before a fault is {0}, unless a scenario has its own. {1}",
            factor,
            resistance
        ));
        self.summary.assumptions.extend(solid_earthing(self.study, network));
        self.summary.assumptions.extend((is_checked && !network.loads.is_empty()).then(|| {
            phrase!("A load is taken to have no transformer and no protection of its own, so a high-set may reach it. Where it has them, add them to the network.")
        }));
        let level_assumed = levels.iter().map(|levels| &levels.assumed);
        self.summary.assumptions.extend(
            [&table.assumed].into_iter().chain(level_assumed).flat_map(|own| words::assumed_data(own)),
        );
        let backfeeds = if is_checked { table.backfeeds.len() } else { 0 };
        self.summary.warnings.extend(words::table_notes(&table).into_iter().skip(backfeeds));
        self.summary.warnings.extend(levels.iter().flat_map(words::level_notes));
        self.blocks.push(Block::Paragraph(current_scope()));
        self.blocks.extend(levels.is_err().then(|| Block::Result(coarse(listing::bus_levels(&table), 0))));
        self.levels(levels, |listing| coarse(listing, 0));
        let title = phrase!("Three-phase faults, as each primary and its backups carry them");
        let faults = Block::Excerpt(Listing { title, ..coarse(listing::faults(&table), 0) });
        if table.faults.is_empty() {
            Vec::new()
        } else {
            vec![Block::Chapter(phrase!("Fault currents")), faults]
        }
    }

    fn computed(&mut self, table: Result<FaultTable, InputError>) -> Option<FaultTable> {
        let what = phrase!("The faults of this network cannot be computed as it stands");
        table.map_err(|error| self.not_computed(what, &error)).ok()
    }

    fn levels(&mut self, levels: Result<FaultLevels, InputError>, shown: fn(Listing) -> Listing) {
        match levels {
            Ok(levels) => {
                self.blocks.extend([Block::Result(shown(marked_levels(&levels))), Block::Note(level_scope())])
            }
            Err(error) => {
                self.not_computed(phrase!("The greatest and least fault levels cannot be computed"), &error)
            }
        }
    }

    pub(super) fn not_computed(&mut self, what: Phrase, error: &InputError) {
        self.summary.omissions.push(phrase!("{0}.", what.clone()));
        self.blocks.extend([Block::Answer(what), Block::list(phrase!("Why"), error.phrases())]);
    }

    /// In the normal state.
    fn network_diagram(&mut self, network: &Network, unsupplied: &[String]) {
        let wiring = &Wiring::new(self.study).rated(network);
        let (positions, switching) = (&wiring.positions(), &Switching::default());
        let extent = wiring.extent(positions);
        let height_px = (1.2 * (extent.to.1 - extent.from.1) + 48.0).min(826.0);
        let view = View::new(extent, (PAGE_PX, height_px), Camera::default());
        self.figure(phrase!("One-line diagram of the network"), |say| {
            OneLine { wiring, positions, switching, unsupplied, trial: Trial::default(), say }.scene(view)
        });
        self.blocks.push(Block::Note(phrase!("An arrowhead is a device, and points the way it looks; a diamond looks both ways. A neutral goes to earth directly or through a resistor (box) or a coil (filled box), or is isolated (ring).")));
        self.blocks.extend((!OneLine::names_all(wiring, view)).then(|| {
            Block::Note(phrase!("The network is too large for every name and symbol to be drawn. The inputs list all its elements."))
        }));
    }
}

fn current_scope() -> Phrase {
    phrase!(
        "Currents are the initial symmetrical ones. Load current, the DC offset and the decay of machines' current are left out, and the lines' capacitance counts only in faults to earth."
    )
}

/// A winding without a neutral impedance is solidly earthed, which above 1 kV decides the earth settings.
fn solid_earthing(study: &Study, network: &Network) -> Option<Phrase> {
    let wiring = Wiring::new(study);
    let high = BTreeSet::from_iter(
        network.buses.iter().filter(|bus| bus.kv > LOW_VOLTAGE_KV).map(|bus| bus.id.as_str()),
    );
    let neutrals = wiring.solid_neutrals().filter(|(_, bus)| high.contains(bus));
    let named = Vec::from_iter(neutrals.map(|(transformer, bus)| format!("{transformer} ({bus})")));
    (!named.is_empty())
        .then(|| phrase!("Solidly earthed, as no neutral impedance is given: {0}.", some_of(&named)))
}

/// The mark is in the headings, so that it stays with the figures in a sheet.
fn marked_levels(levels: &FaultLevels) -> Listing {
    let mut listing = listing::fault_levels(levels);
    let of_earth = [TWO_PHASE_EARTH, EARTH, GREATEST_EARTH, LEAST_EARTH].map(|field| (field.heading)());
    for (heading, _) in &mut listing.columns {
        if !levels.assumed.is_empty() && of_earth.contains(heading) {
            *heading = phrase!("{0}, on assumed data", heading.clone());
        }
    }
    listing
}

fn level_scope() -> Phrase {
    phrase!(
        "The four types are bolted, in the normal state, and give the greatest phase current. The greatest and least are over all scenarios: “phase” is of faults between phases, and “earth” is the current to earth, of two-phase-earth faults too. Above 1 kV the least is through the study's fault resistance, if it has one. A dash means that the bus lacks the supply, the phases or the data."
    )
}

//! The chapter on the network.

use tripwise_solver::network::{FaultLevels, fault_levels, fault_table};
use tripwise_solver::study::NORMAL_SCENARIO;
use tripwise_solver::{InputError, Phrase, phrase};

use super::{Block, Document, PAGE_PX};
use crate::chart::network::{OneLine, Switching, Trial, Wiring};
use crate::chart::{Camera, View};
use crate::listing::Listing;
use crate::listing::network::{EARTH, GREATEST_EARTH, LEAST_EARTH, TWO_PHASE_EARTH};
use crate::{listing, words};

impl Document<'_> {
    pub(super) fn network(&mut self) {
        if self.study.network.is_none() {
            return;
        }
        self.blocks.push(Block::Chapter(phrase!("Network")));
        let table = match fault_table(self.study) {
            Ok(table) => table,
            Err(error) => {
                self.not_computed(
                    phrase!("The faults of this network cannot be computed as it stands"),
                    &error,
                );
                return self.network_diagram(&[]);
            }
        };
        self.blocks.extend([
            Block::Paragraph(phrase!("Currents are the initial symmetrical ones. Load current, the DC offset and the decay of machines' current are left out, and the lines' capacitance counts only in faults to earth.")),
            Block::list(phrase!("Without supply"), table.islands.iter().map(words::island)),
        ]);
        let levels = fault_levels(self.study);
        let mut notes = words::table_notes(&table);
        let level_notes = levels.iter().flat_map(words::level_notes);
        notes.extend(Vec::from_iter(level_notes.filter(|note| !notes.contains(note))));
        self.blocks.push(Block::list(phrase!("Warnings"), notes));
        let normal = table.islands.iter().find(|island| island.scenario == NORMAL_SCENARIO);
        self.network_diagram(normal.map_or(&[], |island| &island.buses));
        // On paper it would repeat a column of the other table.
        let lists_buses = !self.draws || levels.is_err();
        match levels {
            Ok(levels) => {
                self.blocks.extend([Block::Result(marked_levels(&levels)), Block::Paragraph(level_scope())])
            }
            Err(error) => {
                self.not_computed(phrase!("The greatest and least fault levels cannot be computed"), &error)
            }
        }
        self.blocks.extend(lists_buses.then(|| Block::Result(listing::bus_levels(&table))));
        self.blocks.push(Block::Result(listing::faults(&table)));
    }

    pub(super) fn not_computed(&mut self, what: Phrase, error: &InputError) {
        self.blocks.extend([Block::Answer(what), Block::list(phrase!("Why"), error.phrases())]);
    }

    /// In the normal state.
    fn network_diagram(&mut self, unsupplied: &[String]) {
        if !self.draws {
            return;
        }
        let wiring = &Wiring::new(self.study);
        let (positions, switching) = (&wiring.positions(), &Switching::default());
        let extent = wiring.extent(positions);
        let height_px = (1.2 * (extent.to.1 - extent.from.1) + 48.0).min(800.0);
        let view = View::new(extent, (PAGE_PX, height_px), Camera::default());
        self.figure(phrase!("One-line diagram of the network"), |say| {
            OneLine { wiring, positions, switching, unsupplied, trial: Trial::default(), say }.scene(view)
        });
        self.blocks.push(Block::Paragraph(if OneLine::names_all(wiring, view) {
            phrase!("An arrowhead is a device, and points the way it looks; a diamond looks both ways. A neutral goes to earth directly or through a resistor (box) or a coil (filled box), or is isolated (ring).")
        } else {
            phrase!("The network is too large for every name and symbol to be drawn. The inputs list all its elements.")
        }));
    }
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
        "The four types are bolted, in the normal state. The greatest and least are over all scenarios, and above 1 kV the least earth fault is through the study's fault resistance. A dash means that the bus lacks the supply, the phases or the data."
    )
}

//! The chapter on the network.

use tripwise_solver::network::fault_table;
use tripwise_solver::phrase;

use super::{Block, Document, PAGE_PX};
use crate::chart::network::{OneLine, Wiring};
use crate::chart::{Camera, View};
use crate::{listing, words};

impl Document<'_> {
    pub(super) fn network(&mut self) {
        let (Some(network), Ok(table)) = (&self.study.network, fault_table(self.study)) else { return };
        self.blocks.push(Block::Chapter(phrase!("Network")));
        self.blocks.push(Block::Paragraph(phrase!("Faults are three-phase and bolted. Loads, motors, converter-fed sources and line charging are left out.")));
        self.blocks
            .push(Block::List(phrase!("Without supply"), table.islands.iter().map(words::island).collect()));
        self.figure(phrase!("One-line diagram of the network"), |say| {
            let wiring = Wiring::new(network);
            let positions = &wiring.positions();
            let picture = OneLine {
                wiring: &wiring,
                positions,
                chosen: None,
                fault_percent: None,
                out: &[],
                unsupplied: &[],
                trips: &[],
                say,
            };
            picture.scene(View::new(wiring.extent(positions), (PAGE_PX, 520.0), Camera::default()))
        });
        self.blocks.extend([listing::bus_levels(&table), listing::faults(&table)].map(Block::Result));
    }
}

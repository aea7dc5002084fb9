//! The chapter on a feeder.

use tripwise_sheets::{Row, Value};
use tripwise_solver::feeder::{FeederModel, Method, Reliability};
use tripwise_solver::study::Device;
use tripwise_solver::{InputError, Phrase, Slot, phrase};

use super::schedule::coarse;
use super::{Block, Document, PAGE_PX, stale};
use crate::chart::network::{FeederPicture, FeederWiring, Wiring};
use crate::chart::{self, Camera, Levels, OneLine, Tree, View};
use crate::language::fixed;
use crate::listing::{Listing, said};
use crate::{listing, words};

impl Document<'_> {
    pub(super) fn feeder(&mut self) -> Result<(), InputError> {
        if !self.study.has_feeder() {
            return Ok(());
        }
        self.blocks.push(Block::Chapter(phrase!("Feeder reliability")));
        let model = match FeederModel::new(self.study) {
            Ok(model) => model,
            Err(error) => {
                self.not_computed(
                    phrase!("The reliability of this feeder cannot be computed as it stands"),
                    &error,
                );
                return Ok(());
            }
        };
        let (feeder, today, mut placed) = (&model.feeder, model.reliability(), model.clone());
        let mut proposed = None;
        if let Some(layout) = &self.results.layout {
            self.summary.findings.push(phrase!(
                "{0}: {1}",
                phrase!("The best places for devices"),
                words::layout(layout)
            ));
            self.summary.warnings.extend(words::layout_warnings([layout]));
            self.blocks.push(Block::Answer(words::layout(layout)));
            self.blocks.push(Block::list(phrase!("Why"), layout.shortage.iter().flat_map(words::shortage)));
            self.blocks.push(Block::list(phrase!("Warnings"), words::layout_warnings([layout])));
            let seed = (layout.method == Method::Ga).then_some(self.results.seeds.layout);
            self.blocks.push(Block::Paragraph(words::method_used(words::layout_method(layout.method), seed)));
            if layout.saidi_h.is_some() {
                placed.feeder.devices.clone_from(&layout.devices);
                let checked = Some(placed.reliability()).filter(|checked| {
                    Some(checked.saidi_h) == layout.saidi_h
                        && checked.broken_rules.iter().all(|broken| layout.warnings.contains(broken))
                });
                proposed = Some(checked.ok_or_else(stale)?);
                self.blocks.push(Block::Result(listing::layout(layout)));
                self.blocks.push(Block::list(
                    phrase!("Changes from today"),
                    layout.changes.iter().map(words::change),
                ));
            }
        }
        let is_searched = self.results.layout.is_some() || self.results.investment.is_some();
        let coverage = match self.study.placement.as_ref().filter(|_| is_searched) {
            Some(placement) => words::placement_coverage(feeder, placement),
            None => words::reliability_coverage(feeder),
        };
        self.summary.findings.push(phrase!(
            "With today's devices, a customer of the feeder is without supply for {0} h a year (SAIDI), in {1} interruptions (SAIFI).",
            Slot::Fixed(today.saidi_h, 2),
            Slot::Fixed(today.saifi, 2)
        ));
        if self.draws {
            self.summary.scope.push(coverage);
            self.summary.assumptions.extend(model.assumptions.clone());
        } else {
            self.blocks.push(Block::list(phrase!("Scope"), vec![coverage]));
            self.blocks.push(Block::list(phrase!("Assumed of the network"), model.assumptions.clone()));
        }
        let layouts: Vec<_> = std::iter::once((phrase!("Today"), &today))
            .chain(proposed.iter().map(|after| (phrase!("Proposed"), after)))
            .collect();
        let indices = listing::indices(&layouts);
        self.blocks.push(Block::Result(if self.draws {
            in_their_own_digits(indices, &today)
        } else {
            indices
        }));
        self.blocks.push(Block::list(
            phrase!("Rules that today's devices break"),
            today.broken_rules.iter().map(words::broken_rule),
        ));
        self.blocks.push(Block::Paragraph(phrase!(
            "Faults come at constant rates. Reclosers save fuses wherever they reach. A tie carries a whole subtree or none of it."
        )));

        let levels = Levels::covering(
            layouts.iter().flat_map(|(_, layout)| &layout.sections).map(|section| section.outage_h),
        );
        self.one_line(phrase!("The feeder today"), [&model, &model], &today, levels, None);
        if let Some(after) = &proposed {
            self.one_line(
                phrase!("The feeder as proposed"),
                [&model, &placed],
                after,
                levels,
                Some(&feeder.devices),
            );
        }
        if let Some(front) = &self.results.investment {
            self.figure(phrase!("Investment against the index"), |say| {
                chart::investment(front, None).scene((PAGE_PX, 360.0), say)
            });
            self.blocks.push(Block::Result(listing::investment(front)));
            self.blocks.push(Block::list(phrase!("Warnings"), words::layout_warnings(&front.front)));
        }
        let mut sections = listing::sections(proposed.as_ref().unwrap_or(&today));
        sections.title = phrase!("{0} ({1})", sections.title, layouts[layouts.len() - 1].0.clone());
        self.blocks.push(Block::Result(coarse(sections, 3)));
        Ok(())
    }

    fn one_line(
        &mut self,
        title: Phrase,
        [today, model]: [&FeederModel; 2],
        reliability: &Reliability,
        levels: Levels,
        against: Option<&[Device]>,
    ) {
        let study = self.study;
        self.figure(title, |say| {
            let feeder = &model.feeder;
            let tree = &Tree::new(feeder);
            let picture = OneLine {
                tree,
                feeder,
                reliability,
                levels,
                selected: None,
                fault: None,
                against,
                forbidden: &[],
                carried: None,
            };
            if model.is_network() {
                let network = Wiring::new(study);
                let (wiring, positions) = (&FeederWiring::new(&network, today, model), &network.positions());
                let picture = FeederPicture { wiring, positions, layout: picture };
                return picture.scene(
                    View::new(picture.extent(PAGE_PX, say), (PAGE_PX, 520.0), Camera::default()),
                    say,
                );
            }
            picture.scene(&View::new(picture.extent(PAGE_PX, say), (PAGE_PX, 420.0), Camera::default()), say)
        });
    }
}

/// Only the availability needs the six decimals that its column has.
fn in_their_own_digits(indices: Listing, of: &Reliability) -> Listing {
    let row = |row: Row| {
        let own = words::indices(of).into_iter().find(|(name, ..)| said(name) == row[0]);
        let decimals = own.map_or(6, |(_, decimals, _)| decimals);
        let shown = |value| {
            if let Value::Number(number) = value { Value::Text(fixed(number, decimals)) } else { value }
        };
        Row::from_iter(row.into_iter().map(shown))
    };
    Listing { rows: indices.rows.drain().map(row).collect(), ..indices }
}

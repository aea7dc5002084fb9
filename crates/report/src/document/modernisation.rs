//! The chapter on replacing relays.

use tripwise_solver::modernisation::Method;
use tripwise_solver::phrase;

use super::{Block, Document, PAGE_PX};
use crate::{chart, listing, words};

impl Document<'_> {
    pub(super) fn modernisation(&mut self) {
        let Some(front) = &self.results.front else { return };
        self.blocks.push(Block::Chapter(phrase!("Modernisation")));
        let answer = words::front(front).into_iter().reduce(|all, next| phrase!("{0} {1}", all, next));
        self.summary
            .findings
            .extend(answer.map(|answer| phrase!("{0}: {1}", phrase!("Modernisation"), answer)));
        self.blocks.extend(words::front(front).into_iter().map(Block::Answer));
        self.blocks.push(Block::Paragraph(words::coverage(&front.coverage)));
        let seed = matches!(front.method, Method::Ga | Method::Vns).then_some(self.results.seeds.front);
        let method = words::method_used(words::front_method(front.method), seed);
        self.blocks
            .push(Block::Paragraph(phrase!("{0} All relays are coordinated afresh at each point.", method)));
        self.figure(phrase!("Replacements against total time"), |say| {
            chart::front(front, &[], None).scene((PAGE_PX, 360.0), say)
        });
        self.blocks.push(Block::Result(listing::front(front)));
        if let Some(plan) = &front.plan {
            self.blocks.extend([Block::Result(listing::phases(plan)), Block::Answer(words::plan(plan))]);
        }
        self.blocks.extend(
            self.results.robustness.iter().map(|matrix| Block::Result(listing::robustness(front, matrix))),
        );
    }
}

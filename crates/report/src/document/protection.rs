//! The chapters on relays.

use std::collections::BTreeSet;

use tripwise_solver::protection::{Audit, RelaySetting, Scheme, pairs_failing_practice};
use tripwise_solver::{InputError, Slot, Status, phrase};

use super::{Block, Document, MOST_CHARTS, PAGE_PX, practice, stale};
use crate::chart::{self, ElementId, Focus, TimeCurrentChart};
use crate::listing::{self, Listing};
use crate::words;

impl Document<'_> {
    pub(super) fn coordination(&mut self) -> Result<(), InputError> {
        let Some(result) = &self.results.coordination else { return Ok(()) };
        self.blocks
            .extend([Block::Chapter(phrase!("Proposed settings")), Block::Answer(words::answer(result))]);
        self.conflict(result.conflict.as_ref());
        let (scheme, settings) = (Scheme::new(self.study)?, result.all_settings());
        let audit = result.total_time_s.map(|total_s| {
            let audit = scheme.check(&settings).ok();
            audit
                .filter(|audit| audit.violations.is_empty() && audit.total_time_s == Some(total_s))
                .ok_or_else(stale)
        });
        let audit = audit.transpose()?;
        self.blocks.extend(audit.iter().map(|audit| Block::Answer(words::verdict(audit))));
        self.blocks.push(Block::Paragraph(words::coverage(&result.coverage)));
        if audit.is_some() {
            self.papers_model(&scheme, &settings);
        }
        self.blocks.push(Block::list(phrase!("Warnings"), result.warnings.iter().map(words::warning)));
        let mut method = vec![
            phrase!(
                "Method: {0}. Seed: {1}. Tripwise {2}.",
                words::method(result.method),
                f64::from(self.results.seeds.coordination),
                env!("CARGO_PKG_VERSION")
            ),
            phrase!(
                "The total is the weighted sum of the primaries' operating times. \"Optimal\" is a proof that no settable values give a total that is smaller by more than a millionth."
            ),
            phrase!(
                "Each fault has one steady current for each relay. CT saturation, relay errors and breaker times count only through the CTI and the margins."
            ),
            phrase!("Enter each setting with all its digits: a rounded one may not coordinate."),
        ];
        if scheme.has_practice() {
            method.splice(1..3, practice::method(result.coverage.from_network));
        }
        self.blocks.push(Block::list(phrase!("Method and assumptions"), method));
        if result.status == Status::Infeasible {
            self.compromise(&scheme, result.conflict.as_ref(), result.compromise.as_ref())?;
        }
        if let Some(audit) = audit {
            self.blocks.extend(
                [
                    listing::settings(&result.settings),
                    listing::earth_settings(&result.earth_settings),
                    listing::links(self.study, &settings),
                    listing::sequences(self.study),
                    listing::fuse_saving(&audit),
                    listing::reasons(&scheme.reasons(&settings)?),
                    listing::scenarios(&audit),
                    listing::margins(&audit),
                ]
                .map(Block::Result),
            );
            self.grading_charts(&scheme, &settings, &audit);
        }
        Ok(())
    }

    pub(super) fn papers_model(&mut self, scheme: &Scheme, settings: &[RelaySetting]) {
        if !scheme.has_practice() {
            self.blocks
                .push(Block::Paragraph(words::papers_model(pairs_failing_practice(self.study, settings))));
        }
    }

    /// A grading path from each element that no chart has shown yet.
    fn grading_charts(&mut self, scheme: &Scheme, settings: &[RelaySetting], audit: &Audit) {
        let (mut shown, mut charts) = (BTreeSet::new(), 0);
        let primaries = audit.primaries.iter().filter(|_| self.draws);
        let mut elements = Vec::from_iter(primaries.map(|own| ElementId::new(&own.relay, own.element)));
        elements.sort_by_key(|element| element.kind);
        for element in elements {
            if shown.contains(&element) {
                continue;
            } else if charts == MOST_CHARTS {
                return self.blocks.push(Block::Paragraph(phrase!(
                    "Only the first {0} grading paths are drawn. The margins cover every pair.",
                    MOST_CHARTS
                )));
            }
            let chart = TimeCurrentChart::new(scheme, settings, audit, &Focus::Element(element.clone()))
                .referred(self.study);
            shown.extend(chart.elements().chain([&element]).cloned());
            charts += 1;
            self.figure(phrase!("Grading path of {0}", element.name()), |say| {
                chart.scene((PAGE_PX, 430.0), say)
            });
        }
    }

    /// Nothing unless every element has one.
    pub(super) fn settings_in_service(&mut self) {
        let has_all = self.study.protection.as_ref().is_some_and(|part| {
            part.relays.len() + part.fuses.len() > 0
                && part.relays.iter().all(|relay| relay.setting.is_some())
        });
        let has_faults = self.study.protection.iter().any(|part| part.faults.is_some());
        if !has_all || !(has_faults || self.study.network.is_some()) {
            return;
        }
        let checked = Scheme::new(self.study).and_then(|scheme| {
            let settings = scheme.settings_in_service();
            Ok((scheme.check(&settings)?, scheme, settings))
        });
        let (mut audit, scheme, settings) = match checked {
            Ok(checked) => checked,
            // An earth element has no setting, a fuse has no link, or the study is too large.
            Err(error) => {
                return self.blocks.push(Block::list(phrase!("Settings in service"), error.phrases()));
            }
        };
        let total = audit.total_time_s.map_or("-".into(), |total_s| Slot::Fixed(total_s, 3));
        self.blocks.extend([
            Block::Chapter(phrase!("Settings in service")),
            Block::Answer(phrase!("The settings in service total {0} s. {1}", total, words::verdict(&audit))),
            Block::Paragraph(words::coverage(&audit.coverage)),
        ]);
        self.papers_model(&scheme, &settings);
        // What has been worded is freed, since a large study has no room for both.
        drop(scheme);
        audit.primaries = Vec::new();
        self.blocks.extend([
            Block::list(
                phrase!("Violations, worst first"),
                std::mem::take(&mut audit.violations).into_iter().map(|broken| words::violation(&broken)),
            ),
            Block::list(phrase!("Warnings"), audit.warnings.iter().map(words::warning)),
            Block::Result(Listing { name: "margins in service", ..listing::margins(&audit) }),
            Block::Result(Listing { name: "fuse saving in service", ..listing::fuse_saving(&audit) }),
        ]);
    }

    pub(super) fn modernisation(&mut self) {
        let Some(front) = &self.results.front else { return };
        self.blocks.push(Block::Chapter(phrase!("Modernisation")));
        self.blocks.extend(words::front(front).into_iter().map(Block::Answer));
        self.blocks.push(Block::Paragraph(words::coverage(&front.coverage)));
        let method = phrase!(
            "Method: {0}. Seed: {1}. All relays are coordinated afresh at each point.",
            words::front_method(front.method),
            f64::from(self.results.seeds.front)
        );
        self.blocks.push(Block::Paragraph(method));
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

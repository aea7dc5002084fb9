//! The chapters on relays.

use tripwise_solver::coordination::{Coordination, Method};
use tripwise_solver::protection::{Audit, RelaySetting, Scheme, pairs_failing_practice};
use tripwise_solver::{InputError, Phrase, Slot, Status, phrase};

use super::issue::Issue;
use super::{Block, Document, practice, stale};
use crate::listing::{self, Listing};
use crate::words;

/// The checker's verdict on a search's settings, if it has any.
pub(super) fn proposal(scheme: &Scheme, result: &Coordination) -> Result<Option<Audit>, InputError> {
    let checked = |total_s| {
        let audit = scheme.check(&result.all_settings()).ok();
        audit
            .filter(|audit| audit.violations.is_empty() && audit.total_time_s == Some(total_s))
            .ok_or_else(stale)
    };
    result.total_time_s.map(checked).transpose()
}

pub(super) fn method(result: &Coordination, seed: u32) -> Vec<Phrase> {
    let mut method = vec![
        phrase!(
            "{0} Tripwise {1}.",
            words::method_used(words::method(result.method), (result.method == Method::Ga).then_some(seed)),
            env!("CARGO_PKG_VERSION")
        ),
        phrase!(
            "The total is the weighted sum of the primaries' operating times. \"Optimal\" is a proof that no settable values give a total that is smaller by more than a millionth."
        ),
        phrase!(
            "Each fault has one steady current for each relay. CT saturation, relay errors and breaker times count only through the CTI and the margins."
        ),
    ];
    if result.coverage.practice.is_some() {
        method.splice(1.., practice::method(result.coverage.from_network));
    }
    method
}

impl Document<'_> {
    /// For the exported tables.
    pub(super) fn coordination(&mut self) -> Result<(), InputError> {
        let Some(result) = &self.results.coordination else { return Ok(()) };
        self.blocks
            .extend([Block::Chapter(phrase!("Proposed settings")), Block::Answer(words::answer(result))]);
        self.conflict(result.conflict.as_ref());
        let (scheme, settings) = (Scheme::new(self.study)?, result.all_settings());
        let audit = proposal(&scheme, result)?;
        self.blocks.extend(audit.iter().map(|audit| Block::Answer(words::verdict(audit))));
        self.blocks.push(Block::Paragraph(words::coverage(&result.coverage)));
        if audit.is_some() {
            self.papers_model(&scheme, &settings);
        }
        self.blocks.push(Block::list(phrase!("Warnings"), result.warnings.iter().map(words::warning)));
        let mut method = method(result, self.results.seeds.coordination);
        method.push(phrase!("Enter each setting with all its digits: a rounded one may not coordinate."));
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
        }
        Ok(())
    }

    pub(super) fn papers_model(&mut self, scheme: &Scheme, settings: &[RelaySetting]) {
        if !scheme.has_practice() {
            self.blocks
                .push(Block::Paragraph(words::papers_model(pairs_failing_practice(self.study, settings))));
        }
    }

    /// Nothing unless every element has one.
    pub(super) fn settings_in_service(&mut self) {
        let Some(checked) = Issue::in_service(self.study) else { return };
        let Issue { mut audit, scheme, settings, .. } = match checked {
            Ok(checked) => checked,
            // An earth element has no setting, a fuse has no link, or the study is too large.
            Err(error) => {
                let unchecked = |cause| phrase!("The settings in service are not checked: {0}", cause);
                self.summary.omissions.extend(error.phrases().into_iter().take(1).map(unchecked));
                return self.blocks.extend(
                    (!self.draws).then(|| Block::list(phrase!("Settings in service"), error.phrases())),
                );
            }
        };
        let total = audit.total_time_s.map_or("-".into(), |total_s| Slot::Fixed(total_s, 3));
        let answer = phrase!("The settings in service total {0} s. {1}", total, words::verdict(&audit));
        self.summary.findings.push(answer.clone());
        self.blocks.extend([
            Block::Chapter(phrase!("Settings in service")),
            Block::Answer(answer),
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
        ]);
        if self.draws {
            return self.margin_tables(&audit);
        }
        self.blocks.extend([
            Block::Result(Listing { name: "margins in service", ..listing::margins(&audit) }),
            Block::Result(Listing { name: "fuse saving in service", ..listing::fuse_saving(&audit) }),
        ]);
    }
}

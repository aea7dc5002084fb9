//! What the chapters find that belongs in the summary.

use tripwise_solver::protection::{Coverage, WarningKind};
use tripwise_solver::{Phrase, phrase};

use super::block::Tone;
use super::issue::{Issue, Standing};
use crate::words::{self, Judgement};

#[derive(Default)]
pub(super) struct Summary {
    pub verdict: Option<(Tone, Phrase)>,
    pub findings: Vec<Phrase>,
    pub scope: Vec<Phrase>,
    pub assumptions: Vec<Phrase>,
    pub warnings: Vec<Phrase>,
    pub omissions: Vec<Phrase>,
}

impl Summary {
    pub fn judge(&mut self, issue: &Issue) {
        let judgement = Judgement::of(&issue.audit);
        let tone = match judgement {
            Judgement::Broken => Tone::Bad,
            Judgement::Waived | Judgement::Ungraded => Tone::Caution,
            Judgement::AtFaultsStudied | Judgement::Whole => Tone::Good,
        };
        self.verdict = Some((tone, phrase!("{0}: {1}", issue.title(), judgement.word())));
        // The compromise has its own words, which say what it gives up.
        self.findings.extend((issue.standing != Standing::Compromise).then(|| words::verdict(&issue.audit)));
        for warning in &issue.audit.warnings {
            use WarningKind::{AssumedLoad, NoLoad, ProposedRelay, UnconfirmedCurve};
            let is_assumed = matches!(warning.kind, AssumedLoad | NoLoad | ProposedRelay | UnconfirmedCurve);
            if is_assumed { &mut self.assumptions } else { &mut self.warnings }.push(words::warning(warning));
        }
    }

    pub fn cover(&mut self, coverage: &Coverage) {
        let mut coverage = coverage.clone();
        let assumed = coverage.practice.iter_mut().flat_map(|practice| std::mem::take(&mut practice.assumed));
        self.assumptions.extend(words::assumed_data(&Vec::from_iter(assumed)));
        self.scope.insert(0, words::coverage(&coverage));
        self.omissions.extend([
            phrase!(
                "Protection other than overcurrent, such as differential, distance, voltage and frequency."
            ),
            phrase!("CT saturation and burden, the breaking duty of switchgear, and arc flash."),
        ]);
    }
}

//! A search's answer, and the one gate through the checker that it must pass.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Compromise, Conflict, Method, Options};
use crate::protection::rules::sensitivity::Sight;
use crate::protection::{
    Audit, Coverage, FuseSaving, FuseSetting, Reason, RelaySetting, Scheme, Warning, advice,
};
use crate::{InputError, Status};

/// `optimal` means that no settings are faster by more than this share of the total.
pub(crate) const OPTIMALITY_GAP: f64 = 1e-6;

/// The settings that a search found, and what is proved about them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Coordination {
    /// `Optimal` means that no settings are faster by more than a millionth of the total.
    pub status: Status,
    /// The one that was asked for.
    pub method: Method,
    /// The weighted sum of primary times, as the checker computed it.
    pub total_time_s: Option<f64>,
    /// No coordinated settings have a smaller total. `None` if there are none at all.
    pub lower_bound_s: Option<f64>,
    /// One for each relay's phase element, in the study's order; empty if none were found.
    pub settings: Vec<RelaySetting>,
    /// One for each earth element, under the rules of practice.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub earth_settings: Vec<RelaySetting>,
    /// One for each fuse, in the study's order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fuses: Vec<FuseSetting>,
    /// For each fuse below a recloser with fast curves, where it is saved and where it blows first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fuse_saving: Vec<FuseSaving>,
    /// What fixes each of those settings, under the rules of practice.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reasons: Vec<Reason>,
    /// About the settings or, if there are none, about the study.
    pub warnings: Vec<Warning>,
    /// What the answer is about.
    #[serde(default)]
    pub coverage: Coverage,
    /// Why the study is infeasible, if there was time to find out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub conflict: Option<Conflict>,
    /// If the study is infeasible, the settings that give up the fewest pairs. There are none if the rules on one device
    /// conflict among themselves, or if there was no time to find any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub compromise: Option<Compromise>,
    /// A heuristic's progress: an entry for each generation or line search.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub convergence: Vec<Step>,
}

/// Where a heuristic stood at the end of one of its steps.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Step {
    /// The best total so far; `None` until some settings coordinate.
    pub best_s: Option<f64>,
    /// The mean total of the population's individuals that coordinate.
    pub mean_s: Option<f64>,
}

impl Coordination {
    /// The settings of the phase elements, those of the earth elements, then the links, as the checker takes them.
    pub fn all_settings(&self) -> Vec<RelaySetting> {
        FuseSetting::joined(&self.settings, &self.earth_settings, &self.fuses)
    }

    /// How much faster the best settings could be, as a share of the total.
    pub fn gap(&self) -> Option<f64> {
        let (total_s, bound_s) = self.total_time_s.zip(self.lower_bound_s)?;
        Some(if total_s > bound_s { (total_s - bound_s) / total_s } else { 0.0 })
    }

    /// Says what fixes each setting, under the rules of practice.
    #[doc(hidden)]
    pub fn add_reasons(&mut self, scheme: &Scheme) -> Result<(), InputError> {
        if self.total_time_s.is_some() {
            self.reasons =
                scheme.reasons(&self.all_settings())?.into_iter().map(|(reason, _)| reason).collect();
        }
        Ok(())
    }

    /// The answer of a search that found `settings` and proved `lower_bound_s`, which is infinite
    /// if it proved that there are none.
    pub(crate) fn verified(
        scheme: &Scheme,
        options: &Options,
        settings: Option<Vec<RelaySetting>>,
        lower_bound_s: f64,
    ) -> Self {
        let audit = settings.as_ref().and_then(|settings| scheme.check_briefly(settings).ok());
        Self::audited(scheme, options, (settings, audit), lower_bound_s)
    }

    /// The same, with what the checker has already said of those settings.
    pub(super) fn audited(
        scheme: &Scheme,
        options: &Options,
        (settings, audit): (Option<Vec<RelaySetting>>, Option<Audit>),
        lower_bound_s: f64,
    ) -> Self {
        let mut answer = Self {
            status: if lower_bound_s.is_finite() { Status::Unknown } else { Status::Infeasible },
            method: options.method,
            total_time_s: None,
            lower_bound_s: lower_bound_s.is_finite().then_some(lower_bound_s),
            settings: Vec::new(),
            earth_settings: Vec::new(),
            fuses: Vec::new(),
            fuse_saving: Vec::new(),
            reasons: Vec::new(),
            warnings: Vec::new(),
            coverage: Coverage::default(),
            conflict: None,
            compromise: None,
            convergence: Vec::new(),
        };
        match (settings, audit) {
            (Some(settings), Some(audit)) if audit.violations.is_empty() => {
                let total_s = audit.total_time_s.unwrap_or(f64::INFINITY);
                let proved = total_s - lower_bound_s <= OPTIMALITY_GAP * total_s;
                // Sums in another order differ in their last bits, which is no gap.
                let closed = total_s - lower_bound_s <= 1e-12 * total_s;
                answer.status = if proved { Status::Optimal } else { Status::Feasible };
                answer.total_time_s = audit.total_time_s;
                answer.lower_bound_s = Some(if closed { total_s } else { lower_bound_s });
                (answer.settings, answer.earth_settings, answer.fuses) = scheme.in_lists(settings);
                answer.fuse_saving = audit.fuse_saving;
                (answer.warnings, answer.coverage) = (audit.warnings, audit.coverage);
            }
            (settings, audit) => {
                debug_assert!(
                    settings.is_none(),
                    "rejected by the checker: {:?}",
                    audit.map(|a| a.violations)
                );
                let sight = Sight::new(scheme);
                answer.coverage = Coverage::new(scheme, &sight);
                answer.warnings = advice::on_study(scheme, &sight, &answer.coverage);
            }
        }
        answer
    }
}

//! The best settings found for a group, against which its bounds are measured.

use crate::coordination::grading::{Choices, Grading};
use crate::coordination::outcome::OPTIMALITY_GAP;
use crate::coordination::table::Choice;
use crate::search::{Effort, Stopped};

pub(in crate::coordination) struct Incumbent {
    pub best: Option<Grading>,
    /// Settings with this total or more are of no interest.
    pub cutoff_s: f64,
    /// More pairs may follow, which the best settings need not keep. Only the cutoff then rules anything out for good.
    pub is_provisional: bool,
    /// A bound within this share of the best closes the search.
    tolerance: f64,
}

impl Incumbent {
    pub fn new(choices: &Choices) -> Self {
        // Over a continuum of pickups, bounds approach the optimum but need never reach it.
        let continuous = choices.group.members.iter().any(|member| member.menu.pickups.is_continuous());
        Self {
            best: None,
            cutoff_s: f64::INFINITY,
            is_provisional: false,
            tolerance: if continuous { OPTIMALITY_GAP / 2.0 } else { 1e-9 },
        }
    }

    /// The total to beat.
    pub fn total_s(&self) -> f64 {
        self.best.as_ref().map_or(self.cutoff_s, |best| best.total_s)
    }

    /// Whether there is nothing to gain among settings with this lower bound.
    pub fn closes(&self, lower_s: f64) -> bool {
        lower_s >= self.total_s() * (1.0 - self.tolerance)
    }

    /// A total that is beaten whatever pairs follow.
    pub fn sure_s(&self) -> f64 {
        if self.is_provisional { self.cutoff_s } else { self.total_s() }
    }

    pub fn surely_closes(&self, lower_s: f64) -> bool {
        lower_s >= self.sure_s() * (1.0 - self.tolerance)
    }

    pub fn offer(&mut self, grading: Grading) {
        if grading.total_s < self.total_s() {
            self.best = Some(grading);
        }
    }

    /// Grades the curves and pickups of `chosen`, and keeps the result if it is the best.
    pub fn try_bands(
        &mut self,
        choices: &mut Choices,
        chosen: &[Choice],
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        let bands: Vec<_> = chosen.iter().map(|choice| choice.band).collect();
        if let Some(grading) = choices.grade(&bands, effort)? {
            self.offer(grading);
        }
        Ok(())
    }
}

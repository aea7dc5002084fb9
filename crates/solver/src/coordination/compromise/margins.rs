//! With the pairs to give up chosen, the least margin that they must lose.

use std::collections::BTreeMap;

use super::super::method::{Attempt, Goal};
use super::super::outcome::Coordination;
use crate::Status;
use crate::protection::waivers::{Ease, Waivers};
use crate::protection::{RelaySetting, Rule, Scheme};
use crate::search::{Effort, Stopped};

/// Losses are told apart to this many parts of a second. Under the rules of practice each try takes much longer.
const TICKS_PER_S: [f64; 2] = [1e5, 1e3];
/// For each try of whether some settings exist.
pub(super) const POLLS_TO_DECIDE: usize = 400;
const POLLS_TO_HASTEN: usize = 2000;
/// Where two ways lose the same margin, each gets this long to show its total.
const POLLS_TO_COMPARE: usize = 200;

/// Settings that keep every rule but for some waivers.
#[derive(Clone)]
pub(super) struct Settled {
    pub waivers: Waivers,
    pub settings: Vec<RelaySetting>,
    total_s: f64,
    /// For each pair that is waived, the most by which it falls short at a fault that its primary must reach.
    pub losses_s: BTreeMap<[usize; 2], f64>,
}

impl Settled {
    /// `None` if the answer has no settings.
    pub fn new(scheme: &Scheme, waivers: Waivers, answer: &Coordination) -> Option<Self> {
        let (total_s, settings) = (answer.total_time_s?, answer.all_settings());
        let strict = scheme.eased(waivers.keys().map(|pair| (*pair, Ease::at_faults(0.0))));
        let mut losses_s: BTreeMap<[usize; 2], f64> = waivers.keys().map(|pair| (*pair, 0.0)).collect();
        for broken in strict
            .check(&settings)
            .ok()?
            .violations
            .iter()
            .filter(|own| matches!(own.rule, Rule::Cti | Rule::OutOfTurn))
        {
            let loss_s = losses_s.get_mut(&scheme.pair_of(broken)?)?;
            *loss_s = loss_s.max(broken.limit - broken.actual);
        }
        Some(Self { waivers, settings, total_s, losses_s })
    }
}

pub(super) struct Easing<'s> {
    scheme: &'s Scheme,
    ticks_per_s: f64,
    /// Every try was decided.
    pub is_thorough: bool,
}

impl<'s> Easing<'s> {
    pub fn new(scheme: &'s Scheme) -> Self {
        Self { scheme, ticks_per_s: TICKS_PER_S[usize::from(scheme.practice.is_some())], is_thorough: true }
    }

    /// Rounded up, but not by the checker's own allowance.
    fn ticks(&self, loss_s: f64) -> f64 {
        ((loss_s - 5e-10) * self.ticks_per_s).ceil().max(0.0)
    }

    fn ticks_of(&self, settled: &Settled, pairs: &[[usize; 2]]) -> impl Iterator<Item = f64> {
        Vec::from_iter(pairs.iter().map(|pair| self.ticks(settled.losses_s[pair]))).into_iter()
    }

    fn attempt(
        &mut self,
        waivers: Waivers,
        goal: Goal,
        polls: usize,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Settled>, Stopped> {
        effort.spend(0)?;
        let answer = Attempt::new(&self.scheme.eased(waivers.clone()), goal, polls, effort).answer;
        self.is_thorough &=
            answer.status != Status::Unknown && (goal == Goal::Any || answer.status != Status::Feasible);
        Ok(Settled::new(self.scheme, waivers, &answer))
    }

    /// The waivers, with none of these pairs allowed to lose more than so many ticks.
    fn capped(&self, mut waivers: Waivers, pairs: &[[usize; 2]], ticks: f64) -> Waivers {
        for pair in pairs {
            let known_s = waivers.get(pair).map_or(f64::INFINITY, |ease| ease.shortfall_s);
            waivers.insert(*pair, Ease::at_faults(known_s.min(ticks / self.ticks_per_s)));
        }
        waivers
    }

    /// Makes the greatest loss of these pairs least, by bisection. The others lose no more than they are allowed.
    pub fn tighten_together(
        &mut self,
        best: &mut Settled,
        pairs: &[[usize; 2]],
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        // Most losses are as small as they can be, or a fraction of a second, wherever they start.
        let (mut too_few, mut is_first) =
            (-1.0, pairs.iter().all(|pair| best.waivers[pair].shortfall_s.is_finite()));
        loop {
            let enough = self.ticks_of(best, pairs).fold(0.0, f64::max);
            best.waivers = self.capped(std::mem::take(&mut best.waivers), pairs, enough);
            if enough - too_few <= 1.0 {
                return Ok(());
            }
            let halfway = too_few.midpoint(enough).floor().min((4.0 * too_few).max(self.ticks_per_s / 2.0));
            let ticks = if std::mem::take(&mut is_first) { enough - 1.0 } else { halfway };
            match self.attempt(
                self.capped(best.waivers.clone(), pairs, ticks),
                Goal::Any,
                POLLS_TO_DECIDE,
                effort,
            )? {
                Some(found) if self.ticks_of(&found, pairs).all(|own| own < enough) => *best = found,
                _ => too_few = ticks,
            }
        }
    }

    /// Then that of each in turn, the greatest first.
    pub fn tighten_each(
        &mut self,
        best: &mut Settled,
        pairs: &[[usize; 2]],
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        let mut pairs = if pairs.len() > 1 { pairs.to_vec() } else { Vec::new() };
        pairs.sort_by(|a, b| best.losses_s[b].total_cmp(&best.losses_s[a]));
        pairs.into_iter().try_for_each(|pair| self.tighten_together(best, &[pair], effort))
    }

    /// Gives up the pairs `to` in place of `from`, if they lose less margin, or as much with faster settings.
    pub fn exchange(
        &mut self,
        best: &mut Settled,
        from: &[[usize; 2]],
        to: &[[usize; 2]],
        effort: &mut Effort<'_>,
    ) -> Result<bool, Stopped> {
        if !from.iter().all(|pair| best.waivers.contains_key(pair)) {
            return Ok(false);
        }
        let known: f64 = self.ticks_of(best, from).sum();
        let mut others = best.waivers.clone();
        others.retain(|pair, _| !from.contains(pair));
        let Some(mut rival) =
            self.attempt(self.capped(others, to, known), Goal::Any, POLLS_TO_DECIDE, effort)?
        else {
            return Ok(false);
        };
        self.tighten_together(&mut rival, to, effort)?;
        self.tighten_each(&mut rival, to, effort)?;
        let ticks: f64 = self.ticks_of(&rival, to).sum();
        if ticks == known {
            self.hasten_for(best, POLLS_TO_COMPARE, effort)?;
            self.hasten_for(&mut rival, POLLS_TO_COMPARE, effort)?;
        }
        let wins = (ticks, rival.total_s) < (known, best.total_s);
        if wins {
            *best = rival;
        }
        Ok(wins)
    }

    /// Where it costs no more margin, one of the backup's elements is graded in full. Likewise a pair then keeps the order
    /// of its pickups, and is graded at the weaker currents too.
    pub fn narrow(&mut self, best: &mut Settled, effort: &mut Effort<'_>) -> Result<(), Stopped> {
        let narrowings: [fn(&mut Ease); 3] =
            [|ease| ease.graded[0] = true, |ease| ease.graded[1] = true, |ease| ease.at_faults_only = false];
        for pair in Vec::from_iter(best.waivers.keys().copied().filter(|_| self.scheme.practice.is_some())) {
            let first = if self.scheme.earth_element(pair[1]).is_some() { 0 } else { 2 };
            for narrowing in &narrowings[first..] {
                let mut waivers = best.waivers.clone();
                waivers.get_mut(&pair).into_iter().for_each(narrowing);
                if let Some(found) = self.attempt(waivers, Goal::Any, POLLS_TO_DECIDE, effort)? {
                    *best = found;
                }
            }
        }
        Ok(())
    }

    /// The fastest settings with the same waivers.
    pub fn hasten(&mut self, best: &mut Settled, effort: &mut Effort<'_>) -> Result<(), Stopped> {
        self.hasten_for(best, POLLS_TO_HASTEN, effort)?;
        effort.spend(0)
    }

    fn hasten_for(
        &mut self,
        best: &mut Settled,
        polls: usize,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        let found = self.attempt(best.waivers.clone(), Goal::Fastest, polls, effort)?;
        if let Some(found) = found.filter(|found| found.total_s <= best.total_s * (1.0 + 1e-9)) {
            *best = found;
        }
        Ok(())
    }
}

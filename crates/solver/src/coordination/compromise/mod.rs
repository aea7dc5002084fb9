//! When no settings keep every rule: those that give up the fewest pairs, then lose the least margin, then are fastest.
//!
//! Only the grading of pairs is given up. The rules on each device, such as load, reach and damage, all stay.

mod margins;

use std::collections::BTreeSet;

use self::margins::{Easing, POLLS_TO_DECIDE, Settled};
use super::conflict;
use super::explanation::Compromise;
use super::method::{Attempt, Goal};
use crate::Status;
use crate::hitting::{self, Cores, Set};
use crate::protection::waivers::Ease;
use crate::protection::{FuseSetting, Scheme};
use crate::search::{Effort, Stopped};
use crate::study::Waiver;

/// Of the ways to give up the fewest pairs in one conflict, so many are compared by the margin that they lose.
const MOST_WAYS: usize = 64;

struct Search<'s> {
    scheme: &'s Scheme,
    /// The devices of every pair, in rising order. The cores hold indices into this.
    pairs: Vec<[usize; 2]>,
    cores: Cores,
    best: Option<Settled>,
    /// Every step so far ran to its end.
    is_thorough: bool,
}

enum Verdict {
    Works(Settled),
    /// One of these pairs must be given up as well.
    Needs(Set),
    Unknown,
}

/// For a scheme that is infeasible, though each device alone has a setting. `None` if there was no time to find one.
pub(super) fn find(scheme: &Scheme, effort: &mut Effort<'_>) -> Option<Compromise> {
    let device = |element: usize| scheme.elements[element].device;
    let pairs = scheme
        .cases_on()
        .flat_map(|(_, case)| case.backups.iter().map(|backup| [case.primary, backup.element].map(device)));
    let pairs = Vec::from_iter(BTreeSet::from_iter(pairs));
    let mut search =
        Search { scheme, cores: Cores::new(vec![1; pairs.len()]), pairs, best: None, is_thorough: true };
    let ended = search.run(effort).is_ok();
    search.answer(ended)
}

impl Search<'_> {
    fn run(&mut self, effort: &mut Effort<'_>) -> Result<(), Stopped> {
        // Cores with no pair in common come first, since they give settings soonest.
        let mut given_up = Set::new();
        while let Some(core) = self.offer(&given_up, effort)? {
            given_up = hitting::union([&given_up, &core]);
        }
        let ways = loop {
            let ways = self.cores.cheapest(MOST_WAYS, effort)?;
            given_up = hitting::union(ways.iter().map(|part| &part.sets[0]));
            if self.offer(&given_up, effort)?.is_none() {
                break ways;
            }
        };
        let mut easing = Easing::new(self.scheme);
        let Some(best) = &mut self.best else { return Ok(()) };
        let all = Vec::from_iter(best.waivers.keys().copied());
        easing.tighten_together(best, &all, effort)?;
        easing.tighten_each(best, &all, effort)?;
        self.is_thorough &= all == self.pairs_of(&given_up);
        for part in ways.iter().filter(|_| all.len() == given_up.len()) {
            self.is_thorough &= part.is_all;
            let mut own = &part.sets[0];
            for other in &part.sets[1..] {
                let (from, to) = (self.pairs_of(own), self.pairs_of(other));
                let Some(best) = &mut self.best else { return Ok(()) };
                if easing.exchange(best, &from, &to, effort)? {
                    own = other;
                }
            }
        }
        if let Some(best) = &mut self.best {
            easing.narrow(best, effort)?;
            easing.hasten(best, effort)?;
        }
        self.is_thorough &= easing.is_thorough;
        Ok(())
    }

    fn pairs_of(&self, set: &Set) -> Vec<[usize; 2]> {
        set.iter().map(|index| self.pairs[*index]).collect()
    }

    /// Keeps the settings that give up these pairs, if there are any and no known ones give up fewer. If there are none,
    /// it gives the core that shows why.
    fn offer(&mut self, given_up: &Set, effort: &mut Effort<'_>) -> Result<Option<Set>, Stopped> {
        match self.verdict(given_up, effort)? {
            Verdict::Works(found)
                if self.best.as_ref().is_none_or(|best| given_up.len() <= best.waivers.len()) =>
            {
                self.best = Some(found);
            }
            Verdict::Works(_) => {}
            Verdict::Needs(core) => {
                self.cores.add(core.clone());
                return Ok(Some(core));
            }
            Verdict::Unknown => self.is_thorough = false,
        }
        Ok(None)
    }

    fn verdict(&self, given_up: &Set, effort: &mut Effort<'_>) -> Result<Verdict, Stopped> {
        let waivers = self.pairs_of(given_up).into_iter().map(|pair| (pair, Ease::WHOLLY));
        let scheme = self.scheme.eased(waivers.clone());
        let attempt = Attempt::new(&scheme, Goal::Any, 8 * POLLS_TO_DECIDE, effort);
        if let Some(found) = Settled::new(self.scheme, waivers.collect(), &attempt.answer) {
            return Ok(Verdict::Works(found));
        }
        effort.spend(0)?;
        if attempt.answer.status != Status::Infeasible {
            return Ok(Verdict::Unknown);
        }
        let pairs = conflict::pairs(&scheme, &attempt.points, effort)?;
        let core = BTreeSet::from_iter(pairs.iter().filter_map(|pair| self.pairs.binary_search(pair).ok()));
        Ok(if core.is_empty() { Verdict::Unknown } else { Verdict::Needs(core.into_iter().collect()) })
    }

    fn answer(self, ended: bool) -> Option<Compromise> {
        let (scheme, best) = (self.scheme, self.best?);
        let (audit, exceptions) = (scheme.check(&best.settings).ok()?, scheme.exceptions(&best.settings)?);
        let broken: BTreeSet<[usize; 2]> =
            exceptions.iter().map(|own| scheme.pair_of(own)).collect::<Option<_>>()?;
        let waiver = |pair: &[usize; 2]| {
            let ease = best.waivers.get(pair)?;
            let shortfall_s = Some(ease.shortfall_s).filter(|shortfall_s| shortfall_s.is_finite());
            Some(Waiver {
                primary: scheme.id(pair[0]).clone(),
                backup: scheme.id(pair[1]).clone(),
                reason: String::new(),
                shortfall_s,
                phase_graded: ease.graded[0],
                earth_graded: ease.graded[1],
                at_faults_only: ease.at_faults_only && shortfall_s.is_some() && scheme.practice.is_some(),
            })
        };
        let waivers: Vec<Waiver> = broken.iter().map(waiver).collect::<Option<_>>()?;
        let (settings, earth_settings, fuses): (_, _, Vec<FuseSetting>) = scheme.in_lists(best.settings);
        Some(Compromise {
            pairs_given_up: waivers.len(),
            least_pairs: (self.cores.least_cost() as usize).min(waivers.len()),
            margin_lost_s: broken
                .iter()
                .filter_map(|pair| best.losses_s.get(pair))
                .fold(0.0, |sum_s, loss_s| sum_s + loss_s),
            complete: ended && self.is_thorough,
            total_time_s: audit.total_time_s?,
            settings,
            earth_settings,
            fuses,
            fuse_saving: audit.fuse_saving,
            exceptions,
            waivers,
            warnings: audit.warnings,
        })
    }
}

//! One worker's share of a search, and the answer that several shares make.

use serde::{Deserialize, Serialize};

use super::options::Options;
use super::outcome::Coordination;
use super::rota::{Rota, Standing};
use crate::Monitor;
use crate::protection::{RelaySetting, Scheme};

/// What one worker has found. Its stored form is no promise.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Share {
    /// For the whole study. A worker that is left to itself ends with that of a search without workers.
    pub answer: Coordination,
    groups: Vec<Standing>,
}

/// The best of several shares.
#[derive(Debug)]
pub struct Joined {
    /// Without its reasons.
    pub answer: Coordination,
    /// Every group's search has ended in one worker or another, and their settings pass the checker together.
    pub is_over: bool,
}

impl Share {
    pub(super) fn new(answer: Coordination, rota: &Rota) -> Self {
        Self { answer, groups: rota.standings() }
    }

    /// How many workers could be kept busy.
    pub fn open_groups(&self) -> usize {
        self.groups.iter().filter(|group| !group.is_over).count()
    }

    fn has_groups_of(&self, other: &Self) -> bool {
        self.groups.iter().map(|group| &group.elements).eq(other.groups.iter().map(|group| &group.elements))
    }

    /// Takes each group from the share that has come furthest with it. Where a device then operates out of turn, which
    /// no group sees by itself, the best settings of one share stand. `None` if no share has settings.
    pub fn join(shares: &[&Self], scheme: &Scheme, options: &Options) -> Option<Joined> {
        let with_total = shares.iter().filter_map(|share| Some((share.answer.total_time_s?, &share.answer)));
        let (_, best) = with_total.min_by(|a, b| a.0.total_cmp(&b.0))?;
        // A worker that was stopped in mid-round may have dealt other groups, whose bounds do not add up with these.
        let dealt = shares.iter().copied().filter(|share| !share.groups.is_empty());
        let first = dealt.clone().next();
        let grouped =
            Vec::from_iter(dealt.filter(|share| first.is_some_and(|first| share.has_groups_of(first))));
        let (mut source, mut sum_s, mut is_over) = (vec![0; scheme.elements.len()], 0.0, !grouped.is_empty());
        for group in 0..grouped.first().map_or(0, |share| share.groups.len()) {
            let standings = grouped.iter().filter_map(|share| share.groups.get(group));
            let (share, furthest) = standings
                .clone()
                .enumerate()
                .min_by(|(_, a), (_, b)| b.is_over.cmp(&a.is_over).then(a.total_s.total_cmp(&b.total_s)))?;
            furthest.elements.iter().for_each(|element| source[*element] = share);
            let open = standings.filter(|_| !furthest.is_over);
            sum_s += open.map(|standing| standing.lower_s).fold(furthest.lower_s, f64::max);
            is_over &= furthest.is_over;
        }
        let lower_s = shares.iter().filter_map(|share| share.answer.lower_bound_s).fold(sum_s, f64::max);
        let passed = |settings: Vec<RelaySetting>| {
            let audit = scheme.check_briefly(&settings).ok().filter(|audit| audit.violations.is_empty())?;
            Some(Coordination::audited(scheme, options, (Some(settings), Some(audit)), lower_s))
        };
        match mixed(&grouped, &source, scheme).and_then(passed) {
            Some(answer) if is_over || answer.total_time_s <= best.total_time_s => {
                Some(Joined { answer, is_over })
            }
            _ => Some(Joined { answer: passed(best.all_settings())?, is_over: false }),
        }
    }
}

/// Each element's setting from the share that `source` names for it. All list their settings in one order.
fn mixed(shares: &[&Share], source: &[usize], scheme: &Scheme) -> Option<Vec<RelaySetting>> {
    let lists = Vec::from_iter(shares.iter().map(|share| share.answer.all_settings()));
    let chosen = |(row, setting): (usize, &RelaySetting)| {
        lists[source[scheme.element_of(&setting.relay, setting.element)?]].get(row).cloned()
    };
    lists.first()?.iter().enumerate().map(chosen).collect()
}

/// Tells a monitor of shares what a search tells of its answer.
pub(super) struct Sharing<'s> {
    pub rota: &'s Rota,
    pub monitor: &'s mut dyn Monitor<Share>,
    /// Its first rounds are those that the first worker has told of.
    pub is_catching_up: bool,
}

impl Monitor<Coordination> for Sharing<'_> {
    fn should_stop(&mut self) -> bool {
        self.monitor.should_stop()
    }

    fn improved(&mut self, best: &Coordination) {
        self.is_catching_up &= self.rota.open().is_none();
        if !self.is_catching_up {
            self.monitor.improved(&Share::new(best.clone(), self.rota));
        }
    }
}

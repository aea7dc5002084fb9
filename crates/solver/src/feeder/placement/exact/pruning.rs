//! Which labels a list keeps.

use std::ops::Range;

use super::envelope::{FEWEST_TO_THIN, Linear, Region};
use super::guide::{Guide, total_h};
use super::labels::Label;
use crate::feeder::placement::terms::Counts;
use crate::search::{Effort, Stopped};

/// The most lists that go unthinned in a row.
const LONGEST_PAUSE: u32 = 12;

#[derive(Clone, Copy)]
pub(super) enum Pruning<'a> {
    /// Those that are best in some surroundings, whatever their numbers of devices. Past `most`, neighbours
    /// are blended into labels that are as good as the best of each, which keeps the bound valid.
    /// With a tolerance, those that gain no more than it are dropped too, and the sweep gives no bound.
    Priced { most: usize, tolerance_h: f64 },
    /// Those that may be within `slack_h` of the best, and that none beats with no more devices.
    Counted { slack_h: f64 },
    /// Of those that the guide admits, those that are best in some surroundings for their numbers of devices.
    /// Past `most`, the least promising are dropped.
    Guided { guide: &'a Guide, most: usize },
}

/// Prunes lists. A sweep prunes thousands of short ones, so the room that it works in is kept between them.
pub(super) struct Pruner {
    /// Labels were blended, so their hours are less than their layouts'.
    pub is_blended: bool,
    /// No layout that was lost for want of room comes to less than this, with the prices of its devices.
    pub dropped_h: f64,
    /// The long lists that are to go unthinned between two that are thinned, and those that have.
    pause: u32,
    paused: u32,
    order: Vec<(f64, f64, u32, u32)>,
    /// Scaled labels, each with its index.
    leaders: Vec<(Linear, u32)>,
    others: Vec<(Linear, u32)>,
    /// The `others` that have the same numbers of devices.
    groups: Vec<(Counts, Range<usize>)>,
    kept: Vec<Label>,
}

impl Pruner {
    pub fn new() -> Self {
        Self {
            is_blended: false,
            dropped_h: f64::INFINITY,
            pause: 0,
            paused: 0,
            order: Vec::new(),
            leaders: Vec::new(),
            others: Vec::new(),
            groups: Vec::new(),
            kept: Vec::new(),
        }
    }

    pub fn prune(
        &mut self,
        labels: &mut Vec<Label>,
        around: &Region,
        slot: usize,
        pruning: Pruning<'_>,
        prices_h: &[f64; 5],
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        if labels.len() < 2 {
            return effort.spend(10);
        }
        self.kept.clear();
        self.sort(labels, around, matches!(pruning, Pruning::Guided { .. }));
        match pruning {
            Pruning::Priced { most, tolerance_h } => {
                around.unbeaten(
                    scaled(&self.order, labels, around),
                    tolerance_h,
                    &mut self.leaders,
                    effort,
                )?;
                self.thin(around, most, tolerance_h, effort)?;
                let blended = self.leaders.len().div_ceil(most);
                self.kept.extend(self.leaders.chunks(blended).map(|alike| blend(alike, labels, around)));
                self.is_blended |= blended > 1;
            }
            Pruning::Counted { slack_h } => self.keep_near(labels, around, slack_h, prices_h, effort)?,
            Pruning::Guided { guide, most } => {
                self.keep_by_counts(labels, around, prices_h, effort)?;
                if self.kept.len() > most {
                    self.narrow(guide.of(slot), most, effort)?;
                }
            }
        }
        std::mem::swap(labels, &mut self.kept);
        Ok(())
    }

    /// Ties go to the label that the surroundings can hurt least, and then to the one with fewer devices.
    fn sort(&mut self, labels: &[Label], around: &Region, by_counts: bool) {
        let key = |(label, index): (&Label, u32)| {
            (
                label.linear().at(&around.least),
                label.tripping_h + label.repairing_h + label.waiting,
                label.counts.iter().sum::<u32>(),
                index,
            )
        };
        self.order.clear();
        self.order.extend(labels.iter().zip(0..).map(key));
        let by_hours = |a: &(f64, f64, u32, u32), b: &(f64, f64, u32, u32)| {
            a.0.total_cmp(&b.0).then_with(|| a.1.total_cmp(&b.1).then((a.2, a.3).cmp(&(b.2, b.3))))
        };
        if by_counts {
            let counts = |index: u32| &labels[index as usize].counts;
            self.order.sort_by(|a, b| counts(a.3).cmp(counts(b.3)).then_with(|| by_hours(a, b)));
        } else {
            self.order.sort_unstable_by(by_hours);
        }
    }

    /// Thinning is dear, and a list changes little from one section to the next. So it is done as often as it pays.
    fn thin(
        &mut self,
        around: &Region,
        most: usize,
        tolerance_h: f64,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        let before = self.leaders.len();
        if before < FEWEST_TO_THIN {
            return Ok(());
        }
        if self.paused < self.pause && before <= most {
            self.paused += 1;
            return Ok(());
        }
        around.thin(&mut self.leaders, tolerance_h, effort)?;
        let has_paid = 3 * self.leaders.len() < 2 * before;
        self.pause = if has_paid { self.pause.saturating_sub(1) } else { self.pause % LONGEST_PAUSE + 1 };
        self.paused = 0;
        Ok(())
    }

    fn keep_near(
        &mut self,
        labels: &[Label],
        around: &Region,
        slack_h: f64,
        prices_h: &[f64; 5],
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        let Self { order, leaders, others, kept, .. } = self;
        leaders.clear();
        others.clear();
        for &(.., index) in &*order {
            let label = &labels[index as usize];
            let own = around.scaled(&label.linear());
            // The work grows with the square of a list, so a long one must be stoppable on the way.
            effort.spend(25 + 2 * leaders.len())?;
            let mut behind_h = f64::NEG_INFINITY;
            let is_hopeless = leaders.iter().rev().any(|(leader, _)| {
                behind_h = behind_h.max(around.excess_h(&own, leader));
                behind_h > slack_h
            });
            if is_hopeless {
                continue;
            }
            let beats = |(scaled, known): &(Linear, u32)| {
                let known = &labels[*known as usize];
                known
                    .counts
                    .iter()
                    .zip(&label.counts)
                    .fold(true, |fewer, (known, own)| fewer & (known <= own))
                    && around.excess_h(&own, scaled)
                        >= label.worth_h(prices_h) - known.worth_h(prices_h) - 1e-14
            };
            effort.spend(others.len())?;
            if behind_h < 0.0 {
                leaders.push((own, index));
            } else if !leaders.iter().chain(others.iter().rev()).any(beats) {
                others.push((own, index));
            }
        }
        kept.extend(leaders.iter().chain(&*others).map(|(_, index)| labels[*index as usize]));
        Ok(())
    }

    /// Labels are compared within their group, and then with the groups that have one device less.
    fn keep_by_counts(
        &mut self,
        labels: &[Label],
        around: &Region,
        prices_h: &[f64; 5],
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        let Self { order, leaders, others, groups, kept, .. } = self;
        others.clear();
        groups.clear();
        // The groups come in order, and so do those with one less of a kind.
        let mut places = [0; 5];
        for group in order.chunk_by(|a, b| labels[a.3 as usize].counts == labels[b.3 as usize].counts) {
            effort.spend(60 + 50 * group.len())?;
            around.unbeaten(scaled(group, labels, around), 0.0, leaders, effort)?;
            around.thin(leaders, 0.0, effort)?;
            let (counts, start) = (labels[group[0].3 as usize].counts, others.len());
            others.extend_from_slice(leaders);
            groups.push((counts, start..others.len()));
            for kind in (0..5).filter(|kind| counts[*kind] > 0) {
                let mut fewer = counts;
                fewer[kind] -= 1;
                while groups[places[kind]].0 < fewer {
                    places[kind] += 1;
                }
                if groups[places[kind]].0 == fewer {
                    let rivals = &others[groups[places[kind]].1.clone()];
                    effort.spend_on_each(leaders.len(), 2 * rivals.len())?;
                    leaders.retain(|(own, _)| {
                        !rivals.iter().any(|(rival, _)| around.excess_h(own, rival) >= prices_h[kind] - 1e-14)
                    });
                }
            }
            kept.extend(leaders.iter().map(|(_, index)| labels[*index as usize]));
        }
        Ok(())
    }

    /// Keeps the most promising label of each group before the second of any, so that some layout may end with just
    /// the devices that there are.
    fn narrow(&mut self, rests: &[Linear], most: usize, effort: &mut Effort<'_>) -> Result<(), Stopped> {
        effort.spend_on_each(self.kept.len(), 50 + rests.len())?;
        let promise_h = |label: &Label| {
            rests.iter().map(|rest| total_h(&label.linear(), rest)).fold(f64::INFINITY, f64::min)
        };
        let mut ranked: Vec<(usize, f64, usize)> = Vec::with_capacity(self.kept.len());
        for group in self.kept.chunk_by(|a, b| a.counts == b.counts) {
            let start = ranked.len();
            ranked.extend(group.iter().zip(start..).map(|(label, index)| (0, promise_h(label), index)));
            ranked[start..].sort_by(|a, b| a.1.total_cmp(&b.1));
            ranked[start..].iter_mut().enumerate().for_each(|(rank, label)| label.0 = rank);
        }
        ranked
            .select_nth_unstable_by(most, |a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)).then(a.2.cmp(&b.2)));
        self.dropped_h = ranked.drain(most..).map(|label| label.1).fold(self.dropped_h, f64::min);
        ranked.sort_unstable_by_key(|label| label.2);
        self.kept = ranked.iter().map(|label| self.kept[label.2]).collect();
        Ok(())
    }
}

fn scaled(
    order: &[(f64, f64, u32, u32)],
    labels: &[Label],
    around: &Region,
) -> impl Iterator<Item = (Linear, u32)> {
    order.iter().map(|&(.., index)| (around.scaled(&labels[index as usize].linear()), index))
}

/// The first label, made as good as each of the others in all surroundings.
fn blend(alike: &[(Linear, u32)], labels: &[Label], around: &Region) -> Label {
    let (hours, mut blend) = (alike[0].0.hours, labels[alike[0].1 as usize]);
    for other in alike[1..].iter().map(|(_, index)| &labels[*index as usize]) {
        blend.tripping_h = blend.tripping_h.min(other.tripping_h);
        blend.repairing_h = blend.repairing_h.min(other.repairing_h);
        blend.waiting = blend.waiting.min(other.waiting);
        blend.faults = blend.faults.min(other.faults);
        blend.delay_h = blend.delay_h.min(other.delay_h);
        blend.hours += hours - blend.linear().at(&around.least);
    }
    blend
}

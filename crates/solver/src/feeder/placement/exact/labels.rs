//! Layouts of a subtree, each summed up by what it adds to the index given what lies outside it.

use crate::feeder::placement::terms::Counts;
use crate::search::{Effort, Stopped};

/// With x the share below the protector, u the share outside the subtree that waits for repairs in its open zone,
/// and a the extra hours of that zone's faults outside it, the subtree adds
/// `hours + tripping_h × x + repairing_h × u + waiting × a`. Where ties have times of their own, with d the delay of
/// the transfers outside it and f the rate of that zone's faults outside it, it also adds `faults × d + delay_h × f`.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Label {
    /// The prices of its devices are included.
    pub hours: f64,
    /// The yearly switching hours of its faults that trip a protector above it.
    pub tripping_h: f64,
    /// The yearly repair hours, beyond switching, of its faults that no device of its own isolates.
    pub repairing_h: f64,
    /// Its share that waits for a repair above it.
    pub waiting: f64,
    /// The yearly rate of its faults that no device of its own isolates.
    pub faults: f64,
    /// The hours beyond switching in which its shares are transferred after a fault above it. It may be negative.
    pub delay_h: f64,
    pub counts: Counts,
    /// Two trails, which together lead to its devices.
    pub trails: [u32; 2],
}

impl Label {
    /// The label of two parts that are in the same zone.
    pub fn joined(&self, other: &Self) -> Self {
        Self {
            hours: self.hours
                + other.hours
                + self.repairing_h * other.waiting
                + other.repairing_h * self.waiting
                + (self.faults * other.delay_h + other.faults * self.delay_h),
            tripping_h: self.tripping_h + other.tripping_h,
            repairing_h: self.repairing_h + other.repairing_h,
            waiting: self.waiting + other.waiting,
            faults: self.faults + other.faults,
            delay_h: self.delay_h + other.delay_h,
            counts: std::array::from_fn(|kind| self.counts[kind] + other.counts[kind]),
            trails: [self.trails[0], other.trails[0]],
        }
    }
}

/// All that the rest of the feeder can make of x, u, a, d and f.
#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    /// The subtree's own share: u is from 0 to x less this.
    pub share: f64,
    pub least_x: f64,
    pub most_x: f64,
    pub least_a: f64,
    pub most_a: f64,
    pub least_d: f64,
    pub most_d: f64,
    /// f is from 0 to this.
    pub most_f: f64,
}

impl Surroundings {
    fn at_least_corner(&self, label: &Label) -> f64 {
        label.hours
            + label.tripping_h * self.least_x
            + label.waiting * self.least_a
            + label.faults * self.least_d
    }

    /// The most that `a` can add beyond its lead over `b` at the least corner.
    fn worst_turn(&self, a: &Label, b: &Label) -> f64 {
        let (tripping_h, repairing_h) =
            (a.tripping_h - b.tripping_h, positive(a.repairing_h - b.repairing_h));
        let wider = positive(tripping_h + repairing_h) * (self.most_x - self.least_x);
        wider
            + repairing_h * positive(self.least_x - self.share)
            + positive(a.waiting - b.waiting) * (self.most_a - self.least_a)
            + positive(a.faults - b.faults) * (self.most_d - self.least_d)
            + positive(a.delay_h - b.delay_h) * self.most_f
    }
}

fn positive(value: f64) -> f64 {
    if value > 0.0 { value } else { 0.0 }
}

/// Which labels a list keeps.
#[derive(Clone, Copy)]
pub(super) enum Pruning {
    /// Those that are best in some surroundings, whatever their numbers of devices. Past `most`, neighbours
    /// are blended into labels that are as good as the best of each, which keeps the bound valid.
    Priced { most: usize },
    /// Those that may be within `slack_h` of the best, and that none beats with no more devices.
    Counted { slack_h: f64 },
}

/// Prunes lists. A sweep prunes thousands of short ones, so the room that it works in is kept between them.
#[derive(Default)]
pub(super) struct Pruner {
    order: Vec<(f64, f64, u32, u32)>,
    leaders: Vec<(f64, Label)>,
    followers: Vec<(f64, Label)>,
}

impl Pruner {
    /// Returns whether labels were blended.
    pub fn prune(
        &mut self,
        labels: &mut Vec<Label>,
        around: &Surroundings,
        pruning: Pruning,
        prices_h: &[f64; 5],
        effort: &mut Effort<'_>,
    ) -> Result<bool, Stopped> {
        if labels.len() < 2 {
            return effort.spend(10).map(|()| false);
        }
        self.sort(labels, around);
        let Self { order, leaders, followers } = self;
        leaders.clear();
        followers.clear();
        for &(hours, .., index) in &*order {
            let label = &labels[index as usize];
            let excess_h =
                |(known_h, known): &(f64, Label)| hours - known_h - around.worst_turn(known, label);
            // The work grows with the square of a list, so a long one must be stoppable on the way.
            let Pruning::Counted { slack_h } = pruning else {
                effort.spend(25 + leaders.len())?;
                if !leaders.iter().rev().any(|leader| excess_h(leader) >= 0.0) {
                    leaders.push((hours, *label));
                }
                continue;
            };
            effort.spend(25 + 2 * leaders.len())?;
            let mut behind_h = f64::NEG_INFINITY;
            let is_hopeless = leaders.iter().rev().map(excess_h).any(|excess_h| {
                behind_h = if excess_h > behind_h { excess_h } else { behind_h };
                excess_h > slack_h
            });
            if is_hopeless {
                continue;
            }
            let beats = |known: &(f64, Label)| {
                let saved_h = || {
                    (0..5)
                        .map(|kind| prices_h[kind] * f64::from(label.counts[kind] - known.1.counts[kind]))
                        .sum::<f64>()
                };
                known
                    .1
                    .counts
                    .iter()
                    .zip(&label.counts)
                    .fold(true, |fewer, (known, own)| fewer & (known <= own))
                    && excess_h(known) >= saved_h() - 1e-14
            };
            effort.spend(followers.len())?;
            if behind_h < 0.0 {
                leaders.push((hours, *label));
            } else if !leaders.iter().chain(followers.iter().rev()).any(beats) {
                followers.push((hours, *label));
            }
        }
        labels.clear();
        let blended = match pruning {
            Pruning::Priced { most } if leaders.len() > most => leaders.len().div_ceil(most),
            _ => 1,
        };
        labels.extend(leaders.chunks(blended).map(|alike| blend(alike, around)));
        labels.extend(followers.iter().map(|(_, label)| label));
        Ok(blended > 1)
    }

    /// Ties go to the label that the surroundings can hurt least, and then to the one with fewer devices.
    fn sort(&mut self, labels: &[Label], around: &Surroundings) {
        let key = |(label, index): (&Label, u32)| {
            (
                around.at_least_corner(label),
                label.tripping_h + label.repairing_h + label.waiting,
                label.counts.iter().sum::<u32>(),
                index,
            )
        };
        self.order.clear();
        self.order.extend(labels.iter().zip(0..).map(key));
        self.order.sort_unstable_by(|a, b| {
            a.0.total_cmp(&b.0).then_with(|| a.1.total_cmp(&b.1).then((a.2, a.3).cmp(&(b.2, b.3))))
        });
    }
}

/// The first label, made as good as each of the others in all surroundings.
fn blend(alike: &[(f64, Label)], around: &Surroundings) -> Label {
    let (hours, mut blend) = alike[0];
    for (_, other) in &alike[1..] {
        blend.tripping_h = blend.tripping_h.min(other.tripping_h);
        blend.repairing_h = blend.repairing_h.min(other.repairing_h);
        blend.waiting = blend.waiting.min(other.waiting);
        blend.faults = blend.faults.min(other.faults);
        blend.delay_h = blend.delay_h.min(other.delay_h);
        blend.hours += hours - around.at_least_corner(&blend);
    }
    blend
}

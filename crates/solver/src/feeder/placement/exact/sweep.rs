//! Dynamic programming from the feeder's ends to its heads.

use super::contexts::Contexts;
use super::labels::{Label, Pruner, Pruning, Surroundings};
use crate::feeder::circuit::Devices;
use crate::feeder::duration::sustained_h;
use crate::feeder::placement::terms::{Counts, Terms};
use crate::search::{Effort, Stopped};
use crate::study::DeviceKind;

/// Limits on the memory of a sweep, which is given up past them.
const MOST_TRAILS: usize = 12 << 20;
const MOST_LABELS_OF_A_SECTION: usize = 1 << 20;
/// Pairs of labels are pruned in batches of about this many.
const BATCH: usize = 8192;

/// The trail of no devices.
const BARE: u32 = 0;

/// A step towards the devices of a label. They refer to one another by index, so none is dropped recursively.
#[derive(Clone, Copy)]
enum Trail {
    Device(u32, DeviceKind),
    Both([u32; 2]),
}

pub(super) struct Sweep<'a> {
    pub terms: &'a Terms<'a>,
    pub contexts: &'a Contexts,
    pub prices_h: [f64; 5],
    pub pruning: Pruning,
    /// Labels whose devices this refuses are dropped.
    pub affords: &'a dyn Fn(&Counts) -> bool,
    /// Without it every layout that keeps the rules is as good as any other.
    pub counts_hours: bool,
}

/// The layouts of the whole feeder that a sweep kept.
pub(super) struct Swept {
    pub labels: Vec<Label>,
    /// Labels were blended, so their hours are less than their layouts'.
    pub is_blended: bool,
    trails: Vec<Trail>,
    pruner: Pruner,
}

/// A section's list of labels for each of its situations, end to end.
#[derive(Default, Clone)]
struct Lists {
    labels: Vec<Label>,
    ends: Vec<usize>,
}

impl Lists {
    fn push(&mut self, list: &[Label]) {
        self.labels.extend_from_slice(list);
        self.ends.push(self.labels.len());
    }

    fn of(&self, situation: u32) -> &[Label] {
        let situation = situation as usize;
        &self.labels[situation.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[situation]]
    }

    fn clear(&mut self) {
        self.labels.clear();
        self.ends.clear();
    }
}

impl Swept {
    pub fn devices(&self, terms: &Terms<'_>, label: &Label) -> Devices {
        let mut devices = terms.kept.clone();
        let mut stack = vec![label.trails[0]];
        while let Some(trail) = stack.pop() {
            match self.trails[trail as usize] {
                _ if trail == BARE => {}
                Trail::Device(node, kind) => devices[node as usize] = Some(kind),
                Trail::Both(trails) => stack.extend(trails),
            }
        }
        devices
    }

    fn add(&mut self, trail: Trail) -> u32 {
        self.trails.push(trail);
        self.trails.len() as u32 - 1
    }
}

impl Sweep<'_> {
    /// `None` if it would take too much memory.
    pub fn run(&self, effort: &mut Effort<'_>) -> Result<Option<Swept>, Stopped> {
        let (circuit, shares) = (&self.terms.circuit, &self.terms.shares);
        let switching_h = sustained_h(circuit.feeder.switching_h);
        let extra_h = circuit.nodes.iter().map(|node| {
            (node.permanent_per_yr + node.temporary_per_yr) * (sustained_h(node.repair_h) - switching_h)
        });
        let (least_a, most_a) = extra_h
            .fold((0.0, 0.0), |(least, most), extra_h| (least + extra_h.min(0.0), most + extra_h.max(0.0)));
        let delays_h = circuit.nodes.iter().filter_map(|node| Some(circuit.delay_h(node.transfer_h?)));
        let (least_delay_h, most_delay_h) = delays_h
            .fold((0.0_f64, 0.0_f64), |(least, most), delay_h| (least.min(delay_h), most.max(delay_h)));
        let most_f = circuit.nodes.iter().map(|node| node.permanent_per_yr + node.temporary_per_yr).sum();
        let around = |share: f64, least_x: f64, most_x: f64| Surroundings {
            share,
            least_x,
            most_x: most_x.max(least_x),
            least_a,
            most_a,
            least_d: least_delay_h * (most_x.max(least_x) - share).max(0.0),
            most_d: most_delay_h * (most_x.max(least_x) - share).max(0.0),
            most_f,
        };

        let mut swept = Swept {
            labels: vec![Label::default()],
            is_blended: false,
            trails: vec![Trail::Both([BARE; 2])],
            pruner: Pruner::default(),
        };
        let mut lists = vec![Lists::default(); circuit.nodes.len()];
        let (mut insides, mut labels, mut joined) = (Lists::default(), Vec::new(), Vec::new());
        for (index, node) in circuit.nodes.iter().enumerate().rev() {
            let situations = &self.contexts.of[index];
            insides.clear();
            for inside in &situations.inside {
                labels.clear();
                labels.push(self.own_label(index, inside.clears));
                let mut share = shares.own[index];
                for (child, situation) in circuit.children(index).zip(&inside.children) {
                    share += shares.below[child];
                    let around = around(share, shares.below[index], inside.most_share);
                    self.join(
                        [&labels, lists[child].of(*situation)],
                        &mut joined,
                        &around,
                        &mut swept,
                        effort,
                    )?;
                    std::mem::swap(&mut labels, &mut joined);
                }
                insides.push(&labels);
                if insides.labels.len() > MOST_LABELS_OF_A_SECTION || swept.trails.len() > MOST_TRAILS {
                    return Ok(None);
                }
            }
            circuit.children(index).for_each(|child| lists[child] = Lists::default());

            let mut placed = [BARE; 5];
            for outside in &situations.outside {
                labels.clear();
                for (device, inside) in &outside.options {
                    let inside = insides.of(*inside).iter();
                    match device {
                        None => labels.extend(inside),
                        Some(kind) => {
                            if placed[*kind as usize] == BARE && self.terms.is_open(index) {
                                placed[*kind as usize] = swept.add(Trail::Device(index as u32, *kind));
                            }
                            let closed = inside
                                .map(|label| self.with_device(label, index, *kind, placed[*kind as usize]));
                            labels.extend(closed.filter(|label| (self.affords)(&label.counts)));
                        }
                    }
                }
                let least_x = shares.below[node.parent.unwrap_or(index)];
                self.keep(
                    &mut labels,
                    &around(shares.below[index], least_x, outside.most_share),
                    &mut swept,
                    effort,
                )?;
                lists[index].push(&labels);
            }
            if node.parent.is_none() {
                let (others, own) = (std::mem::take(&mut swept.labels), std::mem::take(&mut lists[index]));
                self.join([&others, &own.labels], &mut joined, &around(0.0, 0.0, 0.0), &mut swept, effort)?;
                swept.labels = std::mem::take(&mut joined);
            }
        }
        Ok(Some(swept))
    }

    /// The label of a section alone.
    fn own_label(&self, index: usize, clears: bool) -> Label {
        if !self.counts_hours {
            return Label::default();
        }
        let (node, switching_h) =
            (&self.terms.circuit.nodes[index], sustained_h(self.terms.circuit.feeder.switching_h));
        let lasting = node.permanent_per_yr + if clears { 0.0 } else { node.temporary_per_yr };
        let (repairing_h, waiting) =
            (lasting * (sustained_h(node.repair_h) - switching_h), self.terms.shares.own[index]);
        Label {
            hours: (repairing_h + node.upstream.hours) * waiting,
            faults: lasting,
            tripping_h: lasting * switching_h,
            repairing_h,
            waiting,
            ..Label::default()
        }
    }

    /// A device closes the zone below it. Its `trail` is bare unless the search placed it.
    fn with_device(&self, inside: &Label, index: usize, kind: DeviceKind, trail: u32) -> Label {
        let mut label = Label { repairing_h: 0.0, faults: 0.0, trails: [inside.trails[0], trail], ..*inside };
        if kind.protects() {
            label.hours += std::mem::take(&mut label.tripping_h) * self.terms.shares.below[index];
        }
        let circuit = &self.terms.circuit;
        if circuit.nodes[index].parent.is_none() {
            (label.waiting, label.delay_h) = (0.0, 0.0);
        } else if let Some(transfer_h) = circuit.transfer_h(index, Some(kind)).filter(|_| self.counts_hours) {
            (label.waiting, label.delay_h) =
                (0.0, circuit.delay_h(transfer_h) * self.terms.shares.below[index]);
        }
        if trail != BARE {
            label.hours += self.prices_h[kind as usize];
            label.counts[kind as usize] += 1;
        }
        label
    }

    /// Fills `labels` with the pairs of the two lists that are worth keeping.
    fn join(
        &self,
        [first, second]: [&[Label]; 2],
        labels: &mut Vec<Label>,
        around: &Surroundings,
        swept: &mut Swept,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        labels.clear();
        let mut next_pruning = BATCH;
        for one in first {
            labels.extend(
                second.iter().map(|other| one.joined(other)).filter(|label| (self.affords)(&label.counts)),
            );
            effort.spend(5 * second.len())?;
            if labels.len() >= next_pruning {
                self.keep(labels, around, swept, effort)?;
                next_pruning = 2 * labels.len() + BATCH;
            }
        }
        self.keep(labels, around, swept, effort)
    }

    /// Prunes the labels, and gives each that is left a single trail.
    fn keep(
        &self,
        labels: &mut Vec<Label>,
        around: &Surroundings,
        swept: &mut Swept,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        swept.is_blended |= swept.pruner.prune(labels, around, self.pruning, &self.prices_h, effort)?;
        for label in labels {
            label.trails = match label.trails {
                [BARE, only] | [only, BARE] => [only, BARE],
                both => [swept.add(Trail::Both(both)), BARE],
            };
        }
        effort.spend(30)
    }
}

//! Dynamic programming from the feeder's ends to its heads.

use super::contexts::Contexts;
use super::envelope::{Linear, Region};
use super::guide::{Guide, Table};
use super::labels::{Label, Regions};
use super::pruning::{Pruner, Pruning};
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
    pub regions: &'a Regions,
    pub prices_h: [f64; 5],
    pub pruning: Pruning<'a>,
    /// Labels whose devices this refuses are dropped.
    pub affords: &'a dyn Fn(&Counts) -> bool,
    /// Without it every layout that keeps the rules is as good as any other.
    pub counts_hours: bool,
}

/// The layouts of the whole feeder that a sweep kept.
pub(super) struct Swept {
    pub labels: Vec<Label>,
    pub pruner: Pruner,
    trails: Vec<Trail>,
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

    /// Gives each label a single trail.
    fn tie_trails(&mut self, labels: &mut [Label]) {
        for label in labels {
            label.trails = match label.trails {
                [BARE, only] | [only, BARE] => [only, BARE],
                both => [self.add(Trail::Both(both)), BARE],
            };
        }
    }

    fn add(&mut self, trail: Trail) -> u32 {
        self.trails.push(trail);
        self.trails.len() as u32 - 1
    }
}

impl Sweep<'_> {
    /// `None` if it would take too much memory. Every list is copied to `table`, if there is one.
    pub fn run(
        &self,
        mut table: Option<&mut Table>,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Swept>, Stopped> {
        let (circuit, shares) = (&self.terms.circuit, &self.terms.shares);
        let mut swept = Swept {
            labels: vec![Label::default()],
            pruner: Pruner::new(),
            trails: vec![Trail::Both([BARE; 2])],
        };
        let mut copy = |slot: usize, labels: &[Label]| {
            table.iter_mut().for_each(|table| table.set(slot, labels.iter().map(Label::linear)));
        };
        let mut lists = vec![Lists::default(); circuit.nodes.len()];
        let (mut insides, mut labels, mut joined) = (Lists::default(), Vec::new(), Vec::new());
        for (index, node) in circuit.nodes.iter().enumerate().rev() {
            let situations = &self.contexts.of[index];
            insides.clear();
            for (situation, inside) in situations.inside.iter().enumerate() {
                let slot = situations.inside_slot(situation);
                labels.clear();
                if self.guide().is_some_and(|guide| guide.of(slot + inside.children.len()).is_empty()) {
                    insides.push(&labels);
                    continue;
                }
                labels.push(self.own_label(index, inside.clears));
                copy(slot, &labels);
                let mut share = shares.own[index];
                for ((child, situation), slot) in
                    circuit.children(index).zip(&inside.children).zip(slot + 1..)
                {
                    share += shares.below[child];
                    let around = self.regions.around(share, shares.below[index], inside.most_share);
                    let pair = [&labels, lists[child].of(*situation)];
                    self.join(pair, &mut joined, &around, slot, &mut swept, effort)?;
                    if swept.trails.len() > MOST_TRAILS {
                        return Ok(None);
                    }
                    std::mem::swap(&mut labels, &mut joined);
                    copy(slot, &labels);
                }
                insides.push(&labels);
                if insides.labels.len() > MOST_LABELS_OF_A_SECTION || swept.trails.len() > MOST_TRAILS {
                    return Ok(None);
                }
            }
            circuit.children(index).for_each(|child| lists[child] = Lists::default());

            let mut placed = [BARE; 5];
            for (situation, outside) in situations.outside.iter().enumerate() {
                let slot = situations.outside_slot(situation);
                let rests = self.guide().map(|guide| (guide, guide.of(slot)));
                labels.clear();
                if rests.is_some_and(|(_, rests)| rests.is_empty()) {
                    lists[index].push(&labels);
                    continue;
                }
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
                if let Some((guide, rests)) = rests {
                    effort.spend_on_each(labels.len(), 5 + rests.len())?;
                    labels.retain(|label| guide.admits(&label.linear(), rests));
                }
                let least_x = shares.below[node.parent.unwrap_or(index)];
                let around = self.regions.around(shares.below[index], least_x, outside.most_share);
                self.keep(&mut labels, &around, slot, &mut swept, effort)?;
                copy(slot, &labels);
                lists[index].push(&labels);
            }
            if node.parent.is_none() {
                let (others, own) = (std::mem::take(&mut swept.labels), std::mem::take(&mut lists[index]));
                let (around, slot) = (self.regions.around(0.0, 0.0, 0.0), situations.heads_slot());
                self.join([&others, &own.labels], &mut joined, &around, slot, &mut swept, effort)?;
                swept.labels = std::mem::take(&mut joined);
            }
        }
        Ok(Some(swept))
    }

    fn guide(&self) -> Option<&Guide> {
        match self.pruning {
            Pruning::Guided { guide, .. } => Some(guide),
            _ => None,
        }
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
        around: &Region,
        slot: usize,
        swept: &mut Swept,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        labels.clear();
        let mut next_pruning = BATCH;
        let [short, long] = if self.guide().is_some() && second.len() < first.len() {
            [second, first]
        } else {
            [first, second]
        };
        let mut rests: Vec<Linear> = Vec::new();
        for one in short {
            let affordable = |label: &Label| (self.affords)(&label.counts);
            if let Some(guide) = self.guide() {
                guide.beside(slot, &one.linear(), &mut rests);
                let admitted = long.iter().filter(|other| guide.admits(&other.linear(), &rests));
                labels.extend(admitted.map(|other| one.joined(other)).filter(affordable));
            } else {
                labels.extend(long.iter().map(|other| one.joined(other)).filter(affordable));
            }
            effort.spend_on_each(long.len(), 5 + rests.len())?;
            if labels.len() >= next_pruning {
                self.keep(labels, around, slot, swept, effort)?;
                next_pruning = 2 * labels.len() + BATCH;
            }
        }
        // A list that has only been shifted has little to lose.
        if first.len().min(second.len()) > 1 {
            return self.keep(labels, around, slot, swept, effort);
        }
        swept.tie_trails(labels);
        effort.spend(30)
    }

    /// Prunes the labels of the list in a slot.
    fn keep(
        &self,
        labels: &mut Vec<Label>,
        around: &Region,
        slot: usize,
        swept: &mut Swept,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        swept.pruner.prune(labels, around, slot, self.pruning, &self.prices_h, effort)?;
        swept.tie_trails(labels);
        effort.spend(30)
    }
}

//! The cheapest sets that hit every *core*, where a core is a set of items of which at least one must be taken.
//!
//! Both the fewest changes and the fewest pairs given up are found so: a set is tried, and its failure gives another
//! core. No answer is cheaper than the cheapest hitting set (Davies and Bacchus, 2011).

use std::collections::{BTreeMap, BinaryHeap};
use std::rc::Rc;

use crate::search::{Effort, Stopped};

/// Items in rising order.
pub(crate) type Set = Vec<usize>;

/// A part gets so many nodes of search for each set that is asked of it, so that a hard one does not hold up the rest.
const NODES_PER_SET: usize = 100;

/// The cheapest hitting sets that were found for some cores, which share no item with the others.
pub(crate) struct Cheapest {
    pub cost: u64,
    pub sets: Vec<Set>,
    /// There are no others of that cost or less.
    pub is_all: bool,
    /// None costs less.
    least_cost: u64,
    /// How many were asked for.
    most: usize,
}

pub(crate) struct Cores {
    /// For each item. None is 0.
    costs: Vec<u64>,
    /// None holds another: one that came to is emptied.
    cores: Vec<Set>,
    /// For each item, the cores that have it or had it.
    holders: Vec<Vec<usize>>,
    /// The same, with each core under only one of its items: the rarest when it was added.
    filed: Vec<Vec<usize>>,
    solved: BTreeMap<Vec<Set>, Rc<Cheapest>>,
    /// No hitting set costs less.
    proved: u64,
}

fn holds(outer: &[usize], inner: &[usize]) -> bool {
    inner.iter().all(|item| outer.binary_search(item).is_ok())
}

pub(crate) fn meets(a: &[usize], b: &[usize]) -> bool {
    a.iter().any(|item| b.binary_search(item).is_ok())
}

pub(crate) fn union<'s>(sets: impl IntoIterator<Item = &'s Set>) -> Set {
    let mut all = Vec::from_iter(sets.into_iter().flatten().copied());
    all.sort_unstable();
    all.dedup();
    all
}

/// The indices of some sets, parted so that no two parts share an item.
pub(crate) fn parts_of(sets: &[Set]) -> Vec<Vec<usize>> {
    let mut holders: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (index, set) in sets.iter().enumerate() {
        set.iter().for_each(|item| holders.entry(*item).or_default().push(index));
    }
    let (mut is_seen, mut parts) = (vec![false; sets.len()], Vec::new());
    for start in 0..sets.len() {
        let (mut part, mut stack) = (Vec::new(), vec![start]);
        while let Some(index) = stack.pop() {
            if !std::mem::replace(&mut is_seen[index], true) {
                part.push(index);
                stack.extend(sets[index].iter().filter_map(|item| holders.remove(item)).flatten());
            }
        }
        part.sort_unstable();
        parts.extend(Some(part).filter(|part| !part.is_empty()));
    }
    parts
}

impl Cores {
    pub fn new(costs: Vec<u64>) -> Self {
        let (holders, filed) = (vec![Vec::new(); costs.len()], vec![Vec::new(); costs.len()]);
        Self { costs, cores: Vec::new(), holders, filed, solved: BTreeMap::new(), proved: 0 }
    }

    /// `core` is not empty.
    pub fn add(&mut self, core: Set) {
        let mut inner = core.iter().flat_map(|item| &self.filed[*item]).map(|index| &self.cores[*index]);
        if inner.any(|known| !known.is_empty() && holds(&core, known)) {
            return;
        }
        let Some(&rarest) = core.iter().min_by_key(|item| self.holders[**item].len()) else { return };
        for &index in &self.holders[rarest] {
            if holds(&self.cores[index], &core) {
                self.cores[index] = Set::new();
            }
        }
        self.filed[rarest].push(self.cores.len());
        core.iter().for_each(|item| self.holders[*item].push(self.cores.len()));
        self.cores.push(core);
    }

    fn live(&self) -> impl Iterator<Item = &Set> {
        self.cores.iter().filter(|core| !core.is_empty())
    }

    pub fn cost(&self, set: &[usize]) -> u64 {
        set.iter().map(|item| self.costs[*item]).sum()
    }

    /// Whether a set that hits every core still does without one of its items.
    pub fn can_spare(&self, set: &[usize], item: usize) -> bool {
        let is_hit = |core: &Set| core.iter().any(|other| *other != item && meets(&[*other], set));
        self.holders[item].iter().map(|index| &self.cores[*index]).all(|core| core.is_empty() || is_hit(core))
    }

    /// No hitting set costs less.
    pub fn least_cost(&self) -> u64 {
        let mut cores = Vec::from_iter(self.live().map(Vec::as_slice));
        cores.sort_by_key(|core| core.len());
        self.proved.max(packing(cores.into_iter().map(|core| core.iter().copied()), &mut self.costs.clone()))
    }

    /// The set with more items, so that it hits every core. Each is the one that hits the most for its cost.
    pub fn completed(&self, mut set: Set) -> Set {
        let mut is_open = Vec::from_iter(self.cores.iter().map(|core| !meets(core, &set)));
        let mut hits = vec![0_u64; self.costs.len()];
        let open = self.cores.iter().zip(&is_open).filter(|(_, is_open)| **is_open);
        open.flat_map(|(core, _)| core).for_each(|item| hits[*item] += 1);
        // The bits of positive numbers are in the order of the numbers.
        let entry = |hits: &[u64], item: usize| {
            (hits[item] > 0).then(|| ((hits[item] as f64 / self.costs[item] as f64).to_bits(), item))
        };
        let mut queue = BinaryHeap::from_iter((0..hits.len()).filter_map(|item| entry(&hits, item)));
        while let Some((worth, best)) = queue.pop() {
            let now = entry(&hits, best);
            if now != Some((worth, best)) {
                queue.extend(now);
                continue;
            }
            set.push(best);
            let newly_hit = self.holders[best].iter().filter(|index| std::mem::take(&mut is_open[**index]));
            newly_hit.flat_map(|index| &self.cores[*index]).for_each(|item| hits[*item] -= 1);
        }
        set.sort_unstable();
        set
    }

    /// For each part of the cores, its cheapest hitting sets: all, or else at most `most` of the best found.
    pub fn cheapest(&mut self, most: usize, effort: &mut Effort<'_>) -> Result<Vec<Rc<Cheapest>>, Stopped> {
        let (mut parts, mut solved) = (Vec::new(), BTreeMap::new());
        for part in parts_of(&self.cores).into_iter().filter(|part| !self.cores[part[0]].is_empty()) {
            let mut cores = Vec::from_iter(part.into_iter().map(|index| self.cores[index].clone()));
            cores.sort_by_key(Vec::len);
            let known = self.solved.remove(&cores).filter(|known| known.is_all || known.most >= most);
            let cheapest = known.map_or_else(|| solve(&cores, &self.costs, most, effort).map(Rc::new), Ok)?;
            parts.push(cheapest.clone());
            solved.insert(cores, cheapest);
        }
        self.solved = solved;
        self.proved = self.proved.max(parts.iter().map(|part| part.least_cost).sum());
        Ok(parts)
    }
}

/// A bound by dual ascent: each core in turn is paid for from what its items have left of their costs.
fn packing(cores: impl Iterator<Item = impl Iterator<Item = usize> + Clone>, left: &mut [u64]) -> u64 {
    let pay = |core: &mut dyn Iterator<Item = usize>, left: &mut [u64], share: u64| {
        core.for_each(|item| left[item] -= share);
        share
    };
    cores.fold(0, |sum, mut core| {
        let share = core.clone().map(|item| left[item]).min().unwrap_or(0);
        sum + pay(&mut core, left, share)
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Open,
    Taken,
    Left,
}

/// A core that is being branched on: the branch takes its `next` item, and leaves those before.
struct Branch {
    items: Vec<usize>,
    next: usize,
}

/// Depth first, on the core with the fewest items still open.
fn solve(cores: &[Set], costs: &[u64], most: usize, effort: &mut Effort<'_>) -> Result<Cheapest, Stopped> {
    let items = union(cores);
    let local =
        |core: &Set| Vec::from_iter(core.iter().map(|item| items.partition_point(|other| other < item)));
    let (cores, costs) =
        (Vec::from_iter(cores.iter().map(local)), Vec::from_iter(items.iter().map(|item| costs[*item])));
    let work = 20 + 2 * cores.iter().map(Vec::len).sum::<usize>();
    let least_cost = packing(cores.iter().map(|core| core.iter().copied()), &mut costs.clone());
    let mut best = Cheapest { cost: u64::MAX, sets: Vec::new(), is_all: true, least_cost, most };
    let mut nodes_left = most.saturating_mul(NODES_PER_SET);
    let (mut fates, mut path) = (vec![Fate::Open; items.len()], Vec::<Branch>::new());
    loop {
        effort.spend(work)?;
        nodes_left = nodes_left.saturating_sub(1);
        if nodes_left == 0 && !best.sets.is_empty() {
            return Ok(Cheapest { is_all: false, ..best });
        }
        let taken = || (0..items.len()).filter(|item| fates[*item] == Fate::Taken);
        let open_of = |core: usize| cores[core].iter().copied().filter(|item| fates[*item] == Fate::Open);
        let is_unhit = |core: &usize| cores[*core].iter().all(|item| fates[*item] != Fate::Taken);
        let mut unhit = Vec::from_iter((0..cores.len()).filter(is_unhit));
        unhit.sort_by_cached_key(|core| open_of(*core).count());
        let spent: u64 = taken().map(|item| costs[item]).sum();
        let least = spent + packing(unhit.iter().map(|core| open_of(*core)), &mut costs.clone());
        match unhit.first() {
            _ if least > best.cost || (least == best.cost && !best.is_all) => {}
            None if spent == best.cost && best.sets.len() >= most => best.is_all = false,
            None => {
                if spent < best.cost {
                    best = Cheapest { cost: spent, sets: Vec::new(), is_all: true, ..best };
                }
                best.sets.push(taken().map(|item| items[item]).collect());
            }
            Some(&core) => {
                let mut own = Vec::from_iter(open_of(core));
                let hits =
                    |item: usize| unhit.iter().filter(|other| meets(&[item], &cores[**other])).count() as u64;
                own.sort_by_cached_key(|item| (costs[*item] << 10) / hits(*item));
                path.push(Branch { items: own, next: 0 });
            }
        }
        loop {
            let Some(branch) = path.last_mut() else { return Ok(Cheapest { least_cost: best.cost, ..best }) };
            branch.items[..branch.next].iter().for_each(|item| fates[*item] = Fate::Left);
            if let Some(item) = branch.items.get(branch.next) {
                fates[*item] = Fate::Taken;
                branch.next += 1;
                break;
            }
            path.pop().into_iter().flat_map(|branch| branch.items).for_each(|item| fates[item] = Fate::Open);
        }
    }
}

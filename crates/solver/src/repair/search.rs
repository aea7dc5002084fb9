//! The search for the cheapest set of devices to change.
//!
//! A breach is a core: one of its devices must change. A patch that has no settings gives another: one of its
//! neighbours must. Once a cheapest hitting set of the cores has settings, no set is cheaper, and the fastest is
//! among those hitting sets.

use std::rc::Rc;

use super::outcome::{Repair, Work};
use super::patches::{Patch, Patches};
use super::start::{PARTS_OF_COST, Start};
use super::work;
use crate::Status;
use crate::coordination::method::Goal;
use crate::coordination::{Coordination, OPTIMALITY_GAP, Options};
use crate::hitting::{self, Cheapest, Cores, Set};
use crate::protection::RelaySetting;
use crate::search::{Effort, Stopped};

/// So many of the cheapest sets of each part are tried at first.
const FIRST_SETS: usize = 16;
/// After growing this often by one neighbour at a time, a patch takes in all of them.
const CAREFUL_STEPS: usize = 40;
/// A patch of more devices is not asked for a core while a first answer is sought.
const LARGEST_CAREFUL_PATCH: usize = 100;

/// Devices that may change, with settings for each of their patches.
struct Mended {
    set: Set,
    patches: Vec<Rc<Patch>>,
}

impl Mended {
    fn total_s(&self) -> f64 {
        self.patches.iter().map(|patch| patch.total_s).sum()
    }

    fn lower_s(&self) -> f64 {
        self.patches.iter().map(|patch| patch.lower_s).sum()
    }
}

pub(super) struct Search<'s> {
    start: &'s Start,
    publish: &'s mut dyn FnMut(&Repair),
    next_report: u64,
    patches: Patches<'s>,
    cores: Cores,
    /// The cost and the change in the total, with the settings of the devices that change.
    best: Option<((u64, f64), Vec<RelaySetting>)>,
    /// A cost that is proved least, and the least change in the total at that cost.
    bound: Option<(u64, f64)>,
    is_infeasible: bool,
}

impl<'s> Search<'s> {
    pub fn new(start: &'s Start, publish: &'s mut dyn FnMut(&Repair)) -> Self {
        let (patches, cores) = (Patches::new(start), Cores::new(start.costs.clone()));
        let mut search = Self {
            start,
            publish,
            next_report: 0,
            patches,
            cores,
            best: None,
            bound: None,
            is_infeasible: false,
        };
        start.cores().for_each(|core| search.require(core));
        search
    }

    fn require(&mut self, core: Set) {
        if core.is_empty() { self.is_infeasible = true } else { self.cores.add(core) }
    }

    pub fn run(&mut self, effort: &mut Effort<'_>) -> Result<(), Stopped> {
        if !self.is_infeasible
            && let Some(first) = self.grow(effort)?
        {
            self.shrink(first, effort)?;
        }
        let mut most = FIRST_SETS;
        while !self.is_infeasible {
            let parts = self.cores.cheapest(most, effort)?;
            let (mut groups, mut is_all, mut has_failed) = (Vec::new(), true, false);
            for group in self.touching(&parts) {
                let (sets, is_whole) = combinations(&group, most);
                let (found, failed) = self.try_each(sets, effort)?;
                is_all &= is_whole;
                has_failed |= failed && found.iter().all(|own| own.total_s().is_infinite());
                groups.push(found);
            }
            if has_failed {
                continue;
            }
            let lower_s = self.fastest(groups, effort)?;
            self.bound = is_all.then(|| (parts.iter().map(|part| part.cost).sum(), lower_s));
            most = if is_all { most } else { most.saturating_mul(8) };
            if !self.patches.be_more_patient() && is_all {
                break;
            }
        }
        Ok(())
    }

    /// A first answer: every patch that has no settings takes in neighbours until it has.
    fn grow(&mut self, effort: &mut Effort<'_>) -> Result<Option<Set>, Stopped> {
        let mut set = Set::new();
        for step in 0.. {
            set = self.cores.completed(set);
            let (mut more, mut is_sound) = (Vec::new(), true);
            for devices in self.patches.of(&set) {
                let patch = self.patches.solve(&devices, Goal::Any, effort)?;
                is_sound &= patch.total_s.is_finite();
                let around = self.patches.around(&devices);
                let is_careful =
                    around.is_empty() || (step < CAREFUL_STEPS && devices.len() <= LARGEST_CAREFUL_PATCH);
                if patch.lower_s.is_infinite() && is_careful {
                    let core = self.patches.core(&devices, effort)?;
                    self.require(core);
                } else if patch.total_s.is_infinite() {
                    more.push(around);
                }
            }
            let grown = self.cores.completed(hitting::union(more.iter().chain([&set])));
            if is_sound || self.is_infeasible || (grown == set && !self.patches.be_more_patient()) {
                return Ok(is_sound.then_some(set));
            }
            set = grown;
        }
        Ok(None)
    }

    /// Drops each device in turn that the others can do without, the dearest first.
    fn shrink(&mut self, mut set: Set, effort: &mut Effort<'_>) -> Result<(), Stopped> {
        let first = self.mend(set.clone(), Goal::Any, effort)?;
        self.offer(&[&first], effort);
        let mut order = set.clone();
        order.sort_by_key(|device| std::cmp::Reverse(self.start.costs[*device]));
        for device in order {
            if self.cores.can_spare(&set, device) {
                effort.spend(20 * set.len())?;
                let fewer = Vec::from_iter(set.iter().copied().filter(|other| *other != device));
                let found = self.mend(fewer, Goal::Any, effort)?;
                if found.total_s().is_finite() {
                    self.offer(&[&found], effort);
                    set = found.set;
                }
            }
        }
        Ok(())
    }

    fn mend(&mut self, set: Set, goal: Goal, effort: &mut Effort<'_>) -> Result<Mended, Stopped> {
        let patches =
            self.patches.of(&set).into_iter().map(|devices| self.patches.solve(&devices, goal, effort));
        Ok(Mended { patches: patches.collect::<Result<_, _>>()?, set })
    }

    /// The parts in groups, such that no device of one group's sets is next to one of another's.
    fn touching<'p>(&self, parts: &'p [Rc<Cheapest>]) -> Vec<Vec<&'p Cheapest>> {
        let own = Vec::from_iter(parts.iter().map(|part| hitting::union(&part.sets)));
        let all = hitting::union(&own);
        let reach = |devices: &Set| {
            let mut around = self.patches.around(devices);
            around.retain(|other| all.binary_search(other).is_ok());
            hitting::union([devices, &around])
        };
        let groups = hitting::parts_of(&Vec::from_iter(own.iter().map(reach)));
        groups.into_iter().map(|group| group.into_iter().map(|index| &*parts[index]).collect()).collect()
    }

    /// The sets that are not proved to have no settings, and whether any was. Each of those adds its cores.
    fn try_each(&mut self, sets: Vec<Set>, effort: &mut Effort<'_>) -> Result<(Vec<Mended>, bool), Stopped> {
        let (mut found, mut new_cores) = (Vec::new(), Vec::<Set>::new());
        for set in sets {
            if !new_cores.iter().all(|core| hitting::meets(core, &set)) {
                continue;
            }
            let mended = self.mend(set, Goal::Any, effort)?;
            for (devices, _) in self
                .patches
                .of(&mended.set)
                .iter()
                .zip(&mended.patches)
                .filter(|(_, own)| own.lower_s.is_infinite())
            {
                new_cores.push(self.patches.core(devices, effort)?);
            }
            found.extend(Some(mended).filter(|own| own.lower_s().is_finite()));
        }
        let has_failed = !new_cores.is_empty();
        new_cores.into_iter().for_each(|core| self.require(core));
        Ok((found, has_failed))
    }

    /// Offers the fastest set of each group together. Returns the least change in the total that any of them gives.
    fn fastest(&mut self, mut groups: Vec<Vec<Mended>>, effort: &mut Effort<'_>) -> Result<f64, Stopped> {
        let by_total = |a: &Mended, b: &Mended| a.total_s().total_cmp(&b.total_s());
        groups.iter_mut().for_each(|group| group.sort_by(by_total));
        self.offer(&Vec::from_iter(groups.iter().map(|group| &group[0])), effort);
        for group in &mut groups {
            let mut best_s = f64::INFINITY;
            for mended in group.iter_mut() {
                if mended.lower_s() < best_s {
                    *mended = self.mend(mended.set.clone(), Goal::Fastest, effort)?;
                    best_s = best_s.min(mended.total_s());
                }
            }
            group.sort_by(by_total);
        }
        self.offer(&Vec::from_iter(groups.iter().map(|group| &group[0])), effort);
        Ok(groups.iter().map(|group| group.iter().map(Mended::lower_s).fold(f64::INFINITY, f64::min)).sum())
    }

    /// Keeps sets that together mend everything, unless the best so far is cheaper, or as cheap and faster.
    fn offer(&mut self, parts: &[&Mended], effort: &Effort<'_>) {
        let cost = parts.iter().map(|part| self.cores.cost(&part.set)).sum();
        let total_s: f64 = parts.iter().map(|part| part.total_s()).sum();
        if total_s.is_finite()
            && self
                .best
                .as_ref()
                .is_none_or(|((known, known_s), _)| (cost, total_s) <= (*known, known_s + 1e-9))
        {
            let settings =
                parts.iter().flat_map(|part| &part.patches).flat_map(|patch| patch.settings.clone());
            self.best = Some(((cost, total_s), settings.collect()));
            if effort.spent() >= self.next_report {
                self.next_report =
                    effort.spent() + 30_000_000 + 20_000 * self.start.scheme.cases.len() as u64;
                let answer = self.answer();
                (self.publish)(&answer);
            }
        }
    }

    pub fn answer(&self) -> Repair {
        let (start, scheme) = (self.start, &self.start.scheme);
        let lists = self.best.as_ref().map(|(_, settings)| {
            let new = start.by_device(settings).into_iter().zip(&start.settings);
            Vec::from_iter(new.map(|(new, old)| if new.is_empty() { old.clone() } else { new }))
        });
        let lower_s = if self.is_infeasible && start.is_exact { f64::INFINITY } else { 0.0 };
        let checked = Coordination::verified(
            scheme,
            &Options::default(),
            lists.as_ref().map(|own| own.concat()),
            lower_s,
        );
        let changed = lists.filter(|_| checked.total_time_s.is_some()).map(|own| start.changed_by(&own));
        let cost = changed.as_ref().map(|own| self.cores.cost(own));
        let least_cost = if start.is_exact { self.cores.least_cost() } else { 0 };
        let bound =
            self.bound.filter(|(least, _)| start.is_exact && Some(*least) == cost).zip(checked.total_time_s);
        let lower_bound_s = bound.map(|((_, gain_s), total_s)| {
            let lower_s = start.times_s.iter().sum::<f64>() + gain_s;
            // Sums in another order differ in their last bits, which is no gap.
            if total_s - lower_s <= 1e-9 * total_s { total_s } else { lower_s }
        });
        let is_proved = cost == Some(0)
            || lower_bound_s
                .zip(checked.total_time_s)
                .is_some_and(|(lower_s, total_s)| total_s - lower_s <= OPTIMALITY_GAP * total_s);
        Repair {
            status: match changed {
                Some(_) if is_proved => Status::Optimal,
                Some(_) => Status::Feasible,
                None => checked.status,
            },
            fewest: changed.as_ref().map(Vec::len),
            changed: changed.iter().flatten().map(|device| scheme.id(*device).clone()).collect(),
            cost: cost.map(|cost| cost as f64 / PARTS_OF_COST),
            least_cost: lower_s.is_finite().then_some(least_cost as f64 / PARTS_OF_COST),
            total_time_s: checked.total_time_s,
            lower_bound_s,
            breaches: start.breaches.len(),
            work: changed.map_or_else(Work::default, |_| work::plan(start, &checked.all_settings())),
            settings: checked.settings,
            earth_settings: checked.earth_settings,
            fuses: checked.fuses,
            fuse_saving: checked.fuse_saving,
            warnings: checked.warnings,
            coverage: checked.coverage,
            conflict: None,
            compromise: None,
        }
    }
}

/// One set of each part, together: all the ways, or else `most` of them, and whether those are all.
fn combinations(parts: &[&Cheapest], most: usize) -> (Vec<Set>, bool) {
    let count = parts.iter().fold(1_usize, |count, part| count.saturating_mul(part.sets.len()));
    let combination = |mut index: usize| {
        hitting::union(parts.iter().map(|part| {
            let own = &part.sets[index % part.sets.len()];
            index /= part.sets.len();
            own
        }))
    };
    ((0..count.min(most)).map(combination).collect(), count <= most && parts.iter().all(|part| part.is_all))
}

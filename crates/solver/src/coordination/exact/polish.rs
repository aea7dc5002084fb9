//! Makes good settings better: by moving one member to another band, and by joining the better parts of two.

use crate::coordination::duty::Duty;
use crate::coordination::grading::{Choices, Grading, Worklist};
use crate::coordination::group::Member;
use crate::coordination::table::{BandId, Choice};
use crate::search::{Effort, Stopped};

/// A move that sets more dials than this going, as in a ring, is not followed to its end.
const MOST_UPDATES: usize = 200;
/// A dial is not lowered by less than this share, which would only chase rounding round a ring.
const LEAST_FALL: f64 = 1e-3;
/// With fewer pickups than this, their steps are too coarse to make up for those of the dial.
const LEAST_FINE_PICKUPS: u64 = 16;

pub(crate) struct Descent<'c> {
    pub choices: &'c mut Choices,
    chosen: Vec<Choice>,
    undo: Vec<(usize, Choice)>,
    worklist: Worklist,
    work: usize,
}

/// Grades the members on these bands, after raising the pickups that are out of order.
pub(crate) fn grade_in_order(
    choices: &mut Choices,
    bands: &[BandId],
    effort: &mut Effort<'_>,
) -> Result<Option<Grading>, Stopped> {
    let members = choices.group.members.iter().zip(&mut choices.tables).zip(bands);
    let chosen =
        members.map(|((member, table), band)| Choice { band: table.narrowed(member, *band), dial: 0.0 });
    let chosen = chosen.collect();
    let (mut descent, mut worklist) =
        (Descent::new(choices, chosen), Worklist::new(bands.len(), 0..bands.len()));
    for _ in 0..MOST_UPDATES * bands.len() {
        let Some(member) = worklist.pop() else { break };
        effort.spend(10 * descent.choices.group.members[member].duties.len())?;
        if let Some(band) = descent.in_order(member, descent.chosen[member].band) {
            descent.chosen[member].band = band;
            descent.choices.group.backups(member).for_each(|backup| worklist.push(backup));
        }
    }
    let bands = Vec::from_iter(descent.chosen.iter().map(|choice| choice.band));
    choices.grade(&bands, effort)
}

/// Tries each member on its `candidates` until no move lowers the total.
pub(crate) fn descend(
    choices: &mut Choices,
    start: Grading,
    candidates: &[Vec<BandId>],
    effort: &mut Effort<'_>,
) -> Result<Grading, Stopped> {
    let mut descent = Descent::new(choices, start.chosen);
    descent.descend(candidates, 0..candidates.len(), effort)?;
    Ok(descent.grading())
}

impl<'c> Descent<'c> {
    /// From coordinated settings.
    pub fn new(choices: &'c mut Choices, chosen: Vec<Choice>) -> Self {
        Self { choices, worklist: Worklist::new(chosen.len(), []), chosen, undo: Vec::new(), work: 0 }
    }

    fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    pub fn grading(&self) -> Grading {
        Grading { total_s: self.choices.total_s(&self.chosen), chosen: self.chosen.clone() }
    }

    /// Moves the `first` members, and then those near each gain. Each keeps its model.
    fn descend(
        &mut self,
        candidates: &[Vec<BandId>],
        first: impl IntoIterator<Item = usize>,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        let mut untried = Worklist::new(self.chosen.len(), first);
        while let Some(member) = untried.pop() {
            for band in candidates[member].iter().copied().chain([self.chosen[member].band]) {
                if self.choices.is_renewed(member, band)
                    != self.choices.is_renewed(member, self.chosen[member].band)
                {
                    continue;
                }
                let time_s = |choices: &Choices, choice, duty| choices.time_s(member, choice, duty);
                let own_duties = 0..self.choices.group.members[member].own_duties;
                let moved = self.response(member, band).filter(|moved| {
                    own_duties.clone().any(|duty| {
                        time_s(self.choices, *moved, duty) < time_s(self.choices, self.chosen[member], duty)
                    })
                });
                if moved
                    .and_then(|moved| self.change_s(member, moved))
                    .is_some_and(|change_s| change_s < -1e-9)
                {
                    for moved in self.keep() {
                        self.choices
                            .group
                            .neighbours(moved)
                            .chain([moved])
                            .for_each(|near| untried.push(near));
                    }
                }
                self.take_back();
                effort.spend(self.take_work())?;
            }
        }
        Ok(())
    }

    /// The move to one of `bands` of its other model that adds least to the total, with what it adds.
    pub fn best_flip(
        &mut self,
        member: usize,
        bands: &[BandId],
        effort: &mut Effort<'_>,
    ) -> Result<Option<(f64, Choice)>, Stopped> {
        let mut best: Option<(f64, Choice)> = None;
        for &band in bands {
            if self.choices.is_renewed(member, band)
                != self.choices.is_renewed(member, self.chosen[member].band)
                && let Some(moved) = self.response(member, band)
            {
                let change_s = self
                    .change_s(member, moved)
                    .filter(|own_s| best.is_none_or(|(best_s, _)| *own_s < best_s));
                best = change_s.map(|change_s| (change_s, moved)).or(best);
                self.take_back();
            }
        }
        effort.spend(self.take_work()).map(|()| best)
    }

    /// Makes that move whatever it costs, and descends from those that it changed. `false` if there is none.
    pub fn flip(
        &mut self,
        member: usize,
        candidates: &[Vec<BandId>],
        effort: &mut Effort<'_>,
    ) -> Result<bool, Stopped> {
        let Some((_, moved)) = self.best_flip(member, &candidates[member], effort)? else { return Ok(false) };
        self.change_s(member, moved);
        let near = Vec::from_iter(self.keep().into_iter().chain(self.choices.group.neighbours(member)));
        self.descend(candidates, near, effort).map(|()| true)
    }

    /// Keeps the last move, and says whom it changed.
    fn keep(&mut self) -> Vec<usize> {
        self.undo.drain(..).map(|(member, _)| member).collect()
    }

    fn take_back(&mut self) {
        self.undo.drain(..).rev().for_each(|(member, before)| self.chosen[member] = before);
    }

    /// The dial, before rounding, at which a band follows all the member's primaries as they stand.
    fn needed(&mut self, member: usize, band: BandId) -> f64 {
        let group = &self.choices.group;
        self.work += 10 + 2 * group.members[member].duties.len();
        let links = group.members[member].to_primaries.iter().map(|link| &group.links[*link]);
        let dials = links.map(|link| self.choices.dial_behind(link, self.chosen[link.primary], band));
        dials.fold(0.0, f64::max)
    }

    /// The duties of a band's member as a backup, of pickup or timed, each with the time that it must take there.
    fn waits(&self, member: usize, band: BandId, of_pickup: bool) -> impl Iterator<Item = (&Duty, f64)> {
        let (group, duties) = (&self.choices.group, &self.choices.fitted(member, band).duties);
        group.members[member].to_primaries.iter().map(|link| &group.links[*link]).flat_map(move |link| {
            let pairs =
                link.pairs.iter().filter(move |pair| duties[pair.backup_duty].is_of_pickup() == of_pickup);
            pairs.map(move |pair| {
                let primary_s =
                    self.choices.time_s(link.primary, self.chosen[link.primary], pair.primary_duty);
                (&duties[pair.backup_duty], primary_s + pair.cti_s)
            })
        })
    }

    /// The band's curve with the first pickup from `least_a` up.
    fn with_pickup(&mut self, member: usize, band: BandId, least_a: f64) -> Option<BandId> {
        let menu = &self.choices.fitted(member, band).menu;
        let pickup = Some(menu.pickups.first_at_least(least_a).max(menu.allowed.start))
            .filter(|pickup| *pickup < menu.allowed.end)?;
        let (member, table) = (&self.choices.group.members[member], &mut self.choices.tables[member]);
        Some(table.band_of(member, table.band(band).curve, pickup, pickup))
    }

    /// The least pickup that keeps the order of pickups behind the primaries.
    fn ordered_a(&self, member: usize, band: BandId) -> f64 {
        let menu = &self.choices.fitted(member, band).menu;
        let orders = self.waits(member, band, true);
        orders.fold(0.0, |least_a, (duty, time)| least_a.max(menu.ordered_pickup_a(duty, time)))
    }

    /// A band of one pickup, raised as far as the order of pickups asks. `None` if it need not be, or cannot be.
    fn in_order(&mut self, member: usize, band: BandId) -> Option<BandId> {
        let (least_a, pickup) = (self.ordered_a(member, band), self.choices.tables[member].band(band).last);
        let is_low = least_a > self.choices.fitted(member, band).menu.pickups.value(pickup);
        is_low.then(|| self.with_pickup(member, band, least_a))?
    }

    /// The band's curve at this dial, with the lowest pickup that follows the primaries.
    fn at_dial(&mut self, member: usize, band: BandId, dial: f64) -> Option<Choice> {
        let curve = self.choices.tables[member].band(band).curve;
        let (Member { menu, duties, .. }, shape) = self.choices.group.members[member].with_curve(curve);
        let formula = menu.formula(shape).filter(|_| !menu.pickups.is_continuous() && dial > 0.0)?;
        let floors = menu.floors.iter().map(|floor| (floor.point.current_a, floor.point.time_s));
        let timed = self.waits(member, band, false);
        let points = timed.map(|(duty, wait_s)| (duty.current_a, wait_s / duty.share)).chain(floors);
        let least_a = points.fold(self.ordered_a(member, band), |least_a, (current_a, wait_s)| {
            least_a.max(menu.least_pickup_a(formula, current_a, wait_s / dial))
        });
        self.work += 30 + 10 * duties.len();
        let band = self.with_pickup(member, band, least_a)?;
        let needed = self.needed(member, band);
        self.choices.raised(member, band, needed)
    }

    /// The cheapest setting near a band's highest pickup that follows the primaries. A step of the dial is coarse, so
    /// the pickup takes up what rounding it either way leaves.
    fn response(&mut self, member: usize, band: BandId) -> Option<Choice> {
        let band = self.choices.tables[member].narrowed(&self.choices.group.members[member], band);
        let band = self.in_order(member, band).unwrap_or(band);
        let needed = self.needed(member, band);
        let rounded = self.choices.raised(member, band, needed);
        let menu = &self.choices.fitted(member, band).menu;
        if menu.allowed.end - menu.allowed.start < LEAST_FINE_PICKUPS {
            return rounded;
        }
        let dials = [
            rounded.map(|choice| choice.dial).filter(|dial| *dial > needed * (1.0 + LEAST_FALL)),
            Some(menu.dials.round_down(needed)).filter(|dial| *dial < needed * (1.0 - LEAST_FALL)),
        ];
        let [up, down] = dials.map(|dial| self.at_dial(member, band, dial?));
        let costed = [rounded, up, down]
            .into_iter()
            .flatten()
            .map(|choice| (self.choices.cost_s(member, choice), choice));
        costed.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, choice)| choice)
    }

    /// Returns what it adds to the total.
    fn set(&mut self, member: usize, choice: Choice) -> f64 {
        let before = std::mem::replace(&mut self.chosen[member], choice);
        self.undo.push((member, before));
        self.choices.group.backups(member).for_each(|backup| self.worklist.push(backup));
        self.choices.cost_s(member, choice) - self.choices.cost_s(member, before)
    }

    /// Makes a move, lets the backups follow, and gives what it adds to the total; `None` if they cannot. Either way it
    /// must then be kept or taken back.
    fn change_s(&mut self, member: usize, moved: Choice) -> Option<f64> {
        let mut change_s = self.set(member, moved);
        while let Some(backup) = self.worklist.pop() {
            let before = self.chosen[backup];
            let needed = self.needed(backup, before.band);
            if (before.dial * (1.0 - LEAST_FALL)..=before.dial).contains(&needed) {
                continue;
            }
            match self.response(backup, before.band).filter(|_| self.undo.len() < MOST_UPDATES) {
                Some(after)
                    if after.band == before.band
                        && (before.dial * (1.0 - LEAST_FALL)..=before.dial).contains(&after.dial) => {}
                Some(after) => change_s += self.set(backup, after),
                None => {
                    while self.worklist.pop().is_some() {}
                    return None;
                }
            }
        }
        Some(change_s)
    }
}

/// Where two gradings differ in parts that share no link, each part can be taken from either (the partition
/// crossover of Whitley, Hains and Howe, 2009).
pub(crate) fn fuse(
    choices: &Choices,
    first: &Grading,
    second: &Grading,
    cost_s: impl Fn(usize, Choice) -> f64,
) -> Vec<Choice> {
    let mut fused = first.chosen.clone();
    let mut open: Vec<bool> = first.chosen.iter().zip(&second.chosen).map(|(a, b)| a != b).collect();
    for start in 0..open.len() {
        let (mut part, mut stack) = (Vec::new(), vec![start]);
        while let Some(member) = stack.pop() {
            if std::mem::take(&mut open[member]) {
                part.push(member);
                stack.extend(choices.group.neighbours(member));
            }
        }
        let part_s =
            |of: &Grading| part.iter().map(|member| cost_s(*member, of.chosen[*member])).sum::<f64>();
        if part_s(second) < part_s(first) {
            part.iter().for_each(|member| fused[*member] = second.chosen[*member]);
        }
    }
    fused
}

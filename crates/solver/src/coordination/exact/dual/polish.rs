//! Makes good settings better: by moving one member to another band, and by joining the better parts of two.

use crate::coordination::grading::{Choices, Grading, Worklist};
use crate::coordination::table::{BandId, Choice};
use crate::search::{Effort, Stopped};

/// A move that sets more dials than this going, as in a ring, is not followed to its end.
const MOST_UPDATES: usize = 200;
/// A dial is not lowered by less than this share, which would only chase rounding round a ring.
const LEAST_FALL: f64 = 1e-4;

struct Descent<'c> {
    choices: &'c Choices,
    chosen: Vec<Choice>,
    undo: Vec<(usize, Choice)>,
    worklist: Worklist,
}

/// Tries each member on its `candidates` until no move lowers the total.
pub(super) fn descend(
    choices: &mut Choices,
    start: Grading,
    mut candidates: Vec<Vec<BandId>>,
    effort: &mut Effort<'_>,
) -> Result<Grading, Stopped> {
    for ((bands, table), member) in candidates.iter_mut().zip(&mut choices.tables).zip(&choices.group.members)
    {
        bands.iter_mut().for_each(|band| *band = table.narrowed(member, *band));
    }
    let count = candidates.len();
    let mut descent =
        Descent { choices, chosen: start.chosen, undo: Vec::new(), worklist: Worklist::new(count, []) };
    let mut untried = Worklist::new(count, 0..count);
    while let Some(member) = untried.pop() {
        for band in &candidates[member] {
            let gained = descent.try_move(member, *band);
            effort.spend(100 * (1 + descent.undo.len()))?;
            for (moved, before) in descent.undo.drain(..).rev() {
                if gained {
                    descent.choices.group.neighbours(moved).for_each(|near| untried.push(near));
                } else {
                    descent.chosen[moved] = before;
                }
            }
        }
    }
    Ok(Grading { total_s: choices.total_s(&descent.chosen), chosen: descent.chosen })
}

impl Descent<'_> {
    /// The band at the least dial that follows all the member's primaries as they stand.
    fn following(&self, member: usize, band: BandId) -> Option<Choice> {
        let group = &self.choices.group;
        let links = group.members[member].to_primaries.iter().map(|link| &group.links[*link]);
        let dials = links.map(|link| self.choices.dial_behind(link, self.chosen[link.primary], band));
        self.choices.raised(member, band, dials.fold(0.0, f64::max))
    }

    /// Returns what it adds to the total.
    fn set(&mut self, member: usize, choice: Choice) -> f64 {
        let before = std::mem::replace(&mut self.chosen[member], choice);
        self.undo.push((member, before));
        let group = &self.choices.group;
        group.members[member]
            .to_backups
            .iter()
            .for_each(|link| self.worklist.push(group.links[*link].backup));
        self.choices.cost_s(member, choice) - self.choices.cost_s(member, before)
    }

    /// Whether the move gave coordinated settings with a lower total. It leaves its changes in `undo`.
    fn try_move(&mut self, member: usize, band: BandId) -> bool {
        let Some(moved) = self.following(member, band) else { return false };
        let time_s = |choice, duty| self.choices.time_s(member, choice, duty);
        let mut own_duties = 0..self.choices.group.members[member].own_duties;
        if own_duties.all(|duty| time_s(moved, duty) >= time_s(self.chosen[member], duty)) {
            return false;
        }
        let mut change_s = self.set(member, moved);
        while let Some(backup) = self.worklist.pop() {
            let before = self.chosen[backup];
            match self.following(backup, before.band).filter(|_| self.undo.len() < MOST_UPDATES) {
                Some(after) if (before.dial * (1.0 - LEAST_FALL)..=before.dial).contains(&after.dial) => {}
                Some(after) => change_s += self.set(backup, after),
                None => {
                    while self.worklist.pop().is_some() {}
                    return false;
                }
            }
        }
        change_s < -1e-9
    }
}

/// Where two gradings differ in parts that share no link, each part can be taken from either (the partition
/// crossover of Whitley, Hains and Howe, 2009).
pub(super) fn fuse(choices: &Choices, first: &Grading, second: &Grading) -> Vec<Choice> {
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
        let cost_s =
            |of: &Grading| part.iter().map(|member| choices.cost_s(*member, of.chosen[*member])).sum::<f64>();
        if cost_s(second) < cost_s(first) {
            part.iter().for_each(|member| fused[*member] = second.chosen[*member]);
        }
    }
    fused
}

//! The search of one group, in turns of counted work.

use super::bounds::Bounds;
use super::dual::{Dual, PricedSearch};
use super::incumbent::Incumbent;
use super::shadow;
use super::tree::{Tree, plunge};
use crate::coordination::grading::{Choices, Pick};
use crate::coordination::group::Group;
use crate::coordination::radial::{Progress, Radial};
use crate::coordination::table::Table;
use crate::search::{Effort, Stopped};

/// The work that one group gets before the next has its turn: some tens of milliseconds.
const TURN: u64 = 10_000_000;
/// The Lagrangian bound keeps most of the work until this many of its turns in a row gain next to nothing.
const PATIENCE: u32 = 20;
/// The heuristic of shadow prices is asked if the best settings total more than this many times the bound.
const FAR_FROM_BOUND: f64 = 1.1;
const MOST_ROUNDS: u32 = 100;
/// The dynamic programme of a radial group has this many turns to itself, and then shares them.
const RADIAL_TURNS: u32 = 60;

pub(in crate::coordination) struct GroupSearch {
    pub choices: Choices,
    pub incumbent: Incumbent,
    /// Settings whose curves and pickups are tried first.
    pub hint: Option<Vec<Pick>>,
    /// Whether it begins with a plunge.
    pub plunges: bool,
    /// A priced search that is not in use: that of a search which is over, or one to go on from with its tables.
    handed_on: Option<(PricedSearch, Vec<Table>)>,
    stage: Stage,
}

enum Stage {
    Unstarted,
    Open(Box<Open>),
    /// With the bound that was proved; infinite if the group is infeasible.
    Over(f64),
}

struct Open {
    root: Bounds,
    tree: Tree,
    /// Made only if the tree's first turn does not end the search.
    priced: Option<PricedSearch>,
    idle_rounds: u32,
    /// By shadow prices.
    has_sought: bool,
    /// Like the priced search it waits for the second turn. It is `None` once it has given up.
    radial: Option<Radial>,
    turns: u32,
    /// The work that the tree gets in its next turn.
    tree_turn: u64,
}

impl GroupSearch {
    pub fn new(group: Group) -> Self {
        let choices = Choices { group, tables: Vec::new() };
        Self {
            incumbent: Incumbent::new(&choices),
            choices,
            hint: None,
            plunges: false,
            handed_on: None,
            stage: Stage::Unstarted,
        }
    }

    /// Starts again on the same members and links, with more pairs. The priced search of a provisional one goes on.
    pub fn restart(&mut self, group: Group) {
        let before = std::mem::replace(self, Self { plunges: self.plunges, ..Self::new(group) });
        let priced = match before.stage {
            Stage::Open(open) => open.priced,
            Stage::Over(_) => before.handed_on.map(|(priced, _)| priced),
            Stage::Unstarted => None,
        };
        self.incumbent.is_provisional = before.incumbent.is_provisional;
        let goes_on = self.incumbent.is_provisional && Dual::can_cover(&self.choices.group);
        self.handed_on = priced.filter(|_| goes_on).map(|priced| (priced, before.choices.tables));
    }

    /// Ends the search at the bound that it has, and frees what a restart would have gone on from.
    pub fn close(&mut self) {
        (self.stage, self.handed_on) = (Stage::Over(self.lower_s()), None);
    }

    pub fn is_over(&self) -> bool {
        matches!(self.stage, Stage::Over(_))
    }

    /// It has started, is not over, and does not wait for the dynamic programme.
    pub(super) fn is_branching(&self) -> bool {
        matches!(&self.stage, Stage::Open(open) if !open.is_labelling())
    }

    pub fn lower_s(&self) -> f64 {
        let proved_s = match &self.stage {
            Stage::Unstarted => 0.0,
            Stage::Open(open) => open.lower_s(),
            Stage::Over(lower_s) => *lower_s,
        };
        proved_s.min(self.incumbent.total_s())
    }

    /// With `any_will_do`, the turn ends at the first coordinated settings.
    pub fn take_turn(&mut self, any_will_do: bool, effort: &mut Effort<'_>) -> Result<(), Stopped> {
        match &mut self.stage {
            Stage::Unstarted => {
                let handed_on = self.handed_on.take();
                self.plunges &= handed_on.is_none();
                self.stage = self.start(effort)?;
                if let (Stage::Open(open), Some((mut priced, tables))) = (&mut self.stage, handed_on) {
                    priced.move_to(&mut self.choices, &tables, effort)?;
                    (open.priced, open.tree_turn) = (Some(priced), 0);
                }
            }
            Stage::Open(open) => {
                open.turns += 1;
                if let Some((total_s, picks)) = open.label(&self.choices.group, effort)? {
                    self.try_picks(picks, effort)?;
                    self.stage = Stage::Over(total_s);
                } else if open.is_labelling() {
                    // The tree only has to find some settings meanwhile, which is urgent if others wait for them.
                    let share = if any_will_do || self.incumbent.is_provisional { 4 } else { 16 };
                    open.tree_turn = if self.incumbent.best.is_some() { 0 } else { TURN / share };
                } else {
                    open.relax(&mut self.choices, &mut self.incumbent, effort)?;
                }
            }
            Stage::Over(_) => {}
        }
        self.branch(any_will_do, effort)
    }

    /// The first turn alone, which needs neither prices nor the dynamic programme.
    pub(super) fn take_first_turn(&mut self, effort: &mut Effort<'_>) -> Result<(), Stopped> {
        self.stage = self.start(effort)?;
        self.branch(false, effort)
    }

    /// The tree's part of a turn.
    fn branch(&mut self, any_will_do: bool, effort: &mut Effort<'_>) -> Result<(), Stopped> {
        if let Stage::Open(open) = &mut self.stage {
            let end = effort.spent() + open.tree_turn;
            while effort.spent() < end
                && !open.tree.is_exhausted()
                && !(any_will_do && self.incumbent.best.is_some())
            {
                open.tree.step(&mut self.choices, &mut self.incumbent, effort)?;
            }
            if open.tree.is_exhausted() || self.incumbent.closes(open.lower_s()) {
                let lower_s = open.lower_s();
                self.handed_on = open
                    .priced
                    .take()
                    .filter(|_| self.incumbent.is_provisional)
                    .map(|priced| (priced, Vec::new()));
                self.stage = Stage::Over(lower_s);
            }
        }
        Ok(())
    }

    /// Frees all that a search which is over does not need to tell its settings. It cannot be used for more.
    pub(super) fn retire(&mut self) {
        let chosen = self.incumbent.best.iter_mut().flat_map(|best| &mut best.chosen);
        for (table, choice) in self.choices.tables.iter_mut().zip(chosen) {
            table.keep_only(std::mem::take(&mut choice.band));
        }
        self.choices.group.links = Vec::new();
        self.choices.group.members.iter_mut().for_each(|member| member.duties = Vec::new());
    }

    /// Grades the curves and pickups of a pick for each member, in a search that has started and is not over.
    pub(super) fn try_picks(&mut self, picks: Vec<Pick>, effort: &mut Effort<'_>) -> Result<(), Stopped> {
        let Choices { group, tables } = &mut self.choices;
        if picks.len() == tables.len() {
            let members = tables.iter_mut().zip(&group.members).zip(picks);
            let bands =
                Vec::from_iter(members.map(|((table, member), pick)| {
                    table.band_of(member, pick.curve, pick.pickup, pick.pickup)
                }));
            self.choices.grade(&bands, effort)?.into_iter().for_each(|grading| self.incumbent.offer(grading));
        }
        Ok(())
    }

    fn start(&mut self, effort: &mut Effort<'_>) -> Result<Stage, Stopped> {
        let Some(root) = Bounds::root(&mut self.choices, effort)? else {
            return Ok(Stage::Over(f64::INFINITY));
        };
        if let Some(picks) = self.hint.take() {
            self.try_picks(picks, effort)?;
        }
        if self.plunges {
            plunge(root.clone(), &mut self.choices, &mut self.incumbent, effort)?;
        }
        let tree = Tree::new(root.clone(), &self.choices);
        Ok(Stage::Open(Box::new(Open {
            root,
            tree,
            tree_turn: TURN,
            priced: None,
            idle_rounds: 0,
            has_sought: false,
            radial: None,
            turns: 0,
        })))
    }
}

impl Open {
    fn lower_s(&self) -> f64 {
        self.tree.lower_s().max(self.priced.as_ref().map_or(0.0, PricedSearch::lower_s))
    }

    fn is_labelling(&self) -> bool {
        self.radial.is_some() && self.turns <= RADIAL_TURNS
    }

    /// The dynamic programme's part of a turn. At its end it gives the optimum, with settings if that is finite.
    fn label(&mut self, group: &Group, effort: &mut Effort<'_>) -> Result<Option<(f64, Vec<Pick>)>, Stopped> {
        if self.turns == 1 && self.priced.is_none() {
            self.radial = Radial::of_group(group);
        }
        let Some(radial) = &mut self.radial else { return Ok(None) };
        match radial.advance(&[group], TURN, effort)? {
            Progress::Working => {}
            Progress::GivenUp => self.radial = None,
            Progress::Done => {
                let picks = radial.picks(&[group], 0).into_iter().flatten().map(|(_, pick)| pick);
                return Ok(Some((radial.totals_s()[0], picks.collect())));
            }
        }
        Ok(None)
    }

    /// The priced search's part of a turn.
    fn relax(
        &mut self,
        choices: &mut Choices,
        incumbent: &mut Incumbent,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        if !Dual::can_cover(&choices.group) {
            self.tree_turn = TURN;
            return Ok(());
        }
        let (start, gap_s) = (effort.spent(), incumbent.total_s() - self.lower_s());
        if !std::mem::replace(&mut self.has_sought, true)
            && incumbent.total_s() > FAR_FROM_BOUND * self.lower_s()
        {
            let start = incumbent
                .best
                .as_ref()
                .map_or_else(|| self.root.cheapest(choices), |best| best.chosen.clone());
            shadow::seek(choices, start, effort)?.into_iter().for_each(|found| incumbent.offer(found));
        }
        let priced = self.priced.get_or_insert_with(|| PricedSearch::new(&self.root, choices));
        for _ in 0..MOST_ROUNDS {
            if effort.spent() < start + TURN && !incumbent.closes(priced.lower_s()) {
                priced.step(choices, incumbent, effort)?;
            }
        }
        let gained = incumbent.total_s() - self.lower_s() < 0.999 * gap_s;
        self.idle_rounds = if gained { 0 } else { self.idle_rounds.saturating_add(1) };
        let work = effort.spent() - start;
        self.tree_turn = if self.idle_rounds < PATIENCE { work / 16 + 1 } else { TURN.max(work) };
        Ok(())
    }
}

//! The exact method. It solves the model of Corrêa, Cardoso Jr. and de Araújo (2014), one choice among
//! all the settings of each relay, without building its binary variables.

mod bounds;
mod incumbent;
mod sharpen;
mod tree;

use std::rc::Rc;

use self::bounds::Bounds;
use self::incumbent::Incumbent;
use self::tree::Tree;
use super::grading::{self, Choices};
use super::group::Group;
use super::table::Table;
use super::{Coordination, Options};
use crate::Monitor;
use crate::protection::Scheme;
use crate::search::{Effort, Stopped};

/// The work that one group gets before the next has its turn: some tens of milliseconds.
const TURN: u64 = 10_000_000;

pub(super) fn coordinate(
    scheme: &Scheme,
    options: &Options,
    monitor: &mut dyn Monitor<Coordination>,
) -> Coordination {
    let mut searches: Vec<_> = Group::whole(scheme).split().into_iter().map(GroupSearch::new).collect();
    let mut reported = None;
    loop {
        let stopped = take_turns(&mut searches, &mut Effort::new(&mut || monitor.should_stop())).is_err();
        let lower_s = searches.iter().fold(0.0, |sum_s, search| sum_s + search.lower_s());
        let total_s = searches.iter().fold(0.0, |sum_s, search| sum_s + search.incumbent.total_s());
        let answer = || {
            let groups = searches.iter().map(|search| (&search.choices, search.incumbent.best.as_ref()));
            Coordination::verified(scheme, options, grading::settings(scheme, groups), lower_s)
        };
        if stopped || lower_s.is_infinite() || searches.iter().all(GroupSearch::is_over) {
            return answer();
        }
        if reported.replace((lower_s, total_s)) != Some((lower_s, total_s)) {
            monitor.improved(&answer());
        }
    }
}

fn take_turns(searches: &mut [GroupSearch], effort: &mut Effort<'_>) -> Result<(), Stopped> {
    for search in searches.iter_mut().filter(|search| !search.is_over()) {
        search.take_turn(effort)?;
        if search.lower_s().is_infinite() {
            break;
        }
    }
    Ok(())
}

struct GroupSearch {
    choices: Choices,
    incumbent: Incumbent,
    stage: Stage,
}

enum Stage {
    Unstarted,
    Branching(Tree),
    /// With the bound that was proved; infinite if the group is infeasible.
    Over(f64),
}

impl GroupSearch {
    fn new(group: Group) -> Self {
        let choices = Choices { group, tables: Vec::new() };
        Self { incumbent: Incumbent::new(&choices), choices, stage: Stage::Unstarted }
    }

    fn is_over(&self) -> bool {
        matches!(self.stage, Stage::Over(_))
    }

    fn lower_s(&self) -> f64 {
        let proved_s = match &self.stage {
            Stage::Unstarted => 0.0,
            Stage::Branching(tree) => tree.lower_s(),
            Stage::Over(lower_s) => *lower_s,
        };
        proved_s.min(self.incumbent.total_s())
    }

    fn take_turn(&mut self, effort: &mut Effort<'_>) -> Result<(), Stopped> {
        if matches!(self.stage, Stage::Unstarted) {
            self.stage = self.start(effort)?;
        }
        if let Stage::Branching(tree) = &mut self.stage {
            let end = effort.spent() + TURN;
            while effort.spent() < end && !tree.is_exhausted() {
                tree.step(&mut self.choices, &mut self.incumbent, effort)?;
            }
            if tree.is_exhausted() || self.incumbent.closes(tree.lower_s()) {
                self.stage = Stage::Over(tree.lower_s());
            }
        }
        Ok(())
    }

    fn start(&mut self, effort: &mut Effort<'_>) -> Result<Stage, Stopped> {
        let mut root = Bounds { live: Vec::new() };
        for member in &self.choices.group.members {
            let (table, live) = Table::new(member);
            effort.spend(2 * table.bytes())?;
            self.choices.tables.push(table);
            root.live.push(Rc::new(live));
        }
        let feasible = root.propagate(&self.choices, 0..root.live.len(), effort)?;
        Ok(if feasible {
            Stage::Branching(Tree::new(root, &self.choices))
        } else {
            Stage::Over(f64::INFINITY)
        })
    }
}

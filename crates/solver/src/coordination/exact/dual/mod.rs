//! The search for groups whose propagated bound is loose: branch-and-bound on a Lagrangian bound, whose
//! prices also guide a local search for settings.

mod cells;
mod cover;
mod decode;
mod prices;
mod support;

pub(crate) use self::prices::Dual;
use super::bounds::Bounds;
use super::incumbent::Incumbent;
use super::polish;
use crate::coordination::grading::Choices;
use crate::coordination::table::Table;
use crate::search::{Effort, Stopped};

/// Of the tables and all nodes together.
const MOST_BYTES: usize = 160 << 20;
/// How many of a member's bands the descent tries.
const CANDIDATES: usize = 4;
/// Settings that total this many times the best seldom catch up.
const FAR_BEHIND: f64 = 1.05;
/// A node is branched after this many rounds in a row that each close less than this share of its gap.
const PATIENCE: u32 = 4;
const LEAST_GAIN: f64 = 0.01;

struct Node {
    dual: Dual,
    idle_rounds: u32,
}

pub(super) struct PricedSearch {
    nodes: Vec<Node>,
    /// The least bound of the nodes that were closed.
    floor_s: f64,
}

impl PricedSearch {
    pub fn new(root: &Bounds, choices: &mut Choices) -> Self {
        let dual = Dual::new(choices, root.live.iter().map(|live| live.as_slice()));
        Self { nodes: vec![Node { dual, idle_rounds: 0 }], floor_s: f64::INFINITY }
    }

    /// Goes on with the same members and links, which now have more pairs.
    pub fn move_to(
        &mut self,
        choices: &mut Choices,
        from: &[Table],
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        self.nodes.iter_mut().try_for_each(|node| {
            node.idle_rounds = 0;
            node.dual.move_to(choices, from, effort)
        })
    }

    /// A lower bound on all settings that are better than the incumbent.
    pub fn lower_s(&self) -> f64 {
        self.nodes.iter().fold(self.floor_s, |least_s, node| least_s.min(node.dual.lower_s))
    }

    /// A round on the node with the least bound.
    pub fn step(
        &mut self,
        choices: &mut Choices,
        incumbent: &mut Incumbent,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        let has_room =
            choices.bytes() + self.nodes.iter().map(|node| node.dual.bytes()).sum::<usize>() < MOST_BYTES;
        let least = self.nodes.iter_mut().min_by(|a, b| a.dual.lower_s.total_cmp(&b.dual.lower_s));
        let Some(node) = least else { return Ok(()) };
        let before_s = node.dual.lower_s;
        node.dual.improve(choices, incumbent.sure_s(), has_room, effort)?;
        if !incumbent.closes(node.dual.lower_s) {
            seek_settings(&node.dual, choices, incumbent, effort)?;
            let gap_s = incumbent.total_s().min(2.0 * before_s) - before_s;
            node.idle_rounds =
                if node.dual.lower_s - before_s > LEAST_GAIN * gap_s { 0 } else { node.idle_rounds + 1 };
            if node.idle_rounds >= PATIENCE {
                node.idle_rounds = 0;
                if has_room && let Some(dual) = node.dual.branch() {
                    self.nodes.push(Node { dual, idle_rounds: 0 });
                }
            }
        }
        for closed in self.nodes.extract_if(.., |node| incumbent.surely_closes(node.dual.lower_s)) {
            self.floor_s = self.floor_s.min(closed.dual.lower_s);
        }
        Ok(())
    }
}

fn seek_settings(
    dual: &Dual,
    choices: &mut Choices,
    incumbent: &mut Incumbent,
    effort: &mut Effort<'_>,
) -> Result<(), Stopped> {
    let Some(bands) = dual.suggestion(choices) else { return Ok(()) };
    let suggested = polish::grade_in_order(choices, &bands, effort)?;
    let near = suggested.filter(|own| own.total_s < FAR_BEHIND * incumbent.total_s());
    let Some(found) = near.or_else(|| incumbent.best.clone()) else { return Ok(()) };
    let found = polish::descend(choices, found, &dual.promising(CANDIDATES, |_, _| true), effort)?;
    let fused = polish::fuse(choices, incumbent.best.as_ref().unwrap_or(&found), &found, |member, choice| {
        choices.cost_s(member, choice)
    });
    incumbent.try_bands(choices, &fused, effort)
}

#[cfg(test)]
mod tests;

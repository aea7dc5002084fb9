//! The search for groups whose propagated bound is loose: branch-and-bound on a Lagrangian bound, whose
//! prices also guide a local search for settings.

mod cells;
mod polish;
mod prices;
mod support;

use self::prices::Dual;
use super::bounds::Bounds;
use super::incumbent::Incumbent;
use crate::coordination::grading::Choices;
use crate::search::{Effort, Stopped};

/// The memory of all nodes together, counted in prices.
const MOST_PRICES: usize = 6 << 20;
/// How many of a member's bands the descent tries.
const CANDIDATES: usize = 24;
/// A node is branched after this many rounds in a row that each close less than this share of its gap.
const PATIENCE: u32 = 4;
const LEAST_GAIN: f64 = 0.01;

struct Node {
    dual: Dual,
    size: usize,
    idle_rounds: u32,
}

pub(super) struct PricedSearch {
    nodes: Vec<Node>,
    /// The least bound of the nodes that were closed.
    floor_s: f64,
}

impl PricedSearch {
    pub fn new(root: &Bounds, choices: &Choices) -> Self {
        let dual = Dual::new(choices, root.live.iter().map(|live| live.as_slice()));
        Self { nodes: vec![Node { size: dual.size(), dual, idle_rounds: 0 }], floor_s: f64::INFINITY }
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
        let has_room = self.nodes.iter().map(|node| node.size).sum::<usize>() < MOST_PRICES;
        let least = self.nodes.iter_mut().min_by(|a, b| a.dual.lower_s.total_cmp(&b.dual.lower_s));
        let Some(node) = least else { return Ok(()) };
        let before_s = node.dual.lower_s;
        node.dual.improve(choices, incumbent.total_s(), has_room && before_s > 0.0, effort)?;
        node.size = node.dual.size();
        if !incumbent.closes(node.dual.lower_s) {
            seek_settings(&node.dual, choices, incumbent, effort)?;
            let gap_s = incumbent.total_s().min(2.0 * before_s) - before_s;
            node.idle_rounds =
                if node.dual.lower_s - before_s > LEAST_GAIN * gap_s { 0 } else { node.idle_rounds + 1 };
            if node.idle_rounds >= PATIENCE {
                node.idle_rounds = 0;
                if has_room && let Some(dual) = node.dual.branch(choices) {
                    let size = node.size;
                    self.nodes.push(Node { dual, size, idle_rounds: 0 });
                }
            }
        }
        for closed in self.nodes.extract_if(.., |node| incumbent.closes(node.dual.lower_s)) {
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
    let suggested = choices.grade(&dual.suggestion(choices), effort)?;
    let Some(found) = suggested.or_else(|| incumbent.best.clone()) else { return Ok(()) };
    let found = polish::descend(choices, found, dual.promising(CANDIDATES), effort)?;
    let fused = polish::fuse(choices, incumbent.best.as_ref().unwrap_or(&found), &found);
    incumbent.try_bands(choices, &fused, effort)
}

#[cfg(test)]
#[path = "../../../../tests/solver/support/random_study.rs"]
mod random_study;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Study;
    use crate::coordination::group::Group;
    use crate::coordination::{Options, coordinate};
    use crate::protection::Scheme;

    /// On studies this small the tree ends a whole search before prices are needed, so they are run alone here.
    #[test]
    fn prices_alone_prove_what_the_tree_proves() {
        let mut searched = 0;
        for seed in 0..2000 {
            let mut json = random_study::random_study(seed);
            if seed % 4 == 0 {
                json["protection"]["models"][0]["pickup_a"] =
                    serde_json::json!({"min": 1, "max": 10, "step": 0.03});
            }
            let study = Study::from_json(&json.to_string()).unwrap();
            let never_stop = &mut || false;
            let optimum_s = coordinate(&study, &Options::default(), never_stop).unwrap().total_time_s;
            let effort = &mut Effort::new(never_stop);
            let mut total_s = 0.0;
            for group in Group::whole(&Scheme::new(&study).unwrap()).split() {
                let mut choices = Choices { group, tables: Vec::new() };
                let mut incumbent = Incumbent::new(&choices);
                if let Some(root) = Bounds::root(&mut choices, effort).unwrap() {
                    let mut search = PricedSearch::new(&root, &choices);
                    (0..2000).for_each(|_| search.step(&mut choices, &mut incumbent, effort).unwrap());
                    assert!(incumbent.closes(search.lower_s()), "seed {seed}");
                    searched += 1;
                }
                total_s += incumbent.total_s();
            }
            assert!(optimum_s.map_or(total_s.is_infinite(), |s| (s - total_s).abs() < 1e-7), "seed {seed}");
        }
        assert!(searched > 500, "{searched}");
    }
}

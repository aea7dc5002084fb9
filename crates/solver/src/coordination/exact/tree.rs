//! Branch-and-bound over propagated bounds: best bound first, with a dive from each node taken.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::bounds::Bounds;
use super::incumbent::Incumbent;
use crate::coordination::grading::Choices;
use crate::coordination::group::Link;
use crate::coordination::table::Choice;
use crate::search::{Effort, Stopped};

/// Past this, the waiting nodes with the worst bounds are given up, and the gap cannot close beyond them.
const MOST_WAITING_BYTES: usize = 96 << 20;
const FIRST_WIDTH: f64 = 0.5;
const LEAST_PLUNGE_WIDTH: f64 = 1e-3;
const MOST_PLUNGE_STEPS: usize = 100;
const NARROWING: f64 = 8.0;

struct Node {
    bounds: Bounds,
    cheapest: Vec<Choice>,
    lower_s: f64,
    /// The cheapest bands have been halved down to this width.
    width: f64,
}

pub(super) struct Tree {
    diving: Option<Node>,
    /// Each with its size, by bound and age. The bits of a float that is not negative sort as it does.
    waiting: BTreeMap<(u64, u64), (Node, usize)>,
    waiting_bytes: usize,
    nodes_made: u64,
    /// The least bound of the nodes that were closed or given up.
    floor_s: f64,
}

/// A primary's choices that are slower than `time_s` at `duty` are parted from the others.
struct Split {
    member: usize,
    duty: usize,
    time_s: f64,
}

impl Node {
    fn new(bounds: Bounds, choices: &Choices, width: f64) -> Self {
        let cheapest = bounds.cheapest(choices);
        Self { lower_s: choices.total_s(&cheapest), bounds, cheapest, width }
    }

    /// `None` if the change leaves nothing feasible.
    fn propagated(
        mut bounds: Bounds,
        changed: Vec<usize>,
        width: f64,
        choices: &Choices,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Self>, Stopped> {
        effort.spend(4 * bounds.choice_count())?;
        Ok(bounds.propagate(choices, changed, effort)?.then(|| Self::new(bounds, choices, width)))
    }

    /// Where the cheapest choices coordinate worst. The backup there can follow some faster choice of
    /// its primary, so both sides of the split have a choice, and neither has the pair as it stands.
    fn worst_pair<'l>(&self, choices: &Choices, links: impl Iterator<Item = &'l Link>) -> Option<Split> {
        let mut worst: Option<(f64, Split)> = None;
        for link in links {
            let (primary, backup) = (self.cheapest[link.primary], self.cheapest[link.backup]);
            let dial_at = |pair, primary| choices.dial_behind_at(link, pair, primary, backup.band);
            for pair in link.pairs.iter().filter(|pair| dial_at(pair, primary) > backup.dial) {
                let raised = Choice { dial: dial_at(pair, primary).min(1e18), ..backup };
                let loss_s = choices.cost_s(link.backup, raised) - choices.cost_s(link.backup, backup);
                if worst.as_ref().is_none_or(|(known_s, _)| loss_s > *known_s) {
                    let time_s = |choice: &Choice| choices.time_s(link.primary, *choice, pair.primary_duty);
                    let followed =
                        self.bounds.live[link.primary].iter().filter(|c| dial_at(pair, **c) <= backup.dial);
                    let (fast_s, slow_s) = (followed.map(time_s).fold(0.0, f64::max), time_s(&primary));
                    let time_s = fast_s.midpoint(slow_s).min(slow_s.next_down());
                    worst = Some((loss_s, Split { member: link.primary, duty: pair.primary_duty, time_s }));
                }
            }
        }
        worst.map(|(_, split)| split)
    }

    fn bytes(&self) -> usize {
        let own = self.bounds.live.iter().filter(|live| Rc::strong_count(live) == 1);
        24 * self.cheapest.len() + own.map(|live| 16 * live.len() + 64).sum::<usize>()
    }
}

impl Tree {
    /// A tree whose root has been propagated.
    pub fn new(root: Bounds, choices: &Choices) -> Self {
        let diving = Some(Node::new(root, choices, FIRST_WIDTH));
        Self { diving, waiting: BTreeMap::new(), waiting_bytes: 0, nodes_made: 0, floor_s: f64::INFINITY }
    }

    pub fn is_exhausted(&self) -> bool {
        self.diving.is_none() && self.waiting.is_empty()
    }

    /// A lower bound on all settings that are better than the incumbent.
    pub fn lower_s(&self) -> f64 {
        let open = self.diving.iter().chain(self.waiting.values().next().map(|(node, _)| node));
        open.fold(self.floor_s, |least_s, node| least_s.min(node.lower_s))
    }

    /// Closes one node, or replaces it by its children.
    pub fn step(
        &mut self,
        choices: &mut Choices,
        incumbent: &mut Incumbent,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stopped> {
        let starts_dive = self.diving.is_none() || self.nodes_made == 0;
        let Some(node) = self.diving.take().or_else(|| self.take_waiting(true)) else { return Ok(()) };
        let lower_s = node.lower_s;
        match expand(node, starts_dive, choices, incumbent, effort) {
            Ok(Some(mut children)) => {
                children.sort_by(|a, b| b.lower_s.total_cmp(&a.lower_s));
                self.nodes_made += 1;
                self.diving = children.pop();
                children.into_iter().for_each(|child| self.put_waiting(child));
                Ok(())
            }
            unexpanded => {
                self.floor_s = self.floor_s.min(lower_s);
                unexpanded.map(|_| ())
            }
        }
    }

    fn put_waiting(&mut self, node: Node) {
        let bytes = node.bytes();
        self.waiting_bytes += bytes;
        self.waiting.insert((node.lower_s.to_bits(), u64::MAX - self.nodes_made), (node, bytes));
        while self.waiting_bytes > MOST_WAITING_BYTES
            && let Some(given_up) = self.take_waiting(false)
        {
            self.floor_s = self.floor_s.min(given_up.lower_s);
        }
    }

    fn take_waiting(&mut self, best: bool) -> Option<Node> {
        let (_, (node, bytes)) = if best { self.waiting.pop_first() } else { self.waiting.pop_last() }?;
        self.waiting_bytes -= bytes;
        Some(node)
    }
}

/// A dive that takes the faster side of every primary's split at once, and so needs few steps however large the group
/// is. It only looks for settings, and proves nothing.
pub(super) fn plunge(
    root: Bounds,
    choices: &mut Choices,
    incumbent: &mut Incumbent,
    effort: &mut Effort<'_>,
) -> Result<(), Stopped> {
    let mut node = Node::new(root, choices, FIRST_WIDTH);
    for _ in 0..MOST_PLUNGE_STEPS {
        effort.spend(8 * choices.group.links.len())?;
        incumbent.try_bands(choices, &node.cheapest, effort)?;
        if incumbent.closes(node.lower_s) {
            break;
        }
        let group = &choices.group;
        let mut splits = Vec::from_iter(group.members.iter().filter_map(|member| {
            node.worst_pair(choices, member.to_backups.iter().map(|link| &group.links[*link]))
        }));
        let (mut width, mut halved) = (node.width, Vec::new());
        if splits.is_empty() {
            if width < LEAST_PLUNGE_WIDTH {
                break;
            }
            width /= NARROWING;
            halved = node.bounds.sharpen(choices, width, effort)?;
        }
        node = loop {
            let (mut bounds, mut changed) = (node.bounds.clone(), halved.clone());
            for &Split { member, duty, time_s } in &splits {
                Rc::make_mut(&mut bounds.live[member])
                    .retain(|choice| choices.time_s(member, *choice, duty) <= time_s);
                changed.push(member);
            }
            match Node::propagated(bounds, changed, width, choices, effort)? {
                Some(next) => break next,
                None if splits.len() > 1 => splits.truncate(splits.len() / 2),
                None => return Ok(()),
            }
        };
    }
    Ok(())
}

/// The nodes that cover what is better than the incumbent in `node`; `None` to close it at its bound.
fn expand(
    mut node: Node,
    starts_dive: bool,
    choices: &mut Choices,
    incumbent: &mut Incumbent,
    effort: &mut Effort<'_>,
) -> Result<Option<Vec<Node>>, Stopped> {
    effort.spend(8 * choices.group.links.len() + 100)?;
    if incumbent.closes(node.lower_s) {
        return Ok(None);
    }
    let split = node.worst_pair(choices, choices.group.links.iter());
    if split.is_none() || starts_dive {
        incumbent.try_bands(choices, &node.cheapest, effort)?;
        if incumbent.closes(node.lower_s) {
            return Ok(None);
        }
    }
    let mut changed = node.bounds.drop_dearer(choices, &node.cheapest, incumbent.total_s() - node.lower_s);

    let Some(Split { member, duty, time_s }) = split else {
        // The cheapest bands coordinate, so only their width parts the bound from real settings.
        let width = if node.width < 1e-9 { 0.0 } else { node.width / NARROWING };
        let halved = node.bounds.sharpen(choices, width, effort)?;
        if halved.is_empty() && width == 0.0 {
            return Ok(None);
        }
        changed.extend(halved);
        return Ok(Some(
            Node::propagated(node.bounds, changed, width, choices, effort)?.into_iter().collect(),
        ));
    };

    changed.push(member);
    let (fast, slow): (Vec<Choice>, Vec<Choice>) =
        node.bounds.live[member].iter().partition(|choice| choices.time_s(member, **choice, duty) <= time_s);
    let mut children = Vec::new();
    for side in [fast, slow] {
        let mut bounds = node.bounds.clone();
        bounds.live[member] = Rc::new(side);
        children.extend(Node::propagated(bounds, changed.clone(), node.width, choices, effort)?);
    }
    Ok(Some(children))
}

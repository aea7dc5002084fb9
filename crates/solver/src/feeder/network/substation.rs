//! The part of a network that lies above its feeders' heads.

use super::gear::Catalogue;
use super::rates::Rates;
use super::tree::Tree;
use crate::feeder::duration::{sustained_count, sustained_h};
use crate::feeder::sites::Outages;
use crate::network::Branch;
use crate::study::Failures;
use crate::topology::RadialParts;

/// For each node of the supply, what the faults on its way from the source do to it. `None` on the feeders.
///
/// The supply runs from a source through transformers and reactors, and through the lines and switches that lead to a
/// substation's transformer or to a busbar with feeder breakers. It ends where a line has load, and above low voltage.
pub(super) fn supply(
    tree: &Tree<'_>,
    catalogue: &Catalogue<'_>,
    failures: &Failures,
    has_load: impl Fn(usize) -> bool,
) -> Vec<Option<Outages>> {
    let has_breaker = |node: usize| {
        tree.ends(node).iter().any(|end| catalogue.has_breaker(tree.branches[end.branch], end.side))
    };
    let mut leads_on = vec![false; tree.feeds.len()];
    for &node in tree.order.iter().rev().filter(|node| !tree.is_low_voltage(**node)) {
        let children = || tree.children(node).iter().copied().filter(|child| !tree.is_low_voltage(*child));
        let all = |holds: &dyn Fn(usize) -> bool| children().next().is_some() && children().all(holds);
        let is_busbar = all(&|child| leads_on[child] || has_breaker(child));
        leads_on[node] = if tree.branch(node).is_some_and(Branch::is_line) {
            let is_link = is_busbar && children().count() > 1 && !has_breaker(node);
            let is_tapped = has_load(node) || children().count() < tree.children(node).len();
            !is_tapped && (is_link || all(&|child| leads_on[child]))
        } else {
            tree.changes_voltage(node) || is_busbar
        };
    }

    let parts = RadialParts::new(&tree.topology, &tree.sources);
    let mut supply: Vec<Option<Outages>> = vec![None; leads_on.len()];
    for &node in &tree.order {
        let (Some(parent), Some(&end)) = (tree.parent(node), tree.ends(node).first()) else {
            supply[node] = Some(Outages::default());
            continue;
        };
        let branch = tree.branches[end.branch];
        let is_plant = !matches!(branch, Branch::Line(_) | Branch::Switch(_))
            && !tree.is_low_voltage(node)
            && (tree.changes_voltage(node) || !has_breaker(node));
        supply[node] = supply[parent].filter(|_| leads_on[node] || is_plant).map(|above| {
            let is_only_way = parts.beyond(end.branch).is_some();
            let own = if is_only_way { Rates::of(branch, end.side, failures) } else { Rates::default() };
            let sustained = own.permanent_per_yr * sustained_count(own.repair_h);
            Outages {
                hours: above.hours + own.permanent_per_yr * sustained_h(own.repair_h),
                sustained: above.sustained + sustained,
                momentary: above.momentary + own.temporary_per_yr + (own.permanent_per_yr - sustained),
            }
        });
    }
    supply
}

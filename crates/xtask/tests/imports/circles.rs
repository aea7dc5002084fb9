//! The circles among a module's children and its own items.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::modules::Crate;

/// From each node to those that it depends on, with a line that shows why.
type Graph = BTreeMap<String, BTreeMap<String, String>>;

/// The shortest circles that have no step in common, with the paths that make them.
pub fn circles(read: &Crate) -> Vec<String> {
    let mut levels = BTreeMap::<String, Graph>::new();
    for (from, to, path) in read.dependencies().into_iter().filter(|(from, to, _)| *from != to) {
        let depth = from.iter().zip(&to).take_while(|(one, other)| one == other).count();
        let node = |module: &[String]| module[..module.len().min(depth + 1)].join("::");
        let graph = levels.entry(from[..depth].join("::")).or_default();
        let why = || format!("{} uses {}", from.join("::"), path.join("::"));
        graph.entry(node(from)).or_default().entry(node(&to)).or_insert_with(why);
    }
    let mut found = Vec::new();
    for graph in levels.values() {
        let steps = graph.iter().flat_map(|(from, next)| next.keys().map(move |to| (&**from, &**to)));
        let mut all: Vec<_> =
            steps.filter_map(|(from, to)| Some([vec![from], way(graph, to, from)?].concat())).collect();
        all.sort_by_key(Vec::len);
        let mut shown = BTreeSet::new();
        for circle in all {
            let steps = || circle.windows(2).map(|step| (step[0], step[1]));
            if steps().all(|step| !shown.contains(&step)) {
                shown.extend(steps());
                let reasons = steps().map(|(from, to)| format!("\n    {}", graph[from][to]));
                found.push(circle.join(" -> ") + &reasons.collect::<String>());
            }
        }
    }
    found
}

/// The shortest way between two nodes, with both its ends.
fn way<'g>(graph: &'g Graph, from: &'g str, to: &str) -> Option<Vec<&'g str>> {
    let (mut ways, mut seen) = (VecDeque::from([vec![from]]), BTreeSet::from([from]));
    while let Some(way) = ways.pop_front() {
        let last = way[way.len() - 1];
        if last == to {
            return Some(way);
        }
        let next = graph.get(last).into_iter().flat_map(BTreeMap::keys).filter(|next| seen.insert(next));
        ways.extend(next.map(|next| [&way[..], &[next]].concat()));
    }
    None
}

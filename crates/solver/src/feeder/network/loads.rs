//! The customers and load on each bus, and the current that they draw through each branch.

use super::tree::Tree;

pub(super) struct Loads {
    pub customers: Vec<f64>,
    pub kva: Vec<f64>,
    /// For each node, the load at and beyond it on its most loaded phase, in kVA.
    worst_phase_kva: Vec<f64>,
    /// Likewise for each phase, of the one-phase laterals alone.
    single_kva: Vec<[f64; 3]>,
}

impl Loads {
    /// A load that does not say how many customers it has is one. Motors draw current, but are no customers.
    pub fn new(tree: &Tree<'_>) -> Self {
        let (mut customers, mut kva) = (vec![0.0; tree.feeds.len()], vec![0.0; tree.feeds.len()]);
        for load in &tree.network.loads {
            customers[tree.buses[&*load.bus]] += load.customers.unwrap_or(1.0);
            kva[tree.buses[&*load.bus]] += load.kva;
        }
        let mut drawn_kva = kva.clone();
        tree.network.motors.iter().for_each(|motor| drawn_kva[tree.buses[&*motor.bus]] += motor.rated_kva());
        let shared = |node: usize, kva: f64| {
            let phases = tree.phases(node);
            [0, 1, 2].map(|phase| if phases.has(phase) { kva / phases.count() as f64 } else { 0.0 })
        };
        let mut phases_kva: Vec<[f64; 3]> =
            (0..kva.len()).map(|node| shared(node, drawn_kva[node])).collect();
        let mut single_kva = vec![[0.0; 3]; kva.len()];
        for &node in tree.order.iter().rev() {
            let Some(parent) = tree.parent(node) else { continue };
            let own = phases_kva[node];
            if tree.phases(node).count() == 1 {
                single_kva[node] = own;
            }
            let single = if tree.changes_voltage(node) { [0.0; 3] } else { single_kva[node] };
            (0..3).for_each(|phase| single_kva[parent][phase] += single[phase]);
            let own = if tree.changes_voltage(node) { shared(parent, own.iter().sum()) } else { own };
            (0..3).for_each(|phase| phases_kva[parent][phase] += own[phase]);
        }
        let worst_phase_kva = phases_kva.iter().map(|kva| kva[0].max(kva[1]).max(kva[2])).collect();
        Self { customers, kva, worst_phase_kva, single_kva }
    }

    pub fn are_on(&self, node: usize) -> bool {
        self.customers[node] > 0.0 || self.kva[node] > 0.0
    }

    /// The residual current into a node, with its one-phase loads at one power factor.
    pub fn residual_a(&self, tree: &Tree<'_>, node: usize) -> f64 {
        let [a, b, c] = self.single_kva[node];
        (1.5 * ((a - b).powi(2) + (b - c).powi(2) + (c - a).powi(2))).sqrt() / tree.kv(node)
    }

    /// The current into a node.
    pub fn current_a(&self, tree: &Tree<'_>, node: usize) -> f64 {
        self.worst_phase_kva[node] * 3.0_f64.sqrt() / tree.kv(node)
    }
}

//! The typical values that follow from others: a transformer's impedance, and a device's load and CT.

use std::collections::BTreeMap;
use std::ops::Range;

use tripwise_sheets::ct;
use tripwise_solver::network::fault_table;
use tripwise_solver::study::Network;
use tripwise_solver::{RadialParts, Study, ct_amperes};

use super::catalogue::{Conductor, impedance_percent};
use super::typical::Typical;
use super::wires::{Branch, Wires};

/// In a larger network a step must not wait for the faults, so a CT follows its load alone.
const MOST_BUSES: usize = 300;
/// A CT is rated for at least this times its load.
const ROOM: f64 = 1.2;
/// The share of its CT's rated burden that a numerical relay is taken to be, which lets that CT be smaller.
const BURDEN: f64 = 0.5;

pub(super) fn size(study: &mut Study, typical: &Typical) {
    for own in study.network.iter_mut().flat_map(|network| &mut network.transformers) {
        let [x_percent, r_percent] = impedance_percent(own.mva);
        if typical.has("transformers", &own.id, "x_percent") {
            own.x_percent = x_percent;
        }
        if typical.has("transformers", &own.id, "r_percent") {
            own.r_percent = Some(r_percent);
        }
    }
    let Some(network) = &study.network else { return };
    let loads_a = loads_a(network, &Wires::of(study));
    let faults = (network.buses.len() <= MOST_BUSES).then(|| fault_table(study).ok()).flatten();
    let faults_a = faults.as_ref().map(ct::close_in_a).unwrap_or_default();
    let Some(protection) = &mut study.protection else { return };
    for fuse in protection.fuses.iter_mut().filter(|fuse| typical.has("fuses", &fuse.id, "load_a")) {
        fuse.load_a = loads_a.get(&fuse.id).copied().or(fuse.load_a);
    }
    for relay in &mut protection.relays {
        if typical.has("relays", &relay.id, "load_a") {
            relay.load_a = loads_a.get(&relay.id).copied().or(relay.load_a);
        }
        // A setting in service is in secondary amperes, and would move with the ratio.
        let is_set = relay.setting.is_some() || relay.earth.iter().any(|earth| earth.setting.is_some());
        if typical.has("relays", &relay.id, "ct") && !is_set {
            let [least_a, greatest_a] = faults_a.get(&*relay.id).copied().unwrap_or([f64::INFINITY, 0.0]);
            let load_a = relay.load_a.or(loads_a.get(&relay.id).copied());
            let (load_a, fault_a) = (load_a.map(|load_a| ROOM * load_a), [least_a, BURDEN * greatest_a]);
            let secondary_a = ct_amperes(&relay.ct).map_or(1.0, |[_, secondary_a]| secondary_a);
            relay.ct = format!("{}/{secondary_a}", ct::ct_a(load_a, fault_a, f64::INFINITY));
        }
    }
}

/// The loads and motors of a network, and the branches that alone feed some of them.
pub(super) struct Demands<'w> {
    pub kva: Vec<f64>,
    /// Each with its run of `kva`.
    pub radial: Vec<(&'w Branch, Range<usize>)>,
}

impl<'w> Demands<'w> {
    pub fn of(network: &Network, wires: &'w Wires) -> Self {
        let (closed, pairs): (Vec<&Branch>, Vec<_>) = wires.pairs(|branch| !branch.is_open).unzip();
        let parts = RadialParts::of(wires.buses.len(), &pairs, &wires.sources);
        let motors = network.motors.iter();
        let motors =
            motors.map(|own| (&own.bus, 100.0 * own.kw / (own.power_factor * own.efficiency_percent)));
        // By the buses' numbers, of which those beyond a branch are a run.
        let mut demands_kva = vec![0.0; wires.buses.len() + 1];
        for (bus, kva) in network.loads.iter().map(|load| (&load.bus, load.kva)).chain(motors) {
            let number = wires.rows.get(&**bus).map(|row| parts.numbers[*row]);
            number.and_then(|number| demands_kva.get_mut(number)).into_iter().for_each(|sum| *sum += kva);
        }
        let radial =
            Vec::from_iter((0..pairs.len()).filter_map(|at| Some((closed[at], parts.beyond(at)?.1))));
        Self { kva: demands_kva, radial }
    }
}

pub(super) fn conductor_of(network: &Network, branch: &Branch, kv: f64) -> Option<Conductor> {
    let line = network.lines.get(branch.item.1).filter(|_| branch.item.0 == "lines")?;
    Conductor::with(kv, line.r_ohm_per_km, line.x_ohm_per_km)
}

/// Each device's: what it alone feeds, with a transformer at no less than its rating. In a mesh, or with nothing to
/// feed yet, it is the rating of its branch, if that is known.
fn loads_a(network: &Network, wires: &Wires) -> BTreeMap<String, f64> {
    let Demands { kva: demands_kva, mut radial } = Demands::of(network, wires);
    let sum = |kva: &[f64], run: &Range<usize>| kva[run.clone()].iter().sum::<f64>();
    radial.sort_by_key(|(_, run)| run.len());
    let mut connected_kva = demands_kva.clone();
    for (branch, run) in radial.iter().filter(|(branch, _)| branch.ratings_mva.len() == 2) {
        let carried_kva = sum(&demands_kva, run).max(1e3 * branch.ratings_mva[0]);
        connected_kva[run.start] += carried_kva - sum(&connected_kva, run);
    }

    let mut loads_a = BTreeMap::new();
    for branch in wires.branches.iter().filter(|branch| branch.devices.iter().any(|id| !id.is_empty())) {
        let run = radial.iter().find(|(own, _)| own.item == branch.item && own.buses.len() == 2);
        let fed_kva = run.map(|(_, run)| sum(&connected_kva, run)).filter(|kva| *kva > 1e-3);
        for (end, id) in branch.devices.iter().enumerate() {
            let kv = wires.buses[branch.buses[end]].kv;
            let kva = fed_kva.or(branch.ratings_mva.get(end).map(|mva| 1e3 * mva));
            let conductor = conductor_of(network, branch, kv);
            let load_a = kva.map(|kva| kva / (3.0_f64.sqrt() * kv)).or(conductor.map(|own| own.rating_a));
            loads_a.extend(load_a.map(|load_a| (id.clone(), (10.0 * load_a).ceil() / 10.0)));
        }
    }
    loads_a
}

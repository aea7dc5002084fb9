//! Reads from a study all that its diagram shows.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::Study;
use tripwise_solver::study::{Connection, Direction, Network, Protection, Relay, Winding, windings};

use super::place::{Element, Kind};
use super::tree::Tree;
use super::wiring::{Branch, End, Neutral, Role, Shunt, Wiring};

struct Names<'s> {
    buses: BTreeMap<&'s String, usize>,
    directions: BTreeMap<&'s str, Direction>,
    roles: BTreeMap<&'s String, Role>,
}

impl Wiring {
    /// Empty if the study has no network.
    pub fn new(study: &Study) -> Self {
        let Some(network) = &study.network else { return Self::default() };
        let roles = study.protection.iter().flat_map(|protection| {
            let has_fast_shots =
                |relay: &&Relay| relay.reclosing.as_ref().is_some_and(|own| own.fast_shots > 0);
            let reclosers =
                protection.relays.iter().filter(has_fast_shots).map(|relay| (&relay.id, Role::Recloser));
            let fuses = protection.fuses.iter().map(|fuse| (&fuse.id, Role::Fuse));
            reclosers
                .chain(fuses)
                .chain(protection.breakers.iter().map(|breaker| (&breaker.id, Role::Breaker)))
        });
        let names = Names {
            buses: network.buses.iter().map(|bus| &bus.id).zip(0..).collect(),
            directions: study.protection.iter().flat_map(Protection::devices).collect(),
            roles: roles.collect(),
        };
        let elements = || {
            let rows = |kind: Kind| (0..kind.list(network).1).map(move |row| Element(kind, row));
            Kind::ALL.into_iter().flat_map(rows)
        };
        let mut wiring = Self {
            buses: network.buses.iter().map(|bus| bus.id.clone()).collect(),
            saved: network.buses.iter().map(|bus| bus.x.zip(bus.y)).collect(),
            branches: elements().filter_map(|element| names.branch(network, element)).collect(),
            shunts: elements().filter_map(|element| names.shunt(network, element)).collect(),
            ..Self::default()
        };
        wiring.pass_phases_on();
        wiring.map = Tree::of_map(&wiring);
        if !names.roles.is_empty() {
            let ends =
                wiring.branches.iter().flat_map(|branch| &branch.ends).filter(|end| end.device.is_some());
            wiring.roles = Vec::from_iter(BTreeSet::from_iter(ends.map(|end| end.role)));
        }
        wiring
    }

    /// A branch that names no phases has those of the lateral that supplies it.
    fn pass_phases_on(&mut self) {
        if self.branches.iter().all(|branch| branch.phases.is_none()) {
            return;
        }
        let mut branches_at = vec![Vec::new(); self.buses.len()];
        for (index, branch) in self.branches.iter().enumerate() {
            let closed = branch.ends.iter().filter(|end| !end.is_normally_open);
            closed.for_each(|end| branches_at[end.bus].push(index));
        }
        let mut pending = Vec::from_iter(self.supplied_buses().map(|bus| (bus, None)));
        while let Some((bus, phases)) = pending.pop() {
            for index in std::mem::take(&mut branches_at[bus]) {
                let branch = &mut self.branches[index];
                branch.phases = branch.phases.take().or_else(|| phases.clone());
                let onward = branch.ends.iter().filter(|end| end.bus != bus && !end.is_normally_open);
                pending.extend(onward.map(|end| (end.bus, branch.phases.clone())));
            }
        }
    }

    /// Those of the grids, then those of the generators.
    pub(super) fn supplied_buses(&self) -> impl Iterator<Item = usize> {
        let of = |kind| self.shunts.iter().filter(move |shunt| shunt.element.0 == kind);
        of(Kind::Grid).chain(of(Kind::Generator)).map(|shunt| shunt.bus)
    }
}

fn earthed(r_ohm: Option<f64>, x_ohm: Option<f64>) -> Neutral {
    match (r_ohm.unwrap_or(0.0), x_ohm.unwrap_or(0.0)) {
        (0.0, 0.0) => Neutral::Solid,
        (r_ohm, x_ohm) => Neutral::Impedance { r_ohm, x_ohm },
    }
}

/// Gives each end its winding of a vector group, and its neutral if that is earthed.
fn wind<const N: usize>(branch: Branch, group: &Option<String>, neutrals: [Neutral; N]) -> Branch {
    let mut branch = Branch { vector_group: group.clone(), ..branch };
    let windings = group.as_ref().and_then(|group| windings::<N>(group).ok()).into_iter().flatten();
    for ((end, Winding { connection, is_earthed, .. }), neutral) in
        branch.ends.iter_mut().zip(windings).zip(neutrals)
    {
        end.winding = Some(connection);
        end.neutral =
            (connection != Connection::Delta).then_some(if is_earthed { neutral } else { Neutral::Isolated });
    }
    branch
}

impl Names<'_> {
    fn branch(&self, network: &Network, element @ Element(kind, row): Element) -> Option<Branch> {
        let joining = |id: &String, ends: &[(&String, &Option<String>, bool)], assumed: &[String]| {
            let ends = ends.iter().map(|&(bus, device, is_normally_open)| {
                let facing =
                    |id: &String| (id.clone(), self.directions.get(id.as_str()).copied().unwrap_or_default());
                let role = device.as_ref().and_then(|id| self.roles.get(id)).copied().unwrap_or_default();
                let (bus, device) = (*self.buses.get(bus)?, device.as_ref().map(facing));
                Some(End { bus, device, role, is_normally_open, ..End::default() })
            });
            let (ends, is_assumed) = (ends.collect::<Option<_>>()?, !assumed.is_empty());
            Some(Branch { element, id: id.clone(), ends, vector_group: None, phases: None, is_assumed })
        };
        let lateral =
            |phases: &Option<String>| phases.as_ref().filter(|it| it.len() < 3).map(|it| it.to_uppercase());
        match kind {
            Kind::Line => {
                let it = &network.lines[row];
                let ends = [(&it.from, &it.from_relay, it.from_open), (&it.to, &it.to_relay, it.to_open)];
                Some(Branch { phases: lateral(&it.phases), ..joining(&it.id, &ends, &it.assumed)? })
            }
            Kind::Transformer => {
                let it = &network.transformers[row];
                let ends = [(&it.from, &it.from_relay, it.from_open), (&it.to, &it.to_relay, it.to_open)];
                let neutrals = [
                    earthed(it.from_neutral_ohm, it.from_neutral_x_ohm),
                    earthed(it.to_neutral_ohm, it.to_neutral_x_ohm),
                ];
                let branch = Branch { phases: lateral(&it.phases), ..joining(&it.id, &ends, &it.assumed)? };
                Some(wind(branch, &it.vector_group, neutrals))
            }
            Kind::Reactor => {
                let it = &network.reactors[row];
                joining(&it.id, &[(&it.from, &it.from_relay, false), (&it.to, &it.to_relay, false)], &[])
            }
            Kind::Switch => {
                let it = &network.switches[row];
                let ends = [(&it.from, &it.from_relay, it.open), (&it.to, &it.to_relay, it.open)];
                Some(Branch { phases: lateral(&it.phases), ..joining(&it.id, &ends, &[])? })
            }
            Kind::ThreeWinding => {
                let it = &network.three_winding_transformers[row];
                let ends = [
                    (&it.hv, &it.hv_relay, false),
                    (&it.mv, &it.mv_relay, false),
                    (&it.lv, &it.lv_relay, false),
                ];
                let neutrals =
                    [it.hv_neutral_ohm, it.mv_neutral_ohm, it.lv_neutral_ohm].map(|ohm| earthed(ohm, None));
                Some(wind(joining(&it.id, &ends, &it.assumed)?, &it.vector_group, neutrals))
            }
            _ => None,
        }
    }

    fn shunt(&self, network: &Network, element @ Element(kind, row): Element) -> Option<Shunt> {
        let on = |id: &String, bus: &String| {
            let (id, bus) = (id.clone(), *self.buses.get(bus)?);
            let is_off_at_minimum = matches!(kind, Kind::Motor | Kind::Converter);
            Some(Shunt { element, id, bus, neutral: None, is_off_at_minimum, is_assumed: false })
        };
        match kind {
            Kind::Generator => {
                let it = &network.generators[row];
                let neutral = it.neutral_ohm.map(|ohm| earthed(Some(ohm), None));
                Some(Shunt { neutral, is_off_at_minimum: it.off_at_minimum, ..on(&it.id, &it.bus)? })
            }
            Kind::Grid => {
                let it = &network.grids[row];
                let neutral = it.x0_over_x1.map(|_| Neutral::Solid);
                Some(Shunt { neutral, is_assumed: !it.assumed.is_empty(), ..on(&it.id, &it.bus)? })
            }
            Kind::Earthing => {
                let it = &network.earthing_transformers[row];
                Some(Shunt {
                    neutral: Some(earthed(it.neutral_ohm, it.neutral_x_ohm)),
                    ..on(&it.id, &it.bus)?
                })
            }
            Kind::Motor => on(&network.motors[row].id, &network.motors[row].bus),
            Kind::Converter => on(&network.converters[row].id, &network.converters[row].bus),
            Kind::Load => on(&network.loads[row].id, &network.loads[row].bus),
            _ => None,
        }
    }
}

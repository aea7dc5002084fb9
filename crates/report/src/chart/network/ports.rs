//! Where each branch and shunt meets its busbar. Each has a place of its own, so parallel lines lie apart.

use super::place::Kind;
use super::wiring::{Branch, Wiring};
use crate::chart::{Extent, Point};

/// Between neighbouring connections on a busbar: room for a relay's label.
pub(super) const PORT_PITCH: f64 = 84.0;
/// Busbars nearer than this in height are joined from below.
const LEVEL: f64 = 80.0;
/// How far a busbar runs past its last connection.
const OVERHANG: f64 = 26.0;
/// With the margin, room for the fault's own currents.
const FOOT_PX: f64 = 12.0;
const LEGEND_PX: f64 = 20.0;
/// As many as fit between two rows.
const LANES: usize = 5;

#[derive(Clone, Copy, Default)]
pub(super) struct Port {
    pub at: Point,
    /// 1 if it leaves downwards, −1 if upwards.
    pub down: f64,
    /// Between level busbars, the lane that keeps it clear of other such branches.
    pub lane: Option<usize>,
    /// Its branch turns right and there is nothing on its left, so its lettering is clearer there.
    pub writes_left: bool,
}

pub(super) struct Ports {
    pub half_widths: Vec<f64>,
    pub branches: Vec<Vec<Port>>,
    pub shunts: Vec<Port>,
}

struct Claim {
    /// Orders the ports from left to right. Past ±1, it leads to a level busbar.
    bearing: (f64, f64),
    /// Among the ends of the branches, and then the shunts.
    index: usize,
}

impl Ports {
    pub fn new(wiring: &Wiring, positions: &[Point]) -> Self {
        // Above each bus, and below it.
        let mut sides: Vec<[Vec<Claim>; 2]> = positions.iter().map(|_| Default::default()).collect();
        let all_ends = || wiring.branches.iter().flat_map(|it| (0..it.ends.len()).map(move |end| (it, end)));
        let ends = all_ends().count();
        for (index, (branch, end)) in all_ends().enumerate() {
            let (near, is_pair) = (branch.ends[end].bus, branch.ends.len() == 2);
            let far = if is_pair { positions[branch.ends[1 - end].bus] } else { hub(branch, positions) };
            let (dx, dy) = (far.0 - positions[near].0, far.1 - positions[near].1);
            let is_level = is_pair && dy.abs() < LEVEL;
            let bearing = if is_level {
                ((2.0 + 1.0 / (1.0 + dx.abs())).copysign(dx), (index as f64).copysign(dx))
            } else {
                (dx / (dx.abs() + dy.abs()), index as f64)
            };
            sides[near][usize::from(is_level || dy > 0.0)].push(Claim { bearing, index });
        }
        for (shunt, index) in wiring.shunts.iter().zip(ends..) {
            // On the emptier side. Where they are equal, what supplies is above and the rest below.
            let hangs = !matches!(shunt.element.0, Kind::Grid | Kind::Generator);
            let sides = &mut sides[shunt.bus];
            sides[usize::from(sides[1].len() < sides[0].len() + usize::from(hangs))]
                .push(Claim { bearing: (0.0, index as f64), index });
        }
        let half_span = |count: usize| count.saturating_sub(1) as f64 * PORT_PITCH / 2.0;
        let half_widths =
            sides.iter().map(|[above, below]| half_span(above.len().max(below.len())) + OVERHANG).collect();
        let mut ports = vec![Port::default(); ends + wiring.shunts.len()];
        for (sides, &(x, y)) in sides.iter_mut().zip(positions) {
            for (claims, down) in sides.iter_mut().zip([-1.0, 1.0]) {
                claims.sort_by(|a, b| {
                    a.bearing.0.total_cmp(&b.bearing.0).then(a.bearing.1.total_cmp(&b.bearing.1))
                });
                for (place, Claim { bearing, index }) in claims.iter().enumerate() {
                    let at = (x - half_span(claims.len()) + place as f64 * PORT_PITCH, y);
                    let lane = (bearing.0.abs() > 1.0).then_some(0);
                    ports[*index] = Port { at, down, lane, writes_left: false };
                }
            }
        }
        let mut ports = ports.into_iter();
        let mut branches: Vec<Vec<Port>> =
            Vec::from_iter(wiring.branches.iter().map(|it| ports.by_ref().take(it.ends.len()).collect()));
        share_lanes(&mut branches);
        let mut index = 0;
        for (branch, ports) in wiring.branches.iter().zip(&mut branches) {
            let rightmost = ports.iter().map(|port| port.at.0).fold(f64::NEG_INFINITY, f64::max);
            for (end, port) in branch.ends.iter().zip(ports) {
                let is_first = sides[end.bus][usize::from(port.down > 0.0)][0].index == index;
                port.writes_left = is_first && port.lane.is_none() && rightmost > port.at.0 + 10.0;
                index += 1;
            }
        }
        Self { half_widths, branches, shunts: ports.collect() }
    }
}

/// Where the windings of a three-winding transformer meet: in the widest gap between its buses, or below them all.
pub(super) fn hub(branch: &Branch, positions: &[Point]) -> Point {
    let mut at = Vec::from_iter(branch.ends.iter().map(|end| positions[end.bus]));
    at.sort_by(|a, b| a.1.total_cmp(&b.1));
    let gaps = at.windows(2).map(|two| (two[0].1, two[1].1 - two[0].1)).filter(|(_, gap)| *gap >= LEVEL);
    let y =
        gaps.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(at[at.len() - 1].1 + LEVEL, |(y, gap)| y + gap / 2.0);
    (at.iter().map(|(x, _)| x).sum::<f64>() / at.len() as f64, y)
}

/// Taking a row's branches by their right ends puts an inner one above the one that spans it.
fn share_lanes(branches: &mut [Vec<Port>]) {
    let row = |ends: &[Port]| ends[0].at.1.max(ends[1].at.1);
    let right = |ends: &[Port]| ends[0].at.0.max(ends[1].at.0);
    let mut level: Vec<_> = branches.iter_mut().filter(|ends| ends[0].lane.is_some()).collect();
    level.sort_by(|a, b| row(a).total_cmp(&row(b)).then(right(a).total_cmp(&right(b))));
    for neighbours in level.chunk_by_mut(|a, b| row(a) == row(b)) {
        let mut taken_to = [f64::NEG_INFINITY; LANES];
        for (index, ends) in neighbours.iter_mut().enumerate() {
            let left = ends[0].at.0.min(ends[1].at.0);
            let lane = taken_to.iter().position(|&end| end < left).unwrap_or(index % LANES);
            taken_to[lane] = right(ends);
            ends.iter_mut().for_each(|end| end.lane = Some(lane));
        }
    }
}

impl Wiring {
    /// What is kept free below the drawing.
    pub(super) fn foot_px(&self) -> f64 {
        FOOT_PX + if self.roles.is_empty() { 0.0 } else { LEGEND_PX }
    }

    /// All that is drawn when the buses are at `positions`.
    pub fn extent(&self, positions: &[Point]) -> Extent {
        if self.map.is_some() {
            return self.map_extent(positions);
        }
        let ports = Ports::new(self, positions);
        let corners =
            positions.iter().zip(&ports.half_widths).zip(&self.buses).map(|((&(x, y), half), id)| {
                (
                    (x - half - 9.0 - 7.0 * id.chars().count().min(16) as f64, y - 36.0),
                    (x + half + 36.0, y + 36.0),
                )
            });
        // What hangs below the busbars that it joins.
        let hanging = self
            .branches
            .iter()
            .zip(&ports.branches)
            .filter(|(_, ends)| ends.iter().all(|end| end.down > 0.0));
        let hanging = hanging.map(|(branch, ends)| {
            let depth = match branch.element.0 {
                Kind::Line => 48.0,
                Kind::Reactor | Kind::Switch => 76.0,
                _ => 110.0,
            };
            (ends[0].at, (ends[0].at.0, ends[0].at.1 + depth))
        });
        let (from, to) = corners
            .chain(hanging)
            .reduce(|(a, b), (c, d)| ((a.0.min(c.0), a.1.min(c.1)), (b.0.max(d.0), b.1.max(d.1))))
            .unwrap_or_default();
        Extent { from, to, largest_unit_px: (2.4, 2.4), stretches: true, foot_px: self.foot_px() }
    }
}

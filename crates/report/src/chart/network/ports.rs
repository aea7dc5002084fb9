//! Where each branch and source meets its busbar. Each has a place of its own, so parallel lines lie apart.

use super::Wiring;
use crate::chart::{Extent, Point};

/// Between neighbouring connections on a busbar: room for a relay's label.
pub(super) const PORT_PITCH: f64 = 84.0;
/// Busbars nearer than this in height are joined from below.
const LEVEL: f64 = 80.0;
/// How far a busbar runs past its last connection.
const OVERHANG: f64 = 26.0;
/// As many as fit between two rows.
const LANES: usize = 5;

#[derive(Clone, Copy, Default)]
pub(super) struct Port {
    pub at: Point,
    /// 1 if it leaves downwards, −1 if upwards.
    pub down: f64,
    /// Between level busbars, the lane that keeps it clear of other such branches.
    pub lane: Option<usize>,
}

pub(super) struct Ports {
    pub half_widths: Vec<f64>,
    pub branches: Vec<[Port; 2]>,
    pub sources: Vec<Port>,
}

struct Claim {
    /// Orders the ports from left to right. Past ±1, it leads to a level busbar.
    bearing: (f64, f64),
    /// Among the ends of the branches, and then the sources.
    index: usize,
}

impl Ports {
    pub fn new(wiring: &Wiring, positions: &[Point]) -> Self {
        // Above each bus, and below it.
        let mut sides: Vec<[Vec<Claim>; 2]> = positions.iter().map(|_| Default::default()).collect();
        let ends = 2 * wiring.branches.len();
        for index in 0..ends {
            let [near, far] = [index % 2, 1 - index % 2].map(|end| wiring.branches[index / 2].buses[end]);
            let (dx, dy) = (positions[far].0 - positions[near].0, positions[far].1 - positions[near].1);
            let is_level = dy.abs() < LEVEL;
            let bearing = if is_level {
                ((2.0 + 1.0 / (1.0 + dx.abs())).copysign(dx), (index as f64).copysign(dx))
            } else {
                (dx / (dx.abs() + dy.abs()), index as f64)
            };
            sides[near][usize::from(is_level || dy > 0.0)].push(Claim { bearing, index });
        }
        for (source, index) in wiring.sources.iter().zip(ends..) {
            let sides = &mut sides[source.bus];
            sides[usize::from(sides[1].len() < sides[0].len())]
                .push(Claim { bearing: (0.0, index as f64), index });
        }
        let half_span = |count: usize| count.saturating_sub(1) as f64 * PORT_PITCH / 2.0;
        let half_widths =
            sides.iter().map(|[above, below]| half_span(above.len().max(below.len())) + OVERHANG).collect();
        let mut ports = vec![Port::default(); ends + wiring.sources.len()];
        for (sides, &(x, y)) in sides.iter_mut().zip(positions) {
            for (claims, down) in sides.iter_mut().zip([-1.0, 1.0]) {
                claims.sort_by(|a, b| {
                    a.bearing.0.total_cmp(&b.bearing.0).then(a.bearing.1.total_cmp(&b.bearing.1))
                });
                for (place, Claim { bearing, index }) in claims.iter().enumerate() {
                    let at = (x - half_span(claims.len()) + place as f64 * PORT_PITCH, y);
                    ports[*index] = Port { at, down, lane: (bearing.0.abs() > 1.0).then_some(0) };
                }
            }
        }
        let sources = ports.split_off(ends);
        let mut branches = ports.as_chunks().0.to_vec();
        share_lanes(&mut branches);
        Self { half_widths, branches, sources }
    }
}

/// Taking a row's branches by their right ends puts an inner one above the one that spans it.
fn share_lanes(branches: &mut [[Port; 2]]) {
    let row = |ends: &[Port; 2]| ends[0].at.1.max(ends[1].at.1);
    let right = |ends: &[Port; 2]| ends[0].at.0.max(ends[1].at.0);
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
    /// All that is drawn when the buses are at `positions`.
    pub fn extent(&self, positions: &[Point]) -> Extent {
        let ports = Ports::new(self, positions);
        let corners = positions
            .iter()
            .zip(&ports.half_widths)
            .map(|(&(x, y), half)| ((x - half - 16.0, y - 36.0), (x + half + 36.0, y + 36.0)));
        let (from, to) = corners
            .reduce(|(a, b), (c, d)| ((a.0.min(c.0), a.1.min(c.1)), (b.0.max(d.0), b.1.max(d.1))))
            .unwrap_or_default();
        Extent { from, to, largest_unit_px: (2.4, 2.4), stretches: true, foot_px: 0.0 }
    }
}

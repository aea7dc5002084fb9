//! Where the buses of a map lie: at their coordinates, or along a trunk with its laterals square to it.

use std::f64::consts::FRAC_PI_4;

use super::super::tree::Tree;
use super::super::wiring::Wiring;
use crate::chart::scene::between;
use crate::chart::{Extent, Point};

/// The usual length of a line.
pub(super) const SPAN: f64 = 120.0;

/// The room that a bus takes with all that hangs on it, when its trunk runs to the right from 0.
#[derive(Clone, Copy, Default)]
struct Room {
    length: f64,
    /// To the left of the trunk, and to its right.
    sides: [f64; 2],
}

impl Tree {
    /// At each bus the branch with the most beyond it runs straight on, and the others turn to the side that has room.
    pub fn fishbone(&self) -> Vec<Point> {
        let count = self.order.len();
        let is_start =
            |bus: &usize| self.stems[*bus].is_none_or(|(parent, _)| self.children[parent][0] != *bus);
        // In spans: how far along its own trunk each bus is, and where each trunk leaves the one before and to which side.
        let (mut along, mut turns) = (vec![0.0; count], vec![(0.0, 0); count]);
        let mut rooms = vec![Room::default(); count];
        for start in self.order.iter().rev().copied().filter(is_start) {
            let (mut room, mut free, mut at) = (Room::default(), [0.0_f64; 2], -1.0_f64);
            for bus in self.trunk(start) {
                let (laterals, first_side) =
                    (self.children[bus].iter().skip(1), usize::from(free[1] <= free[0]));
                let laterals = laterals.copied().zip([first_side, 1 - first_side].into_iter().cycle());
                // The first on each side leaves squarely.
                let needs =
                    laterals.clone().take(2).map(|(child, side)| free[side] + rooms[child].sides[side]);
                at = needs.fold(at + 1.0, f64::max);
                for (child, side) in laterals {
                    let own = rooms[child];
                    let place = at.max(free[side] + own.sides[side]);
                    (turns[child], free[side]) = ((place, side), place + own.sides[1 - side] + 1.0);
                    room.sides[side] = room.sides[side].max(own.length + 1.0);
                }
                along[bus] = at;
            }
            rooms[start] = Room { length: at.max(free[0] - 1.0).max(free[1] - 1.0), ..room };
        }
        // For each bus, where its trunk starts and the way that it runs.
        let (mut trunks, mut top) = (vec![((0.0, 0.0), (1.0, 0.0)); count], 0.0);
        let mut positions = vec![(0.0, 0.0); count];
        for &bus in &self.order {
            trunks[bus] = match self.stems[bus] {
                None => {
                    let y = top + rooms[bus].sides[0];
                    top = y + rooms[bus].sides[1] + 1.0;
                    ((0.0, y), (1.0, 0.0))
                }
                Some((parent, _)) if !is_start(&bus) => trunks[parent],
                Some((parent, _)) => {
                    let (((x, y), (dx, dy)), (place, side)): ((Point, Point), _) =
                        (trunks[parent], turns[bus]);
                    let way = if side == 1 { (-dy, dx) } else { (dy, -dx) };
                    ((x + place * dx + way.0, y + place * dy + way.1), way)
                }
            };
            let ((x, y), (dx, dy)) = trunks[bus];
            positions[bus] = ((x + along[bus] * dx) * SPAN, (y + along[bus] * dy) * SPAN);
        }
        positions
    }

    fn trunk(&self, start: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(start), |bus| self.children[*bus].first().copied())
    }
}

impl Wiring {
    /// Coordinates may be in any unit. A bus that has none, or has those of the bus that feeds it, stands beside that one.
    pub(in super::super) fn map_positions(&self, tree: &Tree, mut given: Vec<Option<Point>>) -> Vec<Point> {
        let length = |bus: &usize| {
            let (from, to) = given[tree.stems[*bus]?.0].zip(given[*bus])?;
            Some((to.0 - from.0).hypot(to.1 - from.1)).filter(|length| *length > 1e-9)
        };
        let mut lengths = Vec::from_iter(tree.order.iter().filter_map(length));
        lengths.sort_by(f64::total_cmp);
        let Some(&usual) = lengths.get(lengths.len() / 2) else { return self.arrange() };
        if !(SPAN / 2.0..=SPAN * 2.0).contains(&usual) {
            let (left, top) = given.iter().flatten().copied().next().unwrap_or_default();
            for (x, y) in given.iter_mut().flatten() {
                (*x, *y) = ((*x - left) / usual * SPAN, (*y - top) / usual * SPAN);
            }
        }
        let mut at = given.clone();
        for &bus in tree.order.iter().rev() {
            let Some((parent, _)) = tree.stems[bus] else { continue };
            if given[bus].is_some() && given[bus] == given[parent] {
                at[bus] = None;
            }
            // Such as the source's own bus.
            if at[parent].is_none() && tree.stems[parent].is_none() {
                at[parent] =
                    tree.trunk(parent).find_map(|bus| given[bus]).map(|(x, y)| (x - SPAN, y - SPAN / 2.0));
            }
        }
        let mut lowest = at.iter().flatten().map(|(_, y)| *y).fold(f64::NEG_INFINITY, f64::max);
        for &bus in &tree.order {
            if at[bus].is_none() {
                at[bus] =
                    tree.stems[bus].and_then(|(parent, _)| beside(tree, &at, parent, bus)).or_else(|| {
                        lowest += 2.0 * SPAN;
                        Some((0.0, lowest))
                    });
            }
        }
        at.into_iter().flatten().collect()
    }

    pub(in super::super) fn map_extent(&self, positions: &[Point]) -> Extent {
        let corners = positions
            .iter()
            .map(|&(x, y)| ((x - SPAN / 2.0, y - SPAN / 4.0), (x + SPAN / 2.0, y + SPAN / 4.0)));
        let (from, to) = corners
            .reduce(|(a, b), (c, d)| ((a.0.min(c.0), a.1.min(c.1)), (b.0.max(d.0), b.1.max(d.1))))
            .unwrap_or_default();
        Extent { from, to, largest_unit_px: (8.0, 8.0), stretches: false, foot_px: self.foot_px() }
    }
}

/// Toward the next bus if that has a place, and otherwise in the direction that is clearest of the parent's branches.
fn beside(tree: &Tree, at: &[Option<Point>], parent: usize, bus: usize) -> Option<Point> {
    /// The neighbours that are looked at. A busbar may have thousands.
    const MOST_NEIGHBOURS: usize = 16;
    let (x, y) = at[parent]?;
    if let Some(next) = tree.children[bus].first().and_then(|child| at[*child]).filter(|next| *next != (x, y))
    {
        let share = (SPAN / 2.0 / (next.0 - x).hypot(next.1 - y)).min(0.4);
        return Some(between((x, y), next, share));
    }
    let neighbours = tree.stems[parent].iter().map(|(bus, _)| bus).chain(&tree.children[parent]);
    let taken = Vec::from_iter(neighbours.take(MOST_NEIGHBOURS).filter_map(|other| at[*other]));
    let places = (0..8).map(|step| f64::from(step) * FRAC_PI_4).map(|angle| (angle.cos(), angle.sin()));
    let crowding = |way: &Point| {
        let cosine = |other: &Point| {
            let (dx, dy) = (other.0 - x, other.1 - y);
            (dx * way.0 + dy * way.1) / dx.hypot(dy).max(1e-9)
        };
        taken.iter().map(cosine).fold(-1.0, f64::max)
    };
    let way = places.min_by(|a, b| crowding(a).total_cmp(&crowding(b)))?;
    Some(((x + way.0 * SPAN / 2.0).round(), (y + way.1 * SPAN / 2.0).round()))
}

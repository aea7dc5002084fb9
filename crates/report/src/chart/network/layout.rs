//! Busbars in rows by their distance from a source, each under those that feed it (Sugiyama and others, 1981).

use super::ports::Ports;
use super::wiring::{Branch, Wiring};
use crate::chart::Point;

const ROW_PITCH: f64 = 140.0;
const COLUMN_PITCH: f64 = 260.0;
/// No one draws most branches shorter than this.
const LEAST_LENGTH: f64 = 10.0;
/// Between the ends of neighbouring busbars, with room for a name.
const GAP: f64 = 90.0;

impl Wiring {
    /// Where each bus is drawn. Those with no saved position are laid out below those with one.
    pub fn positions(&self) -> Vec<Point> {
        self.positions_with(|_| None)
    }

    /// The same, where buses may have been moved since.
    pub fn positions_with(&self, moved: impl Fn(&str) -> Option<Point>) -> Vec<Point> {
        let mut fixed =
            Vec::from_iter(self.buses.iter().zip(&self.saved).map(|(id, saved)| moved(id).or(*saved)));
        if let Some(tree) = &self.map {
            return self.map_positions(tree, fixed);
        }
        self.widen(&mut fixed);
        let lowest = fixed.iter().flatten().map(|(_, y)| *y).reduce(f64::max);
        let top = lowest.map_or(0.0, |y| y + ROW_PITCH);
        self.arrange().into_iter().zip(fixed).map(|((x, y), fixed)| fixed.unwrap_or((x, y + top))).collect()
    }

    /// Positions from another program may count in columns or in degrees, and would put the busbars on one another.
    fn widen(&self, fixed: &mut [Option<Point>]) {
        let length = |branch: &Branch| {
            let (from, to) = fixed[branch.ends[0].bus].zip(fixed[branch.ends[1].bus])?;
            Some((to.0 - from.0).abs().max((to.1 - from.1).abs())).filter(|length| *length > 1e-9)
        };
        let mut lengths = Vec::from_iter(self.branches.iter().filter_map(length));
        lengths.sort_by(f64::total_cmp);
        if let Some(usual) = lengths.get(lengths.len() / 2).filter(|usual| **usual < LEAST_LENGTH) {
            let (left, top) = fixed.iter().flatten().copied().next().unwrap_or_default();
            for (x, y) in fixed.iter_mut().flatten() {
                (*x, *y) = ((*x - left) / usual * COLUMN_PITCH, (*y - top) / usual * ROW_PITCH);
            }
        }
    }

    /// The automatic layout, which disregards saved positions.
    pub fn arrange(&self) -> Vec<Point> {
        if let Some(tree) = self.map.as_ref().filter(|tree| tree.is_radial) {
            return tree.fishbone();
        }
        let mut neighbours = vec![Vec::new(); self.buses.len()];
        for branch in &self.branches {
            for (from, to) in branch.ends[1..].iter().map(|end| (branch.ends[0].bus, end.bus)) {
                neighbours[from].push(to);
                neighbours[to].push(from);
            }
        }
        let mut at = vec![(0.0, 0.0); self.buses.len()];
        let parts = self.parts(&neighbours);
        for (depth, row) in parts.iter().flat_map(|rows| rows.iter().enumerate()) {
            row.iter().for_each(|&bus| at[bus].1 = depth as f64 * ROW_PITCH);
        }
        // The rows alone decide which side of a busbar each connection is on, and so its width.
        let halves = Ports::new(self, &at).half_widths;
        let mut left = 0.0;
        for rows in &parts {
            for row in rows {
                let wish = |&bus: &usize| {
                    let above: Vec<_> =
                        neighbours[bus].iter().filter(|&&other| at[other].1 < at[bus].1).collect();
                    (bus, above.iter().map(|&&other| at[other].0).sum::<f64>() / above.len().max(1) as f64)
                };
                let mut wishes: Vec<_> = row.iter().map(wish).collect();
                wishes.sort_by(|a, b| a.1.total_cmp(&b.1));
                spread(&wishes, &halves, &mut at);
            }
            let buses = || rows.iter().flatten();
            let shift = left - buses().map(|&bus| at[bus].0 - halves[bus]).fold(f64::INFINITY, f64::min);
            buses().for_each(|&bus| at[bus].0 = (at[bus].0 + shift).round());
            left = buses().map(|&bus| at[bus].0 + halves[bus]).fold(left, f64::max) + GAP;
        }
        at
    }

    /// The rows of each connected part, from its first source if it has one.
    fn parts(&self, neighbours: &[Vec<usize>]) -> Vec<Vec<Vec<usize>>> {
        let mut is_seen = vec![false; neighbours.len()];
        let mut is_new = |bus: &usize| !std::mem::replace(&mut is_seen[*bus], true);
        let mut parts = Vec::new();
        for root in self.supplied_buses().chain(0..neighbours.len()) {
            let (mut rows, mut row) = (Vec::new(), Vec::from_iter(Some(root).filter(&mut is_new)));
            while !row.is_empty() {
                let next =
                    row.iter().flat_map(|&bus| &neighbours[bus]).copied().filter(&mut is_new).collect();
                rows.push(std::mem::replace(&mut row, next));
            }
            parts.extend((!rows.is_empty()).then_some(rows));
        }
        parts
    }
}

/// Puts a row's buses as near their wishes as they can be without touching, by pooling adjacent violators.
fn spread(wishes: &[(usize, f64)], halves: &[f64], at: &mut [Point]) {
    let mut packed = 0.0;
    // Each pool's summed shift from tight packing, and its size.
    let mut pools: Vec<(f64, usize)> = Vec::new();
    let mean = |(sum, count): (f64, usize)| sum / count as f64;
    for &(bus, wish) in wishes {
        at[bus].0 = packed + halves[bus];
        packed += 2.0 * halves[bus] + GAP;
        let mut pool = (wish - at[bus].0, 1);
        while let Some(last) = pools.pop_if(|last| mean(*last) > mean(pool)) {
            pool = (pool.0 + last.0, pool.1 + last.1);
        }
        pools.push(pool);
    }
    let shifts = pools.into_iter().flat_map(|pool| std::iter::repeat_n(mean(pool), pool.1));
    wishes.iter().zip(shifts).for_each(|(&(bus, _), shift)| at[bus].0 += shift);
}

#[cfg(test)]
mod tests {
    use super::super::place::{Element, Kind};
    use super::super::wiring::End;
    use super::*;

    fn wiring(buses: usize, ends: impl IntoIterator<Item = [usize; 2]>) -> Wiring {
        let branch = |(buses, row): ([usize; 2], _)| Branch {
            element: Element(Kind::Line, row),
            id: String::new(),
            ends: buses.map(|bus| End { bus, ..End::default() }).into(),
            vector_group: None,
            phases: None,
            is_assumed: false,
        };
        let branches = ends.into_iter().zip(0..).map(branch).collect();
        Wiring { buses: vec![String::new(); buses], saved: vec![None; buses], branches, ..Wiring::default() }
    }

    #[test]
    fn no_busbars_touch_in_a_large_mesh_with_loose_buses() {
        let across = (0..2999).filter(|bus| bus % 50 != 49).map(|bus| [bus, bus + 1]);
        let mesh = wiring(3005, across.chain((0..2950).step_by(3).map(|bus| [bus, bus + 50])));
        let at = mesh.positions();
        let mut bars: Vec<_> = at
            .iter()
            .zip(Ports::new(&mesh, &at).half_widths)
            .map(|(&(x, y), half)| (y, x - half, x + half))
            .collect();
        bars.sort_by(|a, b| a.partial_cmp(b).unwrap());
        assert!(bars.windows(2).all(|two| two[0].0 < two[1].0 || two[0].2 + GAP - 1.5 <= two[1].1));
        assert!(
            mesh.branches
                .iter()
                .all(|line| (at[line.ends[0].bus].1 - at[line.ends[1].bus].1).abs() <= ROW_PITCH)
        );
    }

    #[test]
    fn parallel_lines_stay_apart_and_do_not_cross() {
        let twins = wiring(2, [[0, 1], [1, 0]]);
        let ports = Ports::new(&twins, &twins.positions());
        let [one, other] = [0, 1].map(|line| [0, 1].map(|end| ports.branches[line][end].at.0));
        assert!(one[0] == one[1] && other[0] == other[1] && one[0] != other[0]);
        let level = Ports::new(&twins, &[(0.0, 0.0), (400.0, 0.0)]);
        assert_ne!(level.branches[0][0].lane, level.branches[1][0].lane);
    }

    #[test]
    fn positions_that_count_columns_are_spread_out() {
        let mut fork = wiring(3, [[0, 1], [1, 2]]);
        fork.saved = vec![Some((5.0, 2.0)), Some((6.0, 2.0)), Some((6.0, 3.0))];
        assert_eq!(fork.positions(), [(0.0, 0.0), (COLUMN_PITCH, 0.0), (COLUMN_PITCH, ROW_PITCH)]);
    }

    #[test]
    fn a_saved_position_is_kept_and_the_rest_go_below() {
        let mut chain = wiring(3, [[0, 1], [1, 2]]);
        chain.saved[1] = Some((7.0, 900.0));
        let at = chain.positions();
        assert!(at[1] == (7.0, 900.0) && at[0].1 > 900.0 && at[2].1 > at[0].1);
    }
}

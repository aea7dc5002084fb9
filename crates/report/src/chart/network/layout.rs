//! Busbars in rows by their distance from a source, each under those that feed it (Sugiyama and others, 1981).

use super::Wiring;
use super::ports::Ports;
use crate::chart::Point;

const ROW_PITCH: f64 = 140.0;
/// Between the ends of neighbouring busbars, with room for a name.
const GAP: f64 = 90.0;

impl Wiring {
    /// Where each bus is drawn. Those with no saved position are laid out below those with one.
    pub fn positions(&self) -> Vec<Point> {
        let lowest = self.saved.iter().flatten().map(|(_, y)| *y).reduce(f64::max);
        let top = lowest.map_or(0.0, |y| y + ROW_PITCH);
        self.arrange()
            .into_iter()
            .zip(&self.saved)
            .map(|((x, y), saved)| saved.unwrap_or((x, y + top)))
            .collect()
    }

    /// The automatic layout, which disregards saved positions.
    pub fn arrange(&self) -> Vec<Point> {
        let mut neighbours = vec![Vec::new(); self.buses.len()];
        for &[from, to] in self.branches.iter().map(|branch| &branch.buses) {
            neighbours[from].push(to);
            neighbours[to].push(from);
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
        for root in self.sources.iter().map(|source| source.bus).chain(0..neighbours.len()) {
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
    use super::super::wiring::{Branch, Element, Kind};
    use super::*;

    fn wiring(buses: usize, ends: impl IntoIterator<Item = [usize; 2]>) -> Wiring {
        let branch = |(buses, row)| Branch {
            element: Element(Kind::Line, row),
            id: String::new(),
            buses,
            relays: [None, None],
        };
        let branches = ends.into_iter().zip(0..).map(branch).collect();
        Wiring { buses: vec![String::new(); buses], saved: vec![None; buses], branches, sources: Vec::new() }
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
            mesh.branches.iter().all(|line| (at[line.buses[0]].1 - at[line.buses[1]].1).abs() <= ROW_PITCH)
        );
    }

    #[test]
    fn parallel_lines_stay_apart_and_do_not_cross() {
        let twins = wiring(2, [[0, 1], [1, 0]]);
        let ports = Ports::new(&twins, &twins.positions());
        let [one, other] = [0, 1].map(|line| ports.branches[line].map(|port| port.at.0));
        assert!(one[0] == one[1] && other[0] == other[1] && one[0] != other[0]);
        let level = Ports::new(&twins, &[(0.0, 0.0), (400.0, 0.0)]);
        assert_ne!(level.branches[0][0].lane, level.branches[1][0].lane);
    }

    #[test]
    fn a_saved_position_is_kept_and_the_rest_go_below() {
        let mut chain = wiring(3, [[0, 1], [1, 2]]);
        chain.saved[1] = Some((7.0, 900.0));
        let at = chain.positions();
        assert!(at[1] == (7.0, 900.0) && at[0].1 > 900.0 && at[2].1 > at[0].1);
    }
}

//! One member's settings, covered by cells that are made finer where the bound rests on them.

use super::cells::Cell;
use crate::coordination::group::Member;
use crate::coordination::table::{Choice, Table};

#[derive(Clone, Default)]
pub(super) struct Cover {
    pub cells: Vec<Cell>,
    /// For each cell, its time at each duty.
    times_s: Vec<f64>,
    /// For each duty, the cells by rising time.
    orders: Vec<Vec<u32>>,
    /// Each cell's share of the total; infinite once it is ruled out.
    pub costs_s: Vec<f64>,
    /// For each of the member's links, those to its primaries first: the price that the link adds to each cell.
    pub prices_s: Vec<Vec<f64>>,
    /// How much more than the member's best cell each cell costs, its neighbours considered.
    pub regrets_s: Vec<f64>,
    /// Part of the cost of each cell that has the replacement's model.
    renewal_s: f64,
    /// No cell costs less with its prices; `None` until the next pass.
    pub least_s: Option<f64>,
}

impl Cover {
    pub fn new(member: &Member, table: &mut Table, live: &[Choice]) -> Self {
        let cells = Vec::from_iter(live.iter().filter_map(|choice| Cell::of_choice(member, table, *choice)));
        let links = member.to_primaries.len() + member.to_backups.len();
        Self::of_cells(member, table, &cells, vec![vec![0.0; cells.len()]; links], vec![0.0; cells.len()])
    }

    fn of_cells(
        member: &Member,
        table: &Table,
        cells: &[Cell],
        prices_s: Vec<Vec<f64>>,
        regrets_s: Vec<f64>,
    ) -> Self {
        let mut cover =
            Self { orders: vec![Vec::new(); member.duties.len()], prices_s, regrets_s, ..Self::default() };
        cover.extend(member, table, cells);
        cover
    }

    /// The same cells and prices in another table of the member, which may have other duties.
    pub fn moved(&self, member: &Member, from: &Table, to: &mut Table) -> Self {
        let live = (0..self.cells.len()).filter(|cell| self.costs_s[*cell].is_finite());
        let (kept, cells): (Vec<usize>, Vec<Cell>) =
            live.filter_map(|cell| Some((cell, self.cells[cell].moved(member, from, to)?))).unzip();
        let of_kept = |values: &Vec<f64>| Vec::from_iter(kept.iter().map(|cell| values[*cell]));
        Self::of_cells(
            member,
            to,
            &cells,
            self.prices_s.iter().map(of_kept).collect(),
            of_kept(&self.regrets_s),
        )
    }

    pub fn bytes(&self) -> usize {
        self.cells.len() * (88 + 12 * self.orders.len() + 8 * self.prices_s.len()) + 200
    }

    pub fn time_s(&self, cell: usize, duty: usize) -> f64 {
        self.times_s[cell * self.orders.len() + duty]
    }

    fn cost_s(&self, member: &Member, table: &Table, cell: usize) -> f64 {
        let is_renewed = member.is_renewed(table.band(self.cells[cell].band).curve);
        member.cost_s(|duty, _| self.time_s(cell, duty)) + if is_renewed { self.renewal_s } else { 0.0 }
    }

    pub fn least_cost_s(&self) -> f64 {
        self.costs_s.iter().fold(f64::INFINITY, |least_s, cost_s| least_s.min(*cost_s)).abs()
    }

    pub fn set_renewal_price(&mut self, member: &Member, table: &Table, price_s: f64) {
        let rise_s = price_s - std::mem::replace(&mut self.renewal_s, price_s);
        if rise_s == 0.0 || member.renewed.is_none() {
            return;
        }
        self.least_s = None;
        for cell in 0..self.cells.len() {
            if self.costs_s[cell].is_finite() {
                self.costs_s[cell] = self.cost_s(member, table, cell);
            }
        }
    }

    /// The cells with their times at a duty, fastest first.
    pub fn by_time(&self, duty: usize) -> impl Iterator<Item = (u32, f64)> {
        self.orders[duty].iter().map(move |cell| (*cell, self.time_s(*cell as usize, duty)))
    }

    /// Up to `most` of the cells that are not ruled out and are wanted, least regret first.
    pub fn best(&self, most: usize, is_wanted: impl Fn(usize) -> bool) -> Vec<usize> {
        let live = (0..self.cells.len()).filter(|cell| self.costs_s[*cell].is_finite() && is_wanted(*cell));
        // The bits of a float that is not negative sort as it does.
        let mut ranked = Vec::from_iter(live.map(|cell| (self.regrets_s[cell].to_bits(), cell)));
        if most < ranked.len() {
            ranked.select_nth_unstable(most);
            ranked.truncate(most);
        }
        ranked.sort_unstable();
        ranked.into_iter().map(|(_, cell)| cell).collect()
    }

    /// Splits up to `most` cells whose regret is within `regret_s`, and drops those that are ruled out.
    /// Parts inherit their prices, so the bound never falls. Returns the work done.
    pub fn refine(
        &mut self,
        member: &Member,
        table: &mut Table,
        most: usize,
        regret_s: f64,
        waits_s: &[f64],
    ) -> usize {
        let (mut parts, mut parents, mut splits) = (Vec::new(), Vec::new(), 0);
        for parent in self.best(usize::MAX, |cell| self.regrets_s[cell] <= regret_s) {
            if splits < most
                && let Some(own) = self.cells[parent].parts(member, table, waits_s)
            {
                splits += 1;
                parts.extend(own);
                parents.resize(parts.len(), parent);
                self.costs_s[parent] = f64::INFINITY;
            }
        }
        let kept = Vec::from_iter((0..self.cells.len()).filter(|cell| self.costs_s[*cell].is_finite()));
        if kept.len() == self.cells.len() {
            return 4 * kept.len();
        }
        for values in self.prices_s.iter_mut().chain([&mut self.regrets_s]) {
            *values = kept.iter().chain(&parents).map(|cell| values[*cell]).collect();
        }
        self.keep(&kept);
        self.extend(member, table, &parts);
        (self.cells.len() + 40 * parts.len()) * (self.orders.len() + 4)
    }

    /// Closes up the cells, their times and their costs. `kept` rises.
    fn keep(&mut self, kept: &[usize]) {
        let (duties, mut places) = (self.orders.len(), vec![u32::MAX; self.cells.len()]);
        for (place, &cell) in kept.iter().enumerate() {
            places[cell] = place as u32;
            (self.cells[place], self.costs_s[place]) = (self.cells[cell], self.costs_s[cell]);
            self.times_s.copy_within(cell * duties..(cell + 1) * duties, place * duties);
        }
        self.cells.truncate(kept.len());
        self.costs_s.truncate(kept.len());
        self.times_s.truncate(kept.len() * duties);
        for order in &mut self.orders {
            order.retain_mut(|cell| {
                *cell = places[*cell as usize];
                *cell != u32::MAX
            });
        }
    }

    fn extend(&mut self, member: &Member, table: &Table, cells: &[Cell]) {
        let (first, duties) = (self.cells.len(), self.orders.len());
        self.cells.extend(cells);
        for cell in cells {
            self.times_s.extend(cell.times_s(member, table));
            self.costs_s.push(self.cost_s(member, table, self.costs_s.len()));
        }
        let mut added = Vec::with_capacity(cells.len());
        for (duty, order) in self.orders.iter_mut().enumerate() {
            let key = |cell: u32| self.times_s[cell as usize * duties + duty].to_bits();
            added.extend((first as u32..self.cells.len() as u32).map(|cell| (key(cell), cell)));
            added.sort_unstable();
            // Merges from the back, in place.
            let mut known = order.len();
            order.resize(self.cells.len(), 0);
            while let Some((time, cell)) = added.pop() {
                let earlier = order[..known].partition_point(|other| key(*other) <= time);
                order.copy_within(earlier..known, earlier + added.len() + 1);
                (order[earlier + added.len()], known) = (cell, earlier);
            }
        }
    }
}

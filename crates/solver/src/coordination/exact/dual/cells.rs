//! One member's settings, covered by cells that are made finer where the bound rests on them.

use crate::coordination::grading::Choices;
use crate::coordination::table::{BandId, Choice};

/// A cell is split within this ratio of its least dial, since good dials lie near the least.
const WIDEST_LOWER_PART: f64 = 1.5;

/// A band with a stretch of dials. It costs and asks as its least dial does, and waits as its greatest does.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cell {
    pub band: BandId,
    pub least_dial: f64,
    pub greatest_dial: f64,
}

impl Cell {
    pub fn fastest(self) -> Choice {
        Choice { band: self.band, dial: self.least_dial }
    }

    pub fn slowest(self) -> Choice {
        Choice { band: self.band, dial: self.greatest_dial }
    }

    /// Smaller cells that cover the same settings; `None` if it is one setting.
    fn parts(self, choices: &mut Choices, index: usize) -> Option<Vec<Self>> {
        let (member, table) = (&choices.group.members[index], &mut choices.tables[index]);
        let Self { least_dial, greatest_dial, .. } = self;
        let width = table.width(member, self.band);
        if width > 0.0 && least_dial * (1.0 + width) >= greatest_dial {
            let halves = table.halves(member, self.fastest()).into_iter().map(|half| Self {
                band: half.band,
                least_dial: half.dial,
                greatest_dial: table.band(half.band).greatest_dial.min(greatest_dial),
            });
            return Some(halves.filter(|half| half.least_dial <= half.greatest_dial).collect());
        }
        let middle = if least_dial > 0.0 {
            least_dial.midpoint(greatest_dial).min(least_dial * WIDEST_LOWER_PART)
        } else {
            greatest_dial / 8.0
        };
        let below = member.menu.dials.round_down(middle).max(least_dial);
        let above = member.menu.dials.round_up(below.next_up());
        (above <= greatest_dial)
            .then(|| vec![Self { greatest_dial: below, ..self }, Self { least_dial: above, ..self }])
    }
}

#[derive(Clone)]
pub(super) struct Cover {
    pub cells: Vec<Cell>,
    /// Each cell's share of the total; infinite once it is known to go with no cell of some neighbour.
    pub costs_s: Vec<f64>,
    /// For each of the member's links, those to its primaries first: the price that the link adds to each cell.
    pub prices_s: Vec<Vec<f64>>,
    /// How much more than the member's best cell each cell costs, its neighbours considered.
    pub regrets_s: Vec<f64>,
}

impl Cover {
    pub fn new(choices: &Choices, member: usize, live: &[Choice]) -> Self {
        let cell = |choice: &Choice| Cell {
            band: choice.band,
            least_dial: choice.dial,
            greatest_dial: choices.tables[member].band(choice.band).greatest_dial,
        };
        Self {
            cells: live.iter().map(cell).collect(),
            costs_s: live.iter().map(|choice| choices.cost_s(member, *choice)).collect(),
            prices_s: vec![vec![0.0; live.len()]; choices.group.neighbours(member).count()],
            regrets_s: vec![0.0; live.len()],
        }
    }

    /// The cells' positions, least regret first.
    pub fn ranking(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.cells.len()).collect();
        order.sort_by(|a, b| self.regrets_s[*a].total_cmp(&self.regrets_s[*b]));
        order
    }

    /// Splits up to `most` cells whose regret is within `regret_s`, and drops those that are ruled out.
    /// Parts inherit their prices, so the bound never falls. Says whether anything changed.
    pub fn refine(&mut self, choices: &mut Choices, member: usize, most: usize, regret_s: f64) -> bool {
        let mut cells = Vec::with_capacity(self.cells.len() + most);
        let mut parents = Vec::with_capacity(self.cells.len() + most);
        let mut splits = 0;
        for parent in self.ranking().into_iter().filter(|cell| self.costs_s[*cell].is_finite()) {
            let cell = self.cells[parent];
            let matters = splits < most && self.regrets_s[parent] <= regret_s;
            match matters.then(|| cell.parts(choices, member)).flatten() {
                Some(parts) => {
                    splits += 1;
                    cells.extend(parts);
                }
                None => cells.push(cell),
            }
            parents.resize(cells.len(), parent);
        }
        if splits == 0 && cells.len() == self.cells.len() {
            return false;
        }
        for values in self.prices_s.iter_mut().chain([&mut self.regrets_s]) {
            *values = parents.iter().map(|parent| values[*parent]).collect();
        }
        self.costs_s = cells.iter().map(|cell| choices.cost_s(member, cell.fastest())).collect();
        self.cells = cells;
        true
    }
}

//! Which cells of a link's primary and backup can go together, arranged to pass messages quickly.

/// A primary's cell goes with a backup's if, at each fault that they share, its wait is within the other's time.
#[derive(Clone)]
pub(super) enum Support {
    /// With one or two faults: all cells in order of the first time, each with its rank in the second.
    /// The backup's cells are numbered after the primary's.
    Plane { sweep: Vec<(u32, u32)>, primaries: usize },
    /// A row of times for each cell. Those of the backup are negated, so that less is better in both.
    Space { width: usize, waits_s: Vec<f64>, negated_times_s: Vec<f64> },
}

impl Support {
    pub fn new(width: usize, mut waits_s: Vec<f64>, mut times_s: Vec<f64>) -> Self {
        if width > 2 {
            times_s.iter_mut().for_each(|time_s| *time_s = -*time_s);
            return Self::Space { width, waits_s, negated_times_s: times_s };
        }
        let primaries = waits_s.len() / width;
        waits_s.append(&mut times_s);
        // The bits of a time sort as it does, and in a tie the primary's cell comes first.
        let sorted = |column: usize| {
            let mut cells: Vec<(u64, u32)> =
                waits_s.chunks_exact(width).map(|row| row[column].to_bits()).zip(0..).collect();
            cells.sort_unstable();
            cells.into_iter().map(|(_, cell)| cell)
        };
        let mut ranks = vec![0; waits_s.len() / width];
        if width == 2 {
            // A rank rises only where it must, after a backup's cell, which keeps the tree of minima small.
            let (mut rank, mut after_backup) = (0, false);
            for cell in sorted(1) {
                let is_backup = cell as usize >= primaries;
                rank += u32::from(after_backup && !is_backup);
                (ranks[cell as usize], after_backup) = (rank, is_backup);
            }
        }
        Self::Plane { sweep: sorted(0).map(|cell| (cell, ranks[cell as usize])).collect(), primaries }
    }

    /// Gives each cell of one end the least of `offers` among the cells of the other end that go with it;
    /// infinite where none does. Returns the work done.
    pub fn least(&self, to_backup: bool, offers: &[f64], least: &mut [f64]) -> usize {
        match self {
            Self::Plane { sweep, primaries } => {
                let top = sweep.iter().map(|(_, rank)| *rank as usize).max().unwrap_or(0);
                let mut minima = PrefixMinima(vec![f64::INFINITY; top + 1]);
                let cells = sweep.iter().map(|(cell, rank)| (*cell as usize, *rank as usize));
                if to_backup {
                    cells.for_each(|(cell, rank)| match cell.checked_sub(*primaries) {
                        None => minima.lower(rank, offers[cell]),
                        Some(backup) => least[backup] = minima.up_to(rank),
                    });
                } else {
                    cells.rev().for_each(|(cell, rank)| match cell.checked_sub(*primaries) {
                        None => least[cell] = minima.up_to(top - rank),
                        Some(backup) => minima.lower(top - rank, offers[backup]),
                    });
                }
                6 * sweep.len()
            }
            Self::Space { width, waits_s, negated_times_s } if to_backup => {
                scan(*width, waits_s, negated_times_s, offers, least)
            }
            Self::Space { width, waits_s, negated_times_s } => {
                scan(*width, negated_times_s, waits_s, offers, least)
            }
        }
    }
}

/// Takes the offers from the least up, and gives each to the cells that still have none.
fn scan(width: usize, from: &[f64], to: &[f64], offers: &[f64], least: &mut [f64]) -> usize {
    let mut order: Vec<usize> = (0..offers.len()).collect();
    order.sort_by(|a, b| offers[*a].total_cmp(&offers[*b]));
    let mut waiting: Vec<usize> = (0..least.len()).collect();
    let mut useful: Vec<&[f64]> = Vec::new();
    let mut work = 16 * offers.len();
    least.fill(f64::INFINITY);
    for cell in order {
        let row = &from[cell * width..][..width];
        work += useful.len();
        if useful.iter().rev().any(|known| known.iter().zip(row).all(|(known, own)| known <= own)) {
            continue;
        }
        useful.push(row);
        work += 2 * waiting.len();
        waiting.retain(|other| {
            let fits = row.iter().zip(&to[other * width..]).all(|(own, other)| *own <= -other);
            least[*other] = if fits { offers[cell] } else { f64::INFINITY };
            !fits
        });
        if waiting.is_empty() {
            break;
        }
    }
    work
}

/// A Fenwick tree.
struct PrefixMinima(Vec<f64>);

impl PrefixMinima {
    fn lower(&mut self, mut index: usize, value: f64) {
        while let Some(known) = self.0.get_mut(index).filter(|known| value < **known) {
            *known = value;
            index |= index + 1;
        }
    }

    fn up_to(&self, index: usize) -> f64 {
        let (mut least, mut end) = (f64::INFINITY, index + 1);
        while end > 0 {
            least = if self.0[end - 1] < least { self.0[end - 1] } else { least };
            end &= end - 1;
        }
        least
    }
}

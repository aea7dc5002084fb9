//! Which cells of a link's primary and backup can go together, arranged to pass messages quickly.

use super::cover::Cover;
use crate::coordination::group::{Link, Pair};

/// Wider than the slack of grading, so that whatever coordinates there goes together here.
const SLACK_S: f64 = 1e-10;

/// A primary's cell goes with a backup's if, at each fault that they share, its wait is within the other's time.
pub(super) enum Support {
    /// With one or two faults: all cells in order of the first time, each with its rank in the second.
    Plane { sweep: Vec<(u32, u32)>, primaries: usize, ranks: usize },
    /// For each cell of the backup, then of the primary, a bit for each cell of the other.
    Space([Bits; 2]),
}

pub(super) struct Bits {
    words: Vec<u64>,
    width: usize,
}

/// The cells of both members by rising time, each primary's with its CTI. The backup's are numbered after the primary's.
fn merged(pair: &Pair, primary: &Cover, backup: &Cover) -> Vec<u32> {
    let mut cells = Vec::with_capacity(primary.cells.len() + backup.cells.len());
    let mut primaries = primary.by_time(pair.primary_duty).peekable();
    for (cell, time_s) in backup.by_time(pair.backup_duty) {
        let followed_s = time_s * (1.0 + 1e-14) + SLACK_S - pair.cti_s;
        while let Some((own, _)) = primaries.next_if(|(_, own_s)| *own_s <= followed_s) {
            cells.push(own);
        }
        cells.push(primary.cells.len() as u32 + cell);
    }
    cells.extend(primaries.map(|(own, _)| own));
    cells
}

impl Bits {
    fn full(rows: usize, columns: usize) -> Self {
        let width = columns.div_ceil(64).max(1);
        Self { words: vec![u64::MAX; rows * width], width }
    }

    /// Of a run of rows (`Ok`) and columns (`Err`), each row keeps only the columns before it.
    fn keep_earlier(&mut self, run: impl Iterator<Item = Result<usize, usize>>) {
        let mut earlier = vec![0; self.width];
        run.for_each(|cell| match cell {
            Ok(row) => {
                let words = self.words[row * self.width..][..self.width].iter_mut();
                words.zip(&earlier).for_each(|(word, earlier)| *word &= earlier);
            }
            Err(column) => earlier[column / 64] |= 1 << (column % 64),
        });
    }

    /// Takes the rows' offers from the least up, and gives each to the columns that still have none.
    fn hand_out(&self, offers: &[f64], least: &mut [f64]) -> usize {
        // An offer and its row share a word, which sorts fast. That rounds the offer down, by under 1e-11 of it.
        let place = offers.len().next_power_of_two() as u64 - 1;
        let flip = |bits: u64, is_negative: bool| if is_negative { !bits } else { bits ^ (1 << 63) };
        let live = offers.iter().zip(0..).filter(|(offer, _)| **offer < f64::INFINITY);
        let mut order = Vec::from_iter(
            live.map(|(offer, row)| flip(offer.to_bits(), offer.is_sign_negative()) & !place | row),
        );
        order.sort_unstable();
        least.fill(f64::INFINITY);
        let mut waiting = vec![u64::MAX; self.width];
        waiting[self.width - 1] >>= (64 * self.width - least.len()).min(63);
        let (mut left, mut work) = (least.len(), 5 * offers.len() + least.len());
        for key in order {
            if left == 0 {
                break;
            }
            let row = &self.words[(key & place) as usize * self.width..][..self.width];
            work += 1 + self.width / 4;
            if row.iter().zip(&waiting).fold(0, |any, (word, waiting)| any | word & waiting) == 0 {
                continue;
            }
            let offer = f64::from_bits(flip(key & !place, key >> 63 == 0));
            for (index, (word, waiting)) in row.iter().zip(&mut waiting).enumerate() {
                let mut taking = word & *waiting;
                *waiting ^= taking;
                while taking != 0 {
                    least[64 * index + taking.trailing_zeros() as usize] = offer;
                    (taking, left) = (taking & (taking - 1), left - 1);
                }
            }
        }
        work
    }
}

impl Support {
    /// Also gives the work done.
    pub fn new(link: &Link, primary: &Cover, backup: &Cover) -> (Self, usize) {
        let (primaries, backups) = (primary.cells.len(), backup.cells.len());
        let work = link.pairs.len() * 3 * (primaries + backups);
        if link.pairs.len() > 2 {
            let mut bits = [Bits::full(backups, primaries), Bits::full(primaries, backups)];
            for pair in &link.pairs {
                let cells = merged(pair, primary, backup);
                let run =
                    cells.iter().map(|cell| (*cell as usize).checked_sub(primaries).ok_or(*cell as usize));
                bits[0].keep_earlier(run.clone());
                bits[1].keep_earlier(run.rev().map(|cell| cell.map_or_else(Ok, Err)));
            }
            return (Self::Space(bits), 2 * work + link.pairs.len() * (primaries / 16) * (backups / 16));
        }
        let (mut ranks, mut rank, mut after_backup) = (vec![0; primaries + backups], 0, false);
        for cell in link.pairs.get(1).map_or_else(Vec::new, |pair| merged(pair, primary, backup)) {
            // A rank rises only where it must, after a backup's cell, which keeps the tree of minima small.
            let is_backup = cell as usize >= primaries;
            rank += u32::from(after_backup && !is_backup);
            (ranks[cell as usize], after_backup) = (rank, is_backup);
        }
        let sweep =
            merged(&link.pairs[0], primary, backup).into_iter().map(|cell| (cell, ranks[cell as usize]));
        (Self::Plane { sweep: sweep.collect(), primaries, ranks: rank as usize + 1 }, work)
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::Plane { sweep, .. } => 8 * sweep.len(),
            Self::Space(bits) => bits.iter().map(|bits| 8 * bits.words.len()).sum(),
        }
    }

    /// Gives each cell of one end the least of `offers` among the cells of the other end that go with it;
    /// infinite where none does. Returns the work done.
    pub fn least(&self, to_backup: bool, offers: &[f64], least: &mut [f64]) -> usize {
        match self {
            Self::Plane { sweep, primaries, ranks } => {
                let (mut minima, top) = (PrefixMinima(vec![f64::INFINITY; *ranks]), ranks - 1);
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
            Self::Space(bits) => bits[usize::from(to_backup)].hand_out(offers, least),
        }
    }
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

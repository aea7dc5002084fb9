//! The factors L D Lᵀ of a sparse, complex, symmetric matrix, by minimum degree (Tinney and Walker, 1967).
//!
//! An admittance matrix of resistances and inductances needs no pivoting. General sparse solvers choose their
//! arithmetic by processor, so native and wasm results would differ.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use num_complex::Complex64;

/// A power network's factors have a few entries for each bus; this many would take minutes to use.
const MOST_ENTRIES: usize = 3_000_000;

/// Entries off the diagonal, by rising index.
type Row = Vec<(u32, Complex64)>;

pub(super) const ZERO: Complex64 = Complex64::new(0.0, 0.0);
pub(super) const ONE: Complex64 = Complex64::new(1.0, 0.0);

/// How many rows of a chain are eliminated one after the other, before the rest of it takes its turn.
const RUN: usize = 32;

pub(super) fn magnitude(value: Complex64) -> f64 {
    libm::hypot(value.re, value.im)
}

pub(super) enum Failure {
    /// The pivot of this row vanished.
    Singular(usize),
    TooDense,
}

pub(super) struct Factors {
    /// Each row's place in the order of elimination. Everything below is by place.
    place_of: Vec<usize>,
    /// The entries of L below each pivot. The first is its parent in the elimination tree.
    columns: Vec<Row>,
    inverse_pivots: Vec<Complex64>,
}

/// Room for one column of the inverse.
pub(super) struct Column {
    values: Vec<Complex64>,
    is_touched: Vec<bool>,
    touched: Vec<usize>,
    /// The lowest place of each path that is still to be climbed.
    waiting: BinaryHeap<Reverse<usize>>,
}

impl Factors {
    /// The matrix is given by its diagonal and its entries on one side, which are summed where they repeat.
    pub fn new(
        mut diagonal: Vec<Complex64>,
        entries: impl Iterator<Item = (usize, usize, Complex64)>,
    ) -> Result<Self, Failure> {
        let sizes: Vec<f64> = diagonal.iter().map(Complex64::norm_sqr).collect();
        let mut rows: Vec<Row> = vec![Vec::new(); diagonal.len()];
        for (first, second, value) in entries {
            rows[first].push((second as u32, value));
            rows[second].push((first as u32, value));
        }
        for row in &mut rows {
            row.sort_by_key(|(index, _)| *index);
            *row = row
                .chunk_by(|a, b| a.0 == b.0)
                .map(|same| (same[0].0, same.iter().fold(ZERO, |sum, entry| sum + entry.1)))
                .collect();
        }

        let mut heights = vec![0; rows.len()];
        let mut waiting: BTreeSet<(usize, usize)> = rows.iter().map(|row| rank(row, 0)).zip(0..).collect();
        let mut factors =
            Self { place_of: vec![0; rows.len()], columns: Vec::new(), inverse_pivots: Vec::new() };
        let mut entries = 0;
        while let Some((_, pivot)) = waiting.pop_first() {
            let degree = rows[pivot].len();
            entries += degree;
            if entries + degree * degree / 2 > MOST_ENTRIES {
                return Err(Failure::TooDense);
            }
            let size = diagonal[pivot].norm_sqr();
            if !size.is_normal() || size <= 1e-26 * sizes[pivot] {
                return Err(Failure::Singular(pivot));
            }
            let (inverse, row) = (diagonal[pivot].inv(), std::mem::take(&mut rows[pivot]));
            for &(other, value) in &row {
                let (other, multiplier) = (other as usize, value * inverse);
                diagonal[other] -= multiplier * value;
                waiting.remove(&(rank(&rows[other], heights[other]), other));
                heights[other] = heights[other].max(heights[pivot] + usize::from(degree <= 2));
                subtract(&mut rows[other], multiplier, &row, [pivot as u32, other as u32]);
                waiting.insert((rank(&rows[other], heights[other]), other));
            }
            factors.place_of[pivot] = factors.columns.len();
            factors.columns.push(row.into_iter().map(|(other, value)| (other, value * inverse)).collect());
            factors.inverse_pivots.push(inverse);
        }
        for column in &mut factors.columns {
            column.iter_mut().for_each(|(row, _)| *row = factors.place_of[*row as usize] as u32);
            column.sort_by_key(|(place, _)| *place);
        }
        Ok(factors)
    }

    pub fn column(&self) -> Column {
        let size = self.columns.len();
        Column {
            values: vec![ZERO; size],
            is_touched: vec![false; size],
            touched: Vec::new(),
            waiting: BinaryHeap::new(),
        }
    }

    /// Finds the `wanted` entries of the inverse times a sparse vector, and those at which that is `given`. Only their
    /// paths up the elimination tree take part (Tinney, Brandwajn and Chan, 1985).
    pub fn solve(&self, given: &[(usize, Complex64)], wanted: &[usize], column: &mut Column) {
        for place in column.touched.drain(..) {
            (column.values[place], column.is_touched[place]) = (ZERO, false);
        }
        let Column { values, is_touched, touched, waiting } = column;
        for (row, value) in given {
            let place = self.place_of[*row];
            values[place] += value;
            waiting.extend(newly_touched(Some(place), is_touched).map(Reverse));
        }
        // The paths are merged as they are climbed, so the places come in the order of elimination.
        let mut next = waiting.pop();
        while let Some(Reverse(place)) = next {
            let (value, entries) = (values[place], &self.columns[place]);
            entries.iter().for_each(|(below, multiplier)| values[*below as usize] -= multiplier * value);
            values[place] = value * self.inverse_pivots[place];
            touched.push(place);
            next = newly_touched(self.parent(place), is_touched).map(Reverse);
            if !waiting.is_empty() {
                waiting.extend(next);
                next = waiting.pop();
            }
        }
        self.substitute_back(touched, values);
        for row in wanted {
            let (known, mut next) = (touched.len(), Some(self.place_of[*row]));
            while let Some(place) = newly_touched(next, is_touched) {
                touched.push(place);
                next = self.parent(place);
            }
            self.substitute_back(&touched[known..], values);
        }
    }

    fn parent(&self, place: usize) -> Option<usize> {
        self.columns[place].first().map(|(parent, _)| *parent as usize)
    }

    /// The places are in rising order, and all that lies above them is known.
    fn substitute_back(&self, places: &[usize], values: &mut [Complex64]) {
        for &place in places.iter().rev() {
            let known = self.columns[place]
                .iter()
                .fold(ZERO, |sum, (below, multiplier)| sum + multiplier * values[*below as usize]);
            values[place] -= known;
        }
    }

    /// One of the entries that were wanted.
    pub fn entry(&self, column: &Column, row: usize) -> Complex64 {
        column.values[self.place_of[row]]
    }

    /// The diagonal of the inverse, by row. It needs only the entries of the inverse at which the factors have one
    /// (Takahashi, Fagan and Chen, 1973), so it costs about what they did.
    pub fn inverse_diagonal(&self) -> Vec<Complex64> {
        let mut diagonal = self.inverse_pivots.clone();
        let mut below: Vec<Vec<Complex64>> = vec![Vec::new(); diagonal.len()];
        for (place, column) in self.columns.iter().enumerate().rev() {
            let mut own = vec![ZERO; column.len()];
            for (first, (row, multiplier)) in column.iter().enumerate() {
                own[first] -= multiplier * diagonal[*row as usize];
                // The later rows of this column are all in that row's column.
                let mut known = self.columns[*row as usize].iter().zip(&below[*row as usize]);
                for (second, (other_row, other_multiplier)) in column.iter().enumerate().skip(first + 1) {
                    let between =
                        known.find(|((row, _), _)| row == other_row).map_or(ZERO, |(_, value)| *value);
                    own[first] -= other_multiplier * between;
                    own[second] -= multiplier * between;
                }
            }
            column
                .iter()
                .zip(&own)
                .for_each(|((_, multiplier), value)| diagonal[place] -= multiplier * value);
            below[place] = own;
        }
        self.place_of.iter().map(|place| diagonal[*place]).collect()
    }
}

fn newly_touched(place: Option<usize>, is_touched: &mut [bool]) -> Option<usize> {
    place.filter(|place| !std::mem::replace(&mut is_touched[*place], true))
}

/// The least goes first. That is the least degree, but a row of a chain with a long run below it in the elimination
/// tree waits for the others, so that the tree's height grows only with the logarithm of the chain's length.
fn rank(row: &Row, height: usize) -> usize {
    if row.len() <= 2 { height / RUN * 3 + row.len() } else { usize::MAX / 2 + row.len() }
}

/// `row − multiplier × other`, without the entries at `dropped`.
fn subtract(row: &mut Row, multiplier: Complex64, other: &Row, dropped: [u32; 2]) {
    if other.len() <= 2 {
        // In place, since a busbar may have thousands of such neighbours.
        let find = |row: &Row, index: u32| row.binary_search_by_key(&index, |entry| entry.0);
        find(row, dropped[0]).into_iter().for_each(|at| _ = row.remove(at));
        for &(index, value) in other.iter().filter(|(index, _)| *index != dropped[1]) {
            match find(row, index) {
                Ok(at) => row[at].1 -= multiplier * value,
                Err(at) => row.insert(at, (index, ZERO - multiplier * value)),
            }
        }
        return;
    }
    let mut result = Vec::with_capacity(row.len() + other.len());
    let mut own = row.iter().copied().peekable();
    for &(index, value) in other {
        result.extend(std::iter::from_fn(|| own.next_if(|entry| entry.0 < index)));
        result.push((
            index,
            own.next_if(|entry| entry.0 == index).map_or(ZERO, |entry| entry.1) - multiplier * value,
        ));
    }
    result.extend(own);
    result.retain(|(index, _)| !dropped.contains(index));
    *row = result;
}

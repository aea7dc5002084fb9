//! The factors L D Lᵀ of a sparse, complex, symmetric matrix, by minimum degree (Tinney and Walker, 1967).
//!
//! An admittance matrix of resistances and inductances needs no pivoting. General sparse solvers choose their
//! arithmetic by processor, so native and wasm results would differ.

use std::collections::BTreeSet;

use num_complex::Complex64;

/// A power network's factors have a few entries for each bus; this many would take minutes to use.
const MOST_ENTRIES: usize = 3_000_000;

/// Entries off the diagonal, by rising index.
type Row = Vec<(u32, Complex64)>;

pub(super) const ZERO: Complex64 = Complex64::new(0.0, 0.0);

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

        let mut by_degree: BTreeSet<(usize, usize)> = rows.iter().map(Vec::len).zip(0..).collect();
        let mut factors =
            Self { place_of: vec![0; rows.len()], columns: Vec::new(), inverse_pivots: Vec::new() };
        let mut entries = 0;
        while let Some((degree, pivot)) = by_degree.pop_first() {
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
                by_degree.remove(&(rows[other].len(), other));
                subtract(&mut rows[other], multiplier, &row, [pivot as u32, other as u32]);
                by_degree.insert((rows[other].len(), other));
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
        Column { values: vec![ZERO; size], is_touched: vec![false; size], touched: Vec::new() }
    }

    /// Finds the `wanted` entries of one column of the inverse. Only their paths up the elimination tree take
    /// part (Tinney, Brandwajn and Chan, 1985).
    pub fn solve(&self, index: usize, wanted: impl Iterator<Item = usize>, column: &mut Column) {
        for place in column.touched.drain(..) {
            (column.values[place], column.is_touched[place]) = (ZERO, false);
        }
        column.values[self.place_of[index]] = Complex64::new(1.0, 0.0);
        self.touch_path(index, column);
        for &place in &column.touched {
            let value = column.values[place];
            self.columns[place]
                .iter()
                .for_each(|(below, multiplier)| column.values[*below as usize] -= multiplier * value);
            column.values[place] = value * self.inverse_pivots[place];
        }
        wanted.for_each(|row| self.touch_path(row, column));
        column.touched.sort_unstable();
        for &place in column.touched.iter().rev() {
            let known = self.columns[place]
                .iter()
                .fold(ZERO, |sum, (below, multiplier)| sum + multiplier * column.values[*below as usize]);
            column.values[place] -= known;
        }
    }

    fn touch_path(&self, row: usize, column: &mut Column) {
        let mut next = Some(self.place_of[row]);
        while let Some(place) = next.filter(|place| !column.is_touched[*place]) {
            column.is_touched[place] = true;
            column.touched.push(place);
            next = self.columns[place].first().map(|(parent, _)| *parent as usize);
        }
    }

    /// One of the entries that were wanted.
    pub fn entry(&self, column: &Column, row: usize) -> Complex64 {
        column.values[self.place_of[row]]
    }
}

/// `row − multiplier × other`, without the entries at `dropped`.
fn subtract(row: &mut Row, multiplier: Complex64, other: &Row, dropped: [u32; 2]) {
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

//! The small symmetric matrices of a line's conductors.

pub use num_complex::Complex64 as Complex;

/// From an array such as `[R, X]`.
pub fn complex(parts: &[f64]) -> Complex {
    let part = |index| parts.get(index).copied().unwrap_or(0.0);
    Complex::new(part(0), part(1))
}

pub fn magnitude(value: Complex) -> f64 {
    libm::hypot(value.re, value.im)
}

#[derive(Debug, Clone)]
pub struct Matrix {
    pub order: usize,
    entries: Vec<Complex>,
}

impl Matrix {
    /// `entry` is asked for the lower triangle: its row is never less than its column.
    pub fn new(order: usize, entry: impl Fn(usize, usize) -> Complex) -> Self {
        let entries = (0..order).flat_map(|row| (0..=row).map(move |column| (row, column)));
        Self { order, entries: entries.map(|(row, column)| entry(row, column)).collect() }
    }

    /// That of a transposed line. OpenDSS gives a lone phase the positive-sequence value.
    pub fn of_sequences(order: usize, positive: Complex, zero: Complex) -> Self {
        let mutual = if order == 1 { Complex::default() } else { (zero - positive) / 3.0 };
        Self::new(order, |row, column| if row == column { positive + mutual } else { mutual })
    }

    pub fn at(&self, row: usize, column: usize) -> Complex {
        let (row, column) = (row.max(column), row.min(column));
        self.entries[row * (row + 1) / 2 + column]
    }

    pub fn map(&self, change: impl Fn(Complex) -> Complex) -> Self {
        Self { order: self.order, entries: self.entries.iter().copied().map(change).collect() }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::new(self.order, |row, column| self.at(row, column) + other.at(row, column))
    }

    /// The matrix of some conductors, the others carrying no current.
    pub fn part(&self, kept: &[usize]) -> Self {
        Self::new(kept.len(), |row, column| self.at(kept[row], kept[column]))
    }

    /// Kron's reduction: the matrix of some conductors, the others being earthed at both ends.
    pub fn reduced(&self, kept: &[usize]) -> Self {
        let mut matrix = self.clone();
        for earthed in (0..self.order).filter(|conductor| !kept.contains(conductor)) {
            let own = matrix.at(earthed, earthed);
            if own != Complex::default() {
                matrix = Self::new(self.order, |row, column| {
                    matrix.at(row, column) - matrix.at(row, earthed) * matrix.at(earthed, column) / own
                });
            }
        }
        matrix.part(kept)
    }

    /// The conductors of both, with no coupling between them.
    pub fn beside(&self, other: &Self) -> Self {
        Self::new(self.order + other.order, |row, column| match (row < self.order, column < self.order) {
            (true, _) => self.at(row, column),
            (false, false) => other.at(row - self.order, column - self.order),
            (false, true) => Complex::default(),
        })
    }

    /// The inverse, by sweeping each pivot in turn.
    pub fn inverse(&self) -> Self {
        let swept = (0..self.order).fold(self.clone(), |matrix, pivot| {
            let own = matrix.at(pivot, pivot);
            Self::new(self.order, |row, column| match (row == pivot, column == pivot) {
                (true, true) => -own.inv(),
                (false, false) => {
                    matrix.at(row, column) - matrix.at(row, pivot) * matrix.at(pivot, column) / own
                }
                _ => matrix.at(row, column) / own,
            })
        });
        swept.map(|entry| -entry)
    }

    /// The means of the diagonal and of the other entries.
    pub fn means(&self) -> [Complex; 2] {
        let own: Complex = (0..self.order).map(|index| self.at(index, index)).sum();
        let others = self.entries.len() - self.order;
        [own / self.order.max(1) as f64, (self.entries.iter().sum::<Complex>() - own) / others.max(1) as f64]
    }
}

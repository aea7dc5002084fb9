//! Matrices of real numbers, with MATLAB's indexing and arithmetic. `None` is an operation that MATLAB refuses too,
//! or that is not offered here.

/// More than the most rows of MATPOWER's widest matrix.
pub(super) const MOST_CELLS: usize = 4_000_000;

#[derive(Debug, Clone, Default)]
pub(super) struct Matrix {
    pub rows: usize,
    pub columns: usize,
    /// Row by row.
    pub cells: Vec<f64>,
    /// As an index, it marks places instead of counting them.
    pub is_logical: bool,
}

impl Matrix {
    pub fn row(cells: Vec<f64>) -> Self {
        Self { rows: 1, columns: cells.len(), cells, is_logical: false }
    }

    pub fn of(rows: usize, columns: usize, cell: impl Fn(usize, usize) -> f64) -> Option<Self> {
        let count =
            rows.checked_mul(columns).filter(|count| *count.max(&rows).max(&columns) <= MOST_CELLS)?;
        let cells = (0..count).map(|index| cell(index / columns, index % columns)).collect();
        Some(Self { rows, columns, cells, is_logical: false })
    }

    pub fn scalar(&self) -> Option<f64> {
        (self.cells.len() == 1).then(|| self.cells[0])
    }

    pub fn each_row(&self) -> impl Iterator<Item = &[f64]> {
        self.cells.chunks(self.columns.max(1))
    }

    /// A lone row or column is repeated.
    fn at(&self, row: usize, column: usize) -> f64 {
        self.cells[row.min(self.rows - 1) * self.columns + column.min(self.columns - 1)]
    }

    /// Where the cell that is counted down the columns is.
    fn place(&self, count: usize) -> usize {
        count % self.rows * self.columns + count / self.rows
    }

    pub fn by_columns(&self) -> impl Iterator<Item = f64> {
        (0..self.cells.len()).map(|count| self.cells[self.place(count)])
    }

    pub fn transposed(&self) -> Self {
        Self { rows: self.columns, columns: self.rows, cells: self.by_columns().collect(), ..*self }
    }

    pub fn map(&self, function: impl Fn(f64) -> f64) -> Self {
        Self { cells: self.cells.iter().copied().map(function).collect(), is_logical: false, ..*self }
    }

    pub fn logical(self) -> Self {
        Self { is_logical: true, ..self }
    }

    pub fn zip(&self, other: &Self, function: impl Fn(f64, f64) -> f64) -> Option<Self> {
        let shared = |a: usize, b: usize| if a == 1 { Some(b) } else { (b == 1 || a == b).then_some(a) };
        let (rows, columns) = (shared(self.rows, other.rows)?, shared(self.columns, other.columns)?);
        Self::of(rows, columns, |row, column| function(self.at(row, column), other.at(row, column)))
    }

    pub fn append_below(&mut self, other: &Self) -> Option<()> {
        if self.cells.is_empty() {
            (self.rows, self.columns, self.is_logical) = (0, other.columns, true);
        }
        if !other.cells.is_empty() {
            (self.columns == other.columns).then_some(())?;
            (self.rows, self.is_logical) = (self.rows + other.rows, self.is_logical && other.is_logical);
            self.cells.extend(&other.cells);
        }
        Some(())
    }

    /// The places that it names as an index, from 0.
    pub fn places(&self) -> Option<Vec<usize>> {
        if self.is_logical {
            return Some(
                self.by_columns().zip(0..).filter(|(mark, _)| *mark != 0.0).map(|(_, place)| place).collect(),
            );
        }
        let is_place = |count: f64| count.fract() == 0.0 && (1.0..=MOST_CELLS as f64).contains(&count);
        self.by_columns().map(|count| is_place(count).then(|| count as usize - 1)).collect()
    }

    pub fn select(&self, index: &Index) -> Option<Self> {
        let selected = match index {
            Index::Cells(counts) if bound(counts) <= self.cells.len() => {
                let cells = Self::row(counts.iter().map(|count| self.cells[self.place(*count)]).collect());
                if self.rows == 1 { cells } else { cells.transposed() }
            }
            Index::Block(rows, columns) if bound(rows) <= self.rows && bound(columns) <= self.columns => {
                Self::of(rows.len(), columns.len(), |row, column| self.at(rows[row], columns[column]))?
            }
            _ => return None,
        };
        Some(Self { is_logical: self.is_logical, ..selected })
    }

    /// A block beyond its edge makes it grow, with zeros.
    pub fn assign(&mut self, index: &Index, value: &Self) -> Option<()> {
        let (count, is_lone) = (index.count(), value.cells.len() == 1);
        (count <= MOST_CELLS && (is_lone || value.cells.len() == count)).then_some(())?;
        self.is_logical &= value.is_logical;
        match index {
            Index::Cells(counts) => {
                (bound(counts) <= self.cells.len()).then_some(())?;
                for (count, cell) in counts.iter().zip(value.by_columns().collect::<Vec<_>>().iter().cycle())
                {
                    let place = self.place(*count);
                    self.cells[place] = *cell;
                }
            }
            Index::Block(rows, columns) => {
                let is_list = |rows: usize, columns: usize| rows.min(columns) <= 1;
                let are_lists = is_list(rows.len(), columns.len()) && is_list(value.rows, value.columns);
                (is_lone || are_lists || value.rows == rows.len()).then_some(())?;
                if index.exceeds(self) {
                    let old = |row, column| {
                        if row < self.rows && column < self.columns { self.at(row, column) } else { 0.0 }
                    };
                    *self = Self::of(self.rows.max(bound(rows)), self.columns.max(bound(columns)), old)?;
                }
                let places = rows.iter().flat_map(|row| columns.iter().map(move |column| (row, column)));
                for ((row, column), cell) in places.zip(value.cells.iter().cycle()) {
                    self.cells[row * self.columns + column] = *cell;
                }
            }
        }
        Some(())
    }

    /// Without some whole rows, or whole columns.
    pub fn without(&self, index: &Index) -> Option<Self> {
        let Index::Block(rows, columns) = index else { return None };
        let others = |places: &[usize], count: usize| {
            let mut is_kept = vec![true; count];
            places.iter().try_for_each(|place| is_kept.get_mut(*place).map(|kept| *kept = false))?;
            Some(Vec::from_iter((0..count).filter(|place| is_kept[*place])))
        };
        let (rows, columns) = (others(rows, self.rows)?, others(columns, self.columns)?);
        self.select(&match (rows.is_empty(), columns.is_empty()) {
            (_, true) => Index::Block(rows, (0..self.columns).collect()),
            (true, false) => Index::Block((0..self.rows).collect(), columns),
            (false, false) => return None,
        })
    }
}

pub(super) enum Index {
    /// Counted down the columns.
    Cells(Vec<usize>),
    /// Rows and columns.
    Block(Vec<usize>, Vec<usize>),
}

impl Index {
    pub fn count(&self) -> usize {
        match self {
            Self::Cells(counts) => counts.len(),
            Self::Block(rows, columns) => rows.len().saturating_mul(columns.len()),
        }
    }

    pub fn exceeds(&self, matrix: &Matrix) -> bool {
        matches!(self, Self::Block(rows, columns) if bound(rows) > matrix.rows || bound(columns) > matrix.columns)
    }
}

fn bound(places: &[usize]) -> usize {
    places.iter().max().map_or(0, |last| last + 1)
}

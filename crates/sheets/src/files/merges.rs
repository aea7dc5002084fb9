//! Merged cells. A file has the text in the first of them alone, but a person reads it in all.

use tripwise_solver::{InputError, phrase};

use crate::sheet::{Cell, Sheet, column_letters};

const MOST_NAMED: usize = 4;

/// The row and the column of its first and last cells, from 0.
#[derive(Clone, Copy)]
pub(super) struct Merge {
    pub first: (u32, u32),
    pub last: (u32, u32),
}

impl Merge {
    fn name(self) -> String {
        let cell =
            |(row, column): (u32, u32)| format!("{}{}", column_letters(column as usize), u64::from(row) + 1);
        format!("{}:{}", cell(self.first), cell(self.last))
    }
}

/// Copies fill only the rows and the width that the sheet has, and a merge ends where it meets an earlier one,
/// so the work is in proportion to the cells that result.
pub(super) fn filled(sheet: &Sheet, mut merges: Vec<Merge>) -> Result<Sheet, InputError> {
    merges.sort_unstable_by_key(|merge| (merge.first, merge.last));
    let cells = (0..sheet.row_count()).flat_map(|row| sheet.cells(row));
    let width = cells.map(|cell| cell.column + 1).max().unwrap_or(0);
    let mut covers: Vec<Option<(Merge, Cell<'_>)>> = vec![None; width];
    let (mut filled, mut merges) = (sheet.without_cells(), merges.into_iter().peekable());
    let mut downward = Vec::new();
    for row in 0..sheet.row_count() {
        let (number, mut own) = (sheet.row_number(row), sheet.cells(row).peekable());
        for column in 0..width {
            let place = ((number - 1) as u32, column as u32);
            let cell = own.next_if(|cell| cell.column == column);
            let covers_row = |(merge, _): &(Merge, Cell<'_>)| merge.last.0 >= place.0;
            if let Some((merge, anchor)) = covers[column].filter(covers_row) {
                filled.push_cell(number, Cell { column, is_copy: true, ..anchor })?;
                if merge.first.0 < place.0
                    && downward.len() <= MOST_NAMED
                    && !downward.contains(&merge.name())
                {
                    downward.push(merge.name());
                }
            } else if let Some(cell) = cell {
                filled.push_cell(number, cell)?;
                while merges.next_if(|merge| merge.first < place).is_some() {}
                if let Some(merge) = merges.next_if(|merge| merge.first == place && merge.last.0 >= place.0) {
                    let within =
                        covers.iter_mut().take((merge.last.1 as usize).saturating_add(1)).skip(column);
                    within
                        .take_while(|cover| !cover.as_ref().is_some_and(covers_row))
                        .for_each(|cover| *cover = Some((merge, cell)));
                }
            }
        }
    }
    if let Some(more) = downward.get_mut(MOST_NAMED) {
        *more = "…".into();
    }
    filled.notes.extend((!downward.is_empty()).then(|| {
        phrase!(
            "{0}: merged cells are read in each row that they cover ({1}).",
            &sheet.name,
            downward.join(", ")
        )
    }));
    Ok(filled)
}

//! What the keys do in a grid.

use crate::draft::Cell;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Mode {
    Choosing,
    /// Typing over the cell: every arrow key leaves it.
    Replacing,
    /// Changing its text: left and right move within it.
    Amending,
}

pub struct Key<'k> {
    /// As a browser names it, such as `ArrowUp`.
    pub name: &'k str,
    pub shift: bool,
    /// Or a Mac's command key.
    pub control: bool,
}

#[derive(Debug, PartialEq)]
pub enum Action {
    /// The cell may be beyond the table's ends.
    Go {
        cell: Cell,
        extends: bool,
    },
    /// From the first cell to this one.
    ChooseAll(Cell),
    Abandon,
    Amend,
    Clear,
    DeleteRows,
    InsertRow,
}

impl Key<'_> {
    /// `None` if the key is not the grid's. `last` is in the empty row after the table, and `page` rows are in view.
    pub fn action(&self, mode: Mode, (row, column): Cell, last: Cell, page: usize) -> Option<Action> {
        let Self { name, shift, control } = *self;
        let (is_choosing, far) = (mode == Mode::Choosing, if control { usize::MAX } else { 1 });
        let filled = last.0.saturating_sub(1);
        let go = |cell, extends| Action::Go { cell, extends };
        Some(match name {
            "ArrowUp" => go((row.saturating_sub(far), column), shift),
            "ArrowDown" => go((if control { filled } else { row + 1 }, column), shift),
            "ArrowLeft" if mode != Mode::Amending => go((row, column.saturating_sub(far)), shift),
            "ArrowRight" if mode != Mode::Amending => go((row, column.saturating_add(far)), shift),
            "PageUp" => go((row.saturating_sub(page), column), shift),
            "PageDown" => go((row + page, column), shift),
            "Home" if is_choosing => go((if control { 0 } else { row }, 0), shift),
            "End" if is_choosing => go((if control { filled } else { row }, last.1), shift),
            "Enter" => go((if shift { row.saturating_sub(1) } else { row + 1 }, column), false),
            // At the ends of a row Tab leaves the grid, so that it traps nobody.
            "Tab" if shift && column > 0 => go((row, column - 1), false),
            "Tab" if !shift && column < last.1 => go((row, column + 1), false),
            "a" if control && is_choosing => Action::ChooseAll((filled, last.1)),
            "Escape" => Action::Abandon,
            "F2" => Action::Amend,
            "Delete" | "Backspace" if is_choosing && control => Action::DeleteRows,
            "Delete" | "Backspace" if is_choosing => Action::Clear,
            "Insert" if is_choosing && !shift && !control => Action::InsertRow,
            _ => return None,
        })
    }
}

//! Rows that are no part of the table: titles, notes and signatures.

use super::Reader;
use crate::tables::Kind;
use crate::text::{is_among, plain};

const OPENINGS: &str = "note|notes|nb|remark|remarks|source|nota|notas|obs|observacao|observacoes|fonte";

impl Reader<'_, '_> {
    /// `follows_remark` says that the row above it is one.
    pub(super) fn is_remark(&self, row: usize, follows_remark: bool) -> bool {
        let (block, frame) = (self.block, &self.block.frame);
        let Some(first) = frame.cells(row).next() else { return false };
        let kinds = || {
            block.columns.iter().filter_map(|headed| {
                Some((headed.column, self.table.file_column(headed.named.as_ref()?.column).kind))
            })
        };
        let is_numeric =
            |kind: Kind| matches!(kind, Kind::Number(_) | Kind::Numbers(_) | Kind::Count | Kind::Ratio);
        let has_digit = |column: usize| frame.text(row, column).starts_with(|c: char| c.is_ascii_digit());
        if frame.lone_text(row).is_none()
            && kinds().any(|(column, kind)| is_numeric(kind) && has_digit(column))
        {
            return false;
        }
        // A rule of dashes, or the fence of a pasted block.
        if frame.cells(row).all(|cell| cell.text.len() > 2 && cell.text.chars().all(|c| "`-=_~:".contains(c)))
        {
            return true;
        }
        let opening = first.text.split_once(':').map(|(opening, _)| plain(opening));
        if opening.is_some_and(|opening| {
            is_among(opening.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' '), OPENINGS)
        }) {
            return true;
        }
        // Where an id is all that a row needs, any text may be one.
        let needs_more =
            (0..self.table.columns.len()).filter(|column| self.table.is_required(*column)).count() > 1;
        let is_id = !first.text.contains(' ')
            && first.text.contains(|c: char| c.is_ascii_digit())
            && !first.text.starts_with(['#', '*']);
        let needs_figures = kinds().any(|(_, kind)| is_numeric(kind));
        let is_apart =
            needs_figures && (frame.follows_gap(row) || follows_remark) && !self.has_known_shape(row);
        needs_more
            && !is_id
            && (frame.lone_text(row).is_some()
                || is_apart
                || first.text.starts_with(['#', '*']) && needs_figures)
    }

    /// Whether it fills most of the columns that are read, as a row of the table with a slip would.
    fn has_known_shape(&self, row: usize) -> bool {
        let read = self.block.columns.iter().filter(|headed| headed.named.is_some());
        let filled = read.clone().filter(|headed| !self.block.frame.text(row, headed.column).is_empty());
        filled.count() > 2.max(read.count() * 2 / 3)
    }
}

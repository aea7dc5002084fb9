//! Where a sheet's blocks are: one under another, or side by side with an empty column between.

use super::area::{Area, Frame, is_figure};
use super::header::{Header, Merit};
use super::heading::Heading;
use crate::sheet::Sheet;
use crate::tables::{Part, Table};

/// Titles and notes may come before headings that are known only in part.
const MOST_ROWS_BEFORE_HEADINGS: usize = 30;
/// Of the rows further down that are tried as headings, in a whole sheet.
const MOST_TRIES: usize = 1000;
const MOST_BANDS: usize = 32;
/// Better headings may follow some that would do.
const MOST_ROWS_AFTER_WHOLE: usize = 3;

/// The area of each block, from its title if it has one. There is at least one.
pub fn areas(sheet: &Sheet, tables: &[&'static Table]) -> Vec<Area> {
    let (whole, mut tries) = (Area::whole(sheet), MOST_TRIES);
    let filled = Frame::of(sheet, whole.clone()).filled_columns(whole.rows.clone());
    let firsts: Vec<usize> = filled.chunk_by(|left, right| left + 1 == *right).map(|band| band[0]).collect();
    let band = |firsts: &[usize], index: usize| {
        let columns = if index == 0 { 0 } else { firsts[index] }
            ..firsts.get(index + 1).copied().unwrap_or(whole.columns.end);
        Frame::of(sheet, Area { columns, ..whole.clone() })
    };
    // A band with no whole table of its own is the rest of the one before it.
    let mut has_table =
        |index: &usize| !headers(&band(&firsts, *index), tables, &sheet.name, &mut tries).is_empty();
    let count = if (2..=MOST_BANDS).contains(&firsts.len()) { firsts.len() } else { 0 };
    let mut firsts = Vec::from_iter((0..count).filter(&mut has_table).map(|index| firsts[index]));
    if firsts.is_empty() {
        firsts.push(0);
    }
    tries = MOST_TRIES;
    (0..firsts.len())
        .flat_map(|index| stacked(&band(&firsts, index), tables, &sheet.name, &mut tries))
        .collect()
}

fn stacked(frame: &Frame<'_>, tables: &[&'static Table], name: &str, tries: &mut usize) -> Vec<Area> {
    let headers = headers(frame, tables, name, tries);
    let with_title = |header: &Header| {
        let above = (frame.area.rows.start..header.rows[0]).rfind(|row| frame.cells(*row).next().is_some());
        above
            .filter(|row| frame.follows_gap(*row) && frame.lone_text(*row).is_some())
            .unwrap_or(header.rows[0])
    };
    let mut starts: Vec<usize> = headers.iter().map(with_title).collect();
    // Near the top, the rows above may be those of a table that is turned over.
    match starts.as_mut_slice() {
        [] => starts.push(0),
        [only] if *only < MOST_ROWS_BEFORE_HEADINGS => *only = 0,
        _ => {}
    }
    let ends = starts.iter().skip(1).copied().chain([frame.area.rows.end]);
    starts.iter().zip(ends).map(|(start, end)| Area { rows: *start..end, ..frame.area.clone() }).collect()
}

/// The headings of each table that has rows, from the first that is whole. Long printouts repeat theirs.
fn headers(frame: &Frame<'_>, tables: &[&'static Table], name: &str, tries: &mut usize) -> Vec<Header> {
    let (mut found, mut above) = (Vec::<Header>::new(), None);
    for (order, row) in frame.filled_rows().enumerate() {
        let is_apart = frame.follows_gap(row) || above.is_some_and(|above| frame.lone_text(above).is_some());
        above = Some(row);
        let last = found.last();
        let is_near_top = last.is_none() && order < MOST_ROWS_BEFORE_HEADINGS;
        if is_near_top && is_data(frame, row) {
            continue;
        } else if !is_near_top {
            let is_within = last
                .is_some_and(|last| last.rows.iter().any(|own| *own == row || frame.are_alike(*own, row)));
            let is_known =
                || frame.cells(row).take(2).all(|cell| Heading::new(cell.text).tables().next().is_some());
            let is_lower = last.is_some_and(|last| last.rows.last().is_some_and(|own| own + 1 == row));
            if *tries == 0
                || frame.has_figures(row)
                || frame.lone_text(row).is_some()
                || is_within
                || !(is_apart || is_lower || is_known())
            {
                continue;
            }
            *tries -= 1;
        }
        let header = Header::at(frame, row, None, tables, name);
        let is_mostly_known = header.named.iter().flatten().count() * 2 >= header.stacks.len();
        let is_whole = header.merit.is_whole && header.merit.found > 0 && (last.is_none() || is_mostly_known);
        if header.table.is_none()
            || !(is_whole || (last.is_some() && is_apart && is_mostly_known && header.merit.found > 1))
        {
            continue;
        }
        // Headings with no row under them were a title, or the upper row of these.
        let is_bare = |last: &Header| {
            last.rows.last().is_some_and(|own| {
                (own + 1..row).all(|row| frame.cells(row).next().is_none() || frame.lone_text(row).is_some())
            })
        };
        match found.last_mut().filter(|last| is_bare(last)) {
            Some(last) if header.merit > last.merit || last.rows.last().is_some_and(|own| own + 1 < row) => {
                *last = header
            }
            Some(_) => {}
            None => found.push(header),
        }
    }
    found
}

/// The headings of an area that is one block, in the frame that has them along its top.
pub fn header<'s>(
    frame: Frame<'s>,
    (depth, is_transposed): (Option<usize>, Option<bool>),
    tables: &[&'static Table],
    name: &str,
) -> (Frame<'s>, Header) {
    let upright = best(&frame, MOST_ROWS_BEFORE_HEADINGS, tables, name);
    let is_plain =
        upright.merit.is_whole && upright.merit.found > 2 && upright.named.iter().all(Option::is_some);
    let turned = is_transposed.unwrap_or(!is_plain).then(|| frame.turned()).flatten().map(|frame| {
        let header = best(&frame, 3, tables, name);
        (frame, header)
    });
    let is_better = |(_, header): &(Frame<'_>, Header)| {
        let is_of_fields = upright.table.is_some_and(|table| table.part == Part::Study);
        header.merit.is_whole && header.merit.found > upright.merit.found.max(1) && !is_of_fields
    };
    let (frame, header) =
        turned.filter(|found| is_transposed.is_some() || is_better(found)).unwrap_or((frame, upright));
    let first = header.rows.first().copied().unwrap_or(frame.area.rows.start);
    let header = depth.map_or(header, |depth| Header::at(&frame, first, Some(depth), tables, name));
    (frame, header)
}

/// A row of headings may have a year in it, and the upper of two may have 50 and 51.
fn is_data(frame: &Frame<'_>, row: usize) -> bool {
    let figures = frame.cells(row).filter(is_figure).count();
    figures * 4 > frame.cells(row).count()
        && frame.filled_from(row + 1).next().is_none_or(|next| frame.has_figures(next))
}

/// Where no heading is known, the row with the most words is taken for them.
fn best(frame: &Frame<'_>, row_count: usize, tables: &[&'static Table], name: &str) -> Header {
    let rows: Vec<usize> = frame.filled_rows().take(row_count).collect();
    let (mut known, mut tries) = (None::<((Merit, bool), Header)>, row_count);
    for row in rows.iter().filter(|row| !is_data(frame, **row)) {
        if frame.has_figures(*row) && known.as_ref().is_some_and(|(_, header)| header.merit.is_whole) {
            continue;
        }
        let header = Header::at(frame, *row, None, tables, name);
        // Of two rows, the upper counts only if it adds something.
        let merit = (header.merit, header.rows.iter().all(|row| frame.lone_text(*row).is_none()));
        tries -= 1;
        if header.merit.found > 0 && known.as_ref().is_none_or(|(best, _)| merit > *best) {
            tries = if header.merit.is_whole { MOST_ROWS_AFTER_WHOLE } else { row_count };
            known = Some((merit, header));
        } else if tries == 0 {
            break;
        }
    }
    known.map(|(_, header)| header).unwrap_or_else(|| {
        let words =
            |row: &&usize| frame.cells(**row).filter(|cell| !is_figure(cell) && !cell.is_copy).count();
        let row = rows.iter().rev().max_by_key(words).copied().unwrap_or(frame.area.rows.start);
        Header::at(frame, row, Some(1), tables, name)
    })
}

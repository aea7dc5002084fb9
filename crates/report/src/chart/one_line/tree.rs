//! Where each section lies: a column for each step from the head, and a row for each run of sections.

use std::collections::BTreeMap;

use tripwise_solver::study::Feeder;

use crate::chart::Point;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Spot {
    /// Of its near end. The far end is in the next.
    pub column: usize,
    pub row: usize,
    /// The row from which it drops; none for a head.
    pub parent_row: Option<usize>,
    /// It feeds no other.
    pub is_last: bool,
}

/// A feeder laid out from left to right. The longest way onwards keeps its row, and laterals hang below it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tree {
    /// Each section's index in the study and its spot, run by run.
    pub(super) spots: Vec<(usize, Spot)>,
    pub(super) corner: Point,
}

impl Tree {
    /// Takes time about linear in the feeder's size. Sections that no head feeds are left out.
    pub fn new(feeder: &Feeder) -> Self {
        let sections = feeder.sections.iter().enumerate();
        let index_of: BTreeMap<&str, usize> =
            sections.clone().map(|(index, section)| (&*section.id, index)).collect();
        let (mut children, mut order) = (vec![Vec::new(); feeder.sections.len()], Vec::new());
        for (index, section) in sections {
            match section.parent.as_deref().and_then(|parent| index_of.get(parent)) {
                Some(parent) => children[*parent].push(index),
                None => order.push(index),
            }
        }
        let mut waiting: Vec<_> = order.iter().rev().map(|head| (*head, 0, None)).collect();
        let mut next = 0;
        while let Some(&index) = order.get(next) {
            order.extend(&children[index]);
            next += 1;
        }
        let mut lengths = vec![0; children.len()];
        for &index in order.iter().rev() {
            children[index].sort_by_key(|child| std::cmp::Reverse(lengths[*child]));
            lengths[index] = 1 + children[index].first().map_or(0, |child| lengths[*child]);
        }

        let mut tree = Self::default();
        // The first row below all that is drawn in each column. The farthest laterals go first, so none cross.
        let mut free_rows = vec![0; children.len() + 1];
        while let Some((first, start, mut parent_row)) = waiting.pop() {
            let span = &mut free_rows[start..=start + lengths[first]];
            let row = span.iter().copied().max().unwrap_or(0);
            span.fill(row + 1);
            let run = std::iter::successors(Some(first), |index| children[*index].first().copied());
            for (index, column) in run.zip(start..) {
                tree.spots
                    .push((index, Spot { column, row, parent_row, is_last: children[index].is_empty() }));
                tree.corner = (tree.corner.0.max(column as f64 + 1.0), tree.corner.1.max(row as f64));
                parent_row = Some(row);
                waiting.extend(children[index].iter().skip(1).map(|child| (*child, column + 1, parent_row)));
            }
        }
        tree
    }

    /// The middle of the section that has this index in the study.
    pub fn middle(&self, section: usize) -> Option<Point> {
        let (_, spot) = self.spots.iter().find(|(index, _)| *index == section)?;
        Some((spot.column as f64 + 0.5, spot.row as f64))
    }
}

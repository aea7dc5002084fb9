//! What the tables' readers share.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::phrase;
use tripwise_solver::study::Bus;

use super::frames::{Net, Row};
use super::windings::Group;
use crate::network::draft::Draft;

/// The kinds of branch of a study.
#[derive(Clone, Copy)]
pub(super) enum Branch {
    Line,
    Transformer,
    ThreeWinding,
    Switch,
}

/// An end of a branch of the study.
#[derive(Clone)]
pub(super) struct End {
    pub branch: Branch,
    pub position: usize,
    pub side: usize,
    pub branch_id: String,
    pub bus_id: String,
}

/// Where a switch is: its `et`, its element and its bus. One between two buses is its own element.
pub(super) type Site = (&'static str, i64, i64);

pub(super) struct Reader<'n> {
    pub net: &'n Net,
    pub draft: Draft,
    /// The file has data for the least currents.
    pub has_minimum: bool,
    pub open_sites: BTreeSet<Site>,
    /// The site of each switch that has a relay or a fuse, by its index.
    pub guarded: BTreeMap<i64, Site>,
    /// The ends at those sites, once their branches are read.
    pub ends: BTreeMap<Site, Option<End>>,
    /// The transformers' windings, until their clock numbers are settled.
    pub groups: Vec<Group>,
}

impl<'n> Reader<'n> {
    pub fn new(net: &'n Net) -> Self {
        let gives =
            |table, column| net.rows(table).any(|row| row.is("in_service") && row.positive(column).is_some());
        Self {
            net,
            draft: Draft::default(),
            has_minimum: gives("ext_grid", "s_sc_min_mva") || gives("line", "endtemp_degree"),
            open_sites: BTreeSet::new(),
            guarded: BTreeMap::new(),
            ends: BTreeMap::new(),
            groups: Vec::new(),
        }
    }

    /// Which ends of a branch have an open switch: all, if one is on a bus that is not the branch's.
    pub fn open_ends<const N: usize>(
        &self,
        et: &'static str,
        row: &Row<'_>,
        buses: [Option<f64>; N],
    ) -> [bool; N] {
        let open = self.open_sites.range((et, row.index, i64::MIN)..=(et, row.index, i64::MAX));
        let is_open =
            buses.map(|bus| bus.is_some_and(|bus| self.open_sites.contains(&(et, row.index, bus as i64))));
        let is_astray = open.take(N + 1).count() > is_open.iter().filter(|is_open| **is_open).count();
        is_open.map(|is_open| is_open || is_astray)
    }

    /// Records where the switches of the row at `index` are, whose branch is the one at `position` of its kind.
    pub fn place(
        &mut self,
        (et, index): (&'static str, i64),
        numbers: &[Option<f64>],
        (branch, position): (Branch, usize),
        id: &str,
        buses: &[Bus],
    ) {
        for (side, (number, bus)) in numbers.iter().zip(buses).enumerate() {
            if let Some(end) = number.and_then(|number| self.ends.get_mut(&(et, index, number as i64))) {
                *end = Some(End { branch, position, side, branch_id: id.to_owned(), bus_id: bus.id.clone() });
            }
        }
    }

    /// The id and the bus of an element that stands on one; `None`, with a note, if it has no place in the network.
    pub fn on_bus(&mut self, row: &Row<'_>) -> Option<(String, Bus)> {
        let id = self.draft.id(&row.name());
        let [bus] = self.draft.buses(&id, [row.number("bus")], row.is("in_service"))?;
        Some((id, bus))
    }

    /// The number of circuits or units that a row stands for.
    pub fn parallel(&mut self, row: &Row<'_>, id: &str) -> f64 {
        let parallel = row.positive("parallel").unwrap_or(1.0);
        if parallel != 1.0 {
            self.draft.note(phrase!("Parallel circuits are taken as one"), [id.to_owned()]);
        }
        parallel
    }
}

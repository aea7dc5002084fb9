//! From the prices to the bands that they favour.

use super::cover::Cover;
use super::prices::{Dual, End};
use crate::coordination::grading::Choices;
use crate::coordination::group::{Link, Pair};
use crate::coordination::table::BandId;

impl Dual {
    /// For each member, the `most` bands with the least regret, best first.
    pub fn promising(&self, most: usize, is_wanted: impl Fn(usize, BandId) -> bool) -> Vec<Vec<BandId>> {
        let bands_of = |(member, cover): (usize, &Cover)| {
            let mut bands = Vec::with_capacity(most);
            for band in cover
                .best(4 * most, |cell| is_wanted(member, cover.cells[cell].band))
                .into_iter()
                .map(|cell| cover.cells[cell].band)
            {
                if bands.len() < most && !bands.contains(&band) {
                    bands.push(band);
                }
            }
            bands
        };
        self.covers.iter().enumerate().map(bands_of).collect()
    }

    /// A band for each member in turn: the cheapest, given the cells before it and the prices of those after.
    pub fn suggestion(&self, choices: &Choices) -> Option<Vec<BandId>> {
        /// Missing a neighbour's cell by some seconds is taken to cost this many times as much.
        const MISS: f64 = 10.0;
        const TRIED: usize = 100;
        let mut picked: Vec<usize> = Vec::with_capacity(self.covers.len());
        for (member, cover) in self.covers.iter().enumerate() {
            let sum_s = |cell: usize| {
                let price_s = |(end, prices_s): (&End, &Vec<f64>)| {
                    picked.get(end.other).map_or(prices_s[cell], |other| {
                        let cells = if end.is_backup { [*other, cell] } else { [cell, *other] };
                        MISS * self.shortfall_s(&choices.group.links[end.link], cells)
                    })
                };
                self.ends[member].iter().zip(&cover.prices_s).map(price_s).sum::<f64>() + cover.costs_s[cell]
            };
            let sums_s = cover.best(TRIED, |_| true).into_iter().map(|cell| (cell, sum_s(cell)));
            picked.push(sums_s.min_by(|a, b| a.1.total_cmp(&b.1))?.0);
        }
        Some(self.covers.iter().zip(picked).map(|(cover, cell)| cover.cells[cell].band).collect())
    }

    /// The most by which a backup's cell is too soon for a primary's; 0 if it waits at all their faults.
    fn shortfall_s(&self, link: &Link, [primary, backup]: [usize; 2]) -> f64 {
        let shortfall_s = |pair: &Pair| {
            self.covers[link.primary].time_s(primary, pair.primary_duty) + pair.cti_s
                - self.covers[link.backup].time_s(backup, pair.backup_duty)
        };
        link.pairs.iter().map(shortfall_s).fold(0.0, f64::max)
    }
}

//! The search for prices at which the best layout uses just the devices that there are: Kelley's cutting
//! planes, within a box about the best prices so far.

use std::collections::BTreeMap;

use crate::feeder::placement::terms::{Counts, Terms};
use crate::linear_program::LinearProgram;

/// The box reaches this many times above and below its centre.
const REACH: f64 = 1.5;

/// The least index seen with each number of devices.
#[derive(Default)]
pub(super) struct Planes(BTreeMap<Counts, f64>);

impl Planes {
    pub fn add(&mut self, counts: Counts, index_h: f64) {
        let known_h = self.0.entry(counts).or_insert(index_h);
        *known_h = known_h.min(index_h);
    }

    /// The prices near `centre_h` at which the layouts seen promise the highest bound, and that promise.
    pub fn next_prices_h(
        &self,
        terms: &Terms<'_>,
        budget: u64,
        centre_h: &[f64; 5],
        scale_h: f64,
    ) -> Option<([f64; 5], f64)> {
        let worth_h = |counts: &Counts, prices_h: &[f64; 5]| {
            counts.iter().zip(prices_h).map(|(count, price_h)| f64::from(*count) * price_h).sum::<f64>()
        };
        let least_step = 0.01 / f64::from(terms.most.iter().sum::<u32>().max(1));
        let dearest = terms.cents.iter().copied().max().unwrap_or(0).max(1) as f64;

        // The worth of the affordable devices is a small LP too, which enters through its dual.
        let mut program = LinearProgram::new();
        let value = program.variable(-1.0, -1e9, 1e9);
        let money = program.variable(budget as f64 / dearest, 0.0, 1e9);
        let prices: [_; 5] = std::array::from_fn(|kind| {
            let (centre, owned) = (centre_h[kind] / scale_h, terms.owned[kind].min(terms.most[kind]));
            let price = program.variable(
                owned.into(),
                (centre / REACH - least_step).max(0.0),
                centre * REACH + least_step,
            );
            let affordable = budget
                .checked_div(terms.cents[kind])
                .unwrap_or(u64::MAX)
                .min((terms.most[kind] - owned).into());
            let scarcity = program.variable(affordable as f64, 0.0, 1e9);
            let cost = terms.cents[kind] as f64 / dearest;
            program.at_least(
                [(scarcity, 1.0), (money, if cost < 1e-6 { 0.0 } else { cost }), (price, -1.0)],
                0.0,
            );
            price
        });
        for (counts, index_h) in &self.0 {
            let terms = prices.into_iter().zip(counts.map(f64::from));
            program.at_least(terms.chain([(value, -1.0)]), -index_h / scale_h);
        }
        let solution = program.solve()?;
        let prices_h = prices.map(|price| solution(price).max(0.0) * scale_h);
        let least_h = self
            .0
            .iter()
            .map(|(counts, index_h)| index_h + worth_h(counts, &prices_h))
            .fold(f64::INFINITY, f64::min);
        Some((prices_h, least_h - terms.worth_h(&prices_h, budget)))
    }
}

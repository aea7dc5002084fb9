//! The exact method. With a price on each kind of device in place of its limit, dynamic programming over the
//! tree finds the best layout, which gives a bound. A second sweep then counts devices, and keeps only the
//! layouts that the bound cannot rule out.

mod contexts;
mod labels;
mod prices;
mod protect;
mod sweep;

use self::contexts::{Contexts, Rounding};
use self::labels::Pruning;
use self::prices::Planes;
use self::sweep::Sweep;
use super::record::Record;
use super::repair::{repair, spare_changes, trim};
use crate::feeder::circuit::Devices;
use crate::search::Stopped;
use crate::study::Installed;

const MOST_PRICINGS: usize = 120;
/// The prices are good enough when the planes promise no more than this share above the bound.
const PRICING_TOLERANCE: f64 = 2e-5;
/// The labels that a list keeps at first, and at most, before they are blended.
const FIRST_LABELS: usize = 64;
const MOST_LABELS: usize = 4096;
/// The work that one budget of a front gets at first.
const FIRST_ALLOWANCE: u64 = 20_000_000;

pub(super) struct Prover {
    contexts: Contexts,
    planes: Planes,
    /// The index of the first layout.
    scale_h: f64,
    most_labels: usize,
    /// Whether layouts are entered in the record, or only bounds.
    enters: bool,
}

impl Prover {
    /// `None` if the feeder cannot be protected.
    pub fn start(record: &mut Record<'_>, enters: bool) -> Result<Option<Self>, Stopped> {
        let terms = record.terms;
        // Placing nothing is an answer for any method, if it keeps the rules.
        record.offer(&terms.kept);
        // Where today's breaks a rule, chance may find no other layout that is allowed.
        if enters || !terms.inherited.is_empty() {
            record.offer(&terms.today);
        }
        let first = match terms.installed {
            Installed::Ignore => protect::cheapest(record)?,
            // Today's layout is allowed, and costs nothing.
            Installed::Keep | Installed::Relocate => Some(terms.today.clone()),
        };
        if record.shortage.is_some() {
            return Ok(None);
        }
        first.iter().filter(|_| enters).for_each(|first| record.offer(first));
        let scale_h = terms.judge(first.as_ref().unwrap_or(&terms.kept)).0.max(1e-12);
        let contexts =
            Contexts::new(terms, terms.most.map(|most| most > 0), Rounding::Down, &mut record.effort)?;
        Ok(Some(Self { contexts, planes: Planes::default(), scale_h, most_labels: FIRST_LABELS, enters }))
    }

    /// The prices that give a budget its best bound so far, and that bound.
    fn best_prices_h(&self, record: &Record<'_>, budget: u64) -> Option<([f64; 5], f64)> {
        let bounds = record
            .priced
            .iter()
            .map(|(prices_h, value_h)| (*prices_h, value_h - record.terms.worth_h(prices_h, budget)));
        bounds.max_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// Tunes the prices for a budget.
    pub fn raise_bound(&mut self, record: &mut Record<'_>, budget: u64) -> Result<(), Stopped> {
        let terms = record.terms;
        let devices = f64::from(terms.most.iter().sum::<u32>().max(1));
        let mut tried = Vec::new();
        for round in 0..MOST_PRICINGS {
            let prices_h = match self.best_prices_h(record, budget) {
                // A kind that is scarce tends to be one that gains much.
                None => terms.most.map(|most| 0.1 * self.scale_h / (f64::from(most.max(1)) * devices).sqrt()),
                Some((centre_h, lower_h)) => {
                    record.effort.spend(100_000)?;
                    let Some((prices_h, promise_h)) =
                        self.planes.next_prices_h(terms, budget, &centre_h, self.scale_h)
                    else {
                        break;
                    };
                    if promise_h - lower_h <= PRICING_TOLERANCE * lower_h
                        || record.is_closed(budget)
                        || tried.contains(&prices_h)
                    {
                        break;
                    }
                    prices_h
                }
            };
            tried.push(prices_h);
            let Some(devices) = self.price(record, prices_h)? else { break };
            if self.enters && round % 16 == 15 {
                repair(record, devices, budget)?;
            } else if self.enters && round < 4 {
                trim(record, devices, budget)?;
            }
        }
        Ok(())
    }

    /// The best layout at some prices. Its value is a bound, and it is a plane.
    fn price(&mut self, record: &mut Record<'_>, prices_h: [f64; 5]) -> Result<Option<Devices>, Stopped> {
        let terms = record.terms;
        let pruning = Pruning::Priced { most: self.most_labels };
        let sweep = Sweep {
            terms,
            contexts: &self.contexts,
            prices_h,
            pruning,
            affords: &|_| true,
            counts_hours: true,
        };
        let Some(swept) = sweep.run(&mut record.effort)? else { return Ok(None) };
        let Some(best) = swept.labels.first() else { return Ok(None) };
        let devices = swept.devices(terms, best);
        record.priced.push((prices_h, best.hours * (1.0 - 1e-13)));
        let index_h = terms.judge(&devices).0;
        self.planes.add(best.counts, index_h);
        let priced_h = index_h
            + best
                .counts
                .iter()
                .zip(prices_h)
                .map(|(count, price_h)| f64::from(*count) * price_h)
                .sum::<f64>();
        if swept.is_blended && priced_h - best.hours > PRICING_TOLERANCE * priced_h {
            self.most_labels = (self.most_labels * 5 / 4).min(MOST_LABELS);
        }
        if self.enters {
            record.offer(&devices);
        }
        record.report();
        Ok(Some(devices))
    }

    /// Seeks and proves the best layout within a budget. It starts no new sweep after `allowance` of work.
    pub fn solve(&mut self, record: &mut Record<'_>, budget: u64, allowance: u64) -> Result<(), Stopped> {
        let (terms, end) = (record.terms, record.effort.spent().saturating_add(allowance));
        self.raise_bound(record, budget)?;
        let Some((prices_h, lower_h)) = self.best_prices_h(record, budget) else { return Ok(()) };
        if !record.is_closed(budget)
            && let Some(devices) = self.price(record, prices_h)?
        {
            repair(record, devices, budget)?;
        }
        // Each sweep looks further above the bound than the last, until one reaches the best layout.
        let mut slack_h =
            2.0 * (record.lower_h(budget) - lower_h).max(1e-4 * self.scale_h.min(record.best_h(budget)));
        while !record.is_closed(budget) && record.effort.spent() < end {
            slack_h = slack_h.min(record.best_h(budget) - lower_h);
            let affords = &|counts: &_| terms.affords(counts, budget);
            let pruning = Pruning::Counted { slack_h: slack_h + 1e-12 * self.scale_h };
            let sweep =
                Sweep { terms, contexts: &self.contexts, prices_h, pruning, affords, counts_hours: true };
            let Some(swept) = sweep.run(&mut record.effort)? else { break };
            let index_h = |label: &labels::Label| {
                label.hours - (0..5).map(|kind| prices_h[kind] * f64::from(label.counts[kind])).sum::<f64>()
            };
            let mut least_h = f64::INFINITY;
            for label in &swept.labels {
                least_h = least_h.min(index_h(label));
                if index_h(label) < record.best_h(terms.spent(&label.counts)) {
                    record.offer(&swept.devices(terms, label));
                }
            }
            record.proved.push((budget, least_h.min(lower_h + slack_h)));
            record.report();
            if least_h <= lower_h + slack_h || lower_h + slack_h >= record.best_h(budget) {
                break;
            }
            slack_h *= 2.0;
        }
        spare_changes(record, budget)
    }

    /// Solves budgets until every step of the front is proved: the widest first, and the hard ones last.
    pub fn sweep_budgets(&mut self, record: &mut Record<'_>) -> Result<(), Stopped> {
        for allowance in [FIRST_ALLOWANCE, 16 * FIRST_ALLOWANCE, u64::MAX] {
            let mut tried = Vec::new();
            loop {
                // Each layout is the best until the next can be afforded, if it is so just before that.
                let starts = std::iter::once(0).chain(record.layouts.keys().copied());
                let ends =
                    record.layouts.keys().map(|cost| cost.checked_sub(1)).chain([Some(record.terms.budget)]);
                let steps = starts.zip(ends).filter_map(|(start, end)| Some((start, end?)));
                let open = steps.filter(|(_, end)| !tried.contains(end) && !record.is_closed(*end));
                let Some((start, end)) = open.max_by_key(|(start, end)| end - start) else { break };
                let is_wide = !tried.is_empty()
                    && end - start > record.terms.budget / 8
                    && !tried.contains(&start.midpoint(end));
                let budget = if is_wide { start.midpoint(end) } else { end };
                tried.push(budget);
                self.solve(record, budget, allowance)?;
            }
        }
        Ok(())
    }
}

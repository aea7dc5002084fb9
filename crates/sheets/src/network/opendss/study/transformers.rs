//! Transformers and regulators, by their vector groups.

use tripwise_solver::phrase;
use tripwise_solver::study::{ThreeWindingTransformer, Transformer};

use super::{Builder, End, letters, rounded};
use crate::network::opendss::circuit::{ALL_PHASES, Bank, Link, Side, turned};
use crate::network::opendss::elements::Complex;

/// OpenDSS's defaults, by its manual.
const FAILURES_PER_YR: f64 = 0.007;
const REPAIR_H: f64 = 36.0;
/// An ideal regulator is given this much, as a branch needs some.
const LEAST_X_PERCENT: f64 = 1e-5;

/// `sides` start from the highest voltage. By ANSI's custom the others lag it, unless the script says that they lead.
fn vector_group(sides: &[Side], leads: bool) -> String {
    let winding = |side: &Side| match (side.is_delta, side.neutral_ohms) {
        (true, _) => "d",
        (false, Some(_)) => "yn",
        (false, None) => "y",
    };
    let shifted = if leads { "11" } else { "1" };
    let others = sides[1..]
        .iter()
        .flat_map(|it| [winding(it), if it.is_delta == sides[0].is_delta { "0" } else { shifted }]);
    winding(&sides[0]).to_uppercase() + &String::from_iter(others)
}

fn neutral_parts(side: &Side) -> [Option<f64>; 2] {
    let ohms = side.neutral_ohms.unwrap_or_default();
    [ohms.re, ohms.im].map(|ohm| (ohm > 0.0).then(|| rounded(ohm)))
}

fn parts(percent: Complex) -> (Option<f64>, f64) {
    (Some(rounded(percent.re.max(0.0))), rounded(percent.im.max(LEAST_X_PERCENT)))
}

impl Builder<'_> {
    pub(super) fn add_transformer(&mut self, link: &Link<'_>, bank: &Bank, phases: u8, open: [bool; 2]) {
        let is_reversed = bank.sides[1].rated_kv > bank.sides[0].rated_kv;
        let (mut transformer, index) = (Transformer::default(), self.network.transformers.len());
        transformer.id = self.declare(link, |side| End::Transformer(index, side ^ usize::from(is_reversed)));
        let mut sides = turned(bank.sides, is_reversed);
        let is_earthed = sides.map(|side| side.neutral_ohms.is_some());
        let is_unearthed_pair = phases.count_ones() == 2 && is_earthed != [true; 2];
        let is_plain = !sides.iter().any(|side| side.is_delta) && is_earthed == [!is_unearthed_pair; 2];
        if phases != ALL_PHASES && !is_plain {
            let neutral_ohms = (!is_unearthed_pair).then(Complex::default);
            sides = sides.map(|side| Side { is_delta: false, neutral_ohms, ..side });
            let sentence = phrase!(
                "Its supply lacks a phase, so it is taken to pass on those that it has, and its secondary's faults are rough"
            );
            self.notes.add(sentence, [transformer.id.clone()]);
        }
        [transformer.from, transformer.to] = turned(self.bus_ids(link), is_reversed);
        [transformer.from_open, transformer.to_open] = turned(open, is_reversed);
        let buses = turned(link.buses, is_reversed);
        if bank.is_regulator() {
            self.notes.add(phrase!("Regulators are taken at their neutral tap"), [transformer.id.clone()]);
            sides = sides.map(|side| Side { tap: 1.0, ..side });
        }
        [transformer.from_kv, transformer.to_kv] =
            [0, 1].map(|side| self.winding_kv(&sides[side], buses[side]));
        transformer.mva = rounded(bank.kva / 1e3);
        (transformer.r_percent, transformer.x_percent) = parts(bank.percent);
        transformer.vector_group = Some(vector_group(&sides, bank.unit.leads));
        [transformer.from_neutral_ohm, transformer.from_neutral_x_ohm] = neutral_parts(&sides[0]);
        [transformer.to_neutral_ohm, transformer.to_neutral_x_ohm] = neutral_parts(&sides[1]);
        transformer.phases = letters(phases);
        (transformer.failures_per_yr, transformer.repair_h) = self.failures(bank, &transformer.id);
        self.network.transformers.push(transformer);
    }

    /// `banks` lead from the first winding to the second and to the third.
    pub(super) fn add_three_winding(&mut self, link: &Link<'_>, banks: [&Bank; 2], third_bus: usize) {
        let (unit, object) = (&banks[0].unit, link.members[0].0);
        let (sides, buses) = (
            [banks[0].sides[0], banks[0].sides[1], banks[1].sides[1]],
            [link.buses[0], link.buses[1], third_bus],
        );
        let mut order = [0, 1, 2];
        order.sort_by(|a, b| sides[*b].rated_kv.total_cmp(&sides[*a].rated_kv));
        let mut it = ThreeWindingTransformer::default();
        it.id = self.branch_ids.new_for(&object.name, object);
        for (leg, winding) in order.into_iter().enumerate() {
            let end = End::Winding(self.network.three_winding_transformers.len(), leg);
            self.ends.insert((object.label().to_lowercase(), winding), end);
        }
        [it.hv, it.mv, it.lv] = order.map(|winding| self.circuit.buses[buses[winding]].clone());
        [it.hv_mva, it.mv_mva, it.lv_mva] = order.map(|winding| rounded(unit.windings[winding].kva / 1e3));
        [it.hv_kv, it.mv_kv, it.lv_kv] =
            order.map(|winding| self.winding_kv(&sides[winding], buses[winding]));
        let pair = |first: usize, second: usize| {
            let kva = unit.windings[order[first]].kva.min(unit.windings[order[second]].kva);
            parts(unit.percent(order[first], order[second]) * (kva / unit.windings[0].kva))
        };
        (it.hv_mv_r_percent, it.hv_mv_x_percent) = pair(0, 1);
        (it.hv_lv_r_percent, it.hv_lv_x_percent) = pair(0, 2);
        (it.mv_lv_r_percent, it.mv_lv_x_percent) = pair(1, 2);
        let sides = order.map(|winding| sides[winding]);
        it.vector_group = Some(vector_group(&sides, unit.leads));
        [it.hv_neutral_ohm, it.mv_neutral_ohm, it.lv_neutral_ohm] = sides.map(|side| neutral_parts(&side)[0]);
        if sides.iter().any(|side| neutral_parts(side)[1].is_some()) {
            self.notes.add(phrase!("The reactance in its neutral is left out"), [it.id.clone()]);
        }
        (it.failures_per_yr, it.repair_h) = self.failures(banks[0], &it.id);
        self.network.three_winding_transformers.push(it);
    }

    /// A winding's voltage at its tap, where that is not its bus's.
    fn winding_kv(&self, side: &Side, bus: usize) -> Option<f64> {
        let kv = side.rated_kv * side.tap;
        ((kv / self.supply.buses[bus].kv - 1.0).abs() > 1e-6).then(|| rounded(kv))
    }

    fn failures(&mut self, bank: &Bank, id: &str) -> (Option<f64>, Option<f64>) {
        let failures = bank.failures;
        if failures.per_yr.is_none() {
            let sentence = phrase!(
                "Assumed: OpenDSS's default failure rate of {0} a year for each transformer",
                FAILURES_PER_YR
            );
            self.notes.add(sentence, [id.to_owned()]);
        }
        if failures.repair_h.is_none() {
            self.notes
                .add(phrase!("Assumed: OpenDSS's default repair time of {0} h", REPAIR_H), [id.to_owned()]);
        }
        let per_yr = failures.per_yr.unwrap_or(FAILURES_PER_YR * bank.unit_count as f64);
        (
            Some(rounded(per_yr * failures.permanent_share.unwrap_or(1.0))),
            failures.repair_h.or(Some(REPAIR_H)),
        )
    }
}

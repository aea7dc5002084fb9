//! Transformers as the three-phase ones that give the same currents.

use std::collections::BTreeSet;

use tripwise_solver::{Phrase, phrase};

use super::neutrals::Neutrals;
use crate::network::opendss::elements::SQRT_3;
use crate::network::opendss::elements::{Complex, Failures, Unit, Winding, is_phase};

const EACH_PHASE: [[usize; 2]; 3] = [[1, 1], [2, 2], [3, 3]];

#[derive(Debug, Clone, Copy)]
pub struct Side {
    /// Between phases.
    pub rated_kv: f64,
    pub tap: f64,
    pub is_delta: bool,
    /// `None` where there is no path to earth.
    pub neutral_ohms: Option<Complex>,
}

#[derive(Debug, Clone)]
pub struct Bank {
    pub sides: [Side; 2],
    pub kva: f64,
    pub percent: Complex,
    pub wires: Vec<[usize; 2]>,
    /// The transformer, or the first of the bank's.
    pub unit: Unit,
    pub failures: Failures,
    pub unit_count: usize,
}

/// One phase of a transformer.
struct Leg {
    /// The phases that each winding is on: one, or two.
    nodes: [Vec<usize>; 2],
    /// With the voltage across the winding.
    sides: [Side; 2],
    kva: f64,
    percent: Complex,
    /// The impedance of the whole secondary, where `percent` and `sides` are of half.
    whole_percent: Option<Complex>,
}

impl Leg {
    fn of(unit: &Unit, phase: usize, is_reversed: bool, neutrals: &Neutrals) -> Option<Self> {
        let ends = |winding: &Winding| {
            let other = if unit.phases > 1 && winding.is_delta { phase + 1 } else { unit.phases };
            [phase, other].map(|conductor| winding.terminal.node(conductor, unit.phases))
        };
        let phases = |windings: &[Winding]| {
            Vec::from_iter(BTreeSet::from_iter(windings.iter().flat_map(ends).filter(|node| is_phase(*node))))
        };
        let side = |winding: &Winding| {
            let neutral = ends(winding).into_iter().find(|node| !is_phase(*node));
            Side {
                rated_kv: if unit.phases > 1 && !winding.is_delta { winding.kv / SQRT_3 } else { winding.kv },
                tap: winding.tap,
                is_delta: neutral.is_none(),
                neutral_ohms: neutral.and_then(|node| neutrals.of(winding, node)),
            }
        };
        let secondaries = if unit.is_centre_tapped() { 1..3 } else { 1..2 };
        let nodes = [phases(&unit.windings[..1]), phases(&unit.windings[secondaries])];
        (!nodes.iter().any(Vec::is_empty)).then(|| Self {
            nodes: turned(nodes, is_reversed),
            sides: turned([0, 1].map(|index| side(&unit.windings[index])), is_reversed),
            kva: unit.windings[0].kva / unit.phases as f64,
            percent: unit.percent(0, 1),
            whole_percent: unit
                .is_centre_tapped()
                .then(|| (unit.percent(0, 1) + unit.percent(0, 2)) / 2.0 - unit.percent(1, 2) / 4.0),
        })
    }

    fn take_whole_secondary(&mut self) {
        if let Some(percent) = self.whole_percent.take() {
            let half = self.sides[1];
            self.sides[1] =
                Side { rated_kv: 2.0 * half.rated_kv, is_delta: true, neutral_ohms: None, ..half };
            self.percent = percent;
        }
    }
}

impl Bank {
    /// Between the first winding and another.
    pub fn of_three_phases(unit: &Unit, other: usize, neutrals: &Neutrals) -> Self {
        let side = |winding: &Winding| Side {
            rated_kv: winding.kv,
            tap: winding.tap,
            is_delta: winding.is_delta,
            neutral_ohms: neutrals.of(winding, winding.terminal.node(3, 3)).filter(|_| !winding.is_delta),
        };
        Self {
            sides: [side(&unit.windings[0]), side(&unit.windings[other])],
            kva: unit.windings[0].kva,
            percent: unit.percent(0, other),
            wires: EACH_PHASE.to_vec(),
            unit: unit.clone(),
            failures: unit.failures,
            unit_count: 1,
        }
    }

    /// The units of one or two phases between two buses, and what is approximate about their bank.
    pub fn of_units<'u>(
        units: impl Iterator<Item = (&'u Unit, bool)> + Clone,
        neutrals: &Neutrals,
    ) -> Option<(Self, Vec<Phrase>)> {
        let legs = units.clone().flat_map(|(unit, is_reversed)| {
            (0..unit.phases).map(move |phase| Leg::of(unit, phase, is_reversed, neutrals))
        });
        let mut legs: Vec<Leg> = legs.collect::<Option<_>>()?;
        let count = BTreeSet::from_iter(legs.iter().map(|leg| &leg.nodes[0])).len();
        let is_between_phases = legs[0].sides[0].is_delta;
        if is_between_phases || (count > 1 && legs.iter().any(|leg| leg.sides[1].is_delta)) {
            legs.iter_mut().for_each(Leg::take_whole_secondary);
        }
        let kva: f64 = legs.iter().map(|leg| leg.kva).sum();
        let percent = legs.iter().map(|leg| leg.percent * leg.kva).sum::<Complex>() / kva;
        let mut sides = legs[0].sides;
        let mut remarks = Vec::new();
        if legs.iter().any(|leg| leg.kva != legs[0].kva || leg.percent != legs[0].percent) {
            remarks.push(phrase!("The units of a bank differ, and their mean is taken"));
        }
        let pairs = legs.iter().flat_map(|leg| {
            leg.nodes[0].iter().flat_map(|near| leg.nodes[1].iter().map(move |far| [*near, *far]))
        });
        let mut wires = Vec::from_iter(BTreeSet::from_iter(pairs));
        // The three-phase rating, in units.
        let mut share = 3.0;
        match count {
            1 if is_between_phases => {
                remarks.push(phrase!("A transformer between two phases has only the fault across its whole secondary, and none to earth there"));
                if let ([a, b], [x, y]) = (&legs[0].nodes[0][..], &legs[0].nodes[1][..]) {
                    wires = vec![[*a, *x], [*b, *y]];
                }
                sides = sides.map(|side| Side { is_delta: false, neutral_ohms: None, ..side });
                share = 2.0;
            }
            _ if count == 1 || !sides.iter().any(|side| side.is_delta) => {
                if legs[0].nodes[1].len() > 1 {
                    remarks.push(phrase!("A split-phase secondary is taken as one phase, with the faults from one leg to the neutral"));
                }
                sides = sides.map(|side| Side {
                    rated_kv: side.rated_kv * SQRT_3,
                    is_delta: false,
                    neutral_ohms: side.neutral_ohms.or((count < 3).then(Complex::default)),
                    ..side
                });
            }
            _ => {
                wires = EACH_PHASE.to_vec();
                sides.iter_mut().filter(|side| !side.is_delta).for_each(|side| side.rated_kv *= SQRT_3);
                if count == 2 {
                    remarks.push(phrase!(
                        "An open-delta bank is taken as a balanced one of the same mean impedance"
                    ));
                    // Two of the three loops have one unit, and the third has both.
                    share = 1.5;
                    // A regulator's common phase carries earth current straight through.
                    let is_regulator = is_between_phases && sides[0].rated_kv == sides[1].rated_kv;
                    let neutral_ohms = is_regulator.then(Complex::default);
                    sides = sides.map(|side| Side {
                        is_delta: side.is_delta && !is_regulator,
                        neutral_ohms,
                        ..side
                    });
                }
            }
        }
        let (unit, _) = units.clone().next()?;
        let failures =
            Failures { per_yr: units.clone().map(|(unit, _)| unit.failures.per_yr).sum(), ..unit.failures };
        let (kva, unit, unit_count) = (kva / count as f64 * share, unit.clone(), units.count());
        Some((Self { sides, kva, percent, wires, unit, failures, unit_count }, remarks))
    }

    pub fn is_regulator(&self) -> bool {
        self.sides[0].rated_kv == self.sides[1].rated_kv
    }
}

pub fn turned<T>([first, second]: [T; 2], is_reversed: bool) -> [T; 2] {
    if is_reversed { [second, first] } else { [first, second] }
}

//! The variables of one member, and the rows that make its times those of [`Duty::time_s`].

use super::program::{Program, Term, printable};
use crate::coordination::duty::Duty;
use crate::coordination::group::Member;
use crate::coordination::menu::Shape;
use crate::coordination::table::{BandId, Table};
use crate::protection::{Scale, Scheme};

/// A member with its options: the curves and pickups at which some dial keeps its time limits.
pub(super) struct Variables<'m> {
    pub member: &'m Member,
    /// In the variables' names.
    number: usize,
    table: Table,
    options: Vec<BandId>,
}

/// What a backup's primaries may ask of it.
pub(super) struct Waits {
    /// The longest of all. It stands for the time of a stage that does not operate.
    pub longest_s: f64,
    /// The shortest at each duty.
    pub shortest_s: Vec<f64>,
}

impl<'m> Variables<'m> {
    pub fn new(member: &'m Member) -> Self {
        let (mut table, mut options) = (Table::empty(member), Vec::new());
        for curve in 0..member.menu.curves.len() as u32 {
            for pickup in member.menu.allowed.clone() {
                let band = table.band_of(member, curve, pickup, pickup);
                options.extend(table.at_least(band, 0.0).map(|_| band));
            }
        }
        Self { member, number: member.element + 1, table, options }
    }

    fn name(&self, letter: char, index: usize) -> String {
        format!("{letter}_{}_{}", self.number, index + 1)
    }

    fn chosen(&self, option: BandId) -> String {
        self.name('x', option as usize)
    }

    fn dial(&self, option: BandId) -> String {
        self.name('d', option as usize)
    }

    /// Without what a disc regains between shots, which is in [`Self::rest`].
    pub fn time(&self, duty: usize) -> String {
        self.name('t', duty)
    }

    fn units_s(&self, duty: usize) -> impl Iterator<Item = (BandId, f64)> {
        self.options.iter().map(move |option| (*option, self.table.units_s(*option)[duty]))
    }

    /// What a backup's disc regains between shots, which adds to its time.
    pub fn rest(&self, duty: usize, longest_s: f64) -> impl Iterator<Item = Term> {
        let rest_dial = self.member.duties[duty].rest_dial;
        let units_s = self.units_s(duty).filter(move |_| rest_dial > 0.0);
        units_s.map(move |(option, unit_s)| ((rest_dial * unit_s).min(longest_s), self.chosen(option)))
    }

    /// The options with which it never operates at a duty.
    pub fn idle(&self, duty: usize) -> impl Iterator<Item = String> {
        let never = move |(_, unit_s): &(_, f64)| self.member.duties[duty].time_s(1.0, *unit_s).is_infinite();
        self.units_s(duty).filter(never).map(|(option, _)| self.chosen(option))
    }

    /// If it operates at one of its own duties, it takes no longer than this.
    pub fn slowest_s(&self, index: usize) -> f64 {
        let (duty, dials) = (self.member.duties[index], &self.member.menu.dials);
        let times_s = (0..self.table.bands().len() as BandId)
            .map(|band| duty.time_s(dials.value(dials.last()), self.table.units_s(band)[index]));
        times_s.filter(|time_s| time_s.is_finite()).fold(duty.floor_s.min(duty.ceiling_s), f64::max)
    }

    pub fn write(&self, program: &mut Program, scheme: &Scheme, waits: &Waits) {
        let element = self.member.element;
        let kind = if scheme.elements[element].kind.is_phase() { "" } else { ", earth element" };
        program.comment(&format!("Relay {}: {}{kind}", self.number, printable(scheme.id(element))));
        self.write_options(program, scheme);
        self.write_dial_range(program);
        for (index, duty) in self.member.duties.iter().enumerate() {
            if duty.weight > 0.0 {
                program.cost((duty.weight, self.time(index)));
            }
            if duty.floor_s >= duty.ceiling_s {
                program.row([(1.0, self.time(index))], "=", duty.ceiling_s);
            } else if index < self.member.own_duties {
                self.write_primary_time(program, index);
            } else {
                self.write_backup_time(program, index, waits);
            }
        }
    }

    /// One option is chosen, with a dial that keeps its time limits.
    fn write_options(&self, program: &mut Program, scheme: &Scheme) {
        let menu = &self.member.menu;
        for &option in &self.options {
            let (x, band) = (program.binary(self.chosen(option)), self.table.band(option));
            match menu.curves[band.curve as usize] {
                Shape::Inverse(curve, _) => {
                    let (curve, pickup_a) =
                        (printable(&scheme.curves[curve].0), menu.pickups.value(band.first));
                    program.comment(&format!("{x}: {curve} at {pickup_a} A"));
                }
                Shape::Tabulated(Some(link), _) => {
                    program.comment(&format!("{x}: link {}", printable(&scheme.links[link].0)));
                }
                Shape::Tabulated(None, _) => {}
            }
            program.row([(1.0, self.dial(option)), (-band.least_dial, x.clone())], ">=", 0.0);
            program.row([(1.0, self.dial(option)), (-band.greatest_dial, x)], "<=", 0.0);
        }
        program.row(self.options.iter().map(|option| (1.0, self.chosen(*option))), "=", 1.0);
    }

    fn write_dial_range(&self, program: &mut Program) {
        let dial = self.options.iter().map(|option| (1.0, self.dial(*option)));
        match &self.member.menu.dials {
            Scale::Taps(taps) => {
                let on = Vec::from_iter((0..taps.len()).map(|tap| program.binary(self.name('s', tap))));
                program.row(dial.chain(taps.iter().zip(&on).map(|(tap, on)| (-tap, on.clone()))), "=", 0.0);
                program.row(on.into_iter().map(|on| (1.0, on)), "=", 1.0);
            }
            range @ Scale::Steps { .. } if range.is_continuous() => {}
            range @ Scale::Steps { step_billionths, .. } => {
                let steps = program.integer(format!("n_{}", self.number));
                program.row(dial.chain([(-step_billionths / 1e9, steps)]), "=", range.value(0));
            }
        }
    }

    /// The time less the inverse stage's, which is taken as `idle_s` where that does not operate.
    fn less_delayed(&self, duty: usize, idle_s: f64) -> impl Iterator<Item = Term> {
        let delayed = self.units_s(duty).map(move |(option, unit_s)| match unit_s {
            f64::INFINITY => (-idle_s, self.chosen(option)),
            _ if self.member.duties[duty].is_of_pickup() => (-unit_s, self.chosen(option)),
            _ => (-unit_s, self.dial(option)),
        });
        delayed.chain([(1.0, self.time(duty))])
    }

    /// Whether the inverse stage alone could be faster than the duty's floor.
    fn reaches_floor(&self, duty: usize) -> bool {
        let floor_s = self.member.duties[duty].floor_s;
        self.units_s(duty).any(|(option, unit_s)| self.table.band(option).least_dial * unit_s < floor_s)
    }

    /// The total and the pairs push a primary's time down, so these rows bound it from below.
    fn write_primary_time(&self, program: &mut Program, duty: usize) {
        let Duty { weight, floor_s, ceiling_s, .. } = self.member.duties[duty];
        let (time, reaches_floor) = (|| (1.0, self.time(duty)), self.reaches_floor(duty));
        if ceiling_s.is_finite() {
            let operating = self.units_s(duty).filter(|(_, unit_s)| unit_s.is_finite());
            let times_s = operating.map(|(option, unit_s)| unit_s * self.table.band(option).greatest_dial);
            let instant = program.binary(self.name('z', duty));
            let relief = (times_s.fold(0.0, f64::max), instant.clone());
            program.row(self.less_delayed(duty, ceiling_s).chain([relief]), ">=", 0.0);
            program.row([time(), (-ceiling_s, instant)], ">=", 0.0);
        } else {
            program.row(self.less_delayed(duty, 0.0), if reaches_floor { ">=" } else { "=" }, 0.0);
            if weight > 0.0 && self.idle(duty).next().is_some() {
                program.row(self.idle(duty).map(|x| (1.0, x)), "=", 0.0);
            }
        }
        if reaches_floor {
            program.row([time()], ">=", floor_s);
        }
    }

    /// Its pair pushes a backup's time up, so these rows bound it from above.
    fn write_backup_time(&self, program: &mut Program, duty: usize, waits: &Waits) {
        let Duty { floor_s, ceiling_s, rest_dial, .. } = self.member.duties[duty];
        let (time, less_delayed) = (|| (1.0, self.time(duty)), self.less_delayed(duty, waits.longest_s));
        let floor_may_do = rest_dial > 0.0 || floor_s >= waits.shortest_s[duty];
        if floor_may_do && self.reaches_floor(duty) {
            let at_floor = program.binary(self.name('f', duty));
            program.comment(&format!("{at_floor}: 1 if it waits for its least time"));
            program.row(less_delayed.chain([(-floor_s, at_floor.clone())]), "<=", 0.0);
            program.row([time(), (waits.longest_s, at_floor)], "<=", floor_s + waits.longest_s);
        } else {
            program.row(less_delayed, if ceiling_s.is_finite() { "<=" } else { "=" }, 0.0);
        }
        if ceiling_s.is_finite() {
            program.row([time()], "<=", ceiling_s);
        }
    }
}

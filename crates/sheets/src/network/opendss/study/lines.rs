//! Lines, switches and series reactors, by their sequence impedances.

use tripwise_solver::study::{Line, Reactor, Switch};
use tripwise_solver::{Slot, phrase};

use super::{Builder, End, FAILURES_PER_KM_YR, PERMANENT_SHARE, REPAIR_H, letters, rounded};
use crate::network::opendss::circuit::{ALL_PHASES, Link};
use crate::network::opendss::elements::{Complex, Series, SeriesKind, magnitude};

/// Less than this is no impedance.
const LEAST_OHM: f64 = 1e-6;
/// A switch has one impedance for all sequences, so its own may differ by no more than this.
const SWITCH_OHM: f64 = 0.01;
/// The length of a line that stands for something without one.
const TOKEN_KM: f64 = 0.001;

impl Builder<'_> {
    pub(super) fn add_series(&mut self, link: &Link<'_>, series: &Series, phases: u8, open: [bool; 2]) {
        let near = &self.supply.buses[link.buses[0]];
        let live =
            Vec::from_iter((0..series.wires.len()).filter(|wire| near.of_node(series.wires[*wire][0]) != 0));
        let name = || [link.members[0].0.name.clone()];
        if live.len() < series.wires.len() && open == [false; 2] {
            self.notes.add(phrase!("Has only the phases of its supply"), name());
        }
        let live = if live.is_empty() { Vec::from_iter(0..series.wires.len()) } else { live };
        let [own, mutual] = series.ohms.part(&live).means();
        let mut ohms = match (phases.count_ones(), live.len()) {
            (1, _) => [own; 2],
            // One conductor stands for the whole loop of a secondary that is fed from two phases.
            (2, 1) if near.of_node(series.wires[live[0]][0]) == phases => [own / 2.0; 2],
            _ => [own - mutual, own + mutual * 2.0],
        };
        if live.len() > 3 {
            ohms = ohms.map(|ohms| ohms * 3.0 / live.len() as f64);
            self.notes.add(
                phrase!("Several circuits on one line are taken as one, by their mean impedances"),
                name(),
            );
        }
        if ohms.iter().any(|ohms| ohms.re < -LEAST_OHM) {
            self.notes.add(phrase!("A negative resistance is taken as 0"), name());
        }
        let [positive, zero] = ohms.map(|ohms| Complex::new(ohms.re.max(0.0), ohms.im));
        let is_plain = |within_ohm| magnitude(zero - positive) <= within_ohm && positive.im >= 0.0;
        if magnitude(positive) < LEAST_OHM {
            if series.kind != SeriesKind::Switch {
                self.notes.add(phrase!("Taken as a switch, as it has no impedance"), name());
            }
            self.add_switch(link, Complex::default(), phases, open);
        } else if series.kind == SeriesKind::Switch && is_plain(SWITCH_OHM) {
            self.add_switch(link, positive, phases, open);
        } else if series.kind == SeriesKind::Lumped
            && is_plain(LEAST_OHM)
            && phases == ALL_PHASES
            && open == [false; 2]
        {
            let (mut reactor, index) = (Reactor::default(), self.network.reactors.len());
            reactor.id = self.declare(link, |side| End::Reactor(index, side));
            [reactor.from, reactor.to] = self.bus_ids(link);
            (reactor.r_ohm, reactor.x_ohm) = (Some(rounded(positive.re)), rounded(positive.im));
            self.network.reactors.push(reactor);
        } else {
            let zero = if magnitude(zero) < LEAST_OHM { positive } else { zero };
            let mut line = self.line(link, series, [positive, zero]);
            let to_earth = series.nanofarads.as_ref().map(|matrix| matrix.part(&live).means());
            let nanofarads = to_earth.map(|[own, mutual]| own.re + mutual.re * (live.len() - 1) as f64);
            line.c0_nf_per_km = nanofarads.filter(|nf| *nf > 0.0).map(|nf| rounded(nf / line.length_km));
            (line.phases, [line.from_open, line.to_open]) = (letters(phases), open);
            self.network.lines.push(line);
        }
    }

    fn add_switch(&mut self, link: &Link<'_>, ohms: Complex, phases: u8, open: [bool; 2]) {
        let (mut switch, index) = (Switch::default(), self.network.switches.len());
        switch.id = self.declare(link, |side| End::Switch(index, side));
        [switch.from, switch.to] = self.bus_ids(link);
        [switch.r_ohm, switch.x_ohm] = [ohms.re, ohms.im].map(|ohm| (ohm > 0.0).then(|| rounded(ohm)));
        (switch.phases, switch.open) = (letters(phases), open != [false; 2]);
        self.network.switches.push(switch);
    }

    fn line(&mut self, link: &Link<'_>, series: &Series, ohms: [Complex; 2]) -> Line {
        let (mut line, index) = (Line::default(), self.network.lines.len());
        line.id = self.declare(link, |side| End::Line(index, side));
        [line.from, line.to] = self.bus_ids(link);
        line.length_km = if series.length_km > 0.0 { rounded(series.length_km) } else { TOKEN_KM };
        let [positive, zero] = ohms.map(|ohms| [ohms.re, ohms.im].map(|ohm| rounded(ohm / line.length_km)));
        [line.r_ohm_per_km, line.x_ohm_per_km] = positive;
        [line.r0_ohm_per_km, line.x0_ohm_per_km] = zero.map(Some);
        if series.kind != SeriesKind::Line {
            [line.permanent_per_km_yr, line.temporary_per_km_yr] = [Some(0.0); 2];
            return line;
        }
        self.notes.add(phrase!("Lines are taken as transposed. The current of a fault between phases is then the mean of the phases, and may be 10% from that in any one."), []);
        let mut note = |sentence| self.notes.add(sentence, [line.id.clone()]);
        let failures = series.failures;
        if series.nanofarads.is_none() {
            note(phrase!("No capacitance is given, so none is taken"));
        }
        if failures.per_yr.is_none() {
            note(phrase!(
                "Assumed: OpenDSS's default failure rate of {0} a year, taken per km",
                FAILURES_PER_KM_YR
            ));
        }
        if failures.permanent_share.is_none() {
            let percent = Slot::Fixed(100.0 * PERMANENT_SHARE, 0);
            note(phrase!("Assumed: OpenDSS's default that {0}% of failures are permanent", percent));
        }
        if failures.repair_h.is_none() {
            note(phrase!("Assumed: OpenDSS's default repair time of {0} h", REPAIR_H));
        }
        if failures.per_yr.or(failures.permanent_share).is_some() {
            let per_km_yr = failures.per_yr.map_or(FAILURES_PER_KM_YR, |per_yr| per_yr / line.length_km);
            let share = failures.permanent_share.unwrap_or(PERMANENT_SHARE);
            if per_km_yr > 10.0 {
                note(phrase!(
                    "Fails more than 10 times per km and year. Check its faultrate, which is for one unit of its length"
                ));
            }
            [line.permanent_per_km_yr, line.temporary_per_km_yr] =
                [share, 1.0 - share].map(|share| Some(rounded(per_km_yr * share)));
        }
        line.repair_h = failures.repair_h;
        line
    }
}

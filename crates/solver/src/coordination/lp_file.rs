//! The model as a mixed-integer program in the CPLEX LP format, for any other solver to confirm the optimum.
//!
//! It has the preprocessing of the exact method, and none of its bounds.

use std::fmt::Write;

use super::group::{Group, Member};
use super::menu::Shape;
use super::table::{BandId, Table};
use crate::protection::{Scale, Scheme};
use crate::{InputError, Study, phrase};

const MOST_TERMS: u64 = 5_000_000;

const LEGEND: &str = "\
\\ Tripwise: the least weighted sum of primary operating times, in seconds.
\\ For relay R and its option O, a curve and a pickup as listed in the comments:
\\   x_R_O  1 if the option is chosen       d_R_O  its dial if it is chosen, else 0
\\   n_R    the dial's number of steps      s_R_K  1 if the dial is on its K-th tap
\\   t_R_F  the time at its F-th current    z_R_F  1 if that is the instantaneous stage's
";

/// The study's coordination problem as the text of an LP file.
pub fn lp_file(study: &Study) -> Result<String, InputError> {
    let scheme = Scheme::new(study)?.with_best_high_sets();
    scheme.refuse_practice(phrase!(
        "an LP file covers only the papers' model; switch the rules of practice off to write one"
    ))?;
    let group = Group::whole(&scheme);
    let terms = |member: &Member| {
        let options = member.menu.allowed.end.saturating_sub(member.menu.allowed.start);
        options.saturating_mul((member.menu.curves.len() * (member.duties.len() + 6)) as u64)
    };
    if group.members.iter().map(terms).fold(0, u64::saturating_add) > MOST_TERMS {
        let cause = phrase!(
            "have too many pickups for an LP file, which lists each one; give `pickup_a` a coarser step"
        );
        return Err(InputError::at("protection.models", cause));
    }

    let mut program = Program::default();
    // A stage that does not operate is given a time that is later than any primary asks.
    let never_s = |member: &Member| {
        let links = member.to_primaries.iter().map(|link| &group.links[*link]);
        let waits_s = links.flat_map(|link| {
            link.pairs
                .iter()
                .map(|pair| slowest_s(&group.members[link.primary], pair.primary_duty) + pair.cti_s)
        });
        waits_s.fold(0.0, f64::max)
    };
    group.members.iter().for_each(|member| program.add_member(&scheme, member, never_s(member)));
    for (link, pair) in group.links.iter().flat_map(|link| link.pairs.iter().map(move |pair| (link, pair))) {
        let time = |member: usize, duty: usize| format!("t_{}_{}", member + 1, duty + 1);
        let terms =
            [(1.0, time(link.backup, pair.backup_duty)), (-1.0, time(link.primary, pair.primary_duty))];
        program.row(terms, ">=", pair.cti_s);
    }
    let Program { objective, rows, integers, binaries, .. } = program;
    Ok(format!(
        "{LEGEND}\\ Study: {}\nMinimize\n total: 0 zero{objective}\nSubject To\n nothing: zero = 0\n{rows}General\n{integers}Binary\n{binaries}End\n",
        comment(&study.name)
    ))
}

/// No setting of a member takes longer at one of its own faults.
fn slowest_s(member: &Member, duty: usize) -> f64 {
    let (menu, duty) = (&member.menu, member.duties[duty]);
    let Some(highest) = menu.allowed.clone().next_back() else { return 0.0 };
    let units_s =
        (0..menu.curves.len()).map(|curve| menu.unit_s(curve, menu.pickups.value(highest), duty.current_a));
    duty.time_s(menu.dials.value(menu.dials.last()), units_s.fold(0.0, f64::max))
}

/// The user's text as printable ASCII on one short line, so that it cannot leave its comment.
fn comment(text: &str) -> String {
    text.escape_default().take(120).collect()
}

#[derive(Default)]
struct Program {
    objective: String,
    rows: String,
    row_count: usize,
    integers: String,
    binaries: String,
}

/// Readers limit the length of a line, so each term has its own.
fn push_term(text: &mut String, (coefficient, variable): (f64, String)) {
    let sign = if coefficient < 0.0 { '-' } else { '+' };
    let _ = write!(text, "\n  {sign} {} {variable}", coefficient.abs());
}

impl Program {
    fn row(&mut self, terms: impl IntoIterator<Item = (f64, String)>, sense: &str, right: f64) {
        self.row_count += 1;
        let _ = write!(self.rows, " c{}: 0 zero", self.row_count);
        terms.into_iter().for_each(|term| push_term(&mut self.rows, term));
        let _ = writeln!(self.rows, " {sense} {right}");
    }

    fn binary(&mut self, name: String) -> String {
        let _ = writeln!(self.binaries, " {name}");
        name
    }

    fn add_member(&mut self, scheme: &Scheme, member: &Member, never_s: f64) {
        let relay = member.element + 1;
        let _ = writeln!(self.rows, "\\ Relay {relay}: {}", comment(scheme.id(member.element)));
        for (index, duty) in member.duties.iter().enumerate().filter(|(_, duty)| duty.weight > 0.0) {
            push_term(&mut self.objective, (duty.weight, format!("t_{relay}_{}", index + 1)));
        }
        let (table, options) = self.add_options(scheme, member);
        let dials = options.iter().map(|band| (1.0, format!("d_{relay}_{}", band + 1)));
        self.add_dial_range(relay, &member.menu.dials, dials.collect());

        for (index, duty) in member.duties.iter().enumerate() {
            let time = || (1.0, format!("t_{relay}_{}", index + 1));
            let delayed = options.iter().map(|band| match table.units_s(*band)[index] {
                f64::INFINITY => (-never_s, format!("x_{relay}_{}", band + 1)),
                unit_s => (-unit_s, format!("d_{relay}_{}", band + 1)),
            });
            let less_delayed = delayed.chain([time()]);
            if duty.ceiling_s.is_infinite() {
                self.row(less_delayed, "=", 0.0);
            } else if index >= member.own_duties {
                // A backup's time is the lesser of its two stages, and the pairs push it up to that.
                self.row(less_delayed, "<=", 0.0);
                self.row([time()], "<=", duty.ceiling_s);
            } else {
                let slowest_s =
                    options.iter().map(|band| table.units_s(*band)[index] * table.band(*band).greatest_dial);
                let instant = self.binary(format!("z_{relay}_{}", index + 1));
                self.row(less_delayed.chain([(slowest_s.fold(0.0, f64::max), instant.clone())]), ">=", 0.0);
                self.row([time(), (-duty.ceiling_s, instant)], ">=", 0.0);
            }
        }
    }

    /// One of the member's options is chosen, with a dial that keeps its time limits.
    fn add_options(&mut self, scheme: &Scheme, member: &Member) -> (Table, Vec<BandId>) {
        let (relay, menu) = (member.element + 1, &member.menu);
        let mut table = Table::empty(member);
        let (mut options, mut chosen) = (Vec::new(), Vec::new());
        for (shape, index) in menu.curves.iter().zip(0..) {
            for pickup in menu.allowed.clone() {
                let band = table.band_of(member, index, pickup, pickup);
                let Some(least) = table.at_least(band, 0.0) else { continue };
                let (x, dial) =
                    (self.binary(format!("x_{relay}_{}", band + 1)), format!("d_{relay}_{}", band + 1));
                if let Shape::Tabulated(Some(link), _) = shape {
                    let _ = writeln!(self.rows, "\\ {x}: link {}", comment(&scheme.links[*link].0));
                } else if let Shape::Inverse(curve, _) = shape {
                    let (curve, pickup_a) = (comment(&scheme.curves[*curve].0), menu.pickups.value(pickup));
                    let _ = writeln!(self.rows, "\\ {x}: {curve} at {pickup_a} A");
                }
                self.row([(1.0, dial.clone()), (-least.dial, x.clone())], ">=", 0.0);
                self.row([(1.0, dial), (-table.band(band).greatest_dial, x.clone())], "<=", 0.0);
                options.push(band);
                chosen.push((1.0, x));
            }
        }
        self.row(chosen, "=", 1.0);
        (table, options)
    }

    fn add_dial_range(&mut self, relay: usize, range: &Scale, mut dial: Vec<(f64, String)>) {
        match range {
            Scale::Taps(taps) => {
                let on: Vec<String> =
                    (1..=taps.len()).map(|tap| self.binary(format!("s_{relay}_{tap}"))).collect();
                dial.extend(taps.iter().zip(&on).map(|(tap, on)| (-tap, on.clone())));
                self.row(dial, "=", 0.0);
                self.row(on.into_iter().map(|on| (1.0, on)), "=", 1.0);
            }
            Scale::Steps { .. } if range.is_continuous() => {}
            Scale::Steps { step_billionths, .. } => {
                let _ = writeln!(self.integers, " n_{relay}");
                dial.push((-step_billionths / 1e9, format!("n_{relay}")));
                self.row(dial, "=", range.value(0));
            }
        }
    }
}

//! A cell: the settings of one band that lie in a stretch of dials, and in a stretch of times at one fault.
//!
//! A higher pickup with a lower dial gives nearly the same curve. A cell that is cut by time lies along that valley, so
//! it can be tight and yet hold many pickups. For k / (M^α − 1) + c, the logarithm of the time is convex in that of M,
//! also where M is capped. So the ratio of the times at two currents moves one way as the pickup rises, and has its
//! extremes at the ends of the band.

use crate::coordination::group::Member;
use crate::coordination::table::{Band, BandId, Choice, Table};

/// A cell is split within this ratio of its least dial or time, since good ones lie near the least.
const WIDEST_LOWER_PART: f64 = 1.5;
/// A band is halved once its curves' shapes differ by more than its times do, divided by this.
const BEND_WEIGHT: f64 = 1.5;
/// A duty may bind if its time is within this ratio of the likely wait.
const MAY_BIND: f64 = 1.1;
/// Far more than the rounding of a quotient of times.
const ROUNDING: f64 = 1e-12;

#[derive(Debug, Clone, Copy)]
pub(super) struct Cell {
    pub band: BandId,
    dials: [f64; 2],
    /// `None` for one pickup, and for curves of another form.
    valley: Option<Valley>,
}

#[derive(Debug, Clone, Copy)]
struct Valley {
    /// The bands of the lowest and of the highest pickup alone.
    ends: [BandId; 2],
    /// That of the member's leading duty.
    current_a: f64,
    /// The unit times of the two ends there.
    units_s: [f64; 2],
    /// The least and the greatest of the dial times the unit time there.
    times_s: [f64; 2],
}

/// The own duty that is likely to add most to the total.
fn leading_duty(member: &Member) -> Option<usize> {
    let timed =
        member.duties[..member.own_duties].iter().enumerate().filter(|(_, duty)| !duty.is_of_pickup());
    let share = timed.map(|(index, duty)| (index, (duty.weight + 1e-6) / duty.current_a));
    share.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}

fn middle([least, greatest]: [f64; 2]) -> f64 {
    if least > 0.0 { least.midpoint(greatest).min(least * WIDEST_LOWER_PART) } else { greatest / 8.0 }
}

impl Cell {
    /// All of a choice's band, from its dial up.
    pub fn of_choice(member: &Member, table: &mut Table, choice: Choice) -> Option<Self> {
        Self::new(member, table, choice.band, [choice.dial, f64::INFINITY], [0.0, f64::INFINITY])
    }

    /// `None` if no settable dial is left.
    fn new(
        member: &Member,
        table: &mut Table,
        band: BandId,
        dials: [f64; 2],
        times_s: [f64; 2],
    ) -> Option<Self> {
        let Band { curve, first, last, least_dial, greatest_dial } = *table.band(band);
        let (own, shape) = member.with_curve(curve);
        let mut dials = [dials[0].max(least_dial), dials[1].min(greatest_dial)];
        let mut valley = None;
        if let Some(lead) = leading_duty(member).filter(|_| own.menu.formula(shape).is_some()) {
            let ends = [first, last]
                .map(|end| if first == last { band } else { table.band_of(member, curve, end, end) });
            let units_s = ends.map(|end| table.units_s(end)[lead]);
            if units_s[1].is_finite() {
                dials[0] = dials[0].max(own.menu.dials.round_up(times_s[0] / units_s[1] * (1.0 - ROUNDING)));
                dials[1] =
                    dials[1].min(own.menu.dials.round_down(times_s[1] / units_s[0] * (1.0 + ROUNDING)));
                let times_s = [times_s[0].max(dials[0] * units_s[0]), times_s[1].min(dials[1] * units_s[1])];
                valley = (first < last).then_some(Valley {
                    ends,
                    current_a: member.duties[lead].current_a,
                    units_s,
                    times_s,
                });
            }
        }
        (dials[0] <= dials[1]).then_some(Self { band, dials, valley })
    }

    /// The same settings in another table of the member, which may have other duties.
    pub fn moved(self, member: &Member, from: &Table, to: &mut Table) -> Option<Self> {
        let Band { curve, first, last, .. } = *from.band(self.band);
        let band = to.band_of(
            member,
            curve,
            first,
            last.min(member.menu.allowed.end.checked_sub(1).filter(|highest| *highest >= first)?),
        );
        // The times count only if the leading duty is the same.
        let lead_a = leading_duty(member).map(|lead| member.duties[lead].current_a);
        let valley = self.valley.filter(|valley| Some(valley.current_a) == lead_a);
        Self::new(member, to, band, self.dials, valley.map_or([0.0, f64::INFINITY], |valley| valley.times_s))
    }

    /// For each duty: a time that none of its settings is below as a primary, or above as a backup.
    pub fn times_s(&self, member: &Member, table: &Table) -> impl Iterator<Item = f64> {
        let duties = table.fitted(member, self.band).duties.iter().zip(table.units_s(self.band));
        duties.enumerate().map(move |(index, (duty, unit_s))| {
            let side = usize::from(index >= member.own_duties);
            let mut dial = self.dials[side];
            if let Some(Valley { ends, units_s, times_s, .. }) = self.valley.filter(|_| unit_s.is_finite()) {
                // The dials that give the band's own unit time as much as either end takes.
                let [near, far] =
                    [1.0 / units_s[side], table.units_s(ends[1 - side])[index] / unit_s / units_s[1 - side]];
                dial = if side == 0 {
                    dial.max(times_s[0] * near.min(far) * (1.0 - ROUNDING))
                } else {
                    dial.min(times_s[1] * near.max(far) * (1.0 + ROUNDING))
                };
            }
            duty.time_s(dial, *unit_s)
        })
    }

    /// Smaller cells that cover the same settings; `None` if all its settings act alike. `waits_s` is about
    /// how long it must wait at each duty as a backup.
    pub fn parts(self, member: &Member, table: &mut Table, waits_s: &[f64]) -> Option<Vec<Self>> {
        let times_s = self.valley.map_or([0.0, f64::INFINITY], |valley| valley.times_s);
        let (width, [least, greatest]) = (table.width(member, self.band), self.dials);
        let cut = self.valley.filter(|_| width > 0.0);
        let is_band_looser = cut.map_or(least * (1.0 + width) >= greatest, |valley| {
            let [low_s, high_s] = valley.times_s;
            let overhang =
                (least * valley.units_s[1] / high_s).max(low_s / (greatest * valley.units_s[0])) - 1.0;
            let bend = BEND_WEIGHT * valley.bend(member, table, width, waits_s);
            least == greatest || low_s * (1.0 + bend.max(overhang).max(100.0 * ROUNDING)) >= high_s
        });
        let parts: Vec<_> = if width > 0.0 && is_band_looser {
            let halves = table.halves(member, Choice { band: self.band, dial: least });
            halves.iter().map(|half| (half.band, self.dials, times_s)).collect()
        } else if cut.is_some() {
            let middle_s = middle(times_s);
            [[times_s[0], middle_s], [middle_s, times_s[1]]]
                .map(|part_s| (self.band, self.dials, part_s))
                .into()
        } else {
            let dials = &table.fitted(member, self.band).menu.dials;
            let below = dials.round_down(middle(self.dials)).max(least);
            let above = Some(dials.round_up(below.next_up())).filter(|above| *above <= greatest)?;
            [[least, below], [above, greatest]].map(|part| (self.band, part, times_s)).into()
        };
        let part = |(band, dials, times_s)| Self::new(member, table, band, dials, times_s);
        Some(parts.into_iter().filter_map(part).collect())
    }
}

impl Valley {
    /// How much the band's curves differ in shape where that may matter, as a share. It only steers the splitting.
    fn bend(&self, member: &Member, table: &Table, width: f64, waits_s: &[f64]) -> f64 {
        let [low_s, high_s] = self.ends.map(|end| table.units_s(end));
        let (mut own, mut backing) = (0.0, 0.0_f64);
        for (index, duty) in member.duties.iter().enumerate().filter(|(index, _)| low_s[*index].is_finite()) {
            let ratios = [low_s[index] / self.units_s[0], high_s[index] / self.units_s[1]];
            let bend = if duty.is_of_pickup() {
                width
            } else {
                (ratios[1] / ratios[0] - 1.0).abs().min(2.0 * width)
            };
            let least_s =
                if duty.is_of_pickup() { low_s[index] } else { self.times_s[0] * ratios[0].min(ratios[1]) };
            if index < member.own_duties {
                own += bend / member.own_duties as f64;
            } else if least_s < MAY_BIND * waits_s[index] {
                backing = backing.max(bend);
            }
        }
        own + backing
    }
}

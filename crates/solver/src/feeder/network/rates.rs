//! How often a branch fails, and for how long.

use crate::network::Branch;
use crate::study::Failures;

#[derive(Clone, Copy, Default)]
pub(super) struct Rates {
    pub length_km: f64,
    pub permanent_per_yr: f64,
    pub temporary_per_yr: f64,
    pub repair_h: f64,
}

impl Rates {
    /// A three-winding transformer's failures are those of the winding by which it is fed, which is entered at its side 0.
    pub fn of(branch: Branch<'_>, near: usize, failures: &Failures) -> Self {
        let of_unit = |per_yr: Option<f64>, repair_h: Option<f64>| Self {
            permanent_per_yr: per_yr.unwrap_or(0.0),
            repair_h: repair_h.unwrap_or(failures.repair_h),
            ..Self::default()
        };
        match branch {
            Branch::Line(line) => Self {
                length_km: line.length_km,
                permanent_per_yr: line.permanent_per_km_yr.unwrap_or(failures.permanent_per_km_yr)
                    * line.length_km,
                temporary_per_yr: line.temporary_per_km_yr.unwrap_or(failures.temporary_per_km_yr)
                    * line.length_km,
                repair_h: line.repair_h.unwrap_or(failures.repair_h),
            },
            Branch::Transformer(own) => of_unit(own.failures_per_yr, own.repair_h),
            Branch::Leg(own, _) if near == 0 => of_unit(own.failures_per_yr, own.repair_h),
            _ => of_unit(None, None),
        }
    }

    /// A bank is out when any of its branches is.
    pub fn beside(self, other: Self) -> Self {
        let permanent_per_yr = self.permanent_per_yr + other.permanent_per_yr;
        let share = if permanent_per_yr > 0.0 { other.permanent_per_yr / permanent_per_yr } else { 0.0 };
        Self {
            length_km: self.length_km + other.length_km,
            permanent_per_yr,
            temporary_per_yr: self.temporary_per_yr + other.temporary_per_yr,
            repair_h: self.repair_h + share * (other.repair_h - self.repair_h),
        }
    }
}

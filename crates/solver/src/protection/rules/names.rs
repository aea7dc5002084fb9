//! The names by which results know the rules.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A rule that settings can break. Each says what `actual` and `limit` of its [`Violation`](crate::protection::Violation) are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Rule {
    /// A primary does not see its fault: the current, and the least that it sees, in amperes.
    PrimarySensitivity,
    /// The cable is damaged first: the relay's time, and the cable's, in seconds.
    CableDamage,
    /// The pickup is too near the load: the pickup, and the least allowed, in primary amperes.
    Load,
    /// A backup is too soon: the margin, and the interval, in seconds.
    Cti,
    /// A backup does not see its current: the current, and the least that it sees, in amperes.
    BackupSensitivity,
    /// The time and its limit, in seconds.
    MaxPrimaryTime,
    /// The time and its limit, in seconds.
    MaxBackupTime,
    /// The time and its limit, in seconds.
    MinPrimaryTime,
    /// The model lacks the curve. Both numbers are 0.
    CurveNotSettable,
    /// The pickup, and the nearest that the model has, in secondary amperes.
    PickupNotSettable,
    /// The dial, and the nearest that the model has.
    TmsNotSettable,
}

impl Rule {
    /// A fault left burning outranks a needless outage, which outranks a broken limit. With the rank, whether its
    /// shortfalls compare in seconds and not as shares.
    pub(crate) fn rank(self) -> (u8, bool) {
        match self {
            Self::PrimarySensitivity => (6, false),
            Self::CableDamage => (5, false),
            Self::Load => (4, false),
            Self::Cti => (3, true),
            Self::BackupSensitivity => (2, false),
            Self::MaxPrimaryTime | Self::MaxBackupTime | Self::MinPrimaryTime => (1, true),
            Self::CurveNotSettable | Self::PickupNotSettable | Self::TmsNotSettable => (0, false),
        }
    }
}

/// What keeps a relay from being set as a conflict needs. Currents are primary amperes.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "limit", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Limit {
    /// The greatest dial of its model.
    DialRange {
        /// That dial.
        tms: f64,
    },
    /// The study's greatest time for a primary.
    MaxPrimaryTime {
        /// That time.
        time_s: f64,
    },
    /// The study's greatest time for a backup.
    MaxBackupTime {
        /// That time.
        time_s: f64,
    },
    /// The study's least time for a primary.
    MinPrimaryTime {
        /// That time.
        time_s: f64,
    },
    /// It must be faster than its cable is damaged.
    CableDamage,
    /// Its instantaneous stage operates in this time, whatever its dial.
    Instantaneous {
        /// That time.
        time_s: f64,
    },
    /// It is a fixed device.
    FixedCurve,
    /// Its setting must not change.
    Locked,
    /// It is locked at a setting that its model lacks.
    LockNotSettable,
    /// No pickup that it may have reaches this.
    Load {
        /// Its load times the load margin.
        least_pickup_a: f64,
    },
    /// Its lowest allowed pickup is too high for a current that it must see.
    Sensitivity {
        /// That current.
        current_a: f64,
        /// That pickup.
        lowest_pickup_a: f64,
    },
    /// It could be set to see a current that it must see, but is locked at a pickup that does not.
    LockedTooHigh {
        /// That current.
        current_a: f64,
        /// That pickup.
        pickup_a: f64,
    },
    /// It could be set to carry its load, but is locked at a pickup that does not.
    LockedTooLow {
        /// The least pickup that would.
        least_pickup_a: f64,
        /// That pickup.
        pickup_a: f64,
    },
}

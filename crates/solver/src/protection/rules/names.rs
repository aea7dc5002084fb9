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
    /// The cable is damaged first: the relay's time, and the cable's, in seconds. Under the rules of practice the
    /// relay's includes its breaker's.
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
    /// The high-set, and the nearest that the model has, in secondary amperes.
    HighSetNotSettable,
    /// A backup starts before its primary: its pickup, and the least allowed, in primary amperes.
    PickupOrder,
    /// A device behind the backups operates first: its time, and the primary's, in seconds.
    OutOfTurn,
    /// The pickup is too far above the load: the pickup, and the greatest allowed, in primary amperes.
    Ceiling,
    /// An earth pickup is too low: the pickup, and the least allowed, in primary amperes.
    EarthFloor,
    /// A high-set is too low: its pickup, and the least allowed, in primary amperes.
    HighSet,
    /// It operates within a `ride_through` point: its time, and the point's, in seconds.
    RideThrough,
    /// It operates on the inrush of transformers: its time, and the inrush's, in seconds.
    Inrush,
    /// It operates while a motor starts: its time, and the start's, in seconds.
    MotorStart,
    /// It clears after a `damage` point: its time with the breaker's, and the point's, in seconds.
    Damage,
    /// It clears after a transformer is damaged: its time with the breaker's, and the transformer's, in seconds.
    TransformerDamage,
    /// It clears after a stalled motor is damaged: its time with the breaker's, and the motor's, in seconds.
    MotorStall,
    /// It does not operate at a current that does damage: its pickup, and that current, in primary amperes.
    DamageNotSeen,
    /// The CT's secondary current, and the relay's rated current.
    RatedCurrent,
    /// A fuse link or a breaker is too small for its load: its rating, and the least allowed, in amperes.
    Rating,
    /// The link is not among those that the fuse may carry. Both numbers are 0.
    LinkNotListed,
    /// A recloser's fast curve is slower than its slow one: the two times, in seconds.
    FastCurve,
    /// A recloser's fast curve operates on inrush, a motor's start or a `ride_through` point: its time, and the point's,
    /// in seconds.
    FastRideThrough,
    /// The model lacks the fast curve. Both numbers are 0.
    FastCurveNotSettable,
    /// The dial of the fast curve, and the nearest that the model has.
    FastTmsNotSettable,
}

impl Rule {
    /// A fault left burning outranks a needless outage, which outranks a broken limit. With the rank, whether its
    /// shortfalls compare in seconds and not as shares.
    pub(crate) fn rank(self) -> (u8, bool) {
        match self {
            Self::PrimarySensitivity => (6, false),
            Self::CableDamage
            | Self::Damage
            | Self::TransformerDamage
            | Self::MotorStall
            | Self::DamageNotSeen => (5, false),
            Self::Load
            | Self::Rating
            | Self::FastRideThrough
            | Self::EarthFloor
            | Self::RideThrough
            | Self::Inrush
            | Self::MotorStart => (4, false),
            Self::Cti | Self::OutOfTurn | Self::FastCurve => (3, true),
            Self::BackupSensitivity | Self::PickupOrder | Self::HighSet | Self::Ceiling => (2, false),
            Self::MaxPrimaryTime | Self::MaxBackupTime | Self::MinPrimaryTime => (1, true),
            Self::CurveNotSettable
            | Self::PickupNotSettable
            | Self::TmsNotSettable
            | Self::HighSetNotSettable
            | Self::LinkNotListed
            | Self::FastCurveNotSettable
            | Self::FastTmsNotSettable
            | Self::RatedCurrent => (0, false),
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
    /// It is a fixed device or a breaker.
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
    /// Its earth pickup must be at least this.
    EarthFloor {
        /// That pickup.
        least_pickup_a: f64,
    },
    /// Its pickup must be at most this.
    Ceiling {
        /// That pickup.
        greatest_pickup_a: f64,
    },
    /// It must see a current, so its pickup can be no higher than this.
    Reach {
        /// That current.
        current_a: f64,
        /// That pickup.
        greatest_pickup_a: f64,
    },
    /// Its high-set is given or locked, and too low.
    HighSet {
        /// The high-set's pickup.
        pickup_a: f64,
        /// The least that is allowed.
        least_pickup_a: f64,
    },
    /// It must carry a current for a time.
    RideThrough {
        /// That current.
        current_a: f64,
        /// That time.
        time_s: f64,
    },
    /// It must clear a current within a time.
    Damage {
        /// That current.
        current_a: f64,
        /// That time.
        time_s: f64,
    },
    /// It must be faster than its transformer is damaged.
    TransformerDamage,
    /// Its model is rated for another current than its CT gives.
    RatedCurrent {
        /// The model's.
        rated_a: f64,
        /// The CT's.
        secondary_a: f64,
    },
    /// It is a non-directional incomer of parallel transformers, so it sees the faults inside its own.
    ParallelIncomer,
    /// It is a fuse or a breaker, whose rating must be at least this.
    Rating {
        /// Its load times the load margin.
        least_rating_a: f64,
    },
    /// It is a fuse, whose links range between these ratings.
    Links {
        /// That of its smallest link.
        least_rating_a: f64,
        /// That of its largest link.
        greatest_rating_a: f64,
    },
    /// It is a recloser, and is locked at a fast curve that breaks a rule.
    LockedFastCurve,
}

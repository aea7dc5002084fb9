//! The study's least and greatest times, at every fault at which a relay is relied on.

use super::envelope::{Envelope, Side, TimeBound};
use super::names::{Limit, Rule};
use super::service::{Duty, Role, Service};
use crate::study::CurvePoint;

pub(super) fn apply(service: &Service<'_>, envelope: &mut Envelope) {
    let limits = service.scheme.limits;
    for duty in service.duties.iter().filter(|_| service.relay().is_some()) {
        let mut bound = |time_s: Option<f64>, rule, limit: fn(f64) -> Limit, side| {
            let Duty { current_a, .. } = *duty;
            envelope.times.extend(time_s.map(|time_s| TimeBound {
                rule,
                limit: limit(time_s),
                side,
                point: CurvePoint { current_a, time_s },
                allowance_s: 0.0,
                duty: Some(*duty),
            }));
        };
        match duty.role {
            Role::Primary => {
                bound(
                    limits.min_primary_s,
                    Rule::MinPrimaryTime,
                    |time_s| Limit::MinPrimaryTime { time_s },
                    Side::Above,
                );
                bound(
                    limits.max_primary_s,
                    Rule::MaxPrimaryTime,
                    |time_s| Limit::MaxPrimaryTime { time_s },
                    Side::Below,
                );
            }
            Role::Backup | Role::HighSetBackup => {
                bound(
                    limits.max_backup_s,
                    Rule::MaxBackupTime,
                    |time_s| Limit::MaxBackupTime { time_s },
                    Side::Below,
                );
            }
            Role::BlindBackup | Role::Outside => {}
        }
    }
}

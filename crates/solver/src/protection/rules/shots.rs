//! What a recloser's shots add up to in the device above it.
//!
//! A disc keeps part of its travel while the recloser is open: it returns at a steady speed, over `reset_s` times its
//! time dial (IEEE C37.112, with no current). A fuse link keeps its heat, less what `fuse_cooling_s` lets it lose.
//! Either must still keep its interval at every shot, with what it has carried over added to that shot's time.

use super::ray::Ray;
use crate::protection::characteristic::Characteristic;
use crate::protection::device::{Sequence, Stages};
use crate::protection::scheme::Scheme;

#[derive(Clone, Copy)]
enum Memory {
    Disc { reset_s: f64 },
    Link { cooling_s: f64 },
}

/// Successive shots, as the search takes them: the backup's time, with `rest_dial` added to its dial, is at least
/// `slow` times the slow curve's, plus `fast` times the fast curve's, plus `clearing_s` and the interval.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Run {
    pub slow: f64,
    pub fast: f64,
    pub clearing_s: f64,
    pub rest_dial: f64,
}

fn memory<'s>(scheme: &'s Scheme, ray: &Ray) -> Option<(&'s Sequence, Memory)> {
    let sequence = scheme.device_of(ray.primary).sequence.as_ref().filter(|own| own.shots.len() > 1)?;
    let memory = match &scheme.elements[ray.backup].stages {
        Stages::Relay(relay) => Memory::Disc { reset_s: scheme.models[relay.model].reset_s? },
        Stages::Fuse(_) => Memory::Link { cooling_s: scheme.practice.as_ref()?.fuse_cooling_s },
        Stages::Fixed(_) | Stages::Breaker(_) => return None,
    };
    Some((sequence, memory))
}

pub(crate) fn add_up(scheme: &Scheme, ray: &Ray) -> bool {
    memory(scheme, ray).is_some()
}

/// How much longer than one slow shot the worst of the sequence is to the backup, where the primary carries this
/// current. The checker follows the shots one by one.
pub(crate) fn carried_s(
    scheme: &Scheme,
    ray: &Ray,
    [primary, backup]: [&Characteristic; 2],
    primary_a: f64,
) -> f64 {
    let Some(((sequence, memory), slow_s)) = memory(scheme, ray).zip(primary.time_s(primary_a)) else {
        return 0.0;
    };
    let fast_s = primary.fast().and_then(|fast| fast.time_s(primary_a)).unwrap_or(slow_s);
    let (mut kept_s, mut worst_s) = (0.0, slow_s);
    for shot in &sequence.shots {
        let reached_s: f64 = kept_s + if shot.is_fast { fast_s } else { slow_s };
        worst_s = worst_s.max(reached_s);
        let cleared_s = reached_s + sequence.clearing_s;
        kept_s = match memory {
            Memory::Disc { .. } if shot.rest_s == 0.0 => cleared_s,
            Memory::Disc { reset_s } => {
                (cleared_s - shot.rest_s * backup.unit_s(ray.backup_at(primary_a)) / reset_s).max(0.0)
            }
            Memory::Link { cooling_s } => cleared_s * libm::exp(-shot.rest_s / cooling_s),
        };
    }
    worst_s - slow_s
}

/// The same as limits that are linear in the times. A disc may have returned fully at any rest, so each run of shots
/// is one. A link never quite cools, so its runs start with the first.
pub(crate) fn runs(scheme: &Scheme, ray: &Ray) -> Vec<Run> {
    let Some((sequence, memory)) = memory(scheme, ray) else { return Vec::new() };
    let firsts = if matches!(memory, Memory::Disc { .. }) { sequence.shots.len() } else { 1 };
    let mut runs = Vec::new();
    for first in 0..firsts {
        let mut run = Run::default();
        for (count, shot) in sequence.shots[first..].iter().enumerate() {
            *(if shot.is_fast { &mut run.fast } else { &mut run.slow }) += 1.0;
            runs.extend((count > 0).then_some(run));
            let (kept, rest_dial) = match memory {
                Memory::Disc { reset_s } => (1.0, run.rest_dial + shot.rest_s / reset_s),
                Memory::Link { cooling_s } => (libm::exp(-shot.rest_s / cooling_s), 0.0),
            };
            let clearing_s = (run.clearing_s + sequence.clearing_s) * kept;
            run = Run { slow: run.slow * kept, fast: run.fast * kept, clearing_s, rest_dial };
        }
    }
    runs
}

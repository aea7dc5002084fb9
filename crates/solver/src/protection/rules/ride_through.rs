//! A phase element has not operated at the study's `ride_through` points, during the inrush of the transformers
//! that it energises, or while a motor starts.

use super::envelope::{Envelope, Side, TimeBound};
use super::names::{Limit, Rule};
use super::service::Service;
use crate::protection::device::ElementKind;
use crate::study::CurvePoint;

/// The usual equivalent of magnetising inrush (IEEE C37.91): 12 times the rated current for 0.1 s.
const INRUSH_MULTIPLE: f64 = 12.0;
const INRUSH_S: f64 = 0.1;

pub(super) fn apply(service: &Service<'_>, envelope: &mut Envelope) {
    envelope.times.extend(points(service).into_iter().map(|(rule, point)| {
        let limit = Limit::RideThrough { current_a: point.current_a, time_s: point.time_s };
        TimeBound { rule, limit, side: Side::Above, point, allowance_s: 0.0, duty: None }
    }));
}

pub(super) fn points(service: &Service<'_>) -> Vec<(Rule, CurvePoint)> {
    if service.practice().is_none() || service.element().kind != ElementKind::Phase {
        return Vec::new();
    }
    let (device, is_on) = (service.device(), |scenario: usize| service.scheme.scenarios[scenario].1);
    let given = device.burden.ride_through.iter().map(|point| (Rule::RideThrough, *point));
    let energised_a = device
        .burden
        .energised_a
        .iter()
        .filter(|(scenario, _)| is_on(*scenario))
        .map(|(_, rated_a)| *rated_a);
    let inrush = energised_a
        .reduce(f64::max)
        .map(|rated_a| (Rule::Inrush, CurvePoint { current_a: INRUSH_MULTIPLE * rated_a, time_s: INRUSH_S }));
    // One motor starts at a time, on top of the rest of the load.
    let starts = device.burden.motors.iter().filter(|motor| is_on(motor.scenario)).filter_map(|motor| {
        let others_a =
            if motor.stall_s.is_some() { 0.0 } else { device.load_a.unwrap_or(0.0) - motor.rated_a };
        Some((
            Rule::MotorStart,
            CurvePoint { current_a: motor.starting_a + others_a.max(0.0), time_s: motor.start_s? },
        ))
    });
    let mut points = Vec::from_iter(given.chain(inrush).chain(starts));
    points.dedup();
    points
}

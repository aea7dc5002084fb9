//! `tripwise_solver` as it was released.

use std::error::Error;
use std::fmt::Display;

use tripwise_solver::{InputError, Monitor, Phrase, Problem, Status, Study};

use crate::promise::{Data, fields, traits, variants};

fields! { InputError: problems: Vec<Problem>, truncated: bool }
fields! { Problem: path: String, element: Option<String>, cause: Phrase }

traits! { [Data + Display + Error]: InputError }
traits! { [Data + Display]: Problem, Phrase }
traits! { [Data + Copy + Eq]: Status }

#[test]
fn variants_keep_their_names_and_order() {
    variants! { Status:
        Optimal = "optimal", Feasible = "feasible", Infeasible = "infeasible", Unknown = "unknown",
    }
}

const _: fn(Study) -> tripwise_solver::study::Study = |study| study;

const _: fn(Status) = |status| match status {
    Status::Optimal | Status::Feasible | Status::Infeasible | Status::Unknown => {}
};

#[test]
fn a_monitor_needs_only_should_stop() {
    struct Patient;
    impl<T> Monitor<T> for Patient {
        fn should_stop(&mut self) -> bool {
            false
        }
    }
    struct Keeping(Option<Status>);
    impl Monitor<Status> for Keeping {
        fn should_stop(&mut self) -> bool {
            self.0.is_some()
        }
        fn improved(&mut self, best: &Status) {
            self.0 = Some(*best);
        }
    }
    let monitors: [&mut dyn Monitor<Status>; 3] = [&mut Patient, &mut Keeping(None), &mut || true];
    let stops = monitors.map(|monitor| {
        monitor.improved(&Status::Feasible);
        monitor.should_stop()
    });
    assert_eq!(stops, [false, true, true]);
}

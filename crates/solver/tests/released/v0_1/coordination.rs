//! `tripwise_solver::coordination` as it was released.

use tripwise_solver::coordination::{
    Conflict, ConflictShape, Coordination, Limit, Method, Obstacle, Options, Remedy, Step, coordinate,
    lp_file,
};
use tripwise_solver::{InputError, Monitor, Status, Study, protection};

use crate::promise::{Data, fields, literal, traits, variants};

fields! { Conflict:
    shape: ConflictShape, relays: Vec<String>, pairs: Vec<[String; 2]>, obstacles: Vec<Obstacle>,
    remedies: Vec<Remedy>,
}
literal! { Limit::DialRange: tms: f64 }
literal! { Limit::MaxPrimaryTime: time_s: f64 }
literal! { Limit::MaxBackupTime: time_s: f64 }
literal! { Limit::MinPrimaryTime: time_s: f64 }
const _: Limit = Limit::CableDamage;
literal! { Limit::Instantaneous: time_s: f64 }
const _: Limit = Limit::FixedCurve;
const _: Limit = Limit::Locked;
const _: Limit = Limit::LockNotSettable;
literal! { Limit::Load: least_pickup_a: f64 }
literal! { Limit::Sensitivity: current_a: f64, lowest_pickup_a: f64 }
fields! { Obstacle: relay: String, limit: Limit }
const _: fn(f64) -> Remedy = Remedy::CtiS;
const _: fn(f64) -> Remedy = Remedy::MaxPrimaryS;
const _: fn(f64) -> Remedy = Remedy::MaxBackupS;
const _: fn(f64) -> Remedy = Remedy::MinPrimaryS;
const _: fn(f64) -> Remedy = Remedy::LoadMargin;
const _: fn(f64) -> Remedy = Remedy::SensitivityMargin;
const _: fn(Vec<String>) -> Remedy = Remedy::Unlock;
const _: fn(String) -> Remedy = Remedy::ScenarioOff;
const _: fn(&Remedy, &mut Study) = Remedy::apply;
const _: fn(&Study) -> Result<String, InputError> = lp_file;
fields! { Coordination:
    status: Status, method: Method, total_time_s: Option<f64>, lower_bound_s: Option<f64>,
    settings: Vec<protection::RelaySetting>, warnings: Vec<protection::Warning>, conflict: Option<Conflict>,
    convergence: Vec<Step>,
}
const _: fn(&Coordination) -> Option<f64> = Coordination::gap;
fields! { Step: best_s: Option<f64>, mean_s: Option<f64> }
fields! { Options: method: Method, seed: u32, generations: Option<u32> }
const _: fn(&Study, &Options, &mut dyn Monitor<Coordination>) -> Result<Coordination, InputError> =
    coordinate;

traits! { [Data]: Conflict, Obstacle, Remedy, Coordination }
traits! { [Data + Copy + Eq]: ConflictShape }
traits! { [Data + Copy]: Limit, Step }
traits! { [Data + Copy + Default + Eq]: Method }
traits! { [Data + Default]: Options }

#[test]
fn variants_keep_their_names_and_order() {
    variants! { ConflictShape: Relay = "relay", Chain = "chain", Ring = "ring", Mesh = "mesh" }
    variants! { Method: Exact = "exact", Ga = "ga", Fast = "fast", FastIterative = "fast-iterative" }
    assert_eq!(Method::default(), Method::Exact);
}

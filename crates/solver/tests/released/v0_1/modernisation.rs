//! `tripwise_solver::modernisation` as it was released.

use tripwise_solver::modernisation::{
    Axis, Front, Method, Options, Outcome, Phase, Plan, Point, Robustness, Verdict, modernise, robustness,
};
use tripwise_solver::{InputError, Monitor, Status, Study, protection};

use crate::promise::{Data, fields, traits, variants};

fields! { Front:
    method: Method, by: Axis, front: Vec<Point>, knee: Option<usize>, plan: Option<Plan>, complete: bool,
}
fields! { Phase: added: Vec<String>, point: Point, loss_s: Option<f64> }
fields! { Plan: status: Status, phases: Vec<Phase> }
fields! { Point:
    count: usize, cost: Option<f64>, status: Status, total_time_s: Option<f64>, lower_bound_s: Option<f64>,
    replaced: Vec<String>, settings: Vec<protection::RelaySetting>,
}
const _: fn(&Point) -> Option<f64> = Point::gap;
const _: fn(&Point, &mut Study) = Point::apply;
fields! { Outcome: verdict: Verdict, total_time_s: Option<f64> }
fields! { Robustness: scenarios: Vec<String>, rows: Vec<Vec<Outcome>> }
const _: fn(&Study, &[Point], &mut dyn Monitor<Robustness>) -> Result<Robustness, InputError> = robustness;
fields! { Options: method: Method, by: Axis, seed: u32, fast_coordination: bool, normal_only: bool }
const _: fn(&Study, &Options, &mut dyn Monitor<Front>) -> Result<Front, InputError> = modernise;

traits! { [Data]: Front, Phase, Plan, Point, Robustness }
traits! { [Data + Copy]: Outcome }
traits! { [Data + Copy + Eq]: Verdict }
traits! { [Data + Copy + Default + Eq]: Method, Axis }
traits! { [Data + Default]: Options }

#[test]
fn variants_keep_their_names_and_order() {
    variants! { Verdict:
        Holds = "holds", Resettable = "resettable", Infeasible = "infeasible", Unknown = "unknown",
    }
    variants! { Method: Auto = "auto", Exact = "exact", Greedy = "greedy", Ga = "ga", Vns = "vns" }
    assert_eq!(Method::default(), Method::Auto);
    variants! { Axis: Count = "count", Cost = "cost" }
    assert_eq!(Axis::default(), Axis::Count);
}

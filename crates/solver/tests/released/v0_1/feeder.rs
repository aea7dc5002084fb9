//! `tripwise_solver::feeder` as it was released.

use tripwise_solver::feeder::{
    BrokenRule, Change, FaultEffect, Generation, InvestmentFront, Layout, Method, Options, PlacementRule,
    Reliability, SectionReliability, Shortage, Supply, fault_effect, investment_front, place, reliability,
};
use tripwise_solver::{InputError, Monitor, Status, Study, study};

use crate::promise::{Data, fields, traits, variants};

fields! { FaultEffect:
    trips: String, isolates: String, transfers: Vec<String>, temporary_fault_clears: bool, repair_h: f64,
    supply: Vec<Supply>,
}
const _: fn(&Study, &str) -> Result<FaultEffect, InputError> = fault_effect;
fields! { Reliability:
    saidi_h: f64, asidi_h: Option<f64>, saifi: f64, asifi: Option<f64>, caidi_h: Option<f64>, asai: f64,
    maifi_e: f64, energy_not_supplied_mwh: f64, sections: Vec<SectionReliability>,
    broken_rules: Vec<BrokenRule>,
}
fields! { SectionReliability:
    section: String, outage_h: f64, interruptions: f64, momentary_interruptions: f64,
    energy_not_supplied_mwh: f64,
}
const _: fn(&Study) -> Result<Reliability, InputError> = reliability;
fields! { Change: kind: study::DeviceKind, from: Option<String>, to: Option<String> }
fields! { Generation: best_h: f64, mean_h: f64, spread_h: f64 }
fields! { InvestmentFront: front: Vec<Layout>, complete: bool }
fields! { Layout:
    status: Status, method: Method, objective: study::Objective, saidi_h: Option<f64>, asidi_h: Option<f64>,
    lower_bound_h: Option<f64>, cost: Option<f64>, devices: Vec<study::Device>, changes: Vec<Change>,
    shortage: Option<Shortage>, convergence: Vec<Generation>,
}
const _: fn(&Layout) -> Option<f64> = Layout::objective_h;
const _: fn(&Layout) -> Option<f64> = Layout::gap;
fields! { Options: method: Method, seed: u32 }
fields! { Shortage: broken_rules: Vec<BrokenRule>, enough: Vec<study::DeviceCounts> }
const _: fn(&Study, &mut dyn Monitor<InvestmentFront>) -> Result<InvestmentFront, InputError> =
    investment_front;
const _: fn(&Study, &Options, &mut dyn Monitor<Layout>) -> Result<Layout, InputError> = place;
fields! { BrokenRule: section: String, rule: PlacementRule }

traits! { [Data]:
    FaultEffect, Reliability, SectionReliability, Change, InvestmentFront, Layout, Shortage, BrokenRule,
}
traits! { [Data + Copy + Eq]: Supply, PlacementRule }
traits! { [Data + Copy]: Generation }
traits! { [Data + Copy + Default + Eq]: Method }
traits! { [Data + Default]: Options }

#[test]
fn variants_keep_their_names_and_order() {
    variants! { Supply:
        Kept = "kept", SwitchedBack = "switched_back", Transferred = "transferred",
        AwaitsRepair = "awaits_repair",
    }
    variants! { Method: Exact = "exact", Ga = "ga" }
    assert_eq!(Method::default(), Method::Exact);
    variants! { PlacementRule:
        SecondDevice = "second_device", FuseOnMainCircuit = "fuse_on_main_circuit",
        SectionaliserNotReached = "sectionaliser_not_reached", Unprotected = "unprotected",
        TooManyFuses = "too_many_fuses", RecloserBelowFuse = "recloser_below_fuse",
    }
}

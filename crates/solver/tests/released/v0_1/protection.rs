//! `tripwise_solver::protection` as it was released.

use tripwise_solver::protection::{
    Audit, Characteristic, PairMargin, PrimaryTime, RelaySetting, Rule, ScenarioVerdict, Scheme, Violation,
    Warning, WarningKind, check, curve_names,
};
use tripwise_solver::{InputError, Study, study};

use crate::promise::{Data, Plain, fields, traits, variants};

fields! { Audit:
    total_time_s: Option<f64>, violations: Vec<Violation>, warnings: Vec<Warning>,
    scenarios: Vec<ScenarioVerdict>, primaries: Vec<PrimaryTime>, pairs: Vec<PairMargin>,
}
fields! { PairMargin:
    fault: usize, primary: String, backup: String, location: String, scenario: String, primary_current_a: f64,
    backup_current_a: f64, primary_time_s: Option<f64>, backup_time_s: Option<f64>, margin_s: Option<f64>,
    cti_s: f64, blind: bool, holds: bool,
}
fields! { PrimaryTime: fault: usize, relay: String, current_a: f64, time_s: Option<f64> }
fields! { ScenarioVerdict:
    scenario: String, on: bool, faults: usize, violations: usize, blind_pairs: usize,
    least_margin_s: Option<f64>,
}
fields! { Violation:
    rule: Rule, relay: String, primary: Option<String>, fault: Option<usize>, location: Option<String>,
    scenario: Option<String>, current_a: Option<f64>, actual: f64, limit: f64,
}
fields! { Warning:
    kind: WarningKind, relay: String, primary: Option<String>, fault: usize, location: String,
    scenario: String, current_a: f64, primary_pickup_a: f64,
}
const _: fn(&Characteristic) -> f64 = Characteristic::pickup_a;
const _: fn(&Characteristic, f64) -> Option<f64> = Characteristic::time_s;
fields! { RelaySetting: relay: String, curve: String, pickup_a: f64, tms: f64 }
const _: fn(&RelaySetting) -> study::Setting = RelaySetting::setting;
const _: fn(&Scheme, &[RelaySetting]) -> Result<Audit, InputError> = Scheme::check;
const _: fn(&Study) -> Result<Scheme, InputError> = Scheme::new;
const _: fn(&Scheme) -> &[study::Fault] = Scheme::faults;
const _: fn(&Scheme) -> Vec<RelaySetting> = Scheme::settings_in_service;
const _: fn(&Scheme, &str, &[RelaySetting]) -> Option<Characteristic> = Scheme::characteristic;
const _: fn(&Study) -> Result<Audit, InputError> = check;

traits! { [Data + Default]: Audit, RelaySetting }
traits! { [Data]: PairMargin, PrimaryTime, ScenarioVerdict, Violation, Warning }
traits! { [Data + Copy + Eq]: Rule, WarningKind }
traits! { [Plain + PartialEq]: Characteristic }
traits! { [Plain]: Scheme }

#[test]
fn variants_keep_their_names_and_order() {
    variants! { Rule:
        PrimarySensitivity = "primary_sensitivity", CableDamage = "cable_damage", Load = "load", Cti = "cti",
        BackupSensitivity = "backup_sensitivity", MaxPrimaryTime = "max_primary_time",
        MaxBackupTime = "max_backup_time", MinPrimaryTime = "min_primary_time",
        CurveNotSettable = "curve_not_settable", PickupNotSettable = "pickup_not_settable",
        TmsNotSettable = "tms_not_settable",
    }
    variants! { WarningKind: BlindPair = "blind_pair", MarginalPickup = "marginal_pickup" }
}

#[test]
fn generic_functions_take_and_give_what_they_did() {
    fn named(relay: impl Into<String>) -> RelaySetting {
        RelaySetting::new(relay, study::Setting::default())
    }
    fn names() -> impl Iterator<Item = &'static str> + Send + Sync {
        curve_names()
    }
    assert_eq!(named("R1").relay, "R1");
    let released = "iec-si iec-vi iec-ei iec-lti iec-sti ieee-mi ieee-vi ieee-ei sel-u1 sel-u2 sel-u3 sel-u4
        sel-u4-400-series sel-u5 us-co8 us-co2 us-co2-micom-p54x siemens-ansi-mi siemens-ansi-vi
        siemens-ansi-ei siemens-ansi-i siemens-ansi-di abb-ansi-ni abb-ltei abb-ltvi abb-lti
        ge-ansi-ei ge-ansi-vi ge-ansi-ni ge-ansi-mi ge-iac-ei ge-iac-vi ge-iac-i ge-iac-si
        definite-time";
    for name in released.split_whitespace() {
        assert!(names().any(|known| known == name), "{name}");
    }
}

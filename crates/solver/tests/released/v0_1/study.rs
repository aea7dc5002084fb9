//! `tripwise_solver::study` as it was released.

use tripwise_solver::InputError;
use tripwise_solver::study::{
    Backup, Bus, Cable, CurvePoint, CustomCurve, Device, DeviceCounts, DeviceKind, FORMAT, Fault,
    FaultLocation, FaultStudy, Feeder, FixedDevice, Generator, Grid, Installed, Instantaneous, Limits, Line,
    Model, Modernisation, NORMAL_SCENARIO, Network, Objective, Outages, PerKind, Placement, Protection,
    Relay, RelayReplacement, Scenario, Section, Setting, SettingRange, Span, Study, Tie, Transformer,
};

use crate::promise::{Data, fields, literal, traits, variants};

fields! { Device: section: String, kind: DeviceKind }
const _: fn(DeviceKind) -> &'static str = DeviceKind::name;
fields! { Feeder:
    permanent_per_km_yr: f64, temporary_per_km_yr: f64, repair_h: f64, switching_h: f64,
    ground_pickup_factor: Option<f64>, sections: Vec<Section>, ties: Vec<Tie>, devices: Vec<Device>,
}
fields! { Section:
    id: String, parent: Option<String>, length_km: f64, customers: f64, load_kva: f64, load_a: Option<f64>,
    min_fault_a: Option<f64>, failures_per_yr: Option<f64>, repair_h: Option<f64>,
}
fields! { Tie: section: String, capacity_kva: Option<f64> }
fields! { Modernisation:
    replacement: String, cost: Option<f64>, budget: Option<f64>, relays: Vec<RelayReplacement>,
    phase_counts: Vec<u32>, phase_budgets: Vec<f64>,
}
fields! { RelayReplacement:
    relay: String, replacement: Option<String>, cost: Option<f64>, replace: Option<bool>,
}
fields! { Bus: id: String, kv: f64, x: Option<f64>, y: Option<f64> }
fields! { FaultStudy:
    locations: Vec<FaultLocation>, positions_percent: Vec<f64>, outages: Outages, scenarios: Vec<Scenario>,
}
fields! { Generator:
    id: String, bus: String, mva: f64, x_percent: f64, r_percent: Option<f64>, kv: Option<f64>,
    power_factor: Option<f64>, off_at_minimum: bool,
}
fields! { Grid:
    id: String, bus: String, short_circuit_mva: f64, r_over_x: Option<f64>,
    min_short_circuit_mva: Option<f64>,
}
fields! { Line:
    id: String, from: String, to: String, length_km: f64, r_ohm_per_km: f64, x_ohm_per_km: f64,
    from_relay: Option<String>, to_relay: Option<String>,
}
fields! { Network:
    voltage_factor: Option<f64>, iec_60909: bool, buses: Vec<Bus>, lines: Vec<Line>,
    transformers: Vec<Transformer>, generators: Vec<Generator>, grids: Vec<Grid>, fault_study: FaultStudy,
}
fields! { Scenario: id: String, out: Vec<String>, min_generation: bool, voltage_factor: Option<f64> }
fields! { Transformer:
    id: String, from: String, to: String, mva: f64, x_percent: f64, r_percent: Option<f64>,
    from_kv: Option<f64>, to_kv: Option<f64>, from_relay: Option<String>, to_relay: Option<String>,
}
fields! { PerKind<f64>: recloser: f64, sectionaliser: f64, repeater_fuse: f64, fuse: f64, switch: f64 }
fields! { Placement:
    objective: Objective, devices: DeviceCounts, installed: Installed, forbidden: Vec<String>,
    costs: PerKind<f64>, budget: Option<f64>,
}
fields! { Backup: relay: String, current_a: f64, cti_s: Option<f64> }
fields! { Cable: area_mm2: f64, k: f64 }
literal! { CurvePoint: current_a: f64, time_s: f64 }
fields! { CustomCurve:
    id: String, k: Option<f64>, alpha: Option<f64>, a: Option<f64>, b: Option<f64>, c: Option<f64>,
    d: Option<f64>, e: Option<f64>,
}
fields! { Fault:
    relay: String, location: String, scenario: Option<String>, current_a: f64, weight: Option<f64>,
    backups: Vec<Backup>,
}
const _: fn(&Fault) -> &str = Fault::scenario_name;
fields! { FixedDevice: id: String, points: Vec<CurvePoint> }
fields! { Instantaneous: pickup_a: f64, time_s: f64 }
fields! { Limits:
    min_primary_s: Option<f64>, max_primary_s: Option<f64>, max_backup_s: Option<f64>,
    load_margin: Option<f64>, sensitivity_margin: Option<f64>,
}
fields! { Model:
    id: String, curves: Vec<String>, pickup_a: SettingRange, tms: SettingRange, max_multiple: Option<f64>,
    cti_s: Option<f64>,
}
fields! { Protection:
    cti_s: f64, limits: Limits, curves: Vec<CustomCurve>, models: Vec<Model>, relays: Vec<Relay>,
    fixed_devices: Vec<FixedDevice>, faults: Option<Vec<Fault>>, scenarios_off: Vec<String>,
}
fields! { Relay:
    id: String, model: String, ct: String, load_a: Option<f64>, setting: Option<Setting>, locked: bool,
    instantaneous: Option<Instantaneous>, cable: Option<Cable>,
}
fields! { Setting: curve: String, pickup_a: f64, tms: f64 }
const _: fn(Vec<f64>) -> SettingRange = SettingRange::Taps;
const _: fn(Span) -> SettingRange = SettingRange::Span;
literal! { Span: min: f64, max: f64, step: Option<f64> }
const _: u32 = FORMAT;
const _: &str = NORMAL_SCENARIO;
fields! { Study:
    format: u32, name: String, source: Option<String>, protection: Option<Protection>,
    modernisation: Option<Modernisation>, network: Option<Network>, feeder: Option<Feeder>,
    placement: Option<Placement>,
}
const _: fn(&[u8]) -> Result<Study, InputError> = Study::from_bytes;
const _: fn(&str) -> Result<Study, InputError> = Study::from_json;
const _: fn() -> String = Study::json_schema;
const _: fn(&Study) -> String = Study::to_json;
const _: fn(&Study) -> Result<(), InputError> = Study::validate;

traits! { [Data + Default]:
    Device, Feeder, Section, Tie, Modernisation, RelayReplacement, Bus, FaultStudy, Generator, Grid, Line,
    Network, Scenario, Transformer, PerKind<f64>, Placement, Backup, CustomCurve, Fault, FixedDevice, Model,
    Protection, Relay, Setting, SettingRange, Study,
}
traits! { [Data + Copy + Default + Eq]: DeviceKind, FaultLocation, Outages, Installed, Objective }
traits! { [Data + Copy + Default]: Cable, CurvePoint, Instantaneous, Limits }
traits! { [Data + Copy]: Span }

#[test]
fn variants_keep_their_names_and_order() {
    variants! { DeviceKind:
        Recloser = "recloser", Sectionaliser = "sectionaliser", RepeaterFuse = "repeater_fuse", Fuse = "fuse",
        Switch = "switch",
    }
    assert_eq!(DeviceKind::default(), DeviceKind::Recloser);
    variants! { FaultLocation: CloseIn = "close-in", FarEnd = "far-end" }
    assert_eq!(FaultLocation::default(), FaultLocation::CloseIn);
    variants! { Outages: None = "none", Lines = "lines" }
    assert_eq!(Outages::default(), Outages::None);
    variants! { Installed: Ignore = "ignore", Keep = "keep", Relocate = "relocate" }
    assert_eq!(Installed::default(), Installed::Ignore);
    variants! { Objective: Saidi = "saidi", Asidi = "asidi" }
    assert_eq!(Objective::default(), Objective::Saidi);
}

const _: fn(DeviceCounts) -> PerKind<u32> = |counts| counts;
traits! { [Data + Default]: DeviceCounts }

const _: fn(SettingRange) = |range| match range {
    SettingRange::Taps(_) | SettingRange::Span(_) => {}
};

#[test]
fn generic_functions_take_and_give_what_they_did() {
    fn made(name: impl Into<String> + Clone) -> (Device, Setting) {
        (Device::new(name.clone(), DeviceKind::Fuse), Setting::new(name, 5.0_f64, 0.1_f64))
    }
    fn kinds() -> impl Iterator<Item = DeviceKind> + Clone + Send + Sync {
        DeviceKind::all()
    }
    fn of_fuses<T: Default + PartialEq + Clone>(value: T) -> (T, T) {
        let mut each = PerKind::<T>::default();
        each[DeviceKind::Fuse] = value;
        (each[DeviceKind::Fuse].clone(), each.fuse)
    }
    let (device, setting) = made("A");
    assert_eq!((&*device.section, &*setting.curve, setting.pickup_a, setting.tms), ("A", "A", 5.0, 0.1));
    let names: Vec<_> = kinds().map(DeviceKind::name).take(5).collect();
    assert_eq!(names, ["recloser", "sectionaliser", "repeater_fuse", "fuse", "switch"]);
    assert_eq!(of_fuses('x'), ('x', 'x'));
    assert_eq!(NORMAL_SCENARIO, "normal");
}

//! What a new study, or a new part of one, starts with.

use tripwise_report::language::say;
use tripwise_sheets::Part;
use tripwise_solver::study::{
    FaultLocation, Feeder, Installed, Model, Modernisation, Network, Placement, Practice, Protection,
    SettingRange, Span, USUAL_CTI_S,
};
use tripwise_solver::{Study, phrase};

const DIGITAL: &str = "digital";
/// What a numerical relay takes to measure and close its contact.
pub(crate) const LEAST_TIME_S: f64 = 0.03;

pub fn blank_study(parts: &[Part]) -> Study {
    let mut study = Study::default();
    study.name = say(&phrase!("New study"));
    parts.iter().for_each(|part| start_part(&mut study, *part));
    if let Some(protection) = study.protection.as_mut().filter(|_| parts.contains(&Part::Modernisation)) {
        // Plugs from 50% to 200% of a 5 A relay.
        let taps = SettingRange::Taps(vec![2.5, 3.75, 5.0, 6.25, 7.5, 8.75, 10.0]);
        let mut disc = model("electromechanical", &["iec-si"], taps, steps(0.1, 1.0, 0.05));
        disc.max_multiple = Some(20.0);
        protection.models.insert(0, disc);
    }
    study
}

/// Gives a study a part that it lacks, with usual numbers.
pub fn start_part(study: &mut Study, part: Part) {
    match part {
        _ if part.is_in(study) => {}
        Part::Study | Part::Notes => {}
        Part::Protection => {
            let mut protection = Protection::default();
            protection.cti_s = USUAL_CTI_S;
            protection.practice = Some(Practice::default());
            protection.models = vec![numerical(DIGITAL, steps(0.5, 12.0, 0.05))];
            protection.faults = study.network.is_none().then(Vec::new);
            study.protection = Some(protection);
        }
        Part::Modernisation => {
            let mut terms = Modernisation::default();
            let last = study.protection.as_ref().and_then(|protection| protection.models.last());
            terms.replacement = last.map_or(DIGITAL, |model| &model.id).to_owned();
            study.modernisation = Some(terms);
        }
        Part::Network => {
            let mut network = Network::default();
            network.voltage_factor = Some(1.0);
            network.fault_study.locations = vec![FaultLocation::CloseIn];
            study.network = Some(network);
        }
        Part::Feeder => {
            let mut feeder = Feeder::default();
            (feeder.permanent_per_km_yr, feeder.temporary_per_km_yr) = (0.1, 0.25);
            (feeder.repair_h, feeder.switching_h) = (4.0, 1.0);
            study.feeder = Some(feeder);
        }
    }
}

/// Likewise for the part that a field such as `protection.cti_s` is in.
pub fn start_field(study: &mut Study, key: &str) {
    match key.split('.').next() {
        Some("protection") => start_part(study, Part::Protection),
        Some("modernisation") => start_part(study, Part::Modernisation),
        Some("network") => start_part(study, Part::Network),
        Some("feeder") => start_part(study, Part::Feeder),
        Some("placement") if study.placement.is_none() => {
            let mut terms = Placement::default();
            terms.installed = Installed::Relocate;
            study.placement = Some(terms);
        }
        _ => {}
    }
}

/// A numerical relay with usual ranges. Without its flat top and least time, a steep curve gives a few milliseconds.
pub(crate) fn numerical(id: &str, pickup_a: SettingRange) -> Model {
    let mut model = model(id, &["iec-si", "iec-vi", "iec-ei"], pickup_a, steps(0.05, 1.2, 0.01));
    (model.max_multiple, model.min_time_s) = (Some(20.0), Some(LEAST_TIME_S));
    model
}

pub(crate) fn steps(min: f64, max: f64, step: f64) -> SettingRange {
    SettingRange::Span(Span { min, max, step: Some(step) })
}

fn model(id: &str, curves: &[&str], pickup_a: SettingRange, tms: SettingRange) -> Model {
    let mut model = Model::default();
    model.id = id.to_owned();
    model.curves = curves.iter().map(|curve| (*curve).to_owned()).collect();
    (model.pickup_a, model.tms) = (pickup_a, tms);
    model
}

//! Real relay models, with the setting ranges of their makers' manuals. A figure that was not found there is left out.
//!
//! A relay whose IEC and US curves have different dial ranges is two models, and each rated current is one. So is an
//! earth element (51N) whose ranges differ from the phase element's.

use std::collections::BTreeSet;

use tripwise_solver::study::{HighSetStage, Model, SettingRange, Span};
use tripwise_solver::{Phrase, Study, phrase};

/// The least, the greatest and the step.
type Range = [f64; 3];

struct Family {
    id: &'static str,
    curves: &'static [&'static str],
    tms: Range,
    /// Each rated current, with its pickups in secondary amperes.
    pickups_a: [(u8, Range); 2],
    max_multiple: Option<f64>,
    high_set: Option<HighSet>,
    source: &'static str,
}

struct HighSet {
    /// For each of the family's rated currents, in secondary amperes.
    pickups_a: [Range; 2],
    /// With no delay, at twice the setting.
    time_s: f64,
}

const GE_750: &str = "GE Multilin, 750/760 Feeder Management Relay";
const SEL_751: &str = "SEL-751 Instruction Manual, date code 20170927";
const MICOM_P54X: &str = "MiCOM P54x manual";
const MICOM_P44X: &str = "MiCOM P44x manual";
const ABB_615: &str =
    "ABB REF615 5.0 FP1 product guide (PHLPTOC, PHIPTOC); 615 series Technical Manual, 1YHT530004D05 D";
const ABB_615_EARTH: &str =
    "ABB RED615 and REG615 product guides (EFLPTOC, EFIPTOC); 615 series Technical Manual, 1YHT530004D05 D";
const SIEMENS_7SJ62: &str = "Siemens SIPROTEC 7SJ62/64 Manual, C53000-G1140-C207-2, 4.2 and 4.3";
const SIEMENS_7SR21: &str = "Siemens 7SR21 & 7SR22 Performance Specification, 2013, 2.14";

const IEC_CURVES: &[&str] = &["iec-si", "iec-vi", "iec-ei", "iec-lti"];
const ABB_615_CURVES: &[&str] = &[
    "iec-si",
    "iec-vi",
    "iec-ei",
    "iec-lti",
    "iec-sti",
    "ieee-mi",
    "ieee-vi",
    "ieee-ei",
    "abb-ansi-ni",
    "abb-ltei",
    "abb-ltvi",
    "abb-lti",
];
const ABB_615_HIGH_SET: HighSet =
    HighSet { pickups_a: [[5.0, 200.0, 0.05], [1.0, 40.0, 0.01]], time_s: 0.023 };
const SEL_751_PICKUPS_A: [(u8, Range); 2] = [(5, [0.25, 24.0, 0.01]), (1, [0.05, 4.8, 0.01])];
const MICOM_P54X_PICKUPS_A: [(u8, Range); 2] = [(5, [0.4, 20.0, 0.05]), (1, [0.08, 4.0, 0.01])];

const FAMILIES: &[Family] = &[
    Family {
        id: "GE 750/760",
        curves: &[
            "iec-si",
            "iec-vi",
            "iec-ei",
            "iec-sti",
            "ge-ansi-ei",
            "ge-ansi-vi",
            "ge-ansi-ni",
            "ge-ansi-mi",
            "ge-iac-ei",
            "ge-iac-vi",
            "ge-iac-i",
            "ge-iac-si",
        ],
        // The relay also takes 0, but that is no time delay at all.
        tms: [0.01, 100.0, 0.01],
        pickups_a: [(5, [0.25, 100.0, 0.05]), (1, [0.05, 20.0, 0.01])],
        max_multiple: None,
        high_set: None,
        source: GE_750,
    },
    Family {
        id: "SEL-751 IEC",
        curves: &["iec-si", "iec-vi", "iec-ei", "iec-lti", "iec-sti"],
        tms: [0.01, 1.5, 0.01],
        pickups_a: SEL_751_PICKUPS_A,
        max_multiple: None,
        high_set: None,
        source: SEL_751,
    },
    Family {
        id: "SEL-751 US",
        curves: &["sel-u1", "sel-u2", "sel-u3", "sel-u4", "sel-u5"],
        tms: [0.5, 15.0, 0.01],
        pickups_a: SEL_751_PICKUPS_A,
        max_multiple: None,
        high_set: None,
        source: SEL_751,
    },
    Family {
        id: "MiCOM P54x IEC",
        curves: IEC_CURVES,
        tms: [0.025, 1.2, 0.005],
        pickups_a: MICOM_P54X_PICKUPS_A,
        max_multiple: None,
        high_set: None,
        source: MICOM_P54X,
    },
    Family {
        id: "MiCOM P54x US",
        curves: &["ieee-mi", "ieee-vi", "ieee-ei", "us-co8", "us-co2-micom-p54x"],
        tms: [0.01, 100.0, 0.01],
        pickups_a: MICOM_P54X_PICKUPS_A,
        max_multiple: None,
        high_set: None,
        source: MICOM_P54X,
    },
    Family {
        id: "MiCOM P44x IEC",
        curves: IEC_CURVES,
        tms: [0.025, 1.2, 0.005],
        pickups_a: [(5, [0.4, 50.0, 0.05]), (1, [0.08, 10.0, 0.01])],
        max_multiple: None,
        high_set: None,
        source: MICOM_P44X,
    },
    Family {
        id: "ABB REF615",
        curves: ABB_615_CURVES,
        tms: [0.05, 15.0, 0.01],
        pickups_a: [(5, [0.25, 25.0, 0.05]), (1, [0.05, 5.0, 0.01])],
        max_multiple: None,
        high_set: Some(ABB_615_HIGH_SET),
        source: ABB_615,
    },
    Family {
        id: "ABB REF615 51N",
        curves: ABB_615_CURVES,
        tms: [0.05, 15.0, 0.01],
        pickups_a: [(5, [0.05, 25.0, 0.025]), (1, [0.01, 5.0, 0.005])],
        max_multiple: None,
        high_set: Some(ABB_615_HIGH_SET),
        source: ABB_615_EARTH,
    },
    Family {
        id: "Siemens 7SJ62 IEC",
        curves: IEC_CURVES,
        tms: [0.05, 3.2, 0.01],
        pickups_a: [(5, [0.5, 20.0, 0.01]), (1, [0.1, 4.0, 0.01])],
        max_multiple: Some(20.0),
        high_set: Some(HighSet { pickups_a: [[0.5, 175.0, 0.01], [0.1, 35.0, 0.01]], time_s: 0.03 }),
        source: SIEMENS_7SJ62,
    },
    Family {
        id: "Siemens 7SJ62 IEC 51N",
        curves: IEC_CURVES,
        tms: [0.05, 3.2, 0.01],
        pickups_a: [(5, [0.25, 20.0, 0.01]), (1, [0.05, 4.0, 0.01])],
        max_multiple: Some(20.0),
        high_set: Some(HighSet { pickups_a: [[0.25, 175.0, 0.01], [0.05, 35.0, 0.01]], time_s: 0.03 }),
        source: SIEMENS_7SJ62,
    },
    Family {
        id: "Siemens 7SR21/22 IEC",
        curves: IEC_CURVES,
        tms: [0.025, 1.6, 0.025],
        pickups_a: [(5, [0.25, 12.5, 0.05]), (1, [0.05, 2.5, 0.01])],
        max_multiple: None,
        high_set: None,
        source: SIEMENS_7SR21,
    },
];

/// Models that are ready to be copied into a study.
pub fn models() -> Vec<Model> {
    sourced_models().map(|(model, _)| model).collect()
}

/// Each with the document that its figures come from.
pub fn sourced_models() -> impl Iterator<Item = (Model, &'static str)> {
    FAMILIES.iter().flat_map(|family| [0, 1].map(|rating| (family.model(rating), family.source)))
}

impl Family {
    fn model(&self, rating: usize) -> Model {
        let range = |[min, max, step]: Range| SettingRange::Span(Span { min, max, step: Some(step) });
        let (rated_a, pickups_a) = self.pickups_a[rating];
        let mut model = Model::default();
        model.id = format!("{} {rated_a} A", self.id);
        model.curves = self.curves.iter().map(|curve| (*curve).to_owned()).collect();
        (model.pickup_a, model.tms) = (range(pickups_a), range(self.tms));
        (model.rated_a, model.max_multiple) = (Some(rated_a.into()), self.max_multiple);
        model.high_set = self.high_set.as_ref().map(|own| {
            let mut stage = HighSetStage::default();
            (stage.pickup_a, stage.time_s) = (range(own.pickups_a[rating]), own.time_s);
            stage
        });
        model
    }
}

/// Gives the study the catalogue's models and the library's curves that it names and does not have, and a note for each.
pub fn add_named(study: &mut Study) -> Vec<Phrase> {
    let Some(protection) = &mut study.protection else { return Vec::new() };
    let replacements = study.modernisation.iter().flat_map(|part| {
        part.relays
            .iter()
            .filter_map(|relay| relay.replacement.as_ref())
            .chain([&part.replacement])
            .chain(&part.earth_replacement)
    });
    let of_earth = protection.relays.iter().filter_map(|relay| Some(&relay.earth.as_ref()?.model));
    let named: BTreeSet<&String> =
        protection.relays.iter().map(|relay| &relay.model).chain(of_earth).chain(replacements).collect();
    let mut wanted = models();
    wanted
        .retain(|model| named.contains(&model.id) && protection.models.iter().all(|own| own.id != model.id));
    let note = |model: &Model| {
        phrase!(
            "The model {0} is taken from the catalogue. Check its ranges against your relay's manual.",
            &model.id
        )
    };
    let mut notes: Vec<_> = wanted.iter().map(note).collect();
    protection.models.append(&mut wanted);
    let note = |id| phrase!("{0} is taken from the library. Confirm it against its maker's sheet.", id);
    notes.extend(crate::library::add_named(protection).into_iter().map(note));
    notes
}

#[cfg(test)]
mod tests {
    use tripwise_solver::Study;
    use tripwise_solver::study::Protection;

    #[test]
    fn the_whole_catalogue_is_valid_in_one_study() {
        let mut study = Study::default();
        study.protection.insert(Protection::default()).models = super::models();
        assert_eq!(study.validate(), Ok(()));
    }
}

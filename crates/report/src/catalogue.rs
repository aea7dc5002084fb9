//! Real relay models, with the setting ranges of their makers' manuals.
//!
//! A relay whose IEC and US curves have different dial ranges is two models, and each rated current is one.

use tripwise_solver::study::{Model, SettingRange, Span};

/// The least, the greatest and the step.
type Range = [f64; 3];

struct Family {
    id: &'static str,
    curves: &'static [&'static str],
    tms: Range,
    /// Each rated current, with its pickups in secondary amperes.
    pickups_a: [(u8, Range); 2],
}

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
    },
    Family {
        id: "SEL-751 IEC",
        curves: &["iec-si", "iec-vi", "iec-ei", "iec-lti", "iec-sti"],
        tms: [0.01, 1.5, 0.01],
        pickups_a: SEL_751_PICKUPS_A,
    },
    Family {
        id: "SEL-751 US",
        curves: &["sel-u1", "sel-u2", "sel-u3", "sel-u4", "sel-u5"],
        tms: [0.5, 15.0, 0.01],
        pickups_a: SEL_751_PICKUPS_A,
    },
    Family {
        id: "MiCOM P54x IEC",
        curves: &["iec-si", "iec-vi", "iec-ei", "iec-lti"],
        tms: [0.025, 1.2, 0.005],
        pickups_a: MICOM_P54X_PICKUPS_A,
    },
    Family {
        id: "MiCOM P54x US",
        curves: &["ieee-mi", "ieee-vi", "ieee-ei", "us-co8", "us-co2-micom-p54x"],
        tms: [0.01, 100.0, 0.01],
        pickups_a: MICOM_P54X_PICKUPS_A,
    },
    Family {
        id: "MiCOM P44x IEC",
        curves: &["iec-si", "iec-vi", "iec-ei", "iec-lti"],
        tms: [0.025, 1.2, 0.005],
        pickups_a: [(5, [0.4, 50.0, 0.05]), (1, [0.08, 10.0, 0.01])],
    },
];

/// Models that are ready to be copied into a study.
pub fn models() -> Vec<Model> {
    let range = |[min, max, step]: Range| SettingRange::Span(Span { min, max, step: Some(step) });
    let rated = |family: &Family| {
        family.pickups_a.map(|(rated_a, pickups_a)| {
            let mut model = Model::default();
            model.id = format!("{} {rated_a} A", family.id);
            model.curves = family.curves.iter().map(|curve| (*curve).to_owned()).collect();
            model.pickup_a = range(pickups_a);
            model.tms = range(family.tms);
            model
        })
    };
    FAMILIES.iter().flat_map(rated).collect()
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

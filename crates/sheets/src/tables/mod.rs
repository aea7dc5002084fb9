//! Every part of a study as a flat table. Editing, import and export all go through these.

mod breakers;
mod cell;
mod column;
mod faults;
mod feeder;
mod field;
mod file_columns;
mod fuses;
mod groups;
mod models;
mod network;
mod notes;
mod parameters;
mod points;
mod protection;
mod relays;
mod rows;
mod table;
mod waivers;

pub use column::{Column, Kind, Names, Row, Value};
pub(crate) use parameters::PARAMETERS;
pub use relays::RELAY_COLUMNS;
pub use rows::Rows;
pub use table::{CellProblem, Part, Table};

pub static TABLES: [&Table; 29] = [
    &parameters::PARAMETERS,
    &models::MODELS,
    &relays::RELAYS,
    &faults::FAULTS,
    &protection::CURVES,
    &protection::FIXED_DEVICES,
    &fuses::FUSES,
    &fuses::LINKS,
    &breakers::BREAKERS,
    &waivers::WAIVERS,
    &protection::REPLACEMENTS,
    &network::BUSES,
    &network::lines::LINES,
    &network::transformers::TRANSFORMERS,
    &network::sources::GENERATORS,
    &network::sources::GRIDS,
    &network::SCENARIOS,
    &network::transformers::THREE_WINDING,
    &network::transformers::EARTHING,
    &network::lines::REACTORS,
    &network::lines::SWITCHES,
    &network::sources::MOTORS,
    &network::sources::CONVERTERS,
    &network::LOADS,
    &network::VOLTAGE_LEVELS,
    &feeder::SECTIONS,
    &feeder::TIES,
    &feeder::DEVICES,
    &notes::NOTES,
];

impl Table {
    pub fn named(key: &str) -> Option<&'static Self> {
        TABLES.into_iter().find(|table| table.key == key)
    }
}

impl Column {
    /// That of a key such as `relays.ct`, or of one of the study's single values, such as `protection.cti_s`.
    pub fn named(key: &str) -> Option<&'static Self> {
        let listed = key.split_once('.').and_then(|(table, column)| Some((Table::named(table)?, column)));
        let (table, key) = listed.unwrap_or((&PARAMETERS, key));
        Some(&table.columns[table.column(key)?])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_column_has_help_in_whole_sentences_and_is_found_by_its_key() {
        for table in TABLES {
            for column in table.columns {
                let prefix =
                    if table.part == Part::Study { String::new() } else { format!("{}.", table.key) };
                let key = format!("{prefix}{}", column.key);
                let help = column.help().to_string();
                assert!(help.ends_with('.') && help.split(' ').count() >= 5, "{key} has no help: {help:?}");
                assert!(Column::named(&key).is_some_and(|found| std::ptr::eq(found, column)), "{key}");
            }
        }
    }

    #[test]
    fn the_help_gives_the_solvers_own_defaults() {
        use tripwise_solver::study::{self, Practice, Study};

        let mut plain = Study::default();
        let protection = plain.protection.insert(Default::default());
        protection.practice = Some(Practice::default());
        let (mut practice, load_margin) = protection.practice_in_force().unwrap();
        practice.fuse_cti_s = Some(study::USUAL_FUSE_CTI_S);
        protection.practice = Some(practice);
        let network = plain.network.insert(Default::default());
        (network.voltage_factor, network.frequency_hz) =
            (Some(study::USUAL_VOLTAGE_FACTOR), Some(study::USUAL_FREQUENCY_HZ));
        let mut checked = 0;
        for (column, value) in PARAMETERS.columns.iter().zip(&PARAMETERS.rows(&plain)[0]) {
            if let Value::Number(default) = value
                && *default != 0.0
            {
                let help = column.help().to_string();
                assert!(
                    [". ", ", "]
                        .iter()
                        .any(|end| format!("{help} ").contains(&format!("Empty: {default}{end}"))),
                    "{help}"
                );
                checked += 1;
            }
        }
        assert!(checked >= 10);
        let help = Column::named("protection.limits.load_margin").unwrap().help().to_string();
        assert!(help.contains(&format!("{load_margin} under the rules")));
    }

    #[test]
    fn a_tables_rules_name_its_own_columns() {
        for table in TABLES {
            let together = table.together.iter().copied().flatten();
            for key in table.required.iter().chain(together).chain(table.ranges.iter().flatten()) {
                assert!(table.column(key).is_some(), "{}.{key}", table.key);
            }
        }
    }
}

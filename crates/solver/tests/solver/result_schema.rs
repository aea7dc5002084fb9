//! The schema from which the JavaScript package takes the types of its results.

use std::path::Path;

use schemars::generate::SchemaSettings;
use serde_json::json;
use tripwise_solver::{adoption, coordination, feeder, modernisation, network, protection, repair};

#[test]
fn the_packages_schema_of_results_is_current() {
    let mut generator = SchemaSettings::default().for_serialize().into_generator();
    generator.subschema_for::<coordination::Coordination>();
    generator.subschema_for::<protection::Audit>();
    generator.subschema_for::<repair::Repair>();
    generator.subschema_for::<repair::ChangeFront>();
    generator.subschema_for::<modernisation::Front>();
    generator.subschema_for::<feeder::Reliability>();
    generator.subschema_for::<feeder::Layout>();
    generator.subschema_for::<adoption::Adoption>();
    generator.subschema_for::<network::FaultTable>();
    generator.subschema_for::<network::FaultFlows>();
    generator.subschema_for::<network::FaultLevels>();
    generator.subschema_for::<network::BranchEnd>();
    let types = generator.take_definitions(true);
    let numbered = types.keys().find(|name| name.ends_with(|last: char| last.is_ascii_digit()));
    assert_eq!(numbered, None, "two types share a name: give one its own with #[schemars(rename)]");

    let current = format!("{:#}\n", json!({"$defs": types}));
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../package/results.schema.json");
    if std::env::var_os("RENEW").is_some() {
        std::fs::write(&path, &current).unwrap();
    }
    let saved = std::fs::read_to_string(path).unwrap();
    assert!(saved == current, "run `RENEW=1 cargo test --test solver result_schema`");
}

//! Every variant of an enum that is put into words has words of its own. The variants come from the type's
//! schema, so a new one fails here until it has its arm.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tripwise_report::words;
use tripwise_solver::coordination::{Conflict, Coordination, Remedy};
use tripwise_solver::feeder::{BrokenRule, Layout};
use tripwise_solver::modernisation::Plan;
use tripwise_solver::network::FaultFlows;
use tripwise_solver::protection::{Violation, Warning};
use tripwise_solver::study::{Feeder, Placement};
use tripwise_solver::{Phrase, phrase};

/// A value for each variant that a schema allows. A struct's fields vary one at a time, if `varies` names them.
fn samples(schema: &Value, varies: &dyn Fn(&str) -> bool) -> Vec<Value> {
    let within = |schema: &Value| samples(schema, &|_| true);
    let choices = schema["oneOf"].as_array().or(schema["anyOf"].as_array());
    let choices = choices
        .map(|choices| choices.iter().flat_map(within).filter(|value| !value.is_null()).collect::<Vec<_>>());
    if let Some(fields) = schema["properties"].as_object() {
        let first: Value = fields.iter().map(|(name, field)| (name, within(field).remove(0))).collect();
        let others = fields.iter().filter(|(name, _)| varies(name)).flat_map(|(name, field)| {
            within(field).into_iter().skip(1).map(move |value| json!({name: value}))
        });
        // A flattened enum is a choice beside the fields.
        let changes = choices.unwrap_or_else(|| vec![json!({})]);
        let base = merged(&first, &changes[0]);
        return changes
            .iter()
            .map(|change| merged(&first, change))
            .chain(others.map(|change| merged(&base, &change)))
            .collect();
    }
    let listed =
        schema.get("const").map(|value| vec![value.clone()]).or_else(|| schema["enum"].as_array().cloned());
    choices.or(listed).unwrap_or_else(|| match schema["type"].as_str().or(schema["type"][0].as_str()) {
        Some("array") => {
            let count = schema["minItems"].as_u64().unwrap_or(1) as usize;
            within(&schema["items"]).into_iter().map(|item| json!(vec![item; count])).collect()
        }
        Some("string") => vec![json!("A")],
        Some("number" | "integer") => vec![json!(2)],
        Some("boolean") => vec![json!(true)],
        Some("null") => vec![Value::Null],
        _ => panic!("there is no sample for {schema}"),
    })
}

fn merged(object: &Value, change: &Value) -> Value {
    [object, change].into_iter().flat_map(|fields| fields.as_object().unwrap().clone()).collect()
}

/// Each sample with its words, which must not be the fallback. `fields` are those of a struct whose variants the
/// words tell apart; an enum has none.
#[track_caller]
fn worded<T: JsonSchema + DeserializeOwned>(
    fields: &[&str],
    words: impl Fn(T) -> Phrase,
) -> Vec<(Value, String)> {
    let generator =
        SchemaSettings::default().with(|settings| settings.inline_subschemas = true).into_generator();
    let samples = samples(generator.into_root_schema_for::<T>().as_value(), &|name| fields.contains(&name));
    assert!(samples.len() > fields.len().max(1), "{samples:?}");
    let with_words = |sample: Value| {
        let text = words(serde_json::from_value(sample.clone()).unwrap()).to_string();
        assert!(!text.contains(&words::unworded().to_string()), "{sample} has no words");
        (sample, text)
    };
    samples.into_iter().map(with_words).collect()
}

#[track_caller]
fn assert_own_words<T: JsonSchema + DeserializeOwned>(fields: &[&str], words: impl Fn(T) -> Phrase) {
    let mut said = BTreeMap::new();
    for (sample, text) in worded(fields, words) {
        // A rule for primaries and its twin for backups may share a sentence, as that names the fault's primary.
        let meaning = sample.to_string().replace("backup_", "primary_");
        let first = said.entry(text.clone()).or_insert_with(|| meaning.clone());
        assert!(*first == meaning, "\"{text}\" stands for both {first} and {sample}");
    }
}

fn joined(sentences: Vec<Phrase>) -> Phrase {
    sentences.into_iter().reduce(|first, next| phrase!("{0} {1}", first, next)).unwrap()
}

#[test]
fn those_of_a_feeder() {
    assert_own_words(&[], words::device);
    assert_own_words(&[], words::layout_method);
    assert_own_words(&[], words::supply);
    assert_own_words(&["rule"], |broken: BrokenRule| words::broken_rule(&broken));
    assert_own_words(&["status", "objective"], |layout: Layout| words::layout(&layout));
    assert_own_words(&["installed"], |terms: Placement| {
        words::placement_coverage(&Feeder::default(), &terms)
    });
}

#[test]
fn those_of_a_network() {
    assert_own_words(&["type"], |flows: FaultFlows| words::fault_drawn(&flows));
}

#[test]
fn those_of_a_modernisation() {
    assert_own_words(&[], words::front_method);
    assert_own_words(&[], words::robustness);
    assert_own_words(&["status"], |plan: Plan| words::plan(&plan));
}

#[test]
fn those_of_a_coordination() {
    assert_own_words(&[], words::status);
    assert_own_words(&[], words::method);
    assert_own_words(&[], words::element);
    assert_own_words(&["status"], |result: Coordination| words::answer(&result));
    assert_own_words(&["rule"], |violation: Violation| words::violation(&violation));
    assert_own_words(&["kind"], |warning: Warning| words::warning(&warning));
    assert_own_words(&["shape", "obstacles"], |conflict: Conflict| joined(words::conflict(&conflict)));
    assert_own_words(&[], |remedy: Remedy| words::remedy(&remedy));
    // These are headings, which several rules share.
    worded(&[], words::rule);
}

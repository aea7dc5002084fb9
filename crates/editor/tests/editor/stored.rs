//! Unfinished studies in files and in the browser's storage.

use serde_json::{Value, json};
use tripwise_editor::{Entered, Entry, Findings, Summary};
use tripwise_sheets::{Part, TABLES};

use crate::support::{eight_bus, read, table, text, typed, typed_field};

/// The 8-bus example, saved with these unfinished tables.
fn saved_with(tables: Value) -> String {
    read("examples/8-bus.json").replacen('{', &format!("{{\"unfinished_tables\": {tables},"), 1)
}

fn unread(text: &str) -> Value {
    json!({ "Unread": text })
}

fn named(text: &str) -> Value {
    json!({ "Read": { "Text": text } })
}

/// Its relays, in columns of another order than any release's, and with a further column that R1 fills.
fn relays_with(column: &str, entry: Value) -> Value {
    let entered = eight_bus();
    let rows = entered.study.protection.as_ref().unwrap().relays.iter().enumerate().map(|(row, relay)| {
        let further = if row == 0 { entry.clone() } else { json!({ "Read": "Empty" }) };
        json!([named(&text(&entered, "relays", row, "ct")), further, named(&relay.model), named(&relay.id)])
    });
    json!({ "relays": { "columns": ["ct", column, "model", "id"], "rows": rows.collect::<Vec<_>>() } })
}

fn refusal(tables: Value) -> String {
    Entered::from_stored(&saved_with(tables)).err().expect("it is refused").to_string()
}

#[test]
fn what_0_1_saved_unfinished_opens_with_every_cell() {
    let opened = Entered::from_stored(&read("tests/released/0.1/stored/unfinished-study.json")).unwrap();
    let findings = Findings::of(&opened);
    let mut retyped = Entered::from_stored(&read("tests/released/0.1/examples/8-bus.json")).unwrap();
    let row = findings.cells(table("relays")).next().unwrap().0;
    retyped = typed(&retyped, "relays", row, "load_a", "about 250");
    retyped = typed(&retyped, "faults", 1, "primary_current_a", "ask utility");
    for table in TABLES {
        let (opened, retyped) = (opened.draft(table), retyped.draft(table));
        assert_eq!(opened.lines.len(), retyped.lines.len());
        for (row, column) in
            (0..opened.lines.len()).flat_map(|row| (0..table.columns.len()).map(move |column| (row, column)))
        {
            // A flag that 0.1 did not have is not set.
            let shown = [&opened, &retyped]
                .map(|draft| Some(draft.text(row, column)).filter(|text| text != "no").unwrap_or_default());
            assert_eq!(shown[0], shown[1], "{} {row} {column}", table.key);
        }
    }
    assert_eq!((opened.is_finished(), findings.count()), (false, 3));
}

#[test]
fn each_cell_of_0_1_goes_to_the_column_that_it_was_in() {
    let released = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/released/0.1/tables"));
    let files = released.unwrap().map(|entry| entry.unwrap().path());
    for file in files.filter(|file| file.extension().is_some_and(|ending| ending == "csv")) {
        let table = table(file.file_stem().unwrap().to_str().unwrap());
        // The headings of that release's own export. The study's table lists its fields downwards.
        let exported = std::fs::read_to_string(file).unwrap();
        let mut lines = exported.trim_start_matches('\u{feff}').lines();
        let keys: Vec<&str> = match table.part {
            Part::Study => lines.skip(2).filter_map(|line| line.split(',').next()).collect(),
            _ => lines.next().unwrap().split(',').collect(),
        };
        let cells: Vec<_> = keys.iter().map(|key| unread(&format!("in {key}"))).collect();
        let opened = Entered::from_stored(&saved_with(json!({ table.key: [cells] }))).unwrap();
        for key in keys {
            assert_eq!(text(&opened, table.key, 0, key), format!("in {key}"));
        }
    }
}

#[test]
fn unfinished_cells_and_blank_rows_come_back() {
    let mut entered =
        typed_field(&typed(&eight_bus(), "relays", 2, "load_a", "1,250"), "protection.cti_s", "");
    let mut relays = (*entered.draft(table("relays"))).clone();
    relays.insert_row(1);
    entered = entered.with_draft(relays);
    let saved = entered.to_json(&entered.study);
    let opened = Entered::from_stored(&saved).unwrap();
    TABLES.iter().for_each(|table| assert_eq!(opened.draft(table).lines, entered.draft(table).lines));
    assert_eq!((Findings::of(&opened).count(), opened.to_json(&opened.study)), (2, saved));
}

#[test]
fn a_finished_study_is_saved_as_the_command_reads_it() {
    let entered = typed(&eight_bus(), "relays", 0, "load_a", "250");
    assert_eq!(entered.to_json(&entered.study), entered.study.to_json());
}

#[test]
fn columns_go_by_name_in_any_order() {
    let opened = Entered::from_stored(&saved_with(relays_with("load_a", unread("ask")))).unwrap();
    assert_eq!(["id", "ct", "load_a"].map(|key| text(&opened, "relays", 0, key)), ["R1", "1200/5", "ask"]);
    assert!(!opened.is_finished());
}

#[test]
fn a_table_that_no_longer_has_a_problem_opens_and_gives_the_study_its_cells() {
    for entry in [unread("250 A"), json!({ "Read": { "Number": 250.0 } })] {
        let opened = Entered::from_stored(&saved_with(relays_with("load_a", entry))).unwrap();
        assert!(opened.is_finished());
        assert_eq!(opened.study.protection.as_ref().unwrap().relays[0].load_a, Some(250.0));
    }
    let field = json!({ "study": { "columns": ["protection.cti_s"], "rows": [[unread("400 ms")]] } });
    let opened = Entered::from_stored(&saved_with(field)).unwrap();
    assert_eq!((opened.is_finished(), opened.study.protection.as_ref().unwrap().cti_s), (true, 0.4));
}

#[test]
fn a_value_of_another_kind_is_a_problem_and_not_a_zero() {
    let opened = Entered::from_stored(&saved_with(relays_with("load_a", named("high")))).unwrap();
    assert_eq!(
        *opened.draft(table("relays")).entry(0, table("relays").column("load_a").unwrap()),
        Entry::Unread("high".into())
    );
    assert!(!opened.is_finished());
}

#[test]
fn a_cell_that_has_no_place_is_named_and_never_dropped() {
    assert!(
        refusal(relays_with("colour", unread("red"))).contains("Relays: this release has no column “colour”")
    );
    assert!(refusal(json!({ "pylons": [] })).contains("no table “pylons”"));
    for damaged in [
        json!([[named("S1"), unread("x"), unread("beyond")]]),
        json!(7),
        json!([[7]]),
        json!({ "columns": ["section", "section"], "rows": [[named("a"), named("b")]] }),
    ] {
        assert!(refusal(json!({ "ties": damaged })).contains("“ties” is damaged"));
    }
}

#[test]
fn an_unknown_column_with_nothing_in_it_holds_nothing_back() {
    let opened =
        Entered::from_stored(&saved_with(relays_with("colour", json!({ "Read": "Empty" })))).unwrap();
    assert_eq!((opened.is_finished(), opened.study), (true, eight_bus().study));
}

#[test]
fn a_study_table_without_its_row_leaves_the_study_as_it_is() {
    let opened = Entered::from_stored(&saved_with(json!({ "study": [] }))).unwrap();
    assert_eq!(text(&typed_field(&opened, "name", "Mine"), "study", 0, "protection.cti_s"), "0.3");
}

#[test]
fn the_browser_store_of_0_1_is_listed_and_opens() {
    let dump: Value = serde_json::from_str(&read("tests/released/0.1/stored/indexeddb.json")).unwrap();
    let [studies, summaries] =
        [0, 1].map(|store| dump["databases"][0]["stores"][store]["records"].as_array().unwrap());
    assert_eq!(summaries.len(), 3);
    for (study, record) in studies.iter().zip(summaries) {
        let summary =
            Summary::read(record["key"].as_str().unwrap().into(), record["value"].as_str().unwrap());
        assert_eq!(serde_json::to_string(&summary).unwrap(), record["value"]);
        let opened = Entered::from_stored(study["value"].as_str().unwrap()).unwrap();
        assert_eq!((&opened.study.name, opened.is_finished()), (&summary.name, summary.is_finished));
    }
}

#[test]
fn a_summary_that_does_not_parse_still_leads_to_its_study() {
    for (record, name) in [
        ("", ""),
        ("[1]", ""),
        ("{\"name\": \"Mi", ""),
        (r#"{"name": "Mine", "saved_ms": "today", "key": 1}"#, "Mine"),
    ] {
        let summary = Summary::read("1798060375906-0.5".into(), record);
        assert_eq!(
            (&*summary.key, &*summary.name, &*summary.file_name),
            ("1798060375906-0.5", name, "study.json")
        );
        assert_eq!(summary.saved_ms, 1798060375906.0);
    }
}

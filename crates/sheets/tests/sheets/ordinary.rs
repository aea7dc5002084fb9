//! The files of `tables/`, as people make them. Each takes the place of the table of its kind in `tables/base`.

use tripwise_sheets::{Choice, Imported, import, read_file};
use tripwise_solver::coordination::{Options, coordinate};
use tripwise_solver::feeder::reliability;
use tripwise_solver::protection::check;
use tripwise_solver::{Status, Study};

use crate::support::{answered, assert_notes, import_files, imported};

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/sheets/tables/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The base tables, with this file for one of them.
fn files(kind: &str, name: &str) -> Vec<Vec<u8>> {
    let base =
        if kind == "sections" { &["sections", "feeder"][..] } else { &["models", "relays", "faults", "cti"] };
    base.iter().map(|own| if *own == kind { file(name) } else { file(&format!("base/{own}.csv")) }).collect()
}

#[track_caller]
fn read(kind: &str, name: &str) -> Imported {
    let read =
        import_files(&Study::default(), &files(kind, name)).unwrap_or_else(|error| panic!("{name}: {error}"));
    read.unsound.as_ref().inspect(|error| panic!("{name}: {error}"));
    read
}

fn refusal(kind: &str, name: &str) -> String {
    import_files(&Study::default(), &files(kind, name)).unwrap_err().to_string()
}

fn optimum_s(study: &Study) -> String {
    let found = coordinate(study, &Options::default(), &mut || false).unwrap();
    assert_eq!(found.status, Status::Optimal);
    format!("{:.3}", found.total_time_s.unwrap())
}

fn in_service_s(study: &Study) -> String {
    format!("{:.3}", check(study).unwrap().total_time_s.unwrap())
}

fn indices(study: &Study) -> String {
    let found = reliability(study).unwrap();
    format!("{:.3} h, {:.2} MWh", found.saidi_h, found.energy_not_supplied_mwh)
}

fn scenarios(imported: &Imported) -> Vec<&str> {
    let faults = imported.study.protection.iter().flat_map(|part| part.faults.iter().flatten());
    faults.map(|fault| fault.scenario.as_deref().unwrap_or_default()).collect()
}

#[test]
fn every_layout_of_the_faults_gives_the_same_optimum() {
    for name in [
        "base/faults.csv",
        "two-block.csv",
        "two-block-one-heading.csv",
        "pr-if-br.csv",
        "backup-first.csv",
        "two-row-header.xlsx",
        "numbers-vs-R.csv",
        "no-backup-none.csv",
        "faults.ods",
        "faults.xls",
    ] {
        assert_eq!(optimum_s(&read("faults", name).study), "1.031", "{name}");
    }
}

#[test]
fn merged_cells_count_in_every_row() {
    assert_eq!(
        read("faults", "merged-backup.xlsx").study,
        read("faults", "base/merged-backup-right.xlsx").study
    );
    assert_eq!(optimum_s(&read("faults", "merged-backup.xlsx").study), "1.009");
    assert_eq!(scenarios(&read("faults", "merged-scenario.xlsx")), ["grid", "grid", "island", "island"]);
}

#[test]
fn sheets_with_faults_of_the_same_primaries_are_scenarios() {
    let read = read("faults", "sheet-per-scenario.xlsx");
    assert_eq!(scenarios(&read), ["Grid", "Grid", "Grid", "Grid", "Islanded", "Islanded"]);
    assert_notes(&read, "taken as scenarios: Grid, Islanded");
}

#[test]
fn a_sheet_that_is_left_out_is_named_and_can_be_read() {
    assert_notes(&read("faults", "hidden-faults-sheet.xlsx"), "file, B is hidden");
    assert_notes(&read("sections", "hidden-devices-sheet.xlsx"), "file, Devices is hidden");
    let (into, shown) =
        (read("faults", "base/faults.csv").study, Choice { is_read: Some(true), ..Choice::default() });
    let all = crate::support::sheets(&[file("hidden-faults-sheet.xlsx")], &shown).unwrap();
    let whole = import(&into, &all).unwrap();
    assert_eq!((optimum_s(&whole.study).as_str(), scenarios(&whole)), ("1.031", vec![""; 4]));

    let names = ["base/faults.csv", "result of island study.csv"];
    let sheets = names.map(|name| (read_file(name, &file(name)).unwrap().remove(0), Choice::default()));
    assert_notes(&import(&into, &sheets).unwrap(), "choose to read them: result of island study.csv");
}

#[test]
fn cells_that_a_spreadsheet_has_spoilt_are_named() {
    assert!(
        refusal("relays", "load-formula-no-value.xlsx")
            .contains("row 2, load_a: is a formula that was saved without")
    );
    assert!(
        refusal("sections", "section-ids-became-dates.xlsx").contains("row 2, id: is the date 2024-01-02")
    );
    let sheets = crate::support::sheets(&files("relays", "ct-misread.csv"), &Choice::default()).unwrap();
    let refusal = import(&Study::default(), &sheets).unwrap_err();
    assert!(refusal.questions[0].text.to_string().contains("row 4, ct: \"1.179/1\" is ambiguous"));
    assert!(refusal.error.unwrap().to_string().contains("row 5, ct: \"05/2000\" is not a ratio"));
}

#[test]
fn a_table_that_would_empty_the_faults_says_so() {
    assert!(
        refusal("faults", "pickup-table-read-as-faults.csv")
            .contains("there are no backups. What is \"Ip (A)\" (B)?")
    );
    let read = import_files(&Study::default(), &files("faults", "header-only.csv")).unwrap();
    assert_notes(&read, "The table of faults has no rows");
}

#[test]
fn two_dials_in_brackets_are_a_range() {
    assert_eq!(optimum_s(&read("models", "tms-interval.csv").study), "1.143");
}

#[test]
fn every_form_of_the_settings_gives_the_same_times() {
    for name in ["ps-tds-ctr.csv", "pickup-percent.csv", "curve-names.csv"] {
        assert_eq!(in_service_s(&read("relays", name).study), "2.200", "{name}");
    }
    let bare =
        answered(&Study::default(), &files("relays", "ct-bare.csv"), "the ratio, with a secondary of 5 A");
    assert_eq!(bare.study, read("relays", "ps-tds-ctr.csv").study);

    let before = read("faults", "base/faults.csv").study;
    let mut after = imported(&before, &[file("settings-only.csv")]);
    assert_eq!(in_service_s(&after), "2.200");
    after.protection.iter_mut().flat_map(|part| &mut part.relays).for_each(|relay| relay.setting = None);
    assert_eq!(after, before);
}

#[test]
fn every_form_of_the_relays_gives_the_same_cts() {
    for name in ["no-model-column.csv", "ct-two-columns.csv", "transposed.csv"] {
        let relays = read("relays", name).study.protection.unwrap().relays;
        let relays =
            Vec::from_iter(relays.iter().map(|relay| format!("{} {} {}", relay.id, relay.model, relay.ct)));
        assert_eq!(
            relays,
            ["R1 Numeric 400/5", "R2 Numeric 600/5", "R3 Numeric 1200/5", "R4 Numeric 2000/5"],
            "{name}"
        );
    }
}

#[test]
fn every_form_of_the_sections_gives_the_same_indices() {
    for name in ["grand-total.csv", "from-to.csv"] {
        assert_eq!(indices(&read("sections", name).study), "3.600 h, 3.96 MWh", "{name}");
    }
    assert_notes(&read("sections", "grand-total.csv"), "row 5: not used, as a total");
}

#[test]
fn a_failure_rate_is_not_added_to_another_unasked() {
    assert_eq!(indices(&imported(&Study::default(), &[file("failure-rate.csv")])), "4.800 h, 5.28 MWh");
    let with_rate =
        |words| indices(&answered(&Study::default(), &files("sections", "failure-rate.csv"), words).study);
    assert_eq!(
        ["all of", "on top of", "own rate"].map(with_rate),
        ["3.600 h, 3.96 MWh", "7.200 h, 7.92 MWh", "8.400 h, 9.24 MWh"]
    );
}

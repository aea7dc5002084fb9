use crate::support::{example, file, scratch, tripwise};

#[test]
fn a_table_replaces_the_list_of_its_kind() {
    let faults = file("faults.csv", "primary,backup,primary_current_a,backup_current_a\nR1,R6,3233,3233\n");
    let study = tripwise(&["import", &faults, "--into", &example("8-bus")]).json();
    assert_eq!(["faults", "relays"].map(|list| study["protection"][list].as_array().unwrap().len()), [1, 14]);
}

#[test]
fn flags_settle_what_a_file_does_not_say() {
    let odd = file("odd.csv", "Near;Far;I near;I far\nR1;R6;3,233;3,233\n");
    let mut arguments = vec!["import", &odd, "--kind", "faults", "--into"];
    let study = example("8-bus");
    arguments.push(&study);
    arguments.extend(
        ["near=primary", "Far=backup", "I near=primary_current_a", "I far=backup_current_a"]
            .into_iter()
            .flat_map(|column| ["--column", column]),
    );
    let refused = tripwise(&arguments);
    assert!(
        refused.code == 2 && refused.stdout.is_empty() && refused.stderr.contains("ambiguous"),
        "{}",
        refused.stderr
    );
    arguments.extend(["--decimal", "point"]);
    assert_eq!(tripwise(&arguments).json()["protection"]["faults"][0]["current_a"], 3233.0);
}

#[test]
fn an_imported_network_can_be_coordinated() {
    let run = tripwise(&[
        "import",
        &format!("{}/../sheets/tests/sheets/pandapower/station.json", env!("CARGO_MANIFEST_DIR")),
    ]);
    assert!(run.stderr.contains("note: Assumed"), "{}", run.stderr);
    assert_eq!(
        tripwise(&["coordinate", &file("station.json", &run.stdout), "--json"]).json()["status"],
        "optimal"
    );
}

#[test]
fn relays_stand_at_every_line_end_until_a_flag_chooses_another_rule() {
    let case = format!("{}/../sheets/tests/sheets/matpower/ratio-one-lines.m", env!("CARGO_MANIFEST_DIR"));
    for (flags, count) in [(&[][..], 4), (&["--relays", "every-end"], 4), (&["--relays", "usual"], 1)] {
        let run = tripwise(&[&["import", &case], flags].concat());
        assert_eq!(run.json()["protection"]["relays"].as_array().unwrap().len(), count);
        assert_eq!(run.stderr.contains("Give --relays usual"), flags.is_empty(), "{}", run.stderr);
    }
}

#[test]
fn templates_have_the_promised_headings() {
    assert!(
        tripwise(&["template", "faults"])
            .stdout
            .contains("primary,backup,primary_current_a,backup_current_a,location,scenario,weight")
    );
    assert_eq!(tripwise(&["template", "--xlsx", &scratch("all.xlsx")]).code, 0);
    assert!(std::fs::read(scratch("all.xlsx")).unwrap().starts_with(b"PK"));
}

#[test]
fn a_slip_is_named_with_its_remedy() {
    let (faults, study) = (file("slip.csv", "primary,primary_current_a\nR1,3233\n"), example("8-bus"));
    for (arguments, expected) in [
        (&["coordinate", &faults][..], "slip.csv is not a study; `tripwise import`"),
        (&["import", &faults, &study], "8-bus.json is a study, not a table"),
        (&["import", &faults], "go in one command"),
        (
            &["import", &faults, "--into", &study, "--column", "Far=backup"],
            "no table has the heading \"far\"",
        ),
    ] {
        let run = tripwise(arguments);
        assert!(run.code == 2 && run.stdout.is_empty() && run.stderr.contains(expected), "{}", run.stderr);
    }
}

#[test]
fn a_model_of_the_catalogue_needs_no_table() {
    let run = tripwise(&["import", &file("catalogue.csv", "id,model,ct\nA,SEL-751 IEC 5 A,400/5\n")]);
    let models = run.json()["protection"]["models"].clone();
    assert_eq!((models.as_array().unwrap().len(), &models[0]["pickup_a"]["max"]), (1, &24.0.into()));
    assert!(run.stderr.contains("taken from the catalogue"), "{}", run.stderr);
}

#[test]
fn a_study_is_replaced_only_by_an_import_that_succeeds() {
    let before = std::fs::read_to_string(example("8-bus")).unwrap();
    let study = file("replaced.json", &before);
    let import = |relay: &str| {
        let faults = file("replacing.csv", &format!("primary,primary_current_a\n{relay},3233\n"));
        let code = tripwise(&["import", &faults, "--into", &study, "--output", &study]).code;
        (code, std::fs::read_to_string(&study).unwrap())
    };
    assert_eq!(import("R99"), (2, before));
    assert_eq!(import("R1").0, 0);
    assert_eq!(tripwise(&["faults", &study, "--json"]).json()["faults"].as_array().unwrap().len(), 1);
}

const FEEDERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/opendss");

#[test]
fn an_opendss_circuit_can_be_solved_as_it_stands() {
    let study = scratch("mill-road.json");
    let run = tripwise(&["import", &format!("{FEEDERS}/mill-road/master.dss"), "--output", &study]);
    assert!(run.stderr.contains("default failure rate"), "{}", run.stderr);
    assert_eq!(tripwise(&["faults", &study, "--json"]).json()["buses"].as_array().unwrap().len(), 25);
    assert_eq!(tripwise(&["reliability", &study]).code, 0);
    assert!(tripwise(&["check", &study]).stdout.contains("The high-set of Feeder1 overreaches"));
    assert_eq!(tripwise(&["coordinate", &study, "--json"]).json()["fuses"].as_array().unwrap().len(), 6);
}

#[test]
fn a_folder_of_several_circuits_needs_its_master_named() {
    let run = tripwise(&["import", FEEDERS]);
    assert!(
        run.code == 2 && run.stderr.contains("\n  habits/Master.DSS\n  mill-road/master.dss"),
        "{}",
        run.stderr
    );
    // Its script names a folder and a file in another letter case.
    let study = tripwise(&["import", FEEDERS, "--master", "habits\\master.dss", "--lang", "pt-BR"]).json();
    assert_eq!(study["name"], "Habits");
    assert_eq!(study["notes"][0], "Commands that are not run: calcvoltagebases.");
}

use crate::support::{example, scratch, tripwise};

fn table(name: &str, text: &str) -> String {
    std::fs::write(scratch(name), text).unwrap();
    scratch(name)
}

#[test]
fn a_table_replaces_the_list_of_its_kind() {
    let faults = table("faults.csv", "primary,backup,primary_current_a,backup_current_a\nR1,R6,3233,3233\n");
    let study = tripwise(&["import", &faults, "--into", &example("8-bus")]).json();
    assert_eq!(["faults", "relays"].map(|list| study["protection"][list].as_array().unwrap().len()), [1, 14]);
}

#[test]
fn flags_settle_what_a_file_does_not_say() {
    let odd = table("odd.csv", "Near;Far;I near;I far\nR1;R6;3,233;3,233\n");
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
        tripwise(&["coordinate", &table("station.json", &run.stdout), "--json"]).json()["status"],
        "optimal"
    );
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

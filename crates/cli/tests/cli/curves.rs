use serde_json::json;

use crate::support::{example, file, scratch, tripwise};

#[test]
fn the_library_is_searched_and_names_each_origin() {
    let run = tripwise(&["curves", "K", "link"]);
    assert!(
        run.stdout.contains("Origin: S&C's curves") && run.stdout.contains("Positrol 140K"),
        "{}",
        run.stdout
    );
    assert!(!run.stdout.contains("kyle"));
    assert_eq!(tripwise(&["curves", "nothing"]).code, 1);
    let found = tripwise(&["curves", "65k", "--json"]).json();
    assert_eq!(found["fuse_links"][0]["melt"][0], json!({"current_a": 138.0, "time_s": 298.0}));
}

#[test]
fn a_set_and_a_link_of_the_users_own_go_into_a_study() {
    let study = scratch("with-curves.json");
    let run =
        tripwise(&["curves", "--set", "recloser", "--into", &example("substation"), "--output", &study]);
    assert_eq!(run.code, 0, "{}", run.stderr);
    let (melt, clear) = (file("melt.csv", "s;A\n300;20,5\n0,01;500"), file("clear.csv", "25,300\n900,0.015"));
    let own = ["curves", "--own", "10T", "--rating", "10", "--melt", &melt, "--into", &study, "--clear"];
    let protection = &tripwise(&[&own[..], &[&clear]].concat()).json()["protection"];
    assert_eq!(protection["fuse_links"][0]["melt"][0], json!({"current_a": 20.5, "time_s": 300.0}));
    assert_eq!(protection["curves"].as_array().unwrap().len(), 8);
    assert!(protection["curves"][0]["origin"].is_string() && protection["curves"][0]["confirmed"].is_null());

    let run = tripwise(&[&own[..], &[&file("rising.csv", "25,1\n900,2")]].concat());
    assert!(
        run.code == 2 && run.stderr.contains("rising.csv cannot be used:\n  the time rises"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_link_of_the_library_needs_no_table() {
    let fuses = file("fuses.csv", "Fuse,Links,Load (A)\nF1,Positrol 25K; Positrol 40K,12\n");
    let run = tripwise(&["import", &fuses]);
    assert_eq!(run.json()["protection"]["fuse_links"][1]["rating_a"], 40.0);
    assert!(run.stderr.contains("Positrol 25K is taken from the library"), "{}", run.stderr);
}

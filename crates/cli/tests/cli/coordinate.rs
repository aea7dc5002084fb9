use crate::support::{changed, example, tripwise};

#[test]
fn json_has_the_promised_fields_and_the_same_bytes_each_time() {
    let run = || tripwise(&["coordinate", &example("8-bus-stepped"), "--json"]);
    let (first, answer) = (run(), run().json());
    assert_eq!((first.code, first.stdout), (0, run().stdout));
    assert_eq!(answer["status"], "optimal");
    assert!((answer["total_time_s"].as_f64().unwrap() - 8.694438).abs() < 1e-6);
    assert_eq!(answer["lower_bound_s"], answer["total_time_s"]);
    assert!(answer["warnings"].is_array());
    let setting = &answer["settings"][0];
    assert!(setting["relay"] == "R1" && setting["curve"] == "iec-si");
    assert!(setting["pickup_a"].is_number() && setting["tms"].is_number());
}

#[test]
fn people_get_the_answer_in_words_and_tables() {
    let printed = tripwise(&["coordinate", &example("8-bus")]).stdout;
    for expected in ["8.427 s, proved optimal", "Pickup (secondary A)", "Margin (s)"] {
        assert!(printed.contains(expected), "{printed}");
    }
}

#[test]
fn no_result_is_exit_code_1() {
    let study = changed("8-bus", "slow.json", |study| study["protection"]["cti_s"] = 30.into());
    let run = tripwise(&["coordinate", &study, "--json"]);
    assert_eq!((run.code, run.json()["status"].as_str()), (1, Some("infeasible")));
}

#[test]
fn bad_input_and_bad_usage_are_exit_code_2() {
    let bad = changed("8-bus", "bad.json", |study| study["protection"]["relays"][0]["ct"] = "x".into());
    for (arguments, expected) in [
        (&["coordinate", &bad][..], "protection.relays[0].ct (R1)"),
        (&["coordinate", "absent.json"], "cannot read absent.json"),
        (&["coordinate", &example("rbts-bus-2")], "no relays"),
        (&["coordinate", &bad, "--time-limit", "-1"], "0 or more"),
    ] {
        let run = tripwise(arguments);
        assert!(run.code == 2 && run.stdout.is_empty() && run.stderr.contains(expected), "{}", run.stderr);
    }
}

#[test]
fn an_infeasible_study_is_explained() {
    let study = changed("8-bus", "explained.json", |study| study["protection"]["cti_s"] = 2.into());
    let printed = tripwise(&["coordinate", &study]).stdout;
    assert!(printed.contains(" → ") && printed.contains("Lower the CTI to "), "{printed}");
}

#[test]
fn every_method_is_compared() {
    let methods =
        tripwise(&["compare", &example("8-bus"), "--seeds", "2", "--json"]).json()["methods"].take();
    assert_eq!((&methods[0]["method"], &methods[0]["gap"]), (&"exact".into(), &0.0.into()));
    assert_eq!((&methods[3]["method"], &methods[3]["runs"]), (&"ga".into(), &2.into()));
}

#[test]
fn a_model_from_the_catalogue_can_be_used() {
    let mut model = tripwise(&["models", "--json"]).json()["models"][2].take();
    let study = changed("8-bus", "catalogue.json", |study| {
        model["id"] = study["protection"]["models"][0]["id"].take();
        study["protection"]["models"][0] = model;
    });
    assert_eq!(tripwise(&["coordinate", &study, "--json"]).json()["status"], "optimal");
}

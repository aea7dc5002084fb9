use crate::support::{changed, example, tripwise};

#[test]
fn json_has_a_point_for_each_count_with_the_promised_fields() {
    let run = tripwise(&["modernise", &example("8-bus"), "--method", "greedy", "--json"]);
    let front = run.json()["front"].take();
    assert_eq!((run.code, front.as_array().unwrap().len()), (0, 15));
    assert_eq!((&front[1]["count"], &front[1]["replaced"][0]), (&1.into(), &"R11".into()));
    assert!(front[1]["status"].is_string() && front[1]["settings"].as_array().unwrap().len() == 14);
    assert!(front[1]["lower_bound_s"].as_f64().unwrap() <= front[1]["total_time_s"].as_f64().unwrap());
}

#[test]
fn a_budget_ends_the_front_and_phases_are_planned() {
    let study = changed("8-bus", "budget.json", |study| {
        study["modernisation"]["cost"] = 1000.into();
        study["modernisation"]["budget"] = 3500.into();
    });
    let printed =
        tripwise(&["modernise", &study, "--by", "cost", "--phases", "1000,2500", "--robustness"]).stdout;
    for expected in ["to 6.242 s with 3 replaced", "This order is proved best", "no scenario besides"] {
        assert!(printed.contains(expected), "{printed}");
    }
}

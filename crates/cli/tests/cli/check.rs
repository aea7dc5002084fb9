use crate::support::{changed, example, scratch, tripwise};

#[test]
fn settings_that_pass_are_exit_code_0() {
    let run = tripwise(&["check", &example("15-bus-far-end"), "--json"]);
    assert_eq!((run.code, &run.json()["violations"]), (0, &serde_json::json!([])));
    assert!((run.json()["total_time_s"].as_f64().unwrap() - 20.906274).abs() < 1e-6);
}

#[test]
fn violations_are_exit_code_1() {
    let study = changed("15-bus-far-end", "late.json", |study| study["protection"]["cti_s"] = 0.4.into());
    let run = tripwise(&["check", &study]);
    assert!(run.code == 1 && run.stdout.contains("Violations, worst first"), "{}", run.stdout);
}

#[test]
fn an_applied_proposal_passes_in_every_scenario() {
    assert_eq!(
        tripwise(&["coordinate", &example("8-bus-outages"), "--apply", &scratch("applied.json")]).code,
        0
    );
    let run = tripwise(&["check", &scratch("applied.json")]);
    assert!(
        run.code == 0 && run.stdout.contains("17.003 s") && run.stdout.contains("L3 out"),
        "{}",
        run.stdout
    );
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_memory_is_a_failure_with_a_message() {
    let path = crate::support::scratch("sparse.json");
    std::fs::File::create(&path).unwrap().set_len(190 << 20).unwrap();
    let capped = ["-c", r#"ulimit -v 180000 && exec "$0" check "$1""#, env!("CARGO_BIN_EXE_tripwise"), &path];
    let output = std::process::Command::new("sh").args(capped).output().unwrap();
    std::fs::remove_file(path).unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).starts_with("tripwise: there is not enough memory"));
}

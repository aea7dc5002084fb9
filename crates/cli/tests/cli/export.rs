use crate::support::{changed, example, scratch, tripwise};

fn read(name: &str) -> String {
    String::from_utf8_lossy(&std::fs::read(scratch(name)).unwrap()).into_owned()
}

#[test]
fn a_report_has_the_answer_its_proof_and_its_inputs() {
    assert_eq!(
        tripwise(&[
            "export",
            &example("8-bus-network"),
            "--modernise",
            "--seed",
            "7",
            "--report",
            &scratch("report.html")
        ])
        .code,
        0
    );
    let report = read("report.html");
    for expected in [
        "proved optimal",
        "Method: Exact. Tripwise",
        env!("CARGO_PKG_VERSION"),
        "The margin of each pair",
        "Grading path of",
        "The knee",
        "Greatest and least fault levels",
        "1200/5",
        "engineer's review",
    ] {
        assert!(report.contains(expected), "{expected}");
    }
}

#[test]
fn an_export_without_settings_says_so() {
    let study = changed("8-bus", "unsettable.json", |study| study["protection"]["cti_s"] = 2.into());
    let run = tripwise(&["export", &study, "--report", &scratch("unsettable.html")]);
    let answer = tripwise(&["coordinate", &study]).stdout;
    assert_eq!((run.code, run.stderr.trim().strip_prefix("note: ")), (0, answer.lines().nth(1)));
}

#[test]
fn exported_results_are_passed_by_when_the_study_is_imported_again() {
    for name in ["radial-plant", "8-bus-network", "feeder-51-case-4"] {
        let (xlsx, folder) = (scratch(&format!("{name}.xlsx")), scratch(name));
        assert_eq!(
            tripwise(&["export", &example(name), "--xlsx", &xlsx, "--csv", &folder, "--decimal-comma"]).code,
            0
        );
        let files: Vec<String> = std::fs::read_dir(folder)
            .unwrap()
            .map(|file| file.unwrap().path().display().to_string())
            .collect();
        let study =
            tripwise_solver::Study::from_bytes(&std::fs::read(example(name)).unwrap()).unwrap().to_json();
        assert_eq!(tripwise(&["import", &xlsx]).stdout, study);
        assert_eq!(
            tripwise(&[vec!["import"], files.iter().map(String::as_str).collect()].concat()).stdout,
            study
        );
    }
    assert!(read("radial-plant/result summary.csv").contains("proved optimal"));
}

#[test]
fn a_users_text_stays_text_in_every_export() {
    let text = std::fs::read_to_string(example("radial-plant")).unwrap();
    let id = serde_json::from_str::<serde_json::Value>(&text).unwrap()["protection"]["relays"][0]["id"]
        .to_string();
    std::fs::write(scratch("hostile.json"), text.replace(&id, "\"=<img src=x>/..\"")).unwrap();
    let _ = std::fs::remove_dir_all(scratch("hostile"));
    let run = tripwise(&[
        "export",
        &scratch("hostile.json"),
        "--report",
        &scratch("hostile.html"),
        "--csv",
        &scratch("hostile"),
        "--charts",
        &scratch("hostile"),
    ]);
    assert_eq!(run.code, 0, "{}", run.stderr);
    assert!(read("hostile.html").contains("=&lt;img src=x&gt;") && !read("hostile.html").contains("<img"));
    assert!(read("hostile/result settings.csv").contains("\n'=<img"));
    let charts = std::fs::read_dir(scratch("hostile"))
        .unwrap()
        .map(|file| file.unwrap().file_name().into_string().unwrap());
    let charts: Vec<String> =
        charts.filter(|name| name.starts_with("01-")).map(|name| read(&format!("hostile/{name}"))).collect();
    assert!(
        charts.iter().any(|chart| chart.contains("PNG"))
            && charts.iter().any(|chart| chart.starts_with("<svg") && !chart.contains("<img"))
    );
}

#[test]
fn portuguese_changes_what_people_read_and_nothing_that_programs_do() {
    let (study, report, book) = (example("radial-plant"), scratch("pt.html"), scratch("pt.xlsx"));
    let folder = scratch("pt");
    let outputs = ["--report", &report, "--xlsx", &book, "--csv", &folder];
    assert_eq!(tripwise(&[&["export", &study, "--lang", "pt-BR"], &outputs[..]].concat()).code, 0);
    for expected in ["lang=\"pt-BR\"", "ótimo comprovado", "Corrente (A primários)", ">0,300<", ">0,1</text>"]
    {
        assert!(read("pt.html").contains(expected), "{expected}");
    }
    assert!(read("pt/result margins.csv").contains("Primário;Retaguarda;"));

    let whole = tripwise_solver::Study::from_bytes(&std::fs::read(&study).unwrap()).unwrap().to_json();
    let files = std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path().display().to_string());
    for inputs in [vec![book], files.collect()] {
        let arguments: Vec<&str> = ["import"].into_iter().chain(inputs.iter().map(String::as_str)).collect();
        assert_eq!(tripwise(&arguments).stdout, whole);
    }
    for command in [&["coordinate", &study, "--json"][..], &["lp", &study]] {
        assert_eq!(tripwise(&[command, &["--lang", "pt"]].concat()).stdout, tripwise(command).stdout);
    }
    assert!(tripwise(&["check", "absent.json", "--lang", "pt"]).stderr.contains("não é possível ler"));
}

//! Placement against the published optima, and against the enumeration of every layout.

use serde_json::json;
use tripwise_solver::feeder::{Layout, Method, Options, investment_front, place, reliability};
use tripwise_solver::study::{DeviceKind, Installed};
use tripwise_solver::{Status, Study};

use crate::support::random_feeder::{index_h, installed, random_feeder};
use crate::support::{assert_near, example, example_json, stop_after, study};

const OPTIMA_H: [(&str, f64); 4] = [
    ("feeder-51-case-1", 4.010971),
    ("feeder-51-case-2", 3.389852),
    ("feeder-51-case-3", 4.010971),
    ("feeder-51-case-4", 3.109197),
];

fn run(study: &Study, method: Method, seed: u32) -> Layout {
    let mut options = Options::default();
    (options.method, options.seed) = (method, seed);
    place(study, &options, &mut || false).unwrap()
}

#[test]
fn the_optima_are_proved_from_an_empty_feeder() {
    for (name, optimum_h) in OPTIMA_H.into_iter().chain([("feeder-200", 4.360462)]) {
        let mut study = example(name);
        study.feeder.as_mut().unwrap().devices.clear();
        let layout = run(&study, Method::Exact, 0);
        assert_eq!(layout.status, Status::Optimal, "{name}");
        assert_near(layout.objective_h().unwrap(), optimum_h, 1e-6);
    }
}

#[test]
fn the_genetic_algorithm_reaches_the_optima_in_nine_seeds_of_ten() {
    for (name, optimum_h) in OPTIMA_H {
        let reached = (0..10)
            .filter(|seed| run(&example(name), Method::Ga, *seed).objective_h().unwrap() < optimum_h + 1e-6);
        assert!(reached.count() >= 9, "{name}");
    }
}

/// The cost and index of every layout that keeps the rules and the study's terms.
fn all_layouts(study: &Study) -> Vec<(f64, f64)> {
    let (feeder, terms) = (study.feeder.as_ref().unwrap(), study.placement.as_ref().unwrap());
    let today = installed(feeder);
    let mut layouts = vec![Vec::new()];
    let owned = |kind| {
        today.iter().filter(|device| terms.installed != Installed::Ignore && **device == Some(kind)).count()
            as u32
    };
    let bought = |layout: &[Option<DeviceKind>], kind| {
        (layout.iter().filter(|device| **device == Some(kind)).count() as u32).saturating_sub(owned(kind))
    };
    for (section, today) in feeder.sections.iter().zip(&today) {
        let choices: Vec<_> = match terms.installed {
            Installed::Keep if today.is_some() => vec![*today],
            Installed::Relocate if terms.forbidden.contains(&section.id) => vec![None, *today],
            _ if section.parent.is_none() || terms.forbidden.contains(&section.id) => vec![None],
            _ => DeviceKind::all().map(Some).chain([None]).collect(),
        };
        layouts = layouts
            .iter()
            .flat_map(|layout| choices.iter().map(move |choice| [&layout[..], &[*choice]].concat()))
            .collect();
        layouts.retain(|layout| DeviceKind::all().all(|kind| bought(layout, kind) <= terms.devices[kind]));
    }
    let judged = layouts.iter().filter_map(|layout| {
        let cost: f64 =
            DeviceKind::all().map(|kind| f64::from(bought(layout, kind)) * terms.costs[kind]).sum();
        let (index_h, keeps_rules) = index_h(feeder, layout, terms.objective);
        (keeps_rules && terms.budget.is_none_or(|budget| cost <= budget)).then_some((cost, index_h))
    });
    judged.collect()
}

#[test]
fn small_placements_and_fronts_agree_with_enumeration() {
    let mut infeasible = 0;
    for study in (0..600).map(|seed| study(&random_feeder(seed, 7))) {
        let (name, layouts) = (&study.name, all_layouts(&study));
        let least_h = |budget: f64| {
            layouts.iter().filter(|(cost, _)| *cost <= budget).map(|(_, index_h)| *index_h).reduce(f64::min)
        };
        let layout = run(&study, Method::Exact, 0);
        let Some(optimum_h) = least_h(f64::INFINITY) else {
            assert!(layout.status == Status::Infeasible && layout.shortage.is_some(), "{name}: {layout:?}");
            infeasible += 1;
            continue;
        };
        assert!(
            layout.status == Status::Optimal && (layout.objective_h().unwrap() - optimum_h).abs() < 1e-8,
            "{name}: {optimum_h} {layout:?}"
        );

        let Ok(found) = investment_front(&study, &mut || false) else { continue };
        assert!(found.front.iter().all(|point| point.status == Status::Optimal), "{name}");
        for budget in (0..30).map(|step| 100.0 * f64::from(step)) {
            let bought_h =
                found.front.iter().rfind(|point| point.cost.unwrap() <= budget).and_then(Layout::objective_h);
            assert!(
                (bought_h.unwrap_or(-1.0) - least_h(budget).unwrap_or(-1.0)).abs() < 1e-8,
                "{name}: {budget}"
            );
        }
    }
    assert!((40..400).contains(&infeasible), "{infeasible}");
}

#[test]
fn the_genetic_algorithm_never_beats_a_proof_on_larger_feeders() {
    for study in (0..25).map(|seed| study(&random_feeder(seed, 18))) {
        let [exact_h, ga_h] = [Method::Exact, Method::Ga]
            .map(|method| run(&study, method, 0).objective_h().unwrap_or(f64::INFINITY));
        assert!(exact_h <= ga_h + 1e-9, "{}", study.name);
    }
}

#[test]
fn changes_are_against_todays_layout() {
    let mut json = example_json("feeder-51-case-2");
    json["placement"] = json!({"objective": "saidi", "installed": "relocate", "devices": {}});
    assert_eq!(run(&study(&json), Method::Exact, 0).changes, []);
    json["placement"] = json!({"objective": "saidi", "installed": "keep", "devices": {"recloser": 1}});
    let changes = run(&study(&json), Method::Exact, 0).changes;
    assert!(
        matches!(&changes[..], [change] if change.from.is_none() && change.kind == DeviceKind::Recloser),
        "{changes:?}"
    );
}

#[test]
fn too_few_devices_are_proved_so_and_the_number_suggested_is_enough() {
    let mut json = example_json("feeder-51-case-1");
    json["placement"]["devices"] = json!({"switch": 3});
    let shortage = run(&study(&json), Method::Exact, 0).shortage.unwrap();
    assert!(!shortage.broken_rules.is_empty());
    json["placement"]["devices"] = json!(shortage.enough[0]);
    assert_eq!(run(&study(&json), Method::Exact, 0).status, Status::Optimal);
}

#[test]
fn a_chain_of_ten_thousand_sections_needs_no_deep_stack() {
    let section = |k: u32| json!({"id": k.to_string(), "parent": k.checked_sub(1).map(|k| k.to_string()), "length_km": 0.01, "customers": 1, "load_kva": 1});
    let chain = study(
        &json!({"format": 1, "placement": {"objective": "saidi", "devices": {"recloser": 3}}, "feeder": {
            "permanent_per_km_yr": 0.1, "repair_h": 2, "switching_h": 1, "sections": (0..10_000).map(section).collect::<Vec<_>>(),
        }}),
    );
    let on_small_stack = std::thread::Builder::new().stack_size(256 << 10).spawn(move || {
        assert_near(reliability(&chain).unwrap().saidi_h, 20.0, 1e-6);
        assert!(place(&chain, &Options::default(), &mut stop_after(2000)).unwrap().saidi_h.unwrap() < 20.0);
    });
    on_small_stack.unwrap().join().unwrap();
}

//! The fewest changes to settings in service.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use tripwise_solver::protection::{RelaySetting, Rule, Scheme, Violation};
use tripwise_solver::repair::{Repair, change_front, repair};
use tripwise_solver::{Status, Study};

use crate::support::random_chain::{combinations, random_chain};
use crate::support::random_study::{Dice, random_study};
use crate::support::{assert_near, example, example_json, solve, stop_after, study, verdict};

fn mend(study: &Study) -> Repair {
    let answer = repair(study, &mut || false).unwrap();
    if answer.fewest.is_some() {
        assert_work_is_as_told(study, &answer);
    }
    answer
}

fn failing_pairs(violations: &[Violation]) -> BTreeSet<[String; 2]> {
    let of_pairs =
        violations.iter().filter(|own| matches!(own.rule, Rule::Cti | Rule::PickupOrder | Rule::OutOfTurn));
    of_pairs.map(|own| [own.primary.clone().unwrap(), own.relay.clone()]).collect()
}

/// Makes each step in turn. What breaks a pair that held before it must be listed, and nothing else.
fn assert_work_is_as_told(study: &Study, answer: &Repair) {
    let (scheme, mut study) = (Scheme::new(study).unwrap(), study.clone());
    let failing = |study: &Study| {
        tripwise_solver::protection::check(study).map(|audit| failing_pairs(&audit.violations))
    };
    let Ok(mut before) = failing(&study) else { return };
    let mut broken = BTreeSet::new();
    for (step, number) in answer.work.steps.iter().zip(1..) {
        assert!(
            step.old != step.new
                && (answer.status != Status::Optimal || step.mends.len() + step.prevents.len() > 0),
            "{step:?}"
        );
        study.apply_settings(&step.new);
        let after = failing(&study).unwrap();
        broken.extend(after.difference(&before).map(|pair| (number, pair.clone())));
        before = after;
    }
    let told = answer
        .work
        .exposures
        .iter()
        .map(|own| (own.from_step, [own.breach.primary.clone().unwrap(), own.breach.relay.clone()]));
    assert_eq!(broken, told.collect());
    assert_eq!(Scheme::new(&study).unwrap().settings_in_service(), answer.all_settings());
    assert_eq!(scheme.check(&answer.all_settings()).unwrap().violations, []);
}

#[test]
fn the_8_bus_case_needs_five_changes() {
    let answer = mend(&example("8-bus-repair"));
    assert_eq!((answer.status, answer.fewest, answer.least_cost), (Status::Optimal, Some(5), Some(5.0)));
    assert_eq!(answer.changed, ["R1", "R2", "R5", "R6", "R7"]);
    assert_near(answer.total_time_s.unwrap(), 10.300577, 1e-6);

    let front = change_front(&example("8-bus-repair"), &mut || false).unwrap();
    let (first, last) = (&front.front[0], front.front.last().unwrap());
    assert!(front.complete && front.front.iter().all(|point| point.status == Status::Optimal));
    assert_eq!((first.count, &first.changed, last.count), (5, &answer.changed, 12));
    assert_near(last.total_time_s, 9.681957, 1e-6);
}

#[test]
fn a_dear_visit_is_avoided_and_a_lock_is_kept() {
    let mut json = example_json("8-bus-repair");
    let free = mend(&study(&json));
    let mut avoidable = 0;
    for index in [0, 1, 4, 5, 6] {
        json["protection"]["relays"][index]["visit_cost"] = json!(100);
        let dear = mend(&study(&json));
        json["protection"]["relays"][index]["locked"] = json!(true);
        let locked = mend(&study(&json));
        match locked.status {
            Status::Infeasible => assert_eq!((dear.cost, locked.conflict.is_some()), (Some(104.0), true)),
            _ => assert!(dear.changed == locked.changed && dear.changed != free.changed),
        }
        avoidable += usize::from(locked.status == Status::Optimal);
        json = example_json("8-bus-repair");
    }
    assert!(avoidable < 5);
}

#[test]
fn sound_settings_stay_and_a_device_without_any_is_set() {
    for name in ["15-bus-stepped", "rural-feeder"] {
        let mut study = example(name);
        study.apply_settings(&solve(&study).all_settings());
        let answer = mend(&study);
        assert_eq!((answer.status, answer.fewest, answer.breaches), (Status::Optimal, Some(0), 0), "{name}");

        let relay = &mut study.protection.as_mut().unwrap().relays[3];
        relay.setting = None;
        let (id, answer) = (relay.id.clone(), mend(&study));
        assert_eq!((answer.status, answer.changed), (Status::Optimal, vec![id]), "{name}");
    }
}

#[test]
fn a_backup_is_raised_before_its_primary_and_a_ring_exposes_one_pair() {
    let relay = |id: &str| json!({"id": id, "model": "m", "ct": "100/1", "setting": {"curve": "iec-vi", "pickup_a": 1, "tms": 0.1}});
    let fault = |id: &str, backup: &str| json!({"relay": id, "current_a": 2000, "backups": [{"relay": backup, "current_a": 450}]});
    // Each takes 0.071 s as the primary and 0.386 s as the backup, until a least time makes both slower.
    let mut json = json!({"format": 1, "protection": {"cti_s": 0.3, "limits": {"min_primary_s": 0.2},
        "models": [{"id": "m", "curves": ["iec-vi"], "pickup_a": [1], "tms": {"min": 0.1, "max": 1, "step": 0.01}}],
        "relays": [relay("A"), relay("B")], "faults": [fault("A", "B"), fault("B", "A")]}});
    let work = mend(&study(&json)).work;
    assert_eq!(Vec::from_iter(work.exposures.iter().map(|own| (own.from_step, own.until_step))), [(1, 2)]);
    json["protection"]["faults"][1]["backups"] = json!([]);
    let work = mend(&study(&json)).work;
    assert_eq!(
        (Vec::from_iter(work.steps.iter().map(|step| &*step.device)), work.exposures),
        (vec!["B", "A"], vec![])
    );
}

#[test]
fn a_stopped_search_has_sound_settings_and_a_bound() {
    let mut study = example("mesh-200-far-end");
    let mut settings = solve(&study).settings;
    settings.iter_mut().step_by(2).for_each(|setting| setting.tms = 0.1);
    study.apply_settings(&settings);
    let answer = repair(&study, &mut stop_after(1500)).unwrap();
    assert!(
        answer.least_cost.unwrap() > 10.0 && answer.least_cost <= answer.cost,
        "{:?} {:?}",
        answer.least_cost,
        answer.cost
    );
    assert_work_is_as_told(&study, &answer);
}

#[test]
fn the_changes_and_the_front_equal_an_enumeration_of_fuses_and_reclosers() {
    let mut counts = [0; 5];
    for seed in 0..60 {
        let (mut json, menus) = random_chain(seed, seed % 2 == 0);
        let dice = &mut Dice::new(seed);
        let costs = [1.0, dice.pick(&[1.0, 1.0, 2.5]), dice.pick(&[1.0, 1.0, 3.0]), 1.0];
        (json["protection"]["fuses"][1]["visit_cost"], json["protection"]["relays"][0]["visit_cost"]) =
            (json!(costs[1]), json!(costs[2]));
        let (mut study, old) = (study(&json), Vec::from_iter(menus.iter().map(|menu| dice.pick(menu))));
        study.apply_settings(&old);
        let scheme = Scheme::new(&study).unwrap();
        let sound = |new: Vec<RelaySetting>| {
            let audit = scheme.check(&new).ok().filter(|audit| audit.violations.is_empty())?;
            let changed = (0..4).filter(|index| new[*index] != old[*index]);
            Some((
                changed.clone().map(|index| costs[index]).sum::<f64>(),
                audit.total_time_s?,
                changed.count(),
            ))
        };
        let all = Vec::from_iter(combinations(&menus).into_iter().filter_map(sound));
        let (answer, front) = (mend(&study), change_front(&study, &mut || false).unwrap());
        let Some((cost, total_s, count)) = all.iter().copied().min_by(|a, b| a.partial_cmp(b).unwrap())
        else {
            assert_eq!((answer.status, front.front.len()), (Status::Infeasible, 0), "{seed}");
            continue;
        };
        assert!(answer.cost == Some(cost) && answer.least_cost <= answer.cost, "{seed}");
        // Fast shots that a backup adds up may leave a gap.
        let has_fast_shots = menus[2].iter().any(|setting| setting.fast_curve.is_some());
        assert!(
            answer.status == Status::Optimal || (has_fast_shots && answer.lower_bound_s < Some(total_s)),
            "{seed}"
        );
        assert_near(answer.total_time_s.unwrap(), total_s, 1e-9);
        for most in 0..=4 {
            let least_s = all.iter().filter(|own| own.2 <= most).map(|own| own.1).reduce(f64::min);
            let point = front.front.iter().rfind(|point| point.count <= most);
            assert_eq!(point.is_some(), least_s.is_some(), "{seed} {most}");
            assert_near(point.map_or(0.0, |point| point.total_time_s), least_s.unwrap_or(0.0), 1e-9);
        }
        counts[count] += 1;
    }
    assert!(counts[..4].iter().all(|count| *count > 1), "{counts:?}");
}

/// A random study with a setting in service on each relay: its optimum where it has one, with some of them disturbed.
fn disturbed(seed: u64, has_practice: bool) -> Study {
    let (mut json, dice) = (random_study(seed), &mut Dice::new(seed + 1));
    if has_practice {
        json["protection"]["practice"] = json!({"max_over_load": 20, "reach": 1.1, "least_high_set": 2});
    }
    let (best, models) = (solve(&study(&json)).settings, json["protection"]["models"].clone());
    for (index, relay) in json["protection"]["relays"].as_array_mut().unwrap().iter_mut().enumerate() {
        let model: &Value = &models[usize::from(relay["model"] == "new")];
        let any = |dice: &mut Dice, list: &Value| dice.pick(list.as_array().unwrap());
        relay["setting"] = match best.get(index).filter(|_| relay["locked"] == true || dice.one_in(3)) {
            Some(setting) => json!(setting.setting()),
            None => {
                json!({"curve": any(dice, &model["curves"]), "pickup_a": any(dice, &model["pickup_a"]), "tms": dice.pick(&[0.05, 0.15, 0.45])})
            }
        };
    }
    study(&json)
}

#[test]
fn the_changes_equal_an_enumeration_of_the_sets_in_rings_and_meshes() {
    let mut counts = [0; 5];
    for seed in 0..700 {
        let study = disturbed(seed, seed % 2 == 0);
        let count = study.protection.as_ref().unwrap().relays.len();
        let solved = |set: u32| {
            let mut locked = study.clone();
            let relays = locked.protection.as_mut().unwrap().relays.iter_mut().enumerate();
            relays.for_each(|(index, relay)| relay.locked |= set >> index & 1 == 0);
            verdict(&locked).total_time_s.map(|total_s| (set.count_ones() as usize, total_s))
        };
        let (best, answer) =
            ((0..1 << count).filter_map(solved).min_by(|a, b| a.partial_cmp(b).unwrap()), mend(&study));
        assert_eq!(
            answer.status,
            if best.is_some() { Status::Optimal } else { Status::Infeasible },
            "{seed}"
        );
        if let Some((fewest, total_s)) = best {
            assert_eq!(answer.fewest, Some(fewest), "{seed}");
            assert_near(answer.total_time_s.unwrap(), total_s, 1e-8);
            counts[fewest] += 1;
        }
    }
    assert!(counts[..4].iter().all(|count| *count > 3), "{counts:?}");
}

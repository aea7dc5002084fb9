//! On studies this small the tree ends a whole search before prices are needed, so they are run alone here.

#[path = "../../../../tests/solver/support/random_study.rs"]
mod random_study;

use rand::Rng;
use serde_json::json;

use self::random_study::{Dice, random_study};
use super::cells::Cell;
use super::*;
use crate::Study;
use crate::coordination::group::Group;
use crate::coordination::{Options, coordinate};
use crate::protection::Scheme;

/// One seed in three has many pickups, and half of those have continuous dials.
fn study(seed: u64) -> Study {
    let mut json = random_study(seed);
    if seed.is_multiple_of(3) {
        json["protection"]["models"][0]["pickup_a"] = json!({"min": 1, "max": 10, "step": 0.03});
    }
    if seed.is_multiple_of(6) {
        json["protection"]["models"][0]["tms"] = json!({"min": 0.05, "max": 1.5});
    }
    Study::from_json(&json.to_string()).unwrap()
}

/// The least total by prices alone, and whether they were needed. With `early_steps`, they start on one pair of each link.
fn priced_s(group: Group, early_steps: usize, effort: &mut Effort<'_>) -> (f64, bool) {
    let mut early = Choices { group: group.clone(), tables: Vec::new() };
    let mut choices = early.clone();
    let Some(root) = Bounds::root(&mut choices, effort).unwrap() else { return (f64::INFINITY, false) };
    let (mut search, mut incumbent) = (PricedSearch::new(&root, &mut choices), Incumbent::new(&choices));
    if early_steps > 0 {
        early.group.links.iter_mut().for_each(|link| link.pairs.truncate(1));
        let root = Bounds::root(&mut early, effort).unwrap().unwrap();
        let mut provisional = Incumbent::new(&early);
        (search, provisional.is_provisional) = (PricedSearch::new(&root, &mut early), true);
        (0..early_steps).for_each(|_| search.step(&mut early, &mut provisional, effort).unwrap());
        search.move_to(&mut choices, &early.tables, effort).unwrap();
    }
    (0..2000).for_each(|_| search.step(&mut choices, &mut incumbent, effort).unwrap());
    assert!(search.lower_s() >= incumbent.total_s() * (1.0 - 1e-6));
    (incumbent.total_s(), true)
}

#[test]
fn prices_alone_prove_what_the_tree_proves() {
    let mut searched = 0;
    for seed in 0..2000 {
        let (study, never_stop) = (study(seed), &mut || false);
        let optimum_s = coordinate(&study, &Options::default(), never_stop).unwrap().total_time_s;
        let (effort, mut total_s) = (&mut Effort::new(never_stop), 0.0);
        for group in Group::whole(&Scheme::new(&study).unwrap()).split() {
            let (own_s, is_searched) = priced_s(group, seed as usize % 5, effort);
            (total_s, searched) = (total_s + own_s, searched + usize::from(is_searched));
        }
        assert!(optimum_s.map_or(total_s.is_infinite(), |s| (s - total_s).abs() < 1e-7), "seed {seed}");
    }
    assert!(searched > 500, "{searched}");
}

#[test]
fn every_setting_stays_within_the_times_of_some_part() {
    let mut splits = 0;
    for seed in (0..900).step_by(3) {
        let dice = &mut Dice::new(seed);
        for member in &Group::whole(&Scheme::new(&study(seed)).unwrap()).members {
            let (mut table, live) = Table::halved(member, 0);
            for choice in live {
                let band = *table.band(choice.band);
                let pickup = dice.0.random_range(band.first..=band.last);
                let own = table.band_of(member, band.curve, pickup, pickup);
                let dial = member.menu.dials.round_up(dice.between(0, 1000) / 1000.0);
                let Some(setting) = table.at_least(own, dial) else { continue };
                let holds = |cell: &Cell, table: &Table| {
                    let band = table.band(cell.band);
                    let bounds = |(duty, cell_s): (usize, f64)| {
                        let own_s = table.time_s(member, setting, duty);
                        if duty < member.own_duties { cell_s <= own_s } else { cell_s >= own_s }
                    };
                    (band.first..=band.last).contains(&pickup)
                        && cell.times_s(member, table).enumerate().all(bounds)
                };
                let mut cells = Vec::from_iter(Cell::of_choice(member, &mut table, choice));
                for _ in 0..25 {
                    cells.retain(|cell| holds(cell, &table));
                    assert!(!cells.is_empty(), "seed {seed}");
                    let waits_s = vec![dice.pick(&[0.0, 1e3]); member.duties.len()];
                    // Many cells may bound a member that is no backup, or no primary.
                    if cells.len() < 50 {
                        let parts = |cell: &Cell| {
                            cell.parts(member, &mut table, &waits_s)
                                .inspect(|_| splits += 1)
                                .unwrap_or(vec![*cell])
                        };
                        cells = cells.iter().flat_map(parts).collect();
                    }
                }
            }
        }
    }
    assert!(splits > 5000, "{splits}");
}

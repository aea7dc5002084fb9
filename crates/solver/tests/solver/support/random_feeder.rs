//! Small seeded feeders, and their indices worked out fault by fault with no code of the solver's.

use serde_json::{Value, json};
use tripwise_solver::feeder::PlacementRule;
use tripwise_solver::study::DeviceKind::{self, Fuse, Recloser, RepeaterFuse, Sectionaliser, Switch};
use tripwise_solver::study::{Feeder, Objective};

use super::random_study::Dice;

/// Section `k` has the id `k`.
pub fn random_feeder(seed: u64, most_sections: u32) -> Value {
    let dice = &mut Dice::new(seed);
    let count = dice.between(3, most_sections) as u32;
    let (mut sections, mut ties, mut devices) = (Vec::new(), Vec::new(), Vec::new());
    let kinds: Vec<&str> = DeviceKind::all().map(DeviceKind::name).collect();
    // Some are a chain that is crowded with fuses, as few others would have four in series.
    let is_crowded = dice.one_in(4);
    for index in 0..count {
        let id = index.to_string();
        let mut section = json!({
            "id": id, "length_km": dice.between(0, 30) / 10.0,
            "customers": dice.between(u32::from(index == 0), 9) * 10.0, "load_kva": dice.between(u32::from(index == 0), 5) * 10.0,
            "load_a": dice.between(20, 400 / (index + 1)), "min_fault_a": dice.between(200 / (index + 2), 300),
        });
        dice.maybe(6, &mut section, "failures_per_yr", &[0.02]);
        dice.maybe(6, &mut section, "repair_h", &[0.05, 0.0833, 0.2, 50.0]);
        if index > 0 && !dice.one_in(15) {
            section["parent"] = dice
                .between(index.saturating_sub(if is_crowded { 1 } else { 2 }), index - 1)
                .to_string()
                .into();
            if is_crowded && !dice.one_in(5) {
                devices.push(json!({"section": id, "kind": dice.pick(&["fuse", "fuse", "fuse", "repeater_fuse", "recloser"])}));
            } else if dice.one_in(3) {
                devices.push(json!({"section": id, "kind": dice.pick(&kinds)}));
            }
        }
        if dice.one_in(if seed % 4 == 1 { 2 } else { 5 }) {
            let mut tie =
                json!({"section": id, "capacity_kva": dice.pick(&[None, Some(30), Some(60), Some(100)])});
            dice.maybe(
                1 + u32::from(seed.is_multiple_of(2)),
                &mut tie,
                "switching_h",
                &[0.0, 0.08, 0.2, 1.0, 2.5, 6.0],
            );
            ties.push(tie);
        }
        sections.push(section);
    }
    let counts = |dice: &mut Dice, most: u32, unit: f64| {
        kinds.iter().map(|kind| (*kind, json!((dice.between(0, most) * unit) as u32))).collect::<Value>()
    };
    json!({
        "format": 1, "name": format!("Seed {seed}"),
        "feeder": {
            "permanent_per_km_yr": 0.15, "temporary_per_km_yr": dice.pick(&[0.0, 0.4]),
            "repair_h": dice.pick(&[3.0, 3.0, 3.0, 3.0, 5.0 / 60.0]), "switching_h": dice.pick(&[0.5, 0.5, 0.09, 5.0 / 60.0, 0.01]),
            "ground_pickup_factor": dice.pick(&[None, Some(0.2), Some(0.5), Some(0.5)]),
            "sections": sections, "ties": ties, "devices": devices,
        },
        "placement": {
            "objective": dice.pick(&["saidi", "asidi"]), "installed": dice.pick(&["ignore", "ignore", "keep", "relocate"]),
            "devices": counts(dice, 1 + u32::from(seed.is_multiple_of(3)), 1.0), "costs": counts(dice, 4, 100.0),
            "budget": dice.pick(&[None, None, Some(500)]), "forbidden": [dice.between(0, count - 1).to_string()],
        },
    })
}

/// A layout's means over customers or load.
#[derive(Default)]
pub struct Worked {
    pub hours: f64,
    pub sustained: f64,
    pub momentary: f64,
    /// Each with its section, and the fuses in series or the pickup that does not reach.
    pub breaches: Vec<(usize, PlacementRule, f64)>,
}

/// Heads must have no device.
pub fn work_out(feeder: &Feeder, devices: &[Option<DeviceKind>], objective: Objective) -> Worked {
    let sections = &feeder.sections;
    let parent = |k: usize| sections[k].parent.as_ref().map(|id| id.parse::<usize>().unwrap());
    let upstream = |k: usize| std::iter::successors(Some(k), move |k| parent(*k));
    let is_within = |j: usize, k: usize| upstream(j).any(|above| above == k);
    let kind = |k: usize| if parent(k).is_none() { Some(Recloser) } else { devices[k] };
    let is = |k: usize, kinds: &[DeviceKind]| kind(k).is_some_and(|kind| kinds.contains(&kind));
    let nearest = |i: usize, kinds: &[DeviceKind]| upstream(i).find(|k| is(*k, kinds)).unwrap();
    let ties_within =
        |k: usize| feeder.ties.iter().filter(move |tie| is_within(tie.section.parse().unwrap(), k));
    let load_kva = |k: usize| {
        (0..sections.len()).filter(|j| is_within(*j, k)).map(|j| sections[j].load_kva).sum::<f64>()
    };
    let transfer_h = |k: usize| {
        let carrying = ties_within(k).filter(|tie| tie.capacity_kva.is_none_or(|kva| kva >= load_kva(k)));
        let quickest_h = carrying.map(|tie| tie.switching_h.unwrap_or(feeder.switching_h)).reduce(f64::min);
        quickest_h.filter(|_| is(k, &[Recloser, Sectionaliser, Switch]))
    };
    let weight =
        |j: usize| if objective == Objective::Saidi { sections[j].customers } else { sections[j].load_kva };

    let (mut worked, total) = (Worked::default(), (0..sections.len()).map(weight).sum::<f64>());
    for (i, section) in sections.iter().enumerate() {
        let pickup_a =
            feeder.ground_pickup_factor.unwrap_or(0.0) * sections[nearest(i, &[Recloser])].load_a.unwrap();
        let is_reached = pickup_a < section.min_fault_a.unwrap();
        let clearing = nearest(i, &[Recloser, Fuse, RepeaterFuse]);
        let fuses = upstream(i).filter(|k| is(*k, &[Fuse, RepeaterFuse])).count();
        let is_fuse = is(i, &[Fuse, RepeaterFuse]);
        let rules = [
            (is_fuse && ties_within(i).next().is_some(), PlacementRule::FuseOnMainCircuit, 0.0),
            (is_fuse && fuses > 3, PlacementRule::TooManyFuses, fuses as f64),
            (is(i, &[Recloser]) && fuses > 0, PlacementRule::RecloserBelowFuse, fuses as f64),
            (!is_reached && is(i, &[Sectionaliser]), PlacementRule::SectionaliserNotReached, pickup_a),
            (!is_reached && is(clearing, &[Recloser]), PlacementRule::Unprotected, pickup_a),
        ];
        worked
            .breaches
            .extend(rules.iter().filter(|rule| rule.0).map(|(_, rule, extent)| (i, *rule, *extent)));

        let reclosing = if is_reached {
            Some(nearest(i, &[Recloser]))
        } else {
            Some(clearing).filter(|k| is(*k, &[RepeaterFuse]))
        };
        let temporary = if reclosing.is_some() { 0.0 } else { feeder.temporary_per_km_yr };
        let per_yr = (feeder.permanent_per_km_yr + temporary) * section.length_km
            + section.failures_per_yr.unwrap_or(0.0);
        let p = nearest(i, &[Recloser, Sectionaliser, Fuse, RepeaterFuse]);
        let z = upstream(i).find(|k| kind(*k).is_some()).unwrap();
        for j in 0..sections.len() {
            let (share, blinks) = (weight(j) / total, reclosing.is_some_and(|k| is_within(j, k)));
            if blinks {
                worked.momentary += share * feeder.temporary_per_km_yr * section.length_km;
            }
            let transferred_h = || upstream(j).take_while(|k| *k != z).filter_map(transfer_h).last();
            let off_h = match is_within(j, z) {
                true => transferred_h().or(section.repair_h).unwrap_or(feeder.repair_h),
                false => feeder.switching_h,
            };
            if is_within(j, p) && (off_h * 3600.0).round() > 300.0 {
                worked.hours += per_yr * share * off_h;
                worked.sustained += per_yr * share;
            } else if is_within(j, p) || blinks {
                worked.momentary += per_yr * share;
            }
        }
    }
    worked
}

/// The feeder's own devices, by section.
pub fn installed(feeder: &Feeder) -> Vec<Option<DeviceKind>> {
    feeder
        .sections
        .iter()
        .map(|section| {
            feeder.devices.iter().find(|device| device.section == section.id).map(|device| device.kind)
        })
        .collect()
}

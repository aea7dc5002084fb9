//! The linear program in the dials, once curves and pickups are chosen.

use crate::coordination::grading::Choices;
use crate::coordination::table::Choice;
use crate::linear_program::LinearProgram;

/// Rows whose coefficients are further apart than this are left out.
const WIDEST_RATIO: f64 = 1e4;
/// The LP's dials are lowered by more than its error, so that the exact rounding after it only has to raise them.
const LP_ERROR: f64 = 1e-7;

/// Raises `chosen` from its least dials to the LP's optimum, rounded to settable dials. Says whether there is one.
///
/// Steps in the dial, instantaneous stages and badly scaled pairs are relaxed here, so the caller settles the rest.
pub(super) fn solve(choices: &Choices, chosen: &mut [Choice]) -> bool {
    let members = &choices.group.members;
    let mut program = LinearProgram::new();
    let mut dials = Vec::with_capacity(chosen.len());
    for ((member, table), choice) in members.iter().zip(&choices.tables).zip(chosen.iter()) {
        let cost_s: f64 = member
            .duties
            .iter()
            .zip(&table.units_s(choice.band)[..member.own_duties])
            .map(|(duty, unit_s)| duty.weight * unit_s)
            .sum();
        let greatest_dial = table.band(choice.band).greatest_dial;
        // Every dial is least at the optimum, whatever the positive costs, so they can be kept well scaled.
        let dial = (choice.dial < greatest_dial)
            .then(|| program.variable(cost_s.clamp(0.01, 100.0), choice.dial, greatest_dial));
        dials.push(dial);
    }
    for link in &choices.group.links {
        let Some(backup_dial) = dials[link.backup] else { continue };
        let (primary, backup) = (chosen[link.primary], chosen[link.backup]);
        for pair in &link.pairs {
            let backup_s = choices.tables[link.backup].units_s(backup.band)[pair.backup_duty];
            let ratio = choices.tables[link.primary].units_s(primary.band)[pair.primary_duty] / backup_s;
            let is_linear = members[link.primary].duties[pair.primary_duty].ceiling_s.is_infinite();
            let least_dial = choices.dial_behind_at(link, pair, primary, backup.band);
            if least_dial > choices.tables[link.backup].band(backup.band).greatest_dial {
                return false;
            }
            match dials[link.primary]
                .filter(|_| is_linear && (1.0 / WIDEST_RATIO..WIDEST_RATIO).contains(&ratio))
            {
                Some(primary_dial) => {
                    program.at_least([(backup_dial, 1.0), (primary_dial, -ratio)], pair.cti_s / backup_s);
                }
                None => program.at_least([(backup_dial, 1.0)], least_dial),
            }
        }
    }
    let Some(solution) = program.solve() else { return false };
    for (member, (choice, dial)) in chosen.iter_mut().zip(dials).enumerate() {
        let optimum =
            dial.and_then(|dial| choices.raised(member, choice.band, solution(dial) * (1.0 - LP_ERROR)));
        *choice = optimum.unwrap_or(*choice);
    }
    true
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use serde_json::json;

    use super::*;
    use crate::Study;
    use crate::coordination::group::Group;
    use crate::coordination::table::Table;
    use crate::protection::Scheme;
    use crate::search::Effort;

    /// Relays in a ring with chords, with continuous dials.
    fn mesh(relays: u32) -> Study {
        let id = |index: u32| (index % relays).to_string();
        let fault = |index: u32| {
            let backup = |step, current_a| json!({"relay": id(index + step), "current_a": current_a});
            let backups = [backup(1, 1200), backup(7, 900)];
            json!({"relay": id(index), "current_a": 3000 + 250 * (7 * index % 12), "backups": backups})
        };
        let relay = |index: u32| json!({"id": id(index), "model": "m", "ct": "400/5"});
        let protection = json!({
            "cti_s": 0.2,
            "models": [{"id": "m", "curves": ["iec-si"], "pickup_a": [0.5, 1, 2.5], "tms": {"min": 0.1, "max": 5}}],
            "relays": (0..relays).map(relay).collect::<Vec<_>>(),
            "faults": (0..relays).map(fault).collect::<Vec<_>>(),
        });
        Study::from_json(&json!({"format": 1, "protection": protection}).to_string()).unwrap()
    }

    #[test]
    fn the_linear_program_equals_propagation_for_fixed_pickups() {
        let group = Group::whole(&Scheme::new(&mesh(40)).unwrap());
        let (tables, lists): (Vec<_>, Vec<_>) = group.members.iter().map(Table::new).unzip();
        let mut choices = Choices { group, tables };
        let mut random = rand_pcg::Pcg32::seed_from_u64(1);
        for _ in 0..50 {
            let mut chosen: Vec<Choice> =
                lists.iter().map(|list| list[random.random_range(0..list.len())]).collect();
            let bands: Vec<_> = chosen.iter().map(|choice| choice.band).collect();
            let graded = choices.grade(&bands, &mut Effort::new(&mut || false)).unwrap().unwrap();
            assert!(solve(&choices, &mut chosen));
            assert!((choices.total_s(&chosen) - graded.total_s).abs() < 1e-5);
        }
    }
}

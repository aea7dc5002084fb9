//! MATPOWER case files (Zimmerman, Murillo-Sánchez and Thomas, 2011), read as its `loadcase`, `ext2int` and `makeYbus`
//! read them.
//!
//! `script` runs a file's statements, with the modules below it, `case` finds the matrices, and this makes the network.

mod builtins;
mod case;
mod expression;
mod matrix;
mod script;
mod tokens;
mod variables;

use tripwise_solver::study::{Bus, Generator, Line, Load, Transformer};
use tripwise_solver::{InputError, Phrase, phrase};

use self::case::Case;
use super::draft::{ASSUMED_X_PERCENT, Draft};

const ASSUMED_KV: f64 = 110.0;
/// No system has a greater voltage, so this one was given in volts.
const GREATEST_KV: f64 = 1500.0;
const MAT_FILE: &str = "MATLAB 5.0 MAT-file";
const ISOLATED: f64 = 4.0;
/// Cases write this for a rating or a limit that there is none of.
const UNLIMITED_MVA: f64 = 9900.0;
const CONVERTER_FUELS: [&str; 3] = ["wind", "solar", "ess"];
/// The fields of prices and of an optimal power flow's limits.
const OF_DISPATCH: &str = "A Cw H N areas dclinecost fparm gencost gentype if l reserves softlims u z0 zl zu";

/// Whether it assigns a case's first fields, or is a function that returns `mpc`.
pub(super) fn is_case(text: &str) -> bool {
    if text.starts_with(MAT_FILE) {
        return true;
    }
    let code = text.split(['\n', '\r']).map(|line| line.split(['%', '#']).next().unwrap_or_default().trim());
    let statements = code.filter(|line| !line.is_empty()).flat_map(|line| line.split(';')).take(2000);
    statements.filter_map(|statement| statement.split_once('=')).any(|(target, value)| {
        match target.trim().rsplit('.').next() {
            Some("baseMVA" | "function mpc") => true,
            Some("bus") => value.trim_start().starts_with('['),
            _ => false,
        }
    })
}

pub(super) fn read(text: &str) -> Result<Draft, InputError> {
    if text.starts_with(MAT_FILE) {
        return Err(InputError::at(
            "",
            phrase!(
                "A MAT-file cannot be read. Load the case in MATPOWER, and write it as a .m file with savecase."
            ),
        ));
    }
    let (case, mut draft) = (Case::parse(text)?, Draft::default());
    if case.buses.rows == 0 && case.others.iter().any(|field| field == "bus3p") {
        return Err(InputError::at(
            "",
            phrase!("The case has only a three-phase part, mpc.bus3p, which is not read."),
        ));
    }
    draft.name.clone_from(&case.name);
    draft.note(
        phrase!(
            "Assumed: a voltage of 1 per unit, no IEC 60909 corrections, and a length of 1 km for every line."
        ),
        [],
    );
    draft.note(phrase!("A case has no zero-sequence data, so only phase faults are studied."), []);
    read_buses(&case, &mut draft);
    case.branches.each_row().for_each(|row| read_branch(row, case.base_mva, &mut draft));
    for (index, row) in case.generators.each_row().enumerate() {
        read_generator(row, case.fuels.get(index), case.base_mva, &mut draft);
    }
    case.buses.each_row().filter(|row| row[1] != ISOLATED).for_each(|row| read_demand(row, &mut draft));
    note_the_rest(&case, &mut draft);
    Ok(draft)
}

fn note_at(draft: &mut Draft, sentence: Phrase, buses: &[f64]) {
    draft.note(sentence, buses.iter().map(f64::to_string));
}

fn read_buses(case: &Case, draft: &mut Draft) {
    for (index, row) in case.buses.each_row().enumerate() {
        let (id, kv) = (row[0].to_string(), row[9]);
        if row[1] == ISOLATED {
            draft.note(phrase!("Dropped, as out of service or switched off"), [id]);
            continue;
        }
        if kv == 1.0 || kv > GREATEST_KV {
            let placeholder = phrase!(
                "A base voltage of {0} kV looks like a placeholder, so amperes at these buses mean nothing until you set it",
                kv
            );
            draft.note(placeholder, [id.clone()]);
        }
        let none = phrase!(
            "No base voltage, so it is taken as {0} kV, and amperes there mean nothing until you set it",
            ASSUMED_KV
        );
        let kv = draft.or_assumed(Some(kv).filter(|kv| *kv > 0.0), ASSUMED_KV, none, &id);
        draft.add_bus(row[0] as i64, &id, kv);
        if let (Some(bus), Some(name)) = (draft.network.buses.last_mut(), case.bus_names.get(index)) {
            bus.description = Some(name.trim().to_owned()).filter(|name| !name.is_empty());
        }
    }
    for row in case.branches.each_row().filter(|row| row[2..4] == [0.0; 2] && row[10] != 0.0) {
        if let Some([from, to]) =
            draft.buses(&format!("{}-{}", row[0], row[1]), [Some(row[0]), Some(row[1])], true)
            && (from.kv != to.kv || ![0.0, 1.0].contains(&row[8]))
        {
            note_at(
                draft,
                phrase!(
                    "Not modelled: the ratio of a branch of no impedance, which changes the currents at these buses"
                ),
                &row[..2],
            );
        }
        draft.join([row[0] as i64, row[1] as i64]);
    }
}

fn read_branch(row: &[f64], base_mva: f64, draft: &mut Draft) {
    let &[from_number, to_number, r, x, charging, rating_mva, _, _, tap, shift, status, ..] = row else {
        return;
    };
    let (id, numbers) = (draft.id(&format!("{from_number}-{to_number}")), [from_number, to_number]);
    let Some([from, to]) = draft.buses(&id, numbers.map(Some), status != 0.0) else { return };
    if from.kv == to.kv && (tap == 0.0 || x < 0.0) {
        draft.reserve_relays(&id, [&from.id, &to.id]);
        draft.rate(&id, Some(1e3 * rating_mva / (3.0_f64.sqrt() * from.kv)));
    }
    if charging != 0.0 {
        note_at(
            draft,
            phrase!(
                "Left out, as in IEC 60909: line charging, which slightly changes the currents at these buses"
            ),
            &numbers,
        );
    }
    if shift != 0.0 {
        note_at(
            draft,
            phrase!("Not modelled: phase shifts, which in a loop change the currents at these buses"),
            &numbers,
        );
    }
    let (tap, rating_mva) = (
        if tap == 0.0 { 1.0 } else { tap },
        Some(rating_mva).filter(|mva| *mva > 0.0 && *mva < UNLIMITED_MVA),
    );
    if from.kv == to.kv && tap == 1.0 && shift == 0.0 {
        draft.rate(&id, rating_mva.map(|mva| 1e3 * mva / (3.0_f64.sqrt() * from.kv)));
        let (mut line, base_ohm) = (Line::default(), from.kv * from.kv / base_mva);
        (line.length_km, line.r_ohm_per_km, line.x_ohm_per_km) = (1.0, r * base_ohm, x * base_ohm);
        (line.id, line.from, line.to) = (id, from.id, to.id);
        draft.network.lines.push(line);
    } else {
        let mut transformer = Transformer::default();
        transformer.mva = rating_mva.unwrap_or_else(|| {
            draft.note(
                phrase!("No rating, so these transformers are given the case's base of {0} MVA", base_mva),
                [id.clone()],
            );
            draft.unrate(&id);
            base_mva
        });
        let percent = 100.0 * transformer.mva / base_mva;
        (transformer.r_percent, transformer.x_percent) = (Some(percent * r), percent * x);
        // The tap is at the from bus, and the impedance on the other side of it.
        transformer.from_kv = (tap != 1.0).then_some(from.kv * tap);
        (transformer.id, transformer.from, transformer.to) = (id, from.id, to.id);
        draft.network.transformers.push(transformer);
    }
}

fn add_load(draft: &mut Draft, id: String, bus: Bus, [mw, mvar]: [f64; 2]) {
    let mut load = Load::default();
    (load.id, load.bus, load.kva) = (id, bus.id, 1e3 * libm::hypot(mw, mvar));
    draft.network.loads.push(load);
}

fn read_generator(row: &[f64], fuel: Option<&String>, base_mva: f64, draft: &mut Draft) {
    let &[number, mw, mvar, most_mvar, least_mvar, _, machine_mva, status, most_mw, ..] = row else { return };
    let (id, least_mw) = (draft.id(&format!("G{number}")), row.get(9).copied().unwrap_or(0.0));
    let Some([bus]) = draft.buses(&id, [Some(number)], status > 0.0) else { return };
    let bounded = |value: f64| Some(value.abs()).filter(|value| *value < UNLIMITED_MVA);
    if least_mw < 0.0 && most_mw <= 0.0 {
        draft.note(
            phrase!("Dispatchable loads, which feed no fault, are taken as loads at their greatest demand"),
            [id.clone()],
        );
        let demand = bounded(least_mw).zip(bounded(least_mvar.abs().max(most_mvar.abs())).or(bounded(mvar)));
        return add_load(draft, id, bus, demand.map_or([mw, mvar], Into::into));
    }
    let assumed = phrase!(
        "A case has no fault data, so these sources are taken as generators of {0}% on mBase, or on Pmax if that is more",
        ASSUMED_X_PERCENT
    );
    draft.note(assumed, [id.clone()]);
    if fuel.is_some_and(|fuel| CONVERTER_FUELS.contains(&fuel.trim().to_lowercase().as_str())) {
        note_at(
            draft,
            phrase!(
                "Wind, solar and storage are taken as generators too, which overstates the currents at these buses"
            ),
            &[number],
        );
    }
    let mut generator = Generator::default();
    let machine_mva = if machine_mva > 0.0 { machine_mva } else { base_mva };
    generator.mva = machine_mva.max(if most_mw < 9999.0 { most_mw } else { 0.0 });
    if most_mw >= 9999.0 && mw > generator.mva {
        draft.note(phrase!("Pmax is no real limit, so the rating is taken as the output"), [id.clone()]);
        generator.mva = mw;
    }
    (generator.id, generator.bus, generator.x_percent) = (id, bus.id, ASSUMED_X_PERCENT);
    draft.network.generators.push(generator);
}

/// The load and the shunt of a bus.
fn read_demand(row: &[f64], draft: &mut Draft) {
    let &[number, _, mw, mvar, shunt_mw, shunt_mvar, ..] = row else { return };
    if [shunt_mw, shunt_mvar] != [0.0; 2] {
        note_at(
            draft,
            phrase!("Left out, as in IEC 60909: shunts, which slightly change the currents at these buses"),
            &[number],
        );
    }
    if mw < 0.0 {
        note_at(
            draft,
            phrase!(
                "Not modelled: negative loads, which stand for generation that would add to the currents at these buses"
            ),
            &[number],
        );
    } else if [mw, mvar] != [0.0; 2] {
        let id = format!("Load {number}");
        if let Some([bus]) = draft.buses(&id, [Some(number)], true) {
            add_load(draft, id, bus, [mw, mvar]);
        }
    }
}

fn note_the_rest(case: &Case, draft: &mut Draft) {
    for row in case.dc_lines.each_row().filter(|row| row[2] > 0.0) {
        note_at(
            draft,
            phrase!(
                "Not modelled: the DC lines of mpc.dcline, whose converters may add to the currents at these buses"
            ),
            &row[..2],
        );
    }
    for row in case.links.each_row().filter(|row| row[3] > 0.0) {
        note_at(
            draft,
            phrase!(
                "Not modelled: the three-phase part of the case, whose sources would add to the currents at these buses"
            ),
            &row[1..2],
        );
    }
    for field in &case.others {
        let sentence = if OF_DISPATCH.split(' ').any(|known| known == field) {
            phrase!("Fields that play no part in fault currents")
        } else {
            phrase!("Fields that are not read, so that whatever they add to the network is not modelled")
        };
        draft.note(sentence, [field.clone()]);
    }
}

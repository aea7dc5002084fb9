//! MATPOWER case files (Zimmerman, Murillo-Sánchez and Thomas, 2011). Their matrices are read, and no code is run.

use tripwise_solver::study::{Bus, Generator, Transformer};
use tripwise_solver::{InputError, phrase};

use super::draft::{ASSUMED_X_PERCENT, Draft};

const ASSUMED_KV: f64 = 110.0;
const ISOLATED: f64 = 4.0;
const MOST_ROWS: usize = 300_000;

/// The first columns of a row, which are all that is read.
type Row = [f64; 11];

fn code_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.lines().flat_map(|line| line.split('\r'));
    (1..).zip(lines.map(|line| line.split(['%', '#']).next().unwrap_or_default().trim()))
}

/// What a line assigns to a field of the case.
fn assigned<'t>(line: &'t str, field: &str) -> Option<&'t str> {
    let (target, value) = line.split_once('=')?;
    (target.trim().rsplit('.').next() == Some(field)).then_some(value.trim())
}

pub(super) fn is_case(text: &str) -> bool {
    code_lines(text).take(2000).any(|(_, line)| {
        assigned(line, "baseMVA").is_some()
            || assigned(line, "bus").is_some_and(|value| value.starts_with('['))
    })
}

/// A number, or the quotient of two.
fn number(text: &str) -> Option<f64> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    Some(above.trim().parse::<f64>().ok()? / below.trim().parse::<f64>().ok()?)
        .filter(|value| !value.is_nan())
}

fn matrix(text: &str, field: &str, columns: usize, draft: &mut Draft) -> Vec<Row> {
    let mut lines = code_lines(text);
    let Some(first) =
        lines.find_map(|(place, line)| Some((place, assigned(line, field)?.strip_prefix('[')?)))
    else {
        draft.refuse(phrase!("The case has no matrix mpc.{0}.", field));
        return Vec::new();
    };
    let (mut rows, mut row, mut filled) = (Vec::new(), [0.0; 11], 0);
    for (place, line) in std::iter::once(first).chain(lines) {
        let (line, continues) = line.split_once("...").map_or((line, false), |(line, _)| (line, true));
        let mut pieces = line.split(']').next().unwrap_or_default().split(';').peekable();
        while let Some(piece) = pieces.next() {
            for cell in piece.split([' ', '\t', ',']).filter(|cell| !cell.is_empty()) {
                match (row[..columns].get_mut(filled), number(cell)) {
                    (Some(slot), Some(value)) => *slot = value,
                    (Some(_), None) => {
                        draft.refuse(phrase!("Line {0}: \"{1}\" is not a number.", place, cell))
                    }
                    (None, _) => {}
                }
                filled += 1;
            }
            if filled > 0 && (pieces.peek().is_some() || !continues) {
                if std::mem::take(&mut filled) < columns {
                    draft.refuse(phrase!(
                        "Line {0}: a row of mpc.{1} needs at least {2} columns.",
                        place,
                        field,
                        columns
                    ));
                } else if rows.len() == MOST_ROWS {
                    draft.refuse(phrase!("mpc.{0} has more than {1} rows.", field, MOST_ROWS));
                    return Vec::new();
                } else {
                    rows.push(row);
                }
            }
        }
        if line.contains(']') {
            return rows;
        }
    }
    draft.refuse(phrase!("mpc.{0} has no closing bracket. The file may have been cut short.", field));
    rows
}

pub(super) fn read(text: &str) -> Result<Draft, InputError> {
    let mut draft = Draft::default();
    let name = code_lines(text).find_map(|(_, line)| line.strip_prefix("function")?.split_once('='));
    draft.name = name.map_or("", |(_, name)| name.trim_matches([' ', ';', '(', ')'])).to_owned();
    let base_mva =
        code_lines(text).find_map(|(_, line)| number(assigned(line, "baseMVA")?.trim_end_matches(';')));
    let base_mva = base_mva
        .filter(|mva| *mva > 0.0)
        .ok_or_else(|| InputError::at("", phrase!("The case needs a mpc.baseMVA above 0.")))?;
    let [buses, generators, branches] = [("bus", 10), ("gen", 9), ("branch", 11)]
        .map(|(field, columns)| matrix(text, field, columns, &mut draft));

    // MATPOWER's distribution cases list ohms, and convert them by a line of code at their end.
    let mut is_in_ohms = false;
    for (place, line) in code_lines(text).filter(|(_, line)| {
        ["mpc.branch(", "mpc.gen(", "mpc.bus("].iter().any(|start| line.starts_with(start))
    }) {
        if line.starts_with("mpc.branch(") && line.replace(' ', "").ends_with("/(Vbase^2/Sbase);") {
            is_in_ohms = true;
            draft.note(phrase!("Impedances are read as ohms, since the case converts them from ohms."), []);
        } else {
            draft.note(
                phrase!("Code that changes the matrices was not run, on these lines"),
                [place.to_string()],
            );
        }
    }
    draft.note(
        phrase!(
            "Assumed: a voltage of 1 per unit, no IEC 60909 corrections, and a length of 1 km for every line."
        ),
        [],
    );
    draft.note(phrase!("Dropped: loads, shunts, line charging, phase shifts and DC lines."), []);

    for bus in &buses {
        let id = bus[0].to_string();
        if bus[1] == ISOLATED {
            draft.note(phrase!("Dropped, as out of service or switched off"), [id]);
        } else {
            let no_voltage = phrase!(
                "No base voltage, so it is taken as {0} kV, and amperes there mean nothing until you set it",
                ASSUMED_KV
            );
            let kv = draft.or_assumed(Some(bus[9]).filter(|kv| *kv > 0.0), ASSUMED_KV, no_voltage, &id);
            draft.add_bus(bus[0] as i64, &id, kv);
        }
    }
    branches
        .iter()
        .filter(|branch| branch[2..4] == [0.0; 2] && branch[10] > 0.0)
        .for_each(|branch| draft.join([branch[0] as i64, branch[1] as i64]));
    let ohms_per_unit = |bus: &Bus| bus.kv * bus.kv / base_mva;
    let listed_per_unit = draft.network.buses.first().filter(|_| is_in_ohms).map_or(1.0, ohms_per_unit);
    for &[from, to, r, x, _, rating_mva, _, _, ratio, _, status] in &branches {
        let id = draft.id(&format!("{from}-{to}"));
        let Some([from, to]) = draft.buses(&id, [Some(from), Some(to)], status > 0.0) else { continue };
        let [r, x] = [r / listed_per_unit, x / listed_per_unit];
        if from.kv == to.kv && (ratio == 0.0 || x < 0.0) {
            let (ohms, rating_a) = (ohms_per_unit(&from), 1e3 * rating_mva / (3.0_f64.sqrt() * from.kv));
            draft.add_line(id, [from, to], 1.0, [r * ohms, x * ohms], Some(rating_a));
        } else {
            if r < 0.0 || x < 0.0 {
                draft.note(
                    phrase!("A transformer's negative resistance or reactance is taken as next to 0"),
                    [id.clone()],
                );
            }
            let mut transformer = Transformer::default();
            (transformer.mva, transformer.r_percent, transformer.x_percent) =
                (base_mva, Some(100.0 * r.max(0.0)), 100.0 * x.max(1e-6));
            transformer.from_kv = (ratio > 0.0 && ratio != 1.0).then_some(from.kv * ratio);
            (transformer.id, transformer.from, transformer.to) = (id, from.id, to.id);
            draft.network.transformers.push(transformer);
        }
    }
    for &[bus, _, _, _, _, _, machine_mva, status, most_mw, ..] in &generators {
        let id = draft.id(&format!("G{bus}"));
        let Some([bus]) = draft.buses(&id, [Some(bus)], status > 0.0) else { continue };
        let assumed = phrase!(
            "A case has no fault data, so these sources are taken as generators of {0}% on mBase, or on Pmax if that is more",
            ASSUMED_X_PERCENT
        );
        draft.note(assumed, [id.clone()]);
        let mut generator = Generator::default();
        generator.mva = if machine_mva > 0.0 { machine_mva } else { base_mva }.max(if most_mw < 9999.0 {
            most_mw
        } else {
            0.0
        });
        (generator.id, generator.bus, generator.x_percent) = (id, bus.id, ASSUMED_X_PERCENT);
        draft.network.generators.push(generator);
    }
    Ok(draft)
}

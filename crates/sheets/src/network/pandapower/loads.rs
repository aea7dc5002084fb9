//! Loads, motors and static generators: what keeps no part of a network alive.

use std::slice;

use tripwise_solver::phrase;
use tripwise_solver::study::{Bus, Converter, Load, Motor};

use super::frames::Row;
use super::reader::Reader;
use crate::network::draft::Draft;
use crate::network::ranges::rounded;
use crate::network::reach::Faults;

const ASSUMED_CONVERTER_MULTIPLE: f64 = 1.2;
/// Of the rated current, in a study's motors and converters.
const GREATEST_MULTIPLE: f64 = 30.0;

pub(super) fn read(reader: &mut Reader<'_>) {
    type Read = fn(&mut Draft, &Row<'_>, &str, &Bus) -> Option<()>;
    let tables: [(&str, Read); 4] =
        [("motor", motor), ("sgen", static_generator), ("load", load), ("asymmetric_load", load)];
    for (table, read) in tables {
        for row in reader.net.rows(table) {
            if let Some((id, bus)) = reader.on_bus(&row)
                && read(&mut reader.draft, &row, &id, &bus).is_none()
            {
                let sentence = phrase!("Dropped, as this {0} lacks usable short-circuit data", table);
                reader.draft.note_effect(sentence, &id, Faults::All, &[bus]);
            }
        }
    }
}

fn load(draft: &mut Draft, row: &Row<'_>, id: &str, bus: &Bus) -> Option<()> {
    let mva = |phase: &str| {
        let [p, q] = [format!("p{phase}_mw"), format!("q{phase}_mvar")]
            .map(|column| row.number(&column).unwrap_or(0.0));
        (p * p + q * q).sqrt()
    };
    let by_phase: f64 = ["_a", "_b", "_c"].into_iter().map(mva).sum();
    if by_phase > 0.0 {
        draft.note(
            phrase!("An asymmetric load is taken as a balanced one, of the sum of its phases"),
            [id.to_owned()],
        );
    }
    let mut load = Load::default();
    load.kva = rounded(1e3 * (mva("") + by_phase) * row.number("scaling").unwrap_or(1.0).abs());
    (load.id, load.bus) = (id.to_owned(), bus.id.clone());
    draft.network.loads.push(load);
    Some(())
}

fn motor(draft: &mut Draft, row: &Row<'_>, id: &str, bus: &Bus) -> Option<()> {
    let mut motor = Motor::default();
    motor.kw = 1e3 * row.positive("pn_mech_mw")?;
    motor.power_factor = row.number("cos_phi_n").filter(|factor| (0.1..=1.0).contains(factor))?;
    motor.efficiency_percent =
        row.number("efficiency_n_percent").filter(|percent| (10.0..=100.0).contains(percent))?;
    let no_voltage = phrase!("No vn_kv, so the voltage of its bus is taken");
    motor.kv =
        Some(draft.or_assumed(row.positive("vn_kv"), bus.kv, no_voltage, id)).filter(|kv| *kv != bus.kv);
    add_motor(draft, row, id, bus, motor, row.positive("lrc_pu")?);
    Some(())
}

fn add_motor(draft: &mut Draft, row: &Row<'_>, id: &str, bus: &Bus, mut motor: Motor, multiple: f64) {
    motor.starting_multiple = multiple.clamp(1.0, GREATEST_MULTIPLE);
    if motor.starting_multiple != multiple {
        motor.kw *= multiple / motor.starting_multiple;
        draft.note(
            phrase!(
                "The rating is changed, so that its fault current is a multiple of it that a study allows"
            ),
            [id.to_owned()],
        );
    }
    motor.r_over_x = row.not_negative("rx");
    if motor.r_over_x.is_none() {
        draft.note(phrase!("No rx, so R/X is that of IEC 60909 for a motor"), [id.to_owned()]);
    }
    (motor.id, motor.bus) = (id.to_owned(), bus.id.clone());
    draft.network.motors.push(motor);
}

fn static_generator(draft: &mut Draft, row: &Row<'_>, id: &str, bus: &Bus) -> Option<()> {
    let (mva, multiple) = match row.text("generator_type").as_deref() {
        Some("async") => (row.positive("sn_mva")?, row.positive("lrc_pu")?),
        Some("async_doubly_fed") => {
            // Z_WD = √2 κ U / (√3 i_max), by IEC 60909-0.
            let fault_mva = 1.5_f64.sqrt() * bus.kv * row.positive("max_ik_ka")? / row.positive("kappa")?;
            let mva = row.positive("sn_mva").unwrap_or(fault_mva);
            (mva, fault_mva / mva)
        }
        // Before there was a table of motors, a motor was a static generator.
        _ if row.text("type").is_some_and(|kind| kind == "motor") && !row.says("current_source") => {
            (row.positive("sn_mva")?, row.positive("k")?)
        }
        _ => return converter(draft, row, id, bus),
    };
    let sentence = phrase!(
        "Taken as an induction motor of the same impedance, which unlike in calc_sc adds nothing to the least currents"
    );
    draft.note_effect(sentence, id, Faults::All, slice::from_ref(bus));
    let mut motor = Motor::default();
    (motor.kw, motor.power_factor, motor.efficiency_percent) = (1e3 * mva, 1.0, 100.0);
    add_motor(draft, row, id, bus, motor, multiple);
    Some(())
}

fn converter(draft: &mut Draft, row: &Row<'_>, id: &str, bus: &Bus) -> Option<()> {
    let mut note = |sentence| draft.note_effect(sentence, id, Faults::All, slice::from_ref(bus));
    if !row.is("current_source") {
        note(phrase!("Dropped, as it is no current_source and so feeds no fault in calc_sc"));
        return Some(());
    }
    let mut converter = Converter::default();
    converter.mva = row.positive("sn_mva").or(row.positive("p_mw"))?;
    converter.fault_multiple = row.not_negative("k").unwrap_or(ASSUMED_CONVERTER_MULTIPLE);
    if converter.fault_multiple > GREATEST_MULTIPLE {
        return None;
    }
    if row.positive("sn_mva").and(row.not_negative("k")).is_none() {
        note(phrase!(
            "No sn_mva or no k, so a converter's rating is taken as its power, and its fault current as {0} times the rated",
            ASSUMED_CONVERTER_MULTIPLE
        ));
    }
    note(phrase!(
        "A converter feeds only positive-sequence current, so it adds less to an unbalanced fault than in calc_sc"
    ));
    if row.number("current_angle_degree").is_some() {
        note(phrase!(
            "The current_angle_degree is not modelled: a converter's current lags as that of a fault on its bus does"
        ));
    }
    (converter.id, converter.bus) = (id.to_owned(), bus.id.clone());
    draft.network.converters.push(converter);
    Some(())
}

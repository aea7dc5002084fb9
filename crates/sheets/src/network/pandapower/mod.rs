//! Networks from pandapower, read as its `calc_sc` reads them.
//!
//! `json` and `workbook` give the tables of `frames`, and each other module makes one kind of element from them.

mod buses;
mod devices;
mod frames;
mod fuses;
mod json;
mod lines;
mod loads;
mod reader;
mod relays;
mod shifts;
mod sources;
mod switches;
mod transformers;
mod unread;
mod values;
mod windings;
mod workbook;

use tripwise_solver::network::missing_data;
use tripwise_solver::study::{Scenario, USUAL_FREQUENCY_HZ, VoltageLevel};
use tripwise_solver::{InputError, phrase};

use self::frames::Net;
use self::reader::Reader;
use super::draft::Draft;

pub(super) use json::is_json;
pub(super) use workbook::is_workbook;

const GREATEST_VOLTAGE_FACTOR: f64 = 1.1;
/// pandapower's low voltage ends just below 1 kV.
const LOW_VOLTAGE_KV: f64 = 0.999;
/// At low voltage, and above it.
const LEAST_VOLTAGE_FACTORS: [f64; 2] = [0.95, 1.0];
const MINIMUM_SCENARIO: &str = "minimum";

pub(super) fn read(text: &str) -> Result<Draft, InputError> {
    json::parse(text).map(|net| convert(&net))
}

pub(super) fn read_workbook(bytes: &[u8]) -> Result<Draft, InputError> {
    workbook::parse(bytes).map(|net| convert(&net))
}

fn convert(net: &Net) -> Draft {
    let mut reader = Reader::new(net);
    let draft = &mut reader.draft;
    draft.name.clone_from(&net.name);
    (draft.network.voltage_factor, draft.network.iec_60909) = (Some(GREATEST_VOLTAGE_FACTOR), true);
    draft.network.frequency_hz = net.frequency_hz.filter(|hz| *hz > 0.0 && *hz != USUAL_FREQUENCY_HZ);
    draft.note(phrase!("Assumed: the greatest currents of IEC 60909, with a voltage factor of 1.1 and its correction factors."), []);
    switches::survey(&mut reader);
    buses::read(&mut reader);
    // A repeated name is numbered by the count of ids taken, so the tables that release 0.1 read come first.
    lines::read(&mut reader);
    let units = transformers::read_two_winding(&mut reader);
    sources::read_generators(&mut reader, units);
    sources::read_grids(&mut reader);
    transformers::read_three_winding(&mut reader);
    switches::read(&mut reader);
    loads::read(&mut reader);
    shifts::settle(&mut reader);
    devices::read(&mut reader);
    unread::name(&mut reader);
    add_minimum(&mut reader);

    let mut draft = reader.draft;
    let lacking = Vec::from_iter(missing_data(&draft.network).into_iter().map(|gap| gap.element));
    if !lacking.is_empty() {
        draft.note(phrase!("No zero-sequence impedance or vector group, so the earth faults that depend on these are not computed"), lacking);
    }
    let misread = net.misread();
    if !misread.is_empty() {
        draft.note(phrase!("Taken as empty, as they hold neither a number nor true or false"), misread);
    }
    draft
}

fn add_minimum(reader: &mut Reader<'_>) {
    let draft = &mut reader.draft;
    if !reader.has_minimum {
        return draft.note(
            phrase!(
                "The file has no s_sc_min_mva and no endtemp_degree, so the least currents are not studied."
            ),
            [],
        );
    }
    let highest_kv = draft.network.buses.iter().map(|bus| bus.kv).fold(1.0, f64::max);
    for (up_to_kv, least) in [LOW_VOLTAGE_KV, highest_kv].into_iter().zip(LEAST_VOLTAGE_FACTORS) {
        let mut level = VoltageLevel::default();
        (level.up_to_kv, level.voltage_factor, level.min_voltage_factor) =
            (up_to_kv, GREATEST_VOLTAGE_FACTOR, Some(least));
        draft.network.voltage_levels.push(level);
    }
    let mut scenario = Scenario::default();
    (scenario.id, scenario.min_generation) = (MINIMUM_SCENARIO.to_owned(), true);
    draft.network.fault_study.scenarios.push(scenario);
    draft.note(phrase!("Assumed: the scenario “{0}” has the least currents of IEC 60909, with a voltage factor of 1, or of 0.95 below 1 kV. Make that 0.9 where the low voltage may vary by 10%.", MINIMUM_SCENARIO), []);
}

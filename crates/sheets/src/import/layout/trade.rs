//! The trade's names for columns. They count only where no key, label or alias fits.

use super::heading::{Fit, Heading};
use super::units::is_primary_word;
use crate::tables::Table;
use crate::text::is_among;

/// A column that a heading names in the trade's words.
pub struct Worded {
    pub column: usize,
    pub fit: Fit,
    /// Without the words that are neither its name nor its unit.
    pub heading: Heading,
    /// Such as "max" or "far-end".
    pub label: &'static str,
}

/// A current that does not say whose it is.
pub const CURRENT: &str = "current|fault current|i|if|isc|ik|icc|iscc|ifault|ishc|sc current|short circuit current|short circuit|fault level|corrente|corrente falta|corrente curto|corrente curto circuito";
pub const RELAY: &str = "relay|rele|relay no|relay number|relay id|relay name|device";
/// Strictly the fault current over the pickup, but many write it for the pickup itself, in amperes or in multiples.
pub const PSM: &str = "psm|plug setting multiplier|plug multiplier";
pub const EARTH: &str = "earth|ground|neutral|residual|ef|gf|51n|51g|67n|50n|50g|terra|neutro";
const PRIMARY: &str = "primary|pr|p|pri|prim|main|downstream|principal|primario|primaria|rp";
const BACKUP: &str = "backup|br|b|bu|bkp|back|secondary|upstream|retaguarda|secundario|rb";

/// Those that have such names.
pub const TABLES: [&str; 4] = ["relays", "faults", "models", "sections"];

/// A table's key, a column's, and its names.
const NAMES: &[(&str, &str, &str)] = &[
    ("relays", "id", "relay no|relay number|relay tag|relay ref|device|device id|tag|ocr|docr|dispositivo"),
    ("relays", "model", "relay type|make|make model|device type|tipo rele"),
    ("relays", "ct", "cts|ct rating|current transformer|current transformer ratio|relacao transformacao"),
    (
        "relays",
        "load_a",
        "il|ilmax|il max|i load|imax|flc|fla|full load current|max load current|maximum load|maximum load current|carga maxima",
    ),
    (
        "relays",
        "curve",
        "characteristic|curve type|curve shape|characteristic curve|tcc|51p1c|51pc|caracteristica|tipo curva",
    ),
    ("relays", "pickup_a", "ps|pcs|ip|ipu|is|iset|ipickup|pickup current|current|plug|tape|ctap|51p1p|51pp"),
    ("relays", "pickup_a", PSM),
    (
        "relays",
        "tms",
        "td|tsm|tm|dt|time lever|lever|51p1td|51ptd|time multiplier|time setting multiplier|time",
    ),
    ("relays", "high_set_a", "instantaneous|inst|high set pickup|high set current|inst pickup|50p1p"),
    (
        "relays",
        "instantaneous_time_s",
        "inst delay|inst time|instantaneous delay|high set delay|high set time",
    ),
    ("relays", "earth_pickup_a", "51g1p|51n1p|51gp|51np"),
    ("relays", "earth_curve", "51g1c|51n1c|51gc|51nc"),
    ("relays", "earth_tms", "51g1td|51n1td|51gtd|51ntd"),
    ("faults", "location", "fault point|fault at|fault bus|fault position|ponto falta"),
    (
        "faults",
        "scenario",
        "topology|mode|operating mode|configuration|condition|contingency|topologia|configuracao",
    ),
    ("faults", "cti_s", "grading margin|grading interval|coordination time interval"),
    ("models", "pickup_taps_a", "ps|plug setting|plug settings|pickup range|ps range"),
    ("models", "pickup_min_a", "ps min|min ps"),
    ("models", "pickup_max_a", "ps max|max ps"),
    ("models", "pickup_step_a", "ps step"),
    ("models", "tms_taps", "tds|td|tsm|time dial|tms range|tds range|dial range"),
    ("models", "tms_min", "tds min|min tds|time dial min|min time dial"),
    ("models", "tms_max", "tds max|max tds|time dial max|max time dial"),
    ("models", "tms_step", "tds step"),
    ("sections", "id", "branch|segment|section no|ramal"),
    ("sections", "customers", "no customers|customer count|customers served|nc|uc|ucs"),
    ("sections", "load_kva", "peak load|average load|connected load"),
    ("sections", "failures_per_yr", "lambda|λ"),
    ("sections", "permanent_per_km_yr", "failure rate|fault rate|taxa falha|taxa falhas|lambda|λ"),
    ("sections", "repair_h", "mttr"),
];

pub fn worded(heading: &Heading, table: &Table) -> Option<Worded> {
    match table.key {
        "relays" => of_relay(heading, table),
        "faults" => of_fault(heading, table),
        key if TABLES.contains(&key) => listed(heading.clone(), table),
        _ => None,
    }
}

fn listed(heading: Heading, table: &Table) -> Option<Worded> {
    let columns_named = |name: &str| {
        let rows = NAMES.iter().filter(|(key, _, names)| *key == table.key && is_among(name, names));
        Vec::from_iter(rows.filter_map(|(_, key, _)| table.column(key)))
    };
    let fits = heading.own_fits(table).into_iter().chain(heading.fits(table, columns_named));
    let (column, fit) = fits.rev().max_by_key(|(_, fit)| *fit)?;
    Some(Worded { column, fit, heading, label: "" })
}

/// A setting may be headed by its element: phase or earth, 51 or 51N.
fn of_relay(heading: &Heading, table: &Table) -> Option<Worded> {
    const IDLE: &str = "phase|fase|oc|idmt|50|51|51p|50p|67|setting|settings|ajuste";
    let is_earth = heading.has_word(|word| is_among(word, EARTH));
    let is_high_set = heading.has_word(|word| is_among(word, "50|50p|50n|50g"))
        && !heading.has_word(|word| word.starts_with("51"));
    let is_idle = |word: &str| is_among(word, EARTH) || is_among(word, IDLE) || (is_earth && word == "fault");
    let rest = heading.reworded(|word| if is_idle(word) { "" } else { word });
    let unsided = rest.reworded(|word| if is_primary_word(word) { "" } else { word });
    let is_pickup = |found: &Worded| table.file_column(found.column).is_relays_pickup();
    let found = listed(rest.clone(), table).or_else(|| listed(unsided, table).filter(is_pickup))?;
    let key = match table.file_column(found.column).key {
        "pickup_a" if is_high_set => "high_set_a",
        _ if is_high_set => return None,
        key => key,
    };
    let column = if is_earth { table.column(&format!("earth_{key}"))? } else { table.file_column_of(key)? };
    Some(Worded { column, heading: rest, ..found })
}

/// A column of faults is put together from whose it is, what it is, a number and a case: "Backup 2 Isc max (kA)".
fn of_fault(heading: &Heading, table: &Table) -> Option<Worded> {
    const LABELS: [(&str, &str); 4] = [
        ("max|maximum|maxima|maximo", "max"),
        ("min|minimum|minima|minimo", "min"),
        ("close|near|closein", "close-in"),
        ("far|remote", "far-end"),
    ];
    const IDLE: &str = "first|second|third|1st|2nd|3rd|segunda|segundo|3ph|3p|trifasica|trifasico|seen|by|at|through|in|end|up";
    let label_of =
        |word: &str| LABELS.iter().find(|(names, _)| is_among(word, names)).map(|(_, label)| *label);
    let is_three_phase = ["3 ph", "three phase"].iter().any(|words| heading.whole.contains(words));
    let rest = heading.reworded(|word| {
        let is_idle = is_among(word, IDLE) || (is_three_phase && is_among(word, "three|ph|phase"));
        if is_idle || label_of(word).is_some() {
            ""
        } else {
            word.trim_end_matches(|c: char| c.is_ascii_digit())
        }
    });
    // Ik1 and Ik2 are the currents of other kinds of fault.
    if heading.has_word(|word| is_among(word, "ik1|ik2|isc1|isc2|icc1|icc2|1ph|2ph")) {
        return None;
    }
    let label = heading.whole.split(' ').find_map(label_of).unwrap_or_default();
    let columns_named = |name: &str| {
        let words = |names: &'static str| name.split(' ').filter(move |word| is_among(word, names)).count();
        let others = name.split(' ').filter(|word| {
            ![PRIMARY, BACKUP, "relay|rele|r|device|no|number"].iter().any(|names| is_among(word, names))
        });
        let others = Vec::from_iter(others).join(" ");
        let key = match (words(PRIMARY) > 0, words(BACKUP) > 0, is_among(&others, CURRENT), others.is_empty())
        {
            _ if is_among(name, "ipr|ipri|iprim|ifp|ifpr|imain|isc i|if i") => "primary_current_a",
            _ if is_among(name, "ibr|ibu|ifb|ifbr|ibc|iback|ibackup|isc j|if j") => "backup_current_a",
            _ if is_among(name, RELAY) || name == "ri" => "primary",
            _ if name == "rj" => "backup",
            (true, false, _, true) => "primary",
            (false, true, _, true) => "backup",
            (_, false, true, _) => "primary_current_a",
            (false, true, true, _) => "backup_current_a",
            _ => return None,
        };
        table.column(key)
    };
    let composed = rest.fits(table, columns_named).into_iter().rev().max_by_key(|(_, fit)| *fit);
    let found = composed.map(|(column, fit)| Worded { column, fit, heading: rest.clone(), label });
    found.or_else(|| listed(rest, table).map(|found| Worded { label, ..found }))
}

/// The signs of IEC 60617 as words, which a plain form would lose: I>, I>>, Ie>.
pub fn spelled_out(text: &str) -> String {
    let Some((current, rest)) = text.split_once('>') else { return text.to_owned() };
    let (before, symbol) = current.trim_end().rsplit_once(' ').unwrap_or(("", current.trim_end()));
    let element = match symbol.to_lowercase().as_str() {
        "t" if rest.starts_with('>') => {
            return format!("{before} high set time {}", rest.trim_start_matches('>'));
        }
        "i" => "",
        "ie" | "in" | "io" | "i0" => "earth",
        _ => return text.to_owned(),
    };
    let stage = if rest.starts_with('>') { "high set" } else { "pickup" };
    format!("{before} {element} {stage} {}", rest.trim_start_matches('>'))
}

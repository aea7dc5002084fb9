//! What a table of relays leaves to be inferred: their models, their curves and their stages.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::{Study, ct_amperes, phrase};

use super::list::{List, list_of, table, text};
use crate::import::choice::Change;
use crate::import::layout::Block;
use crate::import::report::{Report, some_of};
use crate::tables::{Row, Table, Value};

const GENERIC_CURVES: [&str; 3] = ["iec-si", "iec-vi", "iec-ei"];
/// In multiples of the rated current, as on most numerical relays.
const GENERIC_PICKUPS: [f64; 2] = [0.1, 2.5];
const GENERIC_DIALS: [f64; 2] = [0.05, 1.2];
const MOST_ANSWERS: usize = 12;

/// Gives a relay the model and the curve that its table has no column for, where there is only one to give.
pub fn complete(into: &Study, lists: &mut Vec<List<'_>>, report: &mut Report) {
    let (relays, models) = (table("relays"), table("models"));
    let Some(at) = lists.iter().position(|list| list.table.key == "relays") else { return };
    let own = lists
        .iter()
        .find(|list| list.table.key == "models")
        .map_or_else(|| models.rows(into), |list| list.rows.clone());
    let curves = |row: &Row| if let Value::Texts(names) = &row[1] { names.clone() } else { Vec::new() };
    let curves_of =
        BTreeMap::from_iter(own.iter().filter_map(|row| Some((text(row, 0)?.to_owned(), curves(row)))));
    let high_set_time = models.column("high_set_time_s").unwrap_or_default();
    let without_high_set = BTreeSet::from_iter(
        own.iter().filter(|row| row[high_set_time] == Value::Empty).filter_map(|row| text(row, 0)),
    );
    let column = |key: &str| relays.column(key).unwrap_or_default();
    let [model, ct, curve, pickup, tms] = ["model", "ct", "curve", "pickup_a", "tms"].map(column);
    let mut generic: BTreeMap<String, Generic> = BTreeMap::new();
    let list = &mut lists[at];
    for (row, block) in
        list.rows.iter_mut().zip(&list.places).filter_map(|(row, place)| Some((row, place.as_ref()?.0)))
    {
        let mut take_only = |row: &mut Row, column: usize, names: &mut dyn Iterator<Item = &str>| {
            let (key, names) = (relays.columns[column].key, Vec::from_iter(names.take(MOST_ANSWERS)));
            if let [only] = names[..] {
                row[column] = Value::Text(only.to_owned());
                report.note(phrase!(
                    "{0} has no column {1}, so its relays take {2}, the only one there is.",
                    &block.sheet.name,
                    key,
                    only
                ));
            } else {
                let answer = |name: &&str| {
                    (phrase!("{0}", *name), Change::Value(block.index.1, key.to_owned(), (*name).to_owned()))
                };
                report.ask(
                    block,
                    phrase!("{0} has no column {1}. Which have its relays?", &block.sheet.name, key),
                    names.iter().map(answer),
                );
            }
        };
        let lacks = |row: &Row, column: usize| {
            row[column] == Value::Empty && block.column(relays.columns[column].key).is_none()
        };
        let rated_a = text(row, ct).and_then(ct_amperes).map(|[_, secondary_a]| secondary_a);
        let is_generic = lacks(row, model) && curves_of.is_empty();
        if lacks(row, model) && !is_generic {
            take_only(row, model, &mut curves_of.keys().map(String::as_str));
        }
        if lacks(row, curve)
            && row[pickup] != Value::Empty
            && row[tms] != Value::Empty
            && (is_generic || row[model] != Value::Empty)
        {
            match text(row, model).and_then(|model| curves_of.get(model)) {
                Some(names) => take_only(row, curve, &mut names.iter().map(String::as_str)),
                None => take_only(row, curve, &mut GENERIC_CURVES.into_iter()),
            }
        }
        if let Some(rated_a) = rated_a.filter(|_| is_generic) {
            let id = format!("Generic {rated_a} A");
            let own = generic.entry(id.clone()).or_insert_with(|| Generic::rated(rated_a));
            own.cover([curve, pickup, tms].map(|column| &row[column]));
            own.cover(["earth_curve", "earth_pickup_a", "earth_tms"].map(|key| &row[column(key)]));
            row[model] = Value::Text(id);
        }
        let has_stage =
            text(row, model).is_some_and(|model| !is_generic && !without_high_set.contains(model));
        complete_stages(row, block, has_stage, report);
    }
    if !generic.is_empty() {
        let names = some_of(generic.keys().cloned());
        report.note(phrase!(
            "No relay model is given, so these are made up, with usual ranges and no steps: {0}. Put your relays' own in their place.",
            names
        ));
        let list = list_of(lists, models, Vec::new);
        list.rows.extend(generic.into_iter().map(|(id, generic)| generic.row(id, models)));
        list.places.resize(list.rows.len(), None);
    }
}

/// Setting sheets give one model and often one curve for both elements, and a high-set whatever the model offers.
fn complete_stages(row: &mut Row, block: &Block<'_>, has_high_set_stage: bool, report: &mut Report) {
    let relays = table("relays");
    let column = |key: &str| relays.column(key).unwrap_or_default();
    for (key, phases) in [("earth_model", "model"), ("earth_curve", "curve")] {
        if row[column("earth_pickup_a")] != Value::Empty
            && row[column(key)] == Value::Empty
            && !block.gives(key)
        {
            row[column(key)] = row[column(phases)].clone();
            report.note(phrase!(
                "{0} has no column {1}, so the earth element takes the phase element's.",
                &block.sheet.name,
                key
            ));
        }
    }
    let [high_set, pickup, time] =
        ["high_set_a", "instantaneous_pickup_a", "instantaneous_time_s"].map(column);
    if block.gives("instantaneous_pickup_a") {
        return;
    }
    if row[high_set] == Value::Empty || has_high_set_stage {
        if row[pickup] == Value::Empty
            && std::mem::take(&mut row[time]) != Value::Empty
            && row[high_set] != Value::Empty
        {
            report.note(phrase!(
                "{0}: the high-set's time is not used, as the model gives it.",
                &block.sheet.name
            ));
        }
    } else if row[time] != Value::Empty {
        row[pickup] = std::mem::take(&mut row[high_set]);
        report.note(phrase!(
            "{0}: the model has no high-set stage to set, so each is kept as it is given.",
            &block.sheet.name
        ));
    } else if block.column("high_set_a").is_none_or(|headed| headed.text != "high_set_a") {
        let answer = |time_s: f64| {
            (
                phrase!("{0} s", time_s),
                Change::Value(block.index.1, "instantaneous_time_s".into(), time_s.to_string()),
            )
        };
        report.ask(
            block,
            phrase!("{0}: how long does the high-set take to operate?", &block.sheet.name),
            [0.02, 0.03, 0.05, 0.1].map(answer),
        );
    }
}

/// A model that is made up, wide enough for the settings that its relays have.
struct Generic {
    curves: BTreeSet<String>,
    pickups_a: [f64; 2],
    dials: [f64; 2],
}

impl Generic {
    fn rated(rated_a: f64) -> Self {
        Self {
            curves: BTreeSet::new(),
            pickups_a: GENERIC_PICKUPS.map(|multiple| multiple * rated_a),
            dials: GENERIC_DIALS,
        }
    }

    fn cover(&mut self, [curve, pickup_a, tms]: [&Value; 3]) {
        if let Value::Text(curve) = curve {
            self.curves.insert(curve.clone());
        }
        for (range, value) in [(&mut self.pickups_a, pickup_a), (&mut self.dials, tms)] {
            if let Value::Number(number @ f64::MIN_POSITIVE..) = *value {
                *range = [range[0].min(number), range[1].max(number)];
            }
        }
    }

    fn row(self, id: String, models: &Table) -> Row {
        let curves = if self.curves.is_empty() {
            vec![GENERIC_CURVES[0].to_owned()]
        } else {
            Vec::from_iter(self.curves)
        };
        let ends = ["pickup_min_a", "pickup_max_a", "tms_min", "tms_max"]
            .into_iter()
            .zip([self.pickups_a, self.dials].concat());
        let cells = BTreeMap::from_iter(
            ends.map(|(key, end)| (key, Value::Number(end)))
                .chain([("id", Value::Text(id)), ("curves", Value::Texts(curves))]),
        );
        models.columns.iter().map(|column| cells.get(column.key).cloned().unwrap_or_default()).collect()
    }
}

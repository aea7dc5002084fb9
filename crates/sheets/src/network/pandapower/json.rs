//! The files of `to_json`. Up to version 1.5 a table is an object of columns; later it is a text in pandas' "split"
//! form. From 1.6.1 the network has a wrapper, and up to 2.0 it is a text within that.

use std::borrow::Cow;
use std::fmt;

use serde::Deserializer;
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;
use tripwise_solver::{InputError, Phrase, phrase};

use super::frames::{Frame, MOST_VALUES, Net};
use super::values::{decoded, number, strict};

pub(in crate::network) fn is_json(text: &str) -> bool {
    let has_all = |keys: &[&str]| keys.iter().all(|key| text.contains(key));
    text.starts_with('{')
        && (has_all(&["\"pandapowerNet\"", "\"_object\""]) || has_all(&["\"f_hz\"", "\"bus\"", "\"vn_kv\""]))
}

pub(super) fn parse(text: &str) -> Result<Net, InputError> {
    let unreadable = |cause| InputError::at("", phrase!("This pandapower file cannot be read: {0}.", cause));
    if text.bytes().filter(|byte| *byte == b',').count() > MOST_VALUES {
        return Err(InputError::at("", phrase!("The file holds more than {0} values.", MOST_VALUES)));
    }
    let text = strict(text);
    let parts = unwrapped(&text).map_err(unreadable)?;
    let (mut net, mut outcome) = (Net::default(), Ok(()));
    let read = members(&parts, &mut |key, json| {
        match key {
            "name" => net.name = serde_json::from_str(json).unwrap_or_default(),
            "f_hz" => net.frequency_hz = number(&decoded(json)),
            "std_types" => {
                if let Some(Value::Object(types)) = member(json, "fuse").ok().flatten().map(decoded) {
                    net.fuse_types.extend(types);
                }
            }
            table if outcome.is_ok() && Net::wants(table) && (json.starts_with('{') || table == "bus") => {
                outcome = net.add(table, frame(table, json));
            }
            _ => {}
        }
        Ok(())
    });
    read.map_err(unreadable).and(outcome).map(|()| net)
}

/// What a wrapper holds, or else the object itself.
fn unwrapped(json: &str) -> Result<Cow<'_, str>, Phrase> {
    let inner = member(json, "_object")?.unwrap_or(json);
    Ok(match serde_json::from_str::<String>(inner) {
        Ok(text) => Cow::Owned(strict(&text).into_owned()),
        Err(_) => Cow::Borrowed(inner),
    })
}

fn frame(table: &str, json: &str) -> Result<Frame, Phrase> {
    let json = unwrapped(json)?;
    let (names, mut parts) = (["columns", "index", "data"], [None; 3]);
    members(&json, &mut |key, json| {
        names.iter().position(|name| *name == key).into_iter().for_each(|part| parts[part] = Some(json));
        Ok(())
    })?;
    match parts {
        [Some(columns), Some(index), Some(data)] => by_rows(table, columns, index, data),
        _ => by_columns(table, &json),
    }
}

fn index_of(text: &str) -> Result<i64, Phrase> {
    let number = text.trim_matches('"').parse::<f64>().ok().filter(|number| number.fract() == 0.0);
    number.map(|number| number as i64).ok_or_else(|| phrase!("the index {0} is no whole number", text))
}

fn by_rows(table: &str, columns: &str, index: &str, data: &str) -> Result<Frame, Phrase> {
    let (mut headings, mut indices) = (Vec::new(), Vec::new());
    members(columns, &mut |_, json| Frame::head(&mut headings, json.trim_matches('"')))?;
    members(index, &mut |_, json| index_of(json).map(|index| indices.push(index)))?;
    let uneven = || phrase!("its index and its rows differ in number");
    let (mut frame, mut indices, mut values) =
        (Frame::new(table, &headings), indices.into_iter(), Vec::new());
    members(data, &mut |_, row| {
        values.clear();
        members(row, &mut |_, json| {
            values.extend((values.len() <= 2 * headings.len()).then_some(json));
            Ok(())
        })?;
        frame.push(indices.next().ok_or_else(uneven)?, &values)
    })?;
    indices.next().map_or(Ok(frame), |_| Err(uneven()))
}

fn by_columns(table: &str, json: &str) -> Result<Frame, Phrase> {
    let (mut headings, mut cells) = (Vec::new(), Vec::new());
    members(json, &mut |heading, column| {
        let position = headings.len();
        Frame::head(&mut headings, heading)?;
        members(column, &mut |index, json| index_of(index).map(|index| cells.push((index, position, json))))
    })?;
    cells.sort_unstable();
    let mut frame = Frame::new(table, &headings);
    for row in cells.chunk_by(|one, other| one.0 == other.0) {
        let mut values = vec![""; headings.len()];
        row.iter().for_each(|(_, position, json)| values[*position] = json);
        frame.push(row[0].0, &values)?;
    }
    Ok(frame)
}

fn member<'t>(json: &'t str, wanted: &str) -> Result<Option<&'t str>, Phrase> {
    let mut found = None;
    members(json, &mut |key, json| {
        found = found.or((key == wanted).then_some(json));
        Ok(())
    })?;
    Ok(found)
}

type Each<'e, 't> = &'e mut dyn FnMut(&str, &'t str) -> Result<(), Phrase>;

/// Hands over each key and value of an object, or each value of a list, and holds none of them.
fn members<'t>(json: &'t str, each: Each<'_, 't>) -> Result<(), Phrase> {
    let (mut reader, mut refusal) = (serde_json::Deserializer::from_str(json), None);
    let read = reader.deserialize_any(Members { each, refusal: &mut refusal }).and_then(|()| reader.end());
    read.map_err(|error| refusal.unwrap_or_else(|| phrase!("{0}", error.to_string())))
}

struct Members<'e, 't> {
    each: Each<'e, 't>,
    refusal: &'e mut Option<Phrase>,
}

impl<'t> Members<'_, 't> {
    fn hand<E: Error>(&mut self, key: &str, value: &'t RawValue) -> Result<(), E> {
        *self.refusal = (self.each)(key, value.get()).err();
        self.refusal.as_ref().map_or(Ok(()), |_| Err(E::custom("")))
    }
}

impl<'t> Visitor<'t> for Members<'_, 't> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object or a list")
    }

    fn visit_seq<A: SeqAccess<'t>>(mut self, mut list: A) -> Result<(), A::Error> {
        while let Some(value) = list.next_element()? {
            self.hand::<A::Error>("", value)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'t>>(mut self, mut object: A) -> Result<(), A::Error> {
        while let Some((key, value)) = object.next_entry::<String, _>()? {
            self.hand::<A::Error>(&key, value)?;
        }
        Ok(())
    }
}

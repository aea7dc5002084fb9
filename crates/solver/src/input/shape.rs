//! Walks a study's text beside its schema, to report every unknown, missing or mistyped field.
//!
//! It also writes a copy with stand-ins for what could not be read, so that the values and references
//! in the rest of the study are checked in the same pass.

use std::fmt;

use schemars::generate::SchemaSettings;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;

use crate::phrase::excerpt;
use crate::problem::{Findings, nearest, with_suggestion};
use crate::{Phrase, Study, phrase};

pub(super) fn mend(root: &RawValue, findings: &mut Findings) -> String {
    let settings = SchemaSettings::default().with(|settings| settings.inline_subschemas = true);
    let schema = settings.into_generator().into_root_schema_for::<Study>();
    let mut walk = Walk { findings, mended: String::new() };
    walk.value(root.get(), schema.as_value(), "", None);
    walk.mended
}

struct Walk<'a> {
    findings: &'a mut Findings,
    mended: String,
}

impl Walk<'_> {
    fn value(&mut self, text: &str, schema: &Value, path: &str, element: Option<&str>) {
        if self.findings.is_full() {
            return;
        }
        match alternatives(schema).iter().find(|form| fits(text, form)) {
            Some(form) if text.starts_with('{') => self.object(text, form, path, element),
            Some(form) if text.starts_with('[') => self.list(text, &form["items"], path, element),
            Some(form) if words(form, "type").any(|kind| kind == "integer") => {
                self.mended.push_str(whole(text))
            }
            Some(_) => self.mended.push_str(text),
            None => {
                self.findings.add(path.to_owned(), element, mismatch(text, schema));
                self.mended.push_str(&stand_in(schema));
            }
        }
    }

    fn list(&mut self, text: &str, items: &Value, path: &str, element: Option<&str>) {
        let values: Vec<&RawValue> = serde_json::from_str(text).unwrap_or_default();
        self.mended.push('[');
        for (index, value) in values.iter().enumerate() {
            self.mended.push_str(if index == 0 { "" } else { "," });
            self.value(value.get(), items, &format!("{path}[{index}]"), element);
        }
        self.mended.push(']');
    }

    fn object(&mut self, text: &str, schema: &Value, path: &str, outer_element: Option<&str>) {
        let Members(members) = serde_json::from_str(text).unwrap_or_default();
        let given = |name: &str| members.iter().find(|(key, _)| key == name).map(|(_, value)| value.get());
        let own_id: Option<String> =
            ["id", "relay", "section"].into_iter().find_map(|key| serde_json::from_str(given(key)?).ok());
        let element = outer_element.or(own_id.as_deref());
        let path_of =
            |key: &str| if path.is_empty() { excerpt(key) } else { format!("{path}.{}", excerpt(key)) };
        let Some(fields) = schema["properties"].as_object() else { return };

        for (key, _) in members.iter().filter(|(key, _)| !fields.contains_key(key)) {
            if self.findings.is_full() {
                return;
            }
            let names = || fields.keys().map(String::as_str);
            // A name that lacks its unit, such as `cti`, is far from its field by edit distance.
            let with_unit =
                names().find(|name| name.strip_prefix(key.as_str()).is_some_and(|s| s.starts_with('_')));
            let suggestion = with_unit.or_else(|| nearest(key, names(), 0.0));
            self.findings.add(path_of(key), element, with_suggestion(phrase!("unknown field"), suggestion));
        }

        self.mended.push('{');
        let start = self.mended.len();
        for (name, field) in fields {
            if members.iter().filter(|(key, _)| key == name).count() > 1 {
                self.findings.add(path_of(name), element, phrase!("is given twice"));
            }
            if given(name).is_none() && !required(schema).any(|key| key == name) {
                continue;
            }
            let comma = if self.mended.len() == start { "" } else { "," };
            self.mended.push_str(&format!("{comma}\"{name}\":"));
            match given(name) {
                Some(value) => self.value(value, field, &path_of(name), element),
                None => {
                    self.findings.add(path_of(name), element, phrase!("is missing"));
                    self.mended.push_str(&stand_in(field));
                }
            }
        }
        self.mended.push('}');
    }
}

fn alternatives(schema: &Value) -> Vec<&Value> {
    match schema["anyOf"].as_array().or(schema["oneOf"].as_array()) {
        Some(forms) => forms.iter().flat_map(alternatives).collect(),
        None => vec![schema],
    }
}

fn required(schema: &Value) -> impl Iterator<Item = &str> {
    schema["required"].as_array().into_iter().flatten().filter_map(Value::as_str)
}

/// A keyword's values, whether it has one or a list.
fn words<'s>(schema: &'s Value, keyword: &str) -> impl Iterator<Item = &'s str> + use<'s> {
    let value = &schema[keyword];
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().filter_map(Value::as_str)
}

fn choices(form: &Value) -> impl Iterator<Item = &str> {
    words(form, "enum").chain(words(form, "const"))
}

/// Programs that have one type of number write 1.0, which JSON Schema counts as a whole number.
fn whole(text: &str) -> &str {
    text.strip_suffix(".0").unwrap_or(text)
}

fn fits(text: &str, form: &Value) -> bool {
    words(form, "type").any(|kind| match kind {
        "object" => text.starts_with('{'),
        "array" => text.starts_with('['),
        "null" => text == "null",
        "boolean" => text == "true" || text == "false",
        "integer" => whole(text).parse::<u32>().is_ok(),
        "number" => text.parse::<f64>().is_ok_and(f64::is_finite),
        _ => serde_json::from_str::<String>(text)
            .is_ok_and(|word| choices(form).next().is_none() || choices(form).any(|choice| choice == word)),
    })
}

fn mismatch(text: &str, schema: &Value) -> Phrase {
    let forms = alternatives(schema);
    let allows = |kind: &str| forms.iter().any(|form| words(form, "type").any(|word| word == kind));
    let choices: Vec<&str> = forms.iter().flat_map(|form| choices(form)).collect();
    let found = match text.as_bytes().first() {
        Some(b'{') => phrase!("an object"),
        Some(b'[') => phrase!("a list"),
        _ => phrase!("{0}", text),
    };
    if !choices.is_empty() {
        phrase!("must be one of {0}, not {1}", choices.join(", "), found)
    } else if allows("array") && allows("object") {
        phrase!("must be a list of taps, or an object with min and max, not {0}", found)
    } else if allows("array") {
        phrase!("must be a list, not {0}", found)
    } else if allows("object") {
        phrase!("must be an object, not {0}", found)
    } else if allows("number") {
        phrase!("must be a number, not {0}", found)
    } else if allows("integer") {
        phrase!("must be a whole number from 0 to {0}, not {1}", f64::from(u32::MAX), found)
    } else if allows("boolean") {
        phrase!("must be true or false, not {0}", found)
    } else {
        phrase!("must be text in double quotes, not {0}", found)
    }
}

fn stand_in(schema: &Value) -> String {
    let forms = alternatives(schema);
    if forms.iter().any(|form| fits("null", form)) {
        return "null".to_owned();
    }
    let form = forms.first().copied().unwrap_or(schema);
    match words(form, "type").next() {
        Some("object") => {
            let member = |key: &str| format!("\"{key}\":{}", stand_in(&form["properties"][key]));
            format!("{{{}}}", required(form).map(member).collect::<Vec<_>>().join(","))
        }
        Some("array") => "[]".to_owned(),
        Some("boolean") => "false".to_owned(),
        Some("string") => format!("\"{}\"", choices(form).next().unwrap_or_default()),
        _ => "1".to_owned(),
    }
}

/// An object's members as written. A map would drop a repeated key without a word.
#[derive(Default)]
struct Members<'t>(Vec<(String, &'t RawValue)>);

impl<'t> Deserialize<'t> for Members<'t> {
    fn deserialize<D: Deserializer<'t>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'t> Visitor<'t> for Members<'t> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'t>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

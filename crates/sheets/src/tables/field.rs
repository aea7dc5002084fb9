//! How a study's fields become cells and back.

use tripwise_solver::study::{
    DeviceKind, Direction, FaultLocation, FuseScheme, Installed, Objective, Outages, Practice,
};

use super::Value;

pub(super) trait Field {
    fn get(&self) -> Value;
    /// A value of another kind, or none, gives the default.
    fn of(value: &Value) -> Self;
}

impl Field for String {
    fn get(&self) -> Value {
        if self.is_empty() { Value::Empty } else { Value::Text(self.clone()) }
    }

    fn of(value: &Value) -> Self {
        if let Value::Text(text) = value { text.clone() } else { Self::new() }
    }
}

impl Field for f64 {
    fn get(&self) -> Value {
        Value::Number(*self)
    }

    fn of(value: &Value) -> Self {
        if let Value::Number(number) = value { *number } else { 0.0 }
    }
}

impl Field for u32 {
    fn get(&self) -> Value {
        Value::Number((*self).into())
    }

    fn of(value: &Value) -> Self {
        f64::of(value) as Self
    }
}

impl Field for bool {
    fn get(&self) -> Value {
        Value::Flag(*self)
    }

    fn of(value: &Value) -> Self {
        *value == Value::Flag(true)
    }
}

impl<T: Field> Field for Option<T> {
    fn get(&self) -> Value {
        self.as_ref().map_or(Value::Empty, T::get)
    }

    fn of(value: &Value) -> Self {
        (*value != Value::Empty).then(|| T::of(value))
    }
}

impl<T: Field> Field for Vec<T> {
    fn get(&self) -> Value {
        let items: Vec<Value> = self.iter().map(T::get).collect();
        match items.first() {
            None => Value::Empty,
            Some(Value::Number(_)) => Value::Numbers(items.iter().map(f64::of).collect()),
            Some(_) => Value::Texts(items.iter().map(String::of).collect()),
        }
    }

    fn of(value: &Value) -> Self {
        match value {
            Value::Numbers(numbers) => numbers.iter().map(|number| T::of(&Value::Number(*number))).collect(),
            Value::Texts(texts) => texts.iter().map(|text| T::of(&Value::Text(text.clone()))).collect(),
            _ => Self::new(),
        }
    }
}

/// A choice is the text that a study file has for it.
macro_rules! choices {
    ($($choice:ty),*) => {$(
        impl Field for $choice {
            fn get(&self) -> Value {
                Value::Text(serde_json::to_string(self).unwrap_or_default().replace('"', ""))
            }

            fn of(value: &Value) -> Self {
                serde_json::from_str(&format!("\"{}\"", String::of(value))).unwrap_or_default()
            }
        }
    )*};
}
choices!(DeviceKind, FaultLocation, FuseScheme, Installed, Objective, Outages);

/// The default is an empty cell, as most studies have no network for it to matter in.
impl Field for Direction {
    fn get(&self) -> Value {
        if *self == Self::Into {
            Value::Empty
        } else {
            Value::Text(serde_json::to_string(self).unwrap_or_default().replace('"', ""))
        }
    }

    fn of(value: &Value) -> Self {
        serde_json::from_str(&format!("\"{}\"", String::of(value))).unwrap_or_default()
    }
}

/// The rules of practice are on if they are there. Their figures have columns of their own.
impl Field for Practice {
    fn get(&self) -> Value {
        Value::Flag(true)
    }

    fn of(_: &Value) -> Self {
        Self::default()
    }
}

/// Declares a module with the `COLUMNS` of a type, and the functions `to_row` and `fill`. A field
/// after `?` is inside an option, which is made when the field is given.
///
/// A column is `[field] key, label, kind, aliases, help;`. With `, shared(default)` after the help, the rows that
/// agree in all such columns are one element.
macro_rules! columns {
    ($module:ident, $type:ty { $([$($path:tt)+] $key:literal, $label:literal, $kind:expr, $aliases:literal, $help:expr $(, shared($default:literal))?;)+ }) => {
        mod $module {
            use super::*;
            use $crate::tables::field::{Field, get, set};
            use $crate::tables::{Column, Row, Value};

            pub const COLUMNS: &[Column] = &[$(Column {
                key: $key,
                label: $label,
                kind: $kind,
                aliases: $aliases,
                path: stringify!($($path)+),
                help: $help,
                shared: [$(Some($default),)? None][0],
            }),+];

            pub fn to_row(item: &$type) -> Row {
                vec![$(get!(item, $($path)+)),+]
            }

            pub fn fill(mut item: $type, row: &[Value]) -> $type {
                let mut values = row.iter();
                $(set!(item, values.next().unwrap_or(&Value::Empty), $($path)+);)+
                item
            }
        }
    };
}

macro_rules! get {
    ($item:ident, $option:ident ? . $($rest:tt)+) => {
        $item.$option.as_ref().map_or(Value::Empty, |inner| get!(inner, $($rest)+))
    };
    ($item:ident, $field:ident . $($rest:tt)+) => {{
        let inner = &$item.$field;
        get!(inner, $($rest)+)
    }};
    ($item:ident, $field:ident) => {
        Field::get(&$item.$field)
    };
}

macro_rules! set {
    ($item:ident, $value:expr, $option:ident ? . $($rest:tt)+) => {
        let value = $value;
        if *value != Value::Empty || $item.$option.is_some() {
            let inner = $item.$option.get_or_insert_default();
            set!(inner, value, $($rest)+);
        }
    };
    ($item:ident, $value:expr, $field:ident . $($rest:tt)+) => {
        let inner = &mut $item.$field;
        set!(inner, $value, $($rest)+);
    };
    ($item:ident, $value:expr, $field:ident) => {
        $item.$field = Field::of($value);
    };
}

/// The table of a list in which each element is one row.
macro_rules! list {
    ($module:ident, $key:literal, $label:literal, $kind:ident, $part:ident $(. $field:ident)+, $required:expr, $together:expr) => {
        Table {
            key: $key,
            label: $label,
            part: Part::$kind,
            columns: $module::COLUMNS,
            list: concat!(stringify!($part) $(, ".", stringify!($field))+),
            required: $required,
            together: $together,
            ranges: &[],
            read: |study| study.$part.iter().flat_map(|part| &part$(.$field)+).map($module::to_row).collect(),
            write: |study, rows| {
                study.$part.get_or_insert_default()$(.$field)+ = rows.iter().map(|row| $module::fill(Default::default(), row)).collect();
            },
        }
    };
}

pub(super) use {columns, get, list, set};

//! Rows that are only to be read again, in a fifth of the memory of their values.

use super::column::{Row, Value};

/// A list of rows, each packed as bytes: for each value its kind, then its content.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Rows(Vec<Box<[u8]>>);

impl Rows {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn push(&mut self, row: &[Value]) {
        let mut bytes = Vec::with_capacity(256);
        row.iter().for_each(|value| pack(value, &mut bytes));
        self.0.push(bytes.as_slice().into());
    }

    /// Moves the rows of `other` after these.
    pub fn append(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }

    pub fn iter(&self) -> impl Iterator<Item = Row> + Clone {
        self.0.iter().map(|bytes| unpacked(bytes))
    }

    /// Frees each row as it is given.
    pub fn drain(self) -> impl Iterator<Item = Row> {
        self.0.into_iter().map(|bytes| unpacked(&bytes))
    }
}

impl<R: AsRef<[Value]>> FromIterator<R> for Rows {
    fn from_iter<I: IntoIterator<Item = R>>(rows: I) -> Self {
        let mut all = Self::default();
        rows.into_iter().for_each(|row| all.push(row.as_ref()));
        all.0.shrink_to_fit();
        all
    }
}

/// No UTF-8 text has this byte.
const END: u8 = 0xff;

fn pack(value: &Value, bytes: &mut Vec<u8>) {
    match value {
        Value::Empty => bytes.push(b' '),
        Value::Flag(flag) => bytes.push(if *flag { b'y' } else { b'n' }),
        Value::Number(number) => {
            bytes.push(b'#');
            bytes.extend_from_slice(&number.to_le_bytes());
        }
        Value::Text(text) => {
            bytes.push(b'"');
            bytes.extend_from_slice(text.as_bytes());
            bytes.push(END);
        }
        Value::Numbers(numbers) => {
            bytes.push(b'(');
            numbers.iter().for_each(|number| pack(&Value::Number(*number), bytes));
            bytes.push(END);
        }
        Value::Texts(texts) => {
            bytes.push(b'[');
            texts.iter().for_each(|text| pack(&Value::Text(text.clone()), bytes));
            bytes.push(END);
        }
    }
}

fn unpacked(mut bytes: &[u8]) -> Row {
    std::iter::from_fn(|| next(&mut bytes)).collect()
}

/// `None` at the end of a row or of a list.
fn next(bytes: &mut &[u8]) -> Option<Value> {
    let kind = *bytes.split_off_first()?;
    Some(match kind {
        b' ' => Value::Empty,
        b'y' | b'n' => Value::Flag(kind == b'y'),
        b'#' => Value::Number(f64::from_le_bytes(bytes.split_off(..8)?.try_into().ok()?)),
        b'"' => {
            let length = bytes.iter().position(|byte| *byte == END)?;
            Value::Text(std::str::from_utf8(&bytes.split_off(..=length)?[..length]).ok()?.to_owned())
        }
        b'(' => {
            let number = || if let Value::Number(number) = next(bytes)? { Some(number) } else { None };
            Value::Numbers(std::iter::from_fn(number).collect())
        }
        b'[' => {
            let text = || if let Value::Text(text) = next(bytes)? { Some(text) } else { None };
            Value::Texts(std::iter::from_fn(text).collect())
        }
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_value_comes_back() {
        let row = vec![
            Value::Texts(vec![String::new(), "ÿ\u{ffff}\"".into()]),
            Value::Numbers(vec![f64::from_bits(0x7fef_ffff_ffff_ffff), -0.5]),
            Value::Numbers(Vec::new()),
            Value::Text("#[".into()),
            Value::Flag(true),
            Value::Flag(false),
            Value::Number(1e-300),
            Value::Empty,
        ];
        let rows = [row, Vec::new()];
        assert_eq!(Vec::from_iter(Rows::from_iter(&rows).iter()), rows);
    }
}

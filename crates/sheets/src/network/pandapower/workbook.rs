//! The workbook of `to_excel`: a sheet for each table, with its index in the first column.

use std::io::{Cursor, Read};

use serde_json::Value;
use tripwise_solver::{InputError, Phrase, phrase};

use super::frames::{Frame, Net};
use crate::files::read_file;
use crate::sheet::{Content, Sheet};

/// Only the list of its sheets is unpacked, since most workbooks are not pandapower's.
pub(in crate::network) fn is_workbook(bytes: &[u8]) -> bool {
    const MOST_LIST_BYTES: u64 = 1 << 20;
    let list = || {
        let (mut archive, mut list) = (zip::ZipArchive::new(Cursor::new(bytes)).ok()?, String::new());
        archive.by_name("xl/workbook.xml").ok()?.take(MOST_LIST_BYTES).read_to_string(&mut list).ok()?;
        Some(list)
    };
    let is_listed = |list: String| {
        let has = |title: &str| list.contains(&format!(" name=\"{title}\""));
        has("bus") && ["parameters", "dtypes", "ext_grid"].into_iter().any(has)
    };
    bytes.starts_with(b"PK") && list().is_some_and(is_listed)
}

pub(super) fn parse(bytes: &[u8]) -> Result<Net, InputError> {
    let mut net = Net::default();
    for sheet in read_file("", bytes)? {
        match sheet.title.as_str() {
            "parameters" => read_parameters(&sheet, &mut net),
            "fuse_std_types" => {
                let headings = sheet.texts(0);
                for texts in (1..sheet.row_count()).map(|row| sheet.texts(row)) {
                    let fields = headings.iter().copied().zip(texts.iter().copied());
                    net.fuse_types.insert(texts[0].to_owned(), Value::from_iter(fields));
                }
            }
            table if Net::wants(table) => net.add(table, frame(table, &sheet))?,
            _ => {}
        }
    }
    Ok(net)
}

/// They are one row, or up to version 2.2 one column.
fn read_parameters(sheet: &Sheet, net: &mut Net) {
    let in_columns = (1..sheet.row_count()).filter_map(|row| match sheet.texts(row)[..] {
        [name, value] => Some((name, value)),
        _ => None,
    });
    for (name, value) in sheet.texts(0).into_iter().zip(sheet.texts(1)).chain(in_columns) {
        match name {
            "name" => value.clone_into(&mut net.name),
            "f_hz" => net.frequency_hz = value.parse().ok(),
            _ => {}
        }
    }
}

fn frame(table: &str, sheet: &Sheet) -> Result<Frame, Phrase> {
    let headings = Vec::from_iter(sheet.texts(0).into_iter().map(str::to_lowercase));
    let index_column = headings.iter().position(String::is_empty).unwrap_or(0);
    let mut frame = Frame::new(table, &headings);
    for row in 1..sheet.row_count() {
        let mut values = vec![String::new(); headings.len()];
        for cell in sheet.cells(row).filter(|cell| cell.column < headings.len()) {
            values[cell.column] = if cell.content == Content::Number {
                cell.text.to_owned()
            } else {
                Value::from(cell.text).to_string()
            };
        }
        let index = values.get(index_column).and_then(|index| index.trim_matches(['"', ' ']).parse().ok());
        let unnumbered = || phrase!("row {0} has no index in its first column", sheet.row_number(row));
        frame.push(index.ok_or_else(unnumbered)?, &values)?;
    }
    Ok(frame)
}

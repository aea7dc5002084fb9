//! Writing an Excel workbook.

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};
use tripwise_solver::{InputError, phrase};

use crate::export::Printed;
use crate::tables::Value;
use crate::text::Decimal;

/// A workbook with a sheet for each table. Texts are written as texts, so none is ever a formula.
pub fn workbook(tables: &[Printed]) -> Result<Vec<u8>, InputError> {
    write(tables).map_err(|error| {
        InputError::at("", phrase!("The workbook cannot be written: {0}", error.to_string()))
    })
}

fn write(tables: &[Printed]) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    // With a fixed date, the same study gives the same bytes.
    workbook
        .set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
    let (bold, as_text) = (Format::new().set_bold(), Format::new().set_num_format("@"));
    for table in tables {
        let sheet = workbook.add_worksheet().set_name(&table.name)?.set_freeze_panes(1, 0)?;
        for (column, heading) in (0..).zip(&table.headings) {
            let texts = table
                .rows
                .iter()
                .take(100)
                .filter_map(|row| row.get(usize::from(column)))
                .map(|value| value.show(Decimal::Point).len());
            sheet
                .set_column_width(column, texts.fold(heading.len(), usize::max).clamp(8, 50) as f64 + 2.0)?;
            sheet.write_string_with_format(0, column, heading, &bold)?;
            if heading == "ct" {
                sheet.set_column_format(column, &as_text)?;
            }
        }
        for (row, values) in (1..).zip(&table.rows) {
            for (column, value) in (0..).zip(values) {
                match value {
                    Value::Empty => continue,
                    Value::Number(number) => sheet.write_number(row, column, *number)?,
                    Value::Flag(flag) => sheet.write_boolean(row, column, *flag)?,
                    _ => {
                        sheet.write_string(row, column, crate::export::unambiguous(value, Decimal::Point))?
                    }
                };
            }
        }
    }
    workbook.save_to_buffer()
}

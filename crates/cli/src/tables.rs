//! Writing tables as a workbook, or as CSV files in a folder.

use std::path::Path;

use tripwise_report::language::Language;
use tripwise_sheets::{Decimal, Printed, csv_lines, workbook};

use crate::failure::Failure;
use crate::files;

/// `study` is blamed for tables that no workbook can hold.
pub fn write_xlsx(path: &Path, tables: &[Printed], study: &Path) -> Result<(), Failure> {
    files::write(path, workbook(tables).map_err(Failure::in_file(study))?)
}

pub fn write_csv(folder: &Path, tables: &[Printed], decimal_comma: bool) -> Result<(), Failure> {
    let decimal = if decimal_comma { Decimal::Comma } else { Language::current().decimal() };
    files::make_folder(folder)?;
    tables.iter().try_for_each(|table| {
        files::write_pieces(&folder.join(format!("{}.csv", table.name)), csv_lines(table, decimal))
    })
}

//! What a file is, by its name.

use web_sys::File;

/// The endings of the files that are taken for tables. The last only gets advice on how to save it.
pub const TABLE_ENDINGS: &str = ".csv,.tsv,.tab,.txt,.xlsx,.xlsm,.xls,.ods,.fods,.xlsb";

pub const CIRCUIT_ENDINGS: &str = ".dss,.zip";

/// Those of MATPOWER. A JSON file or a workbook is known for pandapower's only by what it holds.
pub const CASE_ENDINGS: &str = ".m,.mat";

pub fn has_ending(file: &File, endings: &str) -> bool {
    let name = file.name().to_ascii_lowercase();
    endings.split(',').any(|ending| name.ends_with(ending))
}

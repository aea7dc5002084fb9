//! A workbook's number as its user sees it.

use calamine::{ExcelDateTime, ExcelDateTimeType};

use crate::sheet::Content;

/// It stands for a formula that was saved without its value.
pub(super) const UNCALCULATED: &str = "=…";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Plain,
    Percent,
    Date,
    Duration,
}

impl Format {
    /// The formats that Excel knows by their numbers (ECMA-376 part 1, 18.8.30).
    pub fn built_in(id: u16) -> Self {
        match id {
            9 | 10 => Self::Percent,
            14..=22 | 27..=36 | 45 | 47 | 50..=58 => Self::Date,
            46 => Self::Duration,
            _ => Self::Plain,
        }
    }

    /// What is in quotes, or follows a backslash or a sign of padding, is only shown.
    pub fn of_code(code: &str) -> Self {
        let mut signs = code.chars().map(|sign| sign.to_ascii_lowercase());
        while let Some(sign) = signs.next() {
            match sign {
                '"' => drop(signs.find(|sign| *sign == '"')),
                '\\' | '_' | '*' => drop(signs.next()),
                '[' => {
                    let inside: String = signs.by_ref().take_while(|sign| *sign != ']').collect();
                    if ["h", "hh", "m", "mm", "s", "ss"].contains(&inside.as_str()) {
                        return Self::Duration;
                    }
                }
                '%' => return Self::Percent,
                'd' | 'm' | 'y' | 'h' | 's' => return Self::Date,
                _ => {}
            }
        }
        Self::Plain
    }

    /// A date or a duration is in days.
    pub fn show(self, number: f64, is_from_1904: bool) -> (String, Content) {
        match self {
            Self::Plain => (number.to_string(), Content::Number),
            Self::Percent => (
                format!("{}%", format!("{:.14e}", number * 100.0).parse().unwrap_or(number)),
                Content::Number,
            ),
            // Excel takes a CT typed as 1200:5 for 1,200 hours and 5 minutes.
            Self::Duration => {
                let minutes = (number * 1440.0).round() as i64;
                (format!("{}:{:02}", minutes / 60, minutes % 60), Content::Text)
            }
            Self::Date => (iso_date(number, is_from_1904), Content::Date),
        }
    }
}

fn iso_date(days: f64, is_from_1904: bool) -> String {
    // A spreadsheet shows no date beyond the year 9999.
    if !(0.0..2_957_000.0).contains(&days) {
        return "####".into();
    }
    let (year, month, day, hour, minute, second, _) =
        ExcelDateTime::new(days, ExcelDateTimeType::DateTime, is_from_1904).to_ymd_hms_milli();
    let (date, time) = (format!("{year}-{month:02}-{day:02}"), format!("{hour:02}:{minute:02}:{second:02}"));
    match days {
        ..1.0 => time,
        _ if days.fract() == 0.0 => date,
        _ => format!("{date}T{time}"),
    }
}

//! The study file.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::error::Category;
use serde_json::value::RawValue;

use super::encoding::utf16;
use super::shape;
use super::validate::unknown_format;
use crate::problem::Findings;
use crate::study::{FORMAT, Study};
use crate::{InputError, phrase};

/// Values in one file. A small value takes several times its text in memory, so bytes alone are no limit.
const MOST_VALUES: usize = 10_000_000;
const MOST_OBJECTS: usize = 2_200_000;

impl Study {
    /// The size of the largest study file.
    #[doc(hidden)]
    pub const MOST_BYTES: usize = 192 << 20;

    /// Reads and validates a study file in UTF-8 or UTF-16.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, InputError> {
        check_size(bytes.len())?;
        Self::from_json(&decode(bytes)?)
    }

    /// Reads and validates a study.
    pub fn from_json(text: &str) -> Result<Self, InputError> {
        let study = Self::draft_from_json(text)?;
        study.validate().map(|()| study)
    }

    /// Reads a study that is still being entered: its fields must be known, but need not yet be sound.
    #[doc(hidden)]
    pub fn draft_from_json(text: &str) -> Result<Self, InputError> {
        let text = text.trim_start_matches('\u{feff}');
        check_size(text.len())?;
        let count = |mark: u8| text.bytes().filter(|byte| *byte == mark).count();
        if count(b',') > MOST_VALUES || count(b'{') > MOST_OBJECTS {
            let cause =
                phrase!("The file holds more than {0} values or {1} objects.", MOST_VALUES, MOST_OBJECTS);
            return Err(InputError::at("", cause));
        }
        match serde_json::from_str::<Self>(text) {
            Ok(mut study) if text.trim_start().starts_with('{') && study.format == FORMAT => {
                study.protection.iter_mut().flat_map(|part| &mut part.faults).for_each(Vec::shrink_to_fit);
                Ok(study)
            }
            parsed => diagnose(text, parsed.err()),
        }
    }

    /// The JSON Schema of a study file.
    pub fn json_schema() -> String {
        serde_json::to_string_pretty(&schemars::schema_for!(Study)).unwrap_or_default() + "\n"
    }

    /// The study as it is saved.
    pub fn to_json(&self) -> String {
        // Serialising fails only for maps whose keys are not text, and a study has none.
        let mut text = serde_json::to_string_pretty(self).unwrap_or_default();
        if text.len() >= Self::MOST_BYTES {
            // It could not be opened again. No line break is inside a JSON text.
            text = text.lines().map(str::trim_start).collect();
        }
        text + "\n"
    }
}

fn check_size(bytes: usize) -> Result<(), InputError> {
    if bytes > Study::MOST_BYTES {
        return Err(InputError::at("", phrase!("The file is larger than {0} MiB.", Study::MOST_BYTES >> 20)));
    }
    Ok(())
}

fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, InputError> {
    let Some(characters) = utf16(bytes) else {
        return std::str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
            let line = 1 + bytes[..error.valid_up_to()].iter().filter(|byte| **byte == b'\n').count();
            InputError::at("", phrase!("Line {0} is not UTF-8 text. Save the file as UTF-8.", line))
        });
    };
    let text: Result<String, _> = characters.collect();
    text.map(Cow::Owned).map_err(|_| InputError::at("", phrase!("The file is not text. Save it as UTF-8.")))
}

/// Lists every problem of a file at which the typed reader stopped on the first. It may have none but 1.0 for 1.
fn diagnose(text: &str, first: Option<serde_json::Error>) -> Result<Study, InputError> {
    #[derive(Deserialize)]
    struct Header {
        format: f64,
    }

    let root: &RawValue = match serde_json::from_str(text) {
        Ok(root) => root,
        Err(error) => return Err(syntax_error(text, &error)),
    };
    if !root.get().starts_with('{') {
        return Err(InputError::at("", phrase!("This is not a study: a study file is one JSON object.")));
    }
    // The fields of a newer format are unknown here, and listing them would hide the cause.
    if let Ok(Header { format }) = serde_json::from_str(text)
        && format > f64::from(FORMAT)
    {
        return Err(InputError::at("format", unknown_format(format)));
    }

    let mut findings = Findings::default();
    let mended = shape::mend(root, &mut findings);
    findings.mark_unreadable();
    if !findings.is_full()
        && let Ok(study) = serde_json::from_str::<Study>(&mended)
    {
        if findings.is_empty() && study.format == FORMAT {
            return Ok(study);
        }
        study.inspect(&mut findings);
    }
    findings.finish()?;
    let detail = first.map(|error| error.to_string()).unwrap_or_default();
    Err(InputError::at("", phrase!("The study cannot be read: {0}", detail)))
}

fn syntax_error(text: &str, error: &serde_json::Error) -> InputError {
    let cause = if text.trim().is_empty() {
        phrase!("The file is empty.")
    } else if error.classify() == Category::Eof {
        phrase!("The file ends too soon, at line {0}. It may have been cut short.", error.line())
    } else {
        phrase!("This is not valid JSON: {0}.", error.to_string())
    };
    InputError::at("", cause)
}

//! Every check of a study that has been read.

use super::{feeder, modernisation, network, protection};
use crate::problem::Findings;
use crate::study::{FORMAT, Study};
use crate::{InputError, Phrase, phrase};

impl Study {
    /// Checks every value and every reference.
    pub fn validate(&self) -> Result<(), InputError> {
        let mut findings = Findings::default();
        self.inspect(&mut findings);
        findings.finish()
    }

    pub(super) fn inspect(&self, findings: &mut Findings) {
        if self.format != FORMAT {
            findings.part("").report("format", unknown_format(self.format.into()));
        }
        protection::inspect(self, findings);
        modernisation::inspect(self, findings);
        network::inspect(self, findings);
        feeder::inspect(self, findings);
    }
}

pub(super) fn unknown_format(format: f64) -> Phrase {
    if format > f64::from(FORMAT) {
        phrase!(
            "format {0} is newer than this release, which reads format {1}; update Tripwise",
            format,
            f64::from(FORMAT)
        )
    } else {
        phrase!("there is no format {0}; write {1}", format, f64::from(FORMAT))
    }
}

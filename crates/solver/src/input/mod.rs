//! From text to a [`Study`], or to the list of everything that is wrong with it.

mod encoding;
mod feeder;
mod findings;
mod json;
mod modernisation;
mod network;
mod problem;
mod protection;
mod shape;

pub use encoding::utf16;
pub(crate) use findings::{Findings, Ids};
pub use problem::{InputError, Problem};
pub(crate) use protection::ct_ratio;

use crate::study::{FORMAT, Study};
use crate::{Phrase, phrase};

impl Study {
    /// Checks every value and every reference.
    pub fn validate(&self) -> Result<(), InputError> {
        let mut findings = Findings::default();
        self.inspect(&mut findings);
        findings.finish()
    }

    fn inspect(&self, findings: &mut Findings) {
        if self.format != FORMAT {
            findings.part("").report("format", unknown_format(self.format.into()));
        }
        protection::inspect(self, findings);
        modernisation::inspect(self, findings);
        network::inspect(self, findings);
        feeder::inspect(self, findings);
    }
}

fn unknown_format(format: f64) -> Phrase {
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

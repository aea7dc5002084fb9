//! Whether a study has any settings, which is quicker to find than the best ones.

use crate::coordination::{Coordination, Options, coordinate_scheme};
use crate::protection::Scheme;
use crate::{InputError, Monitor, Study};

pub(super) type ShouldStop<'a> = &'a mut dyn FnMut() -> bool;

struct UntilFound<'a> {
    should_stop: ShouldStop<'a>,
    has_found: bool,
}

impl Monitor<Coordination> for UntilFound<'_> {
    fn should_stop(&mut self) -> bool {
        self.has_found || (self.should_stop)()
    }

    fn improved(&mut self, best: &Coordination) {
        self.has_found |= best.total_time_s.is_some();
    }
}

pub(super) fn grade(study: &Study, should_stop: ShouldStop<'_>) -> Result<Coordination, InputError> {
    coordinate_scheme(
        &Scheme::new(study)?,
        &Options::default(),
        &mut UntilFound { should_stop, has_found: false },
    )
}

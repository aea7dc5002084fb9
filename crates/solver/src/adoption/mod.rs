//! From a layout to settings: its reclosers and fuses become devices of the network, and are graded.

mod alternative;
mod equip;
mod outcome;
mod stock;
mod trial;

pub use equip::{Equipped, equip};
pub use outcome::{Adoption, Alternative, LayoutConflict, NewDevice};
pub use stock::Stock;

use crate::coordination::{Coordination, Options, coordinate_scheme};
use crate::feeder::FeederModel;
use crate::protection::Scheme;
use crate::study::Device;
use crate::{InputError, Monitor, Phrase, Status, Study};

/// Installs a layout on the study's network, and finds the settings and links of all its devices under the rules of
/// practice. New reclosers and fuses are like the study's own; where it has none, they come from `stock`.
///
/// If the layout is proved to have no settings, the answer names the devices in conflict. If the study has a
/// `placement`, it also seeks the best layout within those terms that avoids the conflict.
pub fn adopt(
    study: &Study,
    devices: &[Device],
    stock: &Stock,
    monitor: &mut dyn Monitor<Adoption>,
) -> Result<Adoption, InputError> {
    let equipped = equip(study, devices, stock)?;
    let coordination = coordinate_scheme(
        &Scheme::new(&equipped.study)?,
        &Options::default(),
        &mut Herald { equipped: &equipped, monitor, has_told: false },
    )?;
    let mut adoption = answer(&equipped, coordination);
    if adoption.coordination.status == Status::Infeasible {
        let model = FeederModel::new(study)?;
        let search = alternative::Search { study, model: &model, stock };
        let conflict = search.conflict(&equipped, &adoption.coordination, &mut || monitor.should_stop())?;
        let is_worth_seeking = study.placement.is_some() && !conflict.was_there_before;
        let first = search.blame(devices, &equipped, &adoption.coordination);
        adoption.conflict = Some(conflict);
        if is_worth_seeking {
            monitor.improved(&adoption);
            adoption.alternative = search.best_without(devices, first, &mut || monitor.should_stop())?;
        }
    }
    Ok(adoption)
}

fn answer(equipped: &Equipped, coordination: Coordination) -> Adoption {
    let mut study = equipped.noted(&Phrase::to_string);
    study.apply_settings(&coordination.all_settings());
    Adoption {
        study,
        added: equipped.added.clone(),
        assumptions: equipped.assumptions.iter().map(Phrase::to_string).collect(),
        coordination,
        conflict: None,
        alternative: None,
    }
}

/// Tells of the first settings alone, as each answer holds a whole study.
struct Herald<'a> {
    equipped: &'a Equipped,
    monitor: &'a mut dyn Monitor<Adoption>,
    has_told: bool,
}

impl Monitor<Coordination> for Herald<'_> {
    fn should_stop(&mut self) -> bool {
        self.monitor.should_stop()
    }

    fn improved(&mut self, best: &Coordination) {
        if best.total_time_s.is_some() && !std::mem::replace(&mut self.has_told, true) {
            self.monitor.improved(&answer(self.equipped, best.clone()));
        }
    }
}

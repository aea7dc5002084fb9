//! Where relays, reclosers and fuses are.

use tripwise_solver::phrase;
use tripwise_solver::study::{Network, Practice, Protection, USUAL_CTI_S};

use super::fuses::Fuses;
use super::relays::Relays;
use super::{Builder, End, Ids};
use crate::network::opendss::script::{Object, Read};

impl End {
    fn device(self, network: &mut Network) -> &mut Option<String> {
        macro_rules! at_side {
            ($branch:expr, $side:expr) => {
                if $side == 0 { &mut $branch.from_relay } else { &mut $branch.to_relay }
            };
        }
        match self {
            Self::Line(index, side) => at_side!(network.lines[index], side),
            Self::Switch(index, side) => at_side!(network.switches[index], side),
            Self::Reactor(index, side) => at_side!(network.reactors[index], side),
            Self::Transformer(index, side) => at_side!(network.transformers[index], side),
            Self::Winding(index, 0) => &mut network.three_winding_transformers[index].hv_relay,
            Self::Winding(index, 1) => &mut network.three_winding_transformers[index].mv_relay,
            Self::Winding(index, _) => &mut network.three_winding_transformers[index].lv_relay,
        }
    }
}

impl Builder<'_> {
    /// `None` where the circuit has no device.
    pub(super) fn protection(&mut self) -> Read<Option<Protection>> {
        let (mut relays, mut fuses, mut ids) = (Relays::default(), Fuses::default(), Ids::default());
        for device in &self.script.objects {
            if !["relay", "recloser", "fuse"].contains(&device.class) || !device.is_enabled() {
                continue;
            }
            let Some(end) = self.end_of(device)? else { continue };
            let id = ids.new_for(&device.name, device);
            let is_added = if device.class == "fuse" {
                fuses.add(self, device, &id)?
            } else {
                relays.add(self, device, &id)?
            };
            *end.device(&mut self.network) = is_added.then_some(id);
        }
        let mut protection = Protection::default();
        relays.finish(&mut protection, self.notes);
        fuses.finish(&mut protection, self.notes);
        if protection.devices().next().is_none() {
            self.notes.add(phrase!("The circuit has no relay, recloser or fuse."), []);
            return Ok(None);
        }
        (protection.cti_s, protection.practice) = (USUAL_CTI_S, Some(Practice::default()));
        self.notes
            .add(phrase!("Assumed: the default rules of practice, and a CTI of {0} s.", USUAL_CTI_S), []);
        Ok(Some(protection))
    }

    /// The free end at which a device measures; `None`, with a note, if there is none.
    fn end_of(&mut self, device: &Object) -> Read<Option<End>> {
        let element = device.last("switchedobj").filter(|_| device.last("monitoredobj").is_none());
        let element = element.map_or_else(|| device.required("monitoredobj"), Ok)?.text.to_lowercase();
        let terminal = device.count("monitoredterm", 1..=3)?.unwrap_or(1) - 1;
        let mut note = |sentence| self.notes.add(sentence, [device.label()]);
        let Some(end) = self.ends.get(&(element.clone(), terminal)).copied() else {
            note(phrase!("Skipped, as it is on no line, switch, reactor or transformer of the network"));
            return Ok(None);
        };
        if end.device(&mut self.network).is_some() {
            note(phrase!("Skipped, as another device is already in its place"));
            return Ok(None);
        }
        if device.last("switchedobj").is_some_and(|switched| switched.text.to_lowercase() != element) {
            note(phrase!("Taken to open where it measures, although it switches another element"));
        }
        Ok(Some(end))
    }
}

//! Finds a device, a bus or a branch by a part of its name.

use super::place::{Element, Kind, Place, Spot};
use super::wiring::Wiring;

impl Wiring {
    /// The name and the place of the best match, whatever its case: the whole name, else its start, else any part.
    /// Among equals a device goes before a bus, and a bus before a branch.
    pub fn find(&self, text: &str) -> Option<(&str, Place)> {
        let (typed, wanted) = (text.trim(), text.trim().to_lowercase());
        let devices = self.branches.iter().flat_map(|branch| {
            let ends = branch.ends.iter().enumerate();
            ends.filter_map(|(end, own)| Some((&own.device.as_ref()?.0, branch.element.at(Spot::End(end)))))
        });
        let buses = self.buses.iter().zip(0..).map(|(id, row)| (id, Element(Kind::Bus, row)));
        let branches = self.branches.iter().map(|branch| (&branch.id, branch.element));
        let shunts = self.shunts.iter().map(|shunt| (&shunt.id, shunt.element));
        let others = buses.chain(branches).chain(shunts).map(|(id, element)| (id, element.at(Spot::Whole)));
        let ranked = devices.chain(others).filter_map(|(id, place)| {
            let name = id.to_lowercase();
            let start = name.find(&wanted).filter(|_| !wanted.is_empty())?;
            Some(((id != typed, name != wanted, start > 0), (id.as_str(), place)))
        });
        ranked.min_by_key(|(rank, _)| *rank).map(|(_, found)| found)
    }
}

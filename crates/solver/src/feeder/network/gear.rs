//! What the device at the end of a branch does for reliability.

use std::collections::BTreeMap;

use crate::network::Branch;
use crate::study::{DeviceKind, Direction, Protection};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gear {
    /// One that a layout may have.
    Placed(DeviceKind),
    /// A breaker that does not reclose, or a device whose curve is given.
    TripsOnce,
    /// A relay that looks toward the source, and so never opens for a fault on the feeder.
    LooksBack,
}

/// The study's protective devices, by id.
pub(super) struct Catalogue<'s>(BTreeMap<&'s str, (Gear, Direction)>);

impl<'s> Catalogue<'s> {
    pub fn new(protection: Option<&'s Protection>) -> Self {
        let mut all = BTreeMap::new();
        if let Some(protection) = protection {
            all.extend(protection.devices().map(|(id, direction)| (id, (Gear::TripsOnce, direction))));
            for relay in &protection.relays {
                if relay.reclosing.as_ref().is_some_and(|reclosing| reclosing.shots > 1) {
                    all.insert(&relay.id, (Gear::Placed(DeviceKind::Recloser), relay.direction));
                }
            }
            let fuse = (Gear::Placed(DeviceKind::Fuse), Direction::Both);
            all.extend(protection.fuses.iter().map(|own| (&*own.id, fuse)));
        }
        Self(all)
    }

    /// The device at one side of a branch that is fed from its side `near`. A closed switch is no device here.
    pub fn at(&self, branch: Branch<'_>, side: usize, near: usize) -> Option<Gear> {
        let declared = match branch {
            Branch::Line(line) => [line.from_device, line.to_device][side],
            Branch::Switch(switch) => switch.device.filter(|_| side == near),
            _ => None,
        };
        let backward = if side == near { Direction::Out } else { Direction::Into };
        declared.map(Gear::Placed).or_else(|| match self.0.get(branch.devices()[side]?) {
            Some((_, direction)) if *direction == backward => Some(Gear::LooksBack),
            Some((gear, _)) => Some(*gear),
            None => Some(Gear::TripsOnce),
        })
    }

    /// Whether the branch has a relay or recloser where it leaves its busbar.
    pub fn has_breaker(&self, branch: Branch<'_>, near: usize) -> bool {
        let sides = if branch.is_line() { &[near][..] } else { &[0, 1] };
        sides.iter().any(|side| {
            matches!(self.at(branch, *side, near), Some(Gear::TripsOnce | Gear::Placed(DeviceKind::Recloser)))
        })
    }
}

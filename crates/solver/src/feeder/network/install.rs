//! Writes a layout into a network.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::feeder::sites::Site;
use crate::study::{Device, DeviceKind, Direction, Feeder, Line, Network, Protection, Switch, Waiver};
use crate::{InputError, Study, phrase};

enum Seat<'n> {
    Line(&'n mut Line),
    Switch(&'n mut Switch),
}

fn seat<'n>(network: &'n mut Network, site: &Site) -> Option<Seat<'n>> {
    let before_switches = network.lines.len() + network.transformers.len() + network.reactors.len();
    match site.branches.first()?.checked_sub(before_switches) {
        Some(row) => network.switches.get_mut(row).map(Seat::Switch),
        None => network.lines.get_mut(site.branches[0]).map(Seat::Line),
    }
}

/// The field that names the protective device of a site on a line or a switch.
pub(crate) fn relay_at<'n>(network: &'n mut Network, site: &Site) -> Option<&'n mut Option<String>> {
    let (Seat::Line(Line { from_relay, to_relay, .. }) | Seat::Switch(Switch { from_relay, to_relay, .. })) =
        seat(network, site)?;
    Some(if site.side == 0 { from_relay } else { to_relay })
}

fn declare(network: &mut Network, site: &Site, kind: Option<DeviceKind>) {
    match seat(network, site) {
        Some(Seat::Line(line)) if site.side == 0 => line.from_device = kind,
        Some(Seat::Line(line)) => line.to_device = kind,
        Some(Seat::Switch(switch)) => {
            (switch.device, switch.solid) = (kind.filter(|kind| *kind != DeviceKind::Switch), kind.is_none());
        }
        None => {}
    }
}

/// `feeder` and `sites` are those of the study.
pub(in crate::feeder) fn with_layout(
    study: &Study,
    feeder: &Feeder,
    sites: &[Site],
    devices: &[Device],
) -> Result<Study, InputError> {
    let rows: BTreeMap<&str, usize> = feeder.sections.iter().map(|section| &*section.id).zip(0..).collect();
    let by_row = |devices: &[Device]| {
        let mut kinds = vec![None; sites.len()];
        for Device { section, kind } in devices {
            let refused = |cause| Err(InputError::at("devices", cause));
            let Some(&row) = rows.get(&**section) else {
                return refused(phrase!("there is no section \"{0}\"", section));
            };
            if kinds[row].replace(*kind).is_some()
                || sites[row].is_fixed
                || feeder.sections[row].parent.is_none()
            {
                return refused(phrase!(
                    "Section {0} already has a device or the substation breaker.",
                    section
                ));
            }
        }
        Ok(kinds)
    };
    let (before, after) = (by_row(&feeder.devices)?, by_row(devices)?);
    let changed = || (0..sites.len()).filter(|row| before[*row] != after[*row]);
    if let Some(row) = changed().find(|row| !sites[*row].takes_device) {
        let cause =
            phrase!("the device of section {0} cannot be changed in a layout", &feeder.sections[row].id);
        return Err(InputError::at("devices", cause));
    }

    let mut placed = study.clone();
    let Some(network) = &mut placed.network else { return Ok(placed) };
    let (mut spare, mut moved) = (<[VecDeque<String>; 5]>::default(), BTreeSet::new());
    for row in changed() {
        let id = relay_at(network, &sites[row]).and_then(Option::take);
        spare[before[row].unwrap_or_default() as usize].extend(id);
    }
    for row in changed() {
        declare(network, &sites[row], after[row]);
        let id = after[row].and_then(|kind| spare[kind as usize].pop_front());
        moved.extend(id.clone());
        relay_at(network, &sites[row]).into_iter().for_each(|relay| relay.clone_from(&id));
    }
    let gone: BTreeSet<String> = spare.into_iter().flatten().collect();
    placed.protection.iter_mut().for_each(|protection| follow(protection, &moved, &gone));
    placed.modernisation.iter_mut().for_each(|part| part.relays.retain(|own| !gone.contains(&own.relay)));
    // The section beyond a far end goes with its device.
    let lost = changed().filter(|row| sites[*row].is_far_end && after[*row].is_none());
    let lost: BTreeSet<&String> = lost.map(|row| &feeder.sections[row].id).collect();
    placed.placement.iter_mut().for_each(|terms| terms.forbidden.retain(|id| !lost.contains(id)));
    placed.validate()?;
    Ok(placed)
}

/// A device that has moved keeps nothing that was about its old place.
fn follow(protection: &mut Protection, moved: &BTreeSet<String>, gone: &BTreeSet<String>) {
    protection.relays.retain(|relay| !gone.contains(&relay.id));
    protection.fuses.retain(|fuse| !gone.contains(&fuse.id));
    protection.fixed_devices.retain(|device| !gone.contains(&device.id));
    protection.breakers.retain(|breaker| !gone.contains(&breaker.id));
    for relay in protection.relays.iter_mut().filter(|relay| moved.contains(&relay.id)) {
        (relay.load_a, relay.max_pickup_a, relay.cable, relay.instantaneous) = (None, None, None, None);
        (relay.ride_through, relay.damage) = (Vec::new(), Vec::new());
        (relay.locked, relay.direction) = (false, Direction::Both);
        relay.earth.iter_mut().for_each(|earth| earth.locked = false);
    }
    for fuse in protection.fuses.iter_mut().filter(|fuse| moved.contains(&fuse.id)) {
        (fuse.load_a, fuse.cable, fuse.locked) = (None, None, false);
        (fuse.ride_through, fuse.damage, fuse.links) = (Vec::new(), Vec::new(), Vec::new());
    }
    let stays = |id: &String| !moved.contains(id) && !gone.contains(id);
    let holds = |waiver: &Waiver| stays(&waiver.primary) && stays(&waiver.backup);
    protection.waivers.retain(holds);
    protection.practice.iter_mut().for_each(|practice| practice.waivers.retain(holds));
}

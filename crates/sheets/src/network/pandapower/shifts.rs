//! Clock numbers. `calc_sc` uses none, so a file's may be missing, or may not add to zero round a loop.

use std::collections::BTreeMap;

use tripwise_solver::phrase;

use super::reader::Reader;

/// Buses in trees, each with how far it lags its parent.
struct Lags(Vec<(usize, u8)>);

impl Lags {
    fn root(&mut self, mut bus: usize) -> (usize, u8) {
        let mut lag = 0;
        while self.0[bus].0 != bus {
            let (parent, own) = self.0[bus];
            let (grandparent, parents) = self.0[parent];
            self.0[bus] = (grandparent, (own + parents) % 12);
            (bus, lag) = (grandparent, (lag + own + parents) % 12);
        }
        (bus, lag)
    }

    /// How far the second bus lags the first: by `wanted`, unless they are joined already.
    fn join(&mut self, buses: [usize; 2], wanted: u8) -> u8 {
        let [(first, ahead), (second, behind)] = buses.map(|bus| self.root(bus));
        if first == second {
            return (12 + behind - ahead) % 12;
        }
        self.0[second] = (first, (12 + ahead + wanted - behind) % 12);
        wanted
    }
}

/// Gives the transformers their vector groups.
pub(super) fn settle(reader: &mut Reader<'_>) {
    let (network, mut groups) = (&reader.draft.network, std::mem::take(&mut reader.groups));
    if groups.is_empty() {
        return;
    }
    let indices = BTreeMap::from_iter(network.buses.iter().enumerate().map(|(index, bus)| (&bus.id, index)));
    let mut lags = Lags((0..network.buses.len()).map(|bus| (bus, 0)).collect());
    let lines = network
        .lines
        .iter()
        .filter(|line| !line.from_open && !line.to_open)
        .map(|line| [&line.from, &line.to]);
    let switches =
        network.switches.iter().filter(|switch| !switch.open).map(|switch| [&switch.from, &switch.to]);
    for ends in lines.chain(switches) {
        lags.join(ends.map(|bus| indices[bus]), 0);
    }
    groups.sort_by_key(|group| group.windings[1..].iter().any(|winding| winding.clock.is_none()));
    let (mut notes, mut settled) = (Vec::new(), Vec::new());
    for mut group in groups {
        let (id, buses, is_open) = match group.windings.len() {
            2 => {
                let t = &network.transformers[group.position];
                (&t.id, vec![&t.from, &t.to], t.from_open || t.to_open)
            }
            _ => {
                let t = &network.three_winding_transformers[group.position];
                (&t.id, vec![&t.hv, &t.mv, &t.lv], false)
            }
        };
        let (mut is_assumed, mut is_possible) = (false, true);
        for side in 1..buses.len() {
            let given = group.windings[side].clock;
            let wanted = given.unwrap_or(if group.allows(side, 0) { 0 } else { 11 });
            let clock =
                if is_open { wanted } else { lags.join([0, side].map(|side| indices[buses[side]]), wanted) };
            (is_assumed, is_possible) =
                (is_assumed || given != Some(clock), is_possible && group.allows(side, clock));
            group.windings[side].clock = Some(clock);
        }
        if !is_possible {
            notes.push((
                phrase!("The vector group is left out, as no clock number fits it into its loop"),
                id.clone(),
            ));
            continue;
        }
        if is_assumed {
            let sentence = phrase!(
                "The phase shift does not fit its vector group or its loop, so the clock number is assumed"
            );
            notes.push((sentence, format!("{id} ({})", group.written())));
        }
        settled.push(group);
    }
    for group in settled {
        let network = &mut reader.draft.network;
        *match group.windings.len() {
            2 => &mut network.transformers[group.position].vector_group,
            _ => &mut network.three_winding_transformers[group.position].vector_group,
        } = Some(group.written());
    }
    notes.into_iter().for_each(|(sentence, id)| reader.draft.note(sentence, [id]));
}

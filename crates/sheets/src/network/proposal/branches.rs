//! A network's branches of every kind, as lists of ends.

use tripwise_solver::study::Network;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Line,
    Transformer,
    /// A switch or a reactor, which is part of a station.
    Link,
}

pub(super) struct Branch<'n> {
    pub id: &'n str,
    pub kind: Kind,
    /// Its reactance is negative.
    pub is_negative: bool,
    /// Three for a three-winding transformer.
    pub ends: Vec<End<'n>>,
}

pub(super) struct End<'n> {
    pub bus: &'n mut String,
    pub device: &'n mut Option<String>,
    pub is_open: bool,
    /// Of a winding.
    pub mva: Option<f64>,
}

/// Always in the same order.
pub(super) fn branches(network: &mut Network) -> impl Iterator<Item = Branch<'_>> {
    let end = |bus, device, is_open, mva| End { bus, device, is_open, mva };
    let lines = network.lines.iter_mut().map(move |own| Branch {
        id: &own.id,
        kind: Kind::Line,
        is_negative: own.x_ohm_per_km < 0.0,
        ends: vec![
            end(&mut own.from, &mut own.from_relay, own.from_open, None),
            end(&mut own.to, &mut own.to_relay, own.to_open, None),
        ],
    });
    let transformers = network.transformers.iter_mut().map(move |own| Branch {
        id: &own.id,
        kind: Kind::Transformer,
        is_negative: own.x_percent < 0.0,
        ends: vec![
            end(&mut own.from, &mut own.from_relay, own.from_open, Some(own.mva)),
            end(&mut own.to, &mut own.to_relay, own.to_open, Some(own.mva)),
        ],
    });
    let three_winding = network.three_winding_transformers.iter_mut().map(move |own| Branch {
        id: &own.id,
        kind: Kind::Transformer,
        is_negative: false,
        ends: vec![
            end(&mut own.hv, &mut own.hv_relay, false, Some(own.hv_mva)),
            end(&mut own.mv, &mut own.mv_relay, false, Some(own.mv_mva)),
            end(&mut own.lv, &mut own.lv_relay, false, Some(own.lv_mva)),
        ],
    });
    let reactors = network.reactors.iter_mut().map(move |own| {
        (
            &own.id,
            [
                end(&mut own.from, &mut own.from_relay, false, None),
                end(&mut own.to, &mut own.to_relay, false, None),
            ],
        )
    });
    let switches = network.switches.iter_mut().map(move |own| {
        (
            &own.id,
            [
                end(&mut own.from, &mut own.from_relay, own.open, None),
                end(&mut own.to, &mut own.to_relay, own.open, None),
            ],
        )
    });
    let links = reactors.chain(switches).map(|(id, ends)| Branch {
        id,
        kind: Kind::Link,
        is_negative: false,
        ends: ends.into(),
    });
    lines.chain(transformers).chain(three_winding).chain(links)
}

//! The voltage at which a device measures, by which its currents are referred to a chart's.

use tripwise_solver::study::Network;

/// The nominal voltage of the bus at which a device stands, if it stands on the network.
pub(super) fn device_kv(network: &Network, device: &str) -> Option<f64> {
    macro_rules! ends {
        ($branches:expr) => {
            $branches
                .iter()
                .flat_map(|branch| [(&branch.from_relay, &branch.from), (&branch.to_relay, &branch.to)])
        };
    }
    let windings = network.three_winding_transformers.iter().flat_map(|unit| {
        [(&unit.hv_relay, &unit.hv), (&unit.mv_relay, &unit.mv), (&unit.lv_relay, &unit.lv)]
    });
    let (_, bus) = ends!(network.lines)
        .chain(ends!(network.transformers))
        .chain(ends!(network.reactors))
        .chain(ends!(network.switches))
        .chain(windings)
        .find(|(relay, _)| relay.as_deref() == Some(device))?;
    network.buses.iter().find(|known| known.id == *bus).map(|bus| bus.kv)
}

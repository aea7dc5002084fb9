//! A relay is set to a curve, a pickup and a dial that its model has.

use super::names::Rule;
use crate::protection::device::RelayStages;
use crate::protection::scheme::Scheme;

/// Each part of a setting that the model lacks, with its value and the nearest that the model has.
pub(crate) fn lacking(
    scheme: &Scheme,
    relay: &RelayStages,
    (curve, pickup_a, tms): (&str, f64, f64),
) -> impl Iterator<Item = (Rule, f64, f64)> + use<> {
    let model = &scheme.models[relay.model];
    let has_curve = model.curves.iter().any(|known| scheme.curves[*known].0 == curve);
    let ranges =
        [(Rule::PickupNotSettable, &model.pickups, pickup_a), (Rule::TmsNotSettable, &model.dials, tms)];
    let values = ranges
        .map(|(rule, scale, value)| (!scale.contains(value)).then(|| (rule, value, scale.nearest(value))));
    (!has_curve).then_some((Rule::CurveNotSettable, 0.0, 0.0)).into_iter().chain(values.into_iter().flatten())
}

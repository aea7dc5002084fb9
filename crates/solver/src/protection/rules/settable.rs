//! A relay is set to a curve, a pickup, a dial and a high-set that its model has.

use super::names::Rule;
use crate::protection::device::RelayStages;
use crate::protection::scheme::Scheme;

/// Each part of a setting that the model lacks, with its value and the nearest that the model has.
pub(crate) fn lacking(
    scheme: &Scheme,
    relay: &RelayStages,
    curve: &str,
    [pickup_a, tms, high_set_a]: [Option<f64>; 3],
) -> impl Iterator<Item = (Rule, f64, f64)> + use<> {
    let model = &scheme.models[relay.model];
    let has_curve = model.curves.iter().any(|known| scheme.curves[*known].0 == curve);
    let ranges = [
        (Rule::PickupNotSettable, Some(&model.pickups), pickup_a),
        (Rule::TmsNotSettable, Some(&model.dials), tms),
        (Rule::HighSetNotSettable, model.high_set.as_ref().map(|stage| &stage.pickups), high_set_a),
    ];
    let values = ranges.map(|(rule, scale, value)| {
        let value = value.filter(|value| !scale.is_some_and(|scale| scale.contains(*value)))?;
        Some((rule, value, scale.map_or(0.0, |scale| scale.nearest(value))))
    });
    (!has_curve).then_some((Rule::CurveNotSettable, 0.0, 0.0)).into_iter().chain(values.into_iter().flatten())
}

//! Transformers.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::study::defaults::is_default;

/// A two-winding transformer.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Transformer {
    /// The transformer's name, unique among the transformers.
    pub id: String,
    /// The id of the bus of one winding.
    pub from: String,
    /// The id of the bus of the other winding.
    pub to: String,
    /// The transformer's rating.
    pub mva: f64,
    /// The transformer's reactance, on its own rating.
    pub x_percent: f64,
    /// The transformer's resistance, on its own rating. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r_percent: Option<f64>,
    /// The rated voltage of the `from` winding, where it differs from that of its bus.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_kv: Option<f64>,
    /// The rated voltage of the `to` winding, where it differs from that of its bus.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_kv: Option<f64>,
    /// The windings' connections and the clock number, such as `Dyn11`; the capitals are the `from` side. Earth faults
    /// need it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vector_group: Option<String>,
    /// The phases that the transformer has, such as `b`. Those of its supply when absent. Its rating and voltages are
    /// those of a three-phase bank of such units, which is `YNyn0`, or `Yy0` for one unit between two phases.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub phases: Option<String>,
    /// The zero-sequence reactance. `x_percent` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x0_percent: Option<f64>,
    /// The zero-sequence resistance. `r_percent` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r0_percent: Option<f64>,
    /// The zero-sequence reactance of an earthed star that faces an unearthed star or a zigzag, as in Yyn. Such a
    /// winding carries no earth current when this is absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub magnetising_x0_percent: Option<f64>,
    /// The resistance from the `from` winding's neutral to earth. Solid when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_neutral_ohm: Option<f64>,
    /// The resistance from the `to` winding's neutral to earth. Solid when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_neutral_ohm: Option<f64>,
    /// The reactance from the `from` winding's neutral to earth, in series with its resistance. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_neutral_x_ohm: Option<f64>,
    /// The reactance from the `to` winding's neutral to earth, in series with its resistance. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_neutral_x_ohm: Option<f64>,
    /// The transformer has an on-load tap changer. IEC 60909-0 asks this of a power station unit.
    #[serde(default, skip_serializing_if = "is_default")]
    pub on_load_taps: bool,
    /// The off-load tap of a power station unit, p_T of IEC 60909-0: its impedance is multiplied by 1 − p_T. 0 when
    /// absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub off_load_tap_percent: Option<f64>,
    /// The transformer's own protection clears faults inside it, so a device on its low-voltage side is no primary for
    /// them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub unit_protected: bool,
    /// The transformer has a fuse of its own that the study does not list, as a service transformer has. Under the rules
    /// of practice the devices above it need not reach its low-voltage side, nor keep under its damage curve.
    #[serde(default, skip_serializing_if = "is_default")]
    pub self_protected: bool,
    /// The transformer carries faults often, as one that feeds overhead lines does, so its lower damage curve applies.
    #[serde(default, skip_serializing_if = "is_default")]
    pub frequent_faults: bool,
    /// The transformer stands for part of an equivalent, such as one leg of a three-winding transformer's star, so its
    /// resistances and reactances may be negative.
    #[serde(default, skip_serializing_if = "is_default")]
    pub equivalent: bool,
    /// It is only an impedance between two voltages, so it has no K_T, no inrush and no damage curve.
    #[serde(default, skip_serializing_if = "is_default")]
    pub impedance_only: bool,
    /// The id of the device at the `from` end of the transformer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_relay: Option<String>,
    /// The id of the device at the `to` end of the transformer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_relay: Option<String>,
    /// The transformer is normally open at its `from` end.
    #[serde(default, skip_serializing_if = "is_default")]
    pub from_open: bool,
    /// The transformer is normally open at its `to` end.
    #[serde(default, skip_serializing_if = "is_default")]
    pub to_open: bool,
    /// The permanent faults a year. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failures_per_yr: Option<f64>,
    /// The hours to repair or replace the transformer, in place of the network's `repair_h`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repair_h: Option<f64>,
    /// The names of those of its zero-sequence fields whose values are typical ones, not known ones.
    #[serde(default, skip_serializing_if = "is_default")]
    pub assumed: Vec<String>,
}

/// A three-winding transformer.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ThreeWindingTransformer {
    /// The transformer's name, unique among the branches.
    pub id: String,
    /// The id of the bus of the high-voltage winding.
    pub hv: String,
    /// The id of the bus of the middle-voltage winding.
    pub mv: String,
    /// The id of the bus of the low-voltage winding.
    pub lv: String,
    /// The rating of the high-voltage winding.
    pub hv_mva: f64,
    /// The rating of the middle-voltage winding.
    pub mv_mva: f64,
    /// The rating of the low-voltage winding.
    pub lv_mva: f64,
    /// The reactance between the high- and middle-voltage windings, on the lesser of their ratings.
    pub hv_mv_x_percent: f64,
    /// The reactance between the high- and low-voltage windings, on the lesser of their ratings.
    pub hv_lv_x_percent: f64,
    /// The reactance between the middle- and low-voltage windings, on the lesser of their ratings.
    pub mv_lv_x_percent: f64,
    /// The resistance between the high- and middle-voltage windings, on the lesser of their ratings. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hv_mv_r_percent: Option<f64>,
    /// The resistance between the high- and low-voltage windings, on the lesser of their ratings. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hv_lv_r_percent: Option<f64>,
    /// The resistance between the middle- and low-voltage windings, on the lesser of their ratings. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mv_lv_r_percent: Option<f64>,
    /// The rated voltage of the high-voltage winding, where it differs from that of its bus.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hv_kv: Option<f64>,
    /// The rated voltage of the middle-voltage winding, where it differs from that of its bus.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mv_kv: Option<f64>,
    /// The rated voltage of the low-voltage winding, where it differs from that of its bus.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lv_kv: Option<f64>,
    /// The windings' connections and clock numbers from high voltage to low, such as `YNyn0d5`. Earth faults need it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vector_group: Option<String>,
    /// The zero-sequence reactance between the high- and middle-voltage windings. The positive-sequence one when
    /// absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hv_mv_x0_percent: Option<f64>,
    /// The zero-sequence reactance between the high- and low-voltage windings. The positive-sequence one when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hv_lv_x0_percent: Option<f64>,
    /// The zero-sequence reactance between the middle- and low-voltage windings. The positive-sequence one when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mv_lv_x0_percent: Option<f64>,
    /// The zero-sequence resistance between the high- and middle-voltage windings. The positive-sequence one when
    /// absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hv_mv_r0_percent: Option<f64>,
    /// The zero-sequence resistance between the high- and low-voltage windings. The positive-sequence one when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hv_lv_r0_percent: Option<f64>,
    /// The zero-sequence resistance between the middle- and low-voltage windings. The positive-sequence one when
    /// absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mv_lv_r0_percent: Option<f64>,
    /// The resistance from the high-voltage winding's neutral to earth. Solid when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hv_neutral_ohm: Option<f64>,
    /// The resistance from the middle-voltage winding's neutral to earth. Solid when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mv_neutral_ohm: Option<f64>,
    /// The resistance from the low-voltage winding's neutral to earth. Solid when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lv_neutral_ohm: Option<f64>,
    /// The id of the device at the high-voltage winding.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hv_relay: Option<String>,
    /// The id of the device at the middle-voltage winding.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mv_relay: Option<String>,
    /// The id of the device at the low-voltage winding.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lv_relay: Option<String>,
    /// The transformer's own protection clears faults inside it, so a device on its low-voltage side is no primary for
    /// them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub unit_protected: bool,
    /// The transformer carries faults often, as one that feeds overhead lines does, so its lower damage curve applies.
    #[serde(default, skip_serializing_if = "is_default")]
    pub frequent_faults: bool,
    /// The permanent faults a year. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failures_per_yr: Option<f64>,
    /// The hours to repair or replace the transformer, in place of the network's `repair_h`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repair_h: Option<f64>,
    /// The names of those of its zero-sequence fields whose values are typical ones, not known ones.
    #[serde(default, skip_serializing_if = "is_default")]
    pub assumed: Vec<String>,
}

/// A zigzag or star-delta transformer that gives a bus a path to earth.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct EarthingTransformer {
    /// The earthing transformer's name, unique among them.
    pub id: String,
    /// The id of the earthing transformer's bus.
    pub bus: String,
    /// The zero-sequence reactance of each phase.
    pub x0_ohm: f64,
    /// The zero-sequence resistance of each phase. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r0_ohm: Option<f64>,
    /// The resistance from the neutral to earth. Solid when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub neutral_ohm: Option<f64>,
    /// The reactance from the neutral to earth, such as an arc suppression coil's. 0 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub neutral_x_ohm: Option<f64>,
}

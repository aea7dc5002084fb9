//! What comes of adopting a layout.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Study;
use crate::coordination::Coordination;
use crate::feeder::Layout;
use crate::study::{Device, DeviceKind};

/// A layout as devices of the network, with their settings or the reason why there are none.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Adoption {
    /// The study with the layout's devices and the rules of practice. Settings that were found are in service.
    #[schemars(schema_with = "study_schema")]
    pub study: Study,
    /// The reclosers and fuses that were added to its protection.
    pub added: Vec<NewDevice>,
    /// What was assumed of them. In English; the wording may change.
    pub assumptions: Vec<String>,
    /// The grading of all the devices of that study.
    pub coordination: Coordination,
    /// The devices to blame, if it is proved that the layout cannot be graded.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub conflict: Option<LayoutConflict>,
    /// Another layout within the study's `placement`, for which settings were found.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub alternative: Option<Alternative>,
}

/// A recloser or fuse that a layout brings.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct NewDevice {
    /// Its id in the study's protection.
    pub id: String,
    /// The kind of device.
    pub kind: DeviceKind,
    /// The section at whose near end it is.
    pub section: String,
    /// The current of the loads beyond it, in the most loaded phase.
    pub load_a: f64,
    /// A recloser's current transformer.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ct: Option<String>,
}

/// Devices that cannot all be set.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct LayoutConflict {
    /// Their ids. Empty if there was no time to find them.
    pub devices: Vec<String>,
    /// Those of them that the layout adds or moves.
    pub placed: Vec<String>,
    /// None of them is added or moved, and the study is proved to have no settings without the layout either.
    pub was_there_before: bool,
}

/// A layout that avoids a conflict.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Alternative {
    /// Its status and bound are among the layouts that have none of the `excluded` combinations. One that has such a
    /// combination might still be graded, as other devices change the zones.
    pub layout: Layout,
    /// The combinations of devices that were in a conflict. No layout with all the devices of one was tried again.
    pub excluded: Vec<Vec<Device>>,
}

/// The study has a schema of its own, which that of the results only names.
fn study_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
    schemars::json_schema!({"$ref": "#/$defs/Study"})
}

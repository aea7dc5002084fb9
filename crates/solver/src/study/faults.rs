//! The table of faults, which says who backs up whom.

use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize};

use super::NORMAL_SCENARIO;

/// A fault, as its primary relay and that relay's backups see it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Fault {
    /// The primary.
    pub relay: String,
    /// A label, such as `close-in`.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub location: String,
    /// `normal` when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scenario: Option<String>,
    /// In primary amperes.
    pub current_a: f64,
    /// How much the primary's time counts in the total. 1 when absent; 0 makes the fault a constraint only.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    /// The relays that must wait for the primary.
    #[serde(default, deserialize_with = "without_spare_room")]
    pub backups: Vec<Backup>,
}

/// A list grows with room for four, and most faults have one backup.
fn without_spare_room<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Backup>, D::Error> {
    let mut read = Vec::deserialize(deserializer)?;
    let mut backups = Vec::with_capacity(read.len());
    backups.append(&mut read);
    Ok(backups)
}

impl Fault {
    /// The name of its scenario.
    pub fn scenario_name(&self) -> &str {
        self.scenario.as_deref().unwrap_or(NORMAL_SCENARIO)
    }
}

/// A relay that must wait for a fault's primary.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Backup {
    /// The id of the backup, which may be any device.
    pub relay: String,
    /// In primary amperes.
    pub current_a: f64,
    /// The interval for this pair, in place of its model's and the study's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cti_s: Option<f64>,
}

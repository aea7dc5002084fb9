//! Fuses, and the links that they may carry.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Cable, CurvePoint, is_default};

/// A type and size of fuse link. Its points are joined by straight lines on log-log paper, and it is flat beyond the last.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FuseLink {
    /// The link's name, such as `65K`, unique among the links.
    pub id: String,
    /// The link's rated current.
    pub rating_a: f64,
    /// The link's minimum melting curve, in order of rising current.
    pub melt: Vec<CurvePoint>,
    /// The link's total clearing curve, in order of rising current.
    pub clear: Vec<CurvePoint>,
    /// Where the link's curves come from, if not from the user.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub origin: Option<String>,
    /// The user has compared the link's curves with the maker's own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub confirmed: bool,
}

/// A fuse, whose link is to be chosen. It responds to current either way.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Fuse {
    /// The fuse's name, unique among all the devices.
    pub id: String,
    /// The ids of the links among which the search chooses. All of the study's when empty.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub links: Vec<String>,
    /// The greatest load through the fuse.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub load_a: Option<f64>,
    /// The id of the link in service.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<String>,
    /// The link in service must not change.
    #[serde(default, skip_serializing_if = "is_default")]
    pub locked: bool,
    /// The cable that this fuse protects.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cable: Option<Cable>,
    /// Currents that the fuse must carry for these times without melting, under the rules of practice.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ride_through: Vec<CurvePoint>,
    /// Currents that the fuse must clear within these times, under the rules of practice.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub damage: Vec<CurvePoint>,
    /// What a visit to change the fuse's link costs, in any one currency. 1 when absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub visit_cost: Option<f64>,
}

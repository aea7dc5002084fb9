//! What makes a relay a recloser.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::is_default;

/// A recloser's sequence (79). Its first shots are on its fast curves, and the rest on its ordinary, slow ones. It
/// counts under the rules of practice.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Reclosing {
    /// How many times the recloser trips before it locks out.
    pub shots: u32,
    /// How many of those trips, from the first, are on the fast curves.
    #[serde(default)]
    pub fast_shots: u32,
    /// How long the recloser stays open after each trip but the last. The last interval given serves for any later ones.
    #[serde(default)]
    pub intervals_s: Vec<f64>,
    /// The time from the recloser's response until it has cleared. When absent it is part of the coordination interval, as
    /// a breaker's is, and each shot is taken to last `breaker_s` longer than its curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interrupting_s: Option<f64>,
    /// Whether the fast shots are used to save the fuses below, or switched off so that those blow.
    #[serde(default, skip_serializing_if = "is_default")]
    pub fuse_scheme: FuseScheme,
}

/// What a recloser does about a fault beyond a fuse.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FuseScheme {
    /// Its fast shots trip before the fuse melts, so that a temporary fault blows no link.
    #[default]
    Saving,
    /// All its shots are slow, so the fuse blows and nobody else is interrupted.
    Blowing,
}

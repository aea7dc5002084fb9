//! The study as it is saved. A field's suffix is its unit.
//!
//! Later releases add fields, so make a value from its `Default` and assign to it.

mod breakers;
mod curves;
mod defaults;
mod faults;
mod feeder;
mod fuses;
mod modernisation;
mod network;
mod placement;
mod points;
mod practice;
mod protection;
mod range;
mod reclosing;
mod relays;
mod title_block;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use breakers::{Breaker, BreakerStage};
pub use curves::{CustomCurve, MultiplePoint};
use defaults::is_default;
pub use defaults::{
    COLD_LINE_C, LOW_VOLTAGE_KV, NORMAL_SCENARIO, USUAL_CTI_S, USUAL_FREQUENCY_HZ, USUAL_FUSE_CTI_S,
    USUAL_LOAD_MARGIN, USUAL_VOLTAGE_FACTOR,
};
pub(crate) use defaults::{USUAL_EARTH_PICKUP_SHARE, outage_name};
pub use faults::{Backup, Fault};
pub use feeder::{Device, DeviceKind, Feeder, Section, Tie};
pub use fuses::{Fuse, FuseLink};
pub use modernisation::{Modernisation, RelayReplacement};
pub(crate) use network::Phases;
pub use network::{
    Bus, Connection, Converter, EarthingTransformer, Failures, FaultLocation, FaultStudy, Generator, Grid,
    Line, Load, Motor, Network, Outages, Reactor, Scenario, Switch, ThreeWindingTransformer, Transformer,
    VoltageLevel, Winding, windings,
};
pub use placement::{DeviceCounts, Installed, Objective, PerKind, Placement};
pub use points::{Cable, CurvePoint};
pub use practice::{Practice, Waiver};
pub use protection::{FixedDevice, Limits, Protection};
pub use range::{SettingRange, Span};
pub use reclosing::{FuseScheme, Reclosing};
pub use relays::{Direction, EarthElement, HighSetStage, Instantaneous, Model, Relay, Setting};
pub use title_block::TitleBlock;

/// The newest `format` that this release reads, and the one that it writes.
pub const FORMAT: u32 = 1;

/// Everything that an engineer entered.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Study {
    /// The version of the file format.
    pub format: u32,
    /// A title.
    #[serde(default)]
    pub name: String,
    /// Credit for the data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// What heads the report.
    #[serde(default, skip_serializing_if = "is_default")]
    pub title_block: TitleBlock,
    /// Remarks that stay with the study, such as what its import skipped or assumed.
    #[serde(default, skip_serializing_if = "is_default")]
    pub notes: Vec<String>,
    /// The relays and their faults.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub protection: Option<Protection>,
    /// The terms on which relays are replaced.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modernisation: Option<Modernisation>,
    /// The network, from which faults are computed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub network: Option<Network>,
    /// A radial feeder.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub feeder: Option<Feeder>,
    /// The devices to place on the feeder.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub placement: Option<Placement>,
}

impl Default for Study {
    fn default() -> Self {
        Self {
            format: FORMAT,
            name: String::new(),
            source: None,
            title_block: TitleBlock::default(),
            notes: Vec::new(),
            protection: None,
            modernisation: None,
            network: None,
            feeder: None,
            placement: None,
        }
    }
}

impl Study {
    /// Whether it has a `feeder` part, or a network with failure data.
    #[doc(hidden)]
    pub fn has_feeder(&self) -> bool {
        self.feeder.is_some() || self.network.as_ref().is_some_and(|network| network.failures.is_some())
    }

    /// With the default rules of practice, unless it has its own.
    #[doc(hidden)]
    pub fn with_practice(mut self) -> Self {
        if let Some(protection) = &mut self.protection {
            protection.practice.get_or_insert_default();
        }
        self
    }
}

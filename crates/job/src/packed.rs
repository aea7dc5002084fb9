//! Long results as bytes. As objects, a large network's would hold the page's thread for half a second.

use serde::de::{DeserializeOwned, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use tripwise_solver::network::{BranchRows, FaultFlows};

/// It crosses to the page as one array of bytes. `T` must have no field that is skipped or flattened.
#[derive(Clone)]
pub struct Packed<T>(pub T);

impl<T: Serialize> Serialize for Packed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&postcard::to_allocvec(&self.0).map_err(ser::Error::custom)?)
    }
}

impl<'de, T: DeserializeOwned> Deserialize<'de> for Packed<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        postcard::from_bytes(&deserializer.deserialize_byte_buf(Bytes)?).map(Self).map_err(de::Error::custom)
    }
}

struct Bytes;

impl Visitor<'_> for Bytes {
    type Value = Vec<u8>;

    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("bytes")
    }

    fn visit_byte_buf<E>(self, bytes: Vec<u8>) -> Result<Vec<u8>, E> {
        Ok(bytes)
    }
}

/// A fault's currents, of which those in the branches cross as bytes.
#[derive(Clone, Serialize, Deserialize)]
#[serde(into = "Apart", from = "Apart")]
pub struct PackedFlows(pub FaultFlows);

#[derive(Serialize, Deserialize)]
struct Apart {
    rest: FaultFlows,
    rows: Packed<BranchRows>,
}

impl From<PackedFlows> for Apart {
    fn from(PackedFlows(mut rest): PackedFlows) -> Self {
        Self { rows: Packed(BranchRows::take(&mut rest)), rest }
    }
}

impl From<Apart> for PackedFlows {
    fn from(Apart { rest, rows }: Apart) -> Self {
        Self(rows.0.restore(rest))
    }
}

impl std::ops::Deref for PackedFlows {
    type Target = FaultFlows;

    fn deref(&self) -> &FaultFlows {
        &self.0
    }
}

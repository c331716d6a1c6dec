//! Where a light or an effect is.

use serde::Deserialize;

use super::need::Need;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "toml::Value")]
pub enum Place {
    World([i32; 3]),
    /// The scene's origin.
    Origin,
    On(Joint),
}

/// A point that follows one of an actor's meshes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Joint {
    pub actor: usize,
    #[serde(default)]
    pub mesh: MeshChoice,
    /// From the mesh's pivot, along the mesh's axes.
    #[serde(default)]
    pub offset: [i32; 3],
    /// Added to that, along the world's axes.
    #[serde(default)]
    pub shift: [i32; 3],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "toml::Value")]
pub enum MeshChoice {
    One(usize),
    /// Another each time, by chance.
    Any,
}

impl Default for MeshChoice {
    fn default() -> Self {
        Self::One(0)
    }
}

impl TryFrom<toml::Value> for MeshChoice {
    type Error = &'static str;

    fn try_from(value: toml::Value) -> Result<Self, Self::Error> {
        if value.as_str() == Some("any") {
            return Ok(Self::Any);
        }
        value.try_into().map(Self::One).map_err(|_| "a mesh is a whole number from 0, or \"any\"")
    }
}

impl TryFrom<toml::Value> for Place {
    type Error = String;

    fn try_from(value: toml::Value) -> Result<Self, String> {
        let place = match &value {
            toml::Value::Array(point) if point.len() == 3 => value.try_into().map(Self::World),
            toml::Value::Table(_) => value.try_into().map(Self::On),
            toml::Value::String(word) if word == "origin" => Ok(Self::Origin),
            _ => {
                return Err("a place is [x, y, z], \"origin\", or a table such as \
                            { actor = 1, mesh = 8, offset = [0, 48, 240] }"
                    .into());
            }
        };
        place.map_err(|error| error.message().into())
    }
}

impl Place {
    pub(super) fn need(self) -> Option<Need> {
        let Self::On(Joint { actor, mesh, .. }) = self else { return None };
        Some(match mesh {
            MeshChoice::One(mesh) => Need::Mesh { actor, mesh },
            MeshChoice::Any => Need::Actor(actor),
        })
    }
}

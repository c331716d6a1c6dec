//! The tables that describe a body.

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;

use serde::Deserialize;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserializer, MapAccess, Visitor};
use toml::Spanned;

use super::value::{Number, Point, Seconds};

/// `[body.SLOT]`.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct BodyTable {
    pub like: Option<Spanned<u16>>,
    pub default: Option<Spanned<String>>,
    pub bones: BTreeMap<String, Spanned<usize>>,
    pub contacts: Option<Spanned<Vec<BoneRef>>>,
    pub looks: Option<Spanned<BoneRef>>,
    pub conflicts: Vec<Spanned<[String; 2]>>,
    pub between: Vec<Spanned<BetweenTable>>,
    /// Names for `cutseq clips` to show, of animations that are no actions. It reads only Lara's.
    pub labels: BTreeMap<String, usize>,
    pub actions: BTreeMap<String, Spanned<ActionRef>>,
}

/// What to play on the way from one action to another.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BetweenTable {
    pub from: String,
    pub to: String,
    pub play: Spanned<ActionRef>,
}

/// A bone's name, or the number of its mesh.
#[derive(Deserialize)]
#[serde(untagged, expecting = "give a bone's name, or the number of its mesh")]
pub enum BoneRef {
    Name(String),
    Mesh(usize),
}

/// An action's name, or an action written in its place. A bare number is a level's animation.
pub enum ActionRef {
    Name(String),
    Table(Box<ActionTable>),
}

type Members = Option<Vec<Spanned<ActionRef>>>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ActionTable {
    pub animation: Option<usize>,
    pub scene: Option<usize>,
    pub file: Option<PathBuf>,
    pub poses: Option<Vec<BTreeMap<String, Point>>>,
    pub choice: Members,
    pub sequence: Members,
    pub blend: Members,
    pub by_speed: Members,
    pub by_angle: Members,

    pub frames: Option<[usize; 2]>,
    pub archive: Option<PathBuf>,
    pub actor: Option<usize>,
    pub take: Option<String>,
    pub map: Option<PathBuf>,
    pub seconds: Option<Seconds>,
    pub weights: Option<Vec<Number>>,
    pub angles: Option<Vec<Number>>,

    #[serde(rename = "loop")]
    pub looped: Option<bool>,
    pub part: Option<Vec<BoneRef>>,
    pub rest: Option<String>,
}

// An untagged enum would lose the lines of what is inside it, and the cause of a mistake.
impl<'de> Deserialize<'de> for ActionRef {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ActionVisitor)
    }
}

struct ActionVisitor;

impl<'de> Visitor<'de> for ActionVisitor {
    type Value = ActionRef;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an action's name, an animation's number or a table")
    }

    fn visit_str<E>(self, name: &str) -> Result<ActionRef, E> {
        Ok(ActionRef::Name(name.into()))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<ActionRef, E> {
        let number = number.try_into().map_err(|_| E::custom("animations count from 0"))?;
        Ok(ActionRef::Table(Box::new(ActionTable { animation: Some(number), ..<_>::default() })))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<ActionRef, A::Error> {
        Box::deserialize(MapAccessDeserializer::new(map)).map(ActionRef::Table)
    }
}

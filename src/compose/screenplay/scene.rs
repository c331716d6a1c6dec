//! The tables that describe actors and shots.

use serde::Deserialize;
use toml::Spanned;

use super::body::{ActionRef, BoneRef};
use super::value::{Aim, Number, Point, Seconds, Time};

/// `[[actor]]`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ActorTable {
    pub name: Spanned<String>,
    pub slot: Spanned<u16>,
    pub at: Spanned<Point>,
    pub facing: Option<Spanned<Aim>>,
    #[serde(default)]
    pub actions: Vec<Spanned<StepTable>>,
    #[serde(default)]
    pub overlays: Vec<Spanned<OverlayTable>>,
}

/// One of an actor's `actions`.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct StepTable {
    #[serde(rename = "do")]
    pub action: Option<Spanned<ActionRef>>,
    pub seconds: Option<Seconds>,
    pub times: Option<usize>,
    pub until: Option<Time>,
    pub to: Option<Aim>,
    pub via: Vec<Aim>,
    pub face: Option<Aim>,
    pub speed: Option<Number>,
    pub angle: Option<Number>,
    pub in_place: bool,
    pub mark: Option<String>,
}

/// One of an actor's `overlays`.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct OverlayTable {
    #[serde(rename = "do")]
    pub action: Option<Spanned<ActionRef>>,
    pub look: Option<Aim>,
    pub from: Time,
    pub seconds: Option<Seconds>,
    pub until: Option<Time>,
    pub part: Option<Vec<BoneRef>>,
    pub weight: Option<Number>,
    pub angle: Option<Number>,
}

/// `[[shot]]`.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ShotTable {
    pub from: Time,
    pub glide: Seconds,
    pub eye: Option<Point>,
    pub follow: Option<Spanned<String>>,
    pub orbit: Option<Spanned<String>>,
    pub over: Option<Spanned<String>>,
    pub target: Option<Spanned<Aim>>,
    pub distance: Option<Number>,
    pub height: Option<Number>,
    pub angle: Option<Number>,
    pub turn: Option<Number>,
    pub fov: Option<Number>,
    pub roll: Option<Number>,
}

//! What a game's script says about a level.

use serde::Deserialize;

/// How the game shows a level, beyond what the level's own file says.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct LevelSettings {
    /// It lies behind the menu.
    pub is_title: bool,
    pub young_lara: bool,
    /// The horizon's model is drawn. Without it there are no clouds either.
    pub horizon: bool,
    /// The horizon's top edge is added to the clouds.
    pub additive_horizon: bool,
    /// The second is added to the first.
    #[serde(deserialize_with = "up_to_two")]
    pub layers: [Option<CloudLayer>; 2],
    pub lightning: bool,
    /// Texels a frame that scrolling textures move by. Without it they flip as other cycles do.
    pub uv_rotate: Option<i8>,
    pub sun: Option<Sun>,
    /// The colour of fog bulbs, until a trigger changes it.
    pub fog_colour: Option<[u8; 3]>,
    pub distant_swaps: Vec<DistantSwap>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CloudLayer {
    /// 128 leaves a texel unchanged.
    pub colour: [u8; 3],
    /// World units a frame, along X.
    pub speed: i8,
}

/// The source of a lens flare in the sky.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sun {
    /// In world units.
    pub position: [i32; 3],
    pub colour: [u8; 3],
}

/// From afar, the items of a slot are drawn with the next slot's model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DistantSwap {
    pub slot: u16,
    /// The depth in front of the camera, in world units.
    pub beyond: i32,
}

/// TOML has no way to leave a place in a list empty.
fn up_to_two<'de, D: serde::Deserializer<'de>>(
    layers: D,
) -> Result<[Option<CloudLayer>; 2], D::Error> {
    let layers = Vec::<CloudLayer>::deserialize(layers)?;
    Ok([0, 1].map(|index| layers.get(index).copied()))
}

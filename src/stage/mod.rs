//! A scene, a level and cues at a time become a camera and posed, lit meshes.

mod actor_light;
mod bounds;
mod cast;
mod effects;
mod light;
mod load;
mod set;
mod shot;
mod slots;
mod staged;
#[cfg(test)]
mod tests;

pub use bounds::Bounds;
#[cfg(feature = "player")]
pub use cast::{Figure, PosedFigure};
pub use cast::{Part, Role, ShapeVertex};
pub use effects::{Clouds, Fire, GAME_HEIGHT, Glint, Mist, Rope, Shard, Sky, Sprite, Streak};
pub use light::{Glow, Lighting, NEUTRAL, Surface};
pub use load::{StageError, StageOptions};
pub use set::{Furniture, Kind, LitVertex, Set};
pub use shot::{Atmosphere, Shot};
pub use staged::Stage;

//! A screenplay as it is written. `docs/screenplay.md` describes the keys.

mod body;
mod read;
mod scene;
mod text;
mod value;

pub use body::{ActionRef, ActionTable, BodyTable, BoneRef};
pub use read::{Bodies, Screenplay};
pub use scene::{ActorTable, OverlayTable, ShotTable, StepTable};
pub use text::Text;
pub use value::{Aim, Number, Point, Time};

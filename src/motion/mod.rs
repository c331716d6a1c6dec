//! A decoded scene: any frame in constant time, and any moment between frames.

mod angles;
mod builder;
mod decoded;
mod frame;
mod jumps;
mod moment;
mod placing;

pub use angles::{TURN, angles, rotation};
pub use builder::{ActorKey, Keyframe, MotionBuilder};
pub use decoded::Motion;
pub use frame::{ActorFrame, Frame, Lens};
pub use moment::{Camera, GAME_FOV, Moment, Pose};
pub use placing::Placement;

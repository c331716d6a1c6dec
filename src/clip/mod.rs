//! Skeletons in motion, whatever format they came from, and fitting an actor to one.

pub mod humanoid;
pub mod retarget;

mod curve;
mod error;
mod geometry;
mod jumps;
mod rig;
mod space;
mod tree;
mod viewpoint;

pub use curve::{Curve, Easing, Value};
pub use error::{Fault, ImportError, Place, Result, quoted};
pub use geometry::{UP, middle};
pub use jumps::{LEAST_JUMP, is_jump};
pub use rig::{Framing, Link, Rig};
pub use space::{Placement, Space};
pub use tree::{Clip, FPS, MAX_NODES, MAX_POSES, Node, Stated};
pub use viewpoint::Viewpoint;

//! Skeletons in motion, whatever format they came from, and fitting an actor to one.

mod alignment;
mod curve;
mod error;
mod retarget;
mod rig;
mod space;
mod tree;
mod viewpoint;

pub use curve::{Curve, Easing, Value};
pub use error::{Cause, Fault, ImportError, Place, Result, quoted};
pub use retarget::{Retarget, UP};
pub use rig::{Framing, Link, Rig, middle};
pub use space::{Placement, Space};
pub use tree::{Clip, FPS, MAX_NODES, MAX_POSES, Node, Snapshot};
pub use viewpoint::Viewpoint;

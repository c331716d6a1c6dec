//! Finding a human figure among a clip's nodes, by its shape.
//!
//! Any three nodes might be a limb, any two limbs a pair, and any two pairs a body. Each step
//! scores its candidates and hands on the best. Names add to a score, but none is needed.

mod body;
mod ends;
mod figure;
mod limb;
mod names;
mod search;
mod survey;

pub use figure::{ARMS, FEET, HEAD, HIPS, Humanoid, LEGS, PARTS, TORSO};
pub use search::{Known, NoHumanoid, find};
pub use survey::Survey;

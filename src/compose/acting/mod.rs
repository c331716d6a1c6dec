//! From what actors are told to do to their poses.
//!
//! First the schedule settles, for every frame, which takes show and where on the floor each actor
//! is. The blocking then places feet, hips and heads, with the whole scene to look ahead in. Only
//! the performance touches every bone.

mod angles;
mod blocking;
mod feet;
mod journey;
mod overlay;
mod path;
mod performance;
mod performer;
mod queue;
mod schedule;
mod step;
mod terrain;
mod trail;

pub use blocking::Blocking;
pub use overlay::Overlay;
pub use performance::Performance;
pub use performer::Performer;
pub use schedule::schedule;
pub use trail::{Footing, Trail, quote};

//! What the actors of one slot can do.

mod action;
mod anatomy;
mod blend;
mod dice;
mod footage;
mod guess;
mod leg;
mod recordings;
mod reel;
mod repertoire;
mod resolve;
mod rig;
mod routes;
mod stock;
mod take;
mod travel;

pub use action::{ActionId, Kind};
pub use blend::bracket;
pub use dice::Dice;
pub use footage::mix;
pub use leg::Leg;
pub use reel::Reel;
pub use repertoire::Body;
pub use rig::{MAX_LEGS, Rig};
pub use stock::{Manner, Piece};
pub use take::Take;

//! A new scene from a screenplay: a page of text, and the level that it is set in.

mod acting;
mod body;
mod camera;
mod compass;
mod draft;
mod listing;
mod mistake;
mod names;
mod record;
mod screenplay;
mod smooth;
mod starter;

pub use draft::{Composed, Draft, is_screenplay, open};
pub use listing::{Entry, list};
pub use mistake::Mistake;
pub use starter::{showing, starter};

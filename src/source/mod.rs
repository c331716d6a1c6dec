//! The one place that turns any `FILE` into scenes: an archive, a folder, a level, an animation or
//! a screenplay. What comes after sees only an [`Install`](crate::Install).

mod error;
mod kind;
mod made;
mod open;
mod request;

pub use error::SourceError;
pub use open::Source;
pub use request::Request;

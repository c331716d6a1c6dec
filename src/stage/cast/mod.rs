//! The actors: their skeletons, what they wear, and their hair.

pub mod anatomy;
pub mod shape;

mod assemble;
mod figure;
mod hair;
mod lara;
mod mannequin;
mod outfit;
#[expect(missing_docs, reason = "only tests and tools reach its types")]
mod part;

pub use assemble::assemble;
pub use figure::{Figure, PosedFigure};
pub use part::{Part, Role};
pub use shape::ShapeVertex;
